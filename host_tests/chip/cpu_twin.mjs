// Runs random instructions on the CPU's fast path and on rp2040js's core, and lists differences.
const RAM = 0x20000000;
const AT_ONCE = 128; // opcodes in the first KB, with 8 bytes for each

export default class CpuTwin {
  constructor(bench, sources) {
    this.load = (name) => import(`${sources}/${name}.js`);
    this.seed = 1;
  }

  random() {
    this.seed ^= this.seed << 13;
    this.seed ^= this.seed >>> 17;
    return (this.seed ^= this.seed << 5) >>> 0;
  }

  value() {
    const edges = [0, 1, 31, 32, 33, 0x7fffffff, 0x80000000, 0xffffffff];
    const address = 0x20000400 + (this.random() & 0xfc);
    return [this.random(), edges[this.random() & 7], address, this.random() & 0x3c][
      this.random() & 3
    ];
  }

  /** Whether hot code is translated, in this process and until further notice. */
  async allowTranslations(allowed) {
    const { translations } = await this.load('cpu');
    if (allowed) delete translations.warm;
    else translations.warm = () => {};
  }

  /** Translate every page that has run, however little. Gives the number of translated pages. */
  async translateAll() {
    const [{ translations }, { locate, sram }] = await Promise.all(
      ['cpu', 'memory'].map(this.load),
    );
    for (let page = 0; page < locate(RAM + sram.length) >> translations.core.PAGE_BITS; page++) {
      if (translations.marksOf(page).some(Boolean)) translations.translate(page);
    }
    return translations.installed.size;
  }

  /** Only what translated code has run counts as compared, if `translated`. */
  async compare(rounds, translated) {
    const [{ registers, runFast, translations }, { locate, sram }, { rp2040js }] =
      await Promise.all(['cpu', 'memory', 'packages'].map(this.load));
    const theirs = new rp2040js.RP2040();
    const { core } = theirs;
    let strayed = false;
    for (const name of ['Uint8', 'Uint16', 'Uint32'].flatMap((size) => [
      `read${size}`,
      `write${size}`,
    ])) {
      const access = core[name].bind(core);
      core[name] = (address, value) => {
        strayed ||= address >>> 12 !== 0x20000;
        return strayed ? 0 : access(address, value);
      };
    }
    const ram = new Uint16Array(sram.buffer, sram.byteOffset, 2048);
    const [ourBytes, theirBytes] = [sram.subarray(0, 4096), theirs.sram.subarray(0, 4096)];
    const state = (flags, words, cycles) =>
      `${[...words, flags.N, flags.Z, flags.C, flags.V, cycles]}`;
    const differing = new Set();
    let compared = 0;
    for (let i = 0; i < ram.length; i++) ram[i] = this.random() & 0x7fff;
    const { PAGE_BITS, RAN } = translations.core;
    const page = locate(RAM) >> PAGE_BITS;
    const marks = translations.marksOf(page);
    const place = (op) => 4 * (op % AT_ONCE) + ((op >> 3) & 1); // in halfwords, some of them odd
    const layOut = (first) => {
      translations.remove(page);
      for (let op = first; op < first + AT_ONCE; op++) {
        ram.set([op, 0xf800 | this.random()], place(op));
        marks[place(op)] = RAN;
      }
      if (translated) translations.translate(page);
      return ram.slice(0, 4 * AT_ONCE);
    };
    let code;
    for (let i = 0; i < rounds * 0x10000; i++) {
      const op = Math.floor(i / rounds);
      if (op >> 8 === 0xf3) continue; // system instructions
      if (i % (rounds * AT_ONCE) === 0) code = layOut(op);
      ram.set(code);
      marks[place(op)] &= ~RAN;
      for (let r = 0; r < 15; r++) registers[r] = this.value();
      registers.set([0x20000800, registers[14], RAM + 2 * place(op)], 13);
      core.APSR = this.random();
      core.registers.set(registers);
      theirBytes.set(ourBytes);
      const ours = { N: core.N, Z: core.Z, C: core.C, V: core.V, PM: false, IPSR: 0 };
      const cycles = runFast(ours, null, 1);
      if (!cycles || this.exempt(op)) continue;
      strayed = false;
      const theirCycles = core.executeInstruction() + (op >> 8 === 0xb5 ? 1 : 0); // PUSH of LR
      if (strayed) continue; // outside the RAM that both share
      const expected = state(core, core.registers, theirCycles);
      if (translated === !(marks[place(op)] & RAN)) compared++;
      if (state(ours, registers, cycles) !== expected || Buffer.compare(ourBytes, theirBytes)) {
        differing.add(op);
      }
    }
    return { compared, differing: [...differing] };
  }

  /** Cases that the architecture leaves open, and an STMIA of its own base register. */
  exempt(op) {
    const high = (op & 7) | ((op >> 4) & 8);
    if (op >> 10 === 0x11) {
      if ((op & 0x300) === 0x300) return (op & 7) !== 0 || ((op >> 3) & 15) >= 14;
      return high === 13 || ((op & 0x300) === 0x100 && (high === 15 || ((op >> 3) & 15) === 15));
    }
    return op >> 11 === 24 && (op >> ((op >> 8) & 7)) & 1;
  }
}
