"""The list of settings: its order, its help, and Save in view, on every size of sheet."""

from pathlib import Path

import pytest
from PIL import Image

from generate import menu_picture
from glasstty import dialects
from glasstty.menu import choosing
from glasstty.menu.choosing.help import LINE_LIMIT
from glasstty.menu.page import HINT_TIME
from glasstty.paint.painter import wrapped
from glasstty.settings.table import COMMON, known
from glasstty_pc.boards.loading import board_names, load_board
from support.desk import ACTIONS, Desk

FILE = Path(choosing.__file__).with_name("help.txt")
LINES = [line.split(" | ") for line in FILE.read_text("ascii").splitlines() if line[:1].isalpha()]
HELP = {name: sentences for name, *sentences in LINES}
NARROWEST, LOWEST = 16, 6
# A set-up for each kind of sheet, by its columns and rows.
SHEETS = {
    (16, 6): ("pico_handset", "dialect = ha87"),
    (21, 7): ("pico_handset", "dialect = vt100\ngrid = fit"),
    (21, 8): ("pico_ili9341", "dialect = vt100\ngrid = 21x8"),
    (32, 12): ("pico_composite", "dialect = ha87"),
    (38, 25): ("pico_ili9341", "dialect = tellymate"),
    (48, 18): ("pico_handset_spi", "dialect = ha87"),
    (80, 24): ("pico_vga", "dialect = vt100"),
}


def words(desk):
    return " ".join(desk.text().split())


def test_every_setting_of_every_dialect_and_every_command_has_one_line():
    names = {name for dialect in dialects.names() for name in known(dialect)}
    assert (names | set(ACTIONS)) - {name for name in HELP if HELP[name]} == set()
    assert len(HELP) == len(LINES)


@pytest.mark.parametrize("name", HELP)
def test_each_sentence_fits_the_narrowest_sheet_with_no_word_cut(name):
    assert len(HELP[name]) <= 2
    for sentence in HELP[name]:
        rows = wrapped(sentence, NARROWEST)
        assert (" ".join(rows), rows[2:]) == (sentence, [])
        assert "*" not in sentence  # which marks a change
    assert wrapped(" ".join(HELP[name]), 38)[2:] == []  # so on a whole screen none has to wait


def test_one_read_takes_any_line_even_with_the_line_ends_of_windows():
    assert max(map(len, FILE.read_bytes().splitlines())) + 2 <= LINE_LIMIT


def test_no_sheet_is_smaller_than_the_help_allows_for():
    panels = {name: load_board(name).board.panel for name in board_names()}
    by_size = {(each.width, each.height, each.widest_cell): name for name, each in panels.items()}
    for board in by_size.values():
        for dialect in load_board(board).dialects():
            card = Desk(board, f"dialect = {dialect}").terminal.overlay
            assert card.width >= NARROWEST and card.height >= LOWEST, (board, dialect)


@pytest.mark.parametrize("key", ["down", "up"])
@pytest.mark.parametrize("size", SHEETS, ids=str)
def test_each_row_shows_whole_with_its_help_and_with_save(size, key):
    desk = Desk(*SHEETS[size]).open_menu()
    sheet, seen = desk.terminal.overlay, []
    assert (sheet.width, sheet.height) == size
    while (item := desk.selected()) not in seen:
        seen.append(item)
        name = item if item in ACTIONS else item.split()[0]
        assert item in ACTIONS or item.split()[1:] or not desk.settings[name], "no value shows"
        assert len(sheet.rows()) == sheet.height
        assert [text.strip(" -") for text, _ in sheet.rows()].count("Save") == 1
        for sentence in HELP[name]:
            assert sentence in words(desk)
            sheet.tick(HINT_TIME)
        desk.tap(key)
    assert len(seen) > 15 and set(ACTIONS) < set(seen)


def test_a_low_sheet_gives_its_hints_a_turn_after_the_help():
    desk = Desk(*SHEETS[16, 6]).open_menu()
    assert desk.text().split("\n")[:4] == [
        "---- Set-up ----",
        "dialect ha87",
        "link board",
        "Save -----------",
    ]
    before = desk.image()
    desk.wait(len(HELP["dialect"]) * HINT_TIME)
    assert desk.text().endswith("Green: change\nRed: save/leave")
    assert desk.image() != before


def test_dots_say_that_the_list_goes_on():
    desk = Desk(*SHEETS[32, 12]).open_menu()
    assert "\n...\nSave\n" in desk.text()
    desk.tap("up")
    assert ("\nDiscard\nSave\n" in desk.text(), "..." in desk.text()) == (True, False)


def test_the_rows_come_in_the_order_of_the_file_also_after_a_change_of_dialect():
    desk = Desk().open_menu()
    desk.choose("dialect", "vt100")
    items = desk.items()
    names = [item.split()[0].rstrip("*") for item in items[: -len(ACTIONS)]]
    assert "grid" in names
    assert names + items[-len(ACTIONS) :] == [name for name in HELP if name in names + ACTIONS]
    desk.go_to("grid")
    assert HELP["grid"][0] in words(desk)


@pytest.mark.parametrize(
    ("content", "has_help"),
    [(None, False), (b"", False), (FILE.read_bytes().replace(b"\n", b"\r\n"), True)],
    ids=["missing", "empty", "crlf"],
)
def test_the_menu_works_whatever_became_of_the_file(monkeypatch, tmp_path, content, has_help):
    copy, real_open = tmp_path / FILE.name, open
    if content is not None:
        copy.write_bytes(content)

    def diverted(path, *rest, **options):
        return real_open(copy if str(path).endswith(FILE.name) else path, *rest, **options)

    monkeypatch.setattr("builtins.open", diverted)
    desk = Desk().open_menu()
    desk.choose("wrap")
    assert (HELP["wrap"][0] in words(desk)) == has_help
    desk.choose("Save")
    assert desk.settings["wrap"] is False


@pytest.mark.parametrize(("least", "first"), [(300, [300, 600]), (110, [110, 150, 300])])
def test_the_rates_start_at_the_least_that_the_table_allows(monkeypatch, least, first):
    monkeypatch.setitem(COMMON, "baud", (9600, (range(least, 2000001), "auto")))
    desk = Desk().open_menu()
    desk.choose("baud")
    desk.go_to("Other...")
    assert desk.items()[1 : len(first) + 1] == [str(rate) for rate in first]


def test_scrollback_steps_in_strides_that_grow_and_takes_any_number(monkeypatch):
    monkeypatch.setitem(dialects.load("acs").SETTINGS, "scrollback", (0, (range(1001),)))
    desk = Desk().open_menu()
    desk.choose("scrollback")
    assert " ".join(desk.items()) == "0 10 25 50 75 100 150 200 300 500 1000 Other..."
    desk.choose("Other...")
    desk.tap("6", "0", "enter", "right")
    assert desk.selected() == "scrollback* 75"


def test_the_manuals_picture_is_up_to_date():
    with Image.open(menu_picture.TARGET) as committed:
        assert committed.tobytes() == menu_picture.picture().tobytes(), "run make pictures"
