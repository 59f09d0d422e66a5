"""Colours and looks: SGR, ECMA-48 8.3.117."""

from glasstty.dialects.vt100 import cells, sgr
from glasstty.dialects.vt100.cells import BACKGROUND, BRIGHT, PLAIN_COLOURS, TEXT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array

    from glasstty.dialects.vt100.dialect import Vt100

# Where xterm's 16 colours are followed by a cube of 216, and that by 24 greys.
_CUBE = 16
_GREYS = 232
_STEPS = b"\x00\x5f\x87\xaf\xd7\xff"  # along each edge of the cube

SETS = sgr.BRIGHT_WHITE_BACKGROUND + 1


def _effects() -> bytearray:
    """For each parameter the bits that it keeps, and from SETS on those that it sets.

    They are looks below BLACK_TEXT, and colours from there on. Faint, italic, fonts and crossing
    out have none.
    """
    table = bytearray(b"\xff" * SETS + bytes(SETS))

    def define(parameter: int, replaced: int, bits: int) -> None:
        table[parameter], table[SETS + parameter] = 0xFF ^ replaced, bits

    for on, off, look in [
        [sgr.BOLD, sgr.NORMAL_INTENSITY, cells.BOLD],
        [sgr.UNDERLINED, sgr.NOT_UNDERLINED, cells.UNDERLINE],
        [sgr.DOUBLY_UNDERLINED, sgr.NOT_UNDERLINED, cells.UNDERLINE],
        [sgr.SLOWLY_BLINKING, sgr.STEADY, cells.BLINK],
        [sgr.RAPIDLY_BLINKING, sgr.STEADY, cells.BLINK],
        [sgr.NEGATIVE, sgr.POSITIVE, cells.REVERSE],
        [sgr.CONCEALED, sgr.REVEALED, cells.HIDDEN],
    ]:
        define(on, look, look)
        define(off, look, 0)
    for colour in range(BRIGHT):
        define(sgr.BLACK_TEXT + colour, TEXT, colour)
        define(sgr.BLACK_BACKGROUND + colour, BACKGROUND, colour << 4)
        define(sgr.BRIGHT_BLACK_TEXT + colour, TEXT, BRIGHT | colour)
        define(sgr.BRIGHT_BLACK_BACKGROUND + colour, BACKGROUND, (BRIGHT | colour) << 4)
    define(sgr.DEFAULT_TEXT, TEXT, PLAIN_COLOURS)
    define(sgr.DEFAULT_BACKGROUND, BACKGROUND, 0)
    return table


EFFECTS = _effects()
del _effects  # code is heap


def select_rendition(vt: "Vt100", _: int) -> None:
    screen, values = vt.screen, vt.values
    count, colons = vt.count, vt.colons
    colours, looks = screen.colours, screen.looks
    at = 0
    while at < count:
        value = values[at]
        at = first = at + 1  # values[first:at] are to be its subparameters
        while colons and colons >> at - 1 & 1 and at < count:
            at += 1
        if value == sgr.DEFAULT:
            colours, looks = PLAIN_COLOURS, 0
        elif value < sgr.BLACK_TEXT:
            if at > first and value == sgr.UNDERLINED and not values[first]:  # 4:0
                value = sgr.NOT_UNDERLINED
            looks = looks & EFFECTS[value] | EFFECTS[SETS + value]
        elif value < SETS and EFFECTS[value] != 0xFF:
            colours = colours & EFFECTS[value] | EFFECTS[SETS + value]
        elif value in (sgr.OTHER_TEXT, sgr.OTHER_BACKGROUND, sgr.OTHER_UNDERLINE):
            if at == first < count:  # they follow semicolons
                at += 2 if values[first] == sgr.INDEXED else 4 if values[first] == sgr.RGB else 1
            colour = other_colour(values, first, (at if at < count else count) - first)
            if colour >= 0 and value == sgr.OTHER_TEXT:
                colours = colours & BACKGROUND | colour
            elif colour >= 0 and value == sgr.OTHER_BACKGROUND:
                colours = colours & TEXT | colour << 4
    screen.colours, screen.looks = colours, looks


def other_colour(values: "array[int]", at: int, count: int) -> int:
    """The colour that `count` values from `at` ask for, or -1 if they make no sense."""
    if count > 1 and values[at] == sgr.INDEXED and values[at + 1] <= sgr.HIGHEST:
        index = values[at + 1]
        if index < _CUBE:
            return index
        if index >= _GREYS:
            return _nearest((8 + 10 * (index - _GREYS)) * 0x010101)
        index -= _CUBE
        return _nearest(_STEPS[index // 36] << 16 | _STEPS[index // 6 % 6] << 8 | _STEPS[index % 6])
    if count > 3 and values[at] == sgr.RGB:
        at += 2 if count > 4 else 1  # past a colour space, if one is given
        if values[at] | values[at + 1] | values[at + 2] <= sgr.HIGHEST:
            return _nearest(values[at] << 16 | values[at + 1] << 8 | values[at + 2])
    return -1


def _nearest(rgb: int) -> int:
    """Each of red, green and blue is 0x00 or 0xAA in a dark colour, and 0x55 more in a bright."""
    dark, bright, bit = 0, BRIGHT, 1
    balance = 0  # the dark choice's squared distance, less the bright one's
    for shift in (16, 8, 0):
        level = rgb >> shift & 0xFF
        dark_miss, bright_miss = level, level - 0x55
        if level > 0x55:
            dark |= bit
            dark_miss -= 0xAA
        if level > 0xAA:
            bright |= bit
            bright_miss -= 0xAA
        balance += dark_miss * dark_miss - bright_miss * bright_miss
        bit <<= 1
    return bright if balance > 0 else dark
