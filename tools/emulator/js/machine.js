// The chip: builds its blocks at each reset, and interleaves the CPU with everything else.
//
// The CPU runs ahead in slices. The rest (alarms, PIO, DMA) catches up after each slice and before
// every access to a peripheral, and a slice ends when an interrupt could be due.
import { CHIP } from './chips.js';
import { Clock, HZ } from './clock.js';
import { opcodeAt, registers, runFast } from './cpu.js';
import { Dma } from './dma.js';
import { Gpio } from './gpio.js';
import { I2c } from './i2c.js';
import { Bus, sram } from './memory.js';
import { Registers } from './peripheral.js';
import { Func, Pins } from './pins.js';
import { PioGroup } from './pio_group.js';
import { hurryStartUp } from './start_up.js';
import { Spi } from './spi.js';
import { Resets, RingOscillator, Sio, Watchdog } from './system.js';
import { Uart } from './uart.js';

const { default: Chip } = await import(CHIP.hasM33 ? './rp2350.js' : './rp2040.js');

const SHORTEST_SLICE = 32;
const LONGEST_SLICE_WITH_PIO = 2048;
const LONGEST_SLICE = 1 << 20;
const INTERRUPT_LATENCY = 15;
const [WFE, WFI, SEV] = [0xbf20, 0xbf30, 0xbf40];
const SILENT = { debug() {}, info() {}, warn() {}, error() {} };

export class Machine {
  clock = new Clock();
  pins = new Pins(this.clock);
  i2cTaps = [];
  counts = { reboots: 0, overruns: [0, 0] };
  /** The CPU's time. */
  time = 0;
  stalledUntil = 0;
  sleeping = false;
  powered = false;
  /** A reset or power cut, waiting for the current instruction to end. */
  requested = null;
  chipId = 0;
  flashChip = null;
  usbHost = null;

  /** Reset the chip. After a `watchdog`'s reset, RAM and its scratch registers survive. */
  boot(watchdog = null) {
    if (watchdog) this.counts.reboots++;
    else sram.fill(0);
    this.build(watchdog);
    this.usbHost?.plugInto(this.chip.usbCtrl);
    registers.fill(0);
    this.chip.start();
    this.powered = true;
  }

  powerOff() {
    this.build(null);
    this.powered = false;
  }

  build(watchdog) {
    const { clock, pins, i2cTaps, counts } = this;
    clock.resetChip();
    this.usbHost?.unplug();
    this.sleeping = false;
    this.stalledUntil = 0;
    const chip = (this.chip = new Chip(clock));
    chip.logger = SILENT;
    chip.onBreak = () => {
      throw new Error(`the CPU hit a breakpoint at 0x${this.core.PC.toString(16)}`);
    };
    this.core = chip.core;
    const gpio = new Gpio(chip, pins);
    this.connectPwm(chip);
    const dma = (this.dma = new Dma(chip, clock));
    const parts = { chip, clock, pins, dma, i2cTaps, counts };
    const pair = (Block) => [new Block(0, parts), new Block(1, parts)];
    const [uart, spi, i2c] = [pair(Uart), pair(Spi), pair(I2c)];
    const pio = (this.pio = new PioGroup(parts));
    const resettable = {};
    for (const i of [0, 1]) {
      resettable[CHIP.RESETS_RESET_I2C0_LSB + i] = i2c[i];
      resettable[CHIP.RESETS_RESET_SPI0_LSB + i] = spi[i];
      resettable[CHIP.RESETS_RESET_UART0_LSB + i] = uart[i];
    }
    this.uarts = uart;
    this.sio = new Sio(chip, pins);
    gpio.onChange = () => (pio.sorted = false);
    pins.onInput = (changed) => {
      uart[0].inputChanged(changed);
      uart[1].inputChanged(changed);
      pio.inputChanged(changed);
      gpio.inputChanged(changed);
      i2c[0].start();
      i2c[1].start();
    };
    hurryStartUp(this, chip.timer);
    dma.bus = new Bus(chip, [
      ...chip.blocks(this),
      [CHIP.RESETS_BASE, new Resets(chip, resettable)],
      [CHIP.IO_BANK0_BASE, gpio],
      [CHIP.PADS_BANK0_BASE, gpio.pads],
      [CHIP.PADS_QSPI_BASE, new Registers(chip)],
      [CHIP.UART0_BASE, uart[0]],
      [CHIP.UART1_BASE, uart[1]],
      [CHIP.SPI0_BASE, spi[0]],
      [CHIP.SPI1_BASE, spi[1]],
      [CHIP.I2C0_BASE, i2c[0]],
      [CHIP.I2C1_BASE, i2c[1]],
      [CHIP.WATCHDOG_BASE, new Watchdog(this, watchdog)],
      [CHIP.ROSC_BASE, new RingOscillator(chip)],
      [0x50000000, dma],
      ...pio.blocks.map((block) => [block.base, block]),
      [0xd0000000, this.sio],
    ]);
  }

