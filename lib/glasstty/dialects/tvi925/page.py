"""The page with its protected fields, the cursor's ways over it, and the user line."""

from glasstty.core.codes import HIGH_BIT, SPACE
from glasstty.dialects.tvi925 import COLUMNS, FULL, HALF, LOOKS_AT, MARK, ROWS
from glasstty.dialects.vt100.cells import (
    BLINK,
    HIDDEN,
    REVERSE,
    UNDERLINE,
    ColourScreen,
    copy_cells,
)
from glasstty.runtime import HAS_VIPER

if HAS_VIPER:
    from glasstty.dialects.tvi925.fast_page import erase_unprotected

# For each value of ESC G.
LOOKS = bytes(
    [
        HIDDEN * (bits & 1)
        | BLINK * (bits >> 1 & 1)
        | REVERSE * (bits >> 2 & 1)
        | UNDERLINE * (bits >> 3)
        for bits in range(16)
    ]
)
MARK_BYTE = bytes((MARK,))
_FULL_BYTE = bytes((FULL,))
_HALF_BYTE = bytes((HALF,))


def _next_protected(line: bytearray, column: int) -> int:
    """The first such column from `column` on, or COLUMNS."""
    half = line.find(_HALF_BYTE, COLUMNS + column, LOOKS_AT)
    stop = LOOKS_AT if half < 0 else half
    mark = line.find(MARK_BYTE, COLUMNS + column, stop)
    return (stop if mark < 0 else mark) - COLUMNS


class Page(ColourScreen):
    """The looks of its cells follow from its marks, and the painter works them out."""

    def __init__(self) -> None:
        super().__init__(ROWS + 1, COLUMNS)
        self.user_line, self._no_line = bytearray(self.blank), self.lines[ROWS]

    def reset(self) -> None:
        super().reset()
        self.bottom = ROWS - 1
        self.protects = False
        self.scrolls = True
        self.has_marks = False  # or had some, whose looks may be left
        self.is_spread = True  # nothing has changed since the looks were worked out

    def show_user_line(self, shows: bool) -> None:
        self.lines[ROWS] = self.user_line if shows else self._no_line

    def move_to(self, row: int, column: int) -> None:
        self.row = 0 if row < 0 else row if row < ROWS else ROWS - 1
        self.column = 0 if column < 0 else column if column < COLUMNS else COLUMNS - 1

    def line_feed(self) -> None:
        if self.row < ROWS - 1:
            self.row += 1
        elif self.scrolls and not self.protects:
            self.rotate(0, 1)
        else:
            self.row = 0

    def advance(self) -> None:
        if self.column < COLUMNS - 1:
            self.column += 1
        elif self.wrap:
            self.new_line()

    def retreat(self) -> None:
        """Go back to the last cell that can be written, if there is one."""
        row, column = self.row, self.column
        while row >= 0:
            if self.protects:
                column = self.lines[row].rfind(_FULL_BYTE, COLUMNS, COLUMNS + column) + 1 - COLUMNS
            if column > 0:
                self.move_to(row, column - 1)
                return
            row, column = row - 1, COLUMNS

    def seek_field(self, column: int) -> None:
        """Go to the first unprotected cell from `column` on, round the page."""
        for row in range(self.row, self.row + ROWS + 1):
            at = self.lines[row % ROWS].find(_FULL_BYTE, COLUMNS + column, LOOKS_AT)
            if at >= 0:
                self.row, self.column = row % ROWS, at - COLUMNS
                return
            column = 0
        self.protects = False  # or nothing could be shown again

    def field_start(self) -> int:
        line, stop = self.lines[self.row], COLUMNS + self.column
        at = max(line.rfind(_HALF_BYTE, COLUMNS, stop), line.rfind(MARK_BYTE, COLUMNS, stop))
        return max(at + 1 - COLUMNS, 0)

    def field_end(self) -> int:
        """The column before which text and editing stop."""
        return _next_protected(self.lines[self.row], self.column) if self.protects else COLUMNS

    def open_cells(self, count: int) -> None:
        """Make room in the field, for cells that the caller writes."""
        line, column = self.lines[self.row], self.column
        copy_cells(line, column + count, self.field_end(), COLUMNS, line, column)

    def close_cell(self) -> None:
        line, column, stop = self.lines[self.row], self.column, self.field_end()
        copy_cells(line, column, stop - 1, COLUMNS, line, column + 1)
        self.erase(stop - 1, stop)

    def erase_to_end(self) -> None:
        """In protect mode, only the unprotected cells."""
        first = self.column
        if not self.protects:
            self.erase(first, COLUMNS)
            self.erase_rows(self.row + 1, ROWS)
            return
        for row in range(self.row, ROWS):
            line = self.lines[row]
            if not first and _next_protected(line, 0) == COLUMNS:
                line[:] = self.blank
            elif HAS_VIPER:
                erase_unprotected(line, first)
            elif line.find(_FULL_BYTE, COLUMNS, LOOKS_AT) >= 0:
                for column in range(first, COLUMNS):
                    if line[COLUMNS + column] == FULL:
                        line[column], line[LOOKS_AT + column] = SPACE, 0
            first = 0

    def protect_column(self) -> None:
        """From the cursor down to the next protected cell."""
        column = self.column
        for row in range(self.row, ROWS):
            line = self.lines[row]
            if line[COLUMNS + column] != FULL:
                break
            line[column], line[COLUMNS + column] = SPACE | HIGH_BIT, HALF

    def mark(self, line: bytearray, column: int, code: int) -> None:
        """One on top of another keeps the attributes that it does not set itself."""
        if line[COLUMNS + column] == MARK:
            code |= line[column] & ~(code >> 4)
        line[column], line[COLUMNS + column], line[LOOKS_AT + column] = code, MARK, HIDDEN
        self.has_marks = True

    def text(self, charset: str) -> "list[str]":  # only for a PC
        return [
            "".join(
                [" " if line[COLUMNS + at] == MARK else charset[line[at]] for at in range(COLUMNS)]
            )
            for line in self.lines
        ]
