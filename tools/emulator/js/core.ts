// The Cortex-M0+'s fast path and the flash cache, in AssemblyScript; cpu.js is their face. It runs
// the instructions that touch only registers, memory and the divider, and stops before any other.
// It interprets them, unless translations.js has made WebAssembly of their page.

declare function readSio(offset: i32): i32;
declare function writeSio(offset: i32, value: i32): void;
/** The page has begun to run, or WARM more of its instructions have been interpreted. */
declare function pageIsWarm(page: i32): void;
/** The translation of this page has found other code there than it was made from. */
declare function pageHasChanged(page: i32): void;

/** An array at a fixed place in the memory, with no check of its bounds. */
@unmanaged
class View<T> {
  @inline @operator('[]') get(index: i32): i32 {
    return load<T>(changetype<usize>(this) + (index << alignof<T>()));
  }

  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<T>(changetype<usize>(this) + (index << alignof<T>()), value);
  }
}

// The first 8 MB are the chip's, as memory.js lays them out.
const bytes = changetype<View<u8>>(0);
const halves = changetype<View<u16>>(0);
const words = changetype<View<i32>>(0);
const FLASH_START = 0x200000;
const FLASH_END = 0x400000;
export const STALE = 0x800000;
const LINES = 0x900000;
export const REGISTERS = 0x902000;
const STATUS = 0x902040;
const HEAT = 0x910000;
export const MARKS = 0xa00000;

const r = changetype<View<i32>>(REGISTERS);
const status = changetype<View<i32>>(STATUS);
// N and V are the signs of their words, Z is whether its word is 0, and C is 0 or 1.
enum Status { N, Z, C, V, PRIMASK, IPSR }

// The cache has 16 KB in two ways of 8-byte lines (RP2040 datasheet 2.6.3), and replaces the way
// that was used less recently. It holds no data here, and only says how long an access waits.
const SETS = 1024;
const latest = changetype<View<i32>>(LINES);
const older = changetype<View<i32>>(LINES + 4 * SETS);
/** By line: 1 for flash that is not the latest used of its set. So most accesses cost one look. */
const stale = changetype<View<u8>>(STALE);
let missCycles = 0;

export function setMissCycles(cycles: i32): void {
  missCycles = cycles;
}

export function flushCache(): void {
  memory.fill(STALE + (FLASH_START >> 3), 1, (FLASH_END - FLASH_START) >> 3);
  memory.fill(LINES, 0, 8 * SETS);
}

/** The cycles that an access to `at` in the memory waits for the flash. */
@inline function wait(at: i32): i32 {
  const line = at >> 3;
  if (!stale[line]) return 0;
  const set = line & (SETS - 1);
  const hit = older[set] == line;
  const displaced = latest[set];
  older[set] = displaced;
  latest[set] = line;
  if (displaced) stale[displaced] = 1;
  stale[line] = 0;
  return hit ? 0 : missCycles;
}

/** For translated code: the cycles `left` less the wait for `at`, or 0 if they may not last. */
export function afterWait(at: i32, left: i32): i32 {
  return left > missCycles ? left - wait(at) : 0;
}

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
const ALIAS: i32 = 0xcfe00000;

const NOT_BYTE: i32 = 0xcc000000; // address bits that rule out an aligned access to memory
const NOT_HALF = NOT_BYTE | 1;
const NOT_WORD = NOT_BYTE | 3;

@inline function locate(address: i32): i32 {
  return ((address >>> 7) & 0x600000) | (address & 0x1fffff);
}

@inline function inRam(address: i32, alignment: i32): bool {
  return (address & (~0xfffff | alignment)) == 0x20000000;
}