  connectPwm({ gpio, pwm }) {
    const { pins } = this;
    pins.enable[Func.PWM] = -1;
    gpio.fill({ inputValue: false, checkForUpdates: () => pins.output(Func.PWM, pwm.gpioValue) });
    // The chip compares all the time. The packages leave a slice's pins low until its first wrap.
    for (const slice of pwm.channels) {
      const updateEnable = slice.updateEnable.bind(slice);
      slice.updateEnable = () => {
        updateEnable();
        if (!slice.timer.enable) return;
        slice.setA(slice.timer.counter < slice.alarmA.target);
        slice.setB(slice.timer.counter < slice.alarmB.target);
      };
    }
  }

  /** A pin's PWM as [hertz, duty], or null. */
  pwm(pin) {
    const { csr, div, top, cc } = this.chip.pwm.channels[(pin >> 1) & 7];
    if (!((this.pins.selected[Func.PWM] >> pin) & csr & 1)) return null;
    const period = (top + 1) * (csr & 2 ? 2 : 1) * ((div >> 4 || 256) + (div & 15) / 16);
    const duty = Math.min(1, (pin & 1 ? cc >>> 16 : cc & 0xffff) / (top + 1));
    return [HZ / period, csr & (4 << (pin & 1)) ? 1 - duty : duty];
  }

  request(action) {
    this.requested = action;
  }

  stallUntil(time) {
    this.stalledUntil = time;
  }

  /** Bring everything else up to the CPU's time. */
  catchUp() {
    const { clock, pio, time } = this;
    for (;;) {
      if (pio.anyAwake) pio.run(time);
      if (clock.due > time) break;
      clock.ringFirst();
    }
    clock.now = time;
  }

  sliceLength(end) {
    let length = Math.min(this.clock.due - this.time, LONGEST_SLICE);
    if (this.pio.anyAwake) {
      const quiet = this.pio.interrupting ? 0 : this.dma.soonestInterrupt;
      length = Math.min(length, quiet, LONGEST_SLICE_WITH_PIO);
    }
    return Math.ceil(Math.min(Math.max(length, SHORTEST_SLICE), end - this.time)) | 0;
  }

  run(end) {
    this.pio.sorted = false; // the wiring may have changed
    while (this.time < end) {
      const { core } = this;
      const length = this.sliceLength(end);
      if (this.sleeping && this.chip.hasInterrupt) this.sleeping = false;
      if (this.sleeping || !this.powered) {
        this.time += length;
      } else if (this.time < this.stalledUntil) {
        this.time = Math.min(this.time + length, Math.ceil(this.stalledUntil));
      } else if (core.interruptsUpdated && core.checkForInterrupts()) {
        this.time += INTERRUPT_LATENCY;
      } else {
        const used = runFast(core, this.sio, length);
        this.time += used;
        if (used < length) this.stepSlowly();
      }
      this.catchUp();
      if (this.requested) {
        this.requested();
        this.requested = null;
      }
    }
  }

  stepSlowly() {
    const { core } = this;
    this.catchUp();
    if (core.interruptsUpdated) return;
    const opcode = opcodeAt(core.PC);
    if (opcode === WFI || opcode === WFE || opcode === SEV) {
      this.sleeping = opcode === WFI || (opcode === WFE && !core.eventRegistered);
      if (opcode !== WFI) core.eventRegistered = opcode === SEV;
      this.chip.skipInstruction();
      this.time += 2;
    } else {
      const cycles = core.executeInstruction();
      this.time += cycles;
    }
  }
}
