"""A serial port with the real HA87 dialect at its far end."""

import serial

from glasstty_pc.virtual import VirtualTerminal


class HandsetPort(serial.SerialBase):
    """Bytes pass only while both ends have the same rate, and `connected` is true."""

    def __init__(self, **settings):
        super().__init__(baudrate=115200)
        self.name = "virtual"
        self.device = VirtualTerminal("ha87", **settings)
        self.outputs = self.device.terminal.hardware.outputs
        self.connected = True
        self.written = b""
        self.unread = b""

    @property
    def in_waiting(self):
        self.unread += self.device.take_sent()
        return len(self.unread)

    def read(self, size=1):
        size = min(size, self.in_waiting, 5)
        data, self.unread = self.unread[:size], self.unread[size:]
        return data

    def write(self, data):
        self.written += data
        link = self.device.terminal.hardware.line.link
        if self.connected and self.baudrate == (link.baud or 115200):
            self.device.feed(data)
        return len(data)

    def flush(self):
        pass

    def tap(self, *names):
        for name in names:
            self.device.key(name)
            self.device.key(name, pressed=False)

    def rows(self):
        return [row.strip() for row in self.device.rows()]
