// IO_BANK0 and PADS_BANK0: the pins' settings, their status, and their interrupts.
import { PIN_COUNT } from './pins.js';
import { Registers } from './rp2040js.js';

const [INTR, INTE, INTF, INTS, PROC1_INTE] = [0xf0, 0x100, 0x110, 0x120, 0x130];
const [LOW, HIGH, FELL, ROSE] = [1, 2, 4, 8];
const IO_IRQ = 13;

class Pads extends Registers {
  constructor(rp2040, onChange) {
    super(rp2040);
    this.onChange = onChange;
    this.words.fill(0x56, 1, 1 + PIN_COUNT);
  }

  writeUint32(offset, value) {
    if (value === this.readUint32(offset)) return;
    super.writeUint32(offset, value);
    this.onChange();
  }
}

export class Gpio extends Registers {
  /** The edges that are latched, by pin. */
  fell = 0;
  rose = 0;
  onChange = () => {};

  constructor(rp2040, pins) {
    super(rp2040);
    this.pins = pins;
    this.pads = new Pads(rp2040, () => this.configure());
    for (let pin = 0; pin < PIN_COUNT; pin++) this.words[pin * 2 + 1] = 0x1f;
    pins.resetChip();
    this.configure();
  }

  configure() {
    this.pins.configure(this.words, this.pads.words);
    this.onChange();
  }

  inputChanged(changed) {
    this.rose |= changed & this.pins.input;
    this.fell |= changed & ~this.pins.input;
    if (changed & this.pins.interrupting) this.updateInterrupt();
  }

  /** A register of interrupts has four bits for each pin of a group of eight. */
  raw(group) {
    let bits = 0;
    for (let i = 0; i < 8; i++) {
      const pin = 1 << (group * 8 + i);
      const edges = (this.fell & pin ? FELL : 0) | (this.rose & pin ? ROSE : 0);
      bits |= (edges | (this.pins.input & pin ? HIGH : LOW)) << (4 * i);
    }
    return bits;
  }

  pending(group) {
    return (this.raw(group) & this.words[(INTE >> 2) + group]) | this.words[(INTF >> 2) + group];
  }

  updateInterrupt() {
    const pending = this.pending(0) | this.pending(1) | this.pending(2) | this.pending(3);
    this.rp2040.setInterrupt(IO_IRQ, pending !== 0);
  }

  /** The pins that have any of the `events` in a register of interrupts. */
  pinsWith(events, group, value) {
    let mask = 0;
    for (let i = 0; i < 8; i++) if ((value >> (4 * i)) & events) mask |= 1 << (group * 8 + i);
    return mask;
  }

  status(pin) {
    const { level, input, driven } = this.pins;
    const bit = (mask) => (mask >> pin) & 1;
    return (bit(level & driven) << 9) | (bit(driven) << 13) | (bit(level) << 17) | (bit(input) << 19);
  }

  readUint32(offset) {
    if (offset < INTR && !(offset & 4)) return this.status(offset >> 3);
    if (offset >= INTR && offset < INTE) return this.raw((offset - INTR) >> 2);
    if (offset >= INTS && offset < PROC1_INTE) return this.pending((offset - INTS) >> 2);
    return super.readUint32(offset);
  }

  writeUint32(offset, value) {
    const group = (offset >> 2) & 3;
    if (offset >= INTR && offset < INTE) {
      this.fell &= ~this.pinsWith(FELL, group, this.rawWriteValue);
      this.rose &= ~this.pinsWith(ROSE, group, this.rawWriteValue);
    } else if (value !== super.readUint32(offset)) {
      super.writeUint32(offset, value);
      if (offset >= INTE && offset < INTF) {
        const others = this.pins.interrupting & ~(255 << (group * 8));
        this.pins.interrupting = others | this.pinsWith(15, group, value);
      }
      this.configure();
    }
    if (offset >= INTR) this.updateInterrupt();
  }
}
