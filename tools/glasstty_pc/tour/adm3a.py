"""A CP/M directory, then attributes and a plot in the Kaypro's dots."""

import math
from itertools import pairwise

from glasstty_pc.tour.script import Script, typed

_FILES = ("WS       COM", "MBASIC   COM", "PIP      COM", "STAT     COM")
_MORE_FILES = ("DBASE    COM", "TURBO    COM", "WAVE     BAS", "LETTER   TXT")
_FEATURES = ((b"0", b" Reverse "), (b"1", b"Half intensity"), (b"3", b"Underline"))


def script() -> Script:
    yield b"64K CP/M Version 2.2\r\n\nA>"
    yield from typed(b"dir\r\n", 90)
    for files in (_FILES, _MORE_FILES):
        yield f"A: {' : '.join(files)}\r\n".encode()
    yield b"A>"
    yield from typed(b"mbasic wave\r\n\n", 70)
    for digit, text in _FEATURES:
        yield b"  \x1bB%s%s\x1bC%s" % (digit, text, digit)
    yield _line((38, 4), (86, 4)) + _line((62, 4), (62, 155))
    points = [(round(62 - 24 * math.sin(x / 6) / math.exp(x / 110)), 4 + x) for x in range(152)]
    for start, end in pairwise(points):
        yield _line(start, end)
        yield 12
    yield b"\x1b=7 A>"
    yield 1800


def _line(*ends: tuple[int, int]) -> bytes:
    return b"\x1bL" + bytes(0x20 + number for end in ends for number in end)
