// The chip's PL011 UARTs, working from and to the pads.
import { CHIP } from './chips.js';
import { Fifo } from './fifo.js';
import { Func, maskOf } from './pins.js';
import { Registers } from './peripheral.js';
import { Receiver, Transmitter } from './serial.js';
import { peripheralCycle } from './system.js';

const [DR, RSR, FR, IBRD, FBRD, LCR_H, CR] = [0, 4, 0x18, 0x24, 0x28, 0x2c, 0x30];
const [IFLS, IMSC, RIS, MIS, ICR] = [0x34, 0x38, 0x3c, 0x40, 0x44];
const [UARTEN, TXE, RXE, RTS, RTSEN, CTSEN] = [1, 1 << 8, 1 << 9, 1 << 11, 1 << 14, 1 << 15];
const [RX_LEVEL, TX_LEVEL, RX_TIMEOUT, OVERRUN] = [1 << 4, 1 << 5, 1 << 6, 1 << 10];
const OVERRUN_STATUS = 8;
const [SEND_BREAK, STICK_PARITY] = [1, 0x80];
const WATERMARKS = [4, 8, 16, 24, 28];
// RX, CTS and RTS follow each TX pin.
const TX_PINS = [maskOf([0, 12, 16, 28]), maskOf([4, 8, 20, 24])];

/** The number of the UART that a pin can serve. */
export const uartAt = (pin) => ((pin + 4) >> 3) & 1;

export class Uart extends Registers {
  tx = new Fifo(1);
  rx = new Fifo(1);
  raw = 0;
  status = 0;
  txLevel = 1;
  format = { bitCycles: Infinity, bits: 5, parity: null, stop: 1 };

  constructor(index, { chip, clock, pins, dma, counts }) {
    super(chip);
    Object.assign(this, { index, pins, dma, counts, txPins: TX_PINS[index] });
    this.request = CHIP.DREQ_UART0_TX + index * 2;
    const createAlarm = (callback) => clock.createAlarm(callback);
    const getFormat = () => this.format;
    const setLevel = (level) => {
      this.txLevel = level;
      this.drivePins();
    };
    this.transmitter = new Transmitter(createAlarm, getFormat, () => this.take(), setLevel);
    this.receiver = new Receiver(clock, createAlarm, getFormat, (value) => this.receive(value));
    this.timeout = createAlarm(() => this.setRaw(this.rx.count ? this.raw | RX_TIMEOUT : this.raw));
    dma.feeds(this.request, this.tx);
    dma.drains(this.request + 1, this.rx);
    pins.enable[Func.UART] |= this.txPins | (this.txPins << 3);
    this.reset();
  }

  reset() {
    this.words.fill(0);
    this.words[CR >> 2] = TXE | RXE;
    this.words[IFLS >> 2] = 0x12;
    this.tx.count = this.rx.count = this.status = 0;
    this.txLevel = 1;
    this.transmitter.stop();
    this.receiver.alarm.cancel();
    this.setRaw(0);
    this.drivePins();
  }

  has(bits) {
    return (this.words[CR >> 2] & bits) === bits;
  }

  watermark(shift) {
    return this.rx.depth === 1 ? shift / 3 : WATERMARKS[(this.words[IFLS >> 2] >> shift) & 7];
  }

  /** The level of the input that lies `offset` pins above TX; high if no pin has that function. */
  inputLevel(offset) {
    return (this.txPins << offset) & this.pins.selected[Func.UART] & ~this.pins.input ? 0 : 1;
  }

  inputChanged(changed) {
    if (changed & (this.txPins << 1) && this.has(UARTEN | RXE)) {
      this.receiver.setLevel(this.inputLevel(1));
    }
    if (changed & (this.txPins << 2)) this.transmitter.start();
  }

