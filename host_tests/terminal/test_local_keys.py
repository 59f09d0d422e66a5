"""Break and Scroll Lock, which work the terminal and not the dialect."""

import sys

import pytest

from glasstty import dialects
from glasstty.core.hardware import Hardware
from glasstty.core.input import Input
from glasstty.core.link import Link
from glasstty.drivers.links.memory import MemoryLink
from glasstty.keys import ALT, CTRL, SHIFT, Key
from glasstty.settings.table import make_settings
from glasstty.terminal.loop import Terminal
from glasstty_pc.virtual import VirtualTerminal
from support.desk import Desk
from support.samples import SAMPLES

XON, XOFF = b"\x11", b"\x13"


class Wire(MemoryLink):
    """Its receive buffer holds 1000 bytes. In `sent`, a break is in brackets."""

    wire_baud = 110
    is_blocked = False
    is_slow = False

    def is_sending(self):
        return self.is_slow

    def write(self, data):
        return 0 if self.is_blocked else super().write(data)

    def fill(self):
        return len(self.incoming) // 10

    def set_break(self, is_on):
        assert self.transmit
        self.sent += b"[" if is_on else b"]"


class Keys(Input):
    lamp = False

    def light_scroll_lock(self, is_on):
        self.lamp = is_on


class Bench:
    def __init__(self, name="vt100", link=None, **values):
        settings = make_settings(name, **values)
        self.link, self.keys, self.now = link or Wire(), Keys(), 0
        self.hardware = Hardware(settings, self.link)
        self.hardware.inputs.append(self.keys)
        self.terminal = Terminal(settings, self.hardware, lambda: self.now)

    def wait(self, milliseconds=10):
        for _ in range(milliseconds):
            self.now += 1
            self.terminal.step()

    def tap(self, *names):
        for name in names:
            self.keys.queue += [Key(name), Key(name, False)]
            self.terminal.step()
            self.terminal.step()

    def feed(self, data):
        self.link.incoming += data
        self.wait()

    def text(self):
        return "".join(self.terminal.dialect.rows()).strip()


def test_a_break_comes_in_its_turn_and_the_host_is_read_meanwhile():
    bench = Bench()
    bench.link.is_blocked = True
    bench.tap("a", "break", "break", "b")
    bench.wait(400)
    assert bench.link.sent == b""
    bench.link.is_blocked = False
    bench.feed(b"")
    bench.feed(b"shown")
    bench.wait(230)
    assert (bench.link.sent, bench.text()) == (b"a[", "shown")
    bench.wait(18)  # two bits at 110 baud
    assert bench.link.sent == b"a[]"
    bench.wait(5)
    assert (bench.link.sent, bench.hardware.inputs) == (b"a[]b", [bench.keys])


@pytest.mark.parametrize("flow", ["xonxoff", "rtscts"])
def test_a_break_reaches_a_host_that_has_stopped_the_terminal_and_hung(flow):
    bench = Bench(flow=flow)
    bench.link.is_blocked = flow == "rtscts"
    bench.feed(XOFF)
    bench.tap("a", "break", "b")
    bench.wait(1300)
    assert (bench.link.sent, bench.hardware.inputs) == (b"[]", [bench.keys])
    bench.link.is_blocked = False
    bench.feed(XON)
    assert bench.link.sent == b"[]ab"


def test_a_break_keeps_its_turn_on_a_slow_line():
    bench = Bench()
    bench.link.is_blocked = bench.link.is_slow = True
    bench.tap("a", "break")
    bench.wait(3000)
    bench.link.is_blocked = bench.link.is_slow = False
    bench.wait(300)
    assert bench.link.sent == b"a[]"


def test_a_pin_that_floats_is_driven_for_a_break():
    bench = Bench("tellymate")
    bench.tap("break", "a")
    bench.wait(300)
    assert (bench.link.sent, bench.link.transmit) == (b"[]a", False)


