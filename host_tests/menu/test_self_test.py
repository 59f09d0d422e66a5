"""The self-test page, and the menu's pixels in every layout."""

import numpy as np
import pytest

from glasstty.keys import CTRL
from glasstty.paint.font import Font
from support.desk import Desk

PATTERN = b"U*loop*U"


def self_test(board="pico_ili9341", dialect="acs", **options):
    desk = Desk(board, f"dialect = {dialect}", **options).open_menu()
    desk.choose("Self-test")
    return desk


def colours(desk):
    return {colour for _, colour in desk.image().getcolors()}


@pytest.mark.parametrize(
    ("board", "dialect"),
    [
        ("pico_handset", "ha87"),
        ("pico_hx8357", "ha87"),
        ("pico_ili9341", "tvt"),
        ("pico_ili9341", "video7"),
        ("pico_hx8357", "video7"),
        ("pico_composite", "tellymate"),
        ("pico_composite", "video7"),
    ],
)
def test_a_mark_fills_each_corner_of_the_picture(board, dialect):
    lit = np.asarray(self_test(board, dialect).image().convert("1"))
    for corner in (lit, lit[::-1], lit[:, ::-1], lit[::-1, ::-1]):
        assert corner[0, :6].all() and corner[:8, 0].all() and not corner[2:6, 3:5].any()


def test_four_pixel_cells_get_the_eight_pixel_font():
    desk = Desk(toml="dialect = video7").open_menu()
    assert desk.canvas.layout.cell_width == 4
    glyphs = np.array([list(Font("8x9").glyph(each)) for each in "dialect"], np.uint8)
    dark = ~np.asarray(desk.image().convert("1"))
    assert np.array_equal(dark[9:18, :56], np.unpackbits(glyphs.T, axis=1))


def test_each_colour_is_drawn_beside_its_name():
    desk = self_test()
    picture, rows = desk.image(), desk.text().split("\n")
    named = {"red": (255, 0, 0), "green": (0, 255, 0), "blue": (0, 0, 255), "yellow": (255, 255, 0)}
    for name, colour in named.items():
        row = [each.split(" ")[0] for each in rows].index(name)
        assert picture.getpixel((200, row * picture.height // len(rows) + 4)) == colour


def test_a_panel_with_one_ink_shows_the_colours_in_turn(monkeypatch):
    desk = Desk().open_menu()
    whole = desk.canvas.set_palette
    monkeypatch.setattr(desk.canvas, "set_palette", lambda palette: whole(palette[:2]))
    desk.choose("Self-test")
    desk.tap("1", "1")
    assert ("\ngreen " in desk.text(), colours(desk)) == (True, {(0, 0, 0), (0, 255, 0)})
    desk.tap("escape")
    assert colours(desk) == {(0, 0, 0), (255, 255, 255)}


def test_keys_and_bytes_show_as_they_arrive():
    desk = self_test()
    assert "No bytes. TX and RX swapped?" in desk.text()
    desk.tap("a", "f5", " ", "ê")
    desk.tap("c", modifiers=CTRL)
    before = desk.image()
    desk.feed(b"\x00\x1bOK\xff")
    desk.wait(375)
    assert desk.image() != before
    assert "a f5 space U+00EA Ctrl+c\n" in desk.text()
    assert "Bytes: 5\n00 1B 4F 4B FF\n" in desk.text()
    assert "swapped" not in desk.text()


def test_errors_are_counted_with_a_hint():
    desk = self_test()
    desk.link.overruns = 2
    assert "Framing errors: 0\nOverruns: 2\nToo fast? Try flow control." in desk.text()
    desk.link.framing_errors = 31
    assert "Framing errors: 31\nOverruns: 2\nWrong baud rate?" in desk.text()


def test_the_smallest_panel_shows_every_section_in_turn():
    desk, screens = self_test("pico_handset", "ha87", colours=2), []
    desk.link.framing_errors = 12345
    for _ in range(5):
        assert max(len(text) for text, _ in desk.terminal.overlay.rows()) == 16
        screens.append(" ".join(desk.text().split()))
        desk.tap("down")
    expected = [
        "lit on dark dark on lit",
        "Keys pressed: down",
        "Bytes: 0",
        "Framing: 12345 Overruns: 0 Wrong baud rate? Or parity?",
        "Loopback check: Join TX to RX, then press Green.",
    ]
    assert all(words in screen for words, screen in zip(expected, screens, strict=True)), screens


@pytest.mark.parametrize(
    ("answer", "verdict", "shown"),
    [
        (PATTERN, "Passed.", ""),
        (PATTERN + b"host", "Passed.", "host"),
        (b"", "Failed: nothing came back.", ""),
        (b"Up", "Failed: other bytes came.", "Up"),
    ],
)
def test_the_loopback_check_keeps_only_its_own_bytes(answer, verdict, shown):
    desk = self_test(dialect="tellymate")
    desk.tap("enter")
    assert (desk.take_sent(), desk.link.transmit) == (PATTERN, True)
    desk.feed(answer[:3])
    desk.feed(answer[3:])
    desk.wait(1000)
    assert verdict in desk.text()
    assert desk.terminal.dialect.rows()[0].strip() == shown
    assert not desk.link.transmit  # a TellyMate leaves the pin alone until its host asks


def test_a_pattern_that_cannot_leave_is_not_sent_later(monkeypatch):
    desk = self_test()
    with monkeypatch.context() as patch:
        patch.setattr(desk.link, "write", lambda data: 0)
        desk.tap("enter")
        desk.wait(1000)
    desk.wait(100)
    assert ("Cannot send" in desk.text(), desk.take_sent()) == (True, b"")


def test_a_bus_has_no_loopback_check():
    desk = self_test("pico_ecb")
    desk.tap("enter")
    assert ("Loopback" in desk.text(), desk.take_sent()) == (False, b"")
