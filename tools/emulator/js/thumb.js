// What each of the M0+'s instructions, IT and CBZ do, told to a Block (block.js) that makes
// WebAssembly of it. It must agree with core.ts, to which it leaves whatever is rare.
import { CHIP } from './chips.js';
import {
  add, and, atLeast, below, choose, eq, isZero, load, lt, mul, ne, not, or, ror, sar, shl, shr,
  store, sub, xor,
} from './wasm.js';

// After the registers comes state.ts's Status, in the form that it has there.
export const [SP, LR, PC, N, Z, C, V, PRIMASK, IPSR] = [13, 14, 15, 16, 17, 18, 19, 20, 21];
export const [IT, EXCLUSIVE] = [22, 23];

const low = (op, shift) => (op >> shift) & 7;
const listed = (op) => [0, 1, 2, 3, 4, 5, 6, 7].filter((r) => (op >> r) & 1);

/** Set N and Z by `value`, and the register `to` unless it is null. */
export function result(cpu, to, value) {
  const kept = cpu.keep(value);
  cpu.set(N, kept);
  cpu.set(Z, kept);
  if (to !== null) cpu.set(to, kept);
  return kept;
}

export function sum(cpu, to, a, b) {
  const n = result(cpu, to, add(a, b));
  cpu.set(C, below(n, a));
  cpu.set(V, and(xor(a, n), xor(b, n)));
}

export function difference(cpu, to, a, b) {
  const n = result(cpu, to, sub(a, b));
  cpu.set(C, atLeast(a, b));
  cpu.set(V, and(xor(a, b), xor(a, n)));
}

export function sumWithCarry(cpu, to, a, b) {
  const n = result(cpu, to, add(add(a, b), cpu.get(C)));
  cpu.set(C, shr(or(and(a, b), and(or(a, b), not(n))), 31));
  cpu.set(V, and(xor(a, n), xor(b, n)));
}

function shiftByConstant(cpu, op) {
  const [a, by] = [cpu.get(low(op, 3)), (op >> 6) & 31];
  if (op >> 11 === 0) {
    if (by) cpu.set(C, and(shr(a, 32 - by), 1));
    result(cpu, op & 7, shl(a, by));
  } else {
    cpu.set(C, and(shr(a, (by - 1) & 31), 1));
    result(cpu, op & 7, op >> 11 === 2 ? sar(a, by || 31) : by ? shr(a, by) : 0);
  }
}

export function shiftByRegister(cpu, to, a, amount, shift) {
  const by = cpu.keep(and(amount, 255));
  const shifted = (count) => choose(lt(count, 32), shift(a, count), shift === sar ? sar(a, 31) : 0);
  const allButOne = shifted(sub(by, 1));
  cpu.set(C, choose(by, shift === shl ? shr(allButOne, 31) : and(allButOne, 1), cpu.get(C)));
  result(cpu, to, shifted(by));
}

export function rotate(cpu, to, a, b) {
  const n = result(cpu, to, ror(a, b));
  cpu.set(C, choose(and(b, 255), shr(n, 31), cpu.get(C)));
}

function addOrSubtract(cpu, op) {
  const b = op & 0x400 ? low(op, 6) : cpu.get(low(op, 6));
  (op & 0x200 ? difference : sum)(cpu, op & 7, cpu.get(low(op, 3)), b);
}

function calculate(cpu, op) {
  const d = op & 7;
  const [a, b] = [cpu.get(d), cpu.get(low(op, 3))];
  // prettier-ignore
  switch ((op >> 6) & 15) {
    case 0: return result(cpu, d, and(a, b));
    case 1: return result(cpu, d, xor(a, b));
    case 2: return shiftByRegister(cpu, d, a, b, shl);
    case 3: return shiftByRegister(cpu, d, a, b, shr);
    case 4: return shiftByRegister(cpu, d, a, b, sar);
    case 5: return sumWithCarry(cpu, d, a, b);
    case 6: return sumWithCarry(cpu, d, a, not(b));
    case 7: return rotate(cpu, d, a, b);
    case 8: return result(cpu, null, and(a, b));
    case 9: return difference(cpu, d, 0, b);
    case 10: return difference(cpu, null, a, b);
    case 11: return sum(cpu, null, a, b);
    case 12: return result(cpu, d, or(a, b));
    case 13: return result(cpu, d, mul(a, b));
    case 14: return result(cpu, d, and(a, not(b)));
    default: return result(cpu, d, not(b));
  }
}

