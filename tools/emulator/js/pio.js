// A PIO block's registers.
import { CHIP } from './chips.js';
import { Func } from './pins.js';
import { Peripheral } from './peripheral.js';
import { StateMachine } from './state_machine.js';

const [CTRL, FSTAT, FDEBUG, FLEVEL, TXF, RXF, IRQ, IRQ_FORCE] = [0, 4, 8, 12, 16, 32, 48, 52];
const [SYNC_BYPASS, PADOUT, PADOE, CFGINFO, INSTR_MEM, SM0] = [0x38, 0x3c, 0x40, 0x44, 0x48, 0xc8];
const [AFTER_MACHINES, INTR, IRQ0_INTE] = [0x128, CHIP.PIO_INTR_OFFSET, CHIP.PIO_INTR_OFFSET + 4];
// The RP2350's additions to CTRL and SHIFTCTRL.
const [OTHER_BLOCKS, RANDOM_ACCESS] = CHIP.pioVersion ? [255 << 16, 3 << 14] : [0, 0];
const STICKY_OR_INLINE_ENABLE = 3 << 17;
const SM_REGISTERS = ['clkdiv', 'execctrl', 'shiftctrl', 'pc', 'instr', 'pinctrl'];

export class Pio extends Peripheral {
  program = new Uint16Array(32);
  irq = 0;
  debug = 0;
  syncBypass = 0;
  /** INTE, INTF and (unused) INTS of both interrupt lines. */
  interrupts = new Int32Array(6);
  interrupting = false;

  constructor(group, index, { chip, clock, pins, dma }) {
    super(chip);
    Object.assign(this, { group, index, clock, pins, dma, func: Func.PIO0 + index });
    this.base = 0x50200000 + (index << 20);
    this.machines = [0, 1, 2, 3].map((number) => new StateMachine(this, number));
    for (const machine of this.machines) {
      const { index: number, tx, rx } = machine;
      const address = this.base + TXF + number * 4;
      dma.feeds(index * 8 + number, tx, address, (value) => this.writeFifo(machine, value));
      dma.drains(index * 8 + 4 + number, rx);
    }
  }

  collect(bits) {
    return this.machines.reduce((all, machine) => all | bits(machine, machine.index), 0);
  }

  get raw() {
    const fifos = this.collect(({ rx, tx }, i) => ((rx.count > 0) | (!tx.full << 4)) << i);
    return (fifos | (this.irq << 8)) & CHIP.PIO_INTR_BITS;
  }

  status(line) {
    return (this.raw & this.interrupts[line * 3]) | this.interrupts[line * 3 + 1];
  }

  updateInterrupts() {
    for (const line of [0, 1]) {
      this.chip.setInterrupt(CHIP.PIO0_IRQ_0 + this.index * 2 + line, this.status(line) !== 0);
    }
  }

  /** `request` is the FIFO's DREQ within this block. */
  fifoChanged(request) {
    this.dma.serve(this.index * 8 + request);
    if (this.interrupting) this.updateInterrupts();
  }

  setIrq(flags) {
    this.irq = flags & 255;
    for (const machine of this.machines) machine.wake();
    if (this.interrupting) this.updateInterrupts();
  }

  readUint32(offset) {
    if (offset >= RXF && offset < IRQ) return this.readFifo(this.machines[(offset - RXF) >> 2]);
    if (offset >= SM0 && offset < AFTER_MACHINES) {
      const [machine, name] = this.machineRegister(offset);
      if (name === 'instr') return this.program[machine.pc];
      return name === 'execctrl' ? machine.execctrl | (machine.forced << 31) : machine[name];
    }
    if (offset >= IRQ0_INTE) {
      const at = (offset - IRQ0_INTE) >> 2;
      return at % 3 === 2 ? this.status((at - 2) / 3) : this.interrupts[at];
    }
    // prettier-ignore
    switch (offset) {
      case CTRL: return this.collect(({ enabled }, i) => enabled << i);
      case FSTAT: return this.collect(({ rx, tx }, i) =>
        (rx.full | (!rx.count << 8) | (tx.full << 16) | (!tx.count << 24)) << i);
      case FDEBUG: return this.debug;
      case FLEVEL: return this.collect(({ rx, tx }, i) => (tx.count | (rx.count << 4)) << (8 * i));
      case IRQ: return this.irq;
      case SYNC_BYPASS: return this.syncBypass;
      case PADOUT: return this.pins.out[this.func];
      case PADOE: return this.pins.enable[this.func];
      case CFGINFO: return (CHIP.pioVersion << 28) | 0x200404;
      case INTR: return this.raw;
      default: return 0;
    }
  }

