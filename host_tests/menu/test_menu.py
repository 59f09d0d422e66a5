"""What the menu offers, and changing, saving and discarding with each kind of keys."""

import pytest

from glasstty import dialects
from glasstty.keys import CTRL, MENU_BUTTON, MENU_CHORD
from glasstty.settings.choices import NAME
from glasstty.settings.table import COMMON, known, make_settings
from glasstty_pc.boards.loading import board_names, load_board
from support.desk import ACTIONS, Desk

SERIAL = {"baud", "data_bits", "parity", "stop_bits", "flow"}
EVERYWHERE = {"dialect", "link", "card", "watchdog", "strip_high_bit"}
TEXT = {"wrap", "auto_lf", "echo", "enter", "upper_case", "arrows"}
HA87 = {"background", "backlight_letters", "serial_number", "software_version"}


def offered(desk):
    return {item.split()[0].rstrip("*") for item in desk.items() if item not in ACTIONS}


@pytest.mark.parametrize(
    ("board", "toml", "expected"),
    [
        ("pico_composite", "dialect = acs", SERIAL | TEXT | {"keyboard", "pal"}),
        ("pico_composite", "link = usb", TEXT | {"keyboard", "pal"}),
        ("pico_ecb", "dialect = tvt", TEXT | {"keyboard", "dim"}),
        ("pico_handset", "dialect = ha87", SERIAL | HA87 | {"dim", "keypad_menu"}),
    ],
)
def test_only_the_settings_that_apply_are_offered(board, toml, expected):
    assert offered(Desk(board, toml).open_menu()) - {"fast_lcd"} == EVERYWHERE | expected


def test_every_common_setting_is_offered_on_some_board():
    parts = [part for name in board_names() for part in load_board(name).board.parts]
    honoured = {name for part in parts for name in part.settings}
    assert honoured | EVERYWHERE | TEXT | {"fast_lcd"} == set(COMMON)


def test_the_list_follows_the_dialect():
    desk = Desk().open_menu()
    desk.choose("dialect", "ha87")
    assert "baud* 115200" in desk.text()
    assert offered(desk) & (HA87 | TEXT) == HA87


@pytest.mark.parametrize("name", dialects.names())
def test_a_dialect_states_the_size_of_its_smallest_layout(name):
    package, settings = dialects.load(name), make_settings(name)
    layout = dialects.load(name, "painter").PAINTER.layouts(settings)[-1]
    measure = getattr(package, "smallest_panel", lambda _: package.SMALLEST_PANEL)
    assert measure(settings) == (layout.width, layout.height)
    assert layout.width <= 320 and layout.height <= 225


@pytest.mark.parametrize("board", ["pico_handset", "pico_composite", "pico_ili9341"])
def test_only_dialects_that_fit_are_offered(board):
    desk = Desk(board, "dialect = ha87").open_menu()
    desk.choose("dialect")
    assert set(desk.items()) == {"vt100", *load_board(board).dialects()}


def test_vt100_gets_a_grid_that_fits_a_small_panel():
    desk = Desk("pico_handset", "dialect = ha87").open_menu()
    desk.choose("dialect", "vt100", "grid")
    assert desk.items() == ["fit", "21x8"]
    desk.tap("escape")
    desk.choose("Restore defaults", "Save")
    assert desk.settings == make_settings("vt100", grid="fit")


def test_rtscts_is_offered_only_with_an_rts_pin():
    for board, flows in (("pico_ili9341", "none rtscts xonxoff"), ("pico_handset", "none xonxoff")):
        desk = Desk(board, "dialect = ha87").open_menu()
        desk.choose("flow")
        assert desk.items() == flows.split()


@pytest.mark.parametrize("dialect", dialects.names())
def test_every_offered_setting_can_be_changed_and_saved(dialect):
    desk = Desk(toml=f"dialect = {dialect}")
    before = desk.settings
    names = offered(desk.open_menu()) - {"dialect", "link"}
    for name in names:
        if known(dialect)[name][1] is str:
            desk.choose(name)
            desk.tap("backspace", "x", "enter")
        else:
            desk.go_to(name)
            desk.tap("right")
    desk.choose("Save")
    assert {name for name in before if desk.settings[name] != before[name]} == names


