"""Scan code set 2 to key events, through the key handling that USB keyboards share."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from glasstty.drivers.inputs.ps2_decoder import Decoder
from glasstty.keys import ALT, CAPS_LOCK, CTRL, KEYPAD, SHIFT, is_key_name
from glasstty.settings.table import COMMON

ROWS = (
    "0e 16 1e 26 25 2e 36 3d 3e 46 45 4e 55",
    "15 1d 24 2d 2c 35 3c 43 44 4d 54 5b",
    "1c 1b 23 2b 34 33 3b 42 4b 4c 52 5d",
    "61 1a 22 21 2a 32 31 3a 41 49 4a",
)
LEFT_SHIFT, ALT_GR, CAPS = "12", "e0 11", "58 f0 58"
PAUSE = "e1 14 77 e1 f0 14 f0 77"


def events(codes, layout="us"):
    """`codes` are hex bytes, with ?? for one that was lost."""
    keys = []
    decoder = Decoder(layout, keys)
    for code in codes.split():
        if code == "??":
            decoder.lose_byte()
        else:
            decoder.feed(int(code, 16))
    return keys


def story(codes, layout="us"):
    return " ".join("-+"[key.pressed] + key.name for key in events(codes, layout))


def typed(codes, layout="us"):
    return [key.name for key in events(codes, layout) if key.pressed and key.name != "caps_lock"]


def test_a_seventeenth_key_is_typed_and_lets_go_of_another_but_not_of_shift():
    letters = f"{ROWS[1]} {ROWS[2]}".split()[:16]
    assert story(f"12 {' '.join(letters)}").endswith("+S +D -A +F")


def legends(first, layout):
    """Each key is followed by a space, which makes a dead key show its accent."""
    rows = ["".join(f"{code} f0 {code} 29 " for code in row.split()) for row in ROWS]
    return " ".join("".join(typed(f"{first} {row}", layout)).replace(" ", "") for row in rows)


@pytest.mark.parametrize(
    ("layout", "first", "expected"),
    [
        ("us", "", r"`1234567890-= qwertyuiop[] asdfghjkl;'\ \zxcvbnm,./"),
        ("us", LEFT_SHIFT, '~!@#$%^&*()_+ QWERTYUIOP{} ASDFGHJKL:"| |ZXCVBNM<>?'),
        ("uk", "", r"`1234567890-= qwertyuiop[] asdfghjkl;'# \zxcvbnm,./"),
        ("uk", LEFT_SHIFT, '¬!"£$%^&*()_+ QWERTYUIOP{} ASDFGHJKL:@~ |ZXCVBNM<>?'),
        ("de", "", "^1234567890ß´ qwertzuiopü+ asdfghjklöä# <yxcvbnm,.-"),
        ("de", LEFT_SHIFT, "°!\"§$%&/()=?` QWERTZUIOPÜ* ASDFGHJKLÖÄ' >YXCVBNM;:_"),
        ("de", CAPS, "^1234567890ß´ QWERTZUIOPÜ+ ASDFGHJKLÖÄ# <YXCVBNM,.-"),
        ("de", f"{CAPS} 59", "°!\"§$%&/()=?` qwertzuiopü* asdfghjklöä' >yxcvbnm;:_"),
        ("fr", "", "²&é\"'(-è_çà)= azertyuiop^$ qsdfghjklmù* <wxcvbn,;:!"),
        ("es", "", "º1234567890'¡ qwertyuiop`+ asdfghjklñ´ç <zxcvbnm,.-"),
        ("it", "", "\\1234567890'ì qwertyuiopè+ asdfghjklòàù <zxcvbnm,.-"),
        ("se", "", "§1234567890+´ qwertyuiopå¨ asdfghjklöä' <zxcvbnm,.-"),
        ("dk", "", "½1234567890+´ qwertyuiopå¨ asdfghjklæø' <zxcvbnm,.-"),
        ("no", "", "|1234567890+\\ qwertyuiopå¨ asdfghjkløæ' <zxcvbnm,.-"),
        ("ch", "", "§1234567890'^ qwertzuiopü¨ asdfghjklöä$ <yxcvbnm,.-"),
    ],
)
def test_the_rows_of_each_layout_are_as_printed_on_the_keys(layout, first, expected):
    assert legends(first, layout) == expected


@pytest.mark.parametrize("caps", ["", CAPS])
def test_alt_gr_types_what_is_printed_on_the_keys(caps):
    assert "".join(typed(f"{caps} {ALT_GR} 0e 25", "uk")) == "¦€"
    keys = "1e 26 3d 3e 46 45 4e 15 24 5b 61 3a"
    assert "".join(typed(f"{caps} {ALT_GR} {keys}", "de")) == "²³{[]}\\@€~|µ"


@pytest.mark.parametrize(
    ("codes", "expected"),
    [
        ("0e f0 0e 24 f0 24 24", "+ê -ê +e"),
        ("0e f0 0e 12 24", "+Ê"),
        ("0e 0e 0e f0 0e 24 24", "+ê -ê +e"),  # the dead key is held, and then the letter
        ("0e 24 f0 0e f0 24", "+ê -ê"),  # the two overlap
        ("0e f0 0e 29", "+^"),
        ("0e f0 0e 0e f0 0e 24", "+^ -^ +e"),
        ("0e f0 0e 22", "+^ -^ +x"),
        ("0e f0 0e 5a", "+^ -^ +enter"),
        ("0e f0 0e 55 f0 55 24", "+^ -^ +é"),
        ("0e f0 0e 66 66 f0 66 24", "+e"),  # Backspace takes back the accent and no more
        ("66 66", "+backspace +backspace"),
        ("0e f0 0e 14 21 f0 21 f0 14 24", "+c -c +e"),  # Ctrl+C drops it
        ("0e f0 0e 58 f0 58 24", "+caps_lock -caps_lock +Ê"),
        ("0e f0 0e 00 24", "+e"),
    ],
)
def test_dead_keys(codes, expected):
    assert story(codes, "de") == expected


def test_named_keys():
    assert typed("05 06 04 0c 03 0b 83 0a 01 09 78 07") == [f"f{n}" for n in range(1, 13)]
    assert typed("76 66 0d 5a 29") == ["escape", "backspace", "tab", "enter", " "]
    assert typed("e0 75 e0 72 e0 6b e0 74") == ["up", "down", "left", "right"]
    assert typed("e0 70 e0 71 e0 6c e0 69") == ["insert", "delete", "home", "end"]
    assert typed("e0 7d e0 7a") == ["page_up", "page_down"]


def test_the_keypad_follows_num_lock_and_shift():
    assert "".join(typed("70 69 72 7a 6b 73 74 6c 75 7d 71 e0 4a 7c 7b 79")) == "0123456789./*-+"
    assert typed("71 e0 5a", "de") == [",", "enter"]
    assert typed("77 f0 77 75 73 71") == typed("12 75 73 71") == ["up", "delete"]


@pytest.mark.parametrize(
    ("codes", "layout", "modifiers"),
    [
        ("12", "us", SHIFT),
        ("12 59 f0 12", "us", SHIFT),
        ("14 11", "de", CTRL | ALT),
        ("e0 14 14 f0 14", "us", CTRL),
        ("e0 14 e0 f0 14", "us", 0),
        (ALT_GR, "us", ALT),
        (ALT_GR, "de", 0),
        (CAPS, "us", CAPS_LOCK),
        ("e0 12", "us", 0),  # the Shift that a keyboard makes up round its grey keys
        ("12 e0 f0 12", "us", SHIFT),
        (PAUSE, "us", 0),
    ],
)
def test_modifiers(codes, layout, modifiers):
    assert events(f"{codes} 05", layout)[-1].modifiers == modifiers


def test_ctrl_follows_the_layout():
    assert events("14 35", "de")[0].character() == "\x1a"
    assert events("14 0e", "de")[0].character() == "\x1e"  # no dead key with Ctrl


def test_the_keypad_is_told_from_the_keys_of_the_same_names():
    keypad = events("69 71 7b e0 4a e0 5a f0 69 77 75")
    others = events("16 49 4e 4a 5a f0 16 e0 75")
    assert [key.name for key in keypad] == [key.name for key in others]
    assert {key.modifiers for key in keypad} == {KEYPAD}
    assert {key.modifiers for key in others} == {0}


def test_the_menu_chord_is_ctrl_alt_escape():
    chords = [events(f"{held} 76")[0].is_menu_chord() for held in ("", "14", "11", "14 11")]
    assert chords == [False, False, False, True]


@pytest.mark.parametrize(
    ("codes", "expected"),
    [
        ("1c 1c 1c f0 1c", "+a +a +a -a"),
        ("12 1c f0 12 f0 1c", "+A -A"),
        ("1c 12 1c f0 1c", "+a -a +A -A"),
        ("f0 1c", ""),
        ("e0 12 e0 75 e0 f0 75 e0 f0 12", "+up -up"),
        ("e0 12 e0 7c e0 f0 7c e0 f0 12 e0 1f e0 f0 1f e0 21", ""),  # Print, Windows, volume
        (f"{PAUSE} 75", "+break -break +8"),
        ("14 e0 7e e0 f0 7e f0 14", "+break -break"),  # with Ctrl, Pause has another code
        ("7e 7e 7e f0 7e", "+scroll_lock -scroll_lock"),
        (f"e1 14 {PAUSE} 75", "+break -break +8"),  # interrupted, and sent again
        ("e0 e0 75 e0 f0 e0 f0 75", "+up -up"),
        ("12 1c 00 32", "+A -A +b"),  # the keyboard's buffer overran
        ("1c ?? 1c 32", "+a -a +b"),
        ("1c f0 ?? 32", "+a -a +b"),
        ("?? 75 e0 f0 75 32", "+b"),
        ("?? f0 1c 32", "+b"),
        ("12 f0 ?? 32", "+b"),
    ],
)
def test_sequences(codes, expected):
    assert story(codes) == expected


def test_caps_lock_is_a_key_that_does_not_repeat_and_carries_its_new_state():
    keys = events("58 58 58 f0 58 58")
    assert [(key.name, key.pressed, key.modifiers) for key in keys] == [
        ("caps_lock", True, CAPS_LOCK),
        ("caps_lock", False, CAPS_LOCK),
        ("caps_lock", True, 0),
    ]


@given(st.binary(max_size=200), st.sampled_from(COMMON["keyboard"][1]))
def test_any_bytes_give_known_keys_and_each_is_released(data, layout):
    keys = events(data.hex(" ") + " 00", layout)
    assert all(is_key_name(key.name) for key in keys)
    assert not any({key.name: key.pressed for key in keys}.values())
