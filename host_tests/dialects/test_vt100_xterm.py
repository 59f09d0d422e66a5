"""The vt100's rows, cursor and replies against those of xterm itself.

What is left out is in docs/vt100.md, under "How it compares with other terminals".
"""

import random
import re
from itertools import product

import pytest

from glasstty.core.hardware import Hardware
from glasstty.core.layout import Layout
from glasstty.dialects.vt100.dialect import DIALECT
from glasstty.drivers.links.memory import MemoryLink
from glasstty.settings.table import make_settings
from glasstty_pc.trace.tracer import Tracer, handler_names
from support.xterm import running_xterm

COLUMNS, ROWS = 20, 8
# xterm's reset leaves its other screen, and the cursor that was saved there.
START = "\x1bc\x1b[?47h\x1b[2J\x1b7\x1b[?47l" + "".join(
    f"\x1b[{row + 1}H" + "".join(chr(ord("Aa"[row & 1]) + (3 * row + at) % 26) for at in range(20))
    for row in range(ROWS)
)
PROBE = "\x1b[6n<>"  # which shows whether a wrap was waiting

MARGINS, ORIGIN = "\x1b[3;6r", "\x1b[3;6r\x1b[?6h"
ROWS_THAT_MATTER = {"": (1, 4, 8), MARGINS: (1, 2, 3, 4, 6, 7, 8), ORIGIN: (1, 2, 4)}
STATES = [
    f"{mode}\x1b[{row};{column}"
    for mode, rows in ROWS_THAT_MATTER.items()
    for row in rows
    for column in ("1H", "10H", "20H", "20H#")
] + ["\x1b[4h\x1b[4;10H", "\x1b[4h\x1b[4;20H#", "\x1b[?7l\x1b[4;20H#"]
FEW_STATES = [
    f"{MARGINS}\x1b[2;10H",
    f"{MARGINS}\x1b[6;20H#",
    f"{MARGINS}\x1b[7;10H",
    f"{ORIGIN}\x1b[1;20H#",
]

MODES = ("2", "4", "12", "20", "?1", "?5", "?6", "?7", "?25", "?47", "?1047", "?1049")
SEQUENCES = [
    *"\0\x05\x07\b\t\n\v\f\r\x0e\x0f\x18\x1a\x7f",
    *(f"\x1b{name}" for name in [*"DEM78H=><\\c", "Nq", "Oq", "#5", "#8", "(0", ")0", "(B"]),
    *(f"\x1b[{count}{final}" for final in "ABCDEFG`adeIX@PLMST" for count in ("", 2, 30)),
    *(f"\x1b[D\x1b[{count}Z" for count in ("", 2, 30)),
    *(f"=\x1b[{count}b" for count in ("", 2, 30)),
    *(f"\x1b[{part}{final}" for final in "JK" for part in range(4)),
    *(f"\x1b[{which}g\r\t\t" for which in (0, 3)),
    *(f"\x1b[{rest}" for rest in ("s", "u", "r", "2;5r", "5;2r", "2;3H", "99;99f", "1m", "!p")),
    *(f"\x1b[{mode}{final}\x1b[{mode}$p" for mode in MODES for final in "hl"),
    *(f"\x1b[?{mode}hq\x1b[?{mode}l" for mode in (47, 1047, 1048, 1049)),
    *(f"\x1b[{rest}" for rest in ("?2$p", "?3$p", "?1048$p", "?999$p", "99$p", "18t", "4 q")),
    *(f"\x1b{save}\x1b[H\x1b{restore}" for save, restore in ("78", ("[s", "[u"))),
    *(f"\x1b{opener}0;text\r\n\x1b\\" for opener in "]PX^_"),
    "\x1b]0;text\x07",
    "\x1b[4i",
]
VT52 = [f"\x1b[?2l\x1b{rest}\x1b<" for rest in [*"ABCDHIJK", "F\rQ\x1bGq", 'Y"#', 'Y"~']]
DOUBLE_ROW = "\x1b[4H\x1b[2K\x1b#6"
# These tell what the terminal is.
NOT_COMPARED = {"identify", "report_version", "report_printer", "report_parameters"}


