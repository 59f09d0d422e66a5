"""The vt100's rows, cursor and attributes against libvterm's, on seeded streams and live hosts."""

import random

import pytest

from glasstty_pc.virtual import VirtualTerminal
from support.ansi_streams import piece
from support.libvterm import Libvterm, differences
from support.live import Live

TERMS = ("vt100", "vt102", "vt220", "linux", "xterm-256color")


@pytest.mark.parametrize("seed", range(12))
def test_seeded_streams(seed):
    dice = random.Random(seed)
    dialect = VirtualTerminal("vt100").terminal.dialect
    libvterm = Libvterm()
    for _ in range(12):
        pieces = [piece(dice).encode() for _ in range(40)]
        for data in pieces:
            dialect.feed(data)
            libvterm.feed(data)
        assert differences(dialect, libvterm) == [], pieces


def check(live, text):
    live.wait_for(text)
    libvterm = Libvterm()
    libvterm.feed(live.output)
    assert differences(live.terminal.terminal.dialect, libvterm) == []


@pytest.fixture
def home(tmp_path):
    lines = [f'print("Grüße → {number}", {number} * 7)  # {"wide " * 14}' for number in range(200)]
    (tmp_path / "sample.py").write_text("\n".join(lines) + "\n", encoding="utf-8")
    return tmp_path


@pytest.mark.parametrize("term", TERMS)
def test_vim(home, term):
    command = ["vim", "--clean", "-n", "-c", "set number ruler", "sample.py"]
    with Live(command, home, term) as vim:
        check(vim, "Grüße → 5")
        vim.press("down", "down", "right", "i", "é", "enter", "é", "ß")
        check(vim, "4 éßrint")
        vim.press("escape", *":vsplit|120", "enter")
        check(vim, "Grüße → 118")


@pytest.mark.parametrize("term", TERMS)
def test_less(home, term):
    with Live(["less", "sample.py"], home, term) as less:
        check(less, "Grüße → 5")
        less.press(*"/→ 77", "enter")
        check(less, "Grüße → 80")
        less.press("up", "up", "up", "up")
        check(less, "Grüße → 75")


@pytest.mark.parametrize("term", TERMS)
def test_mc(home, term):
    with Live(["mc", "--nosubshell", "--nomouse"], home, term) as mc:
        check(mc, "sample.py")
        mc.press("f7")
        check(mc, "Create a new Directory")


@pytest.mark.parametrize("term", TERMS)
def test_htop(home, term):
    with Live(["htop", "--readonly", "--delay=100"], home, term) as htop:
        check(htop, "Load average")
        htop.press("f6")
        check(htop, "Sort by")
