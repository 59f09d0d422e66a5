// A PS/2 keyboard in scan code set 2. Keys are their make codes, plus 0x100 for an E0 prefix.
const [US, MS] = [1e3, 1e6];
const [PASSED, SET_LEDS, ECHO, ACK, RESEND, RESET] = [0xaa, 0xed, 0xee, 0xfa, 0xfe, 0xff];
const BUFFER_SIZE = 16;
const IDLE_BEFORE_SENDING = 50 * US;
const SHORTEST_INHIBIT = 100 * US;
const [REPEAT_DELAY, REPEAT_PERIOD] = [500 * MS, 92 * MS];

const oddParity = (byte) => [...byte.toString(2)].reduce((sum, bit) => sum ^ bit, 1);
const prefix = (key) => (key & 0x100 ? [0xe0] : []);

export default class Ps2Keyboard {
  /** Microseconds: half a clock period, the pause after a byte, and the self-test. */
  timing = { half: 40, gap: 1000, selfTest: 500000 };
  commands = [];
  /** What the host did against the protocol. */
  faults = [];
  spoilers = [];

  constructor(bench, data, clock, timing) {
    Object.assign(this, { bench, data, clock, roseAt: 0, inhibitedAt: null });
    this.setTiming(timing);
    bench.watch(clock, (level) => this.clockChanged(level));
    this.plug();
  }

  setTiming(timing) {
    Object.assign(this.timing, timing);
  }

  state() {
    const { leds, commands, faults } = this;
    return { leds, commands, faults, idle: !this.testing && !this.script && !this.next() };
  }

  plug() {
    this.unplug();
    this.plugged = true;
    for (const pin of [this.data, this.clock]) this.bench.pull(pin, 1);
    this.wake(this.selfTest());
  }

  unplug() {
    this.script?.cancel();
    this.repeat?.cancel();
    Object.assign(this, { plugged: false, script: null, testing: false, leds: 0 });
    Object.assign(this, { keys: [], replies: [], position: 0, awaitsLeds: false });
    for (const pin of [this.data, this.clock]) {
      this.bench.drive(pin, null);
      this.bench.pull(pin, null);
    }
  }

  powerOn() {
    if (this.plugged) this.plug();
  }

  press(key, delay = REPEAT_DELAY) {
    this.send([...prefix(key), key & 0xff]);
    this.repeat?.cancel();
    this.repeating = key;
    this.repeat = this.bench.after(delay, () => this.press(key, REPEAT_PERIOD));
  }

  release(key) {
    if (key === this.repeating) this.repeat.cancel();
    this.send([...prefix(key), 0xf0, key & 0xff]);
  }

  /** Press and release each key in turn, one movement every `ms`. */
  type(keys, ms) {
    keys.forEach((key, i) => {
      this.bench.after(2 * i * ms * MS, () => this.press(key));
      this.bench.after((2 * i + 1) * ms * MS, () => this.release(key));
    });
  }

  /** Queue bytes that belong together. A full buffer ends in the overrun code. */
  send(bytes) {
    if (!this.plugged || this.testing) return;
    if (this.keys.flat().length + bytes.length <= BUFFER_SIZE) this.keys.push(bytes);
    else if (this.keys.at(-1)[0] !== 0) this.keys.push([0]);
    this.wake();
  }

  /** Damage the coming frames in turn: null, 'flipped bit' or 'lost bit'. */
  spoil(kinds) {
    this.spoilers = kinds;
  }

  /** Send these bytes over and over whenever there is nothing else; null stops it. */
  babble(bytes) {
    this.babbling = bytes;
    this.wake();
  }

  clockChanged(level) {
    const { bench } = this;
    if (!level) {
      if (bench.driven(this.clock)) this.inhibitedAt = bench.now;
      return;
    }
    if (this.inhibitedAt !== null && bench.now - this.inhibitedAt < SHORTEST_INHIBIT) {
      this.faults.push('short inhibit');
    }
    this.inhibitedAt = null;
    this.roseAt = bench.now;
    this.wake();
  }

