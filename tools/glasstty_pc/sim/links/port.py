"""A real serial port, so that a PC can stand in for the terminal."""

import contextlib
import select
import sys
import time
from collections.abc import Iterator, Mapping
from typing import Any

import serial

from glasstty.errors import UserError
from glasstty_pc.serial_ports import cannot_open
from glasstty_pc.sim.links import HostLink

_RETRY = 0.5  # seconds between attempts to reopen a lost port
_PARITIES = {name.lower(): letter for letter, name in serial.PARITY_NAMES.items()}
_SYSTEM_BUFFER = 4096  # bytes that Linux and Windows keep for a port


class PortLink(HostLink):
    """Reopens the port when an adapter that was unplugged comes back."""

    offered = ("baud", "data_bits", "parity", "stop_bits", "flow")

    def __init__(self, name: str, settings: Mapping[str, Any]) -> None:
        self._retry_at = 0.0
        self._port = port = serial.Serial(
            timeout=0,
            # Windows can report no partial write, so there the driver takes each one whole.
            write_timeout=None if sys.platform == "win32" else 0,
        )
        port.port = name
        self.configure(settings)
        try:
            port.open()
        except (OSError, ValueError) as error:
            raise cannot_open(name, error) from None

    def configure(self, settings: Mapping[str, Any]) -> None:
        if settings["baud"] == "auto":
            raise UserError("a PC's serial port cannot measure baud=auto; set a rate")
        with self._surviving_loss():
            self._port.apply_settings(
                {
                    "baudrate": settings["baud"],
                    "bytesize": settings["data_bits"],
                    "parity": _PARITIES[settings["parity"]],
                    "stopbits": settings["stop_bits"],
                    "rtscts": settings["flow"] == "rtscts",
                }
            )
        self.wire_baud = settings["baud"]
        self.place = f"on {self._port.port} at {self.describe()}"

    def receive(self, limit: int) -> bytes:
        if not self._port.is_open and not self._reopen():
            return b""
        with self._surviving_loss():
            return self._port.read(limit)
        return b""

    def write(self, data: bytes | memoryview) -> int:
        with self._surviving_loss():
            descriptor = self.descriptor()
            # pyserial spins on a full buffer, even when told not to wait.
            if descriptor is not None and not select.select([], [descriptor], [], 0)[1]:
                return 0
            return self._port.write(data) or 0
        return len(data)

    def fill(self) -> int:
        with self._surviving_loss():
            return self._port.is_open and self._port.in_waiting * 100 // _SYSTEM_BUFFER
        return 0

    def is_sending(self) -> bool:
        with self._surviving_loss():
            return self._port.is_open and self._port.out_waiting > 0
        return False

    def set_baud(self, baud: int | str) -> None:
        with self._surviving_loss():
            if self._port.is_open:
                self._port.flush()  # the last bytes may still be in the adapter
            self._port.baudrate = self.wire_baud = int(baud)

    def set_break(self, is_on: bool) -> None:
        with self._surviving_loss():
            self._port.break_condition = is_on

    def descriptor(self) -> int | None:
        return self._port.fileno() if self._port.is_open and sys.platform != "win32" else None

    def describe(self) -> str:
        port = self._port
        return f"{port.baudrate} {port.bytesize}{port.parity}{port.stopbits}"

    def close(self) -> None:
        self._port.close()

    @contextlib.contextmanager
    def _surviving_loss(self) -> Iterator[None]:
        try:
            yield
        except OSError:
            if self._port.is_open:
                print(f"glasstty: lost {self._port.port}; waiting for it", file=sys.stderr)
                self._port.close()

    def _reopen(self) -> bool:
        if time.monotonic() >= self._retry_at:
            self._retry_at = time.monotonic() + _RETRY
            with contextlib.suppress(OSError):
                self._port.open()
                print(f"glasstty: {self._port.port} is back", file=sys.stderr)
        return bool(self._port.is_open)
