"""The picture of a PC's screen: the VT100's, with brown and with shades that tile."""

from glasstty.core.layout import Layout
from glasstty.dialects.ansi import COLUMNS, ROWS
from glasstty.dialects.vt100.cells import HIDDEN, REVERSE
from glasstty.dialects.vt100.painter import ColourPainter
from glasstty.paint.glyphs import inverted

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from glasstty.core.types import Settings

_LIGHT_SHADE = 0xB0
_MEDIUM_SHADE = 0xB1
_DARK_SHADE = 0xB2
# For each height of cell, lines of the light and the medium shade. The fonts' own show a seam
# between rows, as they do not all repeat a whole number of times in a cell.
_SHADES = {
    16: (b"\x22\x88", b"\x55\xaa"),
    10: (b"\xaa\x00", b"\x55\xaa"),
    9: (b"\x88\x22\x44", b"\xaa\x55\x99"),
}


class AnsiPainter(ColourPainter):
    LAYOUTS = (
        Layout("8x16", 8, COLUMNS, ROWS * 16),
        Layout("8x9", 8, COLUMNS, ROWS * 9),
        Layout("6x10", 6, COLUMNS, ROWS * 10),
        Layout("4x9", 4, COLUMNS, ROWS * 9),
    )
    ORIGINAL_SIZE = (640, 400)
    GLYPH_STYLES = 4
    # fmt: off
    PALETTE = (
        0x000000, 0xFFFFFF, 0x00AA00, 0xAA5500, 0x0000AA, 0xAA00AA, 0x00AAAA, 0xAAAAAA,
        0x555555, 0xFF5555, 0x55FF55, 0xFFFF55, 0x5555FF, 0xFF55FF, 0x55FFFF, 0xAA0000,
    )
    # fmt: on

    @classmethod
    def layouts(cls, settings: "Settings") -> "Sequence[Layout]":
        return cls.LAYOUTS

    def make_glyph(self, style: int, code: int) -> bytes:
        """No glyph is inset, as art joins letters and signs too."""
        font = self.font
        if style & HIDDEN:
            glyph = bytes(font.height)
        elif _LIGHT_SHADE <= code <= _DARK_SHADE:
            lines = _SHADES[font.height][code == _MEDIUM_SHADE]
            glyph = (inverted(lines) if code == _DARK_SHADE else lines) * (
                font.height // len(lines)
            )
        else:
            glyph = font.glyph(self.dialect.CHARSET[code : code + 1])  # see `charsets.span`
        return inverted(glyph) if style & REVERSE else glyph


PAINTER = AnsiPainter