def test_an_xoff_is_not_lost_in_a_break():
    bench = Bench(flow="xonxoff")
    bench.tap("break", "scroll_lock")
    bench.wait(300)
    assert bench.link.sent == b"[]" + XOFF


@pytest.mark.parametrize("name", dialects.names())
def test_every_dialect_has_both_keys(name):
    terminal = VirtualTerminal(name)
    terminal.take_sent()
    for modifiers in (0, CTRL):
        terminal.key("break", True, modifiers)
        terminal.key("break", False, modifiers)
        terminal.wait(250)
        assert terminal.take_breaks() == 1
    blank = terminal.rows()
    terminal.key("scroll_lock")
    terminal.key("scroll_lock", False)
    terminal.feed(SAMPLES[name])
    assert (terminal.rows(), terminal.take_sent()) == (blank, b"")
    terminal.key("scroll_lock")
    never_held = VirtualTerminal(name)
    never_held.feed(SAMPLES[name])
    assert terminal.rows() == never_held.rows() != blank


@pytest.mark.parametrize("name", dialects.names())
def test_every_dialect_has_the_chord_for_break(name):
    desk = Desk(toml="dialect = " + name)
    desk.tap("backspace", modifiers=CTRL | ALT)
    desk.wait(250)
    assert (desk.link.breaks, desk.take_sent()) == (1, b"")


@pytest.mark.parametrize(("name", "expected"), [("acs", b"\b"), ("vt100", b"\x1b\b")])
def test_a_virtual_terminal_sends_that_chord_as_it_was_released(name, expected):
    terminal = VirtualTerminal(name)
    terminal.key("backspace", True, CTRL | ALT)
    assert (terminal.take_sent(), terminal.take_breaks()) == (expected, 0)


@pytest.mark.parametrize(("key", "guest"), [("break", "break_key"), ("scroll_lock", "hold")])
def test_a_key_whose_code_finds_no_room_says_so_and_works_later(key, guest, monkeypatch, capsys):
    class FullHeap:
        def find_spec(self, name, path, target):
            if name == "glasstty.terminal." + guest:
                raise MemoryError

    bench = Bench()
    with monkeypatch.context() as patch:
        patch.delitem(sys.modules, "glasstty.terminal." + guest, raising=False)
        patch.setattr(sys, "meta_path", [FullHeap(), *sys.meta_path])
        bench.tap(key, "a")
        bench.feed(b"alive")
    bench.wait(100)
    assert (bench.link.sent, bench.text()) == (b"a", "alive")
    assert "no memory for that key" in capsys.readouterr().out
    bench.tap(key)
    bench.wait()
    assert bench.keys.lamp or bench.link.sent == b"a["


def test_a_link_without_a_break_says_so(capsys):
    class Pipe(Link):
        def read(self, limit):
            return None

    bench = Bench(link=Pipe())
    bench.tap("break")
    bench.wait(100)
    assert "Break needs a serial line, not virtual" in capsys.readouterr().out


def test_a_hold_stops_the_host_at_once_and_keys_go_on():
    bench = Bench(flow="xonxoff", echo=True)
    bench.tap("scroll_lock", "k")
    bench.feed(b"." * 750)
    bench.wait(100)
    assert (bench.link.sent, bench.text(), bench.keys.lamp) == (XOFF + b"k", "", True)
    bench.tap("scroll_lock")
    bench.wait()
    assert (bench.link.sent, bench.keys.lamp) == (XOFF + b"k" + XON, False)
    assert sorted(bench.text()) == [*"." * 750, "k"]


@pytest.mark.parametrize(("flow", "most"), [("none", 499), ("rtscts", 799)])
def test_a_hold_gives_way_before_anything_is_lost(flow, most):
    bench = Bench(flow=flow)
    bench.tap("scroll_lock")
    bench.feed(b"." * most)
    assert (bench.text(), bench.keys.lamp) == ("", True)
    bench.feed(b"!")
    assert (bench.text(), bench.keys.lamp) == ("." * most + "!", False)
    bench.tap("scroll_lock")
    assert bench.keys.lamp