@inline function ram(address: i32): i32 {
  return address - 0x1fc00000;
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
    if (block && !(pc & (ALIAS | INTERPRET))) {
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
  let used = 0;
  while (used < budget) {
    const at = locate(pc);
    const mark = marks[at >> 1];
    if (used && mark >> MARK_BITS) break;
    marks[at >> 1] = mark | RAN;
    if (!heat[at >> PAGE_BITS]) pageIsWarm(at >> PAGE_BITS);
    heat[at >> PAGE_BITS] = (heat[at >> PAGE_BITS] + 1) & (WARM - 1);
    used += wait(at);
    const op = halves[at >> 1];
    const next = pc + (op >> 11 == 30 ? 4 : 2);
    const d = op & 7;
    let a = 0;
    let b = 0;
    let slow = false;
    switch (op >> 11) {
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
          case 0: if (!inRam(a, 3)) slow = true; else words[ram(a) >> 2] = r[d]; break;
          case 1: if (!inRam(a, 1)) slow = true; else halves[ram(a) >> 1] = r[d]; break;
          case 2: if (!inRam(a, 0)) slow = true; else bytes[ram(a)] = r[d]; break;
          case 3: if (a & NOT_BYTE) slow = true; else r[d] = i8(bytes[locate(a)]); break;
          case 4: if (a & NOT_WORD) slow = true; else r[d] = words[locate(a) >> 2]; break;
          case 5: if (a & NOT_HALF) slow = true; else r[d] = halves[locate(a) >> 1]; break;
          case 6: if (a & NOT_BYTE) slow = true; else r[d] = bytes[locate(a)]; break;
          default: if (a & NOT_HALF) slow = true; else r[d] = i16(halves[locate(a) >> 1]);
        }
        if (!slow) used += 1 + wait(locate(a));
        break;
      case 12: // STR
        a = r[(op >> 3) & 7] + ((op >> 4) & 124);
        if (inRam(a, 3)) { words[ram(a) >> 2] = r[d]; used++; }
        else if (isPrivate(a)) writeSio(a & 0x1fc, r[d]);
        else slow = true;
        break;
      case 13: // LDR
        a = r[(op >> 3) & 7] + ((op >> 4) & 124);
        if (!(a & NOT_WORD)) { a = locate(a); r[d] = words[a >> 2]; used += 1 + wait(a); }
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
        if (!inRam(a, 1)) { slow = true; break; }
        halves[ram(a) >> 1] = r[d]; used++;
        break;
      case 17: // LDRH
        a = r[(op >> 3) & 7] + ((op >> 5) & 62);
        if (a & NOT_HALF) { slow = true; break; }
        a = locate(a); r[d] = halves[a >> 1]; used += 1 + wait(a);
        break;
      case 18: words[(ram(r[13]) >> 2) + (op & 255)] = r[(op >> 8) & 7]; used++; break; // STR
      case 19: r[(op >> 8) & 7] = words[(ram(r[13]) >> 2) + (op & 255)]; used++; break; // LDR
      case 20: r[(op >> 8) & 7] = ((pc + 4) & ~3) + (op & 255) * 4; break; // ADR
      case 21: r[(op >> 8) & 7] = r[13] + (op & 255) * 4; break; // ADD from SP
      case 22:
        if ((op & 0x700) == 0) { // ADD, SUB on the stack pointer
          r[13] += op & 0x80 ? -((op & 127) << 2) : (op & 127) << 2;
        } else if ((op & 0x700) == 0x200) { // SXTH, SXTB, UXTH, UXTB
          a = r[(op >> 3) & 7]; b = op & 0x40 ? 24 : 16;
          r[d] = op & 0x80 ? (a << b) >>> b : (a << b) >> b;
        } else if ((op & 0x600) == 0x400) { // PUSH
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
        if ((op & 0x600) == 0x400) { // POP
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
        if (a & NOT_WORD) { slow = true; break; }
        for (let list = op & 255; list; list &= list - 1, a += 4, used++) {
          r[31 - clz(list & -list)] = words[locate(a) >> 2]; used += wait(locate(a));
        }
        if (!((op >> b) & 1)) r[b] = a;
        break;
      case 26: case 27: // conditional branches; an odd condition is the opposite of the even one
        switch ((op >> 9) & 7) {
          case 0: a = z == 0 ? 1 : 0; break;
          case 1: a = c; break;
          case 2: a = n >>> 31; break;
          case 3: a = v >>> 31; break;
          case 4: a = z == 0 ? 0 : c; break;
          case 5: a = ~(n ^ v) >>> 31; break;
          case 6: a = z == 0 ? 0 : ~(n ^ v) >>> 31; break;
          default: slow = true;
        }
        if (!slow && a != ((op >> 8) & 1)) { pc += ((op << 24) >> 23) + 2; used++; }
        break;
      case 28: // B
        pc += ((op << 21) >> 20) + 2; used++;
        break;
      case 30:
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
      marks[locate(next) >> 1] |= ENTERED;
      isSlowNext = true;
      break;
    }
    pc += 2;
    used++;
    if (pc != next) marks[locate(pc) >> 1] |= ENTERED;
  }
  r[15] = pc;
  status[Status.N] = n;
  status[Status.Z] = z;
  status[Status.C] = c;
  status[Status.V] = v;
  return used;
}
