// One PIO state machine, exact to the cycle. It runs in batches and sleeps while stalled.
import { CHIP } from './chips.js';
import { Fifo } from './fifo.js';
import {
  compileInjected,
  compileProgram,
  decodeSideSet,
  lowBits,
  rotateLeft,
  signals,
} from './pio_compiler.js';
import { Pipe } from './pipe.js';

const [RX_STALL, TX_STALL] = [1, 1 << 24];
const STATUS_SEL = CHIP.PIO_SM0_EXECCTRL_STATUS_SEL_BITS;
const IN_COUNT = CHIP.PIO_SM0_SHIFTCTRL_IN_COUNT_BITS ?? 0;

function decodeSettings({ clkdiv, execctrl, shiftctrl, pinctrl, pio, piped }) {
  const [outBase, setBase, sideBits] = [pinctrl & 31, (pinctrl >> 5) & 31, pinctrl >>> 29];
  return {
    func: pio.func,
    piped,
    divider: (clkdiv >>> 16 || 65536) + ((clkdiv >> 8) & 255) / 256,
    statusLevel: execctrl & CHIP.PIO_SM0_EXECCTRL_STATUS_N_BITS,
    statusFifo: ['tx', 'rx'][(execctrl & STATUS_SEL) / (STATUS_SEL & -STATUS_SEL)],
    wrapBottom: (execctrl >> 7) & 31,
    wrapTop: (execctrl >> 12) & 31,
    jmpPin: (execctrl >> 24) & 31,
    sideDirections: (execctrl & (1 << 29)) !== 0,
    sideOptional: sideBits ? (execctrl >> 30) & 1 : 0,
    autopush: (shiftctrl & (1 << 16)) !== 0,
    autopull: (shiftctrl & (1 << 17)) !== 0,
    inRight: (shiftctrl & (1 << 18)) !== 0,
    outRight: (shiftctrl & (1 << 19)) !== 0,
    pushThreshold: (shiftctrl >> 20) & 31 || 32,
    pullThreshold: (shiftctrl >> 25) & 31 || 32,
    outBase,
    setBase,
    sideBits,
    sideBase: (pinctrl >> 10) & 31,
    inBase: (pinctrl >> 15) & 31,
    inMask: lowBits(shiftctrl & IN_COUNT || 32),
    outMask: rotateLeft(lowBits((pinctrl >> 20) & 63), outBase),
    setMask: rotateLeft(lowBits((pinctrl >> 26) & 7), setBase),
  };
}

export class StateMachine {
  enabled = false;
  awake = false;
  running = false;
  /** Whether nothing else depends on when, within a batch, this machine runs. */
  solo = false;
  /** Whether it may run ahead of the others, as far as its first IRQ instruction after `meeting`. */
  leads = false;
  meeting = Infinity;
  /** The pins that it writes and a machine reads, and their changes. */
  piped = 0;
  pipe = null;
  /** The time of the next instruction, with the divider's fraction. */
  next = 0.5;
  pc = 0;
  x = 0;
  y = 0;
  isr = 0;
  osr = 0;
  isrCount = 0;
  osrCount = 32;
  /** An instruction from EXEC or SMx_INSTR that comes before the program's next, or -1. */
  injected = -1;
  forced = false;
  stalled = false;
  waitingOnIrq = false;
  starved = false;
  tx = new Fifo(4);
  rx = new Fifo(4);
  clkdiv = 0x10000;
  execctrl = 0x1f000;
  shiftctrl = 0xc0000;
  pinctrl = 0x14000000;

  constructor(pio, index) {
    this.pio = pio;
    this.index = index;
    this.clock = pio.clock;
    this.pins = pio.pins;
    this.configure();
  }

  /** Take up new settings or a new program. */
  configure() {
    this.settings = decodeSettings(this);
    this.runProgram = null;
    this.runInjected = new Map();
  }

  pipePins(piped) {
    if (piped === this.piped) return;
    this.piped = piped;
    this.pipe = piped ? new Pipe() : null;
    this.configure();
  }

  restart() {
    this.isr = this.isrCount = 0;
    this.osrCount = 32;
    this.injected = -1;
    this.forced = this.waitingOnIrq = this.starved = false;
    this.next = Math.min(this.next, Math.floor(this.clock.now) + this.settings.divider);
  }

  sleep(time) {
    this.next = time + this.settings.divider;
    this.awake = false;
    this.stalled = true;
  }

  /** Look again at whatever stalled the machine, on its next clock tick. */
  wake() {
    if (this.awake || !(this.enabled || this.forced)) return;
    const { clock } = this;
    const { divider } = this.settings;
    const earliest = Math.floor(clock.now) + 1;
    if (this.next < earliest) this.next += Math.ceil((earliest - this.next) / divider) * divider;
    this.awake = this.pio.group.anyAwake = true;
    clock.horizon = Math.min(clock.horizon, Math.floor(this.next));
  }

  /** Run until the clock's horizon, a stall, or an injected instruction. */
  run() {
    const { injected, settings, runInjected } = this;
    this.running = true;
    this.stalled = false;
    let time;
    if (injected < 0) {
      time = (this.runProgram ??= compileProgram(settings, this.pio.program))(this);
    } else {
      if (!runInjected.has(injected))
        runInjected.set(injected, compileInjected(settings, injected));
      time = runInjected.get(injected)(this);
    }
    this.running = false;
    if (this.stalled) {
      if (time < this.pins.lastSeenAt) this.wake(); // an edge is still in the synchroniser
      return;
    }
    this.next = time;
    if (this.injected < 0) this.forced = false;
    if (!this.enabled && !this.forced) this.awake = false;
  }

