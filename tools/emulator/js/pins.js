// The 30 GPIO nets, as bit masks: what the chip drives, what the outside drives, pulls, switches.
// A low beats a high, a driver beats a pull, an outside pull beats the pad's, and a net that
// nothing holds keeps its level. So does an RP2350's input that is high, against a weak pull-down.
import { CHIP } from './chips.js';

export const Func = { SPI: 1, UART: 2, I2C: 3, PWM: 4, SIO: 5, PIO0: 6 };
export const PIN_COUNT = 30;
const FUNCTIONS = Func.PIO0 + CHIP.pioBlocks;
const SYNCHRONISER_CYCLES = 2;
/** The weakest pull-down that overcomes the leak of erratum RP2350-E9. */
const MOST_OHMS = 8200;

export const maskOf = (pins) => pins.reduce((mask, pin) => mask | (1 << pin), 0);
const override = (value, masks) => ((value ^ masks[1]) & ~masks[2]) | masks[3];

/** One outside party's hold on the nets. */
class Driver {
  low = 0;
  high = 0;

  constructor(pins) {
    this.pins = pins;
  }

  /** Drive the pins in `mask` to the bits of `value`, or let go of them if it is null. */
  set(mask, value) {
    this.low = (this.low & ~mask) | (value === null ? 0 : ~value & mask);
    this.high = (this.high & ~mask) | (value === null ? 0 : value & mask);
    this.pins.update();
  }

  drive(pin, level) {
    this.set(1 << pin, level === null ? null : level ? -1 : 0);
  }
}

export class Pins {
  level = 0;
  /** The levels as the chip's peripherals see them. */
  input = 0;
  /** The pins that the chip drives. */
  driven = 0;
  /** Pins that neither a driver nor a fitted resistor holds. */
  floating = 0;
  /** Pins that were ever driven high and low at once. */
  clashed = 0;
  /** By function: the pins given to it, and its output levels and enables. */
  selected = new Int32Array(32);
  out = new Int32Array(FUNCTIONS);
  enable = new Int32Array(FUNCTIONS);
  /** By override code: the pins that have it. */
  outOver = new Int32Array(4);
  enableOver = new Int32Array(4);
  inOver = new Int32Array(4);
  padPullUp = 0;
  padPullDown = 0;
  padInput = 0;
  padDisabled = 0;

  drivers = [];
  pullUp = 0;
  pullDown = 0;
  weak = 0;
  switches = new Set();
  nets = [];

  watchers = [];
  watched = 0;
  /** Called when `input` changes. */
  onInput = () => {};
  /** Pins that a sleeping state machine waits for. */
  awaited = 0;
  /** Pins with an interrupt enabled. */
  interrupting = 0;
  /** Driven pins whose change affects no other pin and no watcher. */
  plain = 0;
  // Taps and recorders only look, so their pins stay plain.
  taps = [];
  tapped = 0;
  /** By tapped pin: when it last fell. */
  fellAt = new Float64Array(32);
  recorders = [];
  recorded = 0;
  // The last two changes of `input`, which may still be inside the PIO's synchroniser.
  lastChange = 0;
  lastSeenAt = 0;
  olderChange = 0;
  olderSeenAt = 0;

  constructor(clock) {
    this.clock = clock;
  }

  driver() {
    const driver = new Driver(this);
    this.drivers.push(driver);
    return driver;
  }

  /** Call `callback(changed)` whenever a pin in `mask` changes level. */
  watch(mask, callback) {
    this.watchers.push({ mask, callback });
    this.watched |= mask;
    this.plain &= ~mask;
  }

  pull(pin, level, ohms = MOST_OHMS) {
    const bit = 1 << pin;
    this.weak = (this.weak & ~bit) | (ohms > MOST_OHMS ? bit : 0);
    this.pullUp = (this.pullUp & ~bit) | (level ? bit : 0);
    this.pullDown = (this.pullDown & ~bit) | (level === null || level ? 0 : bit);
    this.update();
  }

  setSwitch(a, b, closed) {
    this.switches[closed ? 'add' : 'delete'](maskOf([a, b]));
    this.nets = [];
    for (const pair of this.switches) {
      const joined = this.nets.reduce((all, net) => (net & pair ? all | net : all), pair);
      this.nets = [...this.nets.filter((net) => !(net & pair)), joined];
    }
    this.update();
  }

  /** Extend `mask` over closed switches. */
  spread(mask) {
    const { nets } = this;
    for (let i = 0; i < nets.length; i++) if (mask & nets[i]) mask |= nets[i];
    return mask;
  }

