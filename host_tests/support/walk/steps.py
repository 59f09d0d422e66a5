"""The steps of a walk. Each takes a Walker and a Random, and may return a note for the log."""

import re
from itertools import islice

from bench.loads import PROTOCOLS, read_capture, scrolling, take
from glasstty_pc.tour.scenes import SCENES
from glasstty_pc.tour.vt100 import HTOP
from support import invariants
from support.samples import SAMPLES

CAPTURES = {name: read_capture(name) for name in ("dialog", "ls", "mc", "vim")} | {"htop": HTOP}
_BURST = 7100  # bytes, which the smaller receive buffer holds
_REPLIES = 200  # bytes, after which a host waits for them
_REPLY_ROOM = 1024  # the least that a dialect which answers has
_NOISE = 500
# These change the host's rate, or have the terminal stop listening while it writes a fontbank.
_NOT_NOISE = re.compile(rb"\x1b+(IX|R)")
# The twin's clock is not the chip's, so neither may show.
_HIDE_CLOCK = {"tvt": b"\x1b[?15h", "video7": b"\x1bs"}
_FAST = 150  # milliseconds from one key to the next


def _show(walker, data):
    """Send in bursts that no board can overrun, and ask between them whether it has caught up."""
    while len(data) > _BURST:
        end = data.rindex(b"\x1b", 0, _BURST)
        walker.send(data[:end] + PROTOCOLS[walker.dialect].query)
        walker.hear()
        data = data[end:]
    walker.send(data)


def _converse(walker, pieces):
    """The replies may hold the time, so only their length counts."""
    for piece in pieces:
        walker.send(_NOT_NOISE.sub(b"", piece))
        if walker.replies_due() > _REPLIES:
            walker.hear(exactly=False)
    walker.hear(exactly=False)


def _label(walker, chance):
    return PROTOCOLS[walker.dialect].text(1, 1, b"%d" % chance.randrange(1000, 10000))


def capture(walker, chance):
    name = chance.choice(list(CAPTURES))
    _show(walker, CAPTURES[name])
    return name


def tour(walker, chance):
    (scene,) = [scene for scene in SCENES if scene.dialect == walker.dialect]
    data = b"".join(piece for piece in scene.script() if isinstance(piece, bytes))
    _show(walker, invariants.recovery(walker.dialect) + data[:2500])
    walker.hear()
    if walker.dialect in _HIDE_CLOCK:
        _mend(walker, chance)


def text(walker, chance):
    _show(walker, take(scrolling(walker.dialect), chance.randrange(200, 2000)))
    walker.send(SAMPLES[walker.dialect])


def motley(walker, chance):
    """Every cell differs from the last in colour, or in what the dialect has for it, and look."""
    screen = walker.twin.terminal.dialect.screen
    cells = range(screen.rows * screen.columns - 1)
    letters = chance.sample(range(33, 127), 3)  # few, as a glyph is slow to make in each look
    look = _MOTLEY[walker.dialect]
    data = b"".join(look(cell + letters[0]) + b"%c" % letters[cell % 3] for cell in cells)
    _show(walker, PROTOCOLS[walker.dialect].move(0, 0) + data + _PLAIN[walker.dialect])


