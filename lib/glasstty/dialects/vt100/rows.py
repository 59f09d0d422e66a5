"""Which cells of a screen to paint, found without a copy of it.

TextPainter keeps one, but a colour screen's would take a quarter of CircuitPython's free heap.
"""

from array import array

from glasstty.core.panel import MANY_PATCHES
from glasstty.dialects.vt100.cells import BLINK, BOLD, HIDDEN, PAGES, REVERSE, UNDERLINE
from glasstty.dialects.vt100.runs import checksum_of, draw_cells, show_cells
from glasstty.dialects.vt100.shapes import BAR_CURSOR, STEADY_CURSOR, UNDERLINE_CURSOR
from glasstty.paint.painter import SLOW_BLINK, WHITE, Painter
from glasstty.runtime import kernels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from glasstty.core.panel import Panel
    from glasstty.paint.painter import Slices

_PIECES_PER_SLICE = 32  # a whole screen of plain rows
_DRAWING = 16  # to draw a row counts as so many
_NO_CURSOR = 0xFF
# What is known of a row in the frame.
_DRAWN = 1
_BLINKS = 2
_MOVED = 4  # the panel lacks it
_HAS_CURSOR = 8


class RowPainter(Painter):
    """Paints each row whose checksum has changed, as it is when its turn comes.

    It does keep a copy of the cursor's row, so that typing paints only the cells that it changes.
    """

    # Ink 1 must be white, so red and bright white change places.
    INKS = bytes((0, 15, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 1))

    def __init__(self, dialect: "Any", panel: "Panel") -> None:
        if panel.colours <= 2:  # where reversed glyphs take tables too
            self.GLYPH_STYLES += 1
        super().__init__(dialect, panel)
        self._screen = screen = dialect.screen
        self.columns: int = screen.columns
        self.row_height = self.font.height
        self.has_colour = panel.colours > 2
        self.has_phosphor = dialect.settings.get("phosphor", "white") != "white"
        # The looks that change a glyph. Narrow letters would clog if they were made heavier.
        self.shapes = PAGES | UNDERLINE | (0 if self.has_colour else REVERSE)
        if self.font.width >= (8 if self.has_colour else 6):
            self.shapes |= BOLD
        self.hiding = HIDDEN  # the looks that hide a character just now
        self.reversal = 0  # of the whole screen: REVERSE or 0
        self._cursor_shape = 0
        self._copy = bytearray(screen.blank)
        # Of each row, and then of the copy.
        self._checksums = array("I", [checksum_of(self._copy)] * (screen.rows + 1))
        self._cursors = bytearray(screen.rows)  # the column that is inverted
        self._states = bytearray(screen.rows)
        self.forget()

    def forget(self) -> None:
        self._forget_rows(_DRAWN)
        self._slices = self._paintings()

    def paint(self, blink: int) -> "Slices":
        shown = self.dialect.screen.shown()
        if shown is not self._screen:
            self._screen, self._slices = shown, self._paintings()
        hiding = HIDDEN | BLINK if blink & SLOW_BLINK else HIDDEN
        if hiding != self.hiding:
            self.hiding = hiding
            self._forget_rows(_BLINKS)
        if shown.reversed != bool(self.reversal):
            self.reversal ^= REVERSE
            self._forget_rows(_DRAWN)
        if shown.cursor_shape != self._cursor_shape:
            self._cursor_shape = shown.cursor_shape
            self._forget_rows(_HAS_CURSOR)
        return self._slices

    def show_again(self, top: int, stop: int) -> None:
        screen, height = self._screen, self.row_height
        for row in range(top // height, (stop - 1) // height + 1):
            line = screen.lines[row]
            if self._states[row] and self._checksums[row] == checksum_of(line):
                show_cells(self, row * height, line, 0, self._cells_in(row))

    def _paintings(self) -> "Slices":
        """All in one, as MicroPython would allocate for each call with so many values."""
        screen, height, columns = self._screen, self.row_height, self.columns
        states, checksums, cursors = self._states, self._checksums, self._cursors
        while True:
            pieces = _DRAWING  # so that the first row drawn is sent at once
            for row in range(screen.rows):
                if screen.scrolled:
                    self._follow_scroll()
                line, state = screen.lines[row], states[row]
                checksum, span, cursor = checksum_of(line), 0, _NO_CURSOR
                if not state or checksums[row] != checksum:
                    span = columns
                    if state and checksums[row] == checksums[-1]:
                        span = kernels.changed_span(self._copy, line, columns)
                    checksums[row] = checksum
                if row == screen.row:
                    self._copy[:], checksums[-1] = line, checksum
                    is_lit = not self.hiding & BLINK or self._cursor_shape & STEADY_CURSOR
                    if screen.shows_cursor and is_lit:
                        cursor = screen.column
                if cursor != cursors[row] or (span and cursor != _NO_CURSOR):
                    span = _widened(_widened(span, cursors[row]), cursor)
                    cursors[row] = cursor
                if not (span or state & _MOVED):
                    continue
                y, cells = row * height, columns
                first, stop = span >> 8, span & 0xFF
                if line[-1]:
                    cells = self._cells_in(row)
                    stop = min(stop, cells)
                blinks = 0 if span == columns else state & _BLINKS
                if span and draw_cells(self, y, line, first, stop):
                    blinks = _BLINKS
                if span and cursor != _NO_CURSOR:
                    self._draw_cursor(cursor, y, 2 if line[-1] else 1)
                if state & _MOVED:
                    first, stop = 0, cells
                states[row] = _DRAWN | blinks | (0 if cursor == _NO_CURSOR else _HAS_CURSOR)
                pieces += show_cells(self, y, line, first, stop) + (span and _DRAWING)
                if pieces > _PIECES_PER_SLICE or len(self.panel.patches) > MANY_PATCHES:
                    pieces = 0
                    yield None
            yield True

    def _draw_cursor(self, column: int, y: int, across: int) -> None:
        frame, height = self.frame, self.row_height
        column *= across
        if self._cursor_shape & BAR_CURSOR:
            column += frame.lead
            for line in range(y, y + height):
                frame.memory[line * frame.stride + column] ^= 0xC0 if frame.cell_width > 6 else 0x80
        elif self._cursor_shape & UNDERLINE_CURSOR:  # two lines, to show on underlined text too
            frame.invert(column, y + height - 2, across, 2)
        else:
            frame.invert(column, y, across, height)

    def _cells_in(self, row: int) -> int:
        """How many a row shows. If double ones leave a column over, this paints that black."""
        columns = self.columns
        if not self._screen.lines[row][-1]:
            return columns
        if columns & 1:
            self._blacken(columns - 1, row * self.row_height)
        return columns >> 1

    def _blacken(self, column: int, y: int) -> None:
        self.glyphs.draw(self.frame, column, y, self.row_height, 0, b" ", 0, 1)
        self.panel.show(column, y, 1, self.row_height, WHITE)

    def _forget_rows(self, state: int) -> None:
        for row in range(len(self._states)):
            if self._states[row] & state:
                self._states[row] = 0

    def _follow_scroll(self) -> None:
        """Move the pixels as the screen scrolled."""
        screen, height = self._screen, self.row_height
        count, screen.scrolled = screen.scrolled, 0
        top, bottom = screen.scrolled_top, screen.scrolled_bottom
        kept = bottom + 1 - top - abs(count)
        if kept <= 0:
            return
        target = top if count > 0 else top - count
        self.frame.move((target + count) * height, target * height, kept * height)
        states, checksums, cursors = self._states, self._checksums, self._cursors
        for done in range(kept):
            row = top + done if count > 0 else bottom - done
            old = row + count
            state, checksum, cursor = states[old], checksums[old], cursors[old]
            is_alike = checksum == checksums[row] and cursor == cursors[row]
            if not (is_alike and state and states[row]):
                states[row] = state and state | _MOVED
                checksums[row], cursors[row] = checksum, cursor


def _widened(span: int, column: int) -> int:
    """A span is first << 8 | stop of some columns, or 0."""
    if column == _NO_CURSOR:
        return span
    return min(span >> 8 if span else column, column) << 8 | max(span & 0xFF, column + 1)
