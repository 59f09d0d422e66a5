// The Cortex-M33's 32-bit instructions that touch only registers and memory. Each function returns
// the cycles that its instruction takes beyond the first, or SLOW before it has had any effect.
// `op` and `x` are the instruction's two halves, and the PC is already past it.
import {
  bytes, holds, inRam, locate, NOT_MEMORY, r, ram, Status, status, wait, words,
} from './state';

export const SLOW = -1;
const PC = 15;
const DIVISION_CYCLES = 6; // 1 to 10 on the chip, by the operands

/** The carry out of the last `shift`. */
let carry = 0;

/** LSL, LSR, ASR or ROR by 0 to 255. */
function shift(kind: i32, value: i32, by: i32): i32 {
  carry = status[Status.C];
  if (!by) return value;
  if (kind == 3) {
    carry = (value >>> (by - 1)) & 1;
    return rotr(value, by);
  }
  if (by > 32 && kind != 2) return (carry = 0);
  const allButOne = kind == 0 ? value << (by - 1)
    : kind == 1 ? value >>> (by - 1) : value >> min(by - 1, 31);
  carry = kind == 0 ? allButOne >>> 31 : allButOne & 1;
  return kind == 0 ? allButOne << 1 : kind == 1 ? allButOne >>> 1 : allButOne >> 1;
}

function setFlags(result: i32): void {
  status[Status.N] = result;
  status[Status.Z] = result;
  status[Status.C] = carry;
}

/** The operations on a register and `b`, which came out of a shift or a constant with `carry`. */
function calculate(op: i32, x: i32, b: i32): i32 {
  const kind = (op >> 5) & 15, n = op & 15, d = (x >> 8) & 15, setsFlags = op & 16;
  if (n == PC && kind >> 1 != 1) return SLOW;
  if (d == PC && !(setsFlags && (0x2111 >> kind) & 1)) return SLOW; // not TST, TEQ, CMN or CMP
  let a = n == PC ? 0 : r[n];
  let result = 0;
  switch (kind) {
    case 0: result = a & b; break;
    case 1: result = a & ~b; break;
    case 2: result = a | b; break;
    case 3: result = a | ~b; break;
    case 4: result = a ^ b; break;
    case 8: result = a + b; break;
    case 10: result = a + b + status[Status.C]; break;
    case 11: b = ~b; result = a + b + status[Status.C]; break;
    case 13: b = ~b; result = a + b + 1; break;
    case 14: a = ~a; result = a + b + 1; break;
    default: return SLOW;
  }
  if (setsFlags && kind >= 8) {
    carry = ((a & b) | ((a | b) & ~result)) >>> 31;
    status[Status.V] = (a ^ result) & (b ^ result);
  }
  if (setsFlags) setFlags(result);
  if (d != PC) r[d] = result;
  return 0;
}

@inline function fiveBits(x: i32): i32 {
  return ((x >> 10) & 28) | ((x >> 6) & 3);
}

@inline function twelveBits(op: i32, x: i32): i32 {
  return ((op & 0x400) << 1) | ((x >> 4) & 0x700) | (x & 255);
}

function withRegister(op: i32, x: i32): i32 {
  const kind = (x >> 4) & 3, by = fiveBits(x), value = r[x & 15];
  if ((x & 15) == PC) return SLOW;
  if (by || kind != 3) return calculate(op, x, shift(kind, value, by || !kind ? by : 32));
  carry = value & 1; // RRX
  return calculate(op, x, (status[Status.C] << 31) | (value >>> 1));
}

function withConstant(op: i32, x: i32): i32 {
  const code = twelveBits(op, x), pattern = code >> 8;
  if (pattern > 3) return calculate(op, x, shift(3, 128 | (code & 127), code >> 7));
  carry = status[Status.C];
  const copies = pattern == 0 ? 1 : pattern == 1 ? 0x10001 : pattern == 2 ? 0x1000100 : 0x1010101;
  return calculate(op, x, (code & 255) * copies);
}

