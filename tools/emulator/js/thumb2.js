// What the M33's commoner 32-bit instructions do, told to a Block (block.js). `op` and `x` are an
// instruction's halves. It must agree with thumb2.ts, to which it leaves the rest.
import {
  C, difference, EXCLUSIVE, holds, LR, PC, PRIMASK, result, rotate, shiftByRegister, sum,
  sumWithCarry, transferWords,
} from './thumb.js';
import {
  add, and, below, divide, divideUnsigned, eq, isZero, leadingZeros, load, lt, mul, mulHigh,
  not, or, ror, sar, shl, shr, store, sub, when, xor,
} from './wasm.js';

const DIVISION_CYCLES = 6;
const fiveBits = (x) => ((x >> 10) & 28) | ((x >> 6) & 3);
const twelveBits = (op, x) => ((op & 0x400) << 1) | ((x >> 4) & 0x700) | (x & 255);
const signedBy = (isUp, amount) => (isUp ? amount : -amount);
/** A register as the base of an address. */
const base = (cpu, n) => (n === PC ? (cpu.pc + 4) & ~3 : cpu.get(n));

const LOGIC = [and, (a, b) => and(a, not(b)), or, (a, b) => or(a, not(b)), xor];
/** By kind: what gives the result alone, and what sets the flags as well. */
const ARITHMETIC = {
  8: [add, sum],
  10: [(a, b, cpu) => add(add(a, b), cpu.get(C)), sumWithCarry],
  11: [
    (a, b, cpu) => add(add(a, not(b)), cpu.get(C)),
    (cpu, d, a, b) => sumWithCarry(cpu, d, a, not(b)),
  ],
  13: [sub, difference],
  14: [(a, b) => sub(b, a), (cpu, d, a, b) => difference(cpu, d, b, a)],
};
const TESTS = [0, 4, 8, 13];

/** `carry` came out of the shift or the constant that is `b`, or is null. */
function calculate(cpu, op, x, b, carry) {
  const [kind, n, d, setsFlags] = [(op >> 5) & 15, op & 15, (x >> 8) & 15, op & 16];
  const [plain, flagged] = ARITHMETIC[kind] ?? [LOGIC[kind]];
  if (!plain || (n === PC && kind >> 1 !== 1)) return cpu.interpret();
  if (d === PC && !(setsFlags && TESTS.includes(kind))) return cpu.interpret();
  const [a, to] = [n === PC ? 0 : cpu.get(n), d === PC ? null : d];
  if (!setsFlags) return cpu.set(d, plain(a, b, cpu));
  if (flagged) return flagged(cpu, to, a, cpu.keep(b));
  result(cpu, to, plain(a, b));
  if (carry !== null) cpu.set(C, carry);
}

function withRegister(cpu, op, x) {
  const [kind, by] = [(x >> 4) & 3, fiveBits(x)];
  if ((x & 15) === PC || (kind && !by)) return cpu.interpret();
  const value = cpu.get(x & 15);
  if (!by) return calculate(cpu, op, x, value, null);
  const carry = and(shr(value, kind ? by - 1 : 32 - by), 1);
  calculate(cpu, op, x, [shl, shr, sar, ror][kind](value, by), carry);
}

function withConstant(cpu, op, x) {
  const code = twelveBits(op, x);
  const copies = [1, 0x10001, 0x1000100, 0x1010101][code >> 8];
  if (copies) return calculate(cpu, op, x, (code & 255) * copies, null);
  const value = (128 | (code & 127)) << (32 - (code >> 7));
  calculate(cpu, op, x, value, value >>> 31);
}

function withPlainConstant(cpu, op, x) {
  const [kind, n, d, value] = [(op >> 4) & 31, op & 15, (x >> 8) & 15, twelveBits(op, x)];
  const [lowest, last] = [fiveBits(x), x & 31];
  if (d === PC) return cpu.interpret();
  if (kind === 0 || kind === 10) return cpu.set(d, add(base(cpu, n), signedBy(!kind, value)));
  if (kind === 4) return cpu.set(d, (n << 12) | value);
  if (kind === 12) return cpu.set(d, or(and(cpu.get(d), 0xffff), (n << 28) | (value << 16)));
  if ((kind === 20 || kind === 28) && n !== PC && lowest + last < 32) {
    return cpu.set(d, (op & 0x80 ? shr : sar)(shl(cpu.get(n), 31 - lowest - last), 31 - last));
  }
  if (kind !== 22 || last < lowest) return cpu.interpret();
  const mask = ((2 << last) - 1) & (-1 << lowest);
  cpu.set(d, or(and(cpu.get(d), ~mask), n === PC ? 0 : and(shl(cpu.get(n), lowest), mask)));
}

