// rp2040js is installed in the user's cache, whose path is this process's argument.
import { createRequire } from 'node:module';
import { join } from 'node:path';

const require = createRequire(join(process.argv[2], 'package.json'));
const rp2040js = require('rp2040js');
export const { BasePeripheral } = rp2040js;

export class RP2040 extends rp2040js.RP2040 {
  /** Its own 16 MB of flash are not used, and erasing them would be slow. */
  reset() {
    this.flash = new Uint8Array(0);
    super.reset();
  }
}

/** A block whose registers only remember what was written. */
export class Registers extends BasePeripheral {
  words = new Int32Array(1024);

  readUint32(offset) {
    return this.words[offset >> 2];
  }

  writeUint32(offset, value) {
    this.words[offset >> 2] = value;
  }
}