/** ADDW, SUBW, ADR, MOVW, MOVT and the bit fields. */
function withPlainConstant(op: i32, x: i32): i32 {
  const n = op & 15, d = (x >> 8) & 15, value = twelveBits(op, x);
  const a = n == PC ? r[PC] & ~3 : r[n];
  const lowest = fiveBits(x), last = x & 31, above = 31 - lowest - last;
  if (d == PC) return SLOW;
  switch ((op >> 4) & 31) {
    case 0: r[d] = a + value; return 0;
    case 10: r[d] = a - value; return 0;
    case 4: r[d] = (n << 12) | value; return 0;
    case 12: r[d] = (n << 28) | (value << 16) | (r[d] & 0xffff); return 0;
    case 20: case 28:
      if (n == PC || above < 0) return SLOW;
      r[d] = op & 0x80 ? (a << above) >>> (31 - last) : (a << above) >> (31 - last);
      return 0;
    case 22: {
      if (last < lowest) return SLOW;
      const mask = ((2 << last) - 1) & (-1 << lowest);
      r[d] = (r[d] & ~mask) | (n == PC ? 0 : (a << lowest) & mask);
      return 0;
    }
  }
  return SLOW;
}

function branchOrControl(op: i32, x: i32): i32 {
  const sign = (op << 21) >> 31, low = (x & 0x7ff) << 1;
  if (x & 0x1000) { // B, BL
    if (x & 0x4000) r[14] = r[PC] | 1;
    const flipped = ((~x & 0x2000) << 10) | ((~x & 0x800) << 11);
    r[PC] += (((op << 21) >> 9) ^ flipped) | low;
    return 1;
  }
  if (x & 0x4000) return SLOW;
  const condition = (op >> 6) & 15;
  if (condition < 14) {
    if (!holds(condition, status[Status.N], status[Status.Z], status[Status.C], status[Status.V])) {
      return 0;
    }
    r[PC] += (sign << 20) | ((x & 0x800) << 8) | ((x & 0x2000) << 5) | ((op & 63) << 12) | low;
    return 1;
  }
  if (op == 0xf3ef && (x & 0xf0ff) == 0x8010 && x < 0x8f00) { // MRS PRIMASK
    r[(x >> 8) & 15] = status[Status.PRIMASK];
  } else if (op == 0xf3bf && x == 0x8f2f) { // CLREX
    status[Status.EXCLUSIVE] = 0;
  } else if (op != 0xf3bf && !(op == 0xf3af && x == 0x8000)) { // barriers and NOP do nothing here
    return SLOW;
  }
  return 0;
}

/** `size` is 0, 1 or 2, for a byte, a halfword or a word. */
function read(at: i32, size: i32, signed: i32): i32 {
  if (size == 2) return load<i32>(at);
  if (size == 1) return signed ? i32(load<i16>(at)) : i32(load<u16>(at));
  return signed ? i32(load<i8>(at)) : bytes[at];
}

function write(at: i32, size: i32, value: i32): void {
  if (size == 2) store<i32>(at, value);
  else if (size == 1) store<u16>(at, value);
  else bytes[at] = value;
}

function transfer(op: i32, x: i32): i32 {
  const n = op & 15, t = x >> 12, size = (op >> 5) & 3, isLoad = op & 16, signed = op & 0x100;
  if (size == 3 || (signed && (size == 2 || !isLoad))) return SLOW;
  if (!isLoad && (n == PC || t == PC)) return SLOW;
  if (t == PC && size != 2) return 0; // a hint to preload
  let address = r[n], moved = 0, movesBase = false;
  if (n == PC) {
    address = (address & ~3) + (op & 0x80 ? x & 0xfff : -(x & 0xfff));
  } else if (op & 0x80) {
    address += x & 0xfff;
  } else if (x & 0x800 && x & 0x500) {
    moved = address + (x & 0x200 ? x & 255 : -(x & 255));
    movesBase = (x & 0x100) != 0;
    if (x & 0x400) address = moved;
  } else if (!(x & 0xfc0) && (x & 15) != PC) {
    address += r[x & 15] << ((x >> 4) & 3);
  } else {
    return SLOW;
  }
  if (isLoad ? address & NOT_MEMORY : i32(!inRam(address, 0))) return SLOW;
  const at = locate(address), value = isLoad ? read(at, size, signed) : r[t];
  if (t == PC && value < 0) return SLOW; // a return from an exception
  if (!isLoad) write(at, size, value);
  if (movesBase) r[n] = moved;
  if (isLoad) r[t] = t == PC ? value & ~1 : value;
  return (t == PC ? 2 : 1) + wait(at);
}

