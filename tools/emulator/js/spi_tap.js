// Listens on an SPI bus as a display does, and checks the clock.
import { CYCLE_NS, CYCLES_PER_MS } from './clock.js';
import { COMMAND, DATA, RESET, RESTS_LOW, TOO_FAST } from './log.js';

/** A clock that has been low for this long is resting there, and not in the middle of a bit. */
const REST = CYCLES_PER_MS;

export class SpiTap {
  /** The bits so far, under a 1 that marks the first. */
  shift = 1;
  roseAt = -Infinity;
  shortestHigh = Infinity;
  shortestLow = Infinity;
  bytesUntilStray = 0;
  restedLow = false;
  refused = false;

  constructor(pins, log, { clock, data, dc, cs, reset, shortestPulse, mustRestHigh }) {
    const bit = (pin) => (pin === null ? 0 : 1 << pin);
    this.pins = pins;
    this.log = log;
    this.clockPin = clock;
    this.clock = bit(clock);
    this.data = bit(data);
    this.dc = bit(dc);
    this.cs = bit(cs);
    this.reset = bit(reset);
    this.shortestPulse = shortestPulse;
    this.longestLow = mustRestHigh ? REST : Infinity;
    pins.taps.push(this);
    pins.tapped |= this.clock;
    // Display modules pull their reset line up.
    if (reset !== null) pins.pull(reset, 1);
    pins.watch(this.cs | this.reset, (changed) => {
      this.shift = 1;
      this.roseAt = -Infinity;
      if (changed & this.reset) log.add(RESET); // at both edges: the wait starts at the second
    });
  }

  powerOn() {
    this.shift = 1;
    this.log.add(RESET);
  }

  shortest() {
    return [this.shortestHigh * CYCLE_NS, this.shortestLow * CYCLE_NS];
  }

  strayEdge(after) {
    this.bytesUntilStray = after;
    const { level } = this.pins;
    if (!after && this.listening(level)) this.addBit(level & this.data ? 1 : 0, level);
  }

  listening(levels) {
    return (levels & (this.cs | this.reset)) === this.reset;
  }

  /** `levels` are those just before the edge: data that changes with the clock is too late. */
  clocked(rose, levels, now) {
    if (!(rose & this.clock && this.listening(levels))) return;
    const fellAt = this.pins.fellAt[this.clockPin];
    const high = fellAt - this.roseAt;
    const low = now - fellAt;
    this.roseAt = now;
    if (high < this.shortestHigh || low < this.shortestLow) this.measure(high, low);
    // A lone edge, as when the pin is first driven high, is not yet a byte sent in mode 0.
    if (this.shift === 1) this.restedLow = low > this.longestLow;
    this.addBit(levels & this.data ? 1 : 0, levels);
  }

  /** A frame from an SPI block, which does not toggle the pads. */
  frame(routed, value, bits, bitCycles, restsHigh) {
    const { level } = this.pins;
    if (!(routed & this.clock && routed & this.data && this.listening(level))) return;
    this.measure(bitCycles / 2, bitCycles / 2);
    this.restedLow = !restsHigh && this.longestLow === REST;
    if (bits === 8 && this.shift === 1) this.addByte(value, level);
    else while (bits--) this.addBit((value >> bits) & 1, level);
  }

  measure(high, low) {
    this.shortestHigh = Math.min(high, this.shortestHigh);
    this.shortestLow = Math.min(low, this.shortestLow);
    const ns = Math.min(high, low) * CYCLE_NS;
    if (ns < this.shortestPulse) this.refuse(TOO_FAST | ns);
  }

  refuse(problem) {
    if (!this.refused) this.log.add(problem);
    this.refused = true;
  }

  addBit(bit, levels) {
    this.shift = (this.shift << 1) | bit;
    if (this.shift >= 256) this.addByte(this.shift, levels);
  }

  addByte(byte, levels) {
    this.shift = 1;
    if (this.restedLow) this.refuse(RESTS_LOW);
    this.log.add((byte & 255) | (this.dc & ~levels ? COMMAND : DATA));
    if (this.bytesUntilStray !== 0 && --this.bytesUntilStray === 0) this.addBit(0, levels);
  }
}
