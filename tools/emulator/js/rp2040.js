// The RP2040's CPU and system blocks, most of them rp2040js's.
import { XipControl } from './cache.js';
import { CHIP } from './chips.js';
import { registers } from './cpu.js';
import { QspiPins, Ssi } from './flash.js';
import { rp2040js } from './packages.js';
import { Registers } from './peripheral.js';

export default class RP2040 extends rp2040js.RP2040 {
  timer = this.peripherals[CHIP.TIMER_BASE >>> 12];

  /** Its own 16 MB of flash are not used, and erasing them would be slow. */
  reset() {
    this.flash = new Uint8Array(0);
    super.reset();
  }

  /** The blocks that only this chip has, each with its address. */
  blocks({ flashChip, chipId }) {
    const ssi = new Ssi(this, flashChip);
    const info = new Registers(this);
    info.words.set([chipId, 2]); // CHIP_ID, and PLATFORM.ASIC
    const power = new Registers(this);
    power.words[2] = 1 << 8; // CHIP_RESET.HAD_POR
    return [
      ...Object.entries(this.peripherals).map(([key, block]) => [key << 12, block]),
      [0x14000000, new XipControl(this)],
      [0x18000000, ssi],
      [0x40000000, info],
      [0x40018000, new QspiPins(this, ssi)],
      [0x40064000, power],
      [0xe000e000, this.ppb],
    ];
  }

  /** Start at the flash's second stage, as the boot ROM would. */
  start() {
    const { core } = this;
    core.registers = registers;
    core.SP = CHIP.SRAM_END;
    core.PC = 0x10000000;
  }

  get hasInterrupt() {
    return (this.core.pendingInterrupts & this.core.enabledInterrupts) !== 0;
  }

  skipInstruction() {
    this.core.PC += 2;
  }
}
