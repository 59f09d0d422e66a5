"""What the colour dialects' painter sends, and MicroPython's twins against the plain code."""

import random

import pytest

from bench import loads
from glasstty.paint.painter import to_the_end
from support import colour_exercise, unix_micropython
from support.invariants import vocabulary

START = """
import gc, sys
from colour_exercise import *
reads = [bytes.fromhex(line[:-1]) for line in sys.stdin]
"""
PICTURES = f"""{START}
print(*pictures(reads))
"""
GARBAGE = f"""{START}
panel = Panel()
panel.colours = 16
painter = painter_on(panel, "80x24", 0)
for _ in range(2):  # the glyphs are known the second time
    garbage = 0
    for blink, data in enumerate(reads):
        painter.dialect.feed(data)
        gc.collect()
        garbage -= gc.mem_alloc()
        slices = painter.paint(blink % 8)
        while not next(slices):
            pass
        painter.mend()
        garbage += gc.mem_alloc()
print(garbage)
"""
# A checksum must tell apart rows that differ in a few cells, even in the same bit of each.
CHECKSUMS = """
from glasstty.dialects.vt100.runs import checksum_of
row, found = bytearray(b" " * 80 + b"\\7" * 80 + bytes(81)), set()
for start in (0, 232):
    for bit in (0x01, 0x80):
        for cells in range(1, 512):
            line = bytearray(row)
            for at in range(9):
                line[start + at] ^= bit * (cells >> at & 1)
            found.add(checksum_of(line))
print(len(found))
"""
LOOKS = (b"0", b"1", b"4", b"5", b"7", b"8", b"31", b"44", b"47", b"93", b"0", b"0")
SIZES = (b"\x1b#3", b"\x1b#4", b"\x1b#5", b"\x1b#6")


class Recorder(colour_exercise.Copy):
    colours = 16

    def show(self, column, y, columns, height, ink, paper=0):
        super().show(column, y, columns, height, ink, paper)
        self.shown += columns


def cells_shown(painter, data):
    painter.panel.shown = 0
    painter.dialect.feed(data)
    list(to_the_end(painter.paint(0)))
    return painter.panel.shown


@pytest.fixture
def painter():
    painter = colour_exercise.painter_on(Recorder(), "80x24", 0)
    cells_shown(painter, b"")
    return painter


@pytest.fixture(scope="module")
def output(tmp_path_factory):
    drive = unix_micropython.install(tmp_path_factory.mktemp("micropython"), colour_exercise)

    def run(program, reads=()):
        text = "".join(f"{data.hex()}\n" for data in reads)
        return unix_micropython.fault(drive, program, "", text, 4000).split()

    return run


def test_typing_sends_only_the_letter_and_the_cursor(painter):
    cells_shown(painter, b"\x1b[9;1H\x1b[32muser\x1b[m:\x1b[1;34m~\x1b[m$ ")
    assert [cells_shown(painter, letter) for letter in (b"l", b"s", b"\b \b")] == [2, 2, 2]
    assert cells_shown(painter, b"\x1b[3;3H") == 2
    assert cells_shown(painter, b"x") == 2


def test_the_cursor_leaves_the_end_of_a_double_row_in_its_colours(painter):
    cells_shown(painter, b"\x1b#6\x1b[44m\x1b[K")
    inks = bytes(painter.panel.inks[0])
    cells_shown(painter, b"\x1b[C")
    assert painter.panel.inks[0] == inks[:1] * 80


@unix_micropython.needed
def test_the_twin_paints_the_same_pictures(output):
    dice = random.Random(1)
    sources = (
        lambda: dice.choice(vocabulary("vt100"))[:40],
        lambda: b"\x1b[%d;%dH" % (dice.randrange(25), dice.randrange(81)),
        lambda: b"\x1b[%sm%s" % (dice.choice(LOOKS), dice.choice(loads.WORDS).encode()),
        lambda: b"\x1b[%sm%s" % (dice.choice(LOOKS), "a─жé│łω⅞"[dice.randrange(8) :].encode()),
        lambda: dice.choice((*SIZES, b"\x1b[S", b"\x1b[T", b"\x1b[?5h", b"\x1b[?5l", b"\x1b[K")),
    )
    reads = [
        b"".join(dice.choice(sources)() for _ in range(dice.choice((1, 2, 20)))) for _ in range(100)
    ]
    assert output(PICTURES, reads) == [str(each) for each in colour_exercise.pictures(reads)]


@unix_micropython.needed
def test_a_painting_makes_no_garbage_once_its_glyphs_are_known(output):
    log = loads.named("coloured log", "vt100")
    looks = b"\x1b[4;5mblinks\x1b[0;7m reversed\x1b[m\x1b[H\x1b[2L\x1b[24H"
    assert output(GARBAGE, [loads.take(log, 200) + looks * (n % 2) for n in range(16)]) == ["0"]


@unix_micropython.needed
def test_the_twins_checksum_tells_like_rows_apart(output):
    assert output(CHECKSUMS) == [str(2 * 2 * 511)]
