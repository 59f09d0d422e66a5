"""The viper twin of runs.py. It makes no garbage once the glyphs are known."""

# ruff: noqa: RUF046  (viper needs its casts)
from glasstty.dialects.vt100.cells import (
    BACKGROUND,
    BLINK,
    BOLD,
    BRIGHT,
    HIDDEN,
    PAGE,
    PAGES,
    REVERSE,
    TEXT,
)
from glasstty.dialects.vt100.styles import BOXES, DIM, LIGHT, SIZE_SHIFT
from glasstty.paint.painter import WHITE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.runtime.micropython.viper import micropython, object, ptr8, ptr32, uint

_ALL_LOOKS = 0xFF00
_COLOURING = (BOLD | REVERSE) << 8 | BACKGROUND | TEXT
_WORD = 4  # bytes
# Each multiplication carries a change up the word, and each shift brings it down again.
_MIXER = 0x2C1B3C6D
_MIX_SHIFT = 15
_SMALL_INT = 0x3FFFFFFF


@micropython.viper
def checksum_of(line: object) -> int:
    """Half of all CRCs are long ints, which are garbage. `line` must start on a word."""
    mixed, at, mixer = uint(0), uint(ptr8(line)), uint(_MIXER)
    end = at + int(len(line))
    last_word = end - _WORD
    while at < end:
        if at <= last_word:
            mixed ^= ptr32(at)[0]
            at += _WORD
        else:
            mixed ^= ptr8(at)[0]
            at += 1
        mixed *= mixer
        mixed = (mixed ^ mixed >> _MIX_SHIFT) * mixer
        mixed ^= mixed >> _MIX_SHIFT
    return int(mixed & _SMALL_INT)


@micropython.viper
def draw_cells(painter: object, y: object, line: object, first: int, stop: int) -> bool:
    frame, glyphs, height = painter.frame, painter.glyphs, painter.row_height
    columns = int(painter.columns)
    colours = ptr8(uint(ptr8(line)) + columns)
    size = colours[2 * columns]
    across = 2 if size else 1
    corner, stride = uint(frame.address(0, y, stop * across, height)), frame.stride
    shapes, hiding, reversal = int(painter.shapes), int(painter.hiding), int(painter.reversal)
    telling = _ALL_LOOKS | (BACKGROUND if shapes & REVERSE else 0)
    all_looks = 0
    while first < stop:
        end = int(_run_end(first, uint(colours), columns, stop, telling))
        looks = colours[columns + first]
        all_looks |= looks
        style = (looks ^ reversal ^ REVERSE * (LIGHT >> (colours[first] >> 4) & 1)) & shapes
        if style & (PAGES | BOLD) == PAGE | BOLD:
            column = first
            while column < end and ptr8(line)[column] < BOXES:
                column += 1
            if column == end:
                style ^= BOLD
        style = size << SIZE_SHIFT | (style & REVERSE | HIDDEN if looks & hiding else style)
        column, table = first * across, glyphs.tables.get(style)
        if not (
            table and frame.draw_at(0, corner + column, stride, height, table, line, first, end)
        ):
            glyphs.draw(frame, column, y, height, style, line, first, end)
        first = end
    return bool(all_looks & BLINK)


@micropython.viper
def show_cells(painter: object, y: object, line: object, first: int, stop: int) -> int:
    panel, height = painter.panel, painter.row_height
    columns = int(painter.columns)
    colours = ptr8(uint(ptr8(line)) + columns)
    across = 2 if colours[2 * columns] else 1
    inks, reversal = ptr8(painter.INKS), int(painter.reversal)
    telling = _COLOURING if painter.has_colour else 0
    has_phosphor = bool(painter.has_phosphor)
    pieces = 0
    while first < stop:
        end = int(_run_end(first, uint(colours), columns, stop, telling))
        looks, ink, paper = colours[columns + first], WHITE, 0
        if telling:
            ink = inks[colours[first] & TEXT | (BRIGHT if looks & BOLD else 0)]
            paper = inks[colours[first] >> 4]
            if has_phosphor:
                if LIGHT >> (colours[first] >> 4) & 1:
                    ink = 0
                else:
                    ink, paper = ink if ink else DIM, 0
            if looks & REVERSE != reversal:
                ink, paper = paper, ink
        panel.show(first * across, y, (end - first) * across, height, ink, paper)
        first = end
        pieces += 1
    return pieces


@micropython.viper
def _run_end(at: int, colours: ptr8, columns: int, stop: int, telling: int) -> int:
    """The first column after `at` whose looks << 8 | colours differ in a `telling` bit."""
    kind = (colours[at + columns] << 8 | colours[at]) & telling
    while at < stop and (colours[at + columns] << 8 | colours[at]) & telling == kind:
        at += 1
    return at