function transferMany(op: i32, x: i32): i32 {
  const n = op & 15, mode = (op >> 7) & 3, isLoad = op & 16, count = popcnt(x);
  if (n == PC || mode == 0 || mode == 3 || !x || x & (isLoad ? 0x2000 : 0xa000)) return SLOW;
  const address = mode == 1 ? r[n] : r[n] - 4 * count;
  if (isLoad ? address & (NOT_MEMORY | 3) : i32(!inRam(address, 3))) return SLOW;
  let at = locate(address), cycles = count + (x >> PC);
  if (x >> PC && words[(at >> 2) + count - 1] < 0) return SLOW; // a return from an exception
  for (let list = x; list; list &= list - 1, at += 4) {
    if (isLoad) r[ctz(list)] = words[at >> 2];
    else words[at >> 2] = r[ctz(list)];
    cycles += wait(at);
  }
  r[PC] &= ~1;
  if (op & 32 && !(isLoad && (x >> n) & 1)) r[n] = mode == 1 ? address + 4 * count : address;
  return cycles;
}

function transferPair(op: i32, x: i32): i32 {
  const n = op & 15, t = x >> 12, u = (x >> 8) & 15, isLoad = op & 16;
  if (t == PC || u == PC || (n == PC && (op & 0x30) != 16)) return SLOW;
  const base = n == PC ? r[PC] & ~3 : r[n];
  const moved = base + 4 * (op & 0x80 ? x & 255 : -(x & 255));
  const address = op & 0x100 ? moved : base;
  if (isLoad ? address & (NOT_MEMORY | 3) : i32(!inRam(address, 3))) return SLOW;
  const at = locate(address);
  if (isLoad) {
    r[t] = words[at >> 2]; r[u] = words[(at >> 2) + 1];
  } else {
    words[at >> 2] = r[t]; words[(at >> 2) + 1] = r[u];
  }
  if (op & 32) r[n] = moved;
  return 2 + wait(at) + wait(at + 4);
}

function branchByTable(op: i32, x: i32): i32 {
  const size = (x >> 4) & 1, address = r[op & 15] + (r[x & 15] << size);
  if ((x & 15) == PC || address & NOT_MEMORY) return SLOW;
  r[PC] += 2 * read(locate(address), size, 0);
  return 3 + wait(locate(address));
}

/** LDREX and STREX in all sizes, and the loads and stores that acquire and release. */
function transferInOrder(op: i32, x: i32): i32 {
  const n = op & 15, t = x >> 12, isPlainWord = !(op & 0x80);
  const size = isPlainWord ? 2 : (x >> 4) & 3, isExclusive = isPlainWord || (x & 0x40) != 0;
  const address = r[n] + (isPlainWord ? 4 * (x & 255) : 0);
  const d = isPlainWord ? (x >> 8) & 15 : x & 15;
  if (n == PC || t == PC || size == 3 || !inRam(address, (1 << size) - 1)) return SLOW;
  if (op & 16) {
    r[t] = read(ram(address), size, 0);
    if (isExclusive) status[Status.EXCLUSIVE] = 1;
  } else if (isExclusive) {
    if (d == PC) return SLOW;
    if (status[Status.EXCLUSIVE]) write(ram(address), size, r[t]);
    r[d] = 1 - status[Status.EXCLUSIVE];
    status[Status.EXCLUSIVE] = 0;
  } else {
    write(ram(address), size, r[t]);
  }
  return 1;
}

