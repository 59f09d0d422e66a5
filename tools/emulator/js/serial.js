// Asynchronous serial frames as waveforms, for both ends of the line.
// A format is { bitCycles, bits, parity, stop }, with parity null, 'even', 'odd', 'mark' or 'space'.
export const FRAMING_ERROR = 0x100;
export const PARITY_ERROR = 0x200;
const BREAK = 0x400;
// A sample this near an edge, in bits, reads wrong: rates about 3.5% apart garble.
const MARGIN = 0.2;

function parityBit(byte, parity) {
  if (parity === 'mark' || parity === 'space') return parity === 'mark' ? 1 : 0;
  let ones = parity === 'odd' ? 1 : 0;
  for (; byte; byte >>= 1) ones ^= byte & 1;
  return ones;
}

export class Transmitter {
  busy = false;
  /** The bits still to go, first one lowest, above them a 1 that marks the end. */
  frame = 1;

  /** `take()` gives the next byte, or -1; `setLevel(level)` drives the line. */
  constructor(createAlarm, getFormat, take, setLevel) {
    Object.assign(this, { getFormat, take, setLevel });
    this.alarm = createAlarm(() => this.step());
  }

  start() {
    if (!this.busy) this.step();
  }

  stop() {
    this.alarm.cancel();
    this.busy = false;
    this.frame = 1;
  }

  step() {
    const { bitCycles, bits, parity, stop } = this.getFormat();
    if (this.frame === 1) {
      this.busy = true;
      const taken = this.take();
      this.busy = taken >= 0;
      if (!this.busy) return;
      const byte = taken & ((1 << bits) - 1);
      const body = parity ? byte | (parityBit(byte, parity) << bits) : byte;
      this.frame = (body | (((2 << stop) - 1) << (bits + (parity ? 1 : 0)))) << 1;
    }
    const level = this.frame & 1;
    let run = 0;
    for (; this.frame > 1 && (this.frame & 1) === level; run++) this.frame >>= 1;
    this.alarm.after(run * bitCycles);
    this.setLevel(level);
  }
}

export class Receiver {
  level = 1;
  /** The times of the frame's edges, from the start bit's on. */
  edges = [];

  /** `deliver(value)` gets each byte with its error bits. */
  constructor(clock, createAlarm, getFormat, deliver) {
    Object.assign(this, { clock, getFormat, deliver });
    this.alarm = createAlarm(() => this.finish());
  }

  setLevel(level) {
    if (level === this.level) return;
    this.level = level;
    if (this.alarm.pending) {
      this.edges.push(this.clock.now);
    } else if (!level) {
      const { bitCycles, bits, parity } = this.getFormat();
      this.edges = [this.clock.now];
      this.alarm.after((bits + (parity ? 2.5 : 1.5)) * bitCycles);
    }
  }

  sample(bit, bitCycles) {
    const time = this.edges[0] + (bit + 0.5) * bitCycles;
    let level = 1;
    let doubtful = 0;
    for (const edge of this.edges) {
      if (edge <= time) level ^= 1;
      if (Math.abs(edge - time) < MARGIN * bitCycles) doubtful = 1;
    }
    return level ^ doubtful;
  }

  finish() {
    const { bitCycles, bits, parity } = this.getFormat();
    if (this.sample(0, bitCycles)) return; // a glitch, not a start bit
    let byte = 0;
    for (let i = 0; i < bits; i++) byte |= this.sample(1 + i, bitCycles) << i;
    let errors = this.sample(bits + (parity ? 2 : 1), bitCycles) ? 0 : FRAMING_ERROR;
    if (parity && this.sample(bits + 1, bitCycles) !== parityBit(byte, parity)) {
      errors |= PARITY_ERROR;
    }
    this.deliver(byte | errors | (this.edges.length === 1 ? BREAK : 0));
  }
}
