"""A screen whose cells have colours and looks, and how text gets into them."""

from glasstty.core.codes import DEL, SPACE
from glasstty.core.screen import Screen
from glasstty.runtime import HAS_VIPER

if HAS_VIPER:
    from glasstty.dialects.vt100.fast_cells import copy_cells as copy_cells
    from glasstty.dialects.vt100.fast_cells import fill_cells as fill_cells

# The codes of characters that have no glyph.
NO_CELL = 0  # for one that takes no column, such as a combining mark
PLACEHOLDER = 0x7F
WIDE = 0x80  # for one that takes two: a placeholder, and then this code, which is blank

# A cell's looks. The top bit is left for a dialect's own use.
PAGE = 0x01  # the ninth bit of its code
PAGES = 0x03  # the ninth and the tenth
BOLD = 0x04
UNDERLINE = 0x08
REVERSE = 0x10
BLINK = 0x20
HIDDEN = 0x40

# A cell's colours.
TEXT = 0x0F
BACKGROUND = 0xF0
BRIGHT = 0x08
PLAIN_COLOURS = 0x07  # light grey on black
LIGHT_BACKGROUND = PLAIN_COLOURS << 4  # on which the plain text colour would not show

# A row's size; 0 is single.
DOUBLE_TOP = 1
DOUBLE_BOTTOM = 2
DOUBLE_WIDTH = 3

_IN_PAIRS = 1 << 24  # for `fill_cells`

PLAIN = bytes(range(DEL))  # a character set, which is the cell code for each byte below DEL

if not HAS_VIPER:  # fast_cells.py says what these do

    def fill_cells(line: bytearray, first: int, stop: int, columns: int, cell: int) -> None:
        code, count = cell & 0xFF, stop - first
        line[first:stop] = (bytes((code, code + (cell >> 24))) * (count + 1 >> 1))[:count]
        line[first + columns : stop + columns] = bytes((cell >> 8 & 0xFF,)) * count
        line[first + 2 * columns : stop + 2 * columns] = bytes((cell >> 16 & 0xFF,)) * count

    def copy_cells(
        line: bytearray,
        first: int,
        stop: int,
        columns: int,
        source: "bytes | bytearray",
        start: int,
    ) -> None:
        view, end = memoryview(source), start + stop - first  # its slices are less garbage
        for at in range(3):
            at *= columns
            line[at + first : at + stop] = view[at + start : at + end]


