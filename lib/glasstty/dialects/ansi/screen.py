"""The colour screen as a PC uses it: every code is one picture, and text wraps at once."""

from glasstty.core.codes import SPACE
from glasstty.dialects.ansi import COLUMNS
from glasstty.dialects.vt100.cells import PLAIN_COLOURS, ColourScreen, fill_cells


class PcScreen(ColourScreen):
    def write(self, data: bytes, start: int, stop: int) -> int:  # type: ignore[override]
        """Show text up to a control code or the row's end, and return where that is."""
        line, column, colours, looks = self.lines[self.row], self.column, self.colours, self.looks
        if stop - start > COLUMNS - column:
            stop = start + COLUMNS - column
        while start < stop:
            byte = data[start]
            if byte < SPACE:
                break
            line[column] = byte
            line[column + COLUMNS] = colours
            line[column + 2 * COLUMNS] = looks
            column += 1
            start += 1
        self.last_code = data[start - 1]
        self.column = column
        if column == COLUMNS:
            self._pass_edge()
        return start

    def put(self, code: int, count: int = 1) -> None:
        self.last_code = code
        while count:
            line, column = self.lines[self.row], self.column
            size = min(count, COLUMNS - column)
            if size == 1:
                line[column] = code
                line[column + COLUMNS] = self.colours
                line[column + 2 * COLUMNS] = self.looks
            else:
                cell = self.looks << 16 | self.colours << 8 | code
                fill_cells(line, column, column + size, COLUMNS, cell)
            count = count - size if self.wrap else 0  # or the rest falls on the last cell
            self.column = column + size
            if self.column == COLUMNS:
                self._pass_edge()

    def _pass_edge(self) -> None:
        """A row that this opens is black: art leaves its gaps unwritten, and would have streaks."""
        if self.wrap:
            colours, self.colours = self.colours, PLAIN_COLOURS
            self.new_line()
            self.colours = colours
        else:
            self.column = COLUMNS - 1
