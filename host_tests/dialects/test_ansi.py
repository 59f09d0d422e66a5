"""The ansi dialect against AnsiLove and ncurses, and its glyphs."""

import os
import subprocess
import sys

import pytest

from glasstty.dialects.ansi.painter import PAINTER
from glasstty.dialects.cp437 import CP437
from glasstty_pc import terminfo
from glasstty_pc.canvas import Canvas
from glasstty_pc.cli import main
from glasstty_pc.virtual import VirtualTerminal
from support import ansilove
from support.art import art, sauce
from support.invariants import Bench, recovery
from support.simulated import need, posix_only

every_layout = pytest.mark.parametrize("layout", PAINTER.LAYOUTS, ids=lambda each: each.font)
CURSES = r"""
import curses, os, random
window, dice = curses.initscr(), random.Random(1)
curses.start_color()
for pair in range(1, 64):
    curses.init_pair(pair, 7 - pair % 8, pair // 8)
window.idlok(True)
for _ in range(150):
    window.attrset(curses.color_pair(dice.randrange(64)) | dice.choice([0, curses.A_BOLD]))
    window.addstr(dice.randrange(24), dice.randrange(80), dice.choice(["Feb 1", "x" * 30, "ab"]))
    dice.choice([window.insertln, window.deleteln, window.delch, window.box, window.refresh])()
    window.refresh()
cells = [window.inch(row, column) for row in range(24) for column in range(80)]
os.write(2, " ".join(map(str, cells)).encode())
os._exit(0)
"""


@pytest.mark.parametrize(
    "data",
    [
        art(1, 20, blinks=False),
        art(2, 60, blinks=False) + b"\x1b[0m.",
        art(3, 40) + sauce(0x1B1A, is_icy=True, comments=[b"one", b"two"]),
        art(4, 9) + sauce(27, is_icy=False),
        b"old\x1b[2J" + art(5, 9) + b"\x1b[3;70Hover the edge\x1b[s\x1b[2A\x1b[9Dup\x1b[u\x1b[Bx",
    ],
    ids=["short", "tall", "iCE", "blinking", "moves"],
)
def test_art_is_as_ansilove_draws_it(data):
    need("ansilove")
    assert ansilove.wrong_cells(data) == []


def test_the_comparison_notices_a_wrong_colour():
    need("ansilove")
    assert ansilove.wrong_cells(b"a\x1b[5;44mb", ice_colours=True) == [(0, 1)]


@posix_only
@pytest.mark.parametrize("entry", ["ansi-bbs", "ansi", "pcansi"])
def test_the_screen_is_what_ncurses_believes(entry, tmp_path):
    need("tic")
    curses = pytest.importorskip("curses")
    terminfo.install(tmp_path)
    variables = {**os.environ, "LC_ALL": "C", "LINES": "25", "COLUMNS": "80"}
    variables |= terminfo.variables(tmp_path, entry)
    run = subprocess.run(
        [sys.executable, "-c", CURSES], env=variables, input=b"", capture_output=True, check=True
    )
    terminal = VirtualTerminal("ansi")
    terminal.feed(run.stdout)
    terminal.wait(1000)
    lines = terminal.terminal.dialect.screen.lines
    boxes = dict(zip("lkmjqx", "┌┐└┘─│", strict=True))
    cells = [int(word) for word in run.stderr.split()]
    assert len(cells) == 24 * 80
    for at, cell in enumerate(cells):
        code, colours, _ = lines[at // 80][at % 80 : 240 : 80]
        character, pair = chr(cell & 0xFF), cell >> 8 & 0xFF
        ink = 7 - pair % 8 + 8 * bool(cell & curses.A_BOLD)
        assert CP437[code] == (boxes[character] if cell & curses.A_ALTCHARSET else character), at
        assert colours >> 4 == pair // 8 and (character == " " or colours & 15 == ink), at


def pixels(layout, data, columns, rows):
    """Whether each is lit, in so many cells from the top left corner."""
    terminal = VirtualTerminal("ansi", Canvas(layout.width, layout.height, 8))
    terminal.feed(b"\x1b[?25l" + data)
    terminal.terminal.settle()
    width, height = columns * layout.cell_width, rows * layout.height // 25
    assert vars(terminal.terminal.hardware.panel.layout) == vars(layout)
    image = terminal.image().convert("L")
    return [[bool(image.getpixel((x, y))) for x in range(width)] for y in range(height)]


@every_layout
def test_every_code_has_a_glyph(layout):
    font = VirtualTerminal("ansi", Canvas(layout.width, layout.height, 8)).terminal.painter.font
    assert [each for each in CP437 if not font.has(each)] == []


@every_layout
@pytest.mark.parametrize(("code", "share"), [(0xB0, 0.25), (0xB1, 0.5), (0xB2, 0.75), (0xDB, 1)])
def test_a_shade_repeats_within_four_pixels_across_the_edges_of_cells(layout, code, share):
    lines = pixels(layout, (bytes((code,)) * 2 + b"\r\n") * 2, 2, 2)
    assert sum(map(sum, lines)) == share * len(lines) * len(lines[0])
    assert all(line[4:] == line[:-4] for line in lines)
    assert any(lines[step:] == lines[:-step] for step in (2, 3))


@every_layout
@pytest.mark.parametrize("halves", [b"\xdc\xdf", b"\xdd\xde"])
def test_two_half_blocks_share_out_the_cell(layout, halves):
    one, other = (sum(pixels(layout, bytes((code,)), 1, 1), []) for code in halves)  # noqa: RUF017
    assert one == [not lit for lit in other]
    assert abs(sum(one) - sum(other)) <= layout.cell_width


@every_layout
def test_lines_meet(layout):
    assert any(map(all, pixels(layout, b"\xc4\xc5\xc4", 3, 1)))
    assert any(map(all, zip(*pixels(layout, b"\xb3\r\n\xc5\r\n\xb3", 1, 3), strict=True)))


def test_comments_without_a_record_end_after_255_lines():
    terminal = VirtualTerminal("ansi")
    terminal.feed(b"\x1aCOMNT" + b"-" * (255 * 64 + len("SAUCE00")) + b"shown")
    assert terminal.rows()[0].strip() == "shown"


def test_the_recovery_sequence_works_wherever_a_record_is_cut():
    record = sauce(3, is_icy=False, comments=[b"one"])
    ansi = Bench("ansi", paints=False).dialect
    for size in range(len(record)):
        ansi.feed(b"old" + record[:size] + recovery("ansi") + b"new")
        assert ansi.cursor() == (0, 3) and ansi.screen.lines[0].startswith(b"new "), size


@pytest.mark.parametrize(
    ("data", "shown"),
    [(b"art\x1a", "art"), (b"art" + sauce(3, True), "art"), (b"old\r\x1b[MFeb", "Feb")],
    ids=["end of file", "record", "not music"],
)
def test_render_leaves_nothing_held_back(tmp_path, capsys, data, shown):
    (tmp_path / "art").write_bytes(data)
    assert main(["render", "ansi", str(tmp_path / "art")]) == 0
    assert capsys.readouterr().out.strip() == shown
