"""The ansi's viper code against the plain code, on a real MicroPython."""

import random

import pytest

from bench import loads
from support import twins, unix_micropython
from support.art import art, sauce
from support.invariants import vocabulary

pytestmark = unix_micropython.needed

PROGRAM = r"""
def make():
    settings = make_settings(name, **values)
    return dialects.load(name, "dialect").DIALECT(settings, Hardware(settings, MemoryLink()))

def state(ansi):
    found = dict(ansi.screen.__dict__, waiting=ansi.hardware.line.waiting())
    del found["blank"]  # which is tinted when it is needed
    for key in ("pen", "is_icy", "saved_row", "saved_column", "expect", "held_size"):
        found[key] = getattr(ansi, key)
    return found
"""
WITHOUT_THE_DIALECT = r"""
ansi = make()
ansi.CONTROLS = ansi.COMMANDS = ansi.screen.write = None
dialects.reader_for(name, ansi).feed(bytes.fromhex(input()))
print("passed")
"""
START = r"""
dialect = make()
reader = dialects.reader_for(name, dialect)
"""


@pytest.fixture(scope="module")
def drive(tmp_path_factory):
    return unix_micropython.install(tmp_path_factory.mktemp("micropython"))


def program(rest="", **values):
    return f"values = {values}{PROGRAM}{rest}"


@pytest.mark.parametrize(
    "values", [{}, {"wrap": False, "auto_lf": True, "auto_cr": True, "ice_colours": True}], ids=str
)
def test_the_state_is_the_same_after_every_read(drive, values):
    dice = random.Random(1)
    words = [word[:140] for word in vocabulary("ansi")]
    makers = [
        lambda: dice.choice(words),
        lambda: art(dice.random(), 1),
        lambda: b"\x1b[%d;%d%c" % (dice.randrange(28), dice.randrange(300), dice.choice(b"ABCDHr")),
    ]
    reads = twins.damaged_reads(dice, makers, 20, 8, b"\0\n\r\x1b\x7f;09?'Mm", (1, 7, 40, 512))
    report = twins.difference(drive, program(**values), "ansi", reads)
    assert not report, report


def test_every_final_byte_every_rendition_and_every_code_agree(drive):
    shapes = (b"", b"0", b"2", b";", b"256", b"4:3", b"?7", b"2 ", b"1;" * 15 + b"31", b"1;" * 16)
    reads = [b"\x1b[%s%cx" % (shape, final) for shape in shapes for final in range(0x40, 0x81)]
    for before in (b"0", b"1;5;7;8;33;44"):
        reads += [b"\x1b[0;%s;%d;1mx" % (before, value) for value in range(110)]
    reads += [b"a%cb" % code for code in range(256)]
    report = twins.difference(drive, program(), "ansi", reads)
    assert not report, report


def test_art_never_reaches_the_dialect(drive):
    report = twins.fault(drive, program(WITHOUT_THE_DIALECT), "ansi", [art(1, 40)])
    assert not report, report


def test_art_the_loads_and_the_keys_allocate_nothing_wherever_a_read_ends(drive):
    pieces = [loads.take(loads.named(load, "ansi"), 4000) for load in loads.names("ansi")]
    pieces.append(art(1, 30) + b"\x1b[6n\x1b[MFcde\x0e" + sauce(1, True))
    keys = [("a",), ("enter",), ("up",)]
    report = twins.allocation(drive, program(START), "ansi", pieces, keys)
    assert not report, report
