"""A read that runs late stops after a few sequences, and goes on in a later step."""

import random
from itertools import count

import pytest

from glasstty import dialects
from glasstty.core.hardware import Hardware
from glasstty.core.input import Input
from glasstty.core.line import READ_LIMIT
from glasstty.drivers.links.memory import MemoryLink
from glasstty.keys import Key
from glasstty.settings.table import make_settings
from glasstty.terminal.loop import Terminal
from support import invariants

# Each clears the screen.
FLOODS = [
    ("acs", b"\x1b[2J"),
    ("adm3a", b"\x1a"),
    ("adm3a", b"\x9a"),
    ("ansi", b"\x0c"),
    ("ansi", b"\x1b[2J"),
    ("ha87", b"\x1b&D\r"),
    ("ha87", b"\x1b&D\r\0"),
    ("tellymate", b"\x0c"),
    ("tellymate", b"\x0c" * 150 + b"\r\na\r\n"),
    ("tvt", b"\x1b[2J"),
    ("video7", b"\x0c"),
    ("vt100", b"\x1b[2J"),
]


def make(name, clock, **values):
    settings = make_settings(name, **values)
    hardware = Hardware(settings, MemoryLink())
    hardware.inputs.append(Input())
    return Terminal(settings, hardware, clock)


def slow_to_clear(name, **values):
    """A terminal whose time passes only as it clears its screen, and a list of those times."""
    clears = []
    terminal = make(name, lambda: 25 * len(clears), **values)
    screen = terminal.dialect.screen
    clear = screen.clear
    screen.clear = lambda: clears.append(clear())
    return terminal, clears


@pytest.mark.parametrize(("name", "word"), FLOODS, ids=lambda each: str(each)[:24])
def test_a_key_gets_through_a_read_full_of_dear_sequences(name, word):
    terminal, clears = slow_to_clear(name)
    line = terminal.hardware.line
    terminal.step()
    line.link.sent.clear()
    line.link.incoming = word * (READ_LIMIT // len(word))
    terminal.hardware.inputs[0].queue.append(Key("1"))
    terminal.step()
    assert b"1" in line.link.sent
    assert 0 < len(clears) <= 32
    terminal.settle()
    assert len(clears) == READ_LIMIT // len(word) * max(1, word.count(b"\x0c"))


def test_keys_do_not_pile_up_in_a_flood():
    terminal, clears = slow_to_clear("video7")
    link = terminal.hardware.line.link
    link.incoming = b"\x0c" * 2000
    link.fill = lambda: 90
    for key in "abcd":
        terminal.hardware.inputs[0].queue += [Key(key), Key(key, False)]
    terminal.step()
    assert link.sent == b"abcd"
    assert len(clears) <= 16


def test_with_flow_control_the_host_waits_for_the_rest():
    terminal, clears = slow_to_clear("video7", flow="xonxoff")
    link = terminal.hardware.line.link
    link.incoming = b"\x0c" * 90
    terminal.step()
    assert len(clears) < 90
    assert link.sent == b"\x13"
    terminal.settle()
    terminal.step()
    assert (len(clears), link.sent) == (90, b"\x13\x11")


@pytest.mark.parametrize("name", dialects.names())
def test_stopping_whenever_it_may_changes_nothing(name):
    dice = random.Random(name)
    words = [*invariants.vocabulary(name), invariants.listing([30] * 12), b"\0", b"\x8a\x9b=!!"]
    prompt, late = make(name, lambda: 0), make(name, lambda: 0)
    turns = count(100, 100)
    line = late.hardware.line
    line.is_late = lambda: late._reading._read_at >= 0 and bool(next(turns))
    for _ in range(60):
        data = b"".join(dice.choices(words, k=60))[:READ_LIMIT]
        for terminal in (prompt, late):
            terminal.hardware.line.link.incoming = data
            terminal.settle()
        assert late.dialect.rows() == prompt.dialect.rows()
        assert late.dialect.cursor() == prompt.dialect.cursor()
        assert line.link.sent == prompt.hardware.line.link.sent
    assert next(turns) > 6000
