// The PicoCalc's keyboard, as ClockworkPi's firmware picocalc_keyboard behaves.
// A key is its code without Shift, and a letter is its capital.
const MS = 1e6;
const ADDRESS = 0x1f;
const FASTEST = 10000;
const [FIFO, FIFO_SIZE] = [0x09, 31];
const [PRESSED, HOLD, RELEASED] = [1, 2, 3];
const [HOLD_TIME, REPEAT_TIME] = [300 * MS, 120 * MS];
const [ALT, LEFT_SHIFT, RIGHT_SHIFT, CTRL] = [0xa1, 0xa2, 0xa3, 0xa5];
const REPEATING = [0x08, 0x09, 0x0a, 0xb4, 0xb5, 0xb6, 0xb7, 0xd4];
// Each key and what Shift makes of it. Others, but for letters, give nothing with Shift.
const PAIRS =
  '`~1!2@3#4$5%6^7&8*9(0)-_=+[{]}\\|;:\'",<.>/?' +
  '\x81\x86\x82\x87\x83\x88\x84\x89\x85\x90\xd4\xd5\x09\xd2\xb1\xd0\x0a\xd1\xb5\xd6\xb6\xd7';

const isLetter = (key) => key >= 0x41 && key <= 0x5a;

export default class PicoCalcKeyboard {
  faults = [];
  fifo = [];
  answer = [0, 0];
  /** The keys that are down, each with the timer of its next repeat. */
  down = new Map();

  constructor(bench, scl, sda) {
    Object.assign(this, { bench, scl, sda });
    this.bus = bench.i2c({ scl, sda, address: ADDRESS }, this);
    bench.watch(scl, (level) => {
      if (!level && this.stuckBits && !--this.stuckBits) bench.drive(sda, null);
    });
  }

  state() {
    return { faults: this.faults, idle: !this.fifo.length };
  }

  /** As when its master was restarted in the middle of a byte: SDA is low for `bits` more clocks. */
  stick(bits) {
    this.stuckBits = bits;
    this.bench.drive(this.sda, 0);
  }

  press(key, state = PRESSED) {
    const wait = state === PRESSED ? HOLD_TIME : REPEAT_TIME;
    this.down.set(
      key,
      this.bench.after(wait, () => this.press(key, HOLD)),
    );
    this.report(key, state);
  }

  release(key) {
    this.down.get(key).cancel();
    this.down.delete(key);
    this.report(key, RELEASED);
  }

  code(key) {
    const shifted = this.down.has(LEFT_SHIFT) || this.down.has(RIGHT_SHIFT);
    if (isLetter(key)) return shifted || this.down.has(ALT) ? key : key + 32;
    if (!shifted || (key >= ALT && key <= CTRL)) return key;
    const at = PAIRS.indexOf(String.fromCharCode(key));
    return at < 0 ? 0 : PAIRS.charCodeAt(at + 1);
  }

  report(key, state) {
    const code = this.code(key);
    const repeats = state === HOLD && ((code >= 32 && code < 128) || REPEATING.includes(code));
    if (code && this.fifo.length < FIFO_SIZE) this.fifo.push([repeats ? PRESSED : state, code]);
  }

  start(isRead, hertz) {
    if (hertz > FASTEST) this.faults.push(`a clock of ${hertz} Hz`);
    this.place = 0;
  }

  write(byte) {
    if (byte !== FIFO || this.place++) this.faults.push(`a write of ${byte}`);
    this.asked = true;
  }

  /** The answer is made when a write has ended, and stays until the next. */
  stop() {
    if (this.asked) this.answer = this.fifo.shift() ?? [0, 0];
    this.asked = false;
  }

  read() {
    return this.answer[this.place++] ?? 0xff;
  }
}
