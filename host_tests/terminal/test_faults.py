"""An input, a panel or a store that raises gets one notice, and the terminal carries on.

A heap that runs out costs only a repaint.
"""

import inspect
import sys

import pytest

from glasstty.core.hardware import Hardware
from glasstty.core.input import Input
from glasstty.core.store import Store
from glasstty.drivers.links.memory import MemoryLink
from glasstty.drivers.panels.patches import PatchPanel
from glasstty.keys import Key
from glasstty.paint import glyphs
from glasstty.settings.table import make_settings
from glasstty.terminal.loop import Terminal
from glasstty.terminal.notices import NOTICE_TIME
from glasstty_pc.canvas import Canvas
from glasstty_pc.virtual import VirtualTerminal
from support.samples import SAMPLES

# Each uses every part, and ends with a query.
TRAFFIC = {
    "tellymate": (b"\x1bx=\x1bEhello\x1b~~~~\x1b^0", b"\x05"),
    "tvt": (b"\x1b[2J\x1b[Hhello\x1b[6n", b"\x1b[1;6R"),
    "ha87": (b"\x1bIA3\r\x1b&D\rhello\r\x1b&H?\r", b"\x1b&H: 0;5\r\n"),
}


class Wobbly:
    """A terminal in which one method of one part raises for as long as `is_broken`."""

    def __init__(self, dialect, part, method):
        self.is_broken = True
        self.now = 0
        classes = {"input": Input, "panel": Canvas, "store": Store}
        sound = getattr(classes[part], method, None)

        def flaky(*arguments):
            if self.is_broken:
                raise KeyError(method)
            return sound(*arguments)

        if method:
            classes[part] = type("Flaky", (classes[part],), {method: flaky, "label": "wobbly"})
        settings = make_settings(dialect)
        self.link = MemoryLink()
        self.hardware = hardware = Hardware(settings, self.link)
        hardware.inputs += [classes["input"](), Input()]
        hardware.panel = classes["panel"](320, 240)
        hardware.panel.needs_mending = True
        hardware.store = classes["store"]()
        self.terminal = Terminal(settings, hardware, lambda: self.now)

    def run(self, seconds):
        for _ in range(seconds * 4):
            self.now += 250
            self.terminal.settle()


@pytest.mark.parametrize(
    ("dialect", "part", "method"),
    [
        ("tvt", "input", "poll"),
        ("tvt", "input", "reset"),
        ("ha87", "store", "load"),
        ("ha87", "store", "save"),
        ("ha87", "store", "tick"),
        ("tellymate", "store", "load"),
        ("tellymate", "store", "load_pieces"),
        *[
            ("tellymate", "panel", method)
            for method in ("open", "show", "keep_sending", "flush", "mend", "set_signal")
        ],
    ],
)
def test_a_failing_part_is_named_once_while_host_and_keys_are_served(dialect, part, method, capsys):
    wobbly = Wobbly(dialect, part, method)
    data, reply = TRAFFIC[dialect]
    for _ in range(3):
        wobbly.link.incoming = data
        wobbly.run(10)
        assert wobbly.link.sent.endswith(reply)
        wobbly.link.sent.clear()
    wobbly.hardware.inputs[1].queue.append(Key("1", True, 0))
    wobbly.run(1)
    assert b"1" in wobbly.link.sent
    assert capsys.readouterr().out == f"glasstty: wobbly: '{method}'\n"


def test_a_fontbank_that_cannot_be_saved_is_still_used(capsys):
    wobbly = Wobbly("tellymate", "store", "save_pieces")
    wobbly.link.incoming = b"\x1bE" + (b"a5" * 16 + b"\r\n") * 24 + b"\x1bR  "
    wobbly.run(10)
    assert wobbly.terminal.dialect.fontbanks.slice(0, 0x41, 0) == 0xA5
    assert capsys.readouterr().out == "glasstty: wobbly: 'save_pieces'\n"


@pytest.mark.parametrize("method", ["show", "flush"])
def test_the_picture_comes_back_when_the_panel_does(method):
    pictures = []
    for wobbly in (Wobbly("tellymate", "panel", method), Wobbly("tellymate", "panel", "")):
        wobbly.link.incoming = b"\x1bfhello"
        wobbly.run(10)
        wobbly.is_broken = False
        wobbly.run(5)
        pictures.append(wobbly.hardware.panel.image())
    assert pictures[0].tobytes() == pictures[1].tobytes()
    assert pictures[0].getbbox()


