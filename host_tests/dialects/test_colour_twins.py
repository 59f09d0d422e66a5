"""The vt100's and the adm3a's viper code against the plain code, on a real MicroPython."""

import random
from zlib import crc32

import pytest

from bench import loads
from glasstty.keys import SHIFT
from glasstty_pc.tour.vt100 import HTOP
from glasstty_pc.virtual import VirtualTerminal
from support import twins, unix_micropython
from support.ansi_streams import piece
from support.invariants import vocabulary

pytestmark = unix_micropython.needed

PROGRAM = r"""
def make():
    settings = make_settings(name)
    hardware = Hardware(settings, MemoryLink())
    hardware.panel.layout = dialects.load(name, "painter").PAINTER.layouts({})[0]
    return dialects.load(name, "dialect").DIALECT(settings, hardware)

def state(dialect):
    found = dict(dialect.screen.__dict__, between=dialect.is_between_sequences())
    del found["blank"]  # which is tinted when it is needed
    if name == "adm3a":
        del found["last_code"]  # which it never uses
    for key in ("g0", "g1", "charset", "saved", "other_lines"):
        found[key] = getattr(dialect, key) if name == "vt100" else None
    return found
"""
START = r"""
import sys
from binascii import crc32
from glasstty import dialects
from glasstty.core.hardware import Hardware
from glasstty.drivers.links.memory import MemoryLink
from glasstty.settings.table import make_settings

name = sys.argv[1]
settings = make_settings(name, **values)
hardware = Hardware(settings, MemoryLink())
hardware.panel.layout = dialects.load(name, "painter").PAINTER.layouts(settings)[0]
dialect = dialects.load(name, "dialect").DIALECT(settings, hardware)
reader, screen = dialects.reader_for(name, dialect), dialect.screen
"""
AS_ON_CPYTHON = r"""
for line in sys.stdin:
    data, wanted = line.split(",")
    reader.feed(bytes.fromhex(data)) if data else dialect.power_cycle()
    cursor = bytes((screen.row, screen.column, screen.wraps_next))
    rows = screen.lines + getattr(screen, "_ring", [])
    assert crc32(b"".join(rows) + cursor) == int(wanted), bytes.fromhex(data)
print("passed")
"""
WITHOUT_THE_DIALECT = r"""
data = bytes.fromhex(input())
reader.feed(data)  # which looks up its scripts, and may set the insert mode
dialect.CONTROLS = dialect.COMMANDS = dialect._write_row = screen.put = type(dialect).feed = None
reader.feed(data.replace(b"\x1b[4h", b""))
print("passed")
"""
KEYS = [(name, down) for name in ("a", "enter", "backspace", "up") for down in (True, False)]
OWN_TO_THE_TWIN = (loads.SCROLLING, loads.CURSOR, "coloured log", *loads.TEXTS)
# What meets the margins and the modes in the most ways.
AWKWARD = {
    "vt100": [
        lambda dice: piece(dice).encode(),
        lambda dice: b"\x1b[%s%c" % (dice.choice([b"4", b"?6", b"?7"]), dice.choice(b"hl")),
        lambda dice: (
            b"\x1b[%d%c" % (dice.choice([1, 2, 5, 19, 79, 300]), dice.choice(b"bG@PLMSTX"))
        ),
        lambda dice: dice.choice([b"\x1b#6", b"\x1b[3;6r", b"\x1b[1;47m", b"\x1bM", b"\x7f"]),
        lambda dice: "".join(dice.choices("aжéłא⅞漢😀\u0301╬→α", k=dice.randrange(50))).encode(),
    ],
    "adm3a": [
        lambda dice: b"\x1b%c%s" % (dice.choice(b"LLD*"), dice.randbytes(4)),
        lambda dice: b"\x1b=" + dice.randbytes(2),
        lambda dice: b"\x1b%c%c" % (dice.choice(b"BC"), dice.choice(b"0155")),
        lambda dice: dice.randbytes(dice.randrange(90)),
    ],
}


@pytest.fixture(scope="module")
def drive(tmp_path_factory):
    return unix_micropython.install(tmp_path_factory.mktemp("micropython"))


def fault(drive, program, name, lines, **settings):
    program = f"values = {settings}{START}{program}"
    return unix_micropython.fault(drive, program, name, "\n".join(lines) + "\n", 2000)


def streams(name):
    """Common traffic among all that the scenarios send, damaged, and cut anywhere."""
    dice = random.Random(name)
    words = [word[:40] for word in vocabulary(name) if b"?2l" not in word]
    lines = loads.scrolling(name)

    def common():
        if name == "vt100":
            return piece(dice).encode()
        return loads.PROTOCOLS[name].move(dice.randrange(26), dice.randrange(82))

    makers = [lambda: dice.choice(words), lambda: next(lines), common, common, common, common]
    strays = b"\0\b\t\n\r\x1b\x7f\x94\xc2\xe2;09?HKm"
    return twins.damaged_reads(dice, makers, 80, 12, strays, sizes=(1, 2, 7, 40, 40, 512))