  /** Run an instruction written to SMx_INSTR, at once and without its delay. */
  force(op) {
    const { clock, next, settings } = this;
    const { now } = clock;
    this.injected = op & ~(lowBits(5 - settings.sideBits) << 8);
    this.forced = true;
    this.waitingOnIrq = this.starved = false;
    this.next = Math.floor(now);
    this.run();
    clock.now = now;
    this.next = Math.min(next, Math.floor(now) + settings.divider);
    this.awake = false;
    this.wake();
  }

  /** Autopull between instructions. A stalled OUT does its own, which costs it a cycle. */
  refill() {
    if (this.running || this.starved || !this.enabled || !this.tx.count) return;
    if (!this.settings.autopull || this.osrCount < this.settings.pullThreshold) return;
    this.osrCount = 0;
    this.osr = this.pull();
  }

  // The rest serves compiled code. Those that answer true or false say whether to stall.

  starves() {
    this.starved = this.tx.count === 0;
    if (this.starved) this.pio.debug |= TX_STALL << this.index;
    return this.starved;
  }

  chokes() {
    if (this.rx.full) this.pio.debug |= RX_STALL << this.index;
    return this.rx.full;
  }

  pull() {
    const value = this.tx.shift();
    this.pio.fifoChanged(this.index);
    return value;
  }

  push() {
    if (!this.chokes()) this.rx.push(this.isr);
    this.isr = this.isrCount = 0;
    this.pio.fifoChanged(4 + this.index);
  }

  shiftIn(source, count) {
    const { autopush, pushThreshold, inRight } = this.settings;
    const filled = autopush && this.isrCount + count >= pushThreshold;
    if (filled && this.chokes()) return true;
    const value = source & lowBits(count);
    if (count === 32) this.isr = value;
    else if (inRight) this.isr = (this.isr >>> count) | (value << (32 - count));
    else this.isr = (this.isr << count) | value;
    this.isrCount = Math.min(32, this.isrCount + count);
    if (filled) this.push();
    return false;
  }

  readPins(time) {
    const { pipes, piped } = this.pio.group;
    let unseen = this.pins.inFlight(time) & ~this.pio.syncBypass & ~piped;
    for (let i = 0; i < pipes.length; i++) unseen ^= pipes[i].unseenAt(time);
    return this.pins.input ^ unseen;
  }

  reverse(value) {
    let result = 0;
    for (let i = 0; i < 32; i++) result = (result << 1) | ((value >> i) & 1);
    return result;
  }

  irqBit(op) {
    return 1 << (op & 16 ? (op & 4) | ((op + this.index) & 3) : op & 7);
  }

  waitPin(op) {
    return 1 << ((op + (op & 0x20 ? this.settings.inBase : 0)) & 31);
  }

  wait(op, time) {
    const { pio } = this;
    const wanted = (op & 0x80) !== 0;
    if (op & 0x40) {
      if (((pio.irq & this.irqBit(op)) !== 0) !== wanted) return true;
      if (wanted) pio.setIrq(pio.irq & ~this.irqBit(op));
      return false;
    }
    const isMasked = op & 0x20 && !((this.settings.inMask >> op) & 1);
    if ((!isMasked && (this.readPins(time) & this.waitPin(op)) !== 0) === wanted) return false;
    this.pins.awaited |= this.waitPin(op);
    return true;
  }

  raiseIrq(op) {
    const { pio } = this;
    const bit = this.irqBit(op);
    if (this.waitingOnIrq) return (this.waitingOnIrq = (pio.irq & bit) !== 0);
    pio.setIrq(op & 0x40 ? pio.irq & ~bit : pio.irq | bit);
    return (this.waitingOnIrq = (op & 0x60) === 0x20);
  }

  /** The pins that the reachable program reads and writes, and whether it does anything else. */
  survey() {
    const { settings } = this;
    const writes = settings.outMask | settings.setMask;
    const found = { reads: 0, waits: 0, writes, signals: false, executes: false };
    const queue = new Set([this.pc]);
    for (const slot of queue) {
      const op = this.pio.program[slot];
      const [kind, target] = [op >> 13, (op >> 5) & 7];
      found.writes |= decodeSideSet(settings, op).mask;
      if (kind === 0) queue.add(op & 31);
      if (kind || target)
        queue.add(slot === settings.wrapTop ? settings.wrapBottom : (slot + 1) & 31);
      if (kind === 0 && target === 6) found.reads |= 1 << settings.jmpPin;
      if (kind === 1 && !(op & 0x40)) found.waits |= this.waitPin(op);
      if (kind === 2 && !target) found.reads |= rotateLeft(lowBits(op & 31 || 32), settings.inBase);
      if (kind === 5 && !(op & 7)) found.reads = -1;
      if (signals(op)) found.signals = true;
      if ((kind === 3 && target === 7) || (kind === 5 && target === 4)) found.executes = true;
      if ((kind === 3 || kind === 5) && target === 5) for (let i = 0; i < 32; i++) queue.add(i);
    }
    found.reads |= found.waits;
    return found;
  }
}