def _ansi_look(cell):
    """Short, as the chip's time goes by the byte."""
    ink = 30 + cell % 7 + 60 * (cell // 7 % 2)
    other = (1, 44, 4, 22, 7, 41, 24, 27, 102, 49)[cell // 3 % 10]
    return b"\x1b[%dm" % ink if cell % 3 else b"\x1b[%d;%dm" % (ink, other)


_MOTLEY = {
    "vt100": _ansi_look,
    "ansi": _ansi_look,
    "video7": lambda cell: b"\x1b%c%c" % (b"!?"[cell // 4 % 2], b"1245"[cell % 4]),
    "adm3a": lambda cell: b"\x1b%c%c" % (b"BC"[cell // 3 % 2], b"013"[cell % 3]),
    "tvi925": lambda cell: (b"\x1b)", b"\x1b(", b"\x1bG%c" % b"048<"[cell // 3 % 4])[cell % 3],
}
_PLAIN = {
    "vt100": b"\x1b[m",
    "ansi": b"\x1b[m",
    "video7": b"".join(b"\x1b?%c" % digit for digit in b"1245"),
    "adm3a": b"".join(b"\x1bC%c" % digit for digit in b"013"),
    "tvi925": b"\x1b(\x1bG0",
}


def alternate_screen(walker, chance):
    mode = chance.choice((1049, 1049, 1047, 47))
    walker.send(b"\x1b[?%dh" % mode + CAPTURES["ls"][: chance.randrange(300, 1800)] + b"\x18")
    if chance.random() < 0.75:
        walker.check()
        walker.send(b"\x1b[?%dl" % mode)
    return str(mode)


def reset(walker, chance):
    _converse(walker, [invariants.recovery(walker.dialect)])
    walker.send(_label(walker, chance))


def _mend(walker, chance):
    if not walker.twin.terminal.dialect.is_between_sequences():
        reset(walker, chance)


def vocabulary(walker, chance):
    """The sequences of the dialect's scenarios, out of order and among random bytes."""
    words = [word for word in invariants.vocabulary(walker.dialect) if len(word) < 100]
    pieces = []
    while sum(map(len, pieces)) < _NOISE:
        pieces.append(chance.choice(words) + chance.randbytes(chance.choice((0, 0, 1, 20))))
    _converse(walker, pieces)
    reset(walker, chance)


def queries(walker, chance):
    """As many as the dialect has room to answer, without a pause."""
    protocol = PROTOCOLS[walker.dialect]
    walker.send(protocol.prepare + protocol.query)
    size = walker.replies_due()
    walker.send(protocol.query * min(_REPLY_ROOM // max(size, 1) - 1, 400))


def fontbank(walker, chance):
    bank, section = chance.randrange(11), chance.randrange(6)
    rows = b"".join(chance.randbytes(16).hex().encode() + b"\r\n" for _ in range(24))
    walker.send(b"\x18\x1bz" + rows + b"\x1bR%c%c" % (32 + bank, 32 + section))
    walker.check()
    walker.send(b"\x1b_%c" % (ord("P") + bank) + bytes(range(32, 256, 7)))
    return f"{bank}, section {section}"


def typing(walker, chance):
    walker.tap(*chance.choices(walker.hands.TYPED, k=4))


def _endless_text(walker):
    """With queries, unless their replies would fall at random among those of a keypad's chord."""
    lines = scrolling(walker.dialect)
    while True:
        yield from islice(lines, 10)
        yield b"" if walker.twin.has_keypad else PROTOCOLS[walker.dialect].query


def _open(walker, chance):
    """One who is asked for a restart may think again first."""
    if not walker.open_menu(agrees=chance.random() < 0.7):
        walker.check()
        walker.open_menu()


def menu(walker, chance):
    _open(walker, chance)
    walker.tap(*chance.choices(("up", "down"), k=3))
    walker.look()
    walker.send(take(_endless_text(walker), 600))
    walker.leave_menu()


def busy_menu(walker, chance):
    """The host never pauses, and the user runs through the dialects."""
    walker.traffic = _endless_text(walker)
    _open(walker, chance)
    walker.tap(*["right"] * 5, period=_FAST)
    walker.look("five fast presses were not all taken")
    walker.leave_menu()


def self_test(walker, chance):
    _open(walker, chance)
    walker.go_to("Self-test", "up")
    walker.tap("enter")
    walker.look("the self-test did not open")
    if not walker.is_menu_alone:
        walker.send(take(scrolling(walker.dialect), 100))
    walker.tap("down")
    walker.look()
    walker.tap("escape")
    walker.look("the self-test did not close")
    walker.leave_menu()


MENUS = (menu, busy_menu, self_test)


def host_steps(dialect):
    """Some come twice, to be the likelier."""
    steps = [text, reset, vocabulary, typing]
    steps += [motley] * (dialect in _MOTLEY) + [queries] * bool(PROTOCOLS[dialect].query)
    if dialect == "vt100":
        return [*steps, *[capture] * 4, *[alternate_screen] * 2]
    return [*steps, tour, *[fontbank] * 2 * (dialect == "tellymate")]


def finish(walker):
    """What ends every step."""
    walker.send(_HIDE_CLOCK.get(walker.dialect, b""))
    walker.check()
