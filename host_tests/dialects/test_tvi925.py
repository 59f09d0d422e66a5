"""What the tvi925's scenarios cannot say, and its viper code on a real MicroPython."""

import random
from zlib import crc32

import pytest

from bench import loads
from glasstty.dialects.tvi925 import SETTINGS
from glasstty_pc.virtual import VirtualTerminal
from support import twins, unix_micropython
from support.invariants import check_run, vocabulary

START = r"""
import sys
from binascii import crc32
from glasstty import dialects
from glasstty.core.hardware import Hardware
from glasstty.drivers.links.memory import MemoryLink
from glasstty.settings.table import make_settings
from glasstty.terminal.loop import Terminal

settings = make_settings("tvi925", **values)
hardware = Hardware(settings, MemoryLink())
hardware.panel.width, hardware.panel.height = 320, 240
terminal = Terminal(settings, hardware, lambda: 0)
dialect = terminal.dialect
reader, screen = dialects.reader_for("tvi925", dialect), dialect.screen
"""
AS_ON_CPYTHON = r"""
for line in sys.stdin:
    data, wanted = line.split(",")
    reader.feed(bytes.fromhex(data)) if data else dialect.power_cycle()
    next(terminal.painter.paint(0))
    terminal.painter.forget()
    assert crc32(b"".join(screen.lines) + bytes(dialect.cursor())) == int(wanted), data
print("passed")
"""
WITHOUT_THE_DIALECT = r"""
dialect.CONTROLS = dialect.COMMANDS = dialect._write_row = None
reader.feed(bytes.fromhex(input()))
print("passed")
"""


@pytest.fixture(scope="module")
def drive(tmp_path_factory):
    return unix_micropython.install(tmp_path_factory.mktemp("micropython"))


def fault(drive, program, lines, **settings):
    program = f"values = {settings}{START}{program}"
    return unix_micropython.fault(drive, program, "tvi925", "\n".join(lines) + "\n", 2000)


def damaged_reads(seed, pieces):
    dice = random.Random(seed)
    words = [word[:40] for word in vocabulary("tvi925") if word[:2] not in (b"\x1b`", b"\x1b|")]
    move = loads.PROTOCOLS["tvi925"].move
    makers = [
        lambda: dice.choice(words),
        lambda: move(dice.choice([0, 5, 23, 24]), dice.choice([0, 9, 78, 79, 80])),
        lambda: bytes(dice.choices(b"\0\b\n\r\x7fab \xe5", k=dice.randrange(12))),
    ]
    return twins.damaged_reads(dice, makers, pieces, 2, range(256), sizes=(1, 3, 40, 40, 512))


@unix_micropython.needed
@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"model": "tvi920", "attributes": "line", "wrap": False},
        {"model": "adm31", "auto_lf": True},
    ],
    ids=str,
)
def test_every_cell_is_as_on_cpython(drive, settings):
    """The first slice of a painting spreads the attributes, as there are few."""
    terminal, lines = VirtualTerminal("tvi925", **settings).terminal, []
    dialect = terminal.dialect
    for data in damaged_reads(str(settings), 24):
        dialect.feed(data) if data else dialect.power_cycle()
        next(terminal.painter.paint(0))
        terminal.painter.forget()
        state = b"".join(dialect.screen.lines) + bytes(dialect.cursor())
        lines.append(f"{data.hex()},{crc32(state)}")
    report = fault(drive, AS_ON_CPYTHON, lines, **settings)
    assert not report, report


@unix_micropython.needed
def test_wordstars_common_traffic_never_reaches_the_dialect(drive):
    data = loads.take(loads.scrolling("tvi925"), 2000) + b"\x1b=#,\x1b)wor\xe4\x1b(\b\x1bT\0"
    report = fault(drive, WITHOUT_THE_DIALECT, [data.hex()])
    assert not report, report


@unix_micropython.needed
def test_the_loads_forms_and_keys_allocate_nothing_wherever_a_read_ends(drive):
    pieces = [loads.take(loads.named(load, "tvi925"), 4000) for load in loads.names("tvi925")]
    pieces.append(b"\x1b*\x1b)Name\x1bG8\x1b(    \x1bG0\x1b&\x1eAnn\b\t\x1bI\x1bT\x1a\x1b?\x1b'")
    keys = [("a",), ("enter",), ("backspace",), ("up",), ("f3",)]
    report = twins.allocation(drive, "values = {}" + START, "tvi925", pieces, keys)
    assert not report, report


@pytest.mark.parametrize("model", SETTINGS["model"][1][1:])
def test_the_other_models_paint_between_reads_as_in_a_full_repaint(model):
    reads = [bytes(data) for data in damaged_reads(model, 6) if data]
    check_run("tvi925", [step for data in reads[:120] for step in (data, 20)], model=model)


def test_rows_that_scroll_while_many_attributes_are_spread_end_with_their_looks():
    crowded = b"\x1bG4a\x1bG8b\x1bG0c" * 300
    check_run("tvi925", [crowded, b"\x1b=7 \n", b"\x1e\x1bE", b"\x1b=7 " + b"\n" * 23, b"\n"])


def test_a_log_shows_again_after_a_stray_print_though_it_never_pauses():
    terminal = VirtualTerminal("tvi925")
    terminal.feed(b"\x1b`" + b"7 bytes\n" * (65536 // 8) + b"shown")
    assert "".join(terminal.rows()).strip() == "shown"
