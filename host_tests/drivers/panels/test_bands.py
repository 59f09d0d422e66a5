"""The colour rows of the VGA and SCART panel, against a colour for every place of every line."""

import random
import sys
from types import SimpleNamespace
from unittest.mock import patch

import numpy as np
import pytest

from glasstty.drivers.panels.bands import Bands
from glasstty_pc.virtual import VirtualTerminal
from support import unix_micropython
from support.invariants import vocabulary

# A PC has no addresses, so each buffer lies at 0.
with patch.dict(sys.modules, {"glasstty.runtime.memory": SimpleNamespace(address_of=lambda _: 0)}):
    from glasstty.drivers.panels.rgb import RgbPanel

HEIGHT = 40
# The same as a Scanner, but through the panel. Its second round must make no garbage.
TWINS = """
import gc, random
from glasstty.core.layout import Layout
from glasstty.drivers.panels.bands import Bands
from glasstty.drivers.panels.rgb import RgbPanel

def point(top, stop, offset):
    offsets[top:stop] = [offset] * (stop - top)

def part(whole):
    first = random.randrange(whole)
    return first, random.randint(1, whole - first)

def paint(by, x, y, width, height, ink, paper, parts):
    by(x, y, width, height, ink, *[paper] * (parts > 1))
    pair = (panel.inks[ink] | panel.papers[paper]).to_bytes(2, "little")
    for line in expected[y : y + height]:
        line[x * parts : (x + width) * parts] = [pair] * (width * parts)
    step = 3 // panel.parts
    for line, at in zip(expected, offsets):
        wanted = b"".join(line[::step]) + bytes(2)
        assert memory[at : at + len(wanted)] == wanted

class Panel(RgbPanel):
    __init__ = stop_picture = lambda self: None

random.seed(1)
panel, memory, offsets = Panel(), bytearray(13 * 32), [0] * 12
panel.layout, panel.parts, panel.bands = Layout("", 3, 5, 12), 1, Bands(memory, 13, 12, point)
panel.set_palette((0, 0xFFFFFF, 0xAA5500))
expected = [[0] * 15 for _ in offsets]
for step in range(1500):
    (y, height), ink, paper = part(12), random.randrange(3), random.randrange(3)
    if step % 50 in (0, 1):
        paint(panel.show, 0, 0, 5, 12, ink, paper, 3)
    elif step % 50 > 30 and step % 2:
        x, width = part(15)
        paint(panel.tint, x, y, width, height, ink, 0, 1)
    else:
        x, width = part(5)
        paint(panel.show, x, y, width, height, ink, paper, 3)
for whole in (0, 1):
    panel.show(0, 0, 5, 12, 1)
    for ink in (2, 0):
        gc.collect()
        before = gc.mem_alloc()
        panel.show(0, 0, 5, 12 if whole else 4, ink)
        panel.show(0, 0, 5 if whole else 2, 12 if whole else 4, 1)
    assert gc.mem_alloc() == before
print("passed")
"""


class Scanner:
    """Keeps the row that each pixel line was last pointed at, as the DMA list does."""

    def __init__(self, places, rows, widest=None):
        """There is memory for just so many `rows`, of the `widest` number of places."""
        self.memory = bytearray(rows * 2 * ((widest or places) + 1))
        self.offsets = [None] * HEIGHT
        self.bands = Bands(self.memory, rows, HEIGHT, self.point)
        self.bands.reset(places, 1)
        self.expected = np.ones((HEIGHT, places))

    def point(self, top, stop, offset):
        self.offsets[top:stop] = [offset] * (stop - top)

    def colour(self, first, y, count, height, pair):
        self.bands.colour(first, y, count, height, pair)
        self.expected[y : y + height, first : first + count] = pair
        self.check()

    def divide(self, parts):
        self.bands.divide(parts)
        self.expected = self.expected.repeat(parts, axis=1)
        self.check()

    def check(self):
        count = self.expected.shape[1] + 1
        lines = np.array([np.frombuffer(self.memory, "<u2", count, at) for at in self.offsets])
        assert not lines[:, -1].any(), "each line must end in black"
        assert np.array_equal(lines[:, :-1], self.expected)

    def count(self):
        return len(set(self.offsets))


