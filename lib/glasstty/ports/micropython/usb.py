"""The host link on the one USB serial port, which is then no console."""

import builtins
import select
import sys

import micropython

from glasstty.links import USB_STOP, Link
from glasstty.rp2040 import running

from .system import console, is_ready

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

TAKES_CONSOLE = True

_CTRL_C = 3
_WRITE_LIMIT = 64


class UsbLink(Link):
    """USB has its own flow control, so nothing overruns."""

    def __init__(self) -> None:
        console.unregister(sys.stdin)
        micropython.kbd_intr(-1)
        self._print = print
        builtins.print = lambda *words: None  # type: ignore[assignment]
        running.append(self._give_console_back)
        self._incoming = _poller(sys.stdin, select.POLLIN)
        self._outgoing = _poller(sys.stdout, select.POLLOUT)
        self._byte = bytearray(1)

    def read(self, limit: int) -> "bytes | None":
        # The runtime says only whether there is a byte, and would wait for any more.
        if not is_ready(self._incoming):
            return None
        data, byte = bytearray(), self._byte
        while True:
            sys.stdin.buffer.readinto(byte)  # type: ignore[union-attr]
            data.append(byte[0])
            if len(data) == limit or not is_ready(self._incoming):
                break
        if data.endswith(USB_STOP):
            raise KeyboardInterrupt
        return bytes(data)

    def write(self, data: bytes) -> int:
        count = 0
        while count < min(len(data), _WRITE_LIMIT) and is_ready(self._outgoing):
            count += sys.stdout.buffer.write(data[count : count + 1])
        return count

    def describe(self) -> str:
        return "USB"

    def _give_console_back(self) -> None:
        builtins.print = self._print
        micropython.kbd_intr(_CTRL_C)


def _poller(stream: "Any", event: int) -> "Any":
    poller = select.poll()
    poller.register(stream, event)
    return poller
