"""Reads a runtime's UF2: which Python it is, for which chip, and where it keeps its files."""

import re
import struct
from dataclasses import dataclass
from pathlib import Path

import folder2uf2

from glasstty.errors import UserError
from glasstty_pc.files import explained
from glasstty_pc.image.runtimes import CIRCUITPYTHON, MICROPYTHON, TITLES, check_chip, check_version

FLASH: int = folder2uf2.XIP_BASE
RP2040: int = folder2uf2.FAMILY_RP2040
SECTOR = 4096

Blocks = list[tuple[int, bytes]]

_LARGEST_FILE = 16 << 20
_BANNERS = {
    CIRCUITPYTHON: rb"Adafruit CircuitPython (\d+)\.(\d+)",
    MICROPYTHON: rb"MicroPython v(\d+)\.(\d+)",
}
# Family numbers from the UF2 specification.
_OTHER_CHIPS = {
    **dict.fromkeys(range(0xE48BFF57, 0xE48BFF5C), "RP2350"),
    0x1C5F21B0: "ESP32",
    0xBFDD4EEE: "ESP32-S2",
    0xC47E5767: "ESP32-S3",
    0x68ED2B88: "SAMD21",
    0x55114460: "SAMD51",
    0xADA52840: "nRF52840",
}
# The Pico SDK's "binary info" record of a block device: type, tag, name, address and size.
_BLOCK_DEVICE = re.compile(rb"\x07\x00MP...\x10(\x00..\x10\x00..[\x00\x01])", re.DOTALL)


@dataclass(frozen=True)
class Runtime:
    python: str
    version: tuple[int, int]
    has_radio: bool  # as on a Pico W, whose radio takes GP23 to GP25 and GP29
    blocks: Blocks
    drive_offset: int  # of the file system, from the start of the flash
    drive_size: int


def read_runtime(path: Path) -> Runtime:
    """Raises UserError unless glasstty can run on it."""
    blocks = _read_blocks(path)
    code = b"".join(data for _, data in blocks)
    python, version = _identify(path, code)
    check_version(python, version, f"{path} is")
    has_radio = b"cyw43" in code.lower()
    if python == CIRCUITPYTHON:
        _, offset, end = folder2uf2.BOARDS["raspberry_pi_pico" + "_w" * has_radio]
        size, room = end - offset, offset - SECTOR  # `microcontroller.nvm` is just below the drive
    elif device := _BLOCK_DEVICE.search(code):
        address, size = struct.unpack("<II", device[1])
        offset = room = address - FLASH
    else:
        raise UserError(f"{path} does not say where its files go; use a stock MicroPython")
    if not all(0 <= at - FLASH <= room - len(data) for at, data in blocks):
        raise UserError(
            f"{path} overlaps its own drive, as a finished image does; use a stock {TITLES[python]}"
        )
    return Runtime(python, version, has_radio, blocks, offset, size)


def _read_blocks(path: Path) -> Blocks:
    with explained("read", path):
        if path.stat().st_size > _LARGEST_FILE:
            raise UserError(f"{path} is too large to be a runtime")
        with path.open("rb") as file:
            count, family = struct.unpack("<24xII", file.read(32).ljust(32))
        if family in _OTHER_CHIPS:
            check_chip(_OTHER_CHIPS[family], f"{path} is for")
        try:
            blocks: Blocks
            blocks, family = folder2uf2.read_uf2(path)
        except ValueError:
            family = None
    if family != RP2040:
        raise UserError(f"{path} is not a UF2 for the RP2040")
    if count != len(blocks):
        raise UserError(f"{path} is incomplete; download it again")
    return blocks


def _identify(path: Path, code: bytes) -> tuple[str, tuple[int, int]]:
    for python, banner in _BANNERS.items():
        if found := re.search(banner, code):
            return python, (int(found[1]), int(found[2]))
    raise UserError(f"{path} is neither CircuitPython nor MicroPython")
