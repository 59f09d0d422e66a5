"""The settings of the line and the keys, which every dialect gets from the terminal."""

import pytest

from glasstty import dialects
from glasstty.drivers.inputs.layout import Layout
from glasstty.errors import UserError
from glasstty.keys import ALT, CTRL, KEYPAD, SHIFT
from glasstty.settings.table import COMMON, make_settings
from glasstty.terminal.key_changes import XOFF_CLASH
from glasstty_pc.boards.loading import load_board
from glasstty_pc.virtual import VirtualTerminal
from support.desk import Desk

TYPING = [name for name in dialects.names() if name != "ha87"]
# "WordStar is justified." as WordStar saves it: the last letter of a word has its high bit set,
# and so have a space that it has added and the end of a line that it has wrapped.
DOCUMENT = b"WordSta\xf2 \xa0i\xf3 \x8d\njustified.\r\n"


def sent(terminal, *names, modifiers=0):
    for name in names:
        terminal.key(name, True, modifiers)
        terminal.key(name, False, modifiers)
    return terminal.take_sent()


def text(terminal):
    return [row.rstrip() for row in terminal.rows() if row.strip()]


@pytest.mark.parametrize("setting", [{"strip_high_bit": True}, {"data_bits": 7}], ids=str)
@pytest.mark.parametrize("name", TYPING)
def test_without_high_bits_a_login_and_a_wordstar_document_can_be_read(name, setting):
    terminal = VirtualTerminal(name, **setting)
    terminal.feed(DOCUMENT + b"\x8d\nlo\xe7i\xee:")
    assert text(terminal) == ["WordStar  is", "justified.", "login:"]


def test_the_handset_loses_the_high_bit_too():
    plain, stripped = VirtualTerminal("ha87"), VirtualTerminal("ha87", strip_high_bit=True)
    plain.feed(b"\x1b&V?\r")
    stripped.feed(b"\x9b\xa6V?\x8d")
    assert b"HA400" in (reply := stripped.take_sent()) and reply == plain.take_sent()


def test_xon_and_xoff_count_with_the_high_bit_set():
    terminal = VirtualTerminal("vt100", strip_high_bit=True, flow="xonxoff")
    terminal.feed(b"a\x93")
    assert sent(terminal, "x") == b""
    terminal.feed(b"\x91b")
    assert (terminal.take_sent(), text(terminal)) == (b"x", ["ab"])


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"data_bits": 7}, b"d"),
        ({"data_bits": 7, "link": "usb"}, b"\xe4"),
        ({"strip_high_bit": True}, b"\xe4"),
    ],
)
def test_only_seven_data_bits_cut_what_is_sent(values, expected):
    assert sent(VirtualTerminal("vt100", encoding="latin-1", **values), "ä") == expected


@pytest.mark.parametrize(("enter", "expected"), [("cr", b"\r"), ("crlf", b"\r\n"), ("lf", b"\n")])
@pytest.mark.parametrize("name", TYPING)
def test_what_enter_sends(name, enter, expected):
    terminal = VirtualTerminal(name, enter=enter)
    assert sent(terminal, "enter") == sent(terminal, "enter", modifiers=KEYPAD) == expected
    assert sent(terminal, "m", modifiers=CTRL) == b"\r"


def test_enter_overrules_the_new_line_mode_but_not_the_application_keypad_or_the_lock():
    terminal = VirtualTerminal("vt100", enter="lf")
    terminal.feed(b"\x1b[20h\x1b=")
    assert sent(terminal, "enter") == b"\n"
    assert sent(terminal, "enter", modifiers=ALT) == b"\x1b\n"
    assert sent(terminal, "enter", modifiers=KEYPAD) == b"\x1bOM"
    terminal.feed(b"\x1b[2h")
    assert sent(terminal, "enter") == b""


