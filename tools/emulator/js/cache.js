// What software sees of the flash cache, whose model is in state.ts.
import { flushCache, setMissCycles } from './cpu.js';
import { Registers } from './peripheral.js';

// A line takes 28 clocks of the flash, and about two more to select it.
const FLASH_CLOCKS = 30;
const FLUSH = 4;

export function setFlashDivider(divider) {
  setMissCycles(FLASH_CLOCKS * divider);
}

export class XipControl extends Registers {
  constructor(chip) {
    super(chip);
    flushCache();
  }

  writeUint32(offset, value) {
    if (offset === FLUSH) flushCache();
    else super.writeUint32(offset, value);
  }
}
