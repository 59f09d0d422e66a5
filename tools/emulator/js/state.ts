// The memory, registers and flash cache that core.ts and thumb2.ts work on.
// The compiler is told M33: 1 for the RP2350's Cortex-M33, and 0 for the RP2040's Cortex-M0+.

/** An array at a fixed place in the memory, with no check of its bounds. */
@unmanaged
export class View<T> {
  @inline @operator('[]') get(index: i32): i32 {
    return load<T>(changetype<usize>(this) + (index << alignof<T>()));
  }

  @inline @operator('[]=') set(index: i32, value: i32): void {
    store<T>(changetype<usize>(this) + (index << alignof<T>()), value);
  }
}

// The first four regions are the chip's, as memory.js lays them out.
const REGION_BITS = M33 ? 22 : 21;
export const REGION = 1 << REGION_BITS;
export const bytes = changetype<View<u8>>(0);
export const halves = changetype<View<u16>>(0);
export const words = changetype<View<i32>>(0);
const FLASH_START = REGION;
export const STALE = 4 * REGION;
const LINES = STALE + REGION / 2;
export const REGISTERS = LINES + 0x2000;
const STATUS = REGISTERS + 0x40;
export const HEAT = LINES + 0x10000;
export const MARKS = 5 * REGION;

export const r = changetype<View<i32>>(REGISTERS);
export const status = changetype<View<i32>>(STATUS);
// N and V are the signs of their words, Z is whether its word is 0, and C is 0 or 1.
// Only the M33 has IT, and EXCLUSIVE: whether an exclusive store would succeed.
export enum Status { N, Z, C, V, PRIMASK, IPSR, IT, EXCLUSIVE }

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
  memory.fill(STALE + (FLASH_START >> 3), 1, REGION >> 3);
  memory.fill(LINES, 0, 8 * SETS);
}

/** The cycles that an access to `at` in the memory waits for the flash. */
@inline export function wait(at: i32): i32 {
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

/** Address bits that rule out an access to memory. */
export const NOT_MEMORY: i32 = 0xcc000000;

@inline export function locate(address: i32): i32 {
  return ((address >>> (28 - REGION_BITS)) & (3 * REGION)) | (address & (REGION - 1));
}

@inline export function inRam(address: i32, alignment: i32): bool {
  return (address & (~0xfffff | alignment)) == 0x20000000;
}

@inline export function ram(address: i32): i32 {
  return address - (0x20000000 - 2 * REGION);
}

/** Whether a condition holds, as 0 or 1. An odd one is the opposite of the even one before it. */
@inline export function holds(condition: i32, n: i32, z: i32, c: i32, v: i32): i32 {
  let even = 1;
  switch (condition >> 1) {
    case 0: even = z == 0 ? 1 : 0; break;
    case 1: even = c; break;
    case 2: even = n >>> 31; break;
    case 3: even = v >>> 31; break;
    case 4: even = z == 0 ? 0 : c; break;
    case 5: even = ~(n ^ v) >>> 31; break;
    case 6: even = z == 0 ? 0 : ~(n ^ v) >>> 31; break;
  }
  return even ^ (condition & 1);
}
