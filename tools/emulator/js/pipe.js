// The recent changes of pins that one state machine writes and others read. With it a reader sees
// each change late by just the right time, and the writer may run ahead of the reader.

/** The output register, and the two flip-flops of the input's synchroniser. */
const LATENCY = 3;
const SIZE = 1 << 13;
/** How far a writer may run ahead. It makes at most one change a cycle. */
export const LONGEST_LEAD = SIZE / 4;

export class Pipe {
  seenAt = new Float64Array(SIZE);
  changes = new Int32Array(SIZE);
  end = 0;
  /** The first change that the latest reader had not seen, and the sum of all from there on. */
  cursor = 0;
  unseen = 0;

  add(time, change) {
    const { end } = this;
    this.seenAt[end] = Math.floor(time) + LATENCY;
    this.changes[end] = change;
    this.unseen ^= change;
    this.end = (end + 1) & (SIZE - 1);
    if (this.end !== this.cursor) return;
    this.unseen ^= this.changes[this.cursor]; // nobody has read for a long time
    this.cursor = (this.cursor + 1) & (SIZE - 1);
  }

  /** The pins whose present level is not the one that a reader sees at `time`. */
  unseenAt(time) {
    const { seenAt, changes, end } = this;
    let { cursor, unseen } = this;
    for (; cursor !== end && seenAt[cursor] <= time; cursor = (cursor + 1) & (SIZE - 1)) {
      unseen ^= changes[cursor];
    }
    while (seenAt[(cursor - 1) & (SIZE - 1)] > time) {
      cursor = (cursor - 1) & (SIZE - 1);
      unseen ^= changes[cursor];
    }
    this.cursor = cursor;
    return (this.unseen = unseen);
  }
}
