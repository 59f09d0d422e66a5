"""Reads BDF, PSF and PNG fonts as the lit pixels of each code page 437 character."""

import io
import re
import struct
import warnings
import zlib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

from glasstty.dialects.cp437 import CP437
from glasstty.errors import UserError
from glasstty_pc.files import decode_text, read_limited

SIZE_LIMIT = 16 << 20
_CELL_LIMIT = 64  # pixels each way; far past what fits, but small enough to measure and report
_PICTURE_LIMIT = 1 << 20  # pixels

Pixels = set[tuple[int, int]]  # x, y from the top left of the cell


@dataclass(frozen=True)
class BitmapFont:
    glyphs: dict[int, Pixels]
    height: int
    is_text: bool  # whether the file says which character each glyph is


def read_font(path: Path, cell: tuple[int, int] | None = None) -> BitmapFont:
    """The format is told from the content. `cell` is the size of a PNG's cells."""
    data = read_limited(path, SIZE_LIMIT)
    try:
        if data.startswith(b"\x1f\x8b"):
            data = zlib.decompressobj(wbits=31).decompress(data, SIZE_LIMIT + 1)
            if len(data) > SIZE_LIMIT:
                raise UserError(f"it unpacks to more than {SIZE_LIMIT} bytes")
        if data.startswith(b"\x89PNG"):
            return _read_png(data, cell)
        if data.startswith((b"\x36\x04", b"\x72\xb5\x4a\x86")):
            return _read_psf(data)
        return _read_bdf(decode_text(data))
    except UserError as error:
        raise UserError(f"{path}: {error}") from error
    except (OSError, SyntaxError, ValueError, struct.error, zlib.error) as error:
        raise UserError(f"{path} is damaged: {error}") from error


def _by_character(found: dict[str, Pixels], height: int) -> BitmapFont:
    glyphs = {code: found[each] for code, each in enumerate(CP437) if each in found}
    return BitmapFont(glyphs, height, is_text=True)


