"""`glasstty font`: the bytes that program a font into a TellyMate's fontbank."""

import argparse
import re
import sys

from glasstty.dialects.cp437 import CP437
from glasstty.dialects.tellymate.fontbanks import BANKS, SECTION_SIZE, SECTIONS, SLICES
from glasstty.errors import UserError
from glasstty.paint.font import Font
from glasstty_pc.files import refuse_overwriting, user_path, write_whole
from glasstty_pc.fonts.reading import BitmapFont, read_font

_WIDTH = 8
_SHADES = range(176, 179)
_BOXES = range(176, 224)
_HORIZONTAL = 196
_BYTES_PER_ROW = 16
# Two CANs end any sequence, even after a DLE; ESC y < makes the cursor advance to the right.
_PREAMBLE = b"\x18\x18\x1by<"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("font", type=user_path, metavar="FONT", help="glyphs of up to 8x9 pixels")
    parser.add_argument(
        "--bank",
        type=int,
        choices=range(BANKS),
        default=1,
        metavar="N",
        help=f"the fontbank to program, 0 to {BANKS - 1} (default 1)",
    )
    parser.add_argument(
        "--cell", type=_cell, metavar="WxH", help="a PNG's cell size, unless it is 16 by 16 cells"
    )
    parser.add_argument("-o", "--output", metavar="OUT", help="where to save the upload")


def run(args: argparse.Namespace) -> int:
    output = None if args.output in (None, "-") else user_path(args.output)
    refuse_overwriting(output, args.font)
    font = read_font(args.font, args.cell)
    try:
        glyphs = _fitted(font)
    except UserError as error:
        raise UserError(f"{args.font}: {error}") from error
    data = _upload(glyphs, args.bank)
    if output:
        write_whole(output, data)
        print(f"Wrote {output}: {len(glyphs)} of 256 characters, for fontbank {args.bank}.")
    elif args.output is None and sys.stdout.isatty():
        raise UserError("the upload is not for this screen; name a file with -o, or redirect it")
    else:
        sys.stdout.buffer.write(data)
    return 0


def _cell(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"([1-9]\d?)x([1-9]\d?)", text.strip().lower())
    if not match:
        raise argparse.ArgumentTypeError(f"'{text}' is not a size such as 8x9")
    return int(match[1]), int(match[2])


def _fitted(font: BitmapFont) -> dict[int, bytes]:
    """Each glyph as nine slices. All move together, and no further than they must to fit."""
    lit = set().union(*font.glyphs.values())
    if not lit:
        raise UserError("it has no characters of code page 437, or they are all blank")
    xs, ys = {x for x, _ in lit}, {y for _, y in lit}
    width, height = max(xs) - min(xs) + 1, max(ys) - min(ys) + 1
    if width > _WIDTH or height > SLICES:
        raise UserError(f"its glyphs are {width}x{height} pixels, and a TellyMate's are 8x9")
    left = min(min(xs), max(0, max(xs) + 1 - _WIDTH))
    top = min(min(ys), max(0, max(ys) + 1 - SLICES))
    glyphs: dict[int, bytearray] = {}
    for code, pixels in font.glyphs.items():
        slices = bytearray(SLICES)
        for x, y in pixels:
            slices[y - top] |= 0x80 >> x - left
        glyphs[code] = slices
    if font.is_text:
        _join_frames(glyphs, max(font.height, max(ys) + 1) - top)
    return {code: bytes(slices) for code, slices in glyphs.items()}


def _join_frames(glyphs: dict[int, bytearray], height: int) -> None:
    """Carry the box and block characters of a smaller font on to the edges of the cell."""
    across = max(glyphs.get(_HORIZONTAL, b"\0"))
    edge = across & -across  # the font's rightmost pixel
    for code in glyphs.keys() & _BOXES:
        slices = glyphs[code]
        for y in range(SLICES):
            if y >= max(height, 2):
                slices[y] = slices[y - (2 if code in _SHADES else 1)]
            elif slices[y] & edge and code not in _SHADES:
                slices[y] |= edge - 1


def _upload(glyphs: dict[int, bytes], bank: int) -> bytes:
    """Fills the screen with each section in hex, and has the terminal program it from there."""
    built_in = Font("8x9")
    whole = [glyphs.get(code) or built_in.glyph(each) for code, each in enumerate(CP437)]
    data = bytes(glyph[line] for line in range(SLICES) for glyph in whole)
    upload = _PREAMBLE
    for section in range(SECTIONS):
        upload += b"\x1bE"
        for row in range(SECTION_SIZE // _BYTES_PER_ROW):
            start = section * SECTION_SIZE + row * _BYTES_PER_ROW
            upload += (
                b"\x1bY%c " % (0x20 + row) + data[start : start + _BYTES_PER_ROW].hex().encode()
            )
        upload += b"\x1bR%c%c" % (0x20 + bank, 0x20 + section)
    return upload
