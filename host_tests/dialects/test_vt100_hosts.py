"""What today's hosts ask of the vt100: its colours, long strings, and all of terminfo's vt220."""

import re
import subprocess

import pytest

from glasstty.keys import CTRL
from glasstty_pc.boards.canvas import BoardCanvas
from glasstty_pc.boards.loading import load_board
from glasstty_pc.canvas import Canvas
from glasstty_pc.trace.tracer import Tracer
from glasstty_pc.virtual import VirtualTerminal
from support.invariants import vocabulary
from support.libvterm import Libvterm, differences
from support.live import Live

# Each shows the colour that its query asks for, in the first cell.
SHOWN_BY = {
    b"10": "█",
    b"11": " ",
    b"12": "\x1b[2 q\x1b[?25h",
    b"4;0": "\x1b[40m ",
    **{b"4;%d" % n: f"\x1b[38;5;{n}m█" for n in (*range(1, 16), 21, 200, 244)},
}


def reported(terminal, name):
    terminal.feed(b"\x1b]%s;?\x07" % name)
    levels = re.fullmatch(rb"\x1b]%s;rgb:(..)\1/(..)\2/(..)\3\x07" % name, terminal.take_sent())
    return tuple(int(level, 16) for level in levels.groups())


def shown(terminal, name):
    terminal.feed(f"\x1b[m\x1b[2J\x1b[H\x1b[?25l{SHOWN_BY[name]}".encode())
    picture, layout = terminal.image(), terminal.terminal.hardware.panel.layout
    left, top = (picture.width - layout.width) // 2, (picture.height - layout.height) // 2
    return picture.getpixel((left + 2, top + 3))


@pytest.mark.parametrize("phosphor", ["white", "green", "amber"])
def test_each_colour_is_reported_as_it_shows(phosphor):
    terminal = VirtualTerminal("vt100", Canvas(128, 64), grid="fit", phosphor=phosphor)
    for name in SHOWN_BY:
        assert reported(terminal, name) == shown(terminal, name), name
    terminal.feed(b"\x1b[?5h")
    for name in (b"10", b"11", b"12"):
        assert reported(terminal, name) == shown(terminal, name), name


@pytest.mark.parametrize("is_light", [False, True])
@pytest.mark.parametrize("mode", [b"\x1b[?5l", b"\x1b[?5h"])
def test_a_panel_of_one_colour_reports_its_own_light_and_dark(mode, is_light):
    canvas = BoardCanvas(load_board("pico_composite").board.panel)
    canvas.is_light = is_light
    terminal = VirtualTerminal("vt100", canvas, grid="21x8")
    terminal.feed(mode)
    for name in (b"10", b"11", b"12"):
        assert reported(terminal, name) == shown(terminal, name), name


def test_all_sixteen_colours_can_be_asked_for_at_once():
    terminal = VirtualTerminal("vt100")
    terminal.feed(b"\x1b]4%s\x07" % b"".join(b";%d;?" % index for index in range(16)))
    assert re.findall(rb"]4;(\d+);rgb", terminal.take_sent()) == [b"%d" % n for n in range(16)]


def test_a_colour_report_that_does_not_fit_the_queue_is_dropped_whole():
    terminal = VirtualTerminal("vt100")
    line = terminal.terminal.hardware.line
    line.link.write = lambda data: 0
    terminal.feed(b"\x1b]11;?\x07" * 200)
    del line.link.write
    terminal.wait(1)
    assert re.fullmatch(rb"(\x1b]11;rgb:0000/0000/0000\x07){30,199}", terminal.take_sent())


def test_vim_takes_the_background_as_dark(tmp_path):
    with Live(["vim", "--clean", "-n"], tmp_path) as vim:
        vim.wait_for("Vi IMproved")
        assert b"\x1b]11;?\x07" in vim.output
        vim.press(*":set background?", "enter")
        vim.wait_for("background=")
        assert vim.shows("background=dark")


@pytest.mark.parametrize("read_size", [511, 4096])
@pytest.mark.parametrize(("start", "length"), [(b"\x1bPq", 999_999), (b"\x1b[5i", 65536)])
def test_bytes_are_hidden_up_to_the_stated_length_and_no_further(start, length, read_size):
    dialect = VirtualTerminal("vt100").terminal.dialect
    data = start + b"~" * length + b"shown"
    for at in range(0, len(data), read_size):
        dialect.feed(data[at : at + read_size])
    assert dialect.rows()[0].rstrip() == "shown"


