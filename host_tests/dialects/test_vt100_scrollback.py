"""The picture of the history, against a terminal that never scrolled those rows off."""

import random

import pytest

from glasstty.dialects.vt100 import SETTINGS
from glasstty.keys import SHIFT, Key
from glasstty.paint.painter import Painter
from glasstty_pc.virtual import VirtualTerminal
from support.invariants import PANELS, Bench, assert_same, listing, vocabulary

ROWS = [b"\x1b[%d;%dmrow %d \xe2\x94\xbc\x1b[m" % (31 + n % 7, n % 2 * 7, n) for n in range(60)]
ROWS[20] = b"\x1b#6wide"


def picture_of(rows, then=b""):
    terminal = VirtualTerminal("vt100")
    terminal.feed(b"\r\n".join(rows) + then)
    return terminal.image()


@pytest.mark.parametrize("size", [36, 37, 1000])
def test_each_page_has_its_colours_and_sizes_and_no_cursor(size):
    terminal = VirtualTerminal("vt100", scrollback=size)
    terminal.feed(b"\r\n".join(ROWS))
    steps = [("page_up", top) for top in (24, 12, 0, 0)] + [("page_down", 12), ("page_down", 24)]
    for name, top in steps:
        terminal.key(name, modifiers=SHIFT)
        assert terminal.image() == picture_of(ROWS[top : top + 24], b"\x1b[?25l")
    terminal.key("page_down", modifiers=SHIFT)
    assert terminal.image() == picture_of(ROWS[36:])


def test_the_cursor_moves_down_with_its_row_and_output_goes_on_behind_the_view():
    terminal = VirtualTerminal("vt100", scrollback=100)
    terminal.feed(b"\r\n".join(ROWS[:40]) + b"\x1b[3;4H")
    terminal.key("page_up", modifiers=SHIFT)
    assert terminal.image() == picture_of(ROWS[4:28], b"\x1b[15;4H")
    terminal.feed(b"\x1b[24H\r\n" + b"\r\n".join(ROWS[40:45]))
    assert terminal.image() == picture_of(ROWS[4:28], b"\x1b[?25l")
    terminal.key("a")
    assert terminal.image() == picture_of(ROWS[21:45])


@pytest.mark.parametrize(("seed", "grid"), list(enumerate(SETTINGS["grid"][1])))
def test_any_bytes_and_keys_paint_as_a_full_repaint_and_split_anywhere(seed, grid):
    """In turn on each kind of panel, and with no room for the alternate screen."""
    dice, words = random.Random(seed), [word[:60] for word in vocabulary("vt100")]
    options = {"panel": PANELS[seed % 3], "grid": grid, "scrollback": (1, 7, 50, 50)[seed % 4]}
    live, bytewise = Bench("vt100", **options), Bench("vt100", paints=False, **options)
    if seed % 2:
        live.dialect.other_lines, bytewise.dialect.other_lines = [], []
    makers = [
        *[lambda: dice.choice(words)] * 2,
        lambda: b"\x18\x1b[?47l" + listing([dice.randrange(30)] * dice.choice([1, 3, 40, 40])),
        *[lambda: Key("page_up", True, SHIFT)] * 2,
        lambda: dice.choice([Key("page_down", True, SHIFT), Key("a"), 500, "a notice"]),
    ]
    views = 0
    for count in range(90):
        step = makers[3]() if count % 20 == 9 else dice.choice(makers)()
        bytewise.take_bytewise(step)
        if count % 20 == 0:
            take_with_the_painter_lent(live, step)
        else:
            live.take(step)
        if count % 10 == 9:
            live.take(None)
            bytewise.take(None)
            assert_same(live.state(), bytewise.state(), "in reads and byte by byte")
            views += live.dialect.screen.shown() is not live.dialect.screen
    assert views


def take_with_the_painter_lent(bench, step):
    """As the menu borrows it."""
    kind = type(bench.terminal.painter)
    bench.terminal.change_painter(Painter)
    bench.terminal.painting.go_on, go_on = (lambda _: False), bench.terminal.painting.go_on
    bench.take(step)
    bench.terminal.painting.go_on = go_on
    bench.terminal.change_painter(kind)
    bench._paint, bench.terminal.painter.paint = bench.terminal.painter.paint, bench._paint_slowly
