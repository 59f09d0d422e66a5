"""MicroPython's quick ways of painting, against the painters' own."""

import random

import pytest

from bench import loads
from glasstty import dialects
from support import unix_micropython
from support.invariants import vocabulary

pytestmark = unix_micropython.needed

PROGRAM = r"""
import sys
from glasstty import dialects
from glasstty.core.hardware import Hardware
from glasstty.drivers.links.memory import MemoryLink
from glasstty.core.panel import Panel
from glasstty.dialects.ha87 import fast_zoom_painter, zoom_painter
from glasstty.settings.table import make_settings

class Copy(Panel):
    colours = 16

    def open(self, layout, palette):
        super().open(layout, palette)
        self.cells = bytearray(len(self.frame.memory))
        self.inks = bytearray(len(self.cells))

    def show(self, column, y, columns, height, ink, paper=0):
        stride = self.frame.stride
        for at in range(y * stride + column, (y + height) * stride, stride):
            self.cells[at : at + columns] = self.frame.memory[at : at + columns]
            self.inks[at : at + columns] = bytes([ink | paper << 4]) * columns

    @micropython.viper
    def picture(self):
        seen = bytearray(self.inks)
        inks, cells = ptr8(seen), ptr8(self.cells)
        for at in range(int(len(seen))):
            if not cells[at]:
                inks[at] &= 0xF0
        return self.cells, seen

name = sys.argv[1]
settings = make_settings(name)

def make(number):
    kind, hardware = dialects.load(name, "painter").PAINTER, Hardware(settings, MemoryLink())
    hardware.panel = panel = Copy()
    layouts = kind.layouts({})
    panel.open(layouts[number % len(layouts)], kind.PALETTE)
    return kind(dialects.load(name, "dialect").DIALECT(settings, hardware), panel)

from glasstty.paint import text
from glasstty.paint.painter import to_the_end
from glasstty.paint.fast import paint_plain_rows as quickly
uses = 0

def rows(*arguments):
    global uses
    uses += quickly(*arguments)

def enlarge(*arguments, kernel=fast_zoom_painter.enlarge):
    global uses
    uses += 1
    kernel(*arguments)

for number, line in enumerate(sys.stdin):
    if line == "\n":
        plain, quick = make(number), make(number)
        if getattr(quick, "_enlarge", None):
            plain._enlarge, quick._enlarge = None, enlarge
            plain._zoom = zoom_painter.ZoomPainter(plain._unscaled, plain.frame)
    for painter, way in ((plain, lambda *_: False), (quick, rows)):
        text.paint_plain_rows = way
        painter.dialect.feed(bytes.fromhex(line[:-1]))
        for _ in to_the_end(painter.paint(number % 8)):
            pass
    assert plain.frame.memory == quick.frame.memory, line
    assert plain.panel.picture() == quick.panel.picture(), line
assert uses > number // 8, uses
print("passed")
"""


@pytest.fixture(scope="module")
def drive(tmp_path_factory):
    return unix_micropython.install(tmp_path_factory.mktemp("micropython"))


@pytest.mark.parametrize(
    "name", sorted(set(dialects.names()) - {"vt100", "adm3a", "ansi", "tvi925"})
)
def test_the_panel_shows_the_same_after_every_painting(drive, name):
    """The colour dialects have but one way."""
    dice = random.Random(name)
    words = (word[:40] for word in iter(lambda: dice.choice(vocabulary(name)), None))
    sources = [words, loads.scrolling(name), *[loads.cursor_heavy(name)] * 3]
    lines = []
    for _ in range(8):
        lines.append("")
        for _ in range(30):
            pieces = [next(dice.choice(sources)) for _ in range(dice.choice((1, 2, 12)))]
            lines.append(b"".join(pieces).hex())
    report = unix_micropython.fault(drive, PROGRAM, name, "\n".join(lines) + "\n", 4000)
    assert not report, report
