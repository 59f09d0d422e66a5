// The RP2350's coprocessor for doubles, as the sequences of the SDK's dcp_canned.inc.S use it.
// It keeps the operands, and works out the whole result when that is read. The steps between, in
// which the CPU multiplies parts of them, read as zeros.
import { registers } from './cpu.js';
import { toEven, toInteger } from './fpu.js';

const PC = 15;
const scratch = new DataView(new ArrayBuffer(8));
const [CDP, MCRR, MRC, MRRC] = ['cdp', 'mcrr', 'mrc', 'mrrc'];

function toDouble(low, high) {
  scratch.setUint32(0, high);
  scratch.setUint32(4, low);
  return scratch.getFloat64(0);
}

function toFloat(bits) {
  scratch.setUint32(0, bits);
  return scratch.getFloat32(0);
}

export class Dcp {
  x = 0;
  y = 0;
  /** Whether the conversion to an integer that is under way rounds, rather than truncates. */
  rounds = false;
  saved = [];

  constructor(regs) {
    this.regs = regs;
  }

  // It never says that it is engaged, so a handler does not save it, and this does.
  save() {
    this.saved.push({ x: this.x, y: this.y, rounds: this.rounds });
  }

  restore() {
    Object.assign(this, this.saved.pop());
  }

  /** Gives the cycles taken, or -1. */
  execute(op, x) {
    const kind = op & 0x200 ? (x & 16 ? MRC : CDP) : op & 16 ? MRRC : MCRR;
    const [t, u, m] = [x >> 12, op & 15, x & 15];
    if (kind === MCRR) return this.write((x >> 4) & 15, m, registers[t], registers[u]);
    if (kind === MRC) return this.readWord((x >> 5) & 7, m, t, op & 0x1000);
    if (kind === CDP) {
      this.rounds = ((x >> 5) & 7) === 3; // NRDC
      return 1;
    }
    if (m >= 8) return -1;
    scratch.setFloat64(0, m ? 0 : this.result((x >> 5) & 7));
    [registers[t], registers[u]] = [scratch.getUint32(4), scratch.getUint32(0)];
    return 1;
  }

  write(kind, m, low, high) {
    if (kind === 1 && m === 1) this.y = toDouble(low, high); // WYUP
    else if ((kind === 1 && m === 0) || kind === 8) this.x = toDouble(low, high); // WXUP, WXDC
    else if (kind === 1 || kind === 9) [this.x, this.y] = [toFloat(low), toFloat(high)];
    else if (kind === 6 || kind === 7) [this.x, this.y] = [kind === 6 ? low : low | 0, 0];
    return kind ? 1 : -1;
  }

  result(operation) {
    const { x, y } = this;
    return [x + y, x - y, x * y, x / y, Math.sqrt(x), x][operation];
  }

  readWord(variant, m, t, onlyPeeks) {
    const { x, y, regs } = this;
    let word;
    if (m === 2) {
      scratch.setFloat32(0, this.result(variant));
      word = scratch.getUint32(0);
    } else if (m === 3) { // RDIC, RDUC
      word = toInteger(this.rounds ? toEven(x) : Math.trunc(x), !variant);
    } else if (variant === 1) { // RCMP gives Z, C and V. PCMP is asked only for N: engaged
      word = onlyPeeks ? 0 : (x === y ? 6 : x > y ? 2 : x < y ? 0 : 1) << 28;
    } else {
      return -1;
    }
    if (t === PC) regs.xpsr = (regs.xpsr & 0xfffffff) | (word & 0xf0000000);
    else registers[t] = word;
    return 1;
  }
}
