// The computer's end of a USB drive: SCSI commands in the bulk-only transport, one at a time.
const PACKET = 64;
const STATUS_SIZE = 13;
const [MODE_SENSE, START_STOP] = [0x1a, 0x1b];
/** Asks if the drive may be written. From then on, CircuitPython 10 counts it as the computer's. */
export const CLAIM = { command: [MODE_SENSE, 0, 0x3f, 0, 4, 0], replySize: 4 };
export const EJECT = { command: [START_STOP, 0, 0, 0, 2, 0] };

export class UsbDrive {
  /** Commands not yet answered: { command, data, replySize }. */
  waiting = [];
  /** What the current command has still to send. */
  packets = [];
  failures = 0;

  /** The computer starts with `first` each time it finds the drive. */
  constructor(first) {
    this.first = first;
  }

  found() {
    this.waiting = [];
    this.add(this.first);
  }

  add(request) {
    if (this.waiting.push(request) === 1) this.begin();
  }

  begin() {
    const { command, data = Buffer.alloc(0), replySize = 0 } = this.waiting[0];
    const wrapper = Buffer.alloc(31);
    wrapper.write('USBC');
    wrapper.writeUInt32LE(replySize || data.length, 8);
    wrapper.set([replySize ? 0x80 : 0, 0, command.length, ...command], 12);
    this.packets = [wrapper];
    for (let at = 0; at < data.length; at += PACKET) {
      this.packets.push(data.subarray(at, at + PACKET));
    }
  }

  receive(bytes) {
    if (bytes.length !== STATUS_SIZE) return;
    if (bytes[12]) this.failures++;
    this.waiting.shift();
    if (this.waiting.length) this.begin();
  }
}
