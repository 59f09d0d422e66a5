"""The vt100 shows Europe's alphabets, and all that a keyboard can type."""

import numpy as np
import pytest

from generate.layouts import TARGET as LAYOUTS
from glasstty import dialects
from glasstty.dialects.vt100.painter import ColourPainter
from glasstty.drivers.inputs.layout import is_accent
from glasstty.paint.font import Font
from glasstty_pc.canvas import Canvas
from glasstty_pc.virtual import VirtualTerminal
from support.alphabets import commander

# Central European, South European, Cyrillic, Greek, Turkish, Baltic and Romanian; and Ukrainian.
CODE_PAGES = [*(f"iso8859_{part}" for part in (2, 3, 5, 7, 9, 13, 16)), "cp1251"]
PANELS = {"4x9": (320, 240), "6x13": (480, 320), "8x9": (640, 240), "8x16": (640, 480)}


def shown(text):
    terminal = VirtualTerminal("vt100")
    terminal.feed(text.encode())
    return "".join(terminal.rows()).rstrip()


@pytest.mark.parametrize("code_page", CODE_PAGES)
def test_every_letter_of_a_code_page_is_kept_as_itself(code_page):
    upper_half = bytes(range(0x80, 0x100)).decode(code_page, "ignore")
    letters = "".join(each for each in upper_half if each.lower() != each.upper())
    assert len(letters) > 40
    assert shown(letters) == letters


def test_whatever_a_layout_can_type_is_kept_as_itself():
    typed = {each for each in LAYOUTS.read_text("utf-8") if each > " " and not is_accent(each)}
    text = "".join(sorted(typed))
    assert shown(text) == text


@pytest.mark.parametrize("font", PANELS)
@pytest.mark.parametrize("look", ["0", "1", "4", "1;7"])
def test_a_letter_is_drawn_as_the_latin_one_of_its_shape(font, look):
    """So it is as bold as its neighbours, and as far from them."""
    pictures = []
    for text in ("OPEX opec", "ΟΡΕΧ орес"):
        terminal = VirtualTerminal("vt100", Canvas(*PANELS[font]))
        terminal.feed(f"\x1b[{look}m{text}".encode())
        pictures.append(terminal.image())
    assert pictures[0] == pictures[1]


def test_each_page_of_codes_is_drawn_with_its_own_glyphs():
    text = "éжłωȘ⅞"
    terminal = VirtualTerminal("vt100")
    terminal.feed(text.encode())
    lit = np.asarray(terminal.image().convert("L"))[:16] > 0
    for column, character in enumerate(text):
        lines = bytes(np.packbits(lit[:, 8 * column : 8 * column + 8]))
        glyph = Font("8x16").glyph(character)
        assert lines in (glyph, bytes(line >> 1 for line in glyph)), character


@pytest.mark.parametrize(("colours", "tables"), [(16, 4), (2, ColourPainter.GLYPH_STYLES)])
def test_a_russian_file_manager_fits_the_glyph_cache(colours, tables, monkeypatch):
    """Four tables are all that a short heap has."""
    made = []
    painter = dialects.load("vt100", "painter").PAINTER  # which a menu may have loaded anew
    make = painter.make_glyph
    monkeypatch.setattr(painter, "GLYPH_STYLES", tables)
    monkeypatch.setattr(painter, "make_glyph", lambda *a: made.append(a[1:]) or make(*a))
    panel = Canvas(*PANELS["8x9"])
    panel.colours = colours
    terminal = VirtualTerminal("vt100", panel)
    for selected in range(12):
        terminal.feed(commander(selected))
        terminal.image()
    assert len(made) == len(set(made)) > 100