@pytest.mark.parametrize("name", ["vt100", "adm3a"])
def test_the_state_is_the_same_after_every_read(drive, name):
    report = twins.difference(drive, PROGRAM, name, streams(name))
    assert not report, report


def test_every_shape_of_control_sequence_agrees(drive):
    """With any final byte, and whether or not the dialect knows it."""
    shapes = (b"", b"2", b"4:3", b":", b"1;", b"2 ", b"!", b"1;2;3$")
    reads = [
        b"\x1b[%s%s%cx" % (marker, shape, final)
        for marker in (b"", b"<", b"=", b">", b"?")
        for shape in shapes
        for final in range(0x40, 0x80)
        if marker + shape + bytes((final,)) != b"?2l"
    ]
    report = twins.difference(drive, PROGRAM, "vt100", reads)
    assert not report, report


def test_every_sgr_parameter_and_every_start_of_utf8_agree(drive):
    reads = [
        b"\x1b[0;%s;%dm" % (on, value) for on in (b"0", b"1;4;5;7;8;33;44") for value in range(110)
    ]
    reads += [b"\x1b[%d;5;%dm" % (kind, index) for kind in (38, 48, 58) for index in range(257)]
    starts = [
        (lead, second)
        for lead in (*range(0xBF, 0xC5), 0xE0, 0xE2, 0xF0)
        for second in range(0x7F, 0xC1)
    ]
    reads += [bytes((*start, third)) + b"a" for start in starts for third in (0x7F, 0x9F, 0xA0)]
    report = twins.difference(drive, PROGRAM, "vt100", reads)
    assert not report, report


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("vt100", {}),
        ("vt100", {"grid": "21x8", "auto_lf": True, "term": "linux"}),
        ("vt100", {"grid": "53x24", "encoding": "cp437", "wrap": False}),
        ("vt100", {"grid": "21x8", "scrollback": 9}),
        ("adm3a", {}),
        ("adm3a", {"auto_lf": True, "wrap": False}),
    ],
    ids=str,
)
def test_every_cell_is_as_on_cpython_in_any_mode(drive, name, settings):
    """On MicroPython the dialect itself has viper loops, so it cannot be the only judge."""
    dice = random.Random(name)
    words = [word[:40] for word in vocabulary(name)]
    makers = [lambda: dice.choice(words), lambda: dice.choice(AWKWARD[name])(dice)]
    dialect, lines = VirtualTerminal(name, **settings).terminal.dialect, []
    for data in twins.damaged_reads(dice, makers, 50, 3, range(256), sizes=(1, 3, 40, 40, 512)):
        dialect.feed(data) if data else dialect.power_cycle()
        screen = dialect.screen
        cursor = bytes((screen.row, screen.column, screen.wraps_next))
        rows = screen.lines + getattr(screen, "_ring", [])
        lines.append(f"{data.hex()},{crc32(b''.join(rows) + cursor)}")
    report = fault(drive, AS_ON_CPYTHON, name, lines, **settings)
    assert not report, report


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("vt100", HTOP[HTOP.index(b"MEM%") :]),
        *[("vt100", loads.take(loads.named(load, "vt100"), 4000)) for load in OWN_TO_THE_TWIN],
        ("adm3a", loads.take(loads.scrolling("adm3a"), 2000) + b"\x1b=#,\x18\x1bE\x1bR\xc1"),
    ],
    ids=["htop", *OWN_TO_THE_TWIN, "adm3a"],
)
def test_the_common_cases_never_reach_the_dialect(drive, name, data):
    report = fault(drive, WITHOUT_THE_DIALECT, name, [data.hex()])
    assert not report, report


@pytest.mark.parametrize("name", ["vt100", "adm3a"])
def test_the_loads_and_the_keys_allocate_nothing_wherever_a_read_ends(drive, name):
    pieces = [loads.take(loads.named(load, name), 4000) for load in loads.names(name)]
    pieces = [data + loads.PROTOCOLS[name].query for data in pieces]
    report = twins.allocation(drive, "values = {}" + START, name, pieces, KEYS, rehearsed=True)
    assert not report, report


def test_history_paging_and_numbered_reports_allocate_nothing(drive):
    queries = b"\x1b[18t\x1b[?25$p\x1b]11;?\x07\x1b]4;1;?;200;?\x1b\\"
    pieces = [loads.take(loads.scrolling("vt100"), 4000) + queries]
    program, keys = "values = {'scrollback': 30}" + START, [*KEYS, ("page_up", True, SHIFT)]
    look = "screen.shown().cursor_shape"
    report = twins.allocation(drive, program, "vt100", pieces, keys, rehearsed=True, after_key=look)
    assert not report, report
