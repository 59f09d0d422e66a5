"""Moving the cursor, its style, and the tab stops."""

from glasstty.core.codes import SEVEN_BITS
from glasstty.dialects.tvi925 import COLUMNS, OFFSET, ROWS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.tvi925.dialect import Tvi925


def cursor_left(tvi: "Tvi925") -> None:
    tvi.screen.retreat()


def cursor_right(tvi: "Tvi925") -> None:
    tvi.screen.advance()


def cursor_up(tvi: "Tvi925") -> None:
    tvi.screen.move_by(-1, 0)


def cursor_down(tvi: "Tvi925") -> None:
    tvi.screen.move_by(1, 0)


def line_feed(tvi: "Tvi925") -> None:
    tvi.screen.line_feed()


def reverse_line_feed(tvi: "Tvi925") -> None:
    screen = tvi.screen
    if screen.row or screen.protects or not screen.scrolls:
        screen.row = (screen.row - 1) % ROWS
    else:
        screen.rotate(0, -1)


def carriage_return(tvi: "Tvi925") -> None:
    tvi.screen.column = 0
    if tvi.auto_lf:
        tvi.screen.line_feed()


def new_line(tvi: "Tvi925") -> None:
    tvi.screen.new_line()


def home(tvi: "Tvi925") -> None:
    tvi.screen.move_to(0, 0)


def cursor_position(tvi: "Tvi925", place: bytes) -> None:
    tvi.screen.move_to((place[-2] & SEVEN_BITS) - OFFSET, (place[-1] & SEVEN_BITS) - OFFSET)


def cursor_style(tvi: "Tvi925", digit: bytes) -> None:
    style = (digit[0] & SEVEN_BITS) - ord("0")
    if 0 <= style <= 4:
        tvi.screen.shows_cursor = bool(style)
        tvi.screen.cursor_shape = max(style - 1, 0)
    else:
        tvi.refused()


def tab(tvi: "Tvi925") -> None:
    screen = tvi.screen
    if screen.protects:
        screen.seek_field(screen.field_end())
    elif (column := tvi.tabs.find(b"\x01", screen.column + 1)) > 0:
        screen.column = column


def back_tab(tvi: "Tvi925") -> None:
    screen = tvi.screen
    if screen.protects:
        screen.retreat()
        screen.column = screen.field_start()
    else:
        screen.column = max(tvi.tabs.rfind(b"\x01", 0, screen.column), 0)


def set_tab(tvi: "Tvi925") -> None:
    if tvi.screen.protects:
        tvi.screen.protect_column()
    else:
        tvi.tabs[tvi.screen.column] = 1


def clear_tab(tvi: "Tvi925") -> None:
    tvi.tabs[tvi.screen.column] = 0


def clear_all_tabs(tvi: "Tvi925") -> None:
    tvi.tabs[:] = bytes(COLUMNS)