@pytest.mark.parametrize(
    ("name", "opening", "rest"),
    [
        ("vt100", b"\x1b]0;ti", b"tle\x07"),
        ("vt100", b"\x1b[5ipri", b"nt\x1b[4i"),
        ("ansi", b"\x1b]0;ti", b"tle\x07"),
        ("ansi", b"\x1b[MFcd", b"ef\x0e"),
        ("tvi925", b"\x1b`pri", b"nt\x1ba"),
        ("tvi925", b"\x1bfuse", b"r's own line\r"),
    ],
)
def test_a_hold_is_no_silence_of_the_hosts(name, opening, rest):
    terminal = VirtualTerminal(name)
    terminal.feed(opening)
    terminal.key("scroll_lock")
    terminal.feed(rest + b"shown")
    terminal.wait(60000)
    terminal.key("scroll_lock")
    assert "".join(terminal.rows()).strip() == "shown"
    terminal.feed(opening)
    terminal.wait(3000)
    terminal.feed(b"after")
    assert "".join(terminal.rows()).strip().endswith("after")


@pytest.mark.parametrize(
    ("name", "key", "opening", "rest"),
    [
        ("tvt", "f7", b"\x1b[1", b"n"),
        ("video7", "f4", b"\x1b", b"x"),
        ("tellymate", "f7", b"\x1b", b"H"),
        ("ha87", "1", b"\x1b&V", b"?\r"),
    ],
)
def test_clocks_blinking_and_key_timers_run_in_a_hold(name, key, opening, rest):
    def play(holds):
        terminal = VirtualTerminal(name)
        terminal.feed(opening)
        terminal.key(key)
        if holds:
            terminal.key("scroll_lock")
        pictures = []
        for _ in range(8):
            terminal.wait(370)
            pictures.append(terminal.image().tobytes())
        if holds:
            terminal.key("scroll_lock")
        terminal.feed(rest)
        return pictures, terminal.take_sent()

    assert play(True) == play(False)


def test_a_held_screen_can_be_paged_and_the_page_outlasts_the_hold():
    terminal = VirtualTerminal("vt100", scrollback=100, echo=True, upper_case=True)

    def top_after(name, modifiers=0):
        terminal.key(name, True, modifiers)
        terminal.key(name, False, modifiers)
        return terminal.rows()[0].strip()

    terminal.feed(b"".join(b"%d\r\n" % number for number in range(63)))
    assert top_after("scroll_lock") == "40"
    terminal.feed(b"63\r\n")
    assert top_after("page_up", SHIFT) == "28"
    assert [top_after(name) for name in ("scroll_lock", "break", "scroll_lock")] == ["28"] * 3
    assert top_after("page_up", SHIFT) == top_after("scroll_lock") == "16"
    assert top_after("a") == "41"
    terminal.wait(250)
    assert (terminal.rows()[23].strip(), terminal.take_sent()) == ("A", b"A")


def test_there_is_no_hold_while_the_rate_is_measured():
    bench = Bench()
    bench.link.describe = lambda: "auto 8N1"
    bench.tap("scroll_lock")
    bench.feed(b"first")
    assert (bench.text(), bench.keys.lamp) == ("first", False)


def test_a_reset_ends_a_hold():
    bench = Bench()
    bench.tap("scroll_lock")
    bench.link.wants_reset = True
    bench.feed(b"up")
    assert (bench.text(), bench.keys.lamp) == ("up", False)


def test_the_menu_ends_a_hold_and_takes_both_keys_for_nothing():
    desk = Desk()
    desk.tap("scroll_lock")
    desk.link.incoming = b"waited"
    desk.wait(100)
    assert desk.link.incoming
    desk.open_menu().tap("scroll_lock", "break", "escape")
    assert desk.terminal.dialect.rows()[0].strip() == "waited"
    assert not (desk.terminal.overlay or desk.hardware.line.is_held or desk.link.breaks)
