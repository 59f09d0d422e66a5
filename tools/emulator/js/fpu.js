// The Cortex-M33's single-precision FPU. It rounds to nearest, and keeps no exception flags.
import { registers } from './cpu.js';

const PC = 15;
const DEFAULT_NAN = 0x7fc00000;
const SIGN = 1 << 31;
const ROUNDING_AND_FLUSHING = 0x1c00000; // in FPSCR

export const toEven = (value) =>
  Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
const away = (value) => Math.sign(value) * Math.round(Math.abs(value));
/** As VRINTA, N, P and M number them. */
const ROUNDINGS = [away, toEven, Math.ceil, Math.floor];

export function toInteger(value, isSigned) {
  const [least, most] = isSigned ? [-(2 ** 31), 2 ** 31 - 1] : [0, 2 ** 32 - 1];
  return Math.min(Math.max(value, least), most);
}

/** The flags NZCV of a comparison. */
const compare = (a, b) => (a < b ? 8 : a === b ? 6 : a > b ? 2 : 3);

export class Fpu {
  bits = new Int32Array(32);
  values = new Float32Array(this.bits.buffer);

  constructor(core) {
    this.core = core;
  }

  /** Gives the cycles taken, or -1. */
  execute(op, x) {
    const d = ((x >> 11) & 30) | ((op >> 6) & 1);
    const n = ((op & 15) << 1) | ((x >> 7) & 1);
    const m = ((x & 15) << 1) | ((x >> 5) & 1);
    if ((op & 0xffe0) === 0xec40) return this.move(op, [x >> 12, op & 15], m);
    if (op >> 9 === 0x76) return this.transfer(op, x, d);
    if (x & 0x100) return -1; // only moves, loads and stores can be of doubles
    if (op >> 8 === 0xfe) return this.selectOrRound(op, x, d, n, m);
    if (op >> 8 !== 0xee) return -1;
    if (x & 16) return op & 0xe0 ? this.moveStatus(op, x >> 12) : this.move(op, [x >> 12], n);
    return (op & 0xb0) === 0xb0 ? this.unary(op, x, d, m) : this.binary(op, x, d, n, m);
  }

  put(d, value, cycles = 1) {
    if (Number.isNaN(value)) this.bits[d] = DEFAULT_NAN;
    else this.values[d] = value;
    return cycles;
  }

  putBits(d, bits) {
    this.bits[d] = bits;
    return 1;
  }

  move(op, list, first) {
    list.forEach((r, i) => {
      if (op & 16) registers[r] = this.bits[first + i];
      else this.bits[first + i] = registers[r];
    });
    return list.length;
  }

  moveStatus(op, t) {
    const { regs } = this.core;
    if ((op & 0xef) !== 0xe1) return -1;
    if (!(op & 16)) regs.fpscr = registers[t];
    else if (t === PC) regs.xpsr = (regs.xpsr & 0xfffffff) | (regs.fpscr & 0xf0000000);
    else registers[t] = regs.fpscr;
    return regs.fpscr & ROUNDING_AND_FLUSHING ? -1 : 1;
  }

  /** VLDR, VSTR, VLDM and VSTM, of which VPUSH and VPOP are cases. */
  transfer(op, x, first) {
    const { chip } = this.core;
    const [n, isOne] = [op & 15, (op & 0x120) === 0x100];
    if (!(op & 0x180) || (x & 0x100 && first & 1)) return -1;
    const base = n === PC ? registers[PC] & ~3 : registers[n];
    const moved = base + (op & 0x80 ? 4 : -4) * (x & 255);
    const count = isOne ? 1 + ((x >> 8) & 1) : x & 255;
    for (let i = 0, address = op & 0x100 ? moved : base; i < count; i++, address += 4) {
      if (op & 16) this.bits[first + i] = chip.readUint32(address);
      else chip.writeUint32(address, this.bits[first + i]);
    }
    if (op & 32) registers[n] = moved;
    return 1 + count;
  }

  binary(op, x, d, n, m) {
    const [old, a, b] = [this.values[d], this.values[n], this.values[m]];
    const sign = x & 0x40 ? -1 : 1;
    // prettier-ignore
    switch (op & 0xb0) {
      case 0x00: return this.put(d, old + sign * Math.fround(a * b), 3); // VMLA, VMLS
      case 0x10: return this.put(d, -old + sign * Math.fround(a * b), 3); // VNMLS, VNMLA
      case 0x20: return this.put(d, sign * a * b); // VMUL, VNMUL
      case 0x30: return this.put(d, a + sign * b); // VADD, VSUB
      case 0x80: return this.put(d, a / b, 14);
      case 0x90: return this.put(d, -old + sign * a * b, 3); // VFNMS, VFNMA
      default: return this.put(d, old + sign * a * b, 3); // VFMA, VFMS
    }
  }

  unary(op, x, d, m) {
    const { regs } = this.core;
    const [value, bits, variant] = [this.values[m], this.bits[m], x & 0x80];
    if (!(x & 0x40)) { // VMOV of a constant
      const exponent = op & 4 ? 0x3e000000 : 0x40000000;
      return this.putBits(d, ((op & 8) << 28) | exponent | ((op & 3) << 23) | ((x & 15) << 19));
    }
    const scale = 2 ** (32 - m); // of a 32-bit fixed-point number
    // prettier-ignore
    switch (op & 15) {
      case 0: return this.putBits(d, variant ? bits & ~SIGN : bits); // VABS, VMOV
      case 1: return variant ? this.put(d, Math.sqrt(value), 14) : this.putBits(d, bits ^ SIGN);
      case 4: case 5:
        regs.fpscr = (regs.fpscr & 0xfffffff) | (compare(this.values[d], op & 1 ? 0 : value) << 28);
        return 1;
      case 6: return this.put(d, variant ? Math.trunc(value) : toEven(value)); // VRINTZ, VRINTR
      case 7: return variant ? -1 : this.put(d, toEven(value)); // VRINTX
      case 8: return this.put(d, variant ? bits : bits >>> 0);
      case 10: case 11:
        return variant ? this.put(d, (op & 1 ? this.bits[d] >>> 0 : this.bits[d]) / scale) : -1;
      case 12: case 13:
        return this.putBits(d, toInteger(variant ? Math.trunc(value) : toEven(value), op & 1));
      case 14: case 15:
        if (!variant) return -1;
        return this.putBits(d, toInteger(Math.trunc(this.values[d] * scale), !(op & 1)));
      default: return -1;
    }
  }

  selectOrRound(op, x, d, n, m) {
    const { N, Z, V } = this.core;
    const [a, b] = [this.values[n], this.values[m]];
    if (!(op & 0x80)) { // VSEL
      const holds = [Z, V, N === V, !Z && N === V][(op >> 4) & 3];
      return this.putBits(d, this.bits[holds ? n : m]);
    }
    if (!(op & 0x30)) { // VMAXNM, VMINNM
      const numbers = [a, b].filter((value) => !Number.isNaN(value));
      return this.put(d, numbers.length ? (x & 0x40 ? Math.min : Math.max)(...numbers) : NaN);
    }
    if ((op & 0x38) !== 0x38) return -1;
    const rounded = ROUNDINGS[op & 3](b);
    return op & 4 ? this.putBits(d, toInteger(rounded, x & 0x80)) : this.put(d, rounded);
  }
}