/** ADD, CMP and MOV with any registers, BX and BLX. */
function useHighRegisters(cpu, op) {
  const read = (r) => (r === PC ? cpu.pc + 4 : cpu.get(r));
  const to = (op & 7) | ((op >> 4) & 8);
  const b = read((op >> 3) & 15);
  const kind = (op >> 8) & 3;
  if (kind === 1) return to === PC ? cpu.interpret() : difference(cpu, null, read(to), b);
  if (kind === 3) {
    cpu.interpretIf(lt(b, 0)); // a return from an exception
    if (op & 0x80) cpu.set(LR, cpu.pc + 3);
    return cpu.jump(and(b, ~1), 1);
  }
  const value = kind === 0 ? add(read(to), b) : b;
  return to === PC ? cpu.jump(and(value, ~1), 1) : cpu.set(to, value);
}

function transfer(cpu, r, size, isLoad, address) {
  const alignment = CHIP.hasM33 ? 1 : Math.abs(size);
  if (isLoad) cpu.set(r, load(size, cpu.readable(address, alignment)));
  else cpu.emit(store(size, cpu.inRam(address, alignment), cpu.get(r)));
  cpu.spend(1);
}

function transferIndexed(cpu, op) {
  const size = [4, 2, 1, -1, 4, 2, 1, -2][low(op, 9)];
  transfer(cpu, op & 7, size, low(op, 9) > 2, add(cpu.get(low(op, 3)), cpu.get(low(op, 6))));
}

function transferAtOffset(cpu, op, size) {
  transfer(cpu, op & 7, size, op & 0x800, add(cpu.get(low(op, 3)), ((op >> 6) & 31) * size));
}

function loadLiteral(cpu, op) {
  cpu.set(low(op, 8), load(4, cpu.literal(((cpu.pc + 4) & ~3) + (op & 255) * 4)));
  cpu.spend(1);
}

/** Load or store `registers`, from the place `at` in the memory upwards. */
export function transferWords(cpu, registers, isLoad, at) {
  registers.forEach((r, i) => {
    if (isLoad) cpu.set(r, load(4, at, 4 * i));
    else cpu.emit(store(4, at, cpu.get(r), 4 * i));
  });
  cpu.spend(registers.length);
}

function transferOnStack(cpu, op) {
  transferWords(cpu, [low(op, 8)], op & 0x800, cpu.onStack((op & 255) * 4));
}

function transferMany(cpu, op) {
  const [base, registers, isLoad] = [low(op, 8), listed(op), op & 0x800];
  const address = cpu.get(base);
  transferWords(cpu, registers, isLoad, cpu.inRam(address, 4));
  if (!isLoad || !registers.includes(base)) cpu.set(base, add(address, 4 * registers.length));
}

function push(cpu, op) {
  const registers = op & 0x100 ? [...listed(op), LR] : listed(op);
  transferWords(cpu, registers, false, cpu.onStack(-4 * registers.length));
  cpu.set(SP, sub(cpu.get(SP), 4 * registers.length));
}

function pop(cpu, op) {
  const [registers, returns, at] = [listed(op), (op >> 8) & 1, cpu.onStack(0)];
  if (returns) cpu.interpretIf(cpu.get(IPSR)); // it may be from an exception
  transferWords(cpu, registers, true, at);
  cpu.set(SP, add(cpu.get(SP), 4 * (registers.length + returns)));
  if (returns) cpu.jump(and(load(4, at, 4 * registers.length), ~1), 2);
}

function extend(cpu, op) {
  const spare = op & 0x40 ? 24 : 16;
  cpu.set(op & 7, (op & 0x80 ? shr : sar)(shl(cpu.get(low(op, 3)), spare), spare));
}

function reverse(cpu, op) {
  const a = cpu.get(low(op, 3));
  const pairs = or(and(shr(a, 8), 0xff00ff), shl(and(a, 0xff00ff), 8));
  cpu.set(op & 7, op & 0x40 ? pairs : ror(pairs, 16));
}

function branchOnZero(cpu, op) {
  const value = cpu.get(op & 7);
  cpu.jumpIf(op & 0x800 ? value : isZero(value), cpu.pc + 4 + ((op >> 3) & 64) + ((op >> 2) & 62));
}

