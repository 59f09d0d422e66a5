"""From a PS/2 waveform to the host's serial line, through the whole firmware."""

from emulator.keyboard import Keyboard

A_UMLAUT, O_UMLAUT, Q, SHIFT, ALT_GR, UP = 0x52, 0x4C, 0x15, 0x12, 0x111, 0x175


def test_a_german_keyboard_types_and_one_that_babbles_stalls_nothing(boot):
    rig = boot("pico_ili9341", "tellymate", start=False, keyboard="de", baud=115200)
    keyboard = Keyboard(rig.chip, selfTest=300000)
    rig.start()
    keyboard.wait_until_ready()
    keyboard.type(A_UMLAUT)
    for modifier, key in ((SHIFT, O_UMLAUT), (ALT_GR, Q)):
        keyboard.press(modifier)
        keyboard.type(key)
        keyboard.release(modifier)
    keyboard.type(UP)
    rig.chip.run(50)
    assert rig.chip.uart.read() == "äÖ@\x1bA".encode("cp437")
    assert keyboard["faults"] == []

    keyboard.call("setTiming", {"half": 30, "gap": 50})
    keyboard.call("babble", [0xAA, 0x58, 0xF0, 0x58, 0xFE, 0x05, 0xE1, 0xFA, 0x00])
    text = b"".join(b"line %d of the text\r\n" % number for number in range(100))
    twin = rig.twin()
    twin.feed(text)
    rig.send(text, then=0)
    rig.wait_for(twin.image())
    assert rig.status()["overruns"] == "0"