function branchOrControl(cpu, op, x) {
  const [next, low, condition] = [cpu.pc + 4, (x & 0x7ff) << 1, (op >> 6) & 15];
  if (x & 0x1000) {
    if (x & 0x4000) cpu.set(LR, next | 1);
    const flipped = ((~x & 0x2000) << 10) | ((~x & 0x800) << 11);
    cpu.jump(next + ((((op << 21) >> 9) ^ flipped) | low), 1);
  } else if (!(x & 0x4000) && condition < 14) {
    const high = (((op << 21) >> 31) << 20) | ((x & 0x800) << 8) | ((x & 0x2000) << 5);
    cpu.jumpIf(holds(cpu, condition), next + (high | ((op & 63) << 12) | low));
  } else if (op === 0xf3ef && (x & 0xf0ff) === 0x8010 && x < 0x8f00) {
    cpu.set((x >> 8) & 15, cpu.get(PRIMASK));
  } else if (!(op === 0xf3bf && x === 0x8f5f) && !(op === 0xf3af && x === 0x8000)) {
    cpu.interpret();
  }
}

/** The address of a load or store, and its base register's next value or null. Or nothing. */
function addressing(cpu, op, x) {
  const start = base(cpu, op & 15);
  if ((op & 15) === PC || op & 0x80) return [add(start, signedBy(op & 0x80, x & 0xfff)), null];
  if (x & 0x800 && x & 0x500) {
    const moved = cpu.keep(add(start, signedBy(x & 0x200, x & 255)));
    return [x & 0x400 ? moved : start, x & 0x100 ? moved : null];
  }
  if (x & 0xfc0 || (x & 15) === PC) return [];
  return [add(start, shl(cpu.get(x & 15), (x >> 4) & 3)), null];
}

function transfer(cpu, op, x) {
  const [n, t, size] = [op & 15, x >> 12, 1 << ((op >> 5) & 3)];
  const [isLoad, isSigned] = [op & 16, op & 0x100];
  const isRare = isLoad ? (size === 4 ? isSigned : t === PC) : isSigned || n === PC || t === PC;
  const [address, moved] = size === 8 || isRare ? [] : addressing(cpu, op, x);
  if (address === undefined) return cpu.interpret();
  let value;
  if (isLoad) value = cpu.keep(load(signedBy(!isSigned, size), cpu.readable(address, 1)));
  else cpu.emit(store(size, cpu.inRam(address, 1), cpu.get(t)));
  if (t === PC) cpu.interpretIf(lt(value, 0)); // a return from an exception
  if (moved !== null) cpu.set(n, moved);
  cpu.spend(1);
  if (t === PC) cpu.jump(and(value, ~1), 1);
  else if (isLoad) cpu.set(t, value);
}

function transferMany(cpu, op, x) {
  const [n, mode, isLoad, returns] = [op & 15, (op >> 7) & 3, op & 16, x >> PC];
  if (n === PC || mode % 3 === 0 || !x || x & (isLoad ? 0x2000 : 0xa000)) return cpu.interpret();
  const registers = [...Array(PC).keys()].filter((r) => (x >> r) & 1);
  const start = cpu.get(n);
  const moved = add(start, signedBy(mode === 1, 4 * (registers.length + returns)));
  const at = cpu.inRam(mode === 1 ? start : moved, 4);
  const target = returns ? cpu.keep(load(4, at, 4 * registers.length)) : null;
  if (returns) cpu.interpretIf(lt(target, 0)); // it is from an exception
  transferWords(cpu, registers, isLoad, at);
  if (op & 32 && !(isLoad && registers.includes(n))) cpu.set(n, moved);
  if (returns) cpu.jump(and(target, ~1), 2);
}

function transferPair(cpu, op, x) {
  const [n, registers] = [op & 15, [x >> 12, (x >> 8) & 15]];
  if (n === PC || registers.includes(PC)) return cpu.interpret();
  const start = cpu.get(n);
  const moved = add(start, signedBy(op & 0x80, 4 * (x & 255)));
  transferWords(cpu, registers, op & 16, cpu.inRam(op & 0x100 ? moved : start, 4));
  if (op & 32) cpu.set(n, moved);
}