/** Shifts by a register, extensions, reversals and CLZ. */
function rearrange(op: i32, x: i32): i32 {
  const n = op & 15, d = (x >> 8) & 15, kind = (op >> 4) & 15, variant = (x >> 4) & 15;
  let b = r[x & 15];
  if (x >> 12 != 15 || d == PC || (x & 15) == PC) return SLOW;
  if (kind < 8 && variant == 0 && n != PC) {
    r[d] = shift(kind >> 1, r[n], b & 255);
    if (op & 16) setFlags(r[d]);
  } else if (!(kind & 10) && variant >> 2 == 2) {
    const spare = kind & 4 ? 24 : 16;
    b = rotr(b, 8 * (variant & 3)) << spare;
    r[d] = (n == PC ? 0 : r[n]) + (kind & 1 ? b >>> spare : b >> spare);
  } else if (kind == 9 && variant >> 2 == 2) { // REV, REV16, RBIT, REVSH
    if (variant == 10) {
      b = ((b >> 1) & 0x55555555) | ((b & 0x55555555) << 1);
      b = ((b >> 2) & 0x33333333) | ((b & 0x33333333) << 2);
      b = ((b >> 4) & 0x0f0f0f0f) | ((b & 0x0f0f0f0f) << 4);
    }
    b = ((b >> 8) & 0xff00ff) | ((b & 0xff00ff) << 8);
    r[d] = variant == 9 ? b : variant == 11 ? i32(i16(b)) : rotr(b, 16);
  } else if (kind == 11 && variant == 8) {
    r[d] = clz(b);
  } else {
    return SLOW;
  }
  return 0;
}

@inline function unsigned(value: i32): i64 {
  return i64(value) & 0xffffffff;
}

function multiplyOrDivide(op: i32, x: i32): i32 {
  const t = x >> 12, d = (x >> 8) & 15, a = r[op & 15], b = r[x & 15];
  if (d == PC || (op & 15) == PC || (x & 15) == PC) return SLOW;
  const kind = (op & 0xf0) | ((x >> 4) & 15);
  const addend = t == PC ? 0 : r[t];
  switch (kind) {
    case 0x00: r[d] = addend + a * b; return 0; // MUL, MLA
    case 0x01: r[d] = addend - a * b; return 0; // MLS
    case 0x9f: r[d] = b == 0 ? 0 : b == -1 ? -a : a / b; return DIVISION_CYCLES;
    case 0xbf: r[d] = b == 0 ? 0 : i32(u32(a) / u32(b)); return DIVISION_CYCLES;
    case 0x50: case 0x51: case 0x60: case 0x61: { // SMMUL, SMMLA, SMMLS, and those that round
      const product = i64(a) * i64(b), half = i64(kind & 1) << 31;
      r[d] = i32(((i64(addend) << 32) + (kind & 0x20 ? -product : product) + half) >> 32);
      return 0;
    }
    case 0x80: case 0xa0: case 0xc0: case 0xe0: case 0xe6: // SMULL to UMLAL, and UMAAL
    case 0xc8: case 0xc9: case 0xca: case 0xcb: { // SMLALxy
      if (t == PC) return SLOW;
      let sum = kind & 0x20 ? unsigned(a) * unsigned(b) : i64(a) * i64(b);
      if (kind & 8) sum = i64(((kind & 2 ? a : a << 16) >> 16) * ((kind & 1 ? b : b << 16) >> 16));
      if (kind & 0x40) sum += unsigned(addend) + (unsigned(r[d]) << (kind == 0xe6 ? 0 : 32));
      r[t] = i32(sum); r[d] = i32(sum >> 32);
      return 0;
    }
  }
  return SLOW;
}

export function runWide(op: i32, x: i32): i32 {
  switch (op >> 9) {
    case 0x74:
      if (!(op & 0x40)) return transferMany(op, x);
      if (op & 0x120) return transferPair(op, x);
      if (op >> 4 == 0xe8d && x >> 5 == 0x780) return branchByTable(op, x);
      return transferInOrder(op, x);
    case 0x75: return withRegister(op, x);
    case 0x78: case 0x7a: return x & 0x8000 ? branchOrControl(op, x) : withConstant(op, x);
    case 0x79: case 0x7b: return x & 0x8000 ? branchOrControl(op, x) : withPlainConstant(op, x);
    case 0x7c: return transfer(op, x);
    case 0x7d: return op & 0x100 ? multiplyOrDivide(op, x) : rearrange(op, x);
  }
  return SLOW;
}
