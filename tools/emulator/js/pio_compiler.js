// Turns PIO instructions into JavaScript, which runs several times faster than interpreting them.
//
// A compiled function runs its machine until the clock's horizon or a stall. Registers live in
// locals. Changes to pins that nothing follows stay in `out` until something could see them.
import { CHIP } from './chips.js';

export const rotateLeft = (value, by) => (value << by) | (value >>> (32 - by));
export const lowBits = (count) => (count >= 32 ? -1 : ~(-1 << count));

const NOW = 'clock.now = Math.floor(time);';
const REFRESH = 'horizon = clock.horizon; loud = pins.loud(func);';
/** Wraps code that others may react to. */
const outward = (code) => `${NOW} ${code} horizon = clock.horizon;`;
const READ_PINS = '(pins.settle(func, out), sm.readPins(time))';

/** The side-set and delay that an instruction carries under a machine's settings. */
export function decodeSideSet({ sideBits, sideOptional, sideBase }, op) {
  const field = (op >> 8) & 31;
  const mask = sideOptional && !(field & 16) ? 0 : lowBits(sideBits - sideOptional);
  return {
    mask: rotateLeft(mask, sideBase),
    value: rotateLeft((field >> (5 - sideBits)) & mask, sideBase),
    delay: field & lowBits(5 - sideBits),
  };
}

/** Whether an instruction sets, clears or waits for an IRQ flag. */
export const signals = (op) => op >> 13 === 6 || (op >> 13 === 1 && (op & 0x40) !== 0);

class Instruction {
  /** `slot` is null for an instruction that does not come from instruction memory. */
  constructor(settings, op, slot) {
    this.settings = settings;
    this.op = op;
    this.slot = slot;
    this.side = decodeSideSet(settings, op);
    this.target = (op >> 5) & 7;
    this.count = op & 31 || 32;
  }

  /** Set pins or directions to `value`, together with the side-set, which wins. */
  drive(mask = 0, base = 0, directions = false) {
    const { side, settings } = this;
    const bits = `(value << ${base} | value >>> ${32 - base})`;
    const merge = (old, own, sided) => {
      const [ownMask, sideMask] = [own ? mask : 0, sided ? side.mask : 0];
      const kept = `${old} & ${~(ownMask | sideMask)} | ${sided ? side.value : 0}`;
      return ownMask ? `${kept} | ${bits} & ${ownMask & ~sideMask}` : kept;
    };
    if (!mask && !side.mask) return '';
    let levels = `was = out; out = ${merge('out', !directions, !settings.sideDirections)};`;
    const piped = `(out ^ was) & ${settings.piped}`;
    if ((mask | side.mask) & settings.piped) levels += `if (${piped}) sm.pipe.add(time, ${piped});`;
    if (directions || (side.mask && settings.sideDirections)) {
      const enable = merge('pins.enable[func]', directions, settings.sideDirections);
      return `${levels} pins.settle(func, was); ${NOW} pins.outputAll(func, out, ${enable});
        ${REFRESH}`;
    }
    return `${levels}
      if ((out ^ was) & loud) { pins.settle(func, was); ${NOW} pins.output(func, out); ${REFRESH} }
      else if ((out ^ was) & tapped) { ${NOW} pins.clockTaps(func, (out ^ was) & tapped, was); }`;
  }

  get stay() {
    return this.slot === null ? '' : `pc = ${this.slot};`;
  }

  /** The machine sleeps before its side-set shows, so that an answer to that can wake it. */
  stallIf(condition) {
    return `if (${condition}) { sm.sleep(time); ${this.drive()} ${this.stay} break run; }`;
  }

  elapse(cycles = 1 + this.side.delay) {
    return `time += ${cycles * this.settings.divider};`;
  }

  jump(to) {
    return this.slot === null
      ? `pc = ${to}; sm.injected = -1; break run;`
      : `pc = ${to}; continue;`;
  }

  get following() {
    const { slot, settings } = this;
    if (slot === null) return 'pc';
    return slot === settings.wrapTop ? settings.wrapBottom : (slot + 1) & 31;
  }

