"""The traffic that the benchmark sends. It is the same on every run."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import count, cycle, repeat
from pathlib import Path
from unicodedata import normalize

from bench import editing
from glasstty_pc.tour.vt100 import HTOP

_PROSE = """the quick brown fox jumps over a lazy dog while seven terminals print their logs
sensor ok pump started level 42.7 error none retry 3 done"""
WORDS = _PROSE.split()
_ALPHABETS = (
    "съешь же ещё этих мягких французских булок да выпей чаю",
    "pchnąć w tę łódź jeża lub ośm skrzyń fig zażółć gęślą jaźń",
    "ξεσκεπάζω την ψυχοφθόρα βδελυγμία",
    normalize("NFD", "tôi có thể ăn thủy tinh mà không hại gì"),  # with combining marks
    "मैं काँच खा सकता हूँ और मुझे उससे कोई चोट नहीं पहुंचती",
)
_WIDE = (
    "我能吞下玻璃 而不伤身体。 终端 正在 打印 日志、 传感器 正常 水泵 已经 启动",
    "私は ガラスを 食べられます。 それは 私を 傷つけません。",
    "build ✅ tests 🎉 deploy 🚀 warning ⚠️ — “done” 👍🏽 🔥 →",
)


@dataclass(frozen=True)
class Protocol:
    rows: int
    columns: int
    move: Callable[[int, int], bytes]
    erase_line: bytes
    steady: bytes  # stops all that blinks or ticks, so that a picture can be compared
    query: bytes = b""
    prepare: bytes = b""
    end_of_text: bytes = b""  # the handset shows text only at its CR

    def text(self, row: int, column: int, text: bytes) -> bytes:
        return self.move(row, column) + text + self.end_of_text


def _offset(prefix: bytes) -> Callable[[int, int], bytes]:
    return lambda row, column: prefix + bytes([32 + row, 32 + column])


def _ansi(row: int, column: int) -> bytes:
    return b"\x1b[%d;%dH" % (row + 1, column + 1)


PROTOCOLS = {
    "tellymate": Protocol(25, 38, _offset(b"\x1bY"), b"\x1bK", b"\x1bf", b"\x1b^6", b"\x1b~~~~"),
    "acs": Protocol(30, 40, lambda row, column: b"\x1b[%d;%dH" % (row, column), b"\x1b[K", b""),
    "tvt": Protocol(18, 50, _ansi, b"\x1b[K", b"\x1b[>5h\x1b[?15h", b"\x1b[6n"),
    "ha87": Protocol(
        4,
        16,
        lambda row, column: b"\x1b&H%d;%d\r\n" % (row, column),
        b"\x1b&K\r\n",
        b"",
        b"\x1b&H?\r\n",
        end_of_text=b"\r",
    ),
    "video7": Protocol(24, 80, _offset(b"\x1b="), b"\x17", b"\x1bM\x1bb", b"\x1bC"),
    "vt100": Protocol(24, 80, _ansi, b"\x1b[K", b"\x1b[?25l", b"\x1b[6n"),
    "adm3a": Protocol(24, 80, _offset(b"\x1b="), b"\x18", b"\x1bC4"),
    "ansi": Protocol(25, 80, _ansi, b"\x1b[K", b"\x1b[?25l", b"\x1b[6n"),
    "tvi925": Protocol(24, 80, _offset(b"\x1b="), b"\x1bT", b"\x1b.0", b"\x1b?"),
}


def usual(dialect: str) -> tuple[str, ...]:
    """The loads that can follow one another on one terminal."""
    return (SCROLLING, CURSOR, *(COLOURED if dialect == "vt100" else ()))


def names(dialect: str) -> tuple[str, ...]:
    edits = [EDITING] * (dialect in editing.DIALECTS)
    return (*usual(dialect), *edits, *(TEXTS | PROGRAMS if dialect == "vt100" else ()))


def named(name: str, dialect: str) -> Iterator[bytes]:
    if load := (COLOURED | TEXTS | PROGRAMS).get(name):
        return load()
    if name == EDITING:
        return editing.load(dialect)
    return scrolling(dialect) if name == SCROLLING else cursor_heavy(dialect)


def read_capture(name: str) -> bytes:
    """What a real program sent to an xterm-256color of 80x24.

    They are ls 9.1, Vim 9.0, Midnight Commander 4.8.29, tmux 3.3a and dialog 1.3.
    """
    return (Path(__file__).parent / "captures" / f"{name}.bin").read_bytes()


def _sentence(chance: random.Random, length: int) -> bytes:
    return " ".join(chance.choices(WORDS, k=length // 3 + 1))[:length].encode()


def scrolling(dialect: str) -> Iterator[bytes]:
    """Numbered lines, from half the screen's width to nearly all of it.

    The handset cannot scroll, so its host rewrites the rows in turn.
    """
    protocol = PROTOCOLS[dialect]
    chance = random.Random(1)
    for number in count():
        length = chance.randrange(protocol.columns // 2, protocol.columns)
        line = b"%05d %s\r\n" % (number, _sentence(chance, length - 6))
        yield protocol.move(number % protocol.rows, 0) + line if dialect == "ha87" else line


def cursor_heavy(dialect: str) -> Iterator[bytes]:
    """As ncurses updates a table: a move and 1 to 8 characters, and at times an erase.

    After every eighth comes a counter in the middle row, by which frames can be counted.
    """
    if dialect == "ha87":
        yield from _menus()
    protocol = PROTOCOLS[dialect]
    chance = random.Random(2)
    for number in count():
        if not number % 8:
            yield protocol.move(protocol.rows // 2, 0) + b"%05d" % (number // 8)
        yield protocol.move(chance.randrange(protocol.rows), chance.randrange(protocol.columns - 9))
        yield _sentence(chance, chance.randint(1, 8))
        if chance.random() < 0.2:
            yield protocol.erase_line


def _menus() -> Iterator[bytes]:
    chance = random.Random(3)
    while True:
        yield b"\x1b&D\r\n"
        for row in range(4):
            yield b"\x1b&H%d;0\r\n%s\r\n" % (row, _sentence(chance, chance.randint(6, 16)))
        yield b"\x1bIZ%d\r\n\x1bIK1Back\r\n\x1bIK2Select\r\n\x1bIW3\r\n" % chance.randint(1, 4)


def _coloured_log() -> Iterator[bytes]:
    """Scrolling lines in which a third of the words have a colour, with some UTF-8."""
    chance = random.Random(4)
    while True:
        words = [
            f"\x1b[{chance.randrange(2)};{chance.randint(31, 36)}m{word}\x1b[0m"
            if chance.random() < 1 / 3
            else word
            for word in chance.choices([*WORDS, "21°C", "├──"], k=chance.randint(5, 11))
        ]
        yield (" ".join(words) + "\r\n").encode()


def _in_scripts(sentences: tuple[str, ...]) -> Iterator[bytes]:
    """Scrolling lines, ten at a time from the words of each sentence."""
    chance = random.Random(5)
    for sentence in cycle(sentences):
        for _ in range(10):
            words = chance.choices(sentence.split(), k=chance.randint(6, 11))
            yield (" ".join(words) + "\r\n").encode()


def _inserted() -> Iterator[bytes]:
    """Scrolling text in insert mode, with a word put in at the start of each line."""
    chance = random.Random(6)
    for line in scrolling("vt100"):
        yield b"\x1b[4h%s\r%s \r\n" % (line.rstrip(), chance.choice(WORDS).encode())


def _repeated(name: str) -> Iterator[bytes]:
    return repeat(read_capture(name))


SCROLLING = "scrolling"
CURSOR = "cursor"
EDITING = "editing"
COLOURED: dict[str, Callable[[], Iterator[bytes]]] = {
    "coloured log": _coloured_log,
    "htop": lambda: repeat(HTOP),
}
TEXTS: dict[str, Callable[[], Iterator[bytes]]] = {
    "alphabets": partial(_in_scripts, _ALPHABETS),
    "wide characters": partial(_in_scripts, _WIDE),
    "insert mode": _inserted,
}
PROGRAMS: dict[str, Callable[[], Iterator[bytes]]] = {
    name.replace("_", " "): partial(_repeated, name)
    for name in ("mc", "vim_scrolling", "tmux", "dialog")
}


def take(load: Iterator[bytes], size: float) -> bytes:
    """Whole pieces of a load, `size` bytes or a few more."""
    data = bytearray()
    while len(data) < size:
        data += next(load)
    return bytes(data)