  drivePins() {
    const { pins, txPins } = this;
    const ready = this.has(RTSEN) ? this.rx.count < this.watermark(3) : this.has(RTS);
    const sending = this.txLevel && !(this.words[LCR_H >> 2] & SEND_BREAK);
    const others = pins.out[Func.UART] & ~(txPins | (txPins << 3));
    pins.output(Func.UART, others | (sending ? txPins : 0) | (ready ? 0 : txPins << 3));
  }

  setRaw(raw) {
    this.raw = raw;
    this.chip.setInterrupt(CHIP.UART0_IRQ + this.index, (raw & this.words[IMSC >> 2]) !== 0);
  }

  take() {
    if (!this.tx.count || !this.has(UARTEN | TXE)) return -1;
    if (this.has(CTSEN) && this.inputLevel(2)) return -1;
    const byte = this.tx.shift();
    if (this.tx.count === this.watermark(0)) this.setRaw(this.raw | TX_LEVEL);
    this.dma.serve(this.request);
    return byte;
  }

  receive(value) {
    if (this.rx.full) {
      this.counts.overruns[this.index]++;
      this.status |= OVERRUN_STATUS;
      this.raw |= OVERRUN;
    } else {
      this.rx.push(value);
      this.dma.serve(this.request + 1);
    }
    const errors = (value >> 1) & 0x380;
    this.setRaw(this.raw | errors | (this.rx.count >= this.watermark(3) ? RX_LEVEL : 0));
    this.timeout.after(32 * this.format.bitCycles);
    this.drivePins();
  }

  readData() {
    if (!this.rx.count) return 0;
    const value = this.rx.shift();
    this.status = (this.status & OVERRUN_STATUS) | (value >> 8);
    const cleared = this.rx.count < this.watermark(3) ? RX_LEVEL : 0;
    this.setRaw(this.raw & ~(cleared | (this.rx.count ? 0 : RX_TIMEOUT)));
    this.drivePins();
    return value;
  }

  get flags() {
    const { tx, rx } = this;
    const busy = this.transmitter.busy || tx.count > 0;
    const fifos = (!rx.count << 4) | (tx.full << 5) | (rx.full << 6) | (!tx.count << 7);
    return !this.inputLevel(2) | (busy << 3) | fifos;
  }

  readUint32(offset) {
    // prettier-ignore
    switch (offset) {
      case DR: return this.readData();
      case RSR: return this.status;
      case FR: return this.flags;
      case RIS: return this.raw;
      case MIS: return this.raw & this.words[IMSC >> 2];
      default: return super.readUint32(offset);
    }
  }

  writeUint32(offset, value) {
    if (offset === DR) {
      if (!this.tx.full) this.tx.push(value & 255);
      if (this.tx.count > this.watermark(0)) this.raw &= ~TX_LEVEL;
    } else if (offset === RSR) {
      this.status = 0;
    } else if (offset === ICR) {
      this.raw &= ~this.rawWriteValue;
    } else {
      super.writeUint32(offset, value);
      if (offset === LCR_H) this.latchFormat(value);
      if (offset === CR && !this.receiver.alarm.pending) this.receiver.level = this.inputLevel(1);
      this.drivePins();
    }
    this.setRaw(this.raw);
    this.transmitter.start();
  }

  /** A write to LCR_H is what makes a new divisor count. */
  latchFormat(control) {
    this.tx.depth = this.rx.depth = control & 0x10 ? 32 : 1;
    const { chip } = this;
    const divisor = 16 * (this.words[IBRD >> 2] & 0xffff) + (this.words[FBRD >> 2] & 63) / 4;
    const parities = control & STICK_PARITY ? ['mark', 'space'] : ['odd', 'even'];
    this.format = {
      // A change of the clock counts at once.
      get bitCycles() {
        return divisor * peripheralCycle(chip);
      },
      bits: 5 + ((control >> 5) & 3),
      parity: control & 2 ? parities[(control >> 2) & 1] : null,
      stop: control & 8 ? 2 : 1,
    };
  }
}
