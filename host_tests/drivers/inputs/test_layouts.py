"""Our layouts and key handling against libxkbcommon's, with the same keys pressed on each."""

from itertools import product
from pathlib import Path

import pytest

from generate import layouts as make_layouts
from generate.xkb import Keymap, call, keysym_name, keysym_text
from glasstty import dialects
from glasstty.drivers.inputs.keyboard import Keyboard
from glasstty.drivers.inputs.layout import Layout
from glasstty.settings.table import COMMON
from glasstty_pc.virtual import VirtualTerminal

LAYOUTS = COMMON["keyboard"][1]
COMPOSE = Path("/usr/share/X11/locale/en_US.UTF-8/Compose")

# Linux's key code for each USB code, from 4 up (hid-input.c). XKB's are 8 higher.
LINUX = [
    *[30, 48, 46, 32, 18, 33, 34, 35, 23, 36, 37, 38, 50, 49, 24, 25, 16, 19, 31, 20, 22, 47, 17],
    *[45, 21, 44, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 28, 1, 14, 15, 57, 12, 13, 26, 27, 43, 43, 39],
    *[40, 41, 51, 52, 53, 58],
]
SHIFT, ALT_GR, CAPS, SPACE, DECIMAL, NUM, EXTRA = 0xE1, 0xE6, 0x39, 0x2C, 0x63, 0x53, 0x64
CODES = dict(enumerate(LINUX, 4)) | {SHIFT: 42, ALT_GR: 100, DECIMAL: 83, NUM: 69, EXTRA: 86}
TYPING = [*range(0x04, 0x28), *range(0x2D, 0x39), EXTRA]

# Where we type what is printed on the key, and XKB does not.
DIFFERENCES = {
    ("us", (EXTRA,)): "\\",
    ("us", (CAPS, EXTRA)): "\\",
    ("us", (SHIFT, EXTRA)): "|",
    ("us", (CAPS, SHIFT, EXTRA)): "|",
    ("uk", (ALT_GR, 0x35)): "¦",
    ("de", (CAPS, 0x2D)): "ß",
    ("fr", (CAPS, SHIFT, 0x31)): "µ",
    ("fr", (CAPS, SHIFT, 0x32)): "µ",
}


@pytest.fixture(params=LAYOUTS)
def both(request):
    try:
        return Both(request.param)
    except OSError as error:
        pytest.skip(f"needs libxkbcommon0 and xkb-data: {error}")


class Both:
    """A stroke is the modifiers and the key, which go down in that order."""

    def __init__(self, layout):
        self.layout = layout
        self.keymap = Keymap("gb" if layout == "uk" else layout)

    def ours(self, *strokes):
        keys = []
        keyboard = Keyboard(self.layout, keys)
        for stroke in strokes:
            for act, code in product((keyboard.press, keyboard.release), stroke):
                act(code)
        return "".join(key.character() for key in keys if key.pressed)

    def keysym(self, stroke):
        state = call("state_new", self.keymap.handle)
        for code in stroke[:-1]:
            call("state_update_key", state, CODES[code] + 8, 1)
        return call("state_key_get_one_sym", state, CODES[stroke[-1]] + 8)

    def strokes(self):
        held = [(), (SHIFT,), (CAPS,), (CAPS, SHIFT)]
        if self.layout != "us":
            held += [(ALT_GR,), (SHIFT, ALT_GR)]
        return [(*modifiers, key) for modifiers in held for key in TYPING]


def test_every_key_types_what_xkb_does(both):
    wrong = []
    for stroke in both.strokes():
        theirs = keysym_text(both.keysym(stroke))
        expected = DIFFERENCES.get((both.layout, stroke), theirs)
        if both.ours(stroke) != expected:
            wrong.append((stroke, both.ours(stroke), expected))
    assert wrong == []
    assert both.ours((DECIMAL,)) == keysym_text(both.keysym((NUM, DECIMAL)))


def test_caps_lock_acts_with_alt_gr_as_in_xkb(both):
    """Where a key has two unlike letters, XKB swaps them, and we change each one's case."""
    compared = ""
    for key in TYPING if both.layout != "us" else ():
        small, capital = (both.ours((*held, ALT_GR, key)) for held in ((), (SHIFT,)))
        is_pair = small != capital == small.upper() and small != "π"  # which is a sign here
        if is_pair or not any(map(str.isalpha, small + capital + both.ours((key,)))):
            for stroke in ((CAPS, ALT_GR, key), (CAPS, SHIFT, ALT_GR, key)):
                plain = DIFFERENCES.get((both.layout, stroke[1:]))
                assert both.ours(stroke) == (plain or keysym_text(both.keysym(stroke))), stroke
                compared += both.ours(stroke)
    assert set(compared) >= set({"us": "", "pl": "ĄąĆćĘęŁłŃńÓóŚśŹźŻż"}.get(both.layout, "Þþ"))


@pytest.mark.parametrize("dialect", dialects.names())
def test_a_dialect_sends_a_new_letter_in_its_own_code_or_not_at_all(dialect):
    terminal = VirtualTerminal(dialect)
    terminal.take_sent()
    for letter in "ąŁěŮőə":
        terminal.key(letter)
        terminal.key(letter, False)
        expected = {"vt100": letter.encode()}.get(dialect, b"")
        assert terminal.take_sent() == expected, letter


@pytest.mark.skipif(not COMPOSE.exists(), reason="needs libx11-data")
def test_dead_keys_compose_what_x11_does(both):
    text = b"".join(line for line in COMPOSE.open("rb") if line.startswith(b"<dead_"))
    table = call("compose_table_new_from_buffer", both.keymap.context, text, len(text), b"C", 1, 0)
    state = call("compose_state_new", table, 0)

    def composed(*strokes):
        call("compose_state_reset", state)
        for stroke in strokes:
            call("compose_state_feed", state, both.keysym(stroke))
        return keysym_text(call("compose_state_get_one_sym", state))

    letters = [(*held, key) for held in ((), (SHIFT,)) for key in TYPING]
    letters = [each for each in letters if both.ours(each).isalpha() and both.ours(each).isascii()]
    strokes = [each for each in both.strokes() if CAPS not in each]
    dead = [each for each in strokes if keysym_name(both.keysym(each)).startswith("dead_")]
    assert len(letters) == 52
    assert bool(dead) == (both.layout != "us")
    for key in dead:
        accent = both.ours(key, (SPACE,))
        if accent == " ":
            assert keysym_name(both.keysym(key))[5:] in ("belowdot", "belowmacron", "hook", "horn")
            continue
        assert both.ours(key, key) == accent == composed(key, key)
        for letter in letters:
            ours, theirs = both.ours(key, letter), composed(key, letter)
            is_european = "À" <= theirs <= "ſ"
            assert ours == (theirs if is_european else accent + both.ours(letter))


def test_every_layout_can_type_all_of_ascii(both):
    typed = {both.ours(stroke, (SPACE,)).strip() for stroke in both.strokes()}
    assert {chr(code) for code in range(0x21, 0x7F)} <= typed


def test_the_shipped_table_is_what_the_tool_writes():
    try:
        table = make_layouts.table()
    except OSError as error:
        pytest.skip(f"needs libxkbcommon0 and xkb-data: {error}")
    assert make_layouts.TARGET.read_text("utf-8") == table


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_layout_of_the_setting_has_all_48_keys(name):
    assert {len(level) for level in Layout(name).levels} == {48}
