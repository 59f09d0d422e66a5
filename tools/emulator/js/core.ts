// The CPU's fast path, in AssemblyScript; cpu.js is its face. It runs the instructions that touch
// only registers, memory and the divider, and stops before any other. It interprets them, unless
// translations.js has made WebAssembly of their page. It is compiled once for each chip.
import {
  bytes, halves, HEAT, holds, inRam, locate, MARKS, NOT_MEMORY, r, ram, REGION, Status, status,
  View, wait, words,
} from './state';
import { runWide, SLOW } from './thumb2';

export { afterWait, flushCache, MARKS, REGISTERS, setMissCycles, STALE } from './state';

declare function readSio(offset: i32): i32;
declare function writeSio(offset: i32, value: i32): void;
/** The page has begun to run, or WARM more of its instructions have been interpreted. */
declare function pageIsWarm(page: i32): void;
/** The translation of this page has found other code there than it was made from. */
declare function pageHasChanged(page: i32): void;

export const PAGE_BITS = 10;
export const WARM = 2048;
/** By page: the instructions interpreted, of which the first and then each WARMth is reported. */
const heat = changetype<View<i32>>(HEAT);
/** By halfword: these two bits, and above them the number from 1 of a translated block there. */
const marks = changetype<View<u16>>(MARKS);
export const RAN = 1;
export const ENTERED = 2;
export const MARK_BITS = 2;
/** Translated code adds one of these to the PC, to have the interpreter go on from there. */
export const INTERPRET = 1;
export const CHANGED: i32 = 0x80000001;
/** Address bits that only an alias has. Translated code would take its PC for the plain one. */
const ALIAS: i32 = 0xd0000000 - REGION;

// Address bits that make an access unaligned, which the M33 allows of one load or store.
const ODD_HALF = M33 ? 0 : 1;
const ODD_WORD = M33 ? 0 : 3;
const NOT_BYTE = NOT_MEMORY;
const NOT_HALF = NOT_MEMORY | ODD_HALF;
const NOT_WORD = NOT_MEMORY | ODD_WORD;

/** The RP2350's boot ROM keeps its stack in a peripheral. */
@inline function isStackAway(): bool {
  return M33 ? !inRam(r[13], 3) : false;
}

/** In an IT block, these are the only 16-bit instructions that set the flags. */
@inline function compares(op: i32): bool {
  return op >> 11 == 5 || op >> 8 == 0x45 || (op >> 8 == 0x42 && op >> 6 != 0x109);
}

@inline function advanceIt(it: i32): i32 {
  return it & 7 ? (it & 0xe0) | ((it << 1) & 31) : 0;
}

/** The divider, interpolators and spin locks, which nothing outside the core can see. */
@inline function isPrivate(address: i32): bool {
  return u32(address) - 0xd0000060 < 0x120;
}

let isSlowNext = false;

/** Run for `budget` cycles and return those used: fewer means a slow instruction is next. */
export function run(budget: i32): i32 {
  let left = budget;
  let hasJumped = false;
  isSlowNext = false;
  r[15] &= ~1;
  while (left > 0) {
    const pc = r[15];
    const at = locate(pc);
    const block = marks[at >> 1] >> MARK_BITS;
    if (block && !(pc & (ALIAS | INTERPRET)) && !(M33 && status[Status.IT])) {
      // -O3 would take the table for empty, and this call for unreachable.
      left = call_indirect<i32>(at >> PAGE_BITS, block - 1, left);
      hasJumped = true;
      continue;
    }
    if (hasJumped && !(pc & INTERPRET)) marks[at >> 1] |= ENTERED;
    if ((pc & CHANGED) == CHANGED) {
      r[15] = pc & ~CHANGED;
      pageHasChanged(at >> PAGE_BITS);
    }
    left -= interpret(left);
    if (isSlowNext) break;
    hasJumped = false;
  }
  r[15] &= ~INTERPRET;
  return budget - left;
}