@pytest.fixture(scope="module")
def xterm(tmp_path_factory):
    with running_xterm(tmp_path_factory.mktemp("xterm"), f"{COLUMNS}x{ROWS}") as running:
        yield running


def vt100(columns=COLUMNS, rows=ROWS):
    settings = make_settings("vt100")
    hardware = Hardware(settings, MemoryLink())
    hardware.panel.layout = Layout("6x8", 6, columns, 8 * rows)
    return DIALECT(settings, hardware)


def ours(data, *size):
    dialect = vt100(*size)
    dialect.feed(data)
    line = dialect.hardware.line
    line.flush()
    return bytes(line.link.sent), [row.rstrip() for row in dialect.rows()]


def differences(xterm, cases, *size):
    found = {}
    for case in cases:
        data = (START + case + PROBE).encode()
        mine, theirs = ours(data, *size), (xterm.ask(data), xterm.rows())
        if mine != theirs:
            found[case] = mine, theirs
    return found


def in_states(states, sequences):
    for state, sequence in product(states, sequences):
        # xterm notes a waiting wrap even while wrapping is off.
        if not ("?7l" in state and ("?7h" in sequence or "!p" in sequence)):
            yield state + sequence


def test_the_sequences_cover_the_table():
    dialect = vt100()
    tracer = Tracer(dialect, lambda line: None)
    dialect.feed("".join([*SEQUENCES, *VT52, PROBE]).encode())
    assert handler_names(DIALECT) - tracer.seen == NOT_COMPARED


def test_each_sequence_at_the_margins(xterm):
    assert differences(xterm, in_states(FEW_STATES, SEQUENCES)) == {}


def test_vt52_mode(tmp_path):
    """In a window of its own, as xterm then takes a VT52's size and forgets later sequences."""
    with running_xterm(tmp_path, "80x24") as xterm:
        places = ["\x1b[H", "\x1b[4;10H", "\x1b[24;80H", MARGINS + "\x1b[6H"]
        assert differences(xterm, in_states(places, VT52), 80, 24) == {}


def test_colour_reports_have_the_same_form(xterm):
    queries = (
        b"\x1b]10;?;?;?\x07\x1b]11;?\x1b\\\x1b]4;1;?;200;?\x1b\\\x1b]4;999;?\x07\x1b]11;?\x1b[m"
    )
    mine, theirs = [
        re.sub(rb"rgb:\w{4}/\w{4}/\w{4}", b"rgb", each)
        for each in (ours(queries)[0], xterm.ask(queries))
    ]
    assert mine == theirs and mine.count(b"rgb") == 6


def test_text_for_the_printer_does_not_show(xterm):
    data = f"{START}\x1b[4;20H#\x1b[5itext\r\n\x1b[2J\x1b[6n\f\x1b[4i{PROBE}".encode()
    replies = xterm.ask(data)
    assert "text" in xterm.printed()
    assert ours(data) == (replies, xterm.rows())


@pytest.mark.soak
def test_each_sequence_in_each_state(xterm):
    assert differences(xterm, in_states(STATES, SEQUENCES)) == {}


@pytest.mark.soak
def test_each_sequence_on_a_double_row(xterm):
    """xterm has cells past the row's edge, and keeps a wrap waiting when the row gets wider."""
    far_right = re.compile(r"\[30[G`a]")
    at_the_edge = re.compile(r"\[\d*[a@ST]|#5|\[1J|47h")
    cases = [DOUBLE_ROW + "abc" + each for each in SEQUENCES if not far_right.search(each)]
    cases += [
        DOUBLE_ROW + "abcdefghij" + each
        for each in SEQUENCES
        if not (far_right.search(each) or at_the_edge.search(each))
    ]
    assert differences(xterm, cases) == {}


@pytest.mark.soak
def test_random_streams(xterm):
    dice = random.Random(1)
    pieces = [*SEQUENCES, *STATES, *["word", "0123456789" * 2] * 20]
    pieces = [piece for piece in pieces if "?7l" not in piece]
    streams = ("".join(dice.choices(pieces, k=12)) for _ in range(1500))
    assert differences(xterm, streams) == {}
