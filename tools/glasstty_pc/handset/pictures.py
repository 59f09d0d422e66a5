"""Pictures into the handset's rows of graphics."""

from itertools import groupby
from os import PathLike

from PIL import ExifTags, Image, ImageOps

from glasstty.dialects.ha87.graphics import HEIGHT, WIDTH

_ROW_HEIGHT = 8
_LONGEST_RUN = 26
_DETAIL = 4 * WIDTH  # pixels on its longer side that a picture keeps for the last, careful resize
_STRIP = 1 << 18  # pixels that are converted at a time


def to_rows(
    picture: Image.Image | str | PathLike[str], rows: range, invert: bool, dither: bool
) -> list[bytes]:
    """The columns of each row, with the picture shrunk to fit and centred. Dark pixels are set."""
    if isinstance(picture, Image.Image):
        ink = _small_ink(picture, invert)
    else:
        with Image.open(picture) as opened:
            opened.draft(None, (_DETAIL, _DETAIL))  # a JPEG can be decoded small
            ink = _small_ink(opened, invert)
    height = min(HEIGHT, rows.stop * _ROW_HEIGHT) - rows.start * _ROW_HEIGHT
    ink.thumbnail((WIDTH, height), Image.Resampling.LANCZOS)
    bits = ink.convert("1", dither=Image.Dither.FLOYDSTEINBERG if dither else Image.Dither.NONE)
    page = Image.new("1", (WIDTH, len(rows) * _ROW_HEIGHT))
    page.paste(bits, ((WIDTH - bits.width) // 2, (height - bits.height) // 2))
    columns = page.transpose(Image.Transpose.TRANSPOSE).tobytes("raw", "1;R")
    return [columns[row :: len(rows)] for row in range(len(rows))]


def compress(columns: bytes) -> str:
    """A row's data. Zeros at its end are left to the handset."""
    parts = []
    for value, run in groupby(columns.rstrip(b"\0") or b"\0"):
        left = len(list(run))
        while left:
            count = min(left, _LONGEST_RUN)
            factor = chr(ord("a") + count - 2) if count > 1 else ""
            parts.append(f"{factor}{value:02X}")
            left -= count
    return "".join(parts)


def _small_ink(picture: Image.Image, invert: bool) -> Image.Image:
    """Upright, and reduced strip by strip, so that a photograph is never copied whole."""
    picture.load()
    width, height = picture.size
    factor = max(1, max(width, height) // _DETAIL)
    lines = factor * max(1, _STRIP // (factor * max(width, 1)))
    is_deep = _has_sixteen_bits(picture)
    ink = Image.new("L", (-(-width // factor), -(-height // factor)))
    for top in range(0, height, lines):
        strip = picture.crop((0, top, width, min(top + lines, height)))
        strip = _scaled_down(strip) if is_deep else _convertible(strip)
        ink.paste(_ink(strip, invert).reduce(factor), (0, top // factor))
    turn = ExifTags.Base.Orientation
    ink.getexif()[turn] = picture.getexif().get(turn, 1)
    return ImageOps.exif_transpose(ink) or ink


def _ink(picture: Image.Image, invert: bool) -> Image.Image:
    """How strongly each pixel asks to be set; not at all where the picture is transparent."""
    colours = picture.convert("RGBA")
    grey = colours.convert("L")
    ink = Image.new("L", picture.size)
    ink.paste(grey if invert else ImageOps.invert(grey), mask=colours.getchannel("A"))
    return ink


def _convertible(picture: Image.Image) -> Image.Image:
    """The picture in a mode that Pillow turns into RGBA without loss."""
    if picture.mode == "LAB":
        return picture.getchannel("L")
    return picture.convert("LA") if picture.mode == "La" else picture


def _has_sixteen_bits(picture: Image.Image) -> bool:
    """Mode I holds 16-bit levels from a PGM file, but 8-bit ones from NumPy."""
    if picture.mode == "I":
        return picture.getextrema() != picture.convert("L").getextrema()
    return picture.mode.startswith("I")


def _scaled_down(picture: Image.Image) -> Image.Image:
    """Converting would clip 16-bit levels to 255, not scale them."""
    levels = picture.convert("I")
    grey = levels.point([level >> 8 for level in range(0x10000)], "L")
    clear = grey.info.pop("transparency", None)
    if clear is not None:
        grey.putalpha(levels.point([255 * (level != clear) for level in range(0x10000)], "L"))
    return grey
