// The address space. ROM, flash and SRAM share one buffer, 2 MB apart, so one formula finds any.
// After those 8 MB come the tables of core.ts.
export const memory = new WebAssembly.Memory({ initial: (18 << 20) >> 16 });
export const { buffer } = memory;
export const FLASH_SIZE = 2 << 20;
export const rom = new Uint8Array(buffer, 0, 16 << 10);
export const flash = new Uint8Array(buffer, 2 << 20, FLASH_SIZE);
export const sram = new Uint8Array(buffer, 4 << 20, 264 << 10);

const bytes = new Uint8Array(buffer);
const halves = new Uint16Array(buffer);
const words = new Int32Array(buffer);
const NOT_MEMORY = 0xcc000000 | 0;
export const locate = (address) => ((address >>> 7) & 0x600000) | (address & 0x1fffff);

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
  constructor(rp2040, blocks) {
    this.rp2040 = rp2040;
    this.blocks = new Map(blocks.map(([base, block]) => [base >>> 14, block]));
    rp2040.readUint8 = (address) => this.read(address | 0, 1);
    rp2040.readUint16 = (address) => this.read(address | 0, 2);
    rp2040.readUint32 = (address) => this.read(address | 0, 4) >>> 0;
    rp2040.writeUint8 = (address, value) => this.write(address | 0, 1, value | 0);
    rp2040.writeUint16 = (address, value) => this.write(address | 0, 2, value | 0);
    rp2040.writeUint32 = (address, value) => this.write(address | 0, 4, value | 0);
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
    if (address >>> 12 === 0x50100) return this.rp2040.usbDPRAMView.getInt32(address & 0xfff, true);
    const block = this.blocks.get(address >>> 14) ?? fault('read', address);
    return block.readUint32(address & 0xfff) | 0;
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
      const block = this.blocks.get(address >>> 14) ?? fault('write', address);
      const alias = address < 0 ? 0 : (address >> 12) & 3;
      block.writeUint32Atomic(address & 0xffc, widen(value, size), alias);
    }
  }

  writeUsbRam(offset, size, value) {
    const { usbDPRAM, usbCtrl } = this.rp2040;
    for (let i = 0; i < size; i++) usbDPRAM[offset + i] = value >> (8 * i);
    if (size === 4) usbCtrl.DPRAMUpdated(offset, value);
  }
}
