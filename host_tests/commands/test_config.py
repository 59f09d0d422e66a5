"""`glasstty config`, on a folder that stands in for CIRCUITPY."""

import re
from pathlib import Path

import pytest

from support.command import BOARD, contents, fails, succeeds

CONFIG = ("config", "--drive", "CIRCUITPY")
FILE = Path("CIRCUITPY/settings.toml")


@pytest.fixture(autouse=True)
def drive(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(BOARD, "utf-8")
    succeeds("build", "--board", "mine.py", "--dialect", "acs", "-o", "CIRCUITPY")


def shown(*arguments):
    """Each setting's value and source."""
    rows = (re.split(r"  +", line) for line in succeeds(*CONFIG, *arguments).splitlines())
    return {row[0]: tuple(row[1:]) for row in rows}


def test_each_setting_is_shown_with_its_source():
    FILE.write_text("# mine\ndialect = TVT\nbaud = 300\nbaud = 1200\nbaud = fast\ndim = \x1b[2J\n")
    before = contents(Path())
    settings = shown()
    assert settings["dialect"] == ("tvt", "settings.toml line 2")
    assert settings["baud"] == ("1200", "settings.toml line 4")
    assert settings["dim"] == ("25", "default")
    assert "Check settings.toml line 6: bad value '\\x1b[2J'" in succeeds(*CONFIG)
    assert contents(Path()) == before


def test_a_new_line_goes_below_the_comment_that_shows_its_default():
    lines = FILE.read_text().splitlines()
    place = next(at + 1 for at, line in enumerate(lines) if line.startswith("# GLASSTTY_BAUD "))
    assert shown("--set", "Baud=19_200")["baud"] == ("19200", f"settings.toml line {place + 1}")
    lines.insert(place, "GLASSTTY_BAUD = 19200")
    assert FILE.read_text().splitlines() == lines


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("codec", "mark"),
    [
        ("utf-8", ""),
        ("utf-8", "\ufeff"),
        ("cp1252", ""),
        ("utf-16-le", "\ufeff"),
        ("utf-16-be", ""),
        ("utf-32-le", "\ufeff"),
    ],
)
def test_all_else_stays_as_its_editor_saved_it(codec, mark, ending):
    def saved(text):
        return (mark + text.replace("\n", ending)).encode(codec)

    FILE.write_bytes(saved("Baud=300\n\n# Jürgen’s\n  parity = “even”\t# für Z80\nA = 'é'"))
    succeeds(*CONFIG, "--set", "baud=auto", "--set", "parity=ODD", "--set", "wrap=no")
    assert FILE.read_bytes() == saved(
        'Baud="auto"\n\n# Jürgen’s\n  parity = "odd"\t# für Z80\nA = \'é\'\nGLASSTTY_WRAP = "off"\n'
    )


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (b"", b"GLASSTTY_DIM = 5\n"),
        (b"dim = 1\ndim = 2\n", b"dim = 1\ndim = 5\n"),
        (b'dim = "#1" # a\n', b"dim = 5 # a\n"),
        (b"dim\n", b"dim = 5\n"),
        (b"dim = 1\x1a", b"dim = 5\x1a"),
        (b"A = 1\n[mine]\nB = 2\n", b"A = 1\nGLASSTTY_DIM = 5\n[mine]\nB = 2\n"),
        # An unchanged line would not outrank the set-up menu's choice.
        (b"dim = 5\n", b"dim = 5  # (set 2)\n"),
        (b"dim = 5 # low (set 9)\n", b"dim = 5 # low (set 10)\n"),
    ],
)
def test_the_line_that_counts_is_the_one_that_changes(before, after):
    FILE.write_bytes(before)
    assert shown("--set", "dim=5")["dim"][0] == "5"
    assert FILE.read_bytes() == after


def test_free_text_stays_text_even_for_a_dialect_not_in_use():
    letters = 'ab"\\#=cdef'
    assert "which acs ignores" in succeeds(*CONFIG, "--set", f"backlight_letters={letters}")
    assert shown("--set", "dialect=ha87")["backlight_letters"][0] == letters


@pytest.mark.parametrize(
    ("assignment", "cause"),
    [
        ("baud=fast", "bad value 'fast' for baud"),
        ("bawd=300", "unknown setting 'bawd'"),
        ("flow=rtscts", "needs an RTS pin, and mine has none"),
        ("dialect=video7", "dialects that fit: "),
    ],
)
def test_what_the_board_cannot_do_is_refused(assignment, cause):
    Path("mine.py").write_text(BOARD.replace("320, 240", "128, 64"), "utf-8")
    succeeds("build", "--board", "mine.py", "--dialect", "ha87", "-o", "CIRCUITPY")
    before = contents(Path())
    assert cause in fails(*CONFIG, "--set", "dim=1", "--set", assignment)
    assert contents(Path()) == before


def test_a_board_file_edited_on_the_drive_is_neither_run_nor_second_guessed():
    Path("CIRCUITPY/glasstty_board.py").write_text("raise SystemExit")
    assert shown("--set", "flow=rtscts")["flow"][0] == "rtscts"


def test_a_file_at_its_limit_is_not_pushed_past_it():
    FILE.write_bytes(b"#" * 16380)
    assert "would be larger than 16384 bytes" in fails(*CONFIG, "--set", "dim=5")
    assert FILE.read_bytes() == b"#" * 16380


def test_drives_without_settings():
    Path("RPI-RP2").mkdir()
    Path("new/CIRCUITPY").mkdir(parents=True)
    assert "without BOOTSEL" in fails("config", "--drive", "RPI-RP2")
    assert "glasstty is not on" in fails("config", "--drive", "new/CIRCUITPY", "--set", "dim=5")
    assert contents(Path("new")) == {}


def test_it_says_when_the_board_could_not_be_asked_for_the_menus_choices():
    assert "set-up menu are not shown: the board's serial port was not" in succeeds(*CONFIG)
