// The computer at the far end of a serial line.
import { HZ } from './clock.js';
import { Receiver, Transmitter } from './serial.js';

const [XON, XOFF] = [0x11, 0x13];

export class SerialHost {
  chunks = [];
  offset = 0;
  queued = 0;
  stopped = false;
  /** How many more bytes go out once the chip has said stop. */
  grace = 0;
  /** When the last byte sent ended. */
  finishedAt = 0;

  /** `tx` and `rx` are the chip's pins, or null. `deliver(value)` gets what the chip sends. */
  constructor(clock, pins, { tx, rx }, deliver) {
    Object.assign(this, { clock, pins, deliver });
    this.configure({});
    const createAlarm = (callback) => clock.createOutsideAlarm(callback);
    const getFormat = () => this.format;
    const line = pins.driver();
    const setLevel = (level) => rx !== null && line.drive(rx, this.present ? level : null);
    this.transmitter = new Transmitter(createAlarm, getFormat, () => this.take(), setLevel);
    this.setPresent(true);
    if (tx === null) return;
    pins.pull(tx, 1);
    const receiver = new Receiver(clock, createAlarm, getFormat, (value) => this.receive(value));
    pins.watch(1 << tx, () => receiver.setLevel((pins.level >> tx) & 1));
  }

  configure(settings) {
    const { baud = 115200, bits = 8, parity = null, stop = 1 } = settings;
    const { xonxoff = false, rts = null, lag = 0 } = settings;
    this.format = { bitCycles: HZ / baud, bits, parity, stop };
    if (rts !== null && rts !== this.rts) this.pins.watch(1 << rts, () => this.transmitter.start());
    Object.assign(this, { xonxoff, rts, lag, stopped: this.stopped && xonxoff });
    this.transmitter?.start();
  }

  /** An absent host lets go of the line, and hears nothing. */
  setPresent(present) {
    this.present = present;
    this.transmitter.setLevel(1);
  }

  get unsent() {
    return this.queued + (this.sending ? 1 : 0);
  }

  send(bytes) {
    if (bytes.length) this.chunks.push(bytes);
    this.queued += bytes.length;
    this.transmitter.start();
  }

  take() {
    if (this.sending) this.finishedAt = this.clock.now;
    this.sending = false;
    if (!this.queued) return -1;
    const held = this.stopped || (this.rts !== null && (this.pins.level >> this.rts) & 1);
    if (held && !this.grace) return -1;
    this.grace = held ? this.grace - 1 : this.lag;
    const byte = this.chunks[0][this.offset++];
    if (this.offset === this.chunks[0].length) {
      this.chunks.shift();
      this.offset = 0;
    }
    this.queued--;
    this.sending = true;
    return byte;
  }

  receive(value) {
    if (this.present) this.deliver(value);
    if (this.xonxoff && (value === XON || value === XOFF)) {
      this.stopped = value === XOFF;
      this.transmitter.start();
    }
  }
}
