"""What every dialect's painter has in common."""

from glasstty.paint.font import Font
from glasstty.paint.glyphs import UNKNOWN, GlyphCache

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence
    from typing import Any

    from glasstty.core.layout import Layout
    from glasstty.core.panel import Panel
    from glasstty.core.types import Settings

    Slices = Iterator[bool | None]

BLINK_STEP = 125  # milliseconds
BLINK_STEPS = 8
SLOW_BLINK = 4  # the bit of `blink` that is set for the dark half of each second
FAST_BLINK = 2
WHITE = 1
_FEW_STYLES = 4  # of glyphs: plain, underlined, reversed, and both
BANDS = 32  # of the picture; one is mended at each step of the blink


class Painter:
    """Draws a dialect into the panel's frame, and tells the panel which parts to show."""

    LAYOUTS: "Sequence[Layout]" = ()  # best first, smallest last
    ORIGINAL_SIZE = (0, 0)  # of the real device's picture, in pixels
    PALETTE: "Sequence[int]" = (0x000000, 0xFFFFFF)  # ink 0 is the background; ink 1 is white
    GLYPH_STYLES = 8  # that are cached at a time, for 320 bytes each
    GLYPH_SLOTS = UNKNOWN  # of the cache, each as many bytes as the font is high

    def __init__(self, dialect: "Any", panel: "Panel") -> None:
        self.dialect = dialect
        self.panel = panel
        self.frame = panel.frame
        is_short = dialect.hardware.is_heap_short
        self.font: Font = panel.font or Font(panel.layout.font, keeps_ascii=not is_short)
        styles = min(self.GLYPH_STYLES, _FEW_STYLES) if is_short else self.GLYPH_STYLES
        self.glyphs: GlyphCache = panel.glyphs or GlyphCache(
            self.font.height, styles, self.GLYPH_SLOTS, panel.set_aside
        )
        panel.font, panel.glyphs, panel.set_aside = self.font, self.glyphs, None
        self.glyphs.use(self.make_glyph)
        self.band = 0  # the one last mended
        part = self._band_of_panel = _Band()
        part.panel, part.top, part.stop = panel, 0, 0

    @classmethod
    def layouts(cls, settings: "Settings") -> "Sequence[Layout]":
        """Those that the settings allow, best first."""
        return cls.LAYOUTS

    @classmethod
    def palette_for(cls, settings: "Settings", panel: "Panel") -> "Sequence[int]":
        return cls.PALETTE

    def paint(self, blink: int) -> "Slices":  # only for a PC
        """Draw what has changed, yielding about every millisecond of chip time.

        `blink` counts through BLINK_STEPS each second. The dialect takes more bytes at each
        yield, so a painter copies what it needs before the first.

        Making a generator leaves garbage. So one may yield True in place of ending, and serve for
        the next painting too. `forget` must replace it, as its painting may have been dropped.
        """
        raise NotImplementedError

    def forget(self) -> None:
        """Make the next `paint` draw everything, onto a black panel."""

    def mend(self) -> None:
        """Hand the panel the next band of the picture again. Call it only after a whole `paint`."""
        self.band = band = (self.band + 1) % BANDS
        part, height = self._band_of_panel, self.frame.height
        part.top, part.stop = band * height // BANDS, (band + 1) * height // BANDS
        self.panel = part  # type: ignore[assignment]
        try:
            self.show_again(part.top, part.stop)
        finally:
            self.panel = part.panel

    def show_again(self, top: int, stop: int) -> None:
        """Show the pixel lines `top` up to `stop` as they are. Any others are cut off."""
        self.panel.show(0, top, self.frame.columns, stop - top, WHITE)

    def make_glyph(self, style: int, code: int) -> bytes:
        return self.font.glyph(self.dialect.CHARSET[code : code + 1])  # see `charsets.span`

    def paint_notice(self, notice: str) -> "Iterator[None]":
        """Show a message alone on the panel."""
        yield from self.paint_black()
        font = self.font
        columns = self.frame.columns
        y = 0
        for line in wrapped(notice, columns)[: self.frame.height // font.height]:
            if line:
                glyphs = [font.glyph(line[at : at + 1]) for at in range(len(line))]
                self.frame.put(0, y, b"".join(glyphs), font.height)
                self.panel.show(0, y, len(line), font.height, WHITE)
            y += font.height
            yield

    def paint_black(self) -> "Iterator[None]":
        while not self.panel.flush():  # or a panel that keeps failing would gather patches
            yield
        frame = self.frame
        frame.put(0, 0, bytes(frame.columns), 1)
        done = 1
        while done < frame.height:
            lines = min(done, frame.height - done)
            frame.move(0, done, lines)
            done += lines
        self.panel.show(0, 0, frame.columns, frame.height, WHITE)
        self.forget()
        while not self.panel.flush():
            yield


class _Band:
    """Stands for a panel, and passes on only some of its pixel lines."""

    panel: "Panel"
    top: int
    stop: int

    def show(
        self, column: int, y: int, columns: int, height: int, ink: int, paper: int = 0
    ) -> None:
        top, stop = max(y, self.top), min(y + height, self.stop)
        if top < stop:
            self.panel.show(column, top, columns, stop - top, ink, paper)


def to_the_end(slices: "Slices") -> "Iterator[None]":  # only for a PC
    """The slices of one painting."""
    for is_over in slices:
        if is_over:
            return
        yield


def wrapped(text: str, columns: int) -> "list[str]":
    lines = []
    for rest in text.split("\n"):
        while len(rest) > columns:
            cut = rest.rfind(" ", 1, columns + 1)
            if cut < 0:
                cut = columns
            lines.append(rest[:cut])
            rest = rest[cut:].lstrip()
        lines.append(rest)
    return lines
