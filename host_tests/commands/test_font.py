"""`glasstty font`: each upload is played through the real dialect and read back from it."""

import gzip
import os
import struct
from itertools import product
from pathlib import Path

import pytest
from PIL import Image

from glasstty_pc.virtual import VirtualTerminal
from support.command import fails, spawn, succeeds

F = bytes.fromhex("f8 80 80 f0 80 80 80 00")
UMLAUT = bytes.fromhex("50 00 88 88 88 88 70 00")
BAR = b"\x20" * 8
BDF = """\
STARTFONT 2.1
COMMENT © a test
FONT test
FONTBOUNDINGBOX 6 8 0 -1
STARTPROPERTIES 2
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
ENDPROPERTIES
CHARS 3
STARTCHAR F
ENCODING 70
BBX 5 7 0 0
BITMAP
F8\n80\n80\nF0\n80\n80\n80
ENDCHAR
STARTCHAR udieresis
ENCODING 252
BBX 5 7 0 0
BITMAP
50\n00\n88\n88\n88\n88\n70
ENDCHAR
STARTCHAR vertical
ENCODING 9474
BBX 1 8 2 -1
BITMAP
80\n80\n80\n80\n80\n80\n80\n80
ENDCHAR
ENDFONT
"""
PSF1 = (
    b"\x36\x04\x02\x08"
    + (BAR + UMLAUT + F).ljust(2048, b"\0")
    + ("│\uffffü\ufffeu\u0308\uffffF" + "\uffff" * 254).encode("utf-16-le")
)
PSF2 = (
    struct.pack("<8I", 0x864AB572, 0, 32, 1, 3, 8, 8, 6)
    + (BAR + UMLAUT + F)
    + b"\xe2\x94\x82\xff\xc3\xbc\xfeu\xcc\x88\xffF\xff"
)
TEXT_FONTS = {
    "bdf": BDF.encode(),
    "bdf from Windows": BDF.replace("\n", "\r\n").encode("utf-16"),
    "bdf in Latin-1": BDF.encode("latin-1"),
    "bdf in lower case": BDF.lower().replace("\n", " \n\n").encode(),
    "psf1": PSF1,
    "psf2": PSF2,
    "psf.gz": gzip.compress(PSF2, mtime=0),
}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def programmed(*options, before=b""):
    succeeds("font", "font", "-o", "upload", *options)
    terminal = VirtualTerminal("tellymate")
    terminal.feed(before + Path("upload").read_bytes())
    return terminal


def glyph(terminal, code, bank=1):
    terminal.feed(b"\x1b~~~~")
    for line in range(9):
        terminal.feed(b"\x1bY%c%c\x1bS%02x" % (32 + line, 32 + bank, code))
    return terminal.take_sent()


