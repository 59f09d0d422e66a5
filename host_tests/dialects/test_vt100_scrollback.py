"""The picture of the history, against a terminal that never scrolled those rows off."""

import pytest

from glasstty.keys import SHIFT
from glasstty_pc.virtual import VirtualTerminal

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
