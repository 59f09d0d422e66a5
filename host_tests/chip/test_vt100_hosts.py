"""The vt100's reports, strings and cursor shapes, from the UART to the LCD's pins."""

import pytest

from emulator.keyboard import Keyboard

QUERIES = b"\x1b]11;?\x07\x1b]4;1;?;21;?\x1b\\\x1b[18t\x1b[?25$p\x1b[4$p\x1bP+q6E616D65\x1b\\"
REPORTS = (
    b"\x1b]11;rgb:0000/0000/0000\x07\x1b]4;1;rgb:aaaa/0000/0000\x1b\\"
    b"\x1b]4;21;rgb:0000/0000/aaaa\x1b\\\x1b[8;24;80t\x1b[?25;1$y\x1b[4;2$y"
    b"\x1bP1+r6E616D65=787465726D2D323536636F6C6F72\x1b\\"
)
LEFT_CTRL, LEFT_ALT, ESCAPE = 0x14, 0x11, 0x76


@pytest.mark.runtimes("mp", soak=["cp10"])
def test_queries_are_answered_and_nothing_hides_the_screen_for_long(boot):
    rig = boot("pico_ili9341", "vt100", cursor="steady-bar")
    twin = rig.twin()
    assert rig.ask(QUERIES) == REPORTS
    assert rig.ask(REPORTS + b"\x1b[5n") == b"\x1b[0n"

    log = b"\x1bX" + b"a line of 16 b\r\n" * 129 + b"log"
    printed = b"\x1b[5i" + b"for the printer\r\n" * 40 + b"\x1b[4i"
    for data in (log + printed, b"\x1b[4 q" + b"x" * 77 + b"\x1b[S\x1b[Iy"):
        rig.send(data)
        twin.feed(data)
        rig.wait_for(twin.image())
    assert rig.ask(b"\x1b[6n") == b"\x1b[3;2R"

    rig.send(b"\x1bPstray", then=3100)
    assert rig.ask(b"shown\x1b[6n") == b"\x1b[3;7R"
    assert rig.chip.uart.overruns == 0


@pytest.mark.soak
def test_long_strings_and_print_jobs_are_dropped_as_fast_as_they_come(boot):
    rig = boot("pico_ili9341", "vt100")
    data = b"\x1bPq" + b"~@" * 15000 + b"\x1b\\\x1b[5i" + b"for the printer\r\n" * 1800
    assert rig.ask(data + b"\x1b[4ix\x1b[6n", timeout=100) == b"\x1b[1;2R"


@pytest.mark.soak
def test_colours_are_reported_while_the_menu_is_open(boot):
    rig = boot("pico_ili9341", "vt100", baud=9600)
    keyboard = Keyboard(rig.chip, selfTest=20000)
    rig.chip.run(1000)
    keyboard.press(LEFT_CTRL)
    keyboard.press(LEFT_ALT)
    keyboard.type(ESCAPE)
    rig.chip.run(3000)
    assert (rig.pixels() != 0).sum() > 500  # the screen itself is blank
    assert rig.ask(QUERIES) == REPORTS
    assert "restarting" not in rig.chip.console