class ColourScreen(Screen):
    """A row is its codes, then their colours, then their looks. Its last byte is its size."""

    blank: bytearray  # type: ignore[assignment]

    def __init__(self, rows: int, columns: int) -> None:
        self.no_looks = bytes(columns + 1)  # how a row ends that has no looks and single size
        self.plain = bytes((PLAIN_COLOURS,)) * columns + self.no_looks  # and no colours either
        super().__init__(rows, columns, self.plain)
        self.blank = bytearray(self.blank)  # to be tinted in place
        self.reset()

    def reset(self) -> None:
        """Be as at power-on, but for `wrap`."""
        self.row = self.column = self.top = 0
        self.bottom = self.rows - 1
        self.colours = PLAIN_COLOURS  # of the text to come
        self.looks = 0
        self.wraps_next = False  # the last column was written, and the cursor waits there
        self.inserting = False
        self.last_code = SPACE  # the latest character, with all ten bits
        self.shows_cursor = True
        self.cursor_shape = 0  # see shapes.py
        self.reversed = False
        self.clear()

    def shown(self) -> "ColourScreen":
        """What a painter draws, which with scrollback may be other rows."""
        return self

    def width(self) -> int:
        """How many cells the cursor's row shows."""
        return self.columns >> 1 if self.lines[self.row][-1] else self.columns

    def put(self, code: int, count: int = 1) -> None:
        """Write a character `count` times from the cursor on, a row at a time."""
        size = 2 if code == WIDE else 1
        count *= size
        cell = (self.looks | code >> 8) << 16 | self.colours << 8
        cell |= _IN_PAIRS | PLACEHOLDER if code == WIDE else code & 0xFF
        self.last_code = code
        while count:
            if self.wrap and self.column + self.wraps_next + size > self.width():
                self.new_line()
            line, first, width = self.lines[self.row], self.column, self.width()
            stop = first + count
            if stop > width:
                stop = width - (width - first) % size * self.wrap
            count -= stop - first
            if self.inserting:
                copy_cells(line, stop, width, self.columns, line, first)
            fill_cells(line, first, stop, self.columns, cell)
            if count and not self.wrap:  # the rest falls on the last cell, which holds one half
                count = 0
                if code == WIDE:
                    line[width - 1] = self.last_code = PLACEHOLDER
            self.column = stop if stop < width else width - 1
            self.wraps_next = self.wrap and stop == width

    def move_to(self, row: int, column: int) -> None:
        self.row = row = 0 if row < 0 else row if row < self.rows else self.rows - 1
        width = self.columns >> 1 if self.lines[row][-1] else self.columns
        self.column = 0 if column < 0 else column if column < width else width - 1
        self.wraps_next = False

    def line_feed(self) -> None:
        row = self.row
        if row == self.bottom:
            self.wraps_next = False
            self.scroll(self.top, 1)
        else:
            self.move_to(row + 1, self.column)

    def new_line(self) -> None:
        self.column = 0
        self.line_feed()

    def scroll(self, top: int, count: int) -> None:
        """Move the region's rows from `top` on up by `count`, or down if that is negative."""
        most = self.bottom + 1 - top
        self.tinted_blank()
        self.rotate(top, most if count > most else -most if count < -most else count)

    def rotate(self, top: int, count: int) -> None:
        """As `scroll`, for no more rows than there are, and with `blank` as it is."""
        lines, bottom = self.lines, self.bottom
        self.scrolled += count
        self.scrolled_top, self.scrolled_bottom = top, bottom
        if count < 0:
            top, bottom, count = bottom, top, -count
        while count:
            lines.insert(bottom, lines.pop(top))
            lines[bottom][:] = self.blank
            count -= 1

    if not HAS_VIPER:  # whose twins are faster still

        def scroll_in(self, texts: "list[bytes]", may_fill: bool = True) -> bool:
            """Only for ASCII in a blank's colours. A full row waits to wrap, so it may be one."""
            columns = self.columns
            if self.colours != self.tinted_blank()[columns] or self.looks:
                return False
            text = b"".join(texts)
            if self.wrap and max(map(len, texts)) > columns:
                texts = [
                    t[at : at + columns] for t in texts for at in range(0, len(t) or 1, columns)
                ]
            if not text or max(text) >= DEL or not super().scroll_in(texts, may_fill):
                return False
            self.last_code = text[-1]
            return True

    def tinted_blank(self) -> bytearray:
        """`blank`, with the background colour and an ink in which the cursor shows on it."""
        colours = self.colours & BACKGROUND
        if colours != LIGHT_BACKGROUND:
            colours |= PLAIN_COLOURS
        blank, columns = self.blank, self.columns
        if blank[columns] != colours:
            fill_cells(blank, 0, columns, columns, colours << 8 | SPACE)
        return blank

    def erase(self, first: int, stop: int) -> None:
        """Blank cells `first` up to `stop` of the cursor's row; its size stays."""
        self.wraps_next = False
        copy_cells(self.lines[self.row], first, stop, self.columns, self.tinted_blank(), first)

    def erase_rows(self, first: int, stop: int) -> None:
        self.wraps_next = False
        blank = self.tinted_blank()
        while first < stop:
            self.lines[first][:] = blank
            first += 1

    def fill(self, code: int) -> None:
        """Make every row single, and every cell `code` in plain text."""
        full = self.lines[0]
        full[-1] = 0
        fill_cells(full, 0, self.columns, self.columns, PLAIN_COLOURS << 8 | code)
        for line in self.lines:
            line[:] = full

    def text(self, charset: str) -> "list[str]":  # only for a PC
        rows, looks = [], 2 * self.columns
        for line in self.lines:
            text, last = "", -1
            for at in range(self.columns):
                code = (line[looks + at] & PAGES) << 8 | line[at]
                if code != last:
                    character, last = charset[code : code + 1], code  # it may be a Repertoire
                text += character
            rows.append(text)
        return rows
