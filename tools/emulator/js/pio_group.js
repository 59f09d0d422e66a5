// The order in which the state machines of all the PIO blocks run.
import { CHIP } from './chips.js';
import { Pio } from './pio.js';
import { LONGEST_LEAD } from './pipe.js';

export class PioGroup {
  anyAwake = false;
  sorted = false;
  pipes = [];
  piped = 0;

  constructor(parts) {
    this.clock = parts.clock;
    this.pins = parts.pins;
    this.dma = parts.dma;
    this.blocks = Array.from({ length: CHIP.pioBlocks }, (_, index) => new Pio(this, index, parts));
    this.machines = this.blocks.flatMap((block) => block.machines);
    this.active = [];
  }

  get interrupting() {
    const { blocks } = this;
    for (let i = 0; i < blocks.length; i++) if (blocks[i].interrupting) return true;
    return false;
  }

  inputChanged(changed) {
    if (!(changed & this.pins.awaited)) return;
    this.pins.awaited = 0;
    for (const machine of this.machines) machine.wake();
  }

  /** Find the machines that need not keep in step, because nothing sees their pins at once. */
  sort() {
    const { pins } = this;
    this.active = this.machines.filter((machine) => machine.enabled || machine.forced);
    const surveys = this.active.map((machine) => machine.survey());
    const read = surveys.reduce((mask, { reads }) => mask | reads, 0);
    const awaited = surveys.reduce((mask, { waits }) => mask | waits, 0);
    this.active.forEach((machine, i) => {
      const { reads, signals, executes } = surveys[i];
      const writes = surveys[i].writes & pins.selected[machine.pio.func];
      machine.pipePins(writes & read & pins.plain & ~awaited);
      const heard = pins.spread(writes) & (read | pins.watched | pins.interrupting);
      machine.leads = !reads && !executes && !(heard & ~machine.piped);
      machine.solo = machine.leads && !signals && !heard;
    });
    this.pipes = this.active.flatMap(({ pipe }) => pipe ?? []);
    this.piped = this.active.reduce((mask, { piped }) => mask | piped, 0);
    this.sorted = true;
  }

  /** Run every machine up to `end` or the first alarm. */
  run(end) {
    if (!this.sorted) this.sort();
    const { clock, active } = this;
    const together = this.dma.readsPio; // the DMA may be carrying one machine's output to another
    for (;;) {
      const limit = Math.ceil(Math.min(end, clock.due));
      let first = null;
      let second = limit;
      for (let i = 0; i < active.length; i++) {
        const machine = active[i];
        if (!machine.awake || (machine.solo && !together) || machine.next >= limit) continue;
        if (first === null) first = machine;
        else if (machine.next >= first.next) second = Math.min(second, machine.next);
        else [first, second] = [machine, first.next];
      }
      if (first === null) break;
      clock.horizon = first.meeting = Math.max(Math.floor(second), Math.floor(first.next) + 1);
      if (first.leads && !together) clock.horizon = Math.min(limit, first.meeting + LONGEST_LEAD);
      first.run();
      first.meeting = Infinity;
    }
    this.anyAwake = false;
    for (let i = 0; i < active.length; i++) {
      const machine = active[i];
      while (machine.awake) {
        clock.horizon = Math.ceil(Math.min(end, clock.due));
        if (machine.next >= clock.horizon) break;
        machine.run();
      }
      if (machine.awake) this.anyAwake = true;
    }
  }
}
