"""CIRCUITPY as a Linux computer treats it."""

import re
import struct
from collections.abc import Callable

from .fat import SECTOR, Volume
from .flash import Flash
from .node import ChipError, Node

_STATE, _DIRTY = 0x25, 1  # in the boot sector
_FIRST_BLOCK = 1  # CircuitPython puts a partition table before the volume
_WRITE = 0x2A
_BOOT_SECTOR = re.compile(rb".{54}FAT.{453}\x55\xaa", re.DOTALL)


class Drive:
    """Each method runs the chip until it has answered. Only a drive not yet ejected will mount."""

    def __init__(self, node: Node, flash: Flash, run_until: Callable[..., object]) -> None:
        self._node = node
        self._flash = flash
        self._run_until = run_until
        self._mounted: Volume | None = None

    def _volume(self) -> Volume:
        if self._mounted:
            return self._mounted
        image = self._flash.read()
        start = next(at for at in range(0, len(image), 4096) if _BOOT_SECTOR.match(image, at))
        return Volume(image[start:])

    def read(self, path: str) -> bytes:
        """A file as the computer sees it; while nothing is mounted, as the flash holds it."""
        return self._volume().read(path)

    def mount(self) -> None:
        """Set the volume's dirty bit."""
        self._mounted = None
        self._mounted = self._volume()
        self._mark(_DIRTY)

    def unmount(self) -> None:
        """Clear the dirty bit. The computer still holds the drive."""
        self._mark(0)
        self._mounted = None

    def eject(self) -> None:
        """Unmount, if need be, and let go of the drive."""
        if self._mounted:
            self.unmount()
        self._command("ejectDrive")

    def write(self, path: str, content: str | bytes) -> None:
        """Save a file on the mounted drive: its data first, then its folder and the FAT."""
        assert self._mounted, "the drive is not mounted"
        image = self._mounted.image
        before = bytes(image)
        self._mounted.write(path, content.encode() if isinstance(content, str) else content)
        for at in reversed(range(0, len(image), SECTOR)):
            if image[at : at + SECTOR] != before[at : at + SECTOR]:
                self._write_sector(at)

    def _mark(self, state: int) -> None:
        self._volume().image[_STATE] = state
        self._write_sector(0)

    def _write_sector(self, at: int) -> None:
        assert self._mounted, "the drive is not mounted"
        command = struct.pack(">BxIxHx", _WRITE, _FIRST_BLOCK + at // SECTOR, 1)
        self._command("sendToDrive", list(command), bytes(self._mounted.image[at : at + SECTOR]))

    def _command(self, name: str, *arguments: object) -> None:
        failures = self._node.status("driveFailures")
        self._node.call(name, *arguments)
        self._run_until(lambda: not self._node.status("driveBusy"))
        if self._node.status("driveFailures") != failures:
            raise ChipError("the drive refused a command")
