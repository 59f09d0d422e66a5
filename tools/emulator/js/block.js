// Makes one WebAssembly function of the blocks of a page. A block is a run of instructions that is
// entered only at its start. The function takes a block's number and the cycles left, runs until it
// leaves the page, and returns the cycles left then.
//
// Whatever is out of the ordinary goes to the interpreter, before the instruction has had any
// effect: an access to a peripheral, the end of the cycles, or code in RAM that has changed.
import { CHIP } from './chips.js';
import { buffer, FLASH_SIZE, locate, memory, REGION_BITS } from './memory.js';
import { advanceIt, compares, describe, holds, isWide, IT, N, PC, SP, V } from './thumb.js';
import { describeWide } from './thumb2.js';
import {
  add, and, begin, BLOCK, branch, branchBy, call, compile, constant, END, get, give, isZero, le,
  load, LOOP, ne, or, set, shr, store, sub, when,
} from './wasm.js';

const [NUMBER, LEFT, SPARE, FIRST_FREE] = [0, 1, 2, 3]; // locals
const [FLASH, RAM] = [1, 2]; // the top four bits of an address
const RAM_OFFSET = 0x20000000 - locate(0x20000000);
const NOT_MEMORY = 0xcc000000;
const view = new DataView(buffer);
const halfAt = (address) => view.getUint16(locate(address), true);
const isFlag = (register) => register >= N && register <= V;

class Block {
  code = [];
  locals = FIRST_FREE;
  /** The values of registers and flags, where they are at hand. */
  known = new Map();
  /** Most flags are set again before anything could look, so they are stored late. */
  unstored = new Set();
  /** Cycles so far, apart from waits for the flash. They are taken from LEFT on the way out. */
  spent = 0;
  /** Code for the cycles spent before the last instruction. With more left, all of them start. */
  needed = [];
  fetchedUntil = 0;
  hasEnded = false;
  /** The M33's IT state before and after this instruction. A block is entered only without one. */
  it = 0;
  nextIt = 0;
  keepsFlags = false;

  /** `starts` has the addresses of all the page's blocks, and `end` is just after this one. */
  constructor(core, starts, number, end) {
    Object.assign(this, { core, starts, number, end, pc: starts[number] });
    this.interpretIf(le(get(LEFT), this.needed));
    while (this.pc < end && !this.hasEnded) {
      const op = halfAt(this.pc);
      this.needed.splice(0, Infinity, constant(this.spent));
      this.fetch(this.pc);
      if (CHIP.hasM33 && isWide(op)) this.fetch(this.pc + 2);
      this.nextIt = advanceIt(this.it);
      if (this.it) this.describeIf(op);
      else this.describe(op);
      this.spend(1);
      this.pc += isWide(op) ? 4 : 2;
      this.it = this.nextIt;
    }
    if (this.hasEnded) return;
    if (this.it) this.interpret();
    else this.emit(this.goTo(this.pc, 0, 0));
  }

  describe(op) {
    (CHIP.hasM33 && isWide(op) ? describeWide : describe)(this, op, halfAt(this.pc + 2));
  }

  /** An instruction of an IT block. What it takes beyond one cycle is paid only if it runs. */
  describeIf(op) {
    const { spent } = this;
    const condition = holds(this, this.it >> 4);
    this.storeFlags();
    const before = new Map(this.known);
    this.emit(begin(condition));
    this.keepsFlags = !isWide(op) && !compares(op);
    this.describe(op);
    this.storeFlags();
    if (this.spent > spent && !this.hasEnded) {
      this.emit(set(LEFT, sub(get(LEFT), this.spent - spent)));
      this.spent = spent;
      const next = this.pc + (isWide(op) ? 4 : 2);
      const stop = this.leave(next | this.core.INTERPRET, 1, this.nextIt);
      this.emit(when(le(get(LEFT), this.needed), stop));
    }
    this.emit(END);
    this.known = new Map([...before].filter(([name, value]) => this.known.get(name) === value));
    Object.assign(this, { spent, hasEnded: false, keepsFlags: false });
  }

  emit(code) {
    this.code.push(code);
  }

  spend(cycles) {
    this.spent += cycles;
  }

  /** Work a value out now, for use later. */
  keep(value) {
    if (typeof value === 'number' || value.isKept) return value;
    this.emit(set(this.locals, value));
    return Object.assign(get(this.locals++), { isKept: true });
  }

  place(register) {
    return this.core.REGISTERS + 4 * register;
  }

  get(register) {
    const { known } = this;
    if (!known.has(register)) known.set(register, this.keep(load(4, this.place(register))));
    return known.get(register);
  }

