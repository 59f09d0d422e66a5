"""The vt100's history, in whatever heap the chip has left."""

import re

import pytest

from emulator.keyboard import Keyboard
from glasstty.keys import SHIFT as SHIFTED
from glasstty.settings.table import make_settings
from glasstty_pc.boards import memory
from glasstty_pc.tour.vt100 import HTOP

SHIFT, CTRL, ALT, ESCAPE, PAGE_UP, ENTER = 0x12, 0x14, 0x11, 0x76, 0x17D, 0x5A
LOG = b"".join(b"line %d of a log that never pauses for breath\r\n" % n for n in range(200))
FOREIGN = b"\x1bc" + "Łódź, Москва, Αθήνα ┼ €\r\n".encode() * 40  # for which files are read


@pytest.mark.runtimes("cp10", soak=["mp"])
def test_a_history_too_large_takes_what_was_foreseen_and_leaves_the_terminal_whole(boot):
    rig = boot("pico_ili9341", "vt100", start=False, scrollback=1000)
    keyboard = Keyboard(rig.chip, selfTest=300000)
    rig.start()
    keyboard.wait_until_ready()
    assert "Traceback" not in rig.chip.console
    rows = int(re.search(r"memory for only (\d+) rows", rig.chip.console)[1])
    losses = memory.given_up(rig.board, make_settings("vt100", scrollback=1000), rig.python)
    foreseen = int(re.search(r"about (\d+) rows", losses[0])[1])
    assert 12 <= foreseen <= rows <= foreseen + 25

    rig.values["scrollback"] = rows
    twin = rig.twin()
    twin.feed(LOG)
    rig.send(LOG, then=0)
    keyboard.press(SHIFT)
    for _ in range(rows // 12 + 1):
        keyboard.type(PAGE_UP)
        twin.key("page_up", modifiers=SHIFTED)
    keyboard.release(SHIFT)
    assert twin.rows()[0].startswith(f"line {200 - 23 - rows} ")
    rig.wait_for(twin.image(), timeout=8000)

    keyboard.type(ENTER)
    twin.key("enter")
    twin.feed(HTOP)
    rig.send(HTOP)
    rig.wait_for(twin.image())
    assert (rig.chip.uart.read(), rig.status()["overruns"]) == (b"\r", "0")

    twin.feed(FOREIGN)
    rig.send(FOREIGN)
    keyboard.press(SHIFT)
    keyboard.type(PAGE_UP)
    keyboard.release(SHIFT)
    twin.key("page_up", modifiers=SHIFTED)
    rig.wait_for(twin.image())  # the view stays open while the menu has the painter's heap

    keyboard.press(CTRL)
    keyboard.press(ALT)
    keyboard.type(ESCAPE)
    keyboard.release(ALT)
    keyboard.release(CTRL)
    rig.chip.run(1500)
    assert not rig.shows(twin.image())
    keyboard.type(ESCAPE)
    rig.wait_for(twin.image(), timeout=3000)
    assert not re.search("Traceback|out of memory|restarting", rig.chip.console)
