"""The codes of the I2C and parallel keyboards. The tests in chip/ have their wires."""

import pytest

from glasstty.drivers.inputs.cardkb import CardKbInput
from glasstty.drivers.inputs.parallel import ParallelInput
from glasstty.drivers.inputs.picocalc import PicoCalcInput
from glasstty.keys import ALT, CAPS_LOCK, CTRL, SHIFT, is_key_name
from glasstty_pc.virtual import VirtualTerminal

PRESS, HOLD, RELEASE = 0x100, 0x200, 0x300
ALT_KEY, SHIFT_KEY, CTRL_KEY, CAPS_KEY = 0xA1, 0xA2, 0xA5, 0xC1


def keys(kind, *answers):
    keyboard = kind(None)
    for answer in answers:
        keyboard.take(answer)
    return keyboard.queue


def presses(kind, *answers):
    return [(key.name, key.modifiers) for key in keys(kind, *answers) if key.pressed]


def typed(kind, *answers):
    return "".join(key.character() for key in keys(kind, *answers) if key.pressed)


def test_the_cardkb_types_ascii_and_arrows():
    text = "\x1b\b\t\r\x7f" + "".join(map(chr, range(0x20, 0x7F)))
    assert typed(CardKbInput, *text.encode()) == text
    assert presses(CardKbInput, 180, 181, 182, 183) == [
        (name, 0) for name in ("left", "up", "down", "right")
    ]


def test_the_cardkb_has_ctrl_function_keys_and_the_menu_on_fn():
    letters = [*range(141, 151), *range(154, 163), *range(166, 173)]
    assert typed(CardKbInput, *letters, 175).encode() == bytes(
        letter & 31 for letter in b"qwertyuiopasdfghjklzxcvbnm "
    )
    assert presses(CardKbInput, *range(129, 139), 173, 174) == [(f"f{n}", 0) for n in range(1, 13)]
    names = [name for name, _ in presses(CardKbInput, 152, 153, 164, 165, 139)]
    assert names == ["home", "page_up", "page_down", "end", "insert"]
    assert presses(CardKbInput, 140) == [("tab", SHIFT)]
    assert presses(CardKbInput, 163) == [("break", 0)]
    assert [key.is_menu_chord() for key in keys(CardKbInput, 128, 27)] == [True] * 2 + [False] * 2


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        (
            [PRESS | CTRL_KEY, PRESS | 0x63, RELEASE | CTRL_KEY, PRESS | 0x63],
            [("c", CTRL), ("c", 0)],
        ),
        ([HOLD | CTRL_KEY, HOLD | ALT_KEY, PRESS | 0xB1], [("escape", CTRL | ALT)]),
        ([PRESS | SHIFT_KEY, PRESS | 0x86, PRESS | 0x90], [("f6", 0), ("f10", 0)]),
        ([PRESS | ALT_KEY, PRESS | 0x46, PRESS | 0xD1], [("f", ALT), ("insert", 0)]),
        ([PRESS | 0x81, HOLD | 0x81, PRESS | 0x0A, PRESS | 0x0A], [("f1", 0), *[("enter", 0)] * 2]),
        ([PRESS | CAPS_KEY, PRESS | 0x41], [("caps_lock", CAPS_LOCK), ("A", CAPS_LOCK)]),
        ([PRESS | CAPS_KEY, PRESS | SHIFT_KEY, PRESS | 0x41], [("caps_lock", CAPS_LOCK), ("A", 0)]),
        ([0x0B00 | 0x05, 0x0B00 | CTRL_KEY, PRESS | 0xD3, PRESS | 0x61], [("a", 0)]),
        ([PRESS | 0xD0], [("break", 0)]),
    ],
)
def test_the_picocalc(answers, expected):
    assert presses(PicoCalcInput, *answers) == expected


def test_the_picocalc_releases_a_key_under_the_name_that_it_was_pressed_with():
    events = keys(
        PicoCalcInput, PRESS | SHIFT_KEY, PRESS | 0x21, RELEASE | SHIFT_KEY, RELEASE | 0x31
    )
    assert [(key.name, key.pressed) for key in events] == [("!", True), ("!", False)]


def test_any_answer_gives_known_keys():
    assert all(is_key_name(key.name) for key in keys(CardKbInput, *range(1, 256)))
    assert all(is_key_name(key.name) for key in keys(PicoCalcInput, *range(1, 0x500)))


class Machine:
    def __init__(self, data):
        self.fifo = self
        self.data = list(data)

    @property
    def in_waiting(self):
        return len(self.data)

    def get(self):
        return self.data.pop(0)


def parallel_keys(data, menu=None):
    keyboard = ParallelInput(Machine(data), menu)
    return list(iter(lambda: keyboard.poll(1), None))


def test_video7_sends_a_parallel_keyboards_bytes_unchanged():
    local_functions = {*range(0x80, 0x86), 0x89}
    data = bytes(byte for byte in range(256) if byte not in local_functions)
    terminal = VirtualTerminal("video7")
    terminal.feed(b"\x1bo\x83hello\x7f")
    for key in parallel_keys(data + b"\x83"):
        terminal.key(key.name, key.pressed, key.modifiers)
    assert terminal.take_sent() == data + b"hello"


def test_only_the_chosen_byte_of_a_parallel_keyboard_opens_the_menu():
    assert not any(key.is_menu_chord() for key in parallel_keys(range(256)))
    opens = [key.is_menu_chord() for key in parallel_keys(range(256), 0x1C) if key.pressed]
    assert opens == [byte == 0x1C for byte in range(256)]
    assert ParallelInput(Machine(b""), 0x1C).menu_chord == "Ctrl+\\"
