"""The functions in a .mpy file, as MicroPython's py/persistentcode.c and py/bc.h lay them out."""

from collections.abc import Callable
from typing import NamedTuple

from glasstty_pc.image.name_table import layout, number, read_number

BYTECODE, NATIVE, VIPER = range(3)
_TUPLE = 10  # among the kinds of constant
_SIZED = range(5, 10)
_TEXTS = (5, 6)  # which end in a zero
_HAS_CHILDREN = 4

Change = Callable[[int, bytes], bytes]


def with_functions(compiled: bytes, change: Change) -> bytes:
    """The file, with what `change` makes of each function's kind and code."""
    constants, start = layout(compiled)
    for _ in range(constants):
        start = _past_constant(compiled, start)
    changed, end = _function(compiled, start, change)
    assert end == len(compiled)
    return compiled[:start] + changed


def _past_constant(data: bytes, at: int) -> int:
    kind, at = data[at], at + 1
    if kind == _TUPLE:
        count, at = read_number(data, at)
        for _ in range(count):
            at = _past_constant(data, at)
    elif kind in _SIZED:
        size, at = read_number(data, at)
        at += size + (kind in _TEXTS)
    return at


def _function(data: bytes, at: int, change: Change) -> tuple[bytes, int]:
    head, at = read_number(data, at)
    kind, end = head & 3, at + (head >> 3)
    code = change(kind, data[at:end])
    at = end if kind == BYTECODE else read_number(data, end)[1]  # its prelude's place, or flags
    count, at = read_number(data, at) if head & _HAS_CHILDREN else (0, at)
    pieces = [number(len(code) << 3 | head & 7), code, data[end:at]]
    for _ in range(count):
        child, at = _function(data, at, change)
        pieces.append(child)
    return b"".join(pieces), at


class Bytecode(NamedTuple):
    """Names are their places in the file's list."""

    signature: bytes
    name: int
    parameters: list[int]
    lines: bytes
    cells: bytes
    instructions: bytes

    @classmethod
    def read(cls, code: bytes) -> "Bytecode":
        signature = code[: read_number(code, 0)[1]]
        count = signature[0] & 3
        for place, byte in enumerate(signature[1:]):
            count += ((byte & 4) << place) + ((byte >> 3 & 1) << place)  # and keyword-only ones
        at = read_number(code, len(signature))[1]
        sizes = list(enumerate(code[len(signature) : at]))
        lines_end = at + sum((byte >> 1 & 63) << 6 * place for place, byte in sizes)
        cells_end = lines_end + sum((byte & 1) << place for place, byte in sizes)
        names: list[int] = []
        while len(names) <= count and at < lines_end:
            name, at = read_number(code, at)
            names.append(name)
        parts = code[at:lines_end], code[lines_end:cells_end], code[cells_end:]
        return cls(signature, names[0], names[1:], *parts)

    def __bytes__(self) -> bytes:
        info = b"".join(map(number, [self.name, *self.parameters])) + self.lines
        size, cells, sizes = len(info), len(self.cells), bytearray()
        while size or cells:
            sizes.append((size & 63) << 1 | cells & 1 | 0x80)
            size, cells = size >> 6, cells >> 1
        sizes[-1] &= 0x7F
        return self.signature + sizes + info + self.cells + self.instructions

    @property
    def needs_keywords(self) -> bool:
        """Whether it has a `**` parameter, or some that only a keyword can give."""
        more = self.signature[1:]
        return any(byte & 0x08 for byte in more) or (len(more) > 1 and bool(more[1] & 0x40))
