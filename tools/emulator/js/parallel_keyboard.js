// A parallel keyboard with a negative strobe, and the 74LV165A that the strobe loads.
// Times are in nanoseconds, and the register's are its worst at 3.3 V.
const [OUTPUT_DELAY, SHORTEST_CLOCK, RECOVERY] = [25, 7, 6];
const RINGING = 20;

export default class ParallelKeyboard {
  /** What the chip did against the register's timing. */
  faults = [];
  register = 0;
  loadedAt = 0;
  clockAt = -Infinity;

  constructor(bench, strobe, clock, data) {
    Object.assign(this, { bench, strobe, data });
    bench.drive(data, 0);
    bench.watch(clock, (level) => this.clockChanged(level));
  }

  state() {
    return { faults: this.faults, idle: !this.typing };
  }

  /** Send each byte with a strobe `width` long, one every `period`. */
  type(bytes, width, period) {
    this.typing = true;
    this.bench.play(this.strobes(bytes, width, period));
  }

  /** The strobe reaches the chip through a diode, so it can only pull down. A long one rings. */
  *strobes(bytes, width, period) {
    for (const byte of bytes) {
      this.loadedAt = Infinity;
      this.show(byte);
      for (const level of width > 1000 ? [0, null] : []) {
        this.bench.drive(this.strobe, level);
        yield 2 * RINGING;
      }
      this.bench.drive(this.strobe, 0);
      yield width;
      this.bench.drive(this.strobe, null);
      this.loadedAt = this.bench.now;
      yield period - width;
    }
    this.typing = false;
  }

  clockChanged(level) {
    const { now } = this.bench;
    if (now - this.clockAt < SHORTEST_CLOCK) this.faults.push('a clock pulse is too short');
    this.clockAt = now;
    if (!level) return;
    if (now - this.loadedAt < RECOVERY) this.faults.push('clocked while loading');
    else this.show((this.register << 1) & 255);
  }

  show(register) {
    this.register = register;
    this.bench.after(OUTPUT_DELAY, () => this.bench.drive(this.data, register >> 7));
  }
}
