// What our blocks of registers are built on.
import { rp2040js } from './packages.js';

export class Peripheral extends rp2040js.BasePeripheral {
  constructor(chip) {
    super(chip);
    this.chip = chip;
  }
}

/** A block whose registers only remember what was written. */
export class Registers extends Peripheral {
  words = new Int32Array(1024);

  readUint32(offset) {
    return this.words[offset >> 2];
  }

  writeUint32(offset, value) {
    this.words[offset >> 2] = value;
  }
}
