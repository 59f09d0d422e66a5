"""Moving the cursor, which stops at the screen's edges. A count of 0 means 1."""

from glasstty.core.codes import NUL
from glasstty.dialects.ansi import COLUMNS, ROWS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.ansi.dialect import Ansi

_TAB = 8


def backspace(ansi: "Ansi") -> None:
    ansi.screen.move_by(0, -1)


def tab(ansi: "Ansi") -> None:
    screen = ansi.screen
    if screen.column == COLUMNS - 1 and screen.wrap:
        screen.new_line()
    else:
        tab_forward(ansi, 1)


def line_feed(ansi: "Ansi") -> None:
    if ansi.auto_cr:
        ansi.screen.column = 0
    ansi.screen.line_feed()


def carriage_return(ansi: "Ansi") -> None:
    ansi.screen.column = 0
    if ansi.auto_lf:
        ansi.screen.line_feed()
    ansi.expect = after_return


def after_return(ansi: "Ansi", data: bytes, at: int, stop: int) -> int:
    """Elsewhere NUL is a blank, but here it is Telnet's, or an old host's padding."""
    if data[at] == NUL:
        return at + 1
    ansi.expect = None
    return at


def cursor_up(ansi: "Ansi", count: int) -> None:
    ansi.screen.move_by(-(count or 1), 0)


def cursor_down(ansi: "Ansi", count: int) -> None:
    ansi.screen.move_by(count or 1, 0)


def cursor_right(ansi: "Ansi", count: int) -> None:
    screen = ansi.screen
    screen.move_to(screen.row, screen.column + (count or 1))


def cursor_left(ansi: "Ansi", count: int) -> None:
    ansi.screen.move_by(0, -(count or 1))


def cursor_next_line(ansi: "Ansi", count: int) -> None:
    ansi.screen.move_by(count or 1, -COLUMNS)


def cursor_previous_line(ansi: "Ansi", count: int) -> None:
    ansi.screen.move_by(-(count or 1), -COLUMNS)


def cursor_column(ansi: "Ansi", column: int) -> None:
    ansi.screen.move_to(ansi.screen.row, column - 1)


def cursor_row(ansi: "Ansi", row: int) -> None:
    ansi.screen.move_to(row - 1, ansi.screen.column)


def cursor_position(ansi: "Ansi", row: int) -> None:
    ansi.screen.move_to(row - 1, ansi.values[1] - 1)


def tab_forward(ansi: "Ansi", count: int) -> None:
    screen = ansi.screen
    screen.move_to(screen.row, (screen.column // _TAB + (count or 1)) * _TAB)


def tab_backward(ansi: "Ansi", count: int) -> None:
    screen = ansi.screen
    screen.move_to(screen.row, ((screen.column + _TAB - 1) // _TAB - (count or 1)) * _TAB)


def save_cursor(ansi: "Ansi", _: int) -> None:
    ansi.saved_row, ansi.saved_column = ansi.screen.row, ansi.screen.column


def restore_cursor(ansi: "Ansi", _: int) -> None:
    ansi.screen.move_to(ansi.saved_row, ansi.saved_column)


def reverse_line_feed(ansi: "Ansi", _: int) -> None:
    screen = ansi.screen
    if screen.row == screen.top:
        screen.scroll(screen.top, -1)
    else:
        screen.move_by(-1, 0)


def set_margins(ansi: "Ansi", top: int) -> None:
    screen = ansi.screen
    top, bottom = top or 1, min(ansi.values[1] or ROWS, ROWS)
    if top < bottom:
        screen.top, screen.bottom = top - 1, bottom - 1
        screen.move_to(0, 0)
    else:
        ansi.refused()