  /** The end of most instructions: pins, delay, and on to the next. */
  finish(pins = this.drive()) {
    const { slot, following } = this;
    const fallsThrough = slot !== null && following === slot + 1;
    return `${pins} ${this.elapse()} ${fallsThrough ? '' : this.jump(following)}`;
  }

  source(which) {
    const { inBase, inMask, statusFifo, statusLevel } = this.settings;
    const rotated = `(value >>> ${inBase} | value << ${32 - inBase})`;
    const pins = `(value = ${READ_PINS}, ${rotated} & ${inMask})`;
    const status = `(sm.${statusFifo}.count < ${statusLevel} ? -1 : 0)`;
    return [pins, 'x', 'y', '0', '0', status, 'sm.isr', 'osr'][which];
  }

  /** Put `value` where an OUT, MOV or SET says, and finish. */
  store(destination, mask = this.settings.outMask, base = this.settings.outBase) {
    // prettier-ignore
    switch (destination) {
      case 'pins': return this.finish(this.drive(mask, base));
      case 'pindirs': return this.finish(this.drive(mask, base, true));
      case 'x': case 'y': return `${destination} = value; ${this.finish()}`;
      case 'osr': return `osr = value; osrCount = 0; ${this.finish()}`;
      case 'isr':
        return `sm.isr = value; sm.isrCount = ${this.op >> 13 === 3 ? this.count : 0};
          ${this.finish()}`;
      case 'pc': return `${this.drive()} ${this.elapse()} ${this.jump('value & 31')}`;
      case 'exec':
        return `${this.drive()} ${this.elapse(1)} pc = ${this.following};
          sm.injected = value & 0xffff; break run;`;
      default: return this.finish();
    }
  }

  jmp() {
    const { op, target, slot, settings, side } = this;
    const counter = target < 3 ? 'x' : 'y';
    const counts = target === 2 || target === 4;
    const taken = [
      'true',
      'x === 0',
      '(x = (x - 1) | 0) !== -1',
      'y === 0',
      '(y = (y - 1) | 0) !== -1',
      'x !== y',
      `(${READ_PINS} & ${1 << settings.jmpPin}) !== 0`,
      `osrCount < ${settings.pullThreshold}`,
    ][target];
    let hurry = '';
    if (counts && (op & 31) === slot) {
      const step = (1 + side.delay) * settings.divider;
      hurry = `value = Math.max(0, Math.min(${counter} >>> 0, (horizon - time) / ${step})) | 0;
        ${counter} = (${counter} - value) | 0; time += value * ${step};`;
    }
    return `if (${taken}) { ${this.drive()} ${this.elapse()} ${hurry} ${this.jump(op & 31)} }
      ${this.finish()}`;
  }

  wait() {
    const stalls = `${NOW} stalls = sm.wait(${this.op}, time); ${REFRESH}`;
    return `pins.settle(func, out); ${stalls} ${this.stallIf('stalls')} ${this.finish()}`;
  }

  in() {
    const stalls = outward(`stalls = sm.shiftIn(${this.source(this.target)}, ${this.count});`);
    return `${stalls} ${this.stallIf('stalls')} ${this.finish()}`;
  }

  out() {
    const { count } = this;
    const { autopull, pullThreshold, outRight } = this.settings;
    const refill = outward('osr = sm.pull(); osrCount = 0;');
    const again = this.slot === null ? 'break run;' : `${this.stay} continue;`;
    const before = `if (osrCount >= ${pullThreshold}) {
      ${this.stallIf('sm.starves()')} ${refill} ${this.drive()} ${this.elapse(1)} ${again} }`;
    const after = `if (osrCount >= ${pullThreshold} && sm.tx.count) { ${refill} }`;
    let shift = `value = osr >>> ${32 - count} | 0; osr <<= ${count};`;
    if (outRight) shift = `value = osr & ${lowBits(count)}; osr = osr >>> ${count} | 0;`;
    if (count === 32) shift = 'value = osr; osr = 0;';
    const destination = ['pins', 'x', 'y', null, 'pindirs', 'pc', 'isr', 'exec'][this.target];
    return `${autopull ? before : ''} ${shift} osrCount = Math.min(32, osrCount + ${count});
      ${autopull ? after : ''} ${this.store(destination)}`;
  }