@pytest.mark.parametrize("board", ["pico_ili9341", "pico_handset_spi"])
def test_up_down_enter_and_digits_are_enough_to_change_dialect_and_rate(board):
    desk = Desk(board, "dialect = ha87").open_menu()
    desk.choose("dialect", "tvt", "baud", "Other...")
    desk.tap(*"25000", "enter")
    assert desk.restarts == 0
    desk.choose("Save")
    assert (desk.restarts, desk.settings) == (1, make_settings("tvt", baud=25000))


def test_a_keypad_of_twelve_keys_can_work_the_lists_and_leave():
    desk = Desk("pico_handset", "dialect = ha87").open_menu()
    desk.tap(*"88525")
    assert desk.selected() == "baud* 57600"
    desk.open_menu().tap("5")
    assert desk.settings["baud"] == 57600


@pytest.mark.parametrize(("chord", "back"), [(MENU_CHORD, "Esc"), (MENU_BUTTON, "Menu")])
def test_the_menu_key_opens_and_closes_with_hints_that_suit(chord, back):
    desk = Desk()
    desk.hardware.inputs[0].menu_chord = chord
    desk.tap("menu")
    assert f"Enter: change {back}: save/leave" in desk.text()
    desk.tap("menu")
    assert desk.terminal.overlay is None


def test_a_keypad_can_spell():
    desk = Desk("pico_handset", "dialect = ha87").open_menu()
    desk.choose("serial_number")
    desk.tap(*"******", "#", "up", "up", "4", "2", "soft_right", "down", "enter")
    desk.choose("Save")
    assert desk.settings["serial_number"] == "C42@"


def test_text_keeps_its_spaces_and_marks_and_stops_at_the_limit():
    desk = Desk(toml="dialect = ha87").open_menu()
    desk.choose("serial_number")
    desk.tap(*["backspace"] * 5, *'é"a  # *\\{0}%s' + "x" * 40, "enter")
    desk.choose("Save")
    assert desk.settings["serial_number"] == '"a  # *\\{0}%s'.ljust(40, "x")


def test_a_bad_number_is_refused_and_can_be_corrected():
    desk = Desk().open_menu()
    desk.choose("baud", "Other...")
    desk.tap("3", "x", "0", "enter")
    assert "bad value '30' for baud; allowed: 110 to" in desk.text()
    desk.tap("escape", "1", "enter")
    assert desk.selected() == "baud* 301"


@pytest.mark.parametrize("by_escape", [False, True])
def test_discarding_changes_nothing(by_escape):
    desk = Desk().open_menu()
    desk.choose("wrap")
    if by_escape:
        desk.tap("escape")
        assert desk.items() == ["Save", "Discard"]
    desk.choose("Discard")
    assert (desk.terminal.overlay, desk.restarts, desk.store.load(NAME)) == (None, 0, None)
    assert "wrap on" in desk.open_menu().text()


def test_saving_without_a_change_does_not_restart():
    desk = Desk().open_menu()
    desk.choose("wrap", "wrap", "Save")
    assert (desk.terminal.overlay, desk.restarts) == (None, 0)


def test_the_defaults_and_the_files_values_can_be_restored():
    desk = Desk(toml="dialect = acs\nbaud = 300\nwrap = off").open_menu()
    desk.choose("dialect", "tvt", "parity", "odd", "Save")
    desk.open_menu().choose("Restore defaults", "Save")
    assert desk.settings == make_settings("tvt")
    desk.open_menu().choose("As settings.toml", "Save")
    assert desk.settings == make_settings("acs", baud=300, wrap=False)


def test_a_store_that_fails_is_reported_and_the_changes_stay(monkeypatch):
    desk = Desk().open_menu()
    monkeypatch.setattr(desk.store, "flush", lambda: [NAME])
    desk.choose("wrap", "Save")
    assert "could not be saved" in desk.text()
    assert desk.store.load(NAME) == b"1"
    desk.tap("escape")
    assert ("wrap* off" in desk.text(), desk.restarts) == (True, 0)


def test_a_restart_that_would_lose_a_fontbank_needs_a_second_save(monkeypatch):
    desk = Desk().open_menu()
    monkeypatch.setattr(desk.store, "flush", lambda: ["fontbank3"])
    desk.choose("wrap", "Save")
    assert ("a restart loses fontbank3" in desk.text(), desk.restarts) == (True, 0)
    desk.tap("escape", "enter")
    assert (desk.settings["wrap"], desk.restarts) == (False, 1)


def test_a_parallel_keyboards_control_codes_serve_as_arrows():
    desk = Desk().open_menu()
    desk.tap(*"jjjkllh", modifiers=CTRL)
    assert desk.selected() == "baud* 19200"
