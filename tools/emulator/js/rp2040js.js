// rp2040js is installed in the user's cache, whose path is this process's argument.
import { createRequire } from 'node:module';
import { join } from 'node:path';

const require = createRequire(join(process.argv[2], 'package.json'));
export const { RP2040, BasePeripheral } = require('rp2040js');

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
