"""The computer's ends of the chip's serial ports."""

from typing import Any, Literal

import numpy as np

from .node import Node, Times, Values


class Port:
    """`received` holds every byte from the chip, and `times` when each one arrived."""

    def __init__(self, node: Node) -> None:
        self._node = node
        self._read = 0
        self.received = bytearray()
        self.times: list[float] = []
        self.log = node.add_sink(self._take)

    def _take(self, cycles: Times, values: Values) -> None:
        self.received += values.astype(np.uint8).tobytes()
        self.times += self._node.to_ms(cycles).tolist()

    def read(self) -> bytes:
        """The bytes received since the last `read`."""
        start, self._read = self._read, len(self.received)
        return bytes(self.received[start:])


class UsbPort(Port):
    def __init__(self, node: Node, number: int) -> None:
        super().__init__(node)
        self._number = number

    def send(self, data: bytes) -> None:
        self._node.call("sendUsb", self._number, data)

    def set_reading(self, reading: bool) -> None:
        """Stop or resume taking the chip's packets. One more still arrives after a stop."""
        self._node.call("setUsbReading", self._number, reading)


class Uart(Port):
    """A host wired to the chip's pins `tx` and `rx`, at 115200 8N1 until configured.

    Both directions are waveforms on the pads, so rates more than about 3.5% apart garble.
    `errors` counts the received bytes that had a framing or parity error. A break is one
    such byte, a zero.
    """

    def __init__(self, node: Node, tx: int | None, rx: int | None) -> None:
        super().__init__(node)
        self.errors = 0
        self._pin = tx if rx is None else rx
        node.call("wireUart", self.log, {"tx": tx, "rx": rx})

    def _status(self, name: str) -> Any:
        return self._node.call("uartStatus", self.log, self._pin)[name]

    def _take(self, cycles: Times, values: Values) -> None:
        super()._take(cycles, values)
        self.errors += int(np.count_nonzero(values >> 8))

    def configure(
        self,
        baud: float,
        *,
        bits: int = 8,
        parity: Literal["even", "odd", "mark", "space"] | None = None,
        stop: int = 1,
        xonxoff: bool = False,
        rts: int | None = None,
        lag: int = 0,
    ) -> None:
        """Set the host's format, at once.

        It pauses after an XOFF if `xonxoff`, and while the chip's pin `rts` is high, but only
        after `lag` more bytes. XON and XOFF still show in `received`.
        """
        frame = {"baud": baud, "bits": bits, "parity": parity, "stop": stop}
        flow = {"xonxoff": xonxoff, "rts": rts, "lag": lag}
        self._node.call("callDevice", self.log, "configure", [frame | flow])

    def send(self, data: bytes) -> None:
        """Queue bytes, which go out back to back while the chip runs."""
        self._node.call("sendUart", self.log, data)

    @property
    def unsent(self) -> int:
        """How many queued bytes have not wholly left the host."""
        return int(self._status("unsent"))

    @property
    def sent_at(self) -> float:
        """When the latest byte from the host ended."""
        return float(self._status("sentAt"))

    @property
    def overruns(self) -> int:
        """How many bytes found the chip's FIFO full."""
        return int(self._status("overruns"))

    @property
    def chip_baud(self) -> float:
        """The rate that the chip's divisor gives; 0 before it is set."""
        return float(self._status("baud") or 0)