  pushOrPull() {
    const { op, settings } = this;
    const [conditional, blocking] = [op & 0x40, op & 0x20];
    if (!(op & 0x80)) {
      return `if (sm.isrCount >= ${conditional ? settings.pushThreshold : 0}) {
        ${blocking ? this.stallIf('sm.chokes()') : ''} ${outward('sm.push();')} } ${this.finish()}`;
    }
    // With autopull on, a PULL leaves a full OSR alone.
    const emptyAt = conditional ? settings.pullThreshold : Number(settings.autopull);
    return `if (osrCount >= ${emptyAt}) { ${blocking ? this.stallIf('sm.starves()') : ''}
      ${outward('osr = sm.tx.count ? sm.pull() : x; osrCount = 0;')} } ${this.finish()}`;
  }

  mov() {
    const operation = ['', '~', 'sm.reverse', ''][(this.op >> 3) & 3];
    const directions = CHIP.pioVersion ? 'pindirs' : null;
    const destination = ['pins', 'x', 'y', directions, 'exec', 'pc', 'isr', 'osr'][this.target];
    return `value = ${operation}(${this.source(this.op & 7)}); ${this.store(destination)}`;
  }

  irq() {
    const stalls = outward(`stalls = sm.raiseIrq(${this.op});`);
    return `${stalls} ${this.stallIf('stalls')} ${this.finish()}`;
  }

  set() {
    const { setMask, setBase } = this.settings;
    const destination = ['pins', 'x', 'y', null, 'pindirs'][this.target];
    return `value = ${this.op & 31}; ${this.store(destination, setMask, setBase)}`;
  }

  /** Whether it is one of the RP2350's additions that are left out. */
  get isUnmodelled() {
    const { op, settings } = this;
    const waitsForJmpPin = (op & 0xe060) === 0x2060;
    const indexesFifo = (op & 0xe010) === 0x8010;
    const readsIrqStatus = (op & 0xe007) === 0xa005 && !settings.statusFifo;
    return waitsForJmpPin || indexesFifo || readsIrqStatus || (signals(op) && (op & 8) !== 0);
  }

  get code() {
    if (CHIP.pioVersion && this.isUnmodelled) {
      return `throw new Error('the PIO instruction 0x${this.op.toString(16)} is not modelled');`;
    }
    return this[['jmp', 'wait', 'in', 'out', 'pushOrPull', 'mov', 'irq', 'set'][this.op >> 13]]();
  }
}

const compiled = new Map();

function build(settings, body) {
  const source = `
    const { clock, pins } = sm;
    const func = ${settings.func};
    const tapped = pins.tapped & pins.selected[func];
    let x = sm.x | 0, y = sm.y | 0, osr = sm.osr | 0, osrCount = sm.osrCount | 0, pc = sm.pc | 0;
    let time = sm.next, out = pins.out[func], was = 0, value = 0, stalls = false, horizon, loud;
    ${REFRESH}
    run: for (;;) { ${body} }
    pins.settle(func, out);
    sm.x = x; sm.y = y; sm.osr = osr; sm.osrCount = osrCount; sm.pc = pc;
    return time;`;
  if (!compiled.has(source)) compiled.set(source, new Function('sm', source));
  return compiled.get(source);
}

export function compileProgram(settings, program) {
  const cases = [...program].map(
    (op, slot) => `case ${slot}:
      if (time >= horizon ${signals(op) ? '|| time >= sm.meeting' : ''}) { pc = ${slot}; break run; }
      ${new Instruction(settings, op, slot).code}`,
  );
  return build(settings, `switch (pc) { ${cases.join('\n')} }`);
}

export const compileInjected = (settings, op) =>
  build(settings, new Instruction(settings, op, null).code);
