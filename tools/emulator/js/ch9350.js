// WCH's CH9350L as a "lower computer" at 115200 baud, with a USB keyboard. Keys are USB's codes.
// The frames and their times are those captured in kvm-serial's CH9350L_PROTO.md.
const MS = 1e6;
const HEAD = [0x57, 0xab];
const ANSWER_SIZE = 11;
const FIRST_MODIFIER = 0xe0;
// The boot keyboard's report descriptor, from appendix B of the HID specification.
const DESCRIPTOR = Buffer.from(
  '05010906a101050719e029e71500250175019508810295017508810195057501050819012905' +
    '9102950175039101950675081500256505071900296581' +
    '00c0',
  'hex',
);

const sum = (bytes) => bytes.reduce((total, byte) => total + byte, 0) & 255;

export default class Ch9350 {
  /** What the firmware sent that the bridge would not understand. */
  faults = [];
  heard = [];
  serial = 0;

  /** `working` is the state that the switches choose: 0 (as sold) or 2. */
  constructor(bench, tx, rx, working) {
    Object.assign(this, { bench, working });
    this.line = bench.serial({ tx, rx }, (value) => this.hear(value));
    if (!working) bench.play(this.heartbeat());
    this.plug();
  }

  state() {
    const { leds, faults, ready } = this;
    return { leds, faults, ready };
  }

  plug() {
    Object.assign(this, { down: [], leds: 0, ready: false });
    this.script = this.bench.play(this.attach());
  }

  unplug() {
    this.script.cancel();
    Object.assign(this, { down: [], leds: 0, ready: false });
    this.send(0x86);
  }

  press(key) {
    this.down.push(key);
    this.report();
  }

  release(key) {
    this.down = this.down.filter((each) => each !== key);
    this.report();
  }

  *heartbeat() {
    for (;;) {
      yield 1000 * MS;
      this.send(0x82, 0xa3);
    }
  }

  *attach() {
    this.send(0x86);
    for (const wait of [260, 210]) {
      yield wait * MS;
      this.send(0x80, 0xff);
    }
    this.send(0x89);
    const body = [...DESCRIPTOR, 0x03, 0x15];
    if (!this.working) this.send(0x81, 1, DESCRIPTOR.length, 0, ...body, sum(body));
    this.ready = true;
  }

  send(...bytes) {
    this.line.send([...HEAD, ...bytes]);
  }

  report() {
    if (!this.ready) return;
    const bits = this.down.map((key) => (key < FIRST_MODIFIER ? 0 : 1 << (key - FIRST_MODIFIER)));
    const keys = this.down.filter((key) => key < FIRST_MODIFIER);
    const slots = Array.from({ length: 6 }, (_, at) => (keys.length > 6 ? 1 : (keys[at] ?? 0)));
    const report = [sum(bits), 0, ...slots];
    if (this.working) {
      for (let copy = 0; copy < 3; copy++) this.send(0x01, ...report);
    } else {
      report.push(this.serial++ & 255);
      this.send(0x88, report.length + 2, 0x11, ...report, sum(report));
    }
  }

  hear(value) {
    const { heard } = this;
    heard.push(value);
    if (value > 255 || value !== ([...HEAD, 0x12][heard.length - 1] ?? value)) {
      this.faults.push(heard.splice(0));
    } else if (heard.length === ANSWER_SIZE) {
      const frame = heard.splice(0);
      if (frame[10] !== 0x20 || frame[7] > 7) this.faults.push(frame);
      else this.light(frame[7]);
    }
  }

  light(leds) {
    if (this.ready) this.leds = leds;
    if (this.working) this.send(0x80, 0x30 | leds);
  }
}
