// The address space. ROM, flash and SRAM share one buffer, a flash's size apart, so one formula
// finds any. After four such regions come the tables of state.ts.
import { CHIP } from './chips.js';

export const REGION_BITS = CHIP.flashBits;
export const FLASH_SIZE = 1 << REGION_BITS;
export const memory = new WebAssembly.Memory({ initial: (9 * FLASH_SIZE) >> 16 });
export const { buffer } = memory;
export const rom = new Uint8Array(buffer, 0, CHIP.romSize);
export const flash = new Uint8Array(buffer, FLASH_SIZE, FLASH_SIZE);
export const sram = new Uint8Array(buffer, 2 * FLASH_SIZE, CHIP.SRAM_END - 0x20000000);

const bytes = new Uint8Array(buffer);
const halves = new Uint16Array(buffer);
const words = new Int32Array(buffer);
const NOT_MEMORY = 0xcc000000 | 0;
export const locate = (address) =>
  ((address >>> (28 - REGION_BITS)) & (3 * FLASH_SIZE)) | (address & (FLASH_SIZE - 1));

/** A narrow write to a register is repeated across the word. */
export function widen(value, size) {
  if (size === 4) return value;
  return size === 2 ? Math.imul(value & 0xffff, 0x10001) : Math.imul(value & 0xff, 0x1010101);
}

function fault(what, address) {
  throw new Error(`bus fault: ${what} at 0x${(address >>> 0).toString(16)}`);
}

/** Reads and writes of 1, 2 or 4 bytes, for the DMA and for the CPU's slow path. */
export class Bus {
  /** `blocks` maps an address, without its low 14 bits, to a peripheral. */
  constructor(chip, blocks) {
    this.chip = chip;
    this.blocks = new Map(blocks.map(([base, block]) => [base >>> 14, block]));
    chip.readUint8 = (address) => this.read(address | 0, 1);
    chip.readUint16 = (address) => this.read(address | 0, 2);
    chip.readUint32 = (address) => this.read(address | 0, 4) >>> 0;
    chip.writeUint8 = (address, value) => this.write(address | 0, 1, value | 0);
    chip.writeUint16 = (address, value) => this.write(address | 0, 2, value | 0);
    chip.writeUint32 = (address, value) => this.write(address | 0, 4, value | 0);
  }

  read(address, size) {
    if (address & (size - 1)) fault('unaligned read', address);
    if (!(address & NOT_MEMORY)) {
      const at = locate(address);
      return size === 4 ? words[at >> 2] : size === 2 ? halves[at >> 1] : bytes[at];
    }
    const word = this.readRegister(address & ~3);
    return size === 4 ? word : (word >>> ((address & 3) * 8)) & (size === 2 ? 0xffff : 0xff);
  }

  readRegister(address) {
    if (address >>> 12 === 0x50100) return this.chip.usbDPRAMView.getInt32(address & 0xfff, true);
    const block = this.blocks.get(address >>> 14);
    if (block) return block.readUint32(address & 0xfff) | 0;
    return this.windowsAt(address)?.read(address) ?? fault('read', address);
  }

  /** The RP2350's other views of its flash. */
  windowsAt(address) {
    return address >>> 28 === 1 ? this.chip.windows : undefined;
  }

  write(address, size, value) {
    if (address & (size - 1)) fault('unaligned write', address);
    if (address >>> 20 === 0x200) {
      const at = locate(address);
      if (size === 4) words[at >> 2] = value;
      else if (size === 2) halves[at >> 1] = value;
      else bytes[at] = value;
    } else if (address >>> 12 === 0x50100) {
      this.writeUsbRam(address & 0xfff, size, value);
    } else if (address & NOT_MEMORY) {
      this.writeRegister(address, size, value);
    }
  }

  writeRegister(address, size, value) {
    const block = this.blocks.get(address >>> 14);
    if (!block) return (this.windowsAt(address) ?? fault('write', address)).write(address);
    const [offset, alias] = [address & 0xffc, address < 0 ? 0 : (address >> 12) & 3];
    let word = widen(value, size);
    if (size < 4 && block.byteAddressable) {
      const mask = ((1 << (8 * size)) - 1) << (8 * (address & 3));
      word = (word & mask) | (alias ? 0 : block.readUint32(offset) & ~mask);
    }
    block.writeUint32Atomic(offset, word, alias);
  }

  writeUsbRam(offset, size, value) {
    const { usbDPRAM, usbCtrl } = this.chip;
    for (let i = 0; i < size; i++) usbDPRAM[offset + i] = value >> (8 * i);
    if (size === 4) usbCtrl.DPRAMUpdated(offset, value);
  }
}
