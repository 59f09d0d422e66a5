// Small blocks: single-cycle IO, resets, the watchdog and the ring oscillator.
import { CHIP } from './chips.js';
import { CYCLES_PER_MS, HZ } from './clock.js';
import { Func } from './pins.js';
import { Registers } from './peripheral.js';

const [FIFO_ST, FIFO_RD, FIFO_VALID_AND_READY] = [0x50, 0x58, 3];
const [GPIO_IN, GPIO_HI_IN, GPIO_OUT, GPIO_OE] = [0x04, 0x08, 0x10, CHIP.SIO_GPIO_OE_OFFSET];
const AFTER_GPIO = 2 * GPIO_OE - GPIO_OUT;
/** On the RP2350, each register of the pins is followed by one for those above GP31. */
const GPIO_STRIDE = CHIP.SIO_GPIO_OUT_SET_OFFSET - GPIO_OUT;
const CHANGES = ['put', 'set', 'clear', 'xor'];
const [OUTPUTS, ENABLES, INPUTS] = [0, 1, 2]; // as the GPIO coprocessor numbers its banks
const HAS_DIVIDER = 'SIO_DIV_UDIVIDEND_OFFSET' in CHIP;
const [UDIVIDEND, UDIVISOR, SDIVIDEND, SDIVISOR] = [0x60, 0x64, 0x68, 0x6c];
const [QUOTIENT, REMAINDER, DIV_CSR] = [0x70, 0x74, 0x78];

/** GPIO and the RP2040's divider; the rest is left to the chip's package. */
export class Sio {
  dividend = 0;
  divisor = 0;
  quotient = 0;
  remainder = 0;
  dirty = 0;

  constructor(chip, pins) {
    this.rest = chip.sio;
    this.pins = pins;
  }

  readPins(bank) {
    const { pins } = this;
    return bank === INPUTS ? pins.input : (bank === ENABLES ? pins.enable : pins.out)[Func.SIO];
  }

  highInput(bank) {
    return bank === INPUTS ? CHIP.bootselReleased : 0;
  }

  changePins(bank, change, mask) {
    const old = this.readPins(bank);
    const added = change === 'clear' ? 0 : change === 'xor' ? mask & ~old : mask;
    const levels = bank === OUTPUTS ? this.pins.out : this.pins.enable;
    levels[Func.SIO] = (change === 'put' ? 0 : old & ~mask) | added;
    this.pins.update();
  }

  readUint32(offset) {
    if (!HAS_DIVIDER && offset >= UDIVIDEND && offset <= DIV_CSR) return 0;
    // prettier-ignore
    switch (offset) {
      case GPIO_IN: return this.pins.input;
      case GPIO_HI_IN: return CHIP.bootselReleased;
      // MicroPython resets the second core at a soft reset, and waits for the zero that it sends.
      case FIFO_ST: return FIFO_VALID_AND_READY;
      case FIFO_RD: return 0;
      case GPIO_OUT: return this.pins.out[Func.SIO];
      case GPIO_OE: return this.pins.enable[Func.SIO];
      case UDIVIDEND: case SDIVIDEND: return this.dividend;
      case UDIVISOR: case SDIVISOR: return this.divisor;
      case QUOTIENT: this.dirty = 0; return this.quotient;
      case REMAINDER: return this.remainder;
      case DIV_CSR: return 1 | this.dirty;
      default: return this.rest.readUint32(offset, 0) | 0;
    }
  }

  writeUint32Atomic(offset, value) {
    this.writeUint32(offset, value);
  }

  writeUint32(offset, value) {
    if (offset >= UDIVIDEND && offset <= REMAINDER) {
      this.dirty = 2;
      if (offset === QUOTIENT) this.quotient = value;
      else if (offset === REMAINDER) this.remainder = value;
      else this.divide(offset, value);
    } else if (offset >= GPIO_OUT && offset < AFTER_GPIO) {
      const index = (offset - GPIO_OUT) / GPIO_STRIDE;
      if (Number.isInteger(index)) this.changePins(index >> 2, CHANGES[index & 3], value);
    } else {
      this.rest.writeUint32(offset, value >>> 0, 0);
    }
  }

