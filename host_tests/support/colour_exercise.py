"""Paints seeded screens in colour on any runtime, and gives a checksum for each picture."""

from binascii import crc32

from glasstty.core.hardware import Hardware
from glasstty.core.panel import Panel
from glasstty.dialects.vt100.dialect import DIALECT
from glasstty.dialects.vt100.painter import PAINTER
from glasstty.drivers.links.memory import MemoryLink
from glasstty.paint.painter import to_the_end
from glasstty.settings.table import make_settings


class Copy(Panel):
    """Keeps the cells that it is shown, and their inks."""

    def open(self, layout, palette):
        super().open(layout, palette)
        self.cells = [bytearray(layout.columns) for _ in range(layout.height)]
        self.inks = [bytearray(layout.columns) for _ in range(layout.height)]

    def show(self, column, y, columns, height, ink, paper=0):
        assert 0 <= column < column + columns <= self.layout.columns
        inks = bytes([ink | paper << 4]) * columns
        for line in range(y, y + height):
            at = line * self.frame.stride + column
            self.cells[line][column : column + columns] = self.frame.memory[at : at + columns]
            self.inks[line][column : column + columns] = inks


def painter_on(panel, grid, layout, **values):
    settings = make_settings("vt100", grid=grid, **values)
    hardware = Hardware(settings, MemoryLink())
    hardware.panel = panel
    panel.open(PAINTER.layouts(settings)[layout], PAINTER.PALETTE)
    return PAINTER(DIALECT(settings, hardware), panel)


def pictures(reads):
    for grid, layout in (("80x24", 0), ("80x24", -1), ("fit", 5), ("21x8", -1)):
        for colours, phosphor in ((2, "white"), (16, "white"), (16, "amber")):
            panel = Copy()
            panel.colours = colours
            painter = painter_on(panel, grid, layout, phosphor=phosphor)
            for blink, data in enumerate(reads):
                painter.dialect.feed(data)
                for _ in to_the_end(painter.paint(blink % 8)):
                    pass
                painter.mend()
                yield crc32(b"".join([bytes(line) for line in panel.cells + panel.inks]))
