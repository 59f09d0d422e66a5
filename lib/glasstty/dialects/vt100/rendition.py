"""Colours and looks: SGR."""

from glasstty.dialects.vt100.cells import BLINK, BOLD, HIDDEN, PLAIN_COLOURS, REVERSE, UNDERLINE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.vt100.dialect import Vt100

# The look that SGR n turns on, and SGR 20 + n off. Faint, italic and crossed out have none.
LOOKS = bytes((0, BOLD, 0, 0, UNDERLINE, BLINK, BLINK, REVERSE, HIDDEN, 0))
# One more than the nearest colour for each of xterm's, once it has been asked for.
KNOWN = bytearray(256)


def select_rendition(vt: "Vt100", _: int) -> None:
    screen, values, colons = vt.screen, vt.values, vt.colons
    colours, looks = screen.colours, screen.looks
    at, count = 0, len(values)
    while at < count:
        value = values[at]
        at = first = at + 1
        while colons and colons >> at & 1 and at < count:
            at += 1
        if value < 30:
            if not value:
                colours, looks = PLAIN_COLOURS, 0
            elif value == 4 and at > first and not values[first]:
                looks &= ~UNDERLINE
            elif value < 10:
                looks |= LOOKS[value]
            elif value > 21:
                looks &= ~(BOLD if value == 22 else LOOKS[value - 20])
            elif value == 21:  # doubly underlined
                looks |= UNDERLINE
            continue
        colour = value % 10
        if value == 38 or value == 48 or value == 58:
            if at == first < count:
                at += 2 if values[first] == 5 else 4 if values[first] == 2 else 1
            colour = _extended(values[first:at])
        elif value == 39 or value == 49:
            colour = PLAIN_COLOURS if value == 39 else 0
        elif colour > 7:
            continue
        elif value >= 90:
            value -= 60
            colour += 8
        elif value >= 50:
            continue
        if colour >= 0 and value < 50:
            colours = colours & 0xF0 | colour if value < 40 else colours & 0x0F | colour << 4
    screen.colours, screen.looks = colours, looks


def _extended(values: "list[int]") -> int:
    """The colour nearest to 5;index or to 2;red;green;blue, or -1 if they are neither."""
    if len(values) > 3 and values[0] == 2:
        levels = values[2:5] if len(values) > 4 else values[1:]  # after a colour space, if given
        return _nearest(levels) if max(levels) < 256 else -1
    if len(values) < 2 or values[0] != 5 or values[1] > 255:
        return -1
    return indexed(values[1])


def indexed(index: int) -> int:
    """The colour nearest to one of xterm's 256."""
    if not KNOWN[index]:
        KNOWN[index] = 1 + (index if index < 16 else _nearest(_levels(index - 16)))
    return KNOWN[index] - 1


def _levels(index: int) -> "list[int]":
    """The red, green and blue of a cube of 216 colours, and then of 24 greys."""
    if index >= 216:
        return [8 + 10 * (index - 216)] * 3
    return [step and 55 + 40 * step for step in (index // 36, index // 6 % 6, index % 6)]


def _nearest(levels: "list[int]") -> int:
    """Each of red, green and blue is 0x00 or 0xAA in a dark colour, and 0x55 more in a bright."""
    dark, bright, bit = 0, 8, 1
    balance = 0  # the dark choice's squared distance, less the bright one's
    for level in levels:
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