  update() {
    let out = 0;
    let enable = 0;
    for (let func = 1; func < FUNCTIONS; func++) {
      out |= this.out[func] & this.selected[func];
      enable |= this.enable[func] & this.selected[func];
    }
    out = override(out, this.outOver);
    const driven = (this.driven = override(enable, this.enableOver) & ~this.padDisabled);
    let low = 0;
    let high = 0;
    for (let i = 0; i < this.drivers.length; i++) {
      low |= this.drivers[i].low;
      high |= this.drivers[i].high;
    }
    let busy = low | high | this.watched | this.interrupting;
    for (let i = 0; i < this.nets.length; i++) busy |= this.nets[i];
    this.plain = driven & (this.outOver[0] | this.outOver[1]) & this.inOver[0] & this.padInput & ~busy;
    low = this.spread(low | (driven & ~out));
    high = this.spread(high | (driven & out));
    this.clashed |= low & high;
    this.floating = ~(low | high | this.spread(this.pullUp | this.pullDown));

    let level = (this.level & ~this.spread(this.padPullDown)) | this.spread(this.padPullUp);
    level = (level & ~this.spread(this.pullDown)) | this.spread(this.pullUp);
    if (CHIP.inputsLeak) {
      const leaking = this.spread(this.level & this.padInput);
      level |= leaking & ~this.spread(this.pullDown & ~this.weak);
    }
    level = (level | high) & ~low;
    const changed = level ^ this.level;
    const inputChanged = override(level & this.padInput, this.inOver) ^ this.input;
    this.level = level;
    this.input ^= inputChanged;
    this.observe(changed);
    if (inputChanged) {
      this.enterSynchroniser(inputChanged);
      this.onInput(inputChanged);
    }
    if (changed & this.watched) {
      for (const { mask, callback } of this.watchers) if (changed & mask) callback(changed & mask);
    }
  }

  /** Set a function's output levels. */
  output(func, value) {
    const changed = (this.out[func] ^ value) & this.selected[func];
    if (changed & ~(this.plain & ~this.awaited)) {
      this.out[func] = value;
      this.update();
    } else {
      this.settle(func, value);
      this.observe(changed);
    }
  }

  outputAll(func, value, enable) {
    if (enable === this.enable[func]) return this.output(func, value);
    this.out[func] = value;
    this.enable[func] = enable;
    this.update();
  }

  // A PIO program's hot path: it reports `loud` pins with `output`, and the edges of tapped ones
  // with `clockTaps`, and otherwise only `settle`s their levels now and then.

  loud(func) {
    return this.selected[func] & (~this.plain | this.awaited | this.recorded);
  }

  settle(func, value) {
    const changed = (this.out[func] ^ value) & this.selected[func];
    this.out[func] = value;
    this.level ^= changed;
    this.input ^= changed;
  }

  /** `before` is the function's output just before the edges. */
  clockTaps(func, edges, before) {
    this.tellTaps(edges, this.level ^ ((this.out[func] ^ before) & this.selected[func]));
  }

  tellTaps(edges, levelsBefore) {
    const { now } = this.clock;
    for (let fell = edges & levelsBefore; fell !== 0; fell &= fell - 1) {
      this.fellAt[31 - Math.clz32(fell & -fell)] = now;
    }
    const rose = edges & ~levelsBefore;
    if (rose === 0) return;
    for (let i = 0; i < this.taps.length; i++) this.taps[i].clocked(rose, levelsBefore, now);
  }

  observe(changed) {
    if (changed & this.tapped) this.tellTaps(changed & this.tapped, this.level ^ changed);
    if (changed & this.recorded) this.record(changed);
  }

  record(changed) {
    for (const { mask, log } of this.recorders) if (changed & mask) log.add(changed & mask);
  }

  enterSynchroniser(changed) {
    const seenAt = Math.floor(this.clock.now) + SYNCHRONISER_CYCLES;
    if (seenAt !== this.lastSeenAt) {
      this.olderChange = this.lastChange;
      this.olderSeenAt = this.lastSeenAt;
      this.lastChange = 0;
      this.lastSeenAt = seenAt;
    }
    this.lastChange ^= changed;
  }

  /** The bits of `input` whose change has not reached the PIO by `time`. */
  inFlight(time) {
    if (time >= this.lastSeenAt) return 0;
    return time >= this.olderSeenAt ? this.lastChange : this.lastChange ^ this.olderChange;
  }

  /** Take each pin's settings from IO_BANK0 and PADS_BANK0. */
  configure(controls, pads) {
    for (const masks of [this.selected, this.outOver, this.enableOver, this.inOver]) masks.fill(0);
    this.padPullUp = this.padPullDown = this.padInput = this.padDisabled = 0;
    for (let pin = 0; pin < PIN_COUNT; pin++) {
      const [bit, control, pad] = [1 << pin, controls[pin], pads[pin]];
      this.selected[control & 31] |= bit;
      this.outOver[(control >> CHIP.IO_BANK0_GPIO0_CTRL_OUTOVER_LSB) & 3] |= bit;
      this.enableOver[(control >> CHIP.IO_BANK0_GPIO0_CTRL_OEOVER_LSB) & 3] |= bit;
      this.inOver[(control >> 16) & 3] |= bit;
      // Both pulls together make a bus keeper.
      if ((pad & 12) === 4) this.padPullDown |= bit;
      if ((pad & 12) === 8) this.padPullUp |= bit;
      if (pad & 0x40) this.padInput |= bit;
      if (pad & 0x80) this.padDisabled |= bit;
    }
    this.update();
  }

  /** Let go of the pins, as at a reset. `configure` must follow. */
  resetChip() {
    this.out.fill(0);
    this.enable.fill(0);
    this.awaited = this.interrupting = 0;
    this.onInput = () => {};
  }
}
