"""A phone in a pocket stays a phone: only a long hold of * and # alone opens the menu."""

import sys
from types import SimpleNamespace

import pytest

from glasstty.core.input import Input
from glasstty.drivers.inputs.chord import ChordedKeypad
from glasstty.keys import KEYPAD_CHORD, Key
from glasstty.parts import TYPING
from glasstty.parts.keypad import KeyMatrix
from glasstty.settings.table import make_settings
from support.desk import Desk

OPENS = "#- *- menu+ menu-"


def passed_on(script):
    """`script` has keys going down (+) and up (-), and pauses in milliseconds."""
    keys = Input()
    keypad, events = ChordedKeypad(keys), []
    for word in script.split():
        if word.isdigit():
            events += [keypad.poll(10) for _ in range(int(word) // 10)]
        else:
            keys.queue.append(Key(word[:-1], word[-1] == "+"))
            events.append(keypad.poll(0))
    return " ".join(key.name + "-+"[key.pressed] for key in events if key)


@pytest.mark.parametrize(
    "script",
    [
        "*+",
        "#+ 5000 #-",
        "*+ #+ 1990 #- *- 5000",
        "*+ 1500 #+ 1500 *- 1500",
        "*+ #+ 1500 #- #+ 1500",
        "0+ *+ #+ 5000 *- #- 0-",
        "*+ #+ 1500 5+ 5000 5- 1500",
    ],
)
def test_anything_less_is_passed_on_at_once_and_unchanged(script):
    assert passed_on(script).split() == [word for word in script.split() if not word.isdigit()]


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ("*+ #+ 2040 *- #-", f"*+ #+ {OPENS}"),
        ("#+ 700 *+ 9000 #- *- *+ *-", f"#+ *+ {OPENS} *+ *-"),
        ("hook+ *+ #+ 1000 ptt+ 1040", f"hook+ *+ #+ ptt+ {OPENS}"),
        ("*+ #+ 2040 #- #+ 5000 #- *-", f"*+ #+ {OPENS} #+ #-"),
        ("*+ #+ 2040 *- #- *+ #+ 2040", f"*+ #+ {OPENS} *+ #+ {OPENS}"),
    ],
)
def test_a_long_hold_ends_both_keys_and_presses_menu_once(script, expected):
    assert passed_on(script) == expected


def test_the_host_is_left_with_no_key_down():
    desk = Desk("pico_handset", "dialect = ha87").open_menu()
    assert desk.chord_heard == b"\x1bK*s\r\n\x1bKFs\r\n\x1bK*s\r\n\x1bK*e\r\n"
    desk.tap("escape")
    desk.wait(3000)
    desk.tap("1")
    assert desk.take_sent() == b"\x1bK1s\r\n\x1bK1e\r\n"


def test_only_a_keypad_with_both_keys_offers_the_setting():
    offers = [
        KeyMatrix(rows=["GP2"], columns=["GP3", "GP4"], keys=[keys]).settings
        for keys in ("* #", "0 #")
    ]
    assert offers == [(*TYPING, "keypad_menu"), TYPING]


@pytest.mark.parametrize(("is_on", "kind"), [(True, ChordedKeypad), (False, Input)])
def test_the_setting_leaves_the_keypad_plain(monkeypatch, is_on, kind):
    scanned = SimpleNamespace(ScannedKeys=lambda *_: Input())  # the real one needs the chip
    monkeypatch.setitem(sys.modules, "glasstty.drivers.inputs.keypad", scanned)
    hardware = SimpleNamespace(inputs=[])
    matrix = KeyMatrix(rows=["GP2"], columns=["GP3", "GP4"], keys=["* #"])
    matrix.attach(hardware, make_settings("ha87", keypad_menu=is_on))
    assert [type(each) for each in hardware.inputs] == [kind]


def test_the_words_fit_the_narrowest_card():
    assert len(KEYPAD_CHORD) <= 16