  wake(first = []) {
    if (this.plugged) this.script ??= this.bench.play(this.serve(first));
  }

  next() {
    if (this.babbling && !this.keys.length) this.keys.push(this.babbling);
    return this.replies.length > 0 || (this.keys.length > 0 && !this.awaitsLeds);
  }

  *serve(first) {
    const { bench } = this;
    yield* first;
    while (bench.level(this.clock)) {
      const early = this.roseAt + IDLE_BEFORE_SENDING - bench.now;
      if (early > 1) yield early;
      else if (!bench.level(this.data)) yield* this.receive();
      else if (this.next()) yield* this.sendNext();
      else break;
    }
    this.script = null;
  }

  *selfTest() {
    this.repeat?.cancel();
    Object.assign(this, { keys: [], position: 0, testing: true, leds: 7 });
    yield this.timing.selfTest * US;
    Object.assign(this, { replies: [PASSED], testing: false, leds: 0 });
  }

  *sendNext() {
    const isReply = this.replies.length > 0;
    const byte = isReply ? this.replies[0] : this.keys[0][this.position];
    if (!(yield* this.transmit(byte))) {
      if (!isReply) this.position = 0; // an interrupted code starts again from its prefix
      return;
    }
    if (byte !== RESEND) this.last = byte;
    if (isReply) this.replies.shift();
    else if (++this.position === this.keys[0].length) {
      this.keys.shift();
      this.position = 0;
    }
    yield this.timing.gap * US;
  }

  /** One clock pulse. False if the host is holding the clock. */
  *pulse(silent = false) {
    const { bench, clock } = this;
    const half = this.timing.half * US;
    yield half / 2;
    if (!bench.level(clock)) return false;
    if (!silent) bench.drive(clock, 0);
    yield half - 5 * US;
    const early = bench.level(this.data);
    yield 5 * US;
    if (bench.level(this.data) !== early) this.faults.push('data not set up');
    bench.drive(clock, null);
    yield half / 2;
    return true;
  }

  *transmit(byte) {
    const spoiler = this.spoilers.shift();
    const frame = (0x400 | (oddParity(byte) << 9) | (byte << 1)) ^ (spoiler === 'flipped bit') * 8;
    let going = true;
    for (let bit = 0; bit < 11 && going; bit++) {
      this.bench.drive(this.data, (frame >> bit) & 1 ? null : 0);
      going = yield* this.pulse(spoiler === 'lost bit' && bit === 4);
    }
    this.bench.drive(this.data, null);
    return going;
  }

  *receive() {
    const { bench, data } = this;
    let frame = 0;
    for (let bit = 0; bit < 10; bit++) {
      if (!(yield* this.pulse())) return;
      frame |= bench.level(data) << bit;
    }
    bench.drive(data, 0);
    const acknowledged = yield* this.pulse();
    bench.drive(data, null);
    if (!acknowledged) return;
    yield this.timing.gap * US;
    const byte = frame & 0xff;
    if (frame >> 8 === (2 | oddParity(byte))) return yield* this.obey(byte);
    this.faults.push('bad frame');
    this.replies = [RESEND];
  }

  *obey(byte) {
    this.commands.push(byte);
    if (byte === RESEND) return this.replies.unshift(this.last);
    const isLeds = this.awaitsLeds && byte < 8;
    if (isLeds) this.leds = byte;
    this.awaitsLeds = byte === SET_LEDS;
    const known = isLeds || byte === SET_LEDS || byte === RESET;
    this.replies = [known ? ACK : byte === ECHO ? ECHO : RESEND];
    if (byte !== RESET) return;
    while (!this.bench.level(this.clock) || !(yield* this.transmit(ACK))) yield 100 * US;
    yield* this.selfTest();
  }
}