@pytest.mark.parametrize("noise", [b"\x1bX", b"\x1bP", b"\x1b^", b"\x1b_", b"\x1b]"])
def test_a_log_at_9600_baud_shows_again_within_three_seconds(noise):
    terminal = VirtualTerminal("vt100", Canvas(128, 64), grid="fit")
    terminal.feed(noise)
    for tenth in range(30):
        terminal.feed(b"t=%04d ms, ok.\r\n" % (100 * tenth) * 6)
        terminal.wait(100)
    assert terminal.rows()[-2].rstrip() == "t=2900 ms, ok."


def test_the_trace_tells_of_a_string_that_timed_out():
    terminal, lines = VirtualTerminal("vt100"), []
    Tracer(terminal.terminal.dialect, lines.append)
    terminal.feed(b"\x1bXlost")
    terminal.wait(3000)
    terminal.feed(b"shown")
    assert len(lines) == 2
    assert "lost" in lines[0] and lines[0].endswith("begin string [timed out]")
    assert "shown" in lines[1] and lines[1].endswith("text")


def test_all_that_terminfo_sends_to_a_vt220_draws_as_in_libvterm():
    try:
        entry = subprocess.run(["infocmp", "-1", "vt220"], capture_output=True, text=True).stdout
    except FileNotFoundError:
        pytest.skip("ncurses is not installed")
    strings = dict(re.findall(r"^\t(\w+)=(.*),$", entry, re.M))
    # Keys, their labels, the forms of replies, tables, and the printer, which libvterm lacks.
    names = [name for name in strings if not re.match(r"k|lf|u[68]|acsc|if|mc5", name)]
    assert {"cup", "is2", "sgr", "smacs"} <= set(names)
    for name in names:
        count = max(map(int, re.findall(r"%p(\d)", strings[name])), default=0)
        numbers = ["1"] * count if name == "sgr" else ["3", "9"][:count]
        sequence = subprocess.check_output(["tput", "-x", "-T", "vt220", name, *numbers])
        dialect, libvterm = VirtualTerminal("vt100").terminal.dialect, Libvterm()
        # libvterm does not clear the screen at a change of width.
        text = b"" if name == "rs1" else b"first\r\nsecond\r\nthird\r\nfourth\r\nfifth\x1b[4;1H"
        for each in (dialect, libvterm):
            each.feed(text + (b"" if re.fullmatch("rs1|[id]l1?", name) else b"\x1b[3C"))
            each.feed(b"\x1b7" + sequence + b"lqk")
        assert differences(dialect, libvterm) == [], name


@pytest.mark.parametrize(
    "query", [b"\x05", b"\x1bZ", b"\x1b[6n", b"\x1b[x", b"\x1b[18t", b"\x1b[$p", b"\x1b]10;?;?\x07"]
)
def test_a_flood_of_queries_leaves_room_for_the_keys_that_would_stop_it(query):
    terminal = VirtualTerminal("vt100", Canvas(128, 64), grid="fit", answerback="a")
    link = terminal.terminal.hardware.line.link
    link.write = lambda data: 0
    terminal.feed(query * 4200 + b"\x1b[5n" * 8)
    terminal.key("c", modifiers=CTRL)
    terminal.key("f12", modifiers=CTRL)
    del link.write
    terminal.wait(1)
    assert terminal.take_sent().endswith(b"\x03\x1b[24;5~")


def test_no_report_holds_a_word_that_the_host_sent():
    """Each query of the scenarios, with the word put in at each place."""
    terminal = VirtualTerminal("vt100", Canvas(128, 64), grid="fit")
    dialect, line = terminal.terminal.dialect, terminal.terminal.hardware.line
    reports = re.compile(
        rb"(\x1b\[[?>]?[\d;]+(\$y|[cnRtx])|\x1b/Z|\x1b\][\d;]+rgb:[\da-f/]{14}(\x07|\x1b\\)"
        rb"|\x1bP1\+r6E616D65=787465726D2D323536636F6C6F72\x1b\\)*"
    )
    for word in vocabulary("vt100"):
        for at in range(min(len(word), 16)):
            dialect.feed(word[:at] + b"rm\r" + word[at:30] + b"\x1b\\\x1b<\x1bc")
    line.flush()
    assert (sent := terminal.take_sent()) and reports.fullmatch(sent)
