"""Erasing, inserting, deleting and scrolling, and the size of a row. A count of 0 means 1."""

from glasstty.dialects.csi import TO_END, TO_START, WHOLE
from glasstty.dialects.vt100.cells import (
    DOUBLE_BOTTOM,
    DOUBLE_TOP,
    DOUBLE_WIDTH,
    PLAIN_COLOURS,
    copy_cells,
)
from glasstty.dialects.vt100.cursor import keep_waiting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.vt100.cells import ColourScreen
    from glasstty.dialects.vt100.dialect import Vt100

_SCROLLED_OFF = 3  # xterm's part for ED
_SIZES = (DOUBLE_TOP, DOUBLE_BOTTOM, 0, DOUBLE_WIDTH)  # for ESC # 3 to ESC # 6


def erase_display(vt: "Vt100", part: int) -> None:
    """A row that is erased whole goes back to single size."""
    screen = vt.screen
    row = screen.row
    if part == TO_END:
        erase_line(vt, TO_END)
        screen.erase_rows(row + 1 if screen.column else row, screen.rows)
    elif part == TO_START:
        erase_line(vt, TO_START)
        screen.erase_rows(0, row + 1 if screen.column == screen.width() - 1 else row)
    elif part == WHOLE:
        screen.clear()
    elif part != _SCROLLED_OFF:
        vt.refused()
    elif vt.history:
        vt.history.forget_history()


def erase_line(vt: "Vt100", part: int) -> None:
    screen = vt.screen
    if part > WHOLE:
        vt.refused()
    else:
        column = screen.column
        screen.erase(0 if part else column, column + 1 if part == TO_START else screen.columns)


def erase_characters(vt: "Vt100", count: int) -> None:
    screen = vt.screen
    screen.erase(screen.column, min(screen.column + (count or 1), screen.columns))


def insert_characters(vt: "Vt100", count: int) -> None:
    screen = vt.screen
    line, width = screen.lines[screen.row], screen.width()
    stop = min(screen.column + (count or 1), width)
    copy_cells(line, stop, width, screen.columns, line, screen.column)
    screen.erase(screen.column, stop)


def delete_characters(vt: "Vt100", count: int) -> None:
    screen = vt.screen
    line, width = screen.lines[screen.row], screen.width()
    count = min(count or 1, width - screen.column)
    copy_cells(line, screen.column, width - count, screen.columns, line, screen.column + count)
    screen.erase(width - count, width)


def insert_lines(vt: "Vt100", count: int) -> None:
    _scroll_from_cursor(vt.screen, -(count or 1))


def delete_lines(vt: "Vt100", count: int) -> None:
    _scroll_from_cursor(vt.screen, count or 1)


def scroll_up(vt: "Vt100", count: int) -> None:
    _scroll_region(vt.screen, count or 1)


def scroll_down(vt: "Vt100", count: int) -> None:
    _scroll_region(vt.screen, -(count or 1))


def row_size(vt: "Vt100", _: int) -> None:
    screen = vt.screen
    size = _SIZES[(vt.key & 0xFF) - ord("3")]
    if size:
        screen.erase(screen.columns >> 1, screen.columns)
    screen.lines[screen.row][-1] = size
    keep_waiting(screen, screen.column)


def alignment_pattern(vt: "Vt100", _: int) -> None:
    screen = vt.screen
    screen.fill(ord("E"))
    vt.origin, screen.colours, screen.looks = False, PLAIN_COLOURS, 0
    screen.top, screen.bottom = 0, screen.rows - 1
    screen.move_to(0, 0)


def _scroll_from_cursor(screen: "ColourScreen", count: int) -> None:
    if screen.top <= screen.row <= screen.bottom:
        screen.scroll(screen.row, count)
        screen.move_to(screen.row, 0)


def _scroll_region(screen: "ColourScreen", count: int) -> None:
    screen.scroll(screen.top, count)
    keep_waiting(screen, screen.column)  # the cursor may now be on a double row
