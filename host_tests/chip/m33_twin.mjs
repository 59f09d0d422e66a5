// Runs random Thumb-2 code on the CPU's fast path and on rp2350js's core, and lists differences.
import CpuTwin from './cpu_twin.mjs';

const RAM = 0x20000000;
const [SLOTS, HALVES_IN_SLOT] = [42, 12]; // of code, in the first KB
const [SP, PC] = [13, 15];

/** Masks and values of the 32-bit instructions that rp2350js gets wrong or lacks. */
const THEIR_FAULTS = [
  [0xfb5f8000, 0xf20f0000], // ADR.W does not align the PC
  [0xffd000f0, 0xfbc00000], // SMLAL and UMLAL lose low bits
  [0xfff000f0, 0xfbe00060], // UMAAL
  [0xfff000c0, 0xfbc00080], // SMLALxy
  [0xfff000e0, 0xfb600000], // SMMLS
  [0xfe50f000, 0xf810f000], // a hint to preload loads the PC
  [0xff600000, 0xe8400000], // exclusive loads and stores lack offsets, sizes and failure
  [0xff809000, 0xf3809000], // a branch of nearly 4 MB is taken for MRS or MSR
  [0xffff0000, 0xf3bf0000], // barriers with reserved options
  [0xffffffff, 0xf3af8000], // NOP.W
];
/** The same of ADCS and SBCS, whose flags are wrong when the carry overflows an operand. */
const addsCarry = (op) => (op & 0xffc0) === 0x4140 || (op & 0xffc0) === 0x4180 ||
  (op & 0xfbd0) === 0xf150 || (op & 0xffd0) === 0xeb50;

export default class M33Twin extends CpuTwin {
  pick(choices) {
    return choices[this.random() % choices.length];
  }

  /** Random bits seldom make the encodings that have many fixed ones, so those are helped. */
  instruction() {
    const [a, b] = [this.random(), this.random() & 0xffff];
    const narrow = a % 0xe800 >> 8 === 0xbf ? 0xbf00 : a % 0xe800; // no IT within a block
    return this.pick([
      [narrow],
      [narrow],
      [0xb100 | (a & 0xaff)],
      [0xe800 | (a & 0x1ff), b & this.pick([0xffff, 0x5fff, 0xff0f])],
      [0xe8c0 | (a & 0x1f), this.pick([0xf000 | (b & 31), b | 0xf00])],
      [0xea00 | (a & 0x1ff), b & this.pick([0x7fff, 0x0f3f])],
      [0xf000 | (a & 0x7ff), b],
      [0xf000 | (a & 0x7ff), b & 0x7fff],
      [0xf800 | (a & 0x1ff), b & this.pick([0xffff, 0xf03f])],
      [0xfa00 | (a & 0xff), 0xf000 | (b & this.pick([0xfbf, 0xf0f]))],
      [0xfb00 | (a & 0xff), this.pick([b & 0xff1f, b & 0xff0f, b | 0xf0f0, (b & 0xff0f) | 0x60])],
      [0xfbc0 | (a & 15), (b & 0xff3f) | 0x80],
    ]);
  }

  /** Two instructions, or an IT block and the instruction after it. */
  sequence() {
    const count = this.random() % 5;
    const many = (length) => Array.from({ length }, () => this.instruction());
    if (!count) return many(2);
    const mask = ((this.random() << 1) | 1) << (4 - count);
    return [[0xbf00 | (this.random() % 14 << 4) | (mask & 15)], ...many(count + 1)];
  }

  /** Whether the architecture leaves the result open, or rp2350js is known to be wrong. */
  isExempt([op, x]) {
    if (addsCarry(op)) return true;
    if (x === undefined) return this.exempt(op) || (op & 0xff78) === 0x4478; // ADD of the PC
    if (THEIR_FAULTS.some(([mask, value]) => (((op << 16) | x) & mask) === (value | 0))) {
      return (op & 0xfff0) !== 0xe8d0 || x >> 5 !== 0x780; // TBB and TBH are among them, and right
    }
    const [n, t] = [op & 15, x >> 12];
    if (op >> 9 === 0x74 && !(op & 0x40)) return (x >> n) & 1 && op & 32; // the base is listed
    if (op >> 4 === 0xfb0) return t === PC && x & 16; // MLS
    return op >> 9 === 0x7c && n === t;
  }

