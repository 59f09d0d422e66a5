"""Colours and looks. The pen holds them as the host set them: looks << 8 | colours."""

from array import array

from glasstty.dialects.vt100 import sgr
from glasstty.dialects.vt100.cells import (
    BACKGROUND,
    BLINK,
    BOLD,
    BRIGHT,
    HIDDEN,
    PLAIN_COLOURS,
    REVERSE,
    TEXT,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.ansi.dialect import Ansi

SETS = sgr.BRIGHT_WHITE_BACKGROUND + 1
_FAINT = 2


def _effects() -> "array[int]":
    """For each number, the bits of the pen that it keeps; from SETS on, those that it sets."""
    effects = array("H", b"\xff\xff" * SETS + bytes(2 * SETS))

    def add(number: int, cleared: int, added: int) -> None:
        effects[number], effects[SETS + number] = 0xFFFF ^ cleared, added

    add(sgr.DEFAULT, 0xFFFF, PLAIN_COLOURS)
    add(sgr.DEFAULT_TEXT, TEXT, PLAIN_COLOURS)
    add(sgr.DEFAULT_BACKGROUND, BACKGROUND, 0)
    for look, on, off in (
        (BOLD, sgr.BOLD, sgr.NORMAL_INTENSITY),
        (BOLD, sgr.BOLD, _FAINT),
        (BLINK, sgr.SLOWLY_BLINKING, sgr.STEADY),
        (BLINK, sgr.RAPIDLY_BLINKING, sgr.STEADY),
        (REVERSE, sgr.NEGATIVE, sgr.POSITIVE),
        (HIDDEN, sgr.CONCEALED, sgr.REVEALED),
    ):
        add(on, 0, look << 8)
        add(off, look << 8, 0)
    for colour in range(8):
        add(sgr.BLACK_TEXT + colour, TEXT, colour)
        add(sgr.BLACK_BACKGROUND + colour, BACKGROUND, colour << 4)
        add(sgr.BRIGHT_BLACK_TEXT + colour, TEXT, BRIGHT | colour)
        add(sgr.BRIGHT_BLACK_BACKGROUND + colour, BACKGROUND, (BRIGHT | colour) << 4)
    return effects


EFFECTS = _effects()


def select_rendition(ansi: "Ansi", _: int) -> None:
    values, count, pen = ansi.values, ansi.count or 1, ansi.pen
    at = 0
    while at < count:
        value = values[at]
        at += 1
        if value == sgr.OTHER_TEXT or value == sgr.OTHER_BACKGROUND:
            at += 4 if values[at] == sgr.RGB else 2
            ansi.refused()
        elif value < SETS:
            pen = pen & EFFECTS[value] | EFFECTS[SETS + value]
    take_pen(ansi, pen)


def take_pen(ansi: "Ansi", pen: int) -> None:
    """Work out the cells to come. As on a PC, they hold the colours that are seen."""
    ansi.pen = pen
    colours, looks = pen & 0xFF, pen >> 8
    if looks & REVERSE:
        colours = (colours & TEXT) << 4 | colours >> 4
    if looks & BOLD:
        colours |= BRIGHT
    if looks & BLINK and ansi.is_icy:
        colours |= BRIGHT << 4
        looks ^= BLINK
    if colours >> 4 == colours & TEXT:  # or a one-colour panel would show it
        looks |= HIDDEN
    screen = ansi.screen
    screen.colours, screen.looks = colours, looks & (BLINK | HIDDEN)
