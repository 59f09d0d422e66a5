"""MicroPython's file system, made on the PC."""

from collections.abc import Mapping
from posixpath import dirname
from typing import Any

from littlefs import LittleFS, LittleFSError, UserContext
from littlefs.lfs import LFSConfig

from glasstty.errors import UserError
from glasstty_pc.image.runtime_file import SECTOR

# As MicroPython's rp2 port mounts it.
GEOMETRY = {"block_size": SECTOR, "prog_size": 256, "disk_version": 0x00020000}
_INLINE_LIMIT = 64  # bytes; a file up to this size lies in its folder's log


class _Flash(UserContext):
    """Blank flash that notes each block that littlefs relies on.

    A folder is a pair of blocks, of which the higher revision counts. One may only have been read
    and found blank, and on a used board an old folder in its place would win.
    """

    def __init__(self, size: int) -> None:
        super().__init__(buffer=bytearray(b"\xff" * size))
        self.used: set[int] = set()

    def read(self, cfg: LFSConfig, block: int, off: int, size: int) -> bytearray:
        self.used.add(block)
        return super().read(cfg, block, off, size)

    def erase(self, cfg: LFSConfig, block: int) -> int:
        self.used.add(block)
        return super().erase(cfg, block)


def littlefs_sectors(files: Mapping[str, bytes], size: int) -> dict[int, bytes]:
    """The sectors to write, by their offsets. What the others hold does not matter."""
    flash = _Flash(size)
    options: dict[str, Any] = {
        **GEOMETRY,
        "block_count": size // SECTOR,
        "inline_max": _INLINE_LIMIT,
    }
    try:
        # Each look-up checks the CRC of every folder's whole log on its way, so short logs start
        # the terminal much sooner. littlefs compacts those that do not end at a page's end.
        volume = LittleFS(flash, **{**options, "prog_size": 1})
        for name, data in files.items():
            if dirname(name):
                volume.makedirs(dirname(name), exist_ok=True)
            with volume.open(name, "wb") as file:
                file.write(data)
        LittleFS(flash, **options).fs_gc()  # type: ignore[no-untyped-call]
    except LittleFSError as error:
        raise UserError(f"the files do not fit the board's {size >> 10} KB drive") from error
    offsets = (block * SECTOR for block in sorted(flash.used))
    return {at: bytes(flash.buffer[at : at + SECTOR]) for at in offsets}
