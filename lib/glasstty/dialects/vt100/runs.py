"""Draws and shows the cells of a row, in runs that look alike."""

from glasstty.dialects.vt100.cells import BLINK, BOLD, BRIGHT, HIDDEN, PAGE, PAGES, REVERSE, TEXT
from glasstty.dialects.vt100.styles import BOXES, DIM, LIGHT, SIZE_SHIFT
from glasstty.paint.painter import WHITE
from glasstty.runtime import HAS_VIPER

if HAS_VIPER:
    from glasstty.dialects.vt100 import fast_runs
else:
    from binascii import crc32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_ALL = 0xFF

if HAS_VIPER:
    checksum_of = fast_runs.checksum_of
    draw_cells = fast_runs.draw_cells
    show_cells = fast_runs.show_cells
else:
    checksum_of = crc32  # type: ignore[assignment]

    def draw_cells(painter: "Any", y: "Any", line: "Any", first: int, stop: int) -> bool:
        """Draw the columns `first` up to `stop` from pixel line `y` down. True if any blinks."""
        frame, glyphs, columns, size = painter.frame, painter.glyphs, painter.columns, line[-1]
        screen, codes, column = painter.dialect.screen, memoryview(line), first << bool(size)
        is_plain = line.endswith(screen.no_looks if painter.has_colour else screen.plain)
        gathered = all_looks = 0
        while first < stop:
            looks = line[2 * columns + first]
            all_looks |= looks
            end = stop if is_plain else _run_end(line, 2 * columns, first, stop, _ALL)
            if not painter.has_colour:
                end = stop if is_plain else _run_end(line, columns, first, end, _ALL)
                looks ^= painter.reversal ^ REVERSE * (LIGHT >> (line[columns + first] >> 4) & 1)
            run, style = codes[first:end], looks & painter.shapes
            if style & BOLD and looks & PAGES == PAGE and max(run) < BOXES:
                style ^= BOLD
            if looks & painter.hiding:
                style = style & REVERSE | HIDDEN
            style |= size << SIZE_SHIFT
            table = glyphs.tables.get(style)
            more = table and frame.gather(table, run, gathered)
            first, gathered = end, more or frame.gather(glyphs.learn(style, run), run, gathered)
        frame.put_gathered(column, y, gathered, painter.row_height)
        return bool(all_looks & BLINK)

    def show_cells(painter: "Any", y: "Any", line: "Any", first: int, stop: int) -> int:
        """Hand the panel the columns `first` up to `stop`, and return in how many pieces."""
        panel, height, columns = painter.panel, painter.row_height, painter.columns
        screen, inks, across = painter.dialect.screen, painter.INKS, 2 if line[-1] else 1
        is_plain = not painter.has_colour or line.endswith(screen.plain)
        looks_end = stop if is_plain or max(memoryview(line)[2 * columns :]) <= PAGES else first
        pieces = 0
        while first < stop:
            if first == looks_end:
                looks_end = _run_end(line, 2 * columns, first, stop, BOLD | REVERSE)
            end = stop if is_plain else _run_end(line, columns, first, looks_end, _ALL)
            colours, looks = line[columns + first], line[2 * columns + first]
            ink, paper = inks[colours & TEXT | (BRIGHT if looks & BOLD else 0)], inks[colours >> 4]
            if painter.has_phosphor:  # two of its shades would not show on each other
                ink, paper = (0, paper) if LIGHT >> (colours >> 4) & 1 else (ink or DIM, 0)
            if not painter.has_colour:
                ink, paper = WHITE, 0
            elif looks & REVERSE != painter.reversal:
                ink, paper = paper, ink
            panel.show(first * across, y, (end - first) * across, height, ink, paper)
            first = end
            pieces += 1
        return pieces

    def _run_end(line: bytes, plane: int, first: int, stop: int, telling: int) -> int:
        """The first column at which line[plane + column] changes in a `telling` bit, or `stop`."""
        value = line[plane + first]
        for at in range(plane + first + 1, plane + stop):
            if line[at] != value and (line[at] ^ value) & telling:
                return at - plane
        return stop