  writeUint32(offset, value) {
    if (offset >= TXF && offset < RXF) {
      this.writeFifo(this.machines[(offset - TXF) >> 2], value);
    } else if (offset === CHIP.PIO_GPIOBASE_OFFSET && value) {
      throw new Error('GPIOBASE is not modelled');
    } else if (offset === CTRL) {
      if (value & OTHER_BLOCKS) throw new Error('control of another PIO block is not modelled');
      for (const machine of this.machines) this.control(machine, value >> machine.index);
    } else if (offset === FDEBUG) {
      this.debug &= ~this.rawWriteValue;
      for (const machine of this.machines) machine.wake(); // a lasting stall sets its flag again
    } else if (offset === IRQ) {
      this.setIrq(this.irq & ~this.rawWriteValue);
    } else if (offset === IRQ_FORCE) {
      this.setIrq(this.irq | value);
    } else if (offset === SYNC_BYPASS) {
      this.syncBypass = value;
    } else if (offset >= INSTR_MEM && offset < SM0) {
      this.program[(offset - INSTR_MEM) >> 2] = value;
      for (const machine of this.machines) {
        machine.configure();
        machine.wake();
      }
      this.group.sorted = false;
    } else if (offset >= SM0 && offset < AFTER_MACHINES) {
      this.writeMachine(...this.machineRegister(offset), value);
    } else if (offset >= IRQ0_INTE) {
      this.interrupts[(offset - IRQ0_INTE) >> 2] = value & CHIP.PIO_INTR_BITS;
      this.interrupting = this.interrupts.some(Boolean);
      this.updateInterrupts();
    }
  }

  machineRegister(offset) {
    const at = (offset - SM0) >> 2;
    return [this.machines[Math.floor(at / 6)], SM_REGISTERS[at % 6]];
  }

  readFifo(machine) {
    if (!machine.rx.count) {
      this.debug |= 1 << (8 + machine.index);
      return 0;
    }
    const value = machine.rx.shift();
    machine.wake();
    if (this.interrupting) this.updateInterrupts();
    return value;
  }

  writeFifo(machine, value) {
    if (machine.tx.full) this.debug |= 1 << (16 + machine.index);
    else machine.tx.push(value);
    machine.refill();
    machine.wake();
    if (this.interrupting) this.updateInterrupts();
  }

  control(machine, bits) {
    if (machine.enabled && (bits & 0x111) === 1) return; // waking it afresh could cost it a tick
    machine.enabled = (bits & 1) !== 0;
    if (bits & 0x10) machine.restart();
    if (bits & 0x100) machine.next = Math.floor(this.clock.now) + 1;
    machine.awake = this.group.sorted = false;
    machine.refill();
    machine.wake();
  }

  writeMachine(machine, name, value) {
    this.group.sorted = false;
    if (name === 'instr') return machine.force(value & 0xffff);
    if (name === 'pc') return;
    if (name === 'execctrl' && value & STICKY_OR_INLINE_ENABLE) {
      throw new Error('OUT_STICKY and INLINE_OUT_EN are not modelled');
    }
    if (name === 'shiftctrl' && value & RANDOM_ACCESS) {
      throw new Error('FJOIN_RX_PUT and FJOIN_RX_GET are not modelled');
    }
    const rejoined = name === 'shiftctrl' && (value ^ machine.shiftctrl) >>> 30;
    machine[name] = name === 'execctrl' ? value & 0x7fffffff : value;
    machine.configure();
    if (rejoined) {
      const join = value >>> 30;
      machine.tx.count = machine.rx.count = 0;
      machine.tx.depth = [4, 8, 0, 0][join];
      machine.rx.depth = [4, 0, 8, 0][join];
      this.fifoChanged(machine.index);
    }
    machine.wake();
  }
}