  async compare(pages) {
    const [cpu, { locate, sram }, { rp2350js }] = await Promise.all(
      ['cpu', 'memory', 'packages'].map(this.load),
    );
    const { registers, runFast, translations } = cpu;
    const theirs = new (rp2350js('rp2350').RP2350)({ coreArch: 'arm' });
    const [core] = theirs.core;
    const { regs } = core;
    let strayed = false;
    for (const name of [8, 16, 32].flatMap((bits) => [`readUint${bits}`, `writeUint${bits}`])) {
      const access = theirs[name].bind(theirs);
      const lowest = RAM + (name[0] === 'w' ? 0x400 : 0);
      theirs[name] = (address, value) => {
        strayed ||= address < lowest || address >= RAM + 0xff0;
        return strayed ? 0 : access(address, value);
      };
    }
    cpu.setMissCycles(0);
    const halves = new Uint16Array(sram.buffer, sram.byteOffset, 2048);
    const [ourBytes, theirBytes] = [sram.subarray(0, 4096), theirs.sram.subarray(0, 4096)];
    const { PAGE_BITS, RAN } = translations.core;
    const page = locate(RAM) >> PAGE_BITS;
    const marks = translations.marksOf(page);
    const state = ({ N, Z, C, V }, it, words) => `${[...words, N, Z, C, V, it]}`;
    const [differing, mistranslated] = [new Set(), new Set()];
    const counts = { compared: 0, translated: 0 };
    const hex = (code) => code.flat().map((half) => half.toString(16)).join(' ');

    const begin = (image, { start, flags }) => {
      ourBytes.set(image);
      registers.set(start);
      cpu.endExclusive();
      return { ...flags, PM: false, IPSR: 0, IT: 0 };
    };

    /** Steps both cores, and gives what ours has come to after each instruction. */
    const interpret = (image, trial) => {
      const ours = begin(image, trial);
      const stops = [];
      let cycles = 0;
      for (const instruction of trial.code) {
        const next = registers[PC] + 2 * instruction.length;
        theirBytes.set(ourBytes);
        regs.r.set(registers);
        Object.assign(regs, { N: ours.N, Z: ours.Z, C: ours.C, V: ours.V, itState: ours.IT });
        regs.primask = Number(ours.PM);
        if (registers[SP] & 3) break;
        const used = runFast(ours, { readUint32: () => 0, writeUint32() {} }, 1);
        if (!used) break;
        strayed = false;
        try {
          core.executeInstruction();
        } catch {
          regs.pc = 0;
        }
        regs.pc &= ~1;
        const now = state(ours, ours.IT, registers);
        const isExempt = this.isExempt(instruction);
        if (strayed) break;
        if (!isExempt) counts.compared++;
        const hasJumped = registers[PC] !== next;
        if (hasJumped && ours.IT) break; // only the last of a block may
        const agree = now === state(regs, regs.itState, regs.r);
        if (!isExempt && (!agree || Buffer.compare(ourBytes, theirBytes))) {
          differing.add(hex([instruction]));
        }
        stops.push({ cycles: (cycles += used), now, bytes: Buffer.from(ourBytes) });
        if (hasJumped) break;
      }
      return stops;
    };

    for (let i = 0; i < pages; i++) {
      translations.remove(page);
      for (let at = 0; at < halves.length; at++) halves[at] = this.random() & 0x7fff;
      const slots = Array.from({ length: SLOTS }, (_, slot) => {
        const [code, place] = [this.sequence(), slot * HALVES_IN_SLOT + (slot & 1)];
        halves.set(code.flat(), place);
        return { code, place };
      });
      const image = Buffer.from(ourBytes);
      const trials = [...slots, ...slots, ...slots].map(({ code, place }) => {
        const start = [...Array.from({ length: 15 }, () => this.value()), RAM + 2 * place];
        start[SP] = RAM + 0x800;
        const [N, Z, C, V] = [0, 1, 2, 3].map(() => this.random() % 2 === 0);
        const trial = { code, place, start, flags: { N, Z, C, V } };
        return { ...trial, stops: interpret(image, trial) };
      });

      // Translate each sequence up to a random instruction, so that its block can end anywhere.
      ourBytes.set(image);
      marks.fill(0);
      for (const { code, place } of slots) {
        const count = this.pick([code.length, 1 + (this.random() % code.length)]);
        for (let n = 0; n < count; n++) marks[place + code.slice(0, n).flat().length] = RAN;
      }
      translations.translate(page);
      for (const trial of trials) {
        for (const { cycles, now, bytes } of trial.stops) {
          const ours = begin(image, trial);
          marks[trial.place] &= ~RAN;
          const used = runFast(ours, null, cycles);
          if (!(marks[trial.place] & RAN)) counts.translated++;
          const agree = now === state(ours, ours.IT, registers) && !bytes.compare(ourBytes);
          if (used !== cycles || !agree) mistranslated.add(hex(trial.code));
        }
      }
    }
    return { ...counts, differing: [...differing], mistranslated: [...mistranslated] };
  }
}