function miscellaneous(cpu, op) {
  if (CHIP.hasM33 && (op & 0x500) === 0x100) branchOnZero(cpu, op);
  else if (CHIP.hasM33 && op >> 8 === 0xbf && op & 15 && !cpu.it) cpu.nextIt = op & 255;
  else if (op >> 8 === 0xb0) cpu.set(SP, (op & 0x80 ? sub : add)(cpu.get(SP), (op & 127) * 4));
  else if (op >> 8 === 0xb2) extend(cpu, op);
  else if (op >> 9 === 0x5a) push(cpu, op);
  else if (op >> 9 === 0x5e) pop(cpu, op);
  else if (op >> 7 === 0x174) reverse(cpu, op);
  else if (op === 0xb672) cpu.set(PRIMASK, 1);
  else if (op !== 0xbf00) cpu.interpret();
}

const isGreaterOrEqual = (cpu) => isZero(lt(xor(cpu.get(N), cpu.get(V)), 0));
/** The even conditions. Each odd one is the opposite of the one before. */
const CONDITIONS = [
  (cpu) => eq(cpu.get(Z), 0),
  (cpu) => cpu.get(C),
  (cpu) => lt(cpu.get(N), 0),
  (cpu) => lt(cpu.get(V), 0),
  (cpu) => and(ne(cpu.get(Z), 0), cpu.get(C)),
  isGreaterOrEqual,
  (cpu) => and(ne(cpu.get(Z), 0), isGreaterOrEqual(cpu)),
  () => 1,
];

export function holds(cpu, condition) {
  const even = CONDITIONS[condition >> 1](cpu);
  return condition & 1 ? isZero(even) : even;
}

function branchIf(cpu, op) {
  if (op >= 0xde00) cpu.interpret();
  else cpu.jumpIf(holds(cpu, (op >> 8) & 15), cpu.pc + 4 + ((op << 24) >> 23));
}

function wide(cpu, op, second) {
  const isCall = second >> 11 === 31;
  const readsPrimask = op === 0xf3ef && (second & 0xf0ff) === 0x8010 && second < 0x8f00;
  const isMemoryBarrier = op === 0xf3bf && second === 0x8f5f;
  if (!isCall && !readsPrimask && !isMemoryBarrier) return cpu.interpret();
  cpu.fetch(cpu.pc + 2);
  cpu.spend(2);
  if (readsPrimask) cpu.set((second >> 8) & 15, cpu.get(PRIMASK));
  if (!isCall) return;
  cpu.set(LR, cpu.pc + 5);
  cpu.jump(cpu.pc + 4 + ((op << 21) >> 9) + ((second & 0x7ff) << 1), 0);
}

export const isWide = (op) => (CHIP.hasM33 ? op >= 0xe800 : op >> 11 === 30);
export const advanceIt = (it) => (it & 7 ? (it & 0xe0) | ((it << 1) & 31) : 0);
/** In an IT block, these are the only 16-bit instructions that set the flags. */
export const compares = (op) =>
  op >> 11 === 5 || op >> 8 === 0x45 || (op >> 8 === 0x42 && op >> 6 !== 0x109);

/** Tell `cpu` what the instruction does. `second` is the halfword after it. */
export function describe(cpu, op, second) {
  const [r, byte] = [low(op, 8), op & 255];
  // prettier-ignore
  switch (op >> 11) {
    case 0: case 1: case 2: return shiftByConstant(cpu, op);
    case 3: return addOrSubtract(cpu, op);
    case 4: return result(cpu, r, byte);
    case 5: return difference(cpu, null, cpu.get(r), byte);
    case 6: return sum(cpu, r, cpu.get(r), byte);
    case 7: return difference(cpu, r, cpu.get(r), byte);
    case 8: return op & 0x400 ? useHighRegisters(cpu, op) : calculate(cpu, op);
    case 9: return loadLiteral(cpu, op);
    case 10: case 11: return transferIndexed(cpu, op);
    case 12: case 13: return transferAtOffset(cpu, op, 4);
    case 14: case 15: return transferAtOffset(cpu, op, 1);
    case 16: case 17: return transferAtOffset(cpu, op, 2);
    case 18: case 19: return transferOnStack(cpu, op);
    case 20: return cpu.set(r, ((cpu.pc + 4) & ~3) + byte * 4);
    case 21: return cpu.set(r, add(cpu.get(SP), byte * 4));
    case 22: case 23: return miscellaneous(cpu, op);
    case 24: case 25: return transferMany(cpu, op);
    case 26: case 27: return branchIf(cpu, op);
    case 28: return cpu.jump(cpu.pc + 4 + ((op << 21) >> 20), 1);
    case 30: return wide(cpu, op, second);
    default: return cpu.interpret();
  }
}