  divide(offset, value) {
    if (offset & 4) this.divisor = value;
    else this.dividend = value;
    const { dividend, divisor } = this;
    const signed = offset >= SDIVIDEND;
    if (!divisor) this.quotient = signed && dividend < 0 ? 1 : -1;
    else this.quotient = (signed ? dividend / divisor : (dividend >>> 0) / (divisor >>> 0)) | 0;
    this.remainder = (dividend - Math.imul(this.quotient, divisor)) | 0;
  }
}

const CLK_PERI_CTRL = 0x48;
// By AUXSRC. MicroPython takes the USB PLL, and CircuitPython the system clock.
const PERIPHERAL_HZ = [HZ, HZ, 48e6, NaN, 12e6];

/** The system cycles in one cycle of the clock that the UARTs and SPI blocks divide. */
export const peripheralCycle = ({ clocks }) =>
  HZ / PERIPHERAL_HZ[(clocks.readUint32(CLK_PERI_CTRL) >> 5) & 7];

const RESET_DONE = 8;

export class Resets extends Registers {
  /** `blocks` maps a bit of the RESET register to the block that it resets. */
  constructor(chip, blocks) {
    super(chip);
    this.blocks = blocks;
  }

  readUint32(offset) {
    if (offset !== RESET_DONE) return super.readUint32(offset);
    return ~this.words[0] & CHIP.RESETS_RESET_BITS;
  }

  writeUint32(offset, value) {
    const asserted = offset === 0 ? value & ~this.words[0] : 0;
    for (const [bit, block] of Object.entries(this.blocks))
      if ((asserted >> bit) & 1) block.reset();
    super.writeUint32(offset, value);
  }
}

const [CTRL, LOAD, REASON, SCRATCH, TICK] = [0, 4, 8, 12, 0x2c];
const [ENABLE, TRIGGER] = [1 << 30, 1 << 31];
const [TIMED_OUT, FORCED] = [1, 2];
const CYCLES_PER_COUNT = CYCLES_PER_MS / (1000 * CHIP.watchdogCountsPerMicrosecond);

export class Watchdog extends Registers {
  /** `before` is the watchdog that caused this boot, if one did. */
  constructor(machine, before) {
    super(machine.chip);
    this.machine = machine;
    this.alarm = machine.clock.createAlarm(() => this.bite(TIMED_OUT));
    if (before) this.words.set(before.words.subarray(REASON >> 2, TICK >> 2), REASON >> 2);
  }

  bite(reason) {
    this.words[REASON >> 2] = reason;
    this.machine.request(() => this.machine.boot(this));
  }

  writeUint32(offset, value) {
    if (offset === REASON) return;
    super.writeUint32(offset, value);
    if (offset >= SCRATCH) return;
    const control = this.words[CTRL];
    if (control & TRIGGER) this.bite(FORCED);
    if (!(control & ENABLE)) this.alarm.cancel();
    else if (offset === LOAD || !this.alarm.pending) {
      this.alarm.after((this.words[LOAD >> 2] & 0xffffff) * CYCLES_PER_COUNT);
    }
  }
}

const [ROSC_STATUS, RANDOMBIT] = [CHIP.ROSC_STATUS_OFFSET, CHIP.ROSC_RANDOMBIT_OFFSET];

/** Its random bits are the same on every run. */
export class RingOscillator extends Registers {
  seed = 1;

  readUint32(offset) {
    if (offset === ROSC_STATUS) return 0x80001000;
    if (offset !== RANDOMBIT) return super.readUint32(offset);
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) | 0;
    return this.seed >>> 31;
  }
}
