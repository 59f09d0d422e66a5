"""The menu and the card cover the terminal without disturbing it or its host."""

import random
import sys

import pytest

from glasstty import __version__, dialects
from glasstty.keys import ALT, CTRL, NAMES, Key
from glasstty.runtime import limits, unload
from glasstty.terminal.notices import NOTICE_TIME
from support.desk import Desk
from support.samples import SAMPLES


def pair(dialect, board="pico_ili9341"):
    return [Desk(board, f"dialect = {dialect}\ncard = off") for _ in range(2)]


def loaded():
    return [name for name in sys.modules if name.startswith("glasstty.menu.")]


@pytest.mark.parametrize("dialect", dialects.names())
def test_reception_goes_on_no_key_leaks_and_the_screen_comes_back(dialect):
    plain, covered = pair(dialect)
    sample = SAMPLES[dialect]
    covered.feed(sample[: len(sample) // 2])
    covered.open_menu().choose("Self-test")
    covered.feed(sample[len(sample) // 2 :])
    covered.tap("a", "f1", "5", "escape", "up", "escape")
    plain.feed(sample)
    plain.wait(covered.now)
    assert covered.terminal.overlay is None
    assert covered.take_sent() == plain.take_sent()
    assert covered.image() == plain.image()
    assert covered.hardware.outputs == plain.hardware.outputs


@pytest.mark.parametrize("board", ["pico_ili9341", "pico_handset"])
def test_any_keys_are_safe_and_none_reaches_the_host(board):
    keys = [name for name in NAMES.split() if name not in ("hook", "ptt", "sos", "menu")]
    keys += list("019*#a{é") + ["enter", "down", "up"] * 8
    desk, generator = Desk(board, "dialect = ha87"), random.Random(1)
    for _ in range(400):
        if not desk.terminal.overlay or desk.text().count("glasstty"):
            desk.open_menu()
        desk.tap(generator.choice(keys))
        assert desk.take_sent() in (b"", b"U*loop*U")


def test_the_repeats_of_the_opening_and_closing_keys_go_nowhere():
    desk = Desk(toml="dialect = tvt")
    for modifiers in (CTRL | ALT, CTRL | ALT, 0):
        desk.key("escape", True, modifiers)
    desk.key("escape", False)
    desk.go_to("Discard")
    for pressed in (True, True, True, False):
        desk.key("enter", pressed)
    desk.tap("x")
    assert desk.take_sent() == b"x"


def test_a_handset_reports_its_hook_ptt_and_sos_while_the_menu_is_open():
    desk = Desk("pico_handset", "dialect = ha87")
    desk.key("ptt")
    desk.open_menu().take_sent()
    desk.key("ptt", False)
    desk.tap("ptt", "sos")
    desk.key("hook")
    assert desk.take_sent() == b"".join(
        b"\x1bK%s\r\n" % each for each in b"Pe Ps Pe Ns Ne Hs".split()
    )
    plain = Desk("pico_handset", "dialect = ha87")
    plain.key("hook")
    plain.take_sent()
    for each in (desk, plain):
        each.feed(b"\x1bKH?\r\x1bKP?\r")
    assert desk.take_sent() == plain.take_sent() != b""
    assert "Set-up" in desk.text()
    desk.tap("escape")
    assert (desk.terminal.overlay, desk.take_sent()) == (None, b"")


@pytest.mark.parametrize(("board", "seconds"), [("pico_handset", 60), ("pico_ili9341", 600)])
def test_an_idle_menu_closes_and_changes_nothing(board, seconds):
    plain, desk = pair("ha87", board)
    desk.open_menu().choose("dialect", "ha87", "Self-test")
    desk.now += 1000 * (seconds - 1)
    desk.feed(b"Hello\r")
    assert desk.terminal.overlay
    desk.wait(1000)
    plain.feed(b"Hello\r")
    assert (desk.terminal.overlay, loaded(), desk.restarts) == (None, [], 0)
    assert desk.image() == plain.image()


def test_keys_that_come_faster_than_the_menu_works_are_all_taken_in_order():
    slow, fast = pair("acs")
    names = ["right"] * 5 + ["down", "up", "up", "up", "up", "up", "up", "enter", "escape", "down"]
    slow.open_menu().tap(*names)
    fast.terminal.press(Key("escape", True, CTRL | ALT))
    fast.terminal.press(Key("escape", False))
    for name in names:
        fast.terminal.press(Key(name))
        fast.terminal.press(Key(name, False))
    fast.terminal.settle()
    assert (fast.text(), fast.selected()) == (slow.text(), slow.selected())
    fast.go_to("dialect")
    assert fast.selected() == f"dialect* {dialects.names()[5]}"


def test_what_is_typed_just_after_leaving_goes_to_the_host():
    desk = Desk().open_menu()
    for name in ("escape", "x"):
        desk.terminal.press(Key(name))
        desk.terminal.press(Key(name, False))
    desk.terminal.settle()
    assert desk.take_sent() == b"x"


@pytest.mark.parametrize(
    ("events", "expected"),
    [
        ("*+ *-", "*s *e"),
        ("#+ . #-", "#s #e"),
        ("*+ 1+", "*s Fs"),
        ("*+ . #+ #- *-", "*s Fs *s *e"),
        ("*+ *- #+ #-", "*s *e #s #e"),
        ("*+ #+ *- #-", "*s Fs #s #e"),
    ],
)
def test_star_and_hash_reach_the_host_as_ordinary_keys(events, expected):
    desk = Desk("pico_handset", "dialect = ha87")
    for event in events.split():
        desk.wait(80) if event == "." else desk.key(event[0], event[1] == "+")
    desk.wait(20)
    assert desk.terminal.overlay is None
    assert desk.take_sent() == "".join(f"\x1bK{each}\r\n" for each in expected.split()).encode()


def test_the_lamp_is_on_for_the_menu_and_then_as_the_host_left_it():
    desk, levels = Desk(), []
    desk.hardware.connect("backlight", levels.append)
    desk.feed(b"\x1bc")
    desk.open_menu()
    assert levels == [0, 100]
    desk.tap("escape")
    assert levels == [0, 100, 0]


def test_the_menu_is_loaded_only_while_it_is_open():
    desk = Desk()
    desk.feed(b"x")
    assert loaded() == []
    desk.open_menu().choose("Self-test")
    assert "glasstty.menu.self_test.page" in loaded()
    desk.tap("escape", "escape")
    assert loaded() == []


@pytest.mark.parametrize("dialect", dialects.names())
def test_a_short_heap_lends_the_menu_its_painter_and_gets_it_back(dialect):
    plain, desk = pair(dialect)
    painter = f"glasstty.dialects.{dialect}.painter"
    desk.terminal.free_heap = lambda: painter not in sys.modules
    for each in (plain, desk):
        each.feed(SAMPLES[dialect])
    desk.open_menu()
    assert ("Set-up" in desk.text(), painter in sys.modules) == (True, False)
    desk.tap("escape")
    plain.wait(desk.now)
    assert desk.image() == plain.image()


@pytest.mark.parametrize(
    ("baud", "flow", "opens"),
    [(57600, "none", True), (115200, "none", False), (115200, "xonxoff", True), (0, "none", True)],
)
def test_a_room_that_only_just_holds_the_menu_will_not_do_for_a_flood(baud, flow, opens):
    desk = Desk(toml=f"dialect = acs\nflow = {flow}")
    desk.terminal.free_heap = lambda: limits.MENU_ROOM
    desk.link.wire_baud = baud
    assert ("Set-up" in desk.open_menu().text()) == opens


@pytest.mark.parametrize(("free", "asks"), [(5000, False), (7000, True)])
def test_a_painter_that_could_not_come_back_is_not_borrowed(monkeypatch, capsys, free, asks):
    monkeypatch.setattr(limits, "MENU_ROOM", 30000)
    monkeypatch.setattr(limits, "AMPLE_MENU_ROOM", 42000)
    desk = Desk(toml="dialect = acs\ncard = off")
    painter, desk.terminal.free_heap = desk.terminal.painter, lambda: free
    assert (desk.open_menu().terminal.painter is not painter) == asks
    assert ("needs a restart" if asks else "no memory for the menu") in capsys.readouterr().out


def test_the_pages_take_turns_on_the_heap():
    desk = Desk(toml="dialect = tvt").open_menu()
    assert {name.rpartition(".")[2] for name in loaded()} & {"opening", "resetting"} == set()
    desk.choose("wrap", "Self-test")
    assert "glasstty.menu.choosing.draft" not in loaded()
    desk.tap("escape")
    assert "glasstty.menu.self_test.page" not in loaded()
    assert ("wrap* off" in desk.text(), desk.selected()) == (True, "Self-test")


@pytest.fixture(params=["plan", "session", "choosing.draft", "self_test.page"])
def asked(request, monkeypatch):
    """A desk that has found no room for the menu, by its plan or as a module loaded, and a twin."""

    class FullHeap:
        def find_spec(self, name, *_):
            if name == "glasstty.menu." + request.param:
                raise MemoryError

    plain, desk = pair("acs")
    desk.terminal.free_heap = lambda: request.param != "plan"
    unload("glasstty.menu")
    with monkeypatch.context() as patch:
        patch.setattr(sys, "meta_path", [FullHeap(), *sys.meta_path])
        if "Set-up" in desk.open_menu().text():
            desk.choose("Self-test")
    assert "The menu needs a restart, which loses the screen." in " ".join(desk.text().split())
    return plain, desk


def test_the_screen_comes_back_whole_if_the_restart_is_declined(asked):
    plain, desk = asked
    desk.tap("x")
    for each in asked:
        each.feed(b"meanwhile")
    desk.tap("escape")
    assert (desk.terminal.overlay, loaded(), desk.restarts) == (None, [], 0)
    plain.wait(desk.now)
    assert (desk.image(), desk.take_sent()) == (plain.image(), b"")


@pytest.mark.parametrize(("way_out", "wrap"), [("Save", False), ("Discard", True)])
def test_the_menu_alone_works_and_then_the_terminal_restarts(asked, way_out, wrap):
    _, desk = asked
    desk.tap("enter")
    assert (desk.restarts, desk.selected()) == (1, "dialect acs")
    desk.feed(b"unheard")
    desk.choose("Self-test")
    desk.tap("escape")
    desk.choose("wrap", way_out)
    assert (desk.restarts, desk.terminal.overlay, desk.settings["wrap"]) == (2, None, wrap)


def run_out(*_):
    raise MemoryError


@pytest.mark.parametrize(
    "lacking", ["loan", "sheet", "dialog", "question", "flush", "rows", "take"]
)
def test_with_no_room_even_to_ask_the_terminal_says_so_and_goes_on(monkeypatch, capsys, lacking):
    class FullHeap:
        def find_spec(self, name, *_):
            if name == "glasstty.menu." + lacking:
                raise MemoryError

    plain, desk = pair("acs")
    desk.terminal.free_heap = lambda: 0
    desk.terminal.hardware.set("backlight", 0)
    holds = [False]
    desk.canvas.hold_signal = holds.append
    desk.feed(b"before")
    unload("glasstty.menu")
    with monkeypatch.context() as patch:
        patch.setattr(sys, "meta_path", [FullHeap(), *sys.meta_path])
        if lacking == "flush":
            patch.setattr(desk.store, "flush", run_out)
        elif lacking in ("rows", "take"):
            patch.setattr(f"glasstty.menu.question.Question.{lacking}", run_out)
        lamp = []
        desk.hardware.connect("backlight", lamp.append)
        desk.open_menu()
        if lacking == "take":
            desk.tap("enter")
    assert capsys.readouterr().out.count("glasstty: no memory for the menu") == 1
    assert (desk.terminal.overlay, desk.restarts, holds[-1], any(lamp[-1:])) == (None, 0, 0, 0)
    desk.feed(b" and after")
    desk.tap("x")
    desk.wait(NOTICE_TIME)
    plain.feed(b"before and after")
    plain.wait(desk.now)
    assert (desk.image(), desk.take_sent()) == (plain.image(), b"x")
    assert "needs a restart" in desk.open_menu().text()


@pytest.mark.parametrize(
    ("board", "chord"), [("pico_ili9341", "Ctrl+Alt+Esc"), ("pico_handset", "Hold * and #")]
)
def test_the_card_names_the_terminal_its_link_and_the_chord(board, chord):
    desk = Desk(board, "dialect = ha87\nflow = xonxoff")
    desk.wait(5000)
    lines = [line for line in desk.text().split("\n") if line]
    link = desk.link.describe()
    assert lines == [f"glasstty {__version__}", "ha87", link, "flow xonxoff", "Set-up menu:", chord]


def test_a_lifted_handset_leaves_the_card_up():
    desk = Desk("pico_handset", "dialect = ha87")
    desk.key("hook")
    assert (desk.take_sent(), "glasstty" in desk.text()) == (b"\x1bKHs\r\n", True)


@pytest.mark.parametrize("dialect", dialects.names())
@pytest.mark.parametrize("act", [lambda desk: desk.feed(b"A\r"), lambda desk: desk.tap("1")])
def test_the_first_byte_or_key_ends_the_card_and_is_not_lost(dialect, act):
    plain = Desk(toml=f"dialect = {dialect}\ncard = off")
    carded = Desk(toml=f"dialect = {dialect}")
    assert carded.image() != plain.image()
    assert carded.terminal.dialect.rows() == plain.terminal.dialect.rows()
    act(plain), act(carded)
    assert carded.take_sent() == plain.take_sent()
    assert carded.image() == plain.image()
