import { CYCLE_NS } from './clock.js';
import { I2cTap } from './i2c_tap.js';
import { maskOf } from './pins.js';
import { SerialHost } from './serial_host.js';

/** What a plugged-in device can do. Times are in nanoseconds; levels are 0 or 1. */
export class Bench {
  #clock;
  #pins;
  #driver;
  #i2cTaps;

  constructor({ clock, pins, i2cTaps }) {
    this.#i2cTaps = i2cTaps;
    this.#clock = clock;
    this.#pins = pins;
    this.#driver = pins.driver();
  }

  get now() {
    return this.#clock.now * CYCLE_NS;
  }

  /** Call `callback` once, `ns` from now. The result has a `cancel()`. */
  after(ns, callback) {
    const alarm = this.#clock.createOutsideAlarm(callback);
    alarm.schedule(ns);
    return alarm;
  }

  /** Run a generator that yields the times to wait between its steps. */
  play(script) {
    const alarm = this.#clock.createOutsideAlarm(() => {
      const { done, value } = script.next();
      if (!done) alarm.schedule(value);
    });
    alarm.schedule(0);
    return alarm;
  }

  /** Drive a pin, or let go of it with null. An open-drain output uses only 0 and null. */
  drive(pin, level) {
    this.#driver.drive(pin, level);
  }

  /** Drive `count` pins from `first` up with the bits of `value`, or let go of them with null. */
  driveBus(first, count, value) {
    this.#driver.set(((1 << count) - 1) << first, value === null ? null : value << first);
  }

  /** Fit a resistor that pulls a pin to `level`, or remove it with null. `ohms` is optional. */
  pull(pin, level, ohms) {
    this.#pins.pull(pin, level, ohms);
  }

  level(pin) {
    return this.readBus(pin, 1);
  }

  readBus(first, count) {
    return (this.#pins.level >> first) & ((1 << count) - 1);
  }

  /** Whether the chip is driving the pin. */
  driven(pin) {
    return ((this.#pins.driven >> pin) & 1) === 1;
  }

  /**
   * Join an I2C bus as { scl, sda, address }, with pull-ups. The result has `setPresent(present)`.
   * `device` may have `write(byte)`, `read()`, `stop()` (also at a repeated start), `reset()`, and
   * `start(reading, hertz)`, which returns false to refuse; `hertz` is null if software clocks.
   */
  i2c(wiring, device) {
    const tap = new I2cTap(this.#pins, device, wiring);
    this.#i2cTaps.push(tap);
    return tap;
  }

  /**
   * Open a serial line to the chip's pins { tx, rx }; either may be null. `callback(value)` gets
   * each byte, with its errors above bit 7. The result has `send(bytes)`, `configure({ baud })`
   * and `setPresent(present)`.
   */
  serial(wiring, callback) {
    return new SerialHost(this.#clock, this.#pins, wiring, callback);
  }

  /** Call `callback(level)` at each edge of the pin, the device's own edges included. */
  watch(pin, callback) {
    this.#pins.watch(maskOf([pin]), () => callback(this.level(pin)));
  }
}
