"""Europe's alphabets, their keyboards and the vt100's phosphors, through the whole firmware."""

import pytest

from emulator.keyboard import Keyboard
from emulator.monitor import levels
from support.alphabets import commander
from support.video import Viewer

TEXT = "\r\nŁódź Příliš İğ őű Știință Άλφα ωϊ ґї ђ ѝ № ⅞ ж\x1b[b\x1b[1mł\x1b[b\r\x1b[4hŐя".encode()
A, E, N, TWO, EQUALS, SEMICOLON, SPACE = 0x1C, 0x24, 0x31, 0x1E, 0x55, 0x4C, 0x29
CAPS, SHIFT, ALT_GR = 0x58, 0x12, 0x111


def with_keyboard(boot, board, **settings):
    rig = boot(board, "vt100", start=False, **settings)
    keyboard = Keyboard(rig.chip, selfTest=300000)
    rig.start()
    keyboard.wait_until_ready()
    return rig, keyboard


def typed(rig, keyboard, *strokes):
    for *modifiers, key in strokes:
        for modifier in modifiers:
            keyboard.press(modifier)
        keyboard.type(key)
        for modifier in modifiers:
            keyboard.release(modifier)
        rig.chip.run(50)
    return rig.chip.uart.read().decode()


def check_lcd(rig, timeout=1500):
    twin = rig.twin()
    twin.feed(commander(2) + TEXT)
    rig.send(commander(2) + TEXT)
    rig.wait_for(twin.image(), timeout)


@pytest.mark.runtimes("mp", soak=["cp10"])
def test_an_amber_lcd_with_a_polish_keyboard(boot):
    rig, keyboard = with_keyboard(boot, "pico_ili9341", keyboard="pl", phosphor="amber")
    check_lcd(rig)
    strokes = [ALT_GR, A], [CAPS], [ALT_GR, E], [A], [SHIFT, ALT_GR, N], [ALT_GR, SEMICOLON], [E]
    assert typed(rig, keyboard, *strokes) == "ąĘAńÉ"


@pytest.mark.soak
def test_a_green_monitor_with_a_czech_keyboard(boot):
    rig, keyboard = with_keyboard(boot, "pico_vga", keyboard="cz", phosphor="green")
    viewer = Viewer(rig, "VGA")
    viewer.send(commander(2) + TEXT + b"\x1b[H\x1b[4l\x1b[0;44m \x1b[46m \x1b[47m \x1b[107m ")
    assert levels(viewer.field().scanned[0, :32:8]) == [(0, 0, 0), (0, 2, 0), (0, 3, 0), (2, 3, 2)]
    strokes = [TWO], [SHIFT, EQUALS], [N], [CAPS], [TWO], [SHIFT, TWO], [EQUALS], [SPACE]
    assert typed(rig, keyboard, *strokes) == "ěňĚ2´"


@pytest.mark.soak
@pytest.mark.runtimes("cp10")
def test_displayio_shows_the_phosphor(boot):
    rig = boot("pico_ili9341", "vt100", phosphor="green", fast_lcd=False)
    check_lcd(rig, 8000)  # displayio takes seconds over rows in many inks


@pytest.mark.soak
def test_a_television_in_one_colour_shows_the_letters_and_says_that_it_has_no_phosphor(boot):
    by_hand = b'dialect = "vt100"\nphosphor = "green"\ncard = "off"\n'
    rig = boot("pico_composite", "vt100", files={"settings.toml": by_hand})
    rig.chip.run(4200)
    assert "phosphor=green needs a colour panel" in rig.chip.console
    viewer = Viewer(rig, "NTSC")
    viewer.send(commander(2) + TEXT)
    viewer.field()
