"""The tvi925's twin: text in both intensities, cursor movements and erasing, outside any mode."""

from glasstty.core.codes import BS, CR, DEL, ESC, HIGH_BIT, LF, NUL, SEVEN_BITS, SPACE
from glasstty.dialects.tvi925 import COLUMNS, FULL, HALF, LOOKS_AT, OFFSET, ROWS
from glasstty.dialects.vt100.fast_cells import fill_cells

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.tvi925.dialect import Tvi925
    from glasstty.runtime.micropython.viper import micropython, object, ptr8

_BLANK = FULL << 8 | SPACE


def take(tvi: "Tvi925", data: bytes, start: int) -> int:
    tvi.read(data, start, _take)
    return len(data)


def take_next(tvi: "Tvi925", data: bytes, start: int, stop: int) -> int:
    """`read` can begin within a sequence too."""
    return take(tvi, data, start)


@micropython.viper
def _take(at: int, data: ptr8, size: int, tvi: object) -> int:
    screen = tvi.screen
    if screen.protects or screen.inserting:
        return at
    lines = screen.lines
    row, column, kind = int(screen.row), int(screen.column), int(screen.colours)
    looks = int(screen.looks) if tvi.is_adm31 else -1
    line = ptr8(lines[row])
    while at < size:
        byte = data[at] & SEVEN_BITS
        feeds = False
        if byte >= SPACE and byte != DEL:
            line[column] = byte | HIGH_BIT if kind == HALF else byte
            line[COLUMNS + column] = kind
            if looks >= 0:
                line[LOOKS_AT + column] = looks
            at += 1
            if column + 1 < COLUMNS:
                column += 1
                continue
            if screen.wrap:
                column = 0
                feeds = True
        elif byte == ESC and at + 1 < size:
            byte = data[at + 1]
            if byte == ord("=") and at + 3 < size:
                y, x = data[at + 2] - OFFSET, data[at + 3] - OFFSET
                if y < 0 or x < 0 or y >= ROWS or x >= COLUMNS:
                    break
                row, column = y, x
                at += 2
            elif byte == ord("T"):
                fill_cells(line, column, COLUMNS, COLUMNS, _BLANK)
            elif byte == ord(")"):
                kind = HALF
            elif byte == ord("("):
                kind = FULL
            else:
                break
            at += 2
        else:
            if byte == CR:
                column = 0
                feeds = bool(tvi.auto_lf)
            elif byte == LF:
                feeds = True
            elif byte == BS and column:
                column -= 1
            elif byte != NUL:
                break
            at += 1
        if feeds and row + 1 < ROWS:
            row += 1
        elif feeds and screen.scrolls:
            screen.rotate(0, 1)
        elif feeds:
            row = 0
        line = ptr8(lines[row])
    screen.row = row
    screen.column = column
    screen.colours = kind
    return at