function branchByTable(cpu, op, x) {
  const [n, isHalf, next] = [op & 15, (x >> 4) & 1, cpu.pc + 4];
  if ((x & 15) === PC) return cpu.interpret();
  const at = cpu.readable(add(n === PC ? next : cpu.get(n), shl(cpu.get(x & 15), isHalf)), 1);
  cpu.jump(add(next, shl(load(1 + isHalf, at), 1)), 3);
}

/** The forms that the SDK's spin locks use. */
function transferInOrder(cpu, op, x) {
  const [n, t, d, size, isExclusive] = [op & 15, x >> 12, x & 15, 1 << ((x >> 4) & 3), x & 0x40];
  const mayFail = isExclusive && !(op & 16);
  if (!(op & 0x80) || n === PC || t === PC || size === 8 || (mayFail && d === PC)) {
    return cpu.interpret();
  }
  const at = cpu.inRam(cpu.get(n), size);
  if (op & 16) cpu.set(t, load(size, at));
  else cpu.emit(when(mayFail ? cpu.get(EXCLUSIVE) : 1, store(size, at, cpu.get(t))));
  if (mayFail) cpu.set(d, isZero(cpu.get(EXCLUSIVE)));
  if (isExclusive) cpu.set(EXCLUSIVE, mayFail ? 0 : 1);
  cpu.spend(1);
}

function rearrange(cpu, op, x) {
  const [n, d, kind, variant] = [op & 15, (x >> 8) & 15, (op >> 4) & 15, (x >> 4) & 15];
  if (x >> 12 !== 15 || d === PC || (x & 15) === PC) return cpu.interpret();
  const b = cpu.get(x & 15);
  if (kind < 8 && variant === 0 && n !== PC) {
    cpu.keepsFlags = !(op & 16);
    if (kind >> 1 === 3) rotate(cpu, d, cpu.get(n), b);
    else shiftByRegister(cpu, d, cpu.get(n), b, [shl, shr, sar][kind >> 1]);
    cpu.keepsFlags = false;
  } else if (!(kind & 10) && variant >> 2 === 2) {
    const spare = kind & 4 ? 24 : 16;
    const extended = (kind & 1 ? shr : sar)(shl(ror(b, 8 * (variant & 3)), spare), spare);
    cpu.set(d, n === PC ? extended : add(cpu.get(n), extended));
  } else if (kind === 11 && variant === 8) {
    cpu.set(d, leadingZeros(b));
  } else {
    cpu.interpret();
  }
}

function multiplyOrDivide(cpu, op, x) {
  const [t, d, kind] = [x >> 12, (x >> 8) & 15, (op & 0xf0) | ((x >> 4) & 15)];
  if (d === PC || (op & 15) === PC || (x & 15) === PC) return cpu.interpret();
  const [a, b] = [cpu.get(op & 15), cpu.get(x & 15)];
  if (kind <= 1) {
    cpu.set(d, (kind ? sub : add)(t === PC ? 0 : cpu.get(t), mul(a, b)));
  } else if (kind === 0x9f || kind === 0xbf) {
    // WebAssembly traps on a division by 0, and on one by -1 that overflows.
    cpu.interpretIf(kind === 0x9f ? or(isZero(b), eq(b, -1)) : isZero(b));
    cpu.set(d, (kind === 0x9f ? divide : divideUnsigned)(a, b));
    cpu.spend(DIVISION_CYCLES);
  } else if ((kind & 0x9f) === 0x80 && t !== PC) {
    const [low, high] = kind & 0x40 ? [cpu.get(t), cpu.get(d)] : [0, 0];
    cpu.set(t, add(low, mul(a, b)));
    cpu.set(d, add(add(high, mulHigh(a, b, !(kind & 0x20))), below(cpu.get(t), low)));
  } else {
    cpu.interpret();
  }
}

export function describeWide(cpu, op, x) {
  // prettier-ignore
  switch (op >> 9) {
    case 0x74:
      if (!(op & 0x40)) return transferMany(cpu, op, x);
      if (op & 0x120) return transferPair(cpu, op, x);
      if (op >> 4 === 0xe8d && x >> 5 === 0x780) return branchByTable(cpu, op, x);
      return transferInOrder(cpu, op, x);
    case 0x75: return withRegister(cpu, op, x);
    case 0x78: case 0x7a: return (x & 0x8000 ? branchOrControl : withConstant)(cpu, op, x);
    case 0x79: case 0x7b: return (x & 0x8000 ? branchOrControl : withPlainConstant)(cpu, op, x);
    case 0x7c: return transfer(cpu, op, x);
    case 0x7d: return (op & 0x100 ? multiplyOrDivide : rearrange)(cpu, op, x);
    default: return cpu.interpret();
  }
}
