"""A BBS's welcome: a sunset in shades and half blocks, and a menu."""

import math

from glasstty.dialects.cp437 import CP437
from glasstty_pc.tour.script import Script, typed

_WIDTH = 79  # a full row would wrap
_HORIZON = 22  # in half rows
_SUN = (62, 20, 9.5)  # its centre and radius
# For each row: a shade, and its two colours.
_SKY = (
    *((" ", 4, 0), ("░", 4, 0), ("▒", 4, 0), ("▓", 4, 0), ("░", 5, 4), ("▒", 5, 4)),
    *(("▓", 5, 4), ("░", 1, 5), ("▓", 1, 5), ("░", 9, 1), ("▒", 9, 3)),
)
_SEA = (("▒", 6, 4), ("░", 6, 4), ("▓", 4, 0), ("▒", 4, 0), ("░", 4, 0))
_NAME = (
    " ####  ##      ####   #####  #####",
    "##     ##     ##  ## ##     ##    ",
    "## ### ##     ######  ####   #### ",
    "##  ## ##     ##  ##     ##     ##",
    "##  ## ##     ##  ##     ##     ##",
    " ##### ###### ##  ## #####  ##### ",
)
_NAME_INKS = (15, 15, 14, 14, 6, 6)
_CHOICES = ("Messages", "Files", "Doors", "Who is on", "Goodbye")


def script() -> Script:
    yield from typed(b"ATDT 555-0122\r\n", 60)
    yield 500
    yield b"CONNECT 14400\r\n"
    yield 500
    yield b"\x1b[2J"
    for row, backdrop in enumerate(_SKY + _SEA):
        yield _cells([_cell(column, row, backdrop) for column in range(_WIDTH)])
        yield 70
    menu = "".join(f" \x1b[1;33m► \x1b[37m{name[0]}\x1b[0;36m{name[1:]}   " for name in _CHOICES)
    for line in (
        "",
        f"\x1b[34m╔═╡ \x1b[1;36mGlass Harbour BBS\x1b[0;34m ╞{'═' * 55}╗",
        f"║  {menu}\x1b[34m\x1b[79G║",
        f"╚{'═' * 77}╝",
        "",
        "  " + "".join(f"{_pen(ink, 0)}██▓░" for ink in range(1, 16)) + "\x1b[0;31m  ♥ ♦ ☺ ♫ ☼",
        "",
    ):
        yield _encode(line + "\r\n")
        yield 70
    yield b"\x1b[0m  Your choice: "
    yield 1800


def _dot(x: int, y: int) -> int | None:
    """The colour of half a cell, where something stands before the sky or the sea."""
    if 0 <= y - 4 < len(_NAME) and _NAME[y - 4][x - 5 : x - 4] == "#" and x >= 5:
        return _NAME_INKS[y - 4]
    if y >= _HORIZON:
        return 3 if y % 2 and abs(x - _SUN[0] + y % 3 - 1) < 20 - y // 2 - y % 4 // 2 else None
    if _HORIZON - y <= (5 + 2 * math.sin(x / 2.7) + 2 * math.sin(x / 6)) * min(1, (46 - x) / 16):
        return 0
    return 11 if math.dist((x, y), _SUN[:2]) < _SUN[2] else None


def _cell(column: int, row: int, backdrop: tuple[str, int, int]) -> tuple[str, int, int]:
    upper, lower = _dot(column, 2 * row), _dot(column, 2 * row + 1)
    if upper is None and lower is None:
        return backdrop
    behind = backdrop[1] if backdrop[0] == "▓" else backdrop[2]
    upper, lower = (behind if each is None else each for each in (upper, lower))
    if upper == lower:
        return "█", upper, 0
    return ("▀", upper, lower) if upper > lower else ("▄", lower, upper)


def _cells(cells: list[tuple[str, int, int]]) -> bytes:
    text, last = "", ""
    for character, ink, paper in cells:
        pen = _pen(ink, paper)
        text += character if pen == last else pen + character
        last = pen
    return _encode(text + "\x1b[0m\r\n")


def _pen(ink: int, paper: int) -> str:
    return f"\x1b[0;{'1;' * (ink > 7)}{30 + ink % 8};{40 + paper}m"


def _encode(text: str) -> bytes:
    return bytes(ord(each) if each.isascii() else CP437.index(each) for each in text)
