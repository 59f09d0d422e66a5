// Writes WebAssembly. A piece of code is an array of bytes and further pieces, and
// wherever one is expected a number stands for that constant. All values are 32-bit integers.

function unsigned(value) {
  return value < 128 ? [value] : [(value & 127) | 128, unsigned(value >>> 7)];
}

function signed(value) {
  return value >= -64 && value < 64 ? [value & 127] : [(value & 127) | 128, signed(value >> 7)];
}

export const constant = (value) => [0x41, signed(value | 0)];
const operand = (value) => (typeof value === 'number' ? constant(value) : value);
const operator = (opcode) => (a, b) => [operand(a), operand(b), opcode];

export const [eq, ne, lt, below, le, atLeast] = [0x46, 0x47, 0x48, 0x49, 0x4c, 0x4f].map(operator);
export const [add, sub, mul] = [0x6a, 0x6b, 0x6c].map(operator);
export const [and, or, xor] = [0x71, 0x72, 0x73].map(operator);
export const [shl, sar, shr, ror] = [0x74, 0x75, 0x76, 0x78].map(operator);
export const [divide, divideUnsigned] = [0x6d, 0x6e].map(operator);
export const leadingZeros = (value) => [operand(value), 0x67];
/** The upper half of a 64-bit product. */
export function mulHigh(a, b, isSigned) {
  const widen = isSigned ? 0xac : 0xad;
  return [operand(a), widen, operand(b), widen, 0x7e, 0x42, 32, 0x88, 0xa7];
}
export const not = (value) => xor(value, -1);
export const isZero = (value) => [operand(value), 0x45];
export const choose = (condition, yes, no) => [[yes, no, condition].map(operand), 0x1b];

const LOADS = { 1: 0x2d, 2: 0x2f, 4: 0x28, '-1': 0x2c, '-2': 0x2e };
const STORES = { 1: 0x3a, 2: 0x3b, 4: 0x36 };

/** A negative size extends the sign. */
export const load = (size, at, offset = 0) => [operand(at), LOADS[size], 0, unsigned(offset)];
export const store = (size, at, value, offset = 0) =>
  [operand(at), operand(value), STORES[size], 0, unsigned(offset)];

export const get = (local) => [0x20, unsigned(local)];
export const set = (local, value) => [operand(value), 0x21, unsigned(local)];

export const [BLOCK, LOOP, END] = [[0x02, 0x40], [0x03, 0x40], [0x0b]];
export const begin = (condition) => [operand(condition), 0x04, 0x40];
export const when = (condition, ...code) => [begin(condition), code, END];
/** Go to the end of the BLOCK or `when`, or the start of the LOOP, that is `depth` levels out. */
export const branch = (depth) => [0x0c, unsigned(depth)];
export const branchBy = (index, depths) =>
  [index, 0x0e, unsigned(depths.length - 1), depths.map(unsigned)];
export const call = (a, b) => [operand(a), operand(b), 0x10, 0];
export const give = (value) => [operand(value), 0x0f];

function flatten(code, bytes = []) {
  for (let i = 0; i < code.length; i++) {
    if (typeof code[i] === 'number') bytes.push(code[i]);
    else flatten(code[i], bytes);
  }
  return bytes;
}

const list = (...items) => [unsigned(items.length), items];
const name = (text) => list(...Buffer.from(text));
const imported = (text, ...kind) => [name(''), name(text), kind];
const I32 = 0x7f;

function sized(code) {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

/** A function of two arguments, which are its first locals. It can `call` one other such. */
export function compile(code, locals, memory, callee) {
  const bytes = flatten([
    [0, ...Buffer.from('asm'), 1, 0, 0, 0],
    [1, sized(list([0x60, list(I32, I32), list(I32)]))], // types
    [2, sized(list(imported('memory', 2, 0, 0), imported('callee', 0, 0)))], // imports
    [3, sized(list(0))], // functions
    [7, sized(list([name('run'), 0, 1]))], // exports
    [10, sized(list(sized([list([unsigned(locals), I32]), code, 0x00, END])))], // code
  ]);
  const module = new WebAssembly.Module(Uint8Array.from(bytes));
  return new WebAssembly.Instance(module, { '': { memory, callee } }).exports.run;
}
