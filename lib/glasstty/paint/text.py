"""Paints a screen of text rows: only the cells that changed, and scrolls by moving pixels."""

from glasstty.core.panel import MANY_PATCHES
from glasstty.paint.painter import WHITE, Painter
from glasstty.runtime import HAS_VIPER, kernels

if HAS_VIPER:
    from glasstty.paint.fast import paint_plain_rows

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from glasstty.core.panel import Panel
    from glasstty.paint.painter import Slices


class TextPainter(Painter):
    """Subclasses say where the cursor shows, and may draw or colour a row their own way."""

    # fast.py paints plain rows without `draw_row` and `show_row`. This has their glyphs' style,
    # the attributes that they end in, and each row's ink, if not 0. A new style needs a `forget`.
    plain: "tuple[int, bytes, bytes] | None" = None
    LARGEST_SCREEN: "tuple[int, int] | None" = None  # rows and their size, if those can change
    shows_slowly = False  # a row may go to the panel in many pieces, so each is a slice

    def __init__(self, dialect: "Any", panel: "Panel") -> None:
        super().__init__(dialect, panel)
        self.top = 0  # the pixel line of the first row
        self.row_height = self.font.height
        rows, size = self.LARGEST_SCREEN or (dialect.screen.rows, len(dialect.screen.blank))
        self._copies = [bytearray(size) for _ in range(rows)]
        # For each row, first << 8 | stop of the columns that the panel and the frame lack.
        self._to_show = [0] * rows
        self._to_draw = [0] * rows
        self._drawn_columns = 0
        self.drawn: list[Any] = []  # what the frame holds for each row; empty if that is unknown
        self.forget()

    def forget(self) -> None:
        self.drawn[:] = self._copies[: self.dialect.screen.rows]
        for row in range(len(self.drawn)):
            self.forget_row(row)
        self._cursor = 0  # height << 16 | row << 8 | column, or 0 if none is drawn
        self._slices = self.paintings()

    def forget_row(self, row: int) -> None:
        self.drawn[row][:] = b""  # it keeps its room

    def cursor_height(self, blink: int) -> int:  # only for a PC
        """How many pixel lines at the foot of its cell the cursor inverts; 0 while it is off."""
        raise NotImplementedError

    def draw_row(self, row: int, line: bytes, first: int, stop: int) -> None:
        """Draw at least the screen columns `first` up to `stop` of a row."""
        height = self.row_height
        self.glyphs.draw(self.frame, first, self.top + row * height, height, 0, line, first, stop)

    def show_row(self, row: int, line: bytes, first: int, stop: int) -> None:
        """Hand the panel the screen columns `first` up to `stop` of a row."""
        height = self.row_height
        self.panel.show(first, self.top + row * height, stop - first, height, WHITE)

    def draw_cursor(self, row: int, line: bytes, column: int, height: int) -> None:
        self.frame.invert(column, self.top + (row + 1) * self.row_height - height, 1, height)

    def paint(self, blink: int) -> "Slices":
        self._blink = blink
        return self._slices

    def show_again(self, top: int, stop: int) -> None:
        """Right for any lines above or below the rows only if they are white."""
        drawn, height, start = self.drawn, self.row_height, self.top
        end = start + len(drawn) * height
        if top < start:
            super().show_again(top, start)
        for row in range(max(0, top - start) // height, (min(stop, end) - start - 1) // height + 1):
            if drawn[row]:
                self.show_row(row, drawn[row], 0, self._drawn_columns)
        if end < stop:
            super().show_again(end, stop)

    def paintings(self) -> "Slices":
        """Every painting until the next `forget`."""
        to_show, drawn = self._to_show, self.drawn
        while True:
            screen = self.dialect.screen
            height = self.cursor_height(self._blink)
            cursor_row, column = screen.row if height else -1, screen.column
            cursor = height and height << 16 | cursor_row << 8 | column
            if cursor == self._cursor and not screen.scrolled and screen.lines == drawn:
                yield True
                continue
            to_draw = self._take_changes(cursor)
            if HAS_VIPER and paint_plain_rows(self, to_draw, to_show, cursor):
                yield None
            for row in range(len(drawn)):
                span, shown = to_draw[row], to_show[row]
                if span:
                    if row == cursor_row:
                        span = _widened(span, column)
                    self.draw_row(row, drawn[row], span >> 8, span & 0xFF)
                    if row == cursor_row:
                        self.draw_cursor(row, drawn[row], column, height)
                if shown:
                    self.show_row(row, drawn[row], shown >> 8, shown & 0xFF)
                if span or (shown and self._is_panel_behind()):
                    yield None
            yield True

    def _is_panel_behind(self) -> bool:
        return self.shows_slowly or len(self.panel.patches) > MANY_PATCHES

    def _take_changes(self, cursor: int) -> "list[int]":
        """Bring `drawn` and `_to_show` up to date, and return the spans to draw."""
        screen = self.dialect.screen
        lines, drawn = screen.lines, self.drawn
        self._drawn_columns = screen.columns
        to_draw = to_show = self._to_show
        kernels.changed_spans(drawn, lines, screen.columns, to_show)
        old_cursor, self._cursor = self._cursor, cursor
        if screen.scrolled and self._follow_scroll(old_cursor):
            to_draw = self._to_draw
        if cursor != old_cursor or to_draw is not to_show:
            _include(to_show, old_cursor)
            _include(to_show, cursor)
            _include(to_draw, cursor)
        for row in range(len(drawn)):
            if to_draw[row]:
                drawn[row][:] = lines[row]
        return to_draw

    def _follow_scroll(self, cursor: int) -> bool:
        """Move the pixels as the screen scrolled, and set `_to_draw`; False if none would stay."""
        screen = self.dialect.screen
        count, screen.scrolled = screen.scrolled, 0
        top, stop = screen.scrolled_top, screen.scrolled_bottom + 1
        kept = stop - top - abs(count)
        if kept <= 0:
            return False
        target = top if count > 0 else top - count
        source = target + count
        height = self.row_height
        self.frame.move(self.top + source * height, self.top + target * height, kept * height)
        drawn, to_draw = self.drawn, self._to_draw
        for _ in range(abs(count)):
            if count > 0:
                drawn.insert(stop - 1, drawn.pop(top))
            else:
                drawn.insert(top, drawn.pop(stop - 1))
        kernels.changed_spans(drawn, screen.lines, screen.columns, to_draw)
        first_new = top + kept if count > 0 else top
        for row in range(first_new, first_new + abs(count)):
            to_draw[row] = screen.columns
        row = cursor >> 8 & 0xFF
        if source <= row < source + kept:
            _include(to_draw, cursor and cursor - count * 0x100)
        elif not top <= row < stop:
            _include(to_draw, cursor)
        return True


def _include(spans: "list[int]", cursor: int) -> None:
    if cursor:
        row = cursor >> 8 & 0xFF
        spans[row] = _widened(spans[row], cursor & 0xFF)


def _widened(span: int, column: int) -> int:
    if not span:
        return column << 8 | column + 1
    return min(span >> 8, column) << 8 | max(span & 0xFF, column + 1)
