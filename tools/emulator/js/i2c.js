// The chip's I2C masters.
import { HZ } from './clock.js';
import { Fifo } from './fifo.js';
import { Func } from './pins.js';
import { Registers } from './peripheral.js';

const [CON, TAR, DATA_CMD, HCNT, LCNT, RAW_INTR] = [0, 4, 0x10, 0x1c, 0x20, 0x34];
const [CLR_TX_ABRT, CLR_STOP_DET, STATUS, TXFLR, RXFLR] = [0x54, 0x60, 0x70, 0x74, 0x78];
const [ENABLE, ABORT_SOURCE, ENABLE_STATUS, SPKLEN] = [0x6c, 0x80, 0x9c, 0xa0];
const LOCKED_WHILE_ENABLED = [CON, TAR, HCNT, LCNT, SPKLEN];
const PINS = [0x33333333, 0x0ccccccc];
const [CMD_READ, CMD_STOP, CMD_RESTART] = [1 << 8, 1 << 9, 1 << 10];
const [TX_EMPTY, TX_ABRT, STOP_DET] = [1 << 4, 1 << 6, 1 << 9];
const ADDRESS_NOT_ACKNOWLEDGED = 1;

/** Bytes go to the tap whole, at the bus rate; the pads do not toggle. */
export class I2c extends Registers {
  tx = new Fifo(16);
  rx = new Fifo(16);

  constructor(index, { chip, clock, pins, i2cTaps }) {
    super(chip);
    Object.assign(this, { index, pins, taps: i2cTaps });
    this.alarm = clock.createAlarm(() => this.finish());
    this.reset();
  }

  reset() {
    this.words.fill(0);
    this.tx.count = this.rx.count = this.abortSource = 0;
    this.open = this.stopped = false;
    this.target = null;
    this.alarm.cancel();
  }

  get enabled() {
    return this.words[ENABLE >> 2] & 1;
  }

  /** Send the next command, unless a line is held low. */
  start() {
    if (!this.tx.count || this.alarm.pending) return;
    if (PINS[this.index] & this.pins.selected[Func.I2C] & ~this.pins.level) return;
    const { words } = this;
    this.command = this.tx.shift();
    const reading = (this.command & CMD_READ) !== 0;
    if (this.command & CMD_RESTART || reading !== this.reading) this.close();
    this.reading = reading;
    const bitCycles = words[HCNT >> 2] + words[SPKLEN >> 2] + 7 + words[LCNT >> 2] + 1;
    let bits = this.command & CMD_STOP ? 10 : 9;
    if (!this.open) {
      const routed = this.pins.selected[Func.I2C];
      this.target = this.taps.find((tap) => tap.answers(this.index, routed, words[TAR >> 2]));
      if (this.target && !this.target.start(reading, HZ / bitCycles)) this.target = null;
      bits = this.target ? bits + 10 : 11;
      this.open = true;
    }
    this.alarm.after(bits * bitCycles);
  }

  finish() {
    if (!this.target) {
      this.abortSource = ADDRESS_NOT_ACKNOWLEDGED;
      this.tx.count = 0;
    } else if (this.command & CMD_READ) {
      this.rx.push(this.target.read());
    } else {
      this.target.write(this.command & 255);
    }
    if (!this.target || this.command & CMD_STOP) {
      this.close();
      this.stopped = true;
    }
    this.start();
  }

  close() {
    if (this.open) this.target?.stop();
    this.open = false;
  }

  readUint32(offset) {
    const { tx, rx } = this;
    const idle = !tx.count && !this.alarm.pending;
    const ended = (this.abortSource ? TX_ABRT : 0) | (this.stopped ? STOP_DET : 0);
    // prettier-ignore
    switch (offset) {
      case DATA_CMD: return rx.count ? rx.shift() : 0;
      case RAW_INTR: return (idle ? TX_EMPTY : 0) | ended;
      case CLR_TX_ABRT: this.abortSource = 0; return 0;
      case CLR_STOP_DET: this.stopped = false; return 0;
      case STATUS: return this.open | (!tx.full << 1) | (!tx.count << 2) | ((rx.count > 0) << 3);
      case ENABLE_STATUS: return this.enabled;
      case TXFLR: return tx.count;
      case RXFLR: return rx.count;
      case ABORT_SOURCE: return this.abortSource;
      default: return super.readUint32(offset);
    }
  }

  writeUint32(offset, value) {
    if (this.enabled && LOCKED_WHILE_ENABLED.includes(offset)) return;
    if (offset !== DATA_CMD) super.writeUint32(offset, value);
    else if (!this.tx.full && !this.abortSource) this.tx.push(value);
    if (!this.enabled) this.tx.count = this.rx.count = 0;
    this.start();
  }
}
