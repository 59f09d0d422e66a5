"""The bytes that reach each entry of a dialect's tables, and the modes that may change its cost.

An entry's bytes follow from its key, so a new one needs nothing here. A new mode or string does.
"""

import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

from bench.loads import PROTOCOLS
from glasstty import dialects

ESC = b"\x1b"
_CSI = b"\x1b["
_VT52 = b"\x01"  # starts the key of each sequence of that mode
_LONGEST_LIST = 30  # parameters
_GREATEST = 9999
_RUSSIAN = "Съешь ещё этих мягких булок "
_UNICODE = (_RUSSIAN, "Zażółć gęślą jaźń ", "终端显示文字", "e\u0301", "├──┤", "\U0001f600")

# A sequence that still waits for bytes gets each of these, over and over until it ends.
FILLERS = (
    *(bytes((byte,)) for byte in b" 0123456789:=DIc~\x7f\xff\x01"),
    b"12:34:56",
    b"3/",
    b"0~",
    b"  \x7f\xbf",  # the corners of the Kaypro's graphics
    b"  \xff\xff",
)
_HANDSET_ARGUMENTS = (
    *(b"1", b"7", b"3;15", b"10;10", b"19200", b"Select"),
    b"0," + b"A5" * 96 + b"z",
    b"0," + b"aA5" * 48 + b"z",
)


class Spelling(NamedTuple):
    data: bytes
    before: bytes = b""  # without which `data` means something else


_ST = b"\x1b\\"
_HIDDEN_TEXT = b"0123456789" * 8
# The keys that begin or end bytes which are not for the screen. No filler would end those.
_STRINGS = {
    **{
        bytes((opener,)): [Spelling(b"\x1b%c" % opener + _HIDDEN_TEXT + _ST)] for opener in b"]PX^_"
    },
    b"]\0": [
        Spelling(b"\x1b]" + query + _ST)
        for query in (b"0;title", b"10;?;?;?", b"4" + b";0;?" * 19, b"4" + b";200;?" * 13)
    ],
    b"P\0": [Spelling(b"\x1bP+q6E616D65" + _ST)],
    b"[i": [Spelling(b"\x1b[5i" + _HIDDEN_TEXT + b"\x1b[4i")],
    _VT52 + b"W": [Spelling(b"\x1bW" + _HIDDEN_TEXT + b"\x1bX", before=_CSI + b"?2l")],
}


class Entry(NamedTuple):
    handler: Callable[..., object] | None  # None for text
    spellings: list[Spelling]


@dataclass(frozen=True)
class Grammar:
    spell: Callable[[Any, Any], Iterator[Spelling]]  # from a key of COMMANDS and its value
    # Each is sent before the screen is filled, and again after.
    modes: dict[str, bytes]
    scripts: tuple[str, ...] = ()  # to be sent as UTF-8
    before_control: bytes = b""
    row: bytes = b"[x]"  # what each row holds; more only slows the run, unless rows are read back


def _handler(value: Any) -> Any:
    return value[0] if isinstance(value, tuple) else value


def _after_escape(key: int, value: Any) -> Iterator[Spelling]:
    yield Spelling(ESC + bytes((key,)))


def _televideo(key: int, value: Any) -> Iterator[Spelling]:
    texts = {ord("`"): b"text\x1ba", ord("|"): b"11text\x19"}
    yield Spelling(ESC + bytes((key,)) + texts.get(key, b""))