/** Run at least one instruction, and on to a translated or slow one or the end of the `budget`. */
function interpret(budget: i32): i32 {
  let pc = r[15] & ~1;
  let n = status[Status.N];
  let z = status[Status.Z];
  let c = status[Status.C];
  let v = status[Status.V];
  let it = M33 ? status[Status.IT] : 0;
  let used = 0;
  while (used < budget) {
    const at = locate(pc);
    const mark = marks[at >> 1];
    if (used && mark >> MARK_BITS && !(M33 && it)) break;
    marks[at >> 1] = mark | RAN;
    if (!heat[at >> PAGE_BITS]) pageIsWarm(at >> PAGE_BITS);
    heat[at >> PAGE_BITS] = (heat[at >> PAGE_BITS] + 1) & (WARM - 1);
    used += wait(at);
    const op = halves[at >> 1];
    const isWide = M33 ? op >= 0xe800 : op >> 11 == 30;
    const next = pc + (isWide ? 4 : 2);
    const d = op & 7;
    let a = 0;
    let b = 0;
    let slow = false;
    let nextIt = M33 ? advanceIt(it) : 0;
    if (M33 && (it || isWide)) {
      status[Status.N] = n; status[Status.Z] = z; status[Status.C] = c; status[Status.V] = v;
      if (isWide) used += wait(at + 2);
    }
    if (M33 && it && !holds(it >> 4, n, z, c, v)) {
      pc = next - 2;
    } else if (M33 && isWide) {
      r[15] = next;
      a = runWide(op, halves[(at >> 1) + 1]);
      slow = a == SLOW;
      if (!slow) { pc = r[15] - 2; used += a; }
    } else switch (op >> 11) {
      case 0: // LSLS imm
        a = r[(op >> 3) & 7]; b = (op >> 6) & 31;
        if (b) c = (a >>> (32 - b)) & 1;
        r[d] = n = z = a << b;
        break;
      case 1: // LSRS imm
        a = r[(op >> 3) & 7]; b = ((op >> 6) - 1) & 31;
        c = (a >> b) & 1;
        r[d] = n = z = (a >>> b) >>> 1;
        break;
      case 2: // ASRS imm
        a = r[(op >> 3) & 7]; b = ((op >> 6) - 1) & 31;
        c = (a >> b) & 1;
        r[d] = n = z = (a >> b) >> 1;
        break;
      case 3: // ADDS, SUBS with a register or a 3-bit constant
        a = r[(op >> 3) & 7]; b = op & 0x400 ? (op >> 6) & 7 : r[(op >> 6) & 7];
        if (op & 0x200) {
          n = a - b; c = i32(u32(a) >= u32(b)); v = (a ^ b) & (a ^ n);
        } else {
          n = a + b; c = i32(u32(n) < u32(a)); v = (a ^ n) & (b ^ n);
        }
        r[d] = z = n;
        break;
      case 4: // MOVS imm
        r[(op >> 8) & 7] = n = z = op & 255;
        break;
      case 5: // CMP imm
        a = r[(op >> 8) & 7]; b = op & 255;
        n = z = a - b; c = i32(u32(a) >= u32(b)); v = a & ~n;
        break;
      case 6: // ADDS imm
        a = r[(op >> 8) & 7];
        r[(op >> 8) & 7] = n = z = a + (op & 255); c = (a & ~n) >>> 31; v = ~a & n;
        break;
      case 7: // SUBS imm
        a = r[(op >> 8) & 7]; b = op & 255;
        r[(op >> 8) & 7] = n = z = a - b; c = i32(u32(a) >= u32(b)); v = a & ~n;
        break;
      case 8:
        if (op & 0x400) { // ADD, CMP, MOV with high registers; BX, BLX
          const to = d | ((op >> 4) & 8);
          const from = (op >> 3) & 15;
          b = from == 15 ? pc + 4 : r[from];
          if ((op & 0x300) == 0x100) {
            a = r[to];
            n = z = a - b; c = i32(u32(a) >= u32(b)); v = (a ^ b) & (a ^ n);
          } else if ((op & 0x300) == 0x300) {
            if (b < 0) { slow = true; break; } // return from an exception
            if (op & 0x80) r[14] = pc + 3;
            pc = (b & ~1) - 2; used++;
          } else {
            if (!(op & 0x200)) b += to == 15 ? pc + 4 : r[to];
            if (to == 15) { pc = (b & ~1) - 2; used++; } else r[to] = b;
          }
          break;
        }
        a = r[d]; b = r[(op >> 3) & 7];
        switch ((op >> 6) & 15) {
          case 0: r[d] = n = a & b; break; // ANDS
          case 1: r[d] = n = a ^ b; break; // EORS
          case 2: // LSLS
            b &= 255;
            if (b) c = b > 32 ? 0 : (a >>> (32 - b)) & 1;
            r[d] = n = b > 31 ? 0 : a << b;
            break;
          case 3: // LSRS
            b &= 255;
            if (b) c = b > 32 ? 0 : (a >> (b - 1)) & 1;
            r[d] = n = b > 31 ? 0 : a >>> b;
            break;
          case 4: // ASRS
            b &= 255;
            if (b) c = (a >> (b > 32 ? 31 : b - 1)) & 1;
            r[d] = n = a >> (b > 31 ? 31 : b);
            break;
          case 6: b = ~b; // SBCS falls through
          case 5: // ADCS
            r[d] = n = a + b + c;
            c = ((a & b) | ((a | b) & ~n)) >>> 31; v = (a ^ n) & (b ^ n);
            break;
          case 7: // RORS
            r[d] = n = (a >>> b) | (a << (32 - (b & 31)));
            if (b & 255) c = n >>> 31;
            break;
          case 8: n = a & b; break; // TST
          case 9: r[d] = n = 0 - b; c = b == 0 ? 1 : 0; v = b & n; break; // NEGS
          case 10: // CMP
            n = a - b; c = i32(u32(a) >= u32(b)); v = (a ^ b) & (a ^ n);
            break;
          case 11: // CMN
            n = a + b; c = i32(u32(n) < u32(a)); v = (a ^ n) & (b ^ n);
            break;
          case 12: r[d] = n = a | b; break; // ORRS
          case 13: r[d] = n = a * b; break; // MULS
          case 14: r[d] = n = a & ~b; break; // BICS
          default: r[d] = n = ~b; // MVNS
        }
        z = n;
        break;
      case 9: // LDR literal
        a = ((at + 4) >> 2) + (op & 255);
        r[(op >> 8) & 7] = words[a]; used += 1 + wait(a << 2);
        break;
      case 10: case 11: // loads and stores with a register offset
        a = r[(op >> 3) & 7] + r[(op >> 6) & 7];
        switch ((op >> 9) & 7) {
          case 0: if (!inRam(a, ODD_WORD)) slow = true; else store<i32>(ram(a), r[d]); break;
          case 1: if (!inRam(a, ODD_HALF)) slow = true; else store<u16>(ram(a), r[d]); break;
          case 2: if (!inRam(a, 0)) slow = true; else bytes[ram(a)] = r[d]; break;
          case 3: if (a & NOT_BYTE) slow = true; else r[d] = i8(bytes[locate(a)]); break;
          case 4: if (a & NOT_WORD) slow = true; else r[d] = load<i32>(locate(a)); break;
          case 5: if (a & NOT_HALF) slow = true; else r[d] = load<u16>(locate(a)); break;
          case 6: if (a & NOT_BYTE) slow = true; else r[d] = bytes[locate(a)]; break;
          default: if (a & NOT_HALF) slow = true; else r[d] = load<i16>(locate(a));
        }
        if (!slow) used += 1 + wait(locate(a));
        break;
      case 12: // STR
        a = r[(op >> 3) & 7] + ((op >> 4) & 124);
        if (inRam(a, ODD_WORD)) { store<i32>(ram(a), r[d]); used++; }
        else if (isPrivate(a)) writeSio(a & 0x1fc, r[d]);
        else slow = true;
        break;
      case 13: // LDR
        a = r[(op >> 3) & 7] + ((op >> 4) & 124);
        if (!(a & NOT_WORD)) { a = locate(a); r[d] = load<i32>(a); used += 1 + wait(a); }
        else if (isPrivate(a)) r[d] = readSio(a & 0x1fc);
        else slow = true;
        break;
      case 14: // STRB
        a = r[(op >> 3) & 7] + ((op >> 6) & 31);
        if (!inRam(a, 0)) { slow = true; break; }
        bytes[ram(a)] = r[d]; used++;
        break;
      case 15: // LDRB
        a = r[(op >> 3) & 7] + ((op >> 6) & 31);
        if (a & NOT_BYTE) { slow = true; break; }
        a = locate(a); r[d] = bytes[a]; used += 1 + wait(a);
        break;
      case 16: // STRH
        a = r[(op >> 3) & 7] + ((op >> 5) & 62);
        if (!inRam(a, ODD_HALF)) { slow = true; break; }
        store<u16>(ram(a), r[d]); used++;
        break;
      case 17: // LDRH
        a = r[(op >> 3) & 7] + ((op >> 5) & 62);
        if (a & NOT_HALF) { slow = true; break; }
        a = locate(a); r[d] = load<u16>(a); used += 1 + wait(a);
        break;
      case 18: case 19: // STR, LDR on the stack
        if (isStackAway()) { slow = true; break; }
        a = (ram(r[13]) >> 2) + (op & 255); used++;
        if (op & 0x800) r[(op >> 8) & 7] = words[a]; else words[a] = r[(op >> 8) & 7];
        break;
      case 20: r[(op >> 8) & 7] = ((pc + 4) & ~3) + (op & 255) * 4; break; // ADR
      case 21: r[(op >> 8) & 7] = r[13] + (op & 255) * 4; break; // ADD from SP
      case 22:
        if (M33 && (op & 0x500) == 0x100) { // CBZ
          if (!r[d]) { pc += ((op >> 3) & 64) + ((op >> 2) & 62) + 2; used++; }
        } else if ((op & 0x700) == 0) { // ADD, SUB on the stack pointer
          r[13] += op & 0x80 ? -((op & 127) << 2) : (op & 127) << 2;
        } else if ((op & 0x700) == 0x200) { // SXTH, SXTB, UXTH, UXTB
          a = r[(op >> 3) & 7]; b = op & 0x40 ? 24 : 16;
          r[d] = op & 0x80 ? (a << b) >>> b : (a << b) >> b;
        } else if ((op & 0x600) == 0x400 && !isStackAway()) { // PUSH
          a = ram(r[13]) >> 2; b = a;
          if (op & 0x100) words[--a] = r[14];
          for (let list = op & 255; list; ) {
            const i = 31 - clz(list);
            words[--a] = r[i]; list ^= 1 << i;
          }
          r[13] -= (b - a) << 2; used += b - a;
        } else if (op == 0xb672) status[Status.PRIMASK] = 1;
        else slow = true;
        break;
      case 23:
        if (M33 && (op & 0x500) == 0x100) { // CBNZ
          if (r[d]) { pc += ((op >> 3) & 64) + ((op >> 2) & 62) + 2; used++; }
        } else if (M33 && op >> 8 == 0xbf && op & 15) { // IT
          nextIt = op & 255;
        } else if ((op & 0x600) == 0x400 && !isStackAway()) { // POP
          a = ram(r[13]) >> 2; b = a;
          // In a handler, this may return from the exception.
          if (op & 0x100 && status[Status.IPSR]) { slow = true; break; }
          for (let list = op & 255; list; list &= list - 1) {
            r[31 - clz(list & -list)] = words[a++];
          }
          used += a - b;
          if (op & 0x100) { pc = (words[a++] & ~1) - 2; used += 2; }
          r[13] += (a - b) << 2;
        } else if ((op & 0x780) == 0x200) { // REV, REV16
          a = r[(op >> 3) & 7]; a = ((a >> 8) & 0xff00ff) | ((a & 0xff00ff) << 8);
          r[d] = op & 0x40 ? a : (a << 16) | (a >>> 16);
        } else if (op != 0xbf00) slow = true;
        break;
      case 24: // STMIA
        a = r[(op >> 8) & 7];
        if (!inRam(a, 3)) { slow = true; break; }
        for (let list = op & 255; list; list &= list - 1, a += 4, used++) {
          words[ram(a) >> 2] = r[31 - clz(list & -list)];
        }
        r[(op >> 8) & 7] = a;
        break;
      case 25: // LDMIA
        b = (op >> 8) & 7; a = r[b];
        if (a & (NOT_MEMORY | 3)) { slow = true; break; }
        for (let list = op & 255; list; list &= list - 1, a += 4, used++) {
          r[31 - clz(list & -list)] = words[locate(a) >> 2]; used += wait(locate(a));
        }
        if (!((op >> b) & 1)) r[b] = a;
        break;
      case 26: case 27: // conditional branches
        if (op >= 0xde00) slow = true;
        else if (holds((op >> 8) & 15, n, z, c, v)) { pc += ((op << 24) >> 23) + 2; used++; }
        break;
      case 28: // B
        pc += ((op << 21) >> 20) + 2; used++;
        break;
      case 30: // the M0+'s few 32-bit instructions
        b = halves[(at >> 1) + 1]; used += wait(at + 2);
        if ((b & 0xf800) == 0xf800) { // BL within 4 MB
          r[14] = pc + 5;
          pc += ((op << 21) >> 9) + ((b & 0x7ff) << 1);
        } else if (op == 0xf3ef && (b & 0xf0ff) == 0x8010) { // MRS PRIMASK
          r[(b >> 8) & 15] = status[Status.PRIMASK];
        } else if (op != 0xf3bf) { slow = true; break; } // barriers do nothing here
        pc += 2; used += 2;
        break;
      default:
        slow = true;
    }
    if (slow) {
      if (!nextIt) marks[locate(next) >> 1] |= ENTERED;
      isSlowNext = true;
      break;
    }
    if (M33 && (isWide || (it && !compares(op)))) {
      n = status[Status.N]; z = status[Status.Z]; c = status[Status.C]; v = status[Status.V];
    }
    it = nextIt;
    pc += 2;
    used++;
    if (pc != next) marks[locate(pc) >> 1] |= ENTERED;
  }
  r[15] = pc;
  status[Status.N] = n;
  status[Status.Z] = z;
  status[Status.C] = c;
  status[Status.V] = v;
  if (M33) status[Status.IT] = it;
  return used;
}
