// M5Stack's CardKB, as its firmware CardKeyBoard.ino behaves. A key is the code that it gives.
const MS = 1e6;
const ADDRESS = 0x5f;
const FASTEST = 100000;
const START_UP = 1080 * MS; // its LED fades three times before it joins the bus

export default class CardKb {
  faults = [];
  key = 0;

  constructor(bench, scl, sda) {
    Object.assign(this, { bench, pins: [scl, sda] });
    this.bus = bench.i2c({ scl, sda, address: ADDRESS }, this);
    this.plug();
  }

  state() {
    const { faults, present, typing } = this;
    return { faults, idle: present && !typing && !this.key };
  }

  plug() {
    this.unplug();
    for (const pin of this.pins) this.bench.pull(pin, 1);
    this.starting = this.bench.after(START_UP, () => this.bus.setPresent((this.present = true)));
  }

  unplug() {
    this.starting?.cancel();
    this.bus.setPresent((this.present = false));
    for (const pin of this.pins) this.bench.pull(pin, null);
  }

  /** One key every `ms`. It does not scan while it holds a key, so an unread one loses the next. */
  type(keys, ms) {
    this.typing = true;
    this.bench.play(this.strokes(keys, ms));
  }

  *strokes(keys, ms) {
    for (const key of keys) {
      this.key ||= key;
      yield ms * MS;
    }
    this.typing = false;
  }

  start(isRead, hertz) {
    if (hertz > FASTEST) this.faults.push(`a clock of ${hertz} Hz`);
  }

  write(byte) {
    this.faults.push(`a write of ${byte}`);
  }

  read() {
    const { key } = this;
    this.key = 0;
    return key;
  }
}