@pytest.mark.parametrize("name", TYPING)
def test_upper_case_changes_letters_and_nothing_else(name):
    plain, upper = VirtualTerminal(name), VirtualTerminal(name, upper_case=True)
    assert sent(upper, *"az`{@AZ1") == b"AZ`{@AZ1"
    assert sent(upper, "c", modifiers=CTRL) == b"\x03"
    others = ("up", "f6", "f7", "enter", "tab")
    assert sent(upper, *others) == sent(plain, *others)
    upper.feed(b"\r\n\r\nsmall")
    assert text(upper)[-1] == "small"


def test_upper_case_knows_the_latin_letters_as_unicode_does():
    letters = [chr(code) for code in range(0xA1, 0x17F) if chr(code) not in "µßŉ"]
    terminal = VirtualTerminal("vt100", upper_case=True)
    assert sent(terminal, *letters).decode() == "".join(letters).upper()
    assert sent(terminal, *"µß").decode() == "µß"


@pytest.mark.parametrize("name", COMMON["keyboard"][1])
def test_upper_case_knows_every_latin_letter_of_a_layout(name):
    typed = sorted(set("".join(Layout(name).levels)))
    letters = [each for each in typed if each.islower() and each not in "µßπ"]
    terminal = VirtualTerminal("vt100", upper_case=True)
    assert sent(terminal, *letters).decode() == "".join(letters).upper()


@pytest.mark.parametrize("name", TYPING)
def test_wordstars_arrows(name):
    terminal = VirtualTerminal(name, arrows="wordstar")
    assert sent(terminal, "up", "down", "left", "right") == b"\x05\x18\x13\x04"


def test_wordstars_left_arrow_would_be_xoff():
    values = {"arrows": "wordstar", "flow": "xonxoff"}
    with pytest.raises(UserError, match="stops a host with flow=xonxoff"):
        load_board("pico_vga").limits.check(make_settings("adm3a", **values), "")


def test_a_board_whose_menu_has_chosen_that_says_so(capsys):
    VirtualTerminal("adm3a", arrows="wordstar", flow="xonxoff").image()
    assert XOFF_CLASH in capsys.readouterr().out


@pytest.mark.parametrize("is_on", [True, False])
@pytest.mark.parametrize("name", TYPING)
def test_echo_shows_each_key_once(name, is_on):
    terminal = VirtualTerminal(name, echo=is_on, enter="crlf", upper_case=True)
    assert sent(terminal, "a", "b", "enter", "c") == b"AB\r\nC"
    assert text(terminal) == (["AB", "C"] if is_on else [])


@pytest.mark.parametrize("name", ["adm3a", "tellymate", "tvt", "vt100"])
def test_an_echoed_arrow_moves_the_cursor(name):
    terminal = VirtualTerminal(name, echo=True)
    sent(terminal, "a", "b", "left", "left", "c")
    assert text(terminal) == ["cb"]


@pytest.mark.parametrize(
    ("name", "stream"),
    [
        ("acs", b"\x1b[3;5H"),
        ("adm3a", b'\x1b="$'),
        ("ansi", b"\x1b[3;5H"),
        ("ansi", b"\x1b]0;title\x07"),
        ("ansi", b"\x1b[MFcde\x0e"),
        ("tellymate", b'\x1bY"$'),
        ("tvi925", b'\x1b="$'),
        ("tvi925", b"\x1b`print\x1ba"),
        ("video7", b'\x1b="$'),
        ("vt100", b"\x1b[3;5H"),
        ("vt100", b"\x1b]0;title\x07"),
        ("vt100", b"\x1b[5iprint\x1b[4i"),
        ("vt100", "─".encode()),
    ],
)
def test_echo_waits_for_the_end_of_the_hosts_sequence(name, stream):
    whole = VirtualTerminal(name)
    whole.feed(stream + b"ok")
    for cut in range(1, len(stream)):
        terminal = VirtualTerminal(name, echo=True)
        terminal.feed(stream[:cut])
        assert sent(terminal, "o", "k") == b"ok"
        terminal.feed(stream[cut:])
        assert (terminal.rows(), terminal.cursor()) == (whole.rows(), whole.cursor())


