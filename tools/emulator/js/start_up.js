// CircuitPython starts by polling the timer: a fixed delay, then a second in which the user may ask
// for safe mode. Both still pass in chip time, but in long strides.
import { CYCLES_PER_MS } from './clock.js';
import { opcodeAt, registers } from './cpu.js';
import { sram } from './memory.js';

const words = new Int32Array(sram.buffer, sram.byteOffset, sram.length / 4);
const TIMERAWL = 0x28;
const LOOK_EVERY = 10 * CYCLES_PER_MS;
const GIVE_UP_AFTER = 400 * CYCLES_PER_MS;
/** During that second, a word of RAM holds 0xAD00xxAF, where xx is a reason for safe mode. */
const isMarker = (word) => (word & 0xffff00ff) === (0xad0000af | 0) && (word & 0xff00) !== 0;

function findMarker() {
  for (let i = 0; i < words.length; i++) if (isMarker(words[i])) return i;
  return -1;
}

/** The time in microseconds that the SDK's busy_wait_until is waiting for, if that is running. */
function busyWaitTarget() {
  const [compare, branch] = [opcodeAt(registers[15]), opcodeAt(registers[15] + 2)];
  const looping = (compare & 0xffc0) === 0x4280 && (branch & 0xfff0) === 0xd3f0; // CMP; BCC back
  return looping ? registers[(compare >> 3) & 7] : 0;
}

export function hurryStartUp(machine, timer) {
  const read = timer.readUint32;
  const giveUpAt = machine.time + GIVE_UP_AFTER;
  let lookAt = machine.time;
  let marker = -1;
  timer.readUint32 = (offset) => {
    const { time } = machine;
    const value = read.call(timer, offset);
    if (marker < 0 && time > lookAt) {
      marker = findMarker();
      lookAt = time + LOOK_EVERY;
    }
    if ((marker >= 0 && isMarker(words[marker])) || (offset === TIMERAWL && busyWaitTarget() > value + 250)) {
      machine.stallUntil(time + CYCLES_PER_MS / 5);
    } else if (marker >= 0 || time > giveUpAt) {
      timer.readUint32 = read;
    }
    return value;
  };
}
