// Time, in system clock cycles since the first power-on, and the alarms that wait on it.
import { CHIP } from './chips.js';

export const HZ = CHIP.hz;
export const CYCLE_NS = 1e9 / HZ;
export const CYCLES_PER_MS = HZ / 1000;

class Alarm {
  time = Infinity;
  next = null;

  constructor(clock, callback, onChip) {
    this.clock = clock;
    this.callback = callback;
    this.onChip = onChip;
  }

  get pending() {
    return this.time !== Infinity;
  }

  at(time) {
    const { clock } = this;
    this.cancel();
    this.time = time;
    let before = clock.head;
    while (before.next !== null && before.next.time <= time) before = before.next;
    this.next = before.next;
    before.next = this;
    if (time < clock.due) clock.due = time;
    if (time < clock.horizon) clock.horizon = Math.ceil(time);
  }

  after(cycles) {
    this.at(this.clock.now + cycles);
  }

  /** The name that rp2040js's peripherals call. */
  schedule(nanos) {
    this.after(nanos / CYCLE_NS);
  }

  cancel() {
    if (!this.pending) return;
    const { clock } = this;
    let before = clock.head;
    while (before.next !== this) before = before.next;
    before.next = this.next;
    this.time = Infinity;
    clock.due = clock.head.next === null ? Infinity : clock.head.next.time;
  }
}

export class Clock {
  now = 0;
  /** When the first alarm rings. */
  due = Infinity;
  /** Where the running state machine must stop, because something else happens then. */
  horizon = 0;
  bootedAt = 0;
  head = new Alarm(this, null, false);

  /** Since the last reset, as rp2040js's peripherals count. */
  get nanos() {
    return (this.now - this.bootedAt) * CYCLE_NS;
  }

  /** An alarm inside the chip, which a reset cancels. */
  createAlarm(callback) {
    return new Alarm(this, callback, true);
  }

  createOutsideAlarm(callback) {
    return new Alarm(this, callback, false);
  }

  ringFirst() {
    const alarm = this.head.next;
    this.now = alarm.time;
    alarm.cancel();
    alarm.callback();
  }

  resetChip() {
    this.bootedAt = this.now;
    for (let alarm = this.head.next; alarm !== null; alarm = alarm.next) {
      if (alarm.onChip) alarm.cancel();
    }
  }
}
