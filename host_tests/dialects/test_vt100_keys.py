"""Every key that a terminfo entry names, for each value of the setting `term`."""

import re
import shutil
import subprocess

import pytest

from glasstty.dialects.vt100 import SETTINGS
from glasstty.keys import ALT, CTRL, KEYPAD, SHIFT
from glasstty_pc.virtual import VirtualTerminal

pytestmark = pytest.mark.skipif(not shutil.which("infocmp"), reason="ncurses is not installed")

SHIFTED = {"UP": "up", "DN": "down", "LFT": "left", "RIT": "right", "HOM": "home", "END": "end"}
SHIFTED |= {"IC": "insert", "DC": "delete", "PRV": "page_up", "NXT": "page_down"}
HELD = {"": SHIFT, "3": ALT, "4": ALT | SHIFT, "5": CTRL, "6": CTRL | SHIFT, "7": CTRL | ALT}
FUNCTION_ROWS = (0, SHIFT, CTRL, CTRL | SHIFT, ALT, ALT | SHIFT)


def keypad(names, characters):
    return {name: (key, KEYPAD) for name, key in zip(names.split(), characters, strict=True)}


KEYS = {
    "kcuu1": ("up", 0),
    "kcud1": ("down", 0),
    "kcub1": ("left", 0),
    "kcuf1": ("right", 0),
    "khome": ("home", 0),
    "kend": ("end", 0),
    "kich1": ("insert", 0),
    "kdch1": ("delete", 0),
    "kpp": ("page_up", 0),
    "knp": ("page_down", 0),
    "kri": ("up", SHIFT),
    "kind": ("down", SHIFT),
    "kcbt": ("tab", SHIFT),
    "kent": ("enter", KEYPAD),
    "kspd": ("z", CTRL),
    "kfnd": ("home", SHIFT),
    "kslt": ("end", SHIFT),
    "khlp": ("f3", SHIFT),  # DEC's Help and Do are F15 and F16
    "krdo": ("f4", SHIFT),
    **{f"k{name}{n}": (key, held) for name, key in SHIFTED.items() for n, held in HELD.items()},
    **{f"kf{n + 1}": (f"f{n % 12 + 1}", FUNCTION_ROWS[n // 12]) for n in range(63)},
    **keypad("ka1 ka2 ka3 kb1 kb2 kb3 kc1 kc2 kc3", "789456123"),
    **keypad("kpZRO kpDOT kpADD kpSUB kpMUL kpDIV", "0.+-*/"),
}
VT100_KEYPAD = keypad("ka1 kb2 ka3 kc1 kc3 kf0", "1230.9")  # its entry has a layout of its own
# The mouse, the keypad's comma and its 5 without Num Lock, and a second name for Shift+Tab.
NO_KEY = {"kmous", "kpCMA", "kbeg", "kp5", "kcbt2", "kxIN", "kxOUT"}


def capability(term, name):
    return subprocess.run(["tput", "-T", term, name], capture_output=True).stdout


def keys_of(term):
    entry = subprocess.run(["infocmp", "-1x", term], capture_output=True, text=True, check=True)
    names = set(re.findall(r"^\t(k\w+)=", entry.stdout, re.MULTILINE)) - NO_KEY
    return {
        name: capability(term, name) for name in names - ({"kb2"} if term == "linux" else set())
    }


@pytest.mark.parametrize("term", SETTINGS["term"][1])
def test_every_key_of_the_entry_is_sent(term):
    expected = keys_of(term)
    terminal = VirtualTerminal("vt100", term=term, backspace="bs" if term[0] == "v" else "del")
    terminal.feed(capability(term, "smkx"))
    keys = KEYS | {"kbs": ("backspace", 0)} | (VT100_KEYPAD if term.startswith("vt1") else {})
    sent = {}
    for name in expected:
        terminal.key(keys[name][0], modifiers=keys[name][1])
        sent[name] = terminal.take_sent()
    assert len(expected) > 20
    assert sent == expected
