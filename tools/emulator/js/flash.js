// A W25Q16 or W25Q32, driven by the real boot ROM's routines, and the RP2040's SSI before it.
import { setFlashDivider } from './cache.js';
import { CHIP } from './chips.js';
import { CYCLES_PER_MS } from './clock.js';
import { translations } from './cpu.js';
import { flash, FLASH_SIZE } from './memory.js';
import { Registers } from './peripheral.js';

const [PROGRAM, READ, STATUS, WRITE_ENABLE, STATUS_2] = [0x02, 0x03, 0x05, 0x06, 0x35];
const [UNIQUE_ID, JEDEC_ID] = [0x4b, 0x9f];
const IDENTITY = [0xef, 0x40, CHIP.flashBits];
const PAGE = 256;
const PROGRAM_MS = 0.4;
// By command: bytes erased and the typical time in ms.
const ERASES = { 0x20: [4096, 45], 0x52: [32768, 120], 0xd8: [65536, 150] };

export class FlashChip {
  received = [];
  writable = false;
  busyUntil = 0;
  /** The power cut to come: { operations, fraction }. */
  cut = null;

  constructor(machine, log) {
    this.machine = machine;
    this.log = log;
  }

  reset() {
    Object.assign(this, { received: [], writable: false, busyUntil: 0 });
  }

  get address() {
    const { received } = this;
    return ((received[1] << 16) | (received[2] << 8) | received[3]) % FLASH_SIZE;
  }

  exchange(byte) {
    const position = this.received.push(byte) - 1;
    if (position === 0) return 0xff;
    // prettier-ignore
    switch (this.received[0]) {
      case STATUS: this.machine.stallUntil(this.busyUntil); return 0; // skips the polling
      case STATUS_2: return 2;
      case JEDEC_ID: return IDENTITY[position - 1] ?? 0xff;
      case UNIQUE_ID: return 0xe0 + position;
      case READ: return position < 4 ? 0xff : flash[(this.address + position - 4) % FLASH_SIZE];
      default: return 0xff;
    }
  }

  deselect() {
    const { received, address } = this;
    const [command] = received;
    this.received = [];
    if (command === WRITE_ENABLE) this.writable = true;
    if (!this.writable || received.length < 4) return;
    if (command === PROGRAM) {
      const data = received.slice(4);
      this.operate(address, false, PROGRAM_MS, (fraction) => {
        for (let i = 0; i < Math.floor(data.length * fraction); i++) {
          flash[(address & -PAGE) | ((address + i) % PAGE)] &= data[i];
        }
        translations.flashChanged(address & -PAGE, PAGE);
      });
    } else if (command in ERASES) {
      const [size, ms] = ERASES[command];
      const start = address & -size;
      this.operate(start, true, ms, (fraction) => {
        flash.fill(255, start, start + size * fraction);
        translations.flashChanged(start, size);
      });
    }
  }

  operate(address, erase, ms, apply) {
    const { machine, cut } = this;
    const failing = cut !== null && --cut.operations === 0;
    const fraction = failing ? cut.fraction : 1;
    this.writable = false;
    this.log.add(erase ? ~address : address);
    apply(fraction);
    this.busyUntil = machine.clock.now + ms * CYCLES_PER_MS * fraction;
    if (failing) {
      this.cut = null;
      machine.request(() => machine.powerOff());
    }
  }
}

const [SSIENR, BAUDR, RXFLR, SR, DR0] = [0x08, 0x14, 0x24, 0x28, 0x60];
const [TX_READY, RX_NOT_EMPTY] = [6, 8];

export class Ssi extends Registers {
  replies = [];
  /** Whether software holds chip select low. If not, a command ends once its replies are read. */
  held = false;

  constructor(chip, flashChip) {
    super(chip);
    this.flashChip = flashChip;
    setFlashDivider(0);
    flashChip.reset();
  }

  hold(held) {
    if (held !== this.held) this.flashChip.deselect();
    this.held = held;
  }

  readUint32(offset) {
    if (offset === RXFLR) return this.replies.length;
    if (offset === SR) return TX_READY | (this.replies.length ? RX_NOT_EMPTY : 0);
    if (offset !== DR0) return super.readUint32(offset);
    const reply = this.replies.shift() ?? 0;
    if (!this.held && !this.replies.length) this.flashChip.deselect();
    return reply;
  }

  writeUint32(offset, value) {
    if (offset === DR0) this.replies.push(this.flashChip.exchange(value & 255));
    else super.writeUint32(offset, value);
    if (offset === BAUDR) setFlashDivider(value & 0xfffe);
    if (offset === SSIENR && !value) {
      this.replies = [];
      if (!this.held) this.flashChip.deselect();
    }
  }
}

const SS_CTRL = 0x0c;

export class QspiPins extends Registers {
  constructor(chip, ssi) {
    super(chip);
    this.ssi = ssi;
  }

  writeUint32(offset, value) {
    super.writeUint32(offset, value);
    if (offset === SS_CTRL) this.ssi.hold(((value >> 8) & 3) === 2);
  }
}
