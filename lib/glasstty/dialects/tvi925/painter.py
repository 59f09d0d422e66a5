"""The 925's picture: the VT100's in two greys, once each attribute is spread over its field."""

from glasstty.core.codes import HIGH_BIT
from glasstty.dialects.tvi925 import COLUMNS, FULL, LOOKS_AT, ROWS
from glasstty.dialects.tvi925.page import LOOKS, MARK_BYTE
from glasstty.dialects.vt100.cells import HIDDEN
from glasstty.dialects.vt100.painter import ColourPainter
from glasstty.runtime import HAS_VIPER

if HAS_VIPER:
    from glasstty.dialects.tvi925.fast_painter import spread_row

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from glasstty.core.layout import Layout
    from glasstty.core.types import Settings
    from glasstty.paint.painter import Slices

_MARKS_PER_SLICE = 32

if not HAS_VIPER:

    def spread_row(line: bytearray, bits: int, looks: bytes) -> int:
        """Give a row its looks, from `bits` of ESC G on. Return its marks << 4 | the last bits."""
        first = marks = 0
        while True:
            stop = line.find(MARK_BYTE, COLUMNS + first, LOOKS_AT) - COLUMNS
            if stop < 0:
                stop = COLUMNS
            line[LOOKS_AT + first : LOOKS_AT + stop] = looks[bits : bits + 1] * (stop - first)
            if stop == COLUMNS:
                return marks << 4 | bits
            bits = bits & ~(line[stop] >> 4) | line[stop] & 0x0F
            line[LOOKS_AT + stop] = looks[bits] | HIDDEN
            first = stop + 1
            marks += 1


class Tvi925Painter(ColourPainter):
    PALETTE = (0x000000, 0xFFFFFF, 0xAAAAAA)
    INKS = bytes(FULL) + b"\x01\x02\x02"  # for FULL, HALF and MARK

    @classmethod
    def layouts(cls, settings: "Settings") -> "Sequence[Layout]":
        return ColourPainter.layouts({"grid": "80x25"})

    def plain_glyph(self, code: int) -> bytes:
        """Without grey, half intensity takes a pixel off each stroke, if the font has two."""
        glyph = super().plain_glyph(code)
        if code < HIGH_BIT or self.has_colour or self.font.width < 8:
            return glyph
        return bytes([line & ~(line >> 1 & ~(line << 1)) for line in glyph])

    def forget(self) -> None:
        super().forget()
        self.dialect.screen.is_spread = False
        self._whole_slices = self._spread_and_paint()

    def paint(self, blink: int) -> "Slices":
        self._row_slices = super().paint(blink)
        return self._whole_slices

    def _spread_and_paint(self) -> "Slices":
        """One mark can change the whole page, so this is done for each frame, not each mark."""
        screen = self.dialect.screen
        carried = 0x0F if self.dialect.settings["attributes"] == "page" else 0
        rows = 0 if self.dialect.is_adm31 else ROWS  # whose text brings its own looks
        while True:
            if screen.has_marks and not screen.is_spread:
                screen.is_spread = True
                marks, bits, done = spread_row(screen.user_line, 0, LOOKS) >> 4, 0, 0
                for row in range(rows):
                    found = spread_row(screen.lines[row], bits, LOOKS)
                    marks, bits = marks + (found >> 4), found & carried
                    if marks > done + _MARKS_PER_SLICE:
                        done = marks
                        yield None
                screen.has_marks = marks > 0
            for is_over in self._row_slices:
                if is_over:
                    break
                yield None
            yield True


PAINTER = Tvi925Painter
