// A USB host that opens the serial ports and the drive. It answers at once, so no output is missed.
const [SET_ADDRESS, GET_DESCRIPTOR, SET_CONFIGURATION, SET_LINE_STATE] = [5, 6, 9, 0x22];
const [INTERFACE, ENDPOINT] = [4, 5];
const [MASS_STORAGE, CDC_DATA] = [8, 10];
const CONFIGURATION = 0x200;
const DTR_AND_RTS = 3;
const PACKET = 64;
const PACKET_US = 50;
const [SOF_RD, INTE, DEV_SOF] = [0x48, 0x90, 1 << 17];
const FRAME_NS = 1e6;

function findInterfaces(descriptors) {
  const interfaces = [];
  for (let at = 0; at < descriptors.length; at += descriptors[at]) {
    const [, type, number, , , kind] = descriptors.slice(at, at + 6);
    if (type === INTERFACE) interfaces.push({ number, kind });
    if (type === ENDPOINT) interfaces.at(-1)[number & 0x80 ? 'in' : 'out'] = number & 15;
  }
  return interfaces;
}

/** rp2040js lacks a device's interrupt at each frame, on which MicroPython sends early output. */
function startFrames(usb) {
  const [read, write] = [usb.readUint32.bind(usb), usb.writeUint32.bind(usb)];
  const signal = (started) => {
    usb.intRaw = started ? usb.intRaw | DEV_SOF : usb.intRaw & ~DEV_SOF;
    usb.checkInterrupts();
  };
  const alarm = usb.rp2040.clock.createAlarm(() => {
    if (!(usb.intEnable & DEV_SOF)) return;
    usb.sofFrameNumber++;
    signal(true);
    alarm.schedule(FRAME_NS);
  });
  usb.readUint32 = (offset) => {
    if (offset === SOF_RD) signal(false);
    return read(offset);
  };
  usb.writeUint32 = (offset, value) => {
    write(offset, value);
    if (offset === INTE && !alarm.pending) alarm.schedule(FRAME_NS);
  };
}

export class UsbHost {
  /** Bytes waiting to go to each serial port. */
  queues = [Buffer.alloc(0), Buffer.alloc(0)];

  /** `logs` takes what each serial port sends. */
  constructor(logs, drive) {
    this.logs = logs;
    this.drive = drive;
    this.unplug();
  }

  unplug() {
    this.ports = [];
    this.storage = undefined;
    /** By IN endpoint that is not being read: whether a packet waits there. */
    this.unread = new Map();
    /** By OUT endpoint: the size of the packet that the chip is ready for. */
    this.wanted = new Map();
  }

  plugInto(usb) {
    this.usb = usb;
    startFrames(usb);
    usb.writeDelayMicroseconds = 0;
    this.acknowledge = usb.indicateBufferReady.bind(usb);
    usb.indicateBufferReady = (endpoint, out) => {
      if (!out && this.unread.has(endpoint)) this.unread.set(endpoint, true);
      else this.acknowledge(endpoint, out);
    };
    usb.onUSBEnabled = () => usb.resetAlarm.schedule(100_000);
    usb.onResetReceived = () => {
      this.unplug();
      this.script = this.enumerate();
      this.script.next();
    };
    usb.onEndpointWrite = (endpoint, bytes) => {
      if (endpoint === 0) return this.script.next(bytes);
      if (endpoint === this.storage?.in) {
        this.drive.receive(bytes);
        return this.flush();
      }
      const log = this.logs[this.ports.findIndex((port) => port.in === endpoint)];
      if (log) for (const byte of bytes) log.add(byte);
    };
    usb.onEndpointRead = (endpoint, size) => {
      this.wanted.set(endpoint, size);
      this.flush();
    };
  }

  *request(type, request, value, index = 0, length = 0) {
    const packet = [type, request, value, value >> 8, index, 0, length, length >> 8];
    this.usb.sendSetupPacket(Uint8Array.from(packet));
    const reply = [];
    for (;;) {
      const bytes = yield;
      reply.push(...bytes);
      if (bytes.length < PACKET || reply.length >= length) return reply;
    }
  }

  *enumerate() {
    yield* this.request(0, SET_ADDRESS, 1);
    const header = yield* this.request(0x80, GET_DESCRIPTOR, CONFIGURATION, 0, 9);
    const length = header[2] | (header[3] << 8);
    const descriptors = yield* this.request(0x80, GET_DESCRIPTOR, CONFIGURATION, 0, length);
    const interfaces = findInterfaces(descriptors);
    this.storage = interfaces.find(({ kind }) => kind === MASS_STORAGE);
    if (this.storage) this.drive.found();
    this.ports = interfaces.filter(({ kind }) => kind === CDC_DATA);
    yield* this.request(0, SET_CONFIGURATION, 1);
    for (const port of this.ports) {
      yield* this.request(0x21, SET_LINE_STATE, DTR_AND_RTS, port.number - 1);
      port.open = true;
    }
    this.flush();
  }

  send(port, bytes) {
    this.queues[port] = Buffer.concat([this.queues[port], bytes]);
    this.flush();
  }

  setReading(port, reading) {
    const endpoint = this.ports[port].in;
    const waiting = this.unread.get(endpoint) ?? false;
    if (!reading) return void this.unread.set(endpoint, waiting);
    this.unread.delete(endpoint);
    if (waiting) this.acknowledge(endpoint, false);
  }

  flush() {
    if (this.drive.packets.length && this.wanted.delete(this.storage?.out)) {
      this.usb.endpointReadDone(this.storage.out, this.drive.packets.shift(), PACKET_US);
    }
    this.ports.forEach((port, i) => {
      const size = this.wanted.get(port.out);
      if (!port.open || !size || !this.queues[i].length) return;
      this.wanted.delete(port.out);
      this.usb.endpointReadDone(port.out, this.queues[i].subarray(0, size), PACKET_US);
      this.queues[i] = this.queues[i].subarray(size);
    });
  }
}
