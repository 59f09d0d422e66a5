// Loads core.ts, which is compiled to WebAssembly in the user's cache.
import { readFileSync } from 'node:fs';
import { CHIP } from './chips.js';
import { buffer, locate, memory } from './memory.js';
import { Translations } from './translations.js';

let sio;
const table = new WebAssembly.Table({ element: 'anyfunc', initial: 1 << 14 });
const imports = {
  env: { memory, table },
  core: {
    readSio: (offset) => sio.readUint32(offset),
    writeSio: (offset, value) => sio.writeUint32(offset, value),
    pageIsWarm: (page) => translations.warm(page),
    pageHasChanged: (page) => translations.remove(page),
  },
};
const module = new WebAssembly.Module(readFileSync(process.argv[3]));
const { exports } = new WebAssembly.Instance(module, imports);
const { run } = exports;
export const { flushCache, setMissCycles } = exports;
export const translations = new Translations(exports, table);

export const registers = new Uint32Array(buffer, exports.REGISTERS.value, 16);
const status = new Int32Array(buffer, registers.byteOffset + registers.byteLength, 8);
const halves = new Uint16Array(buffer);

/** Run for `budget` cycles and return those used: fewer means a slow instruction is next. */
export function runFast(core, itsSio, budget) {
  sio = itsSio;
  status[0] = core.N ? -1 : 0;
  status[1] = core.Z ? 0 : 1;
  status[2] = core.C ? 1 : 0;
  status[3] = core.V ? -1 : 0;
  status[4] = core.PM ? 1 : 0;
  status[5] = core.IPSR;
  if (CHIP.hasM33) status[6] = core.IT;
  const used = run(budget);
  if (CHIP.hasM33) core.IT = status[6];
  core.N = status[0] < 0;
  core.Z = status[1] === 0;
  core.C = status[2] !== 0;
  core.V = status[3] < 0;
  core.PM = status[4] !== 0;
  return used;
}

/** Make the next exclusive store fail, as an exception does. */
export function endExclusive() {
  status[7] = 0;
}

export const opcodeAt = (address) => halves[locate(address) >> 1];
