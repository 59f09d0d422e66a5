// The chip's SPI masters.
import { CHIP } from './chips.js';
import { Fifo } from './fifo.js';
import { Func, maskOf } from './pins.js';
import { Registers } from './peripheral.js';
import { peripheralCycle } from './system.js';

const [CR0, CR1, DR, SR, CPSR] = [0, 4, 8, 12, 16];
const CLOCK_PINS = [maskOf([2, 6, 18, 22]), maskOf([10, 14, 26])]; // TX is the next pin up

/** Frames go to the taps whole, when their last bit ends; the pads do not toggle. */
export class Spi extends Registers {
  tx = new Fifo(8);
  rx = new Fifo(8);
  shifting = 0;
  bitCycles = 0;

  constructor(index, { chip, clock, pins, dma }) {
    super(chip);
    const request = CHIP.DREQ_SPI0_TX + index * 2;
    Object.assign(this, { pins, dma, request, clockPins: CLOCK_PINS[index] });
    this.alarm = clock.createAlarm(() => this.finish());
    const address = (index ? CHIP.SPI1_BASE : CHIP.SPI0_BASE) + DR;
    dma.feeds(this.request, this.tx, address, (value) => this.writeUint32(DR, value));
    dma.drains(this.request + 1, this.rx);
    pins.enable[Func.SPI] |= this.clockPins | (this.clockPins << 1);
  }

  reset() {
    this.words.fill(0);
    this.tx.count = this.rx.count = 0;
    this.alarm.cancel();
  }

  start() {
    const { words } = this;
    if (this.alarm.pending || !this.tx.count || !(words[CR1 >> 2] & 2)) return;
    const divisor = words[CPSR >> 2] * (1 + ((words[CR0] >> 8) & 255));
    this.bitCycles = divisor * peripheralCycle(this.chip);
    this.shifting = this.tx.shift();
    this.alarm.after(((words[CR0] & 15) + 1) * this.bitCycles);
    this.dma.serve(this.request);
  }

  finish() {
    const { pins, clockPins } = this;
    const control = this.words[CR0];
    const routed = pins.selected[Func.SPI] & (clockPins | (clockPins << 1));
    const risingEdge = ((control >> 6) & 1) === ((control >> 7) & 1); // modes 0 and 3
    const [bits, restsHigh] = [(control & 15) + 1, (control & 0x40) !== 0];
    if (risingEdge) {
      for (const tap of pins.taps) tap.frame(routed, this.shifting, bits, this.bitCycles, restsHigh);
    }
    if (!this.rx.full) this.rx.push(0);
    this.dma.serve(this.request + 1);
    this.start();
  }

  readUint32(offset) {
    const { tx, rx } = this;
    if (offset === DR) return rx.count ? rx.shift() : 0;
    if (offset !== SR) return super.readUint32(offset);
    const busy = this.alarm.pending || tx.count > 0;
    return !tx.count | (!tx.full << 1) | ((rx.count > 0) << 2) | (rx.full << 3) | (busy << 4);
  }

  writeUint32(offset, value) {
    if (offset !== DR) super.writeUint32(offset, value);
    else if (!this.tx.full) this.tx.push(value);
    if (offset === CR0) {
      const others = this.pins.out[Func.SPI] & ~this.clockPins;
      this.pins.output(Func.SPI, others | (value & 0x40 ? this.clockPins : 0));
    }
    this.start();
  }
}