@pytest.mark.parametrize("name", [name for name in TYPING if name != "tvt"])
def test_no_echoed_key_takes_the_hosts_next_byte(name):
    terminal = VirtualTerminal(name, echo=True)
    for letter in "@abcdefghijklmnopqrstuvwxyz[\\]^_":
        sent(terminal, letter, modifiers=CTRL)
        assert terminal.terminal.dialect.is_between_sequences(), letter


@pytest.mark.parametrize(
    ("name", "stream"),
    [("vt100", b"\x1bP"), ("vt100", b"\x1b[5i"), ("ansi", b"gone\x1b[M"), ("tvi925", b"\x1b`")],
)
def test_echo_shows_once_the_hosts_silence_has_ended_a_string(name, stream):
    terminal = VirtualTerminal(name, echo=True)
    terminal.feed(stream)
    assert sent(terminal, "a", "b") == b"ab"
    terminal.wait(3000)
    assert [row.strip() for row in text(terminal)] == ["ab"]


@pytest.mark.parametrize("model", ["tvi925", "tvi920", "adm31"])
def test_the_televideos_function_keys_are_not_echoed(model):
    terminal = VirtualTerminal("tvi925", echo=True, model=model)
    sent(terminal, "a", "f1", "end")
    sent(terminal, "x", modifiers=ALT)
    sent(terminal, "up", modifiers=SHIFT)
    sent(terminal, "b")
    assert text(terminal) == ["ab"]


def test_reports_and_function_keys_are_not_echoed_and_an_echo_gets_no_reply():
    terminal = VirtualTerminal("vt100", echo=True, answerback="me")
    terminal.feed(b"kept\x05\x1b[6n\x1b[?1h")
    assert sent(terminal, "f1", "up", "escape") == b"me\x1b[1;5R\x1bOP\x1bOA\x1b"
    assert sent(terminal, "c", modifiers=ALT) + sent(terminal, "e", modifiers=CTRL) == b"\x1bc\x05"
    assert text(terminal) == ["kept"]


def test_echo_is_the_power_on_state_of_the_vt100s_srm():
    terminal = VirtualTerminal("vt100", echo=True)
    for stream, key, shown in [
        (b"\x1b[12l", "a", "a"),
        (b"\x1b[12h", "b", "a"),
        (b"\x1bc", "c", "c"),
    ]:
        terminal.feed(stream)
        sent(terminal, key)
        assert text(terminal) == [shown]


def test_an_echo_that_cannot_be_shown_stays_small_and_every_key_is_sent():
    terminal = VirtualTerminal("vt100", echo=True)
    terminal.feed(b"\x1b[")
    assert sent(terminal, *"x" * 200) == b"x" * 200
    terminal.feed(b"m")
    assert "".join(text(terminal)) == "x" * 128


def test_the_handsets_keys_stay_its_own():
    values = {"echo": True, "enter": "lf", "upper_case": True, "arrows": "wordstar"}
    plain, chosen = VirtualTerminal("ha87"), VirtualTerminal("ha87", **values)
    keys = ("enter", "up", "1")
    assert (sent(chosen, *keys), chosen.rows()) == (sent(plain, *keys), plain.rows())


def test_the_menu_gets_the_keys_as_they_are():
    desk = Desk(toml="dialect = acs\narrows = wordstar\nenter = lf\necho = on").open_menu()
    desk.choose("baud", "110")
    assert "baud* 110" in desk.text()
    assert desk.take_sent() == b""


@pytest.mark.parametrize(
    ("values", "fields"),
    [
        ({"baud": 110, "parity": "mark"}, b"3;1;16;16"),
        ({"baud": 150, "parity": "space", "data_bits": 7}, b"2;2;32;32"),
        ({"baud": 300, "parity": "odd"}, b"4;1;48;48"),
    ],
)
def test_the_vt100_reports_old_formats_by_decs_codes(values, fields):
    terminal = VirtualTerminal("vt100", **values)
    terminal.feed(b"\x1b[x")
    assert terminal.take_sent() == b"\x1b[2;%s;1;0x" % fields
