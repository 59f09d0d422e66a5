"""Moving the cursor, tab stops and margins. A count or position of 0 means 1."""

from glasstty.core.codes import SPACE
from glasstty.dialects.vt100.cells import PLAIN, PLAIN_COLOURS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from glasstty.dialects.vt100.cells import ColourScreen
    from glasstty.dialects.vt100.dialect import Vt100

TAB_STOP = ord("T")
_THIS_STOP = 0
_ALL_STOPS = 3
_VT52_OFFSET = 0x20  # added to rows and columns on the wire
# What `save_cursor` keeps, as it is at power-on.
NOTHING_SAVED: "tuple[Any, ...]" = (0, 0, False, False, PLAIN_COLOURS, 0, PLAIN, PLAIN, False)


def backspace(vt: "Vt100") -> None:
    cursor_left(vt, 1)


def tab(vt: "Vt100") -> None:
    tab_forward(vt, 1)


def line_feed(vt: "Vt100") -> None:
    if vt.auto_cr:
        vt.screen.column = 0
    vt.screen.line_feed()


def carriage_return(vt: "Vt100") -> None:
    screen = vt.screen
    screen.column = 0
    screen.wraps_next = False
    if vt.auto_lf:
        screen.line_feed()


def index(vt: "Vt100", _: int) -> None:
    vt.screen.line_feed()


def next_line(vt: "Vt100", _: int) -> None:
    vt.screen.new_line()


def reverse_index(vt: "Vt100", _: int) -> None:
    screen = vt.screen
    if screen.row == screen.top:
        screen.scroll(screen.top, -1)
    cursor_up(vt, 1)


def cursor_up(vt: "Vt100", count: int) -> None:
    screen = vt.screen
    limit = screen.top if screen.row >= screen.top else 0
    screen.move_to(max(limit, screen.row - (count or 1)), screen.column)


def cursor_down(vt: "Vt100", count: int) -> None:
    screen = vt.screen
    limit = screen.bottom if screen.row <= screen.bottom else screen.rows
    screen.move_to(min(limit, screen.row + (count or 1)), screen.column)


def cursor_right(vt: "Vt100", count: int) -> None:
    screen = vt.screen
    screen.move_to(screen.row, screen.column + (count or 1))


def cursor_left(vt: "Vt100", count: int) -> None:
    screen = vt.screen
    screen.move_to(screen.row, screen.column - (count or 1))


def cursor_next_line(vt: "Vt100", count: int) -> None:
    vt.screen.column = 0
    cursor_down(vt, count)


def cursor_previous_line(vt: "Vt100", count: int) -> None:
    vt.screen.column = 0
    cursor_up(vt, count)


def cursor_column(vt: "Vt100", column: int) -> None:
    vt.screen.move_to(vt.screen.row, column - 1)


def cursor_row(vt: "Vt100", row: int) -> None:
    _go_to(vt, row - 1, vt.screen.column)


def cursor_row_forward(vt: "Vt100", count: int) -> None:
    screen = vt.screen
    cursor_row(vt, screen.row + 1 - screen.top * vt.origin + (count or 1))


def cursor_position(vt: "Vt100", row: int) -> None:
    screen, column = vt.screen, vt.values[1]
    if 0 < row <= screen.rows and 0 < column <= screen.columns and not vt.origin:
        screen.row, screen.column, screen.wraps_next = row - 1, column - 1, False
        if not screen.lines[row - 1][-1]:  # two calls fewer, which CircuitPython needs
            return
    _go_to(vt, row - 1, column - 1)


def cursor_home(vt: "Vt100", _: int = 0) -> None:
    _go_to(vt, 0, 0)


def vt52_position(vt: "Vt100", _: int) -> None:
    vt.collect(2, _go_to_as_vt52)


def tab_forward(vt: "Vt100", count: int) -> None:
    screen = vt.screen
    column = screen.column
    for _ in range(count or 1):
        column = vt.tabs.find(b"T", column + 1)
        if column < 0:
            column = screen.columns
            break
    keep_waiting(screen, column)


def tab_backward(vt: "Vt100", count: int) -> None:
    screen = vt.screen
    column = screen.column
    for _ in range(min(count or 1, column)):
        column = max(0, vt.tabs.rfind(b"T", 0, column))
    screen.move_to(screen.row, column)


def set_tab(vt: "Vt100", _: int) -> None:
    vt.tabs[vt.screen.column] = TAB_STOP


def clear_tabs(vt: "Vt100", which: int) -> None:
    if which == _THIS_STOP:
        vt.tabs[vt.screen.column] = SPACE
    elif which == _ALL_STOPS:
        vt.tabs[:] = b" " * vt.screen.columns
    else:
        vt.refused()


def set_margins(vt: "Vt100", top: int) -> None:
    screen = vt.screen
    top = top or 1
    bottom = min(vt.values[1] or screen.rows, screen.rows)
    if top < bottom:
        screen.top, screen.bottom = top - 1, bottom - 1
        cursor_home(vt)
    else:
        vt.refused()


def save_cursor(vt: "Vt100", _: int = 0) -> None:
    screen = vt.screen
    saved = vt.saved  # three at a time, as more would make a tuple
    saved[0], saved[1], saved[2] = screen.row, screen.column, screen.wraps_next
    saved[3], saved[4], saved[5] = vt.origin, screen.colours, screen.looks
    saved[6], saved[7], saved[8] = vt.g0, vt.g1, vt.shifted


def restore_cursor(vt: "Vt100", _: int = 0) -> None:
    screen = vt.screen
    row, column, wraps_next, vt.origin, screen.colours, screen.looks, g0, g1, shifted = vt.saved
    vt.use_charsets(g0, g1, shifted)
    _go_to(vt, row - screen.top if vt.origin else row, column)
    screen.wraps_next = wraps_next and screen.wrap and screen.column == screen.width() - 1


def keep_waiting(screen: "ColourScreen", column: int) -> None:
    """Go to a column of a row whose size may be new. In the last, a wrap goes on waiting."""
    waits = screen.wraps_next
    screen.move_to(screen.row, column)
    screen.wraps_next = waits and screen.column == screen.width() - 1


def _go_to(vt: "Vt100", row: int, column: int) -> None:
    screen = vt.screen
    if vt.origin:
        row = min(screen.top + max(0, row), screen.bottom)
    screen.move_to(row, column)


def _go_to_as_vt52(vt: "Vt100", place: bytes) -> None:
    screen = vt.screen
    row = place[0] - _VT52_OFFSET
    if row < screen.rows:
        _go_to(vt, row, place[1] - _VT52_OFFSET)
    else:
        screen.move_to(screen.row, place[1] - _VT52_OFFSET)
