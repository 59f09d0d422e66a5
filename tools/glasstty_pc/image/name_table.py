"""The list of names at the head of a .mpy file. Its code refers to them only by their places."""

from collections.abc import Mapping
from functools import cache

_HEADER_SIZE = 4


def names_in(compiled: bytes) -> list[str]:
    """Without those that every runtime has built in."""
    return [name for name in _table(compiled)[0] if isinstance(name, str)]


def entries_in(compiled: bytes) -> list[str | int]:
    """Each name in its place. A built-in one is its number."""
    return [name if isinstance(name, str) else name >> 1 for name in _table(compiled)[0]]


def layout(compiled: bytes) -> tuple[int, int]:
    """The number of constants, and where the first starts."""
    return read_number(compiled, read_number(compiled, _HEADER_SIZE)[1])[0], _table(compiled)[2]


@cache
def _table(compiled: bytes) -> tuple[tuple[str | int, ...], int, int]:
    """A file's names, where the first starts, and where the last ends. Built-in ones are ints."""
    size, at = read_number(compiled, _HEADER_SIZE)
    start = at = read_number(compiled, at)[1]
    names: list[str | int] = []
    for _ in range(size):
        length, at = read_number(compiled, at)
        if length & 1:
            names.append(length)
        else:
            names.append(compiled[at : at + length // 2].decode())
            at += length // 2 + 1
    return tuple(names), start, at


def renamed(compiled: bytes, changes: Mapping[str, str]) -> bytes:
    entries = {name: _spelled(changes[name]) for name in names_in(compiled) if name in changes}
    return b"".join(head_and_rest(compiled, entries))


def head_and_rest(compiled: bytes, entries: Mapping[str, bytes]) -> tuple[bytes, bytes]:
    """The file up to the end of its list, with `entries` in place of those names; and its rest."""
    names, start, end = _table(compiled)
    listed = (
        number(name) if isinstance(name, int) else entries.get(name) or _spelled(name)
        for name in names
    )
    return compiled[:start] + b"".join(listed), compiled[end:]


def _spelled(name: str) -> bytes:
    text = name.encode()
    return number(2 * len(text)) + text + b"\0"


def read_number(data: bytes, at: int) -> tuple[int, int]:
    """Seven bits a byte, the highest first; the top bit says that more follow."""
    value = 0
    while data[at] & 0x80:
        value = value << 7 | data[at] & 0x7F
        at += 1
    return value << 7 | data[at], at + 1


def number(value: int) -> bytes:
    groups = [value & 0x7F]
    while value := value >> 7:
        groups.insert(0, value & 0x7F | 0x80)
    return bytes(groups)