OUT_OF_MEMORY = "glasstty: out of memory while painting\n"


def run_out(*arguments):
    raise MemoryError


def picture_of(dialect, data, later=0):
    terminal = VirtualTerminal(dialect)
    terminal.feed(data)
    terminal.wait(later)
    return terminal.image().tobytes()


class Crowded(PatchPanel):
    """Its queue leaves no gap for a piece, until it has been empty."""

    is_cut_up = False

    def flush(self):
        self.is_cut_up = self.is_cut_up and bool(self.patches)
        if self.is_cut_up:
            raise MemoryError
        self.patches.clear()
        return True


def test_the_recovery_does_not_wait_for_the_patches_that_could_not_be_sent(capsys):
    panel = Crowded()
    terminal = VirtualTerminal("acs", panel)
    terminal.terminal.settle()
    panel.show(0, 0, 1, 1, 1)
    panel.is_cut_up = True
    terminal.feed(b"hello")
    for _ in range(100):
        terminal.terminal.step()
    assert terminal.terminal.painting.is_done() and not panel.patches
    assert any(panel.frame.memory)
    assert capsys.readouterr().out == OUT_OF_MEMORY


@pytest.mark.parametrize("method", ["paint", "paint_black", "forget"])
@pytest.mark.parametrize("cause", ["text", "notice", "reset"])
def test_a_lasting_want_of_heap_is_told_once_and_waited_out(method, cause, capsys):
    virtual = VirtualTerminal("tvt")
    virtual.image()
    terminal, tries = virtual.terminal, []
    for name in {"paint", method}:
        setattr(terminal.painter, name, lambda *_: run_out(tries.append(1)))
    if cause == "notice":
        terminal.hardware.notify("news")
    elif cause == "reset":
        terminal.cover(None)
    virtual.feed(b"hello")
    for _ in range(200):
        virtual.wait(50)
        terminal.settle()
    assert 5 <= len(tries) <= 12  # about one a second
    assert capsys.readouterr().out.replace("glasstty: news\n", "", 1) == OUT_OF_MEMORY
    for name in {"paint", method}:
        delattr(terminal.painter, name)
    virtual.wait(1000)
    assert virtual.image().tobytes() == picture_of("tvt", b"hello", later=11000)


def test_a_notice_with_no_room_is_printed_and_gives_the_picture_back_at_once(capsys):
    virtual = VirtualTerminal("acs")
    virtual.feed(b"hello")
    virtual.terminal.painter.paint_notice = run_out
    virtual.terminal.hardware.notify("news")
    assert virtual.image().tobytes() == picture_of("acs", b"hello")
    assert capsys.readouterr().out == "glasstty: news\n" + OUT_OF_MEMORY


def test_a_style_that_found_no_heap_does_not_inherit_the_glyphs_of_another(monkeypatch):
    cache = glyphs.GlyphCache(2, styles=1)
    cache.use(lambda style, code: bytes((style, code)))
    assert cache.join(1, b"a") == b"\1a"
    with monkeypatch.context() as patch, pytest.raises(MemoryError):
        patch.setattr(glyphs, "_CODES", sys.maxsize // 2)
        cache.join(2, b"a")
    assert cache.join(2, b"a") == b"\2a"


@pytest.mark.parametrize("dialect", sorted(SAMPLES))
@pytest.mark.parametrize("places", [2, pytest.param(60, marks=pytest.mark.soak)])
def test_wherever_a_painting_runs_out_of_heap_the_picture_comes_right(dialect, places):
    def paint(failing):
        """The picture, if the call with that number fails; and how many there were."""
        virtual, calls = VirtualTerminal(dialect), 0

        def trace(frame, event, argument):
            nonlocal calls
            is_inner = frame.f_back.f_code is not paint.__code__
            is_ours = frame.f_globals["__name__"].startswith("glasstty.")
            if is_inner and is_ours and not frame.f_code.co_flags & inspect.CO_GENERATOR:
                calls += 1
                if calls == failing:
                    raise MemoryError

        virtual.feed(SAMPLES[dialect])
        painting, tracer = virtual.terminal.painting, sys.gettrace()
        painting.show(None)
        sys.settrace(trace)
        while painting.go_on(False):
            pass
        sys.settrace(tracer)
        virtual.wait(NOTICE_TIME)
        return virtual.image().tobytes(), calls

    picture, calls = paint(0)
    for place in range(1, places + 1):
        assert paint(calls * place // (places + 1))[0] == picture, place
