"""The ansi's twin: text, colours and cursor movements. It reads the other sequences too."""

from glasstty.core.codes import BEL, BS, CR, DEL, ESC, FF, HT, LF, NUL, SPACE, SUB
from glasstty.dialects import csi
from glasstty.dialects.ansi import COLUMNS, ROWS
from glasstty.dialects.ansi.parser import HIGHEST_VALUE, MOST_VALUES
from glasstty.dialects.ansi.rendition import EFFECTS, SETS
from glasstty.dialects.vt100 import sgr
from glasstty.dialects.vt100.cells import BLINK, BOLD, BRIGHT, HIDDEN, PLAIN_COLOURS, REVERSE, TEXT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.ansi.dialect import Ansi
    from glasstty.runtime.micropython.viper import micropython, object, ptr8, ptr16

# A bit for each code that is not a picture.
_CONTROLS = 1 << BEL | 1 << BS | 1 << HT | 1 << LF | 1 << FF | 1 << CR | 1 << SUB | 1 << ESC


def take(ansi: "Ansi", data: bytes, start: int) -> int:
    ansi.read(data, start, _take)
    return len(data)


def take_next(ansi: "Ansi", data: bytes, start: int, stop: int) -> int:
    """`read` can begin within a sequence too."""
    return take(ansi, data, start)


@micropython.viper
def _take(at: int, data: ptr8, size: int, ansi: object) -> int:
    """It stops after a sequence that it hands to the dialect's table, which may be slow."""
    screen = ansi.screen
    lines, values = screen.lines, ptr8(ansi.values)
    row, column = int(screen.row), int(screen.column)
    last = int(screen.last_code)
    cell = int(screen.looks) << 8 | int(screen.colours)
    line = ptr8(lines[row])
    handler = ansi
    count = -1  # of the values of a sequence that is left to `handler`
    while at < size:
        byte = data[at]
        feeds, paper = False, cell & 0xFF  # the paper of a row that scrolls in
        if byte >= SPACE or not _CONTROLS >> byte & 1:
            line[column] = last = byte
            line[column + COLUMNS] = cell
            line[column + 2 * COLUMNS] = cell >> 8
            at += 1
            if column < COLUMNS - 1:
                column += 1
                continue
            if screen.wrap:
                column = 0
                feeds = True
                paper = PLAIN_COLOURS
        elif byte == ESC:
            found = int(_read_sequence(at, data, size, values))
            if not found:
                break
            end = found >> 8
            byte, steps = data[end - 1], values[0] or 1
            if byte == csi.SGR:
                found = int(_select_rendition(values, found & 0xFF, ansi))
                if found < 0:
                    break
                cell, at = found, end
                continue
            if byte == csi.CUF:
                column += steps
            elif byte == csi.CUP:
                row, column = steps - 1, values[1] - 1
            elif byte == csi.CUU:
                row -= steps
            elif byte == csi.CUD:
                row += steps
            elif byte == csi.CUB:
                column -= steps
            else:
                handler = ansi.COMMANDS.get(csi.CSI | byte)
                if handler:
                    count, at = found & 0xFF, end
                break
            row = 0 if row < 0 else row if row < ROWS else ROWS - 1
            column = 0 if column < 0 else column if column < COLUMNS else COLUMNS - 1
            at = end
        elif byte == CR and at + 1 < size and data[at + 1] != NUL:
            column, feeds = 0, bool(ansi.auto_lf)
            at += 1
        elif byte == LF:
            column, feeds = 0 if ansi.auto_cr else column, True
            at += 1
        else:
            break
        if feeds and row == int(screen.bottom):
            screen.colours = paper
            screen.tinted_blank()
            screen.rotate(screen.top, 1)
        elif feeds and row < ROWS - 1:
            row += 1
        line = ptr8(lines[row])
    screen.row = row
    screen.column = column
    screen.last_code = last
    screen.colours = cell & 0xFF
    screen.looks = cell >> 8
    if count >= 0:
        ansi.key = ord("[")
        ansi.count = count
        handler(ansi, values[0])
    return at


@micropython.viper
def _read_sequence(at: int, data: ptr8, size: int, values: ptr8) -> int:
    """For a whole sequence of plain numbers, its end << 8 | their count. Otherwise 0."""
    if at + 2 >= size or data[at + 1] != ord("["):
        return 0
    at += 2
    first = at
    count = value = values[1] = 0
    while at < size and count < MOST_VALUES and value <= HIGHEST_VALUE:
        byte = data[at]
        at += 1
        if byte >= ord("0") and byte <= ord("9"):
            value = value * 10 + byte - ord("0")
            continue
        values[count] = value
        count += 1
        value = 0
        if byte >= csi.FIRST_FINAL and byte < DEL:
            return at << 8 | (count if at > first + 1 else 0)
        if byte != ord(";"):
            break
    return 0


@micropython.viper
def _select_rendition(values: ptr8, count: int, ansi: object) -> int:
    """As in rendition.py. It returns looks << 8 | colours, or -1 if it has done nothing."""
    pen, effects = int(ansi.pen), ptr16(EFFECTS)
    for at in range(count or 1):
        value = values[at]
        if value >= SETS or value == sgr.OTHER_TEXT or value == sgr.OTHER_BACKGROUND:
            return -1
        pen = pen & effects[value] | effects[SETS + value]
    ansi.pen = pen
    colours, looks = pen & 0xFF, pen >> 8
    if looks & REVERSE:
        colours = (colours & TEXT) << 4 | colours >> 4
    if looks & BOLD:
        colours |= BRIGHT
    if looks & BLINK and ansi.is_icy:
        colours |= BRIGHT << 4
        looks ^= BLINK
    if colours >> 4 == colours & TEXT:
        looks |= HIDDEN
    return (looks & (BLINK | HIDDEN)) << 8 | colours