def test_any_rectangles_give_each_place_its_last_pair():
    chance = random.Random(1)
    for _ in range(12):
        scanner = Scanner(5, HEIGHT + 1, 15)
        for step in range(200):
            if step == 100:
                scanner.divide(3)
            places = scanner.expected.shape[1]
            first, stop = chance.choice([(0, places), sorted(chance.sample(range(places + 1), 2))])
            edges = range(0, HEIGHT + 1, chance.choice([1, 10]))
            top, bottom = sorted(chance.sample(edges, 2))
            pair = chance.choice([0, 1, 0xFC3F])
            scanner.colour(first, top, stop - first, bottom - top, pair)


def test_text_takes_one_row_of_colours_for_each_coloured_row_of_text():
    scanner = Scanner(80, 4)
    for y in range(0, HEIGHT, 10):
        scanner.colour(3, y, 20, 10, 1)
    assert scanner.count() == 1
    for y in range(0, HEIGHT, 10):
        for column in range(80):
            scanner.colour(column, y, 1, 10, 100 * y + column)
    assert scanner.count() == 4


def test_a_line_that_moves_leaves_no_bands_behind():
    scanner = Scanner(50, 5)
    for y in range(5, 35):
        scanner.colour(4, 5, 46, 30, 2)
        scanner.colour(10, y, 3, 1, 3)
        assert scanner.count() <= 5


def test_lines_in_one_pair_share_a_row_wherever_they_lie():
    scanner = Scanner(50, 4, 300)  # a row for each of three pairs, and one to change
    for y in range(HEIGHT):
        scanner.colour(0, y, 50, 1, 2 + y % 2)
    scanner.divide(6)
    assert scanner.count() == 2


def test_a_reset_that_ran_out_of_heap_is_done_again_in_full():
    scanner = Scanner(5, 4, 15)
    scanner.divide(3)
    with patch.object(Bands, "_row", side_effect=MemoryError), pytest.raises(MemoryError):
        scanner.bands.reset(5, 1)
    scanner.bands.reset(5, 1)
    scanner.expected = np.ones((HEIGHT, 5))
    scanner.check()


@unix_micropython.needed
def test_the_twins_give_each_place_its_last_pair_and_make_no_garbage(tmp_path):
    report = unix_micropython.fault(unix_micropython.install(tmp_path), TWINS, "", "", 1000)
    assert not report, report


class BandedPanel(RgbPanel):
    """The real panel's colours, with no chip behind them."""

    height = 480

    def __init__(self):
        self.colour_list = [0] * self.height

    def scan(self):
        return SimpleNamespace(make_lists=lambda cells: (0, 1, None, self.colour_list))

    def flush(self):
        return True

    def stop_picture(self):
        pass


@pytest.mark.parametrize("name", ["tvt", "video7", "vt100"])
def test_the_rows_set_aside_suffice_for_any_traffic(name, capsys):
    chance, terminal = random.Random(1), VirtualTerminal(name, BandedPanel())
    for _ in range(300):
        terminal.feed(b"".join(chance.choices(vocabulary(name), k=4)))
        if name == "tvt":  # every line in a colour of its own, round a chart that moves
            terminal.feed(b"\x1b[=l\x1b[%d;%dv" % (chance.randrange(16), chance.randrange(16)))
            terminal.feed(b"".join(b"\x1b[%d;%dq" % (n, chance.randrange(16)) for n in range(24)))
            for _ in range(chance.randrange(3)):
                colours, values = (bytes(chance.choices(b"01234567", k=72)) for _ in range(2))
                terminal.feed(b"\x1b[=h2%c4%s3%s" % (chance.randrange(32, 123), colours, values))
                terminal.terminal.settle()
        terminal.terminal.settle()
    assert "display" not in capsys.readouterr().out
