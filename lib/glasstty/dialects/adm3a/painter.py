"""The ADM-3A's picture: the VT100's in two greys, with the Kaypro's dots."""

from glasstty.dialects.adm3a.graphics import glyph
from glasstty.dialects.vt100.painter import ColourPainter


class Adm3aPainter(ColourPainter):
    PALETTE = (0x000000,) + (0xFFFFFF,) * 7 + (0xAAAAAA,)  # the plain colour, 7, and the dim, 8

    def plain_glyph(self, code: int) -> bytes:
        if code < 0x100:
            return super().plain_glyph(code)
        return glyph(code & 0xFF, self.font.width, self.font.height)


PAINTER = Adm3aPainter
