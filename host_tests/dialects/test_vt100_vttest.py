"""vttest, live. Each screen is held to what it says of itself, or to libvterm's."""

from string import ascii_uppercase

import pytest

from support.libvterm import Libvterm, cells_of, differences
from support.live import Live

MENU = "Enter choice"
GRAPHICS = "◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·"


@pytest.fixture
def vttest(tmp_path):
    # With a widest screen of 80 columns, it runs its 132-column tests in 80.
    with Live(["vttest", "24x80.80"], tmp_path, term="vt102", answerback="glass") as live:
        live.wait_for(MENU)
        yield live


def screens(vttest, choice, unlike_libvterm=()):
    """The rows of each screen under a menu's entry."""
    found = []
    vttest.press(choice, "enter")
    while vttest.wait_for(MENU, "<RETURN>") and vttest.shows("<RETURN>"):
        if len(found) not in unlike_libvterm:
            libvterm = Libvterm()
            libvterm.feed(vttest.output)
            assert differences(vttest.terminal.terminal.dialect, libvterm) == [], len(found)
        found.append([row.rstrip() for row in vttest.terminal.rows()])
        vttest.last_cells = cells_of(vttest.terminal.terminal.dialect.screen)
        vttest.press("enter")
    return found


def test_menu_1_cursor_movements(vttest):
    border, _, wrap, _, controls, zeros = screens(vttest, "1", unlike_libvterm=(2, 3))
    assert border[0] == border[23] == "*" * 80
    assert border[1] == border[22] == "*" + "+" * 78 + "*"
    assert {row[:2] + row[78:] for row in border[2:22]} == {"*++*"}
    assert border[8][2:78].strip() == border[15][2:78].strip() == "E" * 60
    assert wrap[2:20] == [letter + " " * 78 + letter.lower() for letter in ascii_uppercase[8:]]
    assert controls[3:7] == ["A B C D E F G H I"] * 4
    assert zeros[3] == "This is a correct sentence"


def test_menu_2_screen_features(vttest):
    found = screens(vttest, "2", unlike_libvterm=(2, 3, 13, 14))
    assert len(found) == 15
    assert found[0][:4] == ["*" * 80] * 3 + [""]
    assert found[1][0] == found[1][1] == " " + "     *" * 13
    assert found[2][19].strip().startswith("This is 80 column mode, light background.")
    assert found[10][22].startswith("This line should be the one above the bottom")
    assert found[11][0].startswith("This line should be at the top")
    assert found[13][:22] == found[12][:22]
    saved = found[14]
    assert saved[:5] == ["AAAAA"] * 4 + [""]
    looks = [(), ("bold",), ("underline",), ("blink",), ("reverse",)]
    for row, flavour in zip((9, 11, 13, 15), "*─x◆", strict=True):
        assert saved[row].split()[1:] == [flavour * 10] * 5
        assert [vttest.last_cells[row][20 + 12 * at].looks for at in range(5)] == looks


def test_menu_3_character_sets(vttest):
    (sets,) = screens(vttest, "3", unlike_libvterm=(0,))
    assert [row.count("£$") for row in sets[3:20:4]] == [0, 2, 0, 0, 0]
    assert [row.count(GRAPHICS) for row in sets[5:22:4]] == [0, 0, 2, 0, 2]


def test_menu_6_reports(vttest):
    vttest.press("6", "enter")
    vttest.wait_for("Terminal Reports")
    for choice, verdict, count in (
        ("1", "g l a s s", 1),
        ("3", "OK", 3),
        ("4", "means VT102", 1),
        ("5", "registration number ok", 1),
        ("7", "-- OK", 2),
    ):
        assert "".join(screens(vttest, choice)[0]).count(verdict) == count
    vttest.press("2", "enter")
    for prompt in ("NewLine mode set", "NewLine mode reset"):
        vttest.wait_for(prompt)
        vttest.press("enter")
    assert "".join(vttest.wait_for("<RETURN>")).count("-- OK") == 2


def test_menu_7_vt52_mode(vttest):
    box, sets, identity = screens(vttest, "7", unlike_libvterm=(0, 1, 2))
    assert box[0] == box[23] == " " * 9 + "*" * 61
    assert {row[:11] + row[68:] for row in box[1:23]} == {" " * 9 + "*!!*"}
    assert [row for row in box[1:9] + box[13:23] if row[11:68].strip()] == []
    assert sets[8].endswith(GRAPHICS)
    assert identity[2].endswith("OK (means VT100 emulating VT52)")


def test_menu_8_vt102_features(vttest):
    found = screens(vttest, "8")
    assert found[:7] == found[7:]
    _, accordion, inserted, deleted, single, double, letters = found[:7]
    assert [accordion[0], *accordion[2:]] == ["A" * 80, *[""] * 21, "X" * 80]
    assert inserted[0] == "A" + "*" * 78 + "B"
    assert deleted[0] == "AB"
    assert [len(row) for row in single] == list(range(79, 55, -1))
    assert [len(row) for row in double] == list(range(39, 15, -1))
    assert letters[5] == letters[2] == "  " + " ".join(ascii_uppercase)