def _ansi(key: int, value: Any) -> Iterator[Spelling]:
    """The numbers tried are the least, the greatest, and all that the handler's module names."""
    name = _bytes_of(key)
    if name in _STRINGS:
        yield from _STRINGS[name]
        return
    if name.startswith(_VT52):
        yield Spelling(ESC + name[1:], before=_CSI + b"?2l")
        return
    if name.startswith(b"?"):  # a key of four bytes lacks the first
        name = b"[" + name
    yield Spelling(ESC + name)
    if name.startswith(b"["):
        cut = len(name[:-1].rstrip(b" $"))  # the numbers come before an intermediate
        named = vars(sys.modules[_handler(value).__module__]).values()
        numbers = {1, 2, _GREATEST} | {n for n in named if type(n) is int and 0 < n < _GREATEST}
        lists = [[number] * count for count in (1, _LONGEST_LIST) for number in sorted(numbers)]
        lists += [[2, 23], [38, 5, 200] * (_LONGEST_LIST // 3), [48, 2, 9, 99, 199] * 6]
        for each in lists:
            yield Spelling(ESC + name[:cut] + _parameters(each) + name[cut:])


def _bbs(key: int, value: Any) -> Iterator[Spelling]:
    if value.__name__ == "command_string":  # which no filler ends
        yield Spelling(ESC + _bytes_of(key) + b"0;title\x07")
    else:
        yield from _ansi(key, value)


def _tvt(key: int | str, value: Any) -> Iterator[Spelling]:
    if isinstance(key, str):
        yield Spelling(key.encode(), before=_CSI + b"=h")
        return
    name = _bytes_of(key)
    if name[-2:-1].isalpha():  # a mode or a report, whose number comes last in its key
        yield Spelling(_CSI + name[:-2] + b"%d" % name[-1] + name[-2:-1])
    elif name.startswith(b"="):
        yield Spelling(_CSI + name)
    else:
        for numbers in product((1, 2, 12, 99), repeat=len(value) - 1):
            yield Spelling(_CSI + _parameters(list(numbers)) + name.replace(b"#", b"?"))


def _handset(key: bytes, value: Any) -> Iterator[Spelling]:
    arguments: tuple[bytes, ...] = (b"",) if key else (b"Text", b"\xc4\xe9" * 99)
    if isinstance(value, tuple):
        highest = value[1]
        numbers = () if highest is None else sorted({*range(min(highest, 12)), highest})
        arguments = tuple(b"%d" % number for number in numbers) or _HANDSET_ARGUMENTS
    for argument in arguments:
        yield Spelling(key + argument + b"\r\n")


def _bytes_of(key: int) -> bytes:
    return key.to_bytes((key.bit_length() + 7) // 8, "big")


def _parameters(numbers: list[int]) -> bytes:
    return b";".join(b"%d" % number for number in numbers)


def _with_all(**modes: bytes) -> dict[str, bytes]:
    return {**modes, "all at once": b"".join(modes.values())}


GRAMMARS = {
    "acs": Grammar(_ansi, {}),
    "adm3a": Grammar(_after_escape, _with_all(looks=b"\x1bB0\x1bB1", video=b"\x1bB5")),
    "ansi": Grammar(_bbs, _with_all(colours=b"\x1b[1;5;33;44m", margins=b"\x1b[2;24r")),
    "ha87": Grammar(
        _handset,
        {f"mode {mode}": b"\x1bIDM%d\r\n" % mode for mode in (1, 2, 3, 4, 7)},
        before_control=b"\r",
    ),
    "tellymate": Grammar(
        _after_escape,
        _with_all(transmit=b"\x1b~~~~", overflow=b"\x1bv\x1bx8\x1bx9", down=b"\x1bx<"),
    ),
    "tvi925": Grammar(
        _televideo, _with_all(looks=b"\x1bG4\x1b)", insert=b"\x1bq", protect=b"\x1b&")
    ),
    "tvt": Grammar(
        _tvt,
        _with_all(margins=b"\x1b[2;17r\x1b[?6h", loopback=b"\x1b[>84h", chart=b"\x1b[=h"),
    ),
    "video7": Grammar(
        _after_escape,
        {
            "graphics": b"\x1bZ",
            "40x12": b"\x1bT",
            **_with_all(german=b"\x1bY", looks=b"\x1b!4", wide=b"\x1b!7", insert=b"\x1bc"),
        },
        row=b"[x]" * 26,
    ),
    "vt100": Grammar(
        _ansi,
        {
            "double width": b"\x1b#6",
            "no wrap": b"\x1b[?7l",
            **_with_all(
                alternate=b"\x1b[?1049h",
                colours=b"\x1b[1;4;33;44m",
                graphics=b"\x1b(0",
                insert=b"\x1b[4h",
                margins=b"\x1b[2;23r\x1b[?6h",
            ),
        },
        _UNICODE,
    ),
}


def entries(dialect: str) -> Iterator[Entry]:
    """Text of each kind, a byte for each column, and then all of CONTROLS and COMMANDS."""
    grammar, protocol = GRAMMARS[dialect], PROTOCOLS[dialect]
    columns = protocol.columns
    texts = [(text * columns)[:columns] for text in (b"Text [with] {signs} ", b"\xc4\xe9")]
    for script in grammar.scripts:
        texts.append((script * columns).encode()[:columns].decode(errors="ignore").encode())
    for text in texts:
        yield Entry(None, [Spelling(text + protocol.end_of_text)])
    kind = dialects.load(dialect, "dialect").DIALECT
    for code, handler in kind.CONTROLS.items():
        yield Entry(handler, [Spelling(bytes((code,)), grammar.before_control)])
    for key, value in kind.COMMANDS.items():
        yield Entry(_handler(value), list(grammar.spell(key, value)))
