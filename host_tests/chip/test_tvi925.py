"""The TeleVideo 925 on the emulated chip."""

import pytest

from emulator.keyboard import Keyboard
from support.invariants import examples, recovery

STEADY = b"\x1b.0"
CTRL, TWO, SIX, EIGHT = 0x14, 0x1E, 0x36, 0x3E  # scan codes


@pytest.mark.soak
def test_the_scenarios_give_the_picture_and_the_replies_of_the_pc(boot):
    rig = boot("pico_ili9341", "tvi925", baud=115200)
    twin = rig.twin()
    for reads in examples("tvi925"):
        data = b"".join(reads)
        if b"\x1b`" in data or b"\x1bG2" in data:  # these need time, or blink
            continue
        data = recovery("tvi925") + data + STEADY
        rig.send(data, then=0)
        twin.feed(data)
        rig.wait_for(twin.image())
    rig.chip.run(50)
    assert rig.chip.uart.read() == twin.take_sent()

    rig.send(b"\x1b`hidden", then=3200)
    rig.send(b"shown", then=0)
    twin.feed(b"shown")
    rig.wait_for(twin.image())
    assert rig.status()["overruns"] == "0"
    assert "Traceback" not in rig.chip.console


@pytest.mark.soak
@pytest.mark.parametrize("model", ["tvi920", "adm31"])
def test_the_other_models_show_their_attributes(boot, model):
    rig = boot("pico_ili9341", "tvi925", baud=115200, model=model)
    twin = rig.twin()
    data = STEADY + b"old\x1b+a\x1bjb\x1blc\x1bk\x1bm\x1bG1d\x1bG4e\x1bG0\r\x1bqnew\x1br"
    rig.send(data, then=0)
    twin.feed(data)
    rig.wait_for(twin.image())


@pytest.mark.soak
@pytest.mark.parametrize("dialect", ["tvi925", "ansi"])
def test_ctrl_and_a_digit_send_a_control_code(boot, dialect):
    rig = boot("pico_ili9341", dialect, start=False, baud=115200)
    keyboard = Keyboard(rig.chip, selfTest=300000)
    rig.start()
    keyboard.wait_until_ready()
    keyboard.type(TWO)
    keyboard.press(CTRL)
    for key in (TWO, SIX, EIGHT):
        keyboard.type(key)
    keyboard.release(CTRL)
    rig.chip.run(50)
    assert rig.chip.uart.read() == b"2\x00\x1e\x7f"