  set(register, value) {
    if (this.keepsFlags && isFlag(register)) return;
    this.known.set(register, this.keep(value));
    if (isFlag(register)) this.unstored.add(register);
    else this.emit(this.stored(register));
  }

  stored(register) {
    return store(4, this.place(register), this.known.get(register));
  }

  storeFlags() {
    for (const flag of this.unstored) this.emit(this.stored(flag));
    this.unstored.clear();
  }

  leave(pc, cycles, it = this.it) {
    this.storeFlags();
    const state = [store(4, this.place(PC), pc), it ? store(4, this.place(IT), it) : []];
    return [state, give(sub(get(LEFT), this.spent + cycles))];
  }

  /** Code that goes on at `target` after `cycles` more, from within `depth` conditions. */
  goTo(target, cycles, depth) {
    const { starts, number } = this;
    const to = starts.indexOf(target);
    if (to < 0 || this.nextIt) return this.leave(target, cycles, this.nextIt);
    this.storeFlags();
    const pay = set(LEFT, sub(get(LEFT), this.spent + cycles));
    if (to >= number) return [pay, branch(depth + to - number)];
    return [pay, set(NUMBER, to), branch(depth + starts.length - number)];
  }

  /** End the instruction, which takes `extra` cycles more than most, with a jump. */
  jump(target, extra) {
    this.emit(this.goTo(target, 1 + extra, this.it ? 1 : 0));
    this.hasEnded = true;
  }

  jumpIf(condition, target) {
    this.emit(when(condition, this.goTo(target, 2, this.it ? 2 : 1)));
  }

  interpret() {
    this.emit(this.leave(this.pc | this.core.INTERPRET, 0));
    this.hasEnded = true;
  }

  interpretIf(condition, reason = this.core.INTERPRET) {
    this.emit(when(condition, this.leave(this.pc | reason, 0)));
  }

  /** Wait for the flash, if it is there that `at` is and the cache needs a look. */
  wait(at) {
    const spare = set(SPARE, call(at, sub(get(LEFT), this.needed)));
    const tooLate = when(isZero(get(SPARE)), this.leave(this.pc | this.core.INTERPRET, 0));
    const isStale = load(1, shr(at, 3), this.core.STALE);
    this.emit(when(isStale, spare, tooLate, set(LEFT, add(get(SPARE), this.needed))));
  }

  fetch(address) {
    if (address < this.fetchedUntil) return;
    const at = locate(address);
    if (address >> 28 === FLASH) {
      this.wait(at);
      this.fetchedUntil = (address | 7) + 1;
    } else if (address >> 28 === RAM) {
      const size = this.end - address < 4 ? 2 : 4;
      const code = size === 2 ? halfAt(address) : view.getInt32(at, true);
      this.interpretIf(ne(load(size, at), code), this.core.CHANGED);
      this.fetchedUntil = address + size;
    }
  }

  // These give the place in the memory of an address, which must be a multiple of `size`.

  readable(address, size) {
    const kept = this.keep(address);
    this.interpretIf(and(kept, NOT_MEMORY | (size - 1)));
    const region = and(shr(kept, 28 - REGION_BITS), 3 * FLASH_SIZE);
    const at = this.keep(or(region, and(kept, FLASH_SIZE - 1)));
    this.wait(at);
    if (this.pc >> 28 === FLASH) this.fetchedUntil = 0; // it may have displaced this code's line
    return at;
  }

  /** A literal is too near to displace the line of its code. */
  literal(address) {
    if (address >> 28 === FLASH) this.wait(locate(address));
    return locate(address);
  }

  inRam(address, size) {
    const kept = this.keep(address);
    this.interpretIf(ne(and(kept, ~0xfffff | (size - 1)), 0x20000000));
    return this.keep(sub(kept, RAM_OFFSET));
  }

  onStack(offset) {
    if (CHIP.hasM33) return this.keep(add(this.inRam(this.get(SP), 4), offset));
    return this.keep(and(add(this.get(SP), offset - RAM_OFFSET), ~3));
  }
}

/** `spans` has each block's first address and the one after its last, in order. */
export function compileBlocks(core, spans) {
  const starts = spans.map(([start]) => start);
  const blocks = spans.map(([, end], number) => new Block(core, starts, number, end));
  // Each block's code follows the END of a BLOCK, so a jump forwards is a plain branch. It is in a
  // LOOP, for jumps to its own start. Other jumps back go round the outer LOOP.
  const code = [
    [LOOP, blocks.map(() => BLOCK), branchBy(get(NUMBER), [...blocks.keys()])],
    blocks.map((block) => [END, LOOP, block.code, END]),
    END,
  ];
  return compile(code, Math.max(...blocks.map(({ locals }) => locals)), memory, core.afterWait);
}