def _pixels(lines: list[bytes], width: int, left: int = 0, top: int = 0) -> Pixels:
    if width > _CELL_LIMIT or len(lines) > _CELL_LIMIT:
        raise UserError(f"its glyphs are {width}x{len(lines)} pixels, and a TellyMate's are 8x9")
    return {
        (left + x, top + y)
        for y, line in enumerate(lines)
        for x in range(min(width, 8 * len(line)))
        if line[x // 8] & 0x80 >> x % 8
    }


def _read_bdf(text: str) -> BitmapFont:
    text = text.upper()
    if not re.search(r"(?m)^[ \t]*STARTFONT", text):
        raise UserError("it is not a BDF, PSF or PNG font")
    if "ENDFONT" not in text:
        raise UserError("it stops before ENDFONT")
    header, *blocks = re.split(r"(?m)^[ \t]*STARTCHAR\b.*", text)
    _, height, _, bottom = _numbers(header, "FONTBOUNDINGBOX", 4, "the header")
    codec = _bdf_codec(header)
    wanted = _wanted_codes(codec)
    found = {}
    for number, block in enumerate(blocks, 1):
        code = _numbers(block, "ENCODING", 1, f"glyph {number}")[0]
        if code not in wanted:
            continue
        width, rows, x, y = _numbers(block, "BBX", 4, f"character {code}")
        lines = block.partition("BITMAP")[2].partition("ENDCHAR")[0].split()
        if len(lines) != rows or not all(re.fullmatch("([0-9A-F]{2})+", line) for line in lines):
            raise UserError(f"character {code} does not have {rows} lines of hex after BITMAP")
        top = height + bottom - rows - y
        found[code] = _pixels([bytes.fromhex(line) for line in lines], width, x, top)
    if codec:
        return _by_character({wanted[code]: pixels for code, pixels in found.items()}, height)
    return BitmapFont(found, height, is_text=False)


def _numbers(block: str, keyword: str, count: int, place: str) -> list[int]:
    match = re.search(rf"(?m)^[ \t]*{keyword}((?:[ \t]+[-+]?\d{{1,9}}){{{count}}})(?!\S)", block)
    if not match:
        raise UserError(f"{place} has no valid {keyword}")
    return [int(number) for number in match[1].split()]


def _bdf_codec(header: str) -> str | None:
    """None for an encoding that is unknown, whose codes are then taken as they are."""
    words = re.findall(r"(?m)^[ \t]*CHARSET_(?:REGISTRY|ENCODING)\W+([\w.]+)", header)
    name = "-".join(words or re.findall(r"(?m)^[ \t]*FONT[ \t].*-(\w+-\w+)[ \t]*$", header))
    if "ISO10646" in name or "UNICODE" in name:
        return "unicode"
    for codec in (name, name.rpartition("-")[2]):
        if re.fullmatch(r"ISO8859-([1-9]|1[013-6])|KOI8-[RU]|CP(85[02]|866|125[0-8])", codec):
            return codec
    return None


def _wanted_codes(codec: str | None) -> dict[int, str]:
    if codec == "unicode":
        return {ord(each): each for each in CP437}
    return {code: bytes([code]).decode(codec or "cp437", "replace") for code in range(256)}


def _read_psf(data: bytes) -> BitmapFont:
    is_first_version = data[0] == 0x36
    if is_first_version:
        mode, height = struct.unpack_from("BB", data, 2)
        start, has_table, count, size, width = 4, mode & 6, 512 if mode & 1 else 256, height, 8
    else:
        start, flags, count, size, height, width = struct.unpack_from("<6I", data, 8)
        has_table = flags & 1
    stride = (width + 7) // 8
    end = start + count * size
    if not 0 < stride * height <= size or end > len(data):
        raise UserError("it is shorter than its header says")

    def glyph(index: int) -> Pixels:
        first = start + index * size
        lines = [data[at : at + stride] for at in range(first, first + stride * height, stride)]
        return _pixels(lines, width)

    if not has_table:
        return BitmapFont({code: glyph(code) for code in range(min(count, 256))}, height, False)
    # Each glyph lists its characters, then combining sequences, which are of no use here.
    if is_first_version:
        lists = data[end:].decode("utf-16-le", "replace").split("\uffff", count)
        names = [each.partition("\ufffe")[0] for each in lists]
    else:
        entries = data[end:].split(b"\xff", count)
        names = [each.partition(b"\xfe")[0].decode(errors="replace") for each in entries]
    indexes = {each: index for index, name in enumerate(names[:count]) for each in name}
    return _by_character({each: glyph(indexes[each]) for each in CP437 if each in indexes}, height)


def _read_png(data: bytes, cell: tuple[int, int] | None) -> BitmapFont:
    picture = _open_picture(data)
    width, height = cell or (picture.width // 16, picture.height // 16)
    across, down = picture.width // max(width, 1), picture.height // max(height, 1)
    is_grid = (across * width, down * height) == picture.size and (cell or across == down == 16)
    if not is_grid or width > 9 or height > _CELL_LIMIT:
        raise UserError(
            f"{picture.width}x{picture.height} pixels is not a grid of "
            f"{f'{width}x{height} cells' if cell else '16 by 16 cells'} that fit 8x9; "
            "give the size of a cell with --cell"
        )
    ink = _ink(picture)
    glyphs = {}
    for code in range(min(across * down, 256)):
        x, y = code % across * width, code // across * height
        # The ninth column of a cell is the TellyMate's own copy of the eighth.
        lines = ink.crop((x, y, x + min(width, 8), y + height)).tobytes()
        glyphs[code] = _pixels([bytes([line]) for line in lines], 8)
    return BitmapFont(glyphs, height, is_text=False)


def _open_picture(data: bytes) -> Image.Image:
    width, height = struct.unpack_from(">II", data, 16)
    if width * height > _PICTURE_LIMIT:
        raise UserError(f"{width}x{height} pixels is too large for a font")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        picture = Image.open(io.BytesIO(data), formats=["PNG"])
        if picture.mode.startswith("I"):  # 16-bit grey, which a conversion would clip
            return picture.point(lambda level: level / 257).convert("L").convert("RGBA")
        return picture.convert("RGBA")


def _ink(picture: Image.Image) -> Image.Image:
    """The commonest colour is the paper, and ink is whatever is far from it."""
    colours = list(struct.iter_unpack("4B", picture.convert("RGBa").tobytes()))
    counts = Counter(colours)
    paper = counts.most_common(1)[0][0]
    distance = {c: sum(abs(a - b) for a, b in zip(c, paper, strict=True)) for c in counts}
    threshold = max(distance.values()) / 2
    lit = bytes(distance[colour] > threshold for colour in colours)
    return Image.frombytes("1", picture.size, lit, "raw", "1;8")