def sheet(mode, paper, ink, across=16, width=8):
    picture = Image.new(mode, (across * width, 256 // across * 8), paper)
    for code, lines in ((70, F), (255, UMLAUT)):
        for x, y in product(range(8), repeat=2):
            if lines[y] & 0x80 >> x:
                picture.putpixel((code % across * width + x, code // across * 8 + y), ink)
    picture.save("font", "PNG")


@pytest.mark.parametrize("name", TEXT_FONTS)
def test_characters_land_at_their_code_page_437_codes(name):
    Path("font").write_bytes(TEXT_FONTS[name])
    terminal = programmed()
    assert glyph(terminal, 70) == F + b"\0"
    assert glyph(terminal, 129) == UMLAUT + b"\0"
    assert glyph(terminal, 179) == b"\x20" * 9
    assert glyph(terminal, ord("u")) == glyph(terminal, ord("u"), bank=0) != bytes(9)


@pytest.mark.parametrize(("registry", "code"), [("ISO8859", 129), ("FontSpecific", 252)])
def test_eight_bit_encodings(registry, code):
    Path("font").write_text(BDF.replace("ISO10646", registry), "utf-8")
    assert glyph(programmed(), code) == UMLAUT + b"\0"


def test_the_lines_of_a_narrow_font_still_join():
    horizontal = "STARTCHAR line\nENCODING 9472\nBBX 6 1 0 3\nBITMAP\nFC\nENDCHAR\nENDFONT"
    Path("font").write_text(BDF.replace("ENDFONT", horizontal), "utf-8")
    terminal = programmed()
    assert glyph(terminal, 196) == bytes(3) + b"\xff" + bytes(5)
    assert glyph(terminal, 179) == b"\x20" * 9


def test_blank_margins_are_dropped_to_fit():
    Path("font").write_bytes(b"\x36\x04\0\x10" + (bytes(4) + F + bytes(4)) * 256)
    assert glyph(programmed(), 200) == b"\0\0" + F[:7]


@pytest.mark.parametrize(
    ("mode", "paper", "ink"),
    [
        ("1", 0, 1),
        ("L", 255, 0),
        ("I;16", 9000, 60000),
        ("RGB", (255, 0, 255), (255, 255, 255)),
        ("RGBA", (0, 0, 0, 0), (0, 0, 0, 255)),
    ],
)
def test_png_in_any_colours(mode, paper, ink):
    sheet(mode, paper, ink)
    terminal = programmed()
    assert [glyph(terminal, code) for code in (70, 71, 255)] == [
        F + b"\0",
        bytes(9),
        UMLAUT + b"\0",
    ]


def test_png_in_another_grid():
    sheet("1", 0, 1, across=32, width=9)
    assert "give the size of a cell with --cell" in fails("font", "font", "-o", "upload")
    assert glyph(programmed("--cell", "9x8"), 255) == UMLAUT + b"\0"


@pytest.mark.parametrize("before", [b"\x1bx<\x1bv\x1bx8", b"\x1bT12", b"\x1bY\x10"])
def test_the_upload_works_from_any_state_and_shows(before):
    Path("font").write_bytes(PSF2)
    terminal = programmed("--bank", 10, before=before)
    terminal.feed(b"\x1b_@F")
    cell = terminal.image().crop((0, 0, 8, 8)).convert("1", dither=Image.Dither.NONE)
    assert cell.tobytes() == F
    assert glyph(terminal, 70, bank=1) != F + b"\0"


def test_standard_output_gets_the_bytes_alone():
    Path("font").write_bytes(PSF1)
    assert "3 of 256 characters" in succeeds("font", "font", "-o", "upload")
    assert spawn("font", "font").stdout == Path("upload").read_bytes()


BAD_FONTS = {
    "not a BDF, PSF or PNG font": b"",
    "stops before ENDFONT": BDF.encode()[:-20],
    "character 70 does not have 7 lines of hex": BDF.replace("F0", "G0").encode(),
    "character 70 has no valid BBX": BDF.replace("BBX 5", "BBX five").encode(),
    "shorter than its header says": PSF1[:1000],
    "glyphs are 8x16 pixels, and a TellyMate's are 8x9": b"\x36\x04\0\x10" + b"\xff" * 4096,
    "all blank": b"\x36\x04\0\x08" + bytes(2048),
    "font is damaged": b"\x89PNG\r\n\x1a\n" + bytes(30),
    "too large for a font": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + struct.pack(">II", 50000, 50000),
    "unpacks to more than": gzip.compress(bytes(17 << 20), 1),
}


@pytest.mark.parametrize("cause", BAD_FONTS)
def test_a_bad_font(cause):
    Path("font").write_bytes(BAD_FONTS[cause])
    assert cause in fails("font", "font", "-o", "upload")
    assert os.listdir() == ["font"]


def test_bad_options():
    Path("font").write_bytes(PSF2)
    assert "invalid choice" in fails("font", "font", "--bank", 11)
    assert "not a size such as 8x9" in fails("font", "font", "--cell", "8")
    assert "is also an input" in fails("font", "font", "-o", "font")
