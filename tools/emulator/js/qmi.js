// The RP2350's way to its flash: QMI's direct mode, and the windows that pass the cache by.
import { setFlashDivider } from './cache.js';
import { flushCache } from './cpu.js';
import { flash, FLASH_SIZE } from './memory.js';
import { Registers } from './peripheral.js';

const [DIRECT_CSR, DIRECT_TX, DIRECT_RX, M0_TIMING, ATRANS0] = [0, 4, 8, 0x0c, 0x34];
const [EN, ASSERT_CS0N, AUTO_CS0N, SETTINGS] = [1, 1 << 2, 1 << 6, 0xffc000cd];
const [TXFULL, TXEMPTY, RXEMPTY] = [1 << 10, 1 << 11, 1 << 16];
const [TWO_BYTES, NOPUSH] = [1 << 18, 1 << 20];
const DEPTH = 4;

export class Qmi extends Registers {
  tx = [];
  rx = [];

  constructor(chip, flashChip) {
    super(chip);
    this.flashChip = flashChip;
    for (let i = 0; i < 8; i++) this.words[(ATRANS0 >> 2) + i] = 0x4000000 | ((i & 3) << 10);
    this.writeUint32(M0_TIMING, 0x40000004);
    flashChip.reset();
    flushCache();
  }

  /** Transfers take no time, but wait until direct mode is on. */
  transfer() {
    const control = this.words[DIRECT_CSR];
    const exchange = (byte) =>
      control & (ASSERT_CS0N | AUTO_CS0N) ? this.flashChip.exchange(byte & 255) : 255;
    while (control & EN && this.tx.length) {
      const word = this.tx.shift();
      const reply = exchange(word) | (word & TWO_BYTES ? exchange(word >> 8) << 8 : 0);
      if (!(word & NOPUSH)) this.rx.push(reply);
    }
  }

  readUint32(offset) {
    const { tx, rx } = this;
    if (offset === DIRECT_RX) return rx.shift() ?? 0;
    if (offset !== DIRECT_CSR) return super.readUint32(offset);
    // Software has now seen it idle, and so an automatic select has ended.
    if (!(this.words[DIRECT_CSR] & ASSERT_CS0N)) this.flashChip.deselect();
    const sending = tx.length ? (tx.length << 12) | (tx.length < DEPTH ? 0 : TXFULL) : TXEMPTY;
    const receiving = rx.length ? Math.min(rx.length, DEPTH) << 18 : RXEMPTY;
    return this.words[DIRECT_CSR] | sending | receiving;
  }

  writeUint32(offset, value) {
    if (offset === DIRECT_TX) {
      if (this.tx.length < DEPTH) this.tx.push(value);
    } else if (offset === DIRECT_CSR) {
      super.writeUint32(offset, value & SETTINGS);
      if (!(value & ASSERT_CS0N)) this.flashChip.deselect();
    } else {
      super.writeUint32(offset, value);
      if (offset === M0_TIMING) setFlashDivider(value & 255 || 256);
    }
    this.transfer();
  }
}

const flashWords = new Int32Array(flash.buffer, flash.byteOffset, FLASH_SIZE / 4);
const MAINTENANCE = 0x18000000;

/** From 0x14000000 to the RAM. Software flushes the cache line by line: here the first does all. */
export const flashWindows = {
  read: (address) => flashWords[(address % FLASH_SIZE) >> 2],
  write(address) {
    if (address >>> 26 === MAINTENANCE >>> 26 && !(address & 0x3ff8)) flushCache();
  },
};
