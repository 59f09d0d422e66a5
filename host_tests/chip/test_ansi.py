"""ANSI art, from the UART to the LCD's pins."""

import pytest

from support.art import art, sauce
from support.heap import assert_above_floor


@pytest.mark.soak
def test_art_appears_and_a_bbs_learns_the_size(boot):
    rig = boot("pico_ili9341", "ansi")
    twin = rig.twin()
    # It is more than the receive buffer holds.
    data = b"\x1b[?25l" + art(1, 80) + b"\x1b[MFcde\x0e" + sauce(27, is_icy=True)
    twin.feed(data)
    assert len(twin.image().getcolors()) == 16
    rig.send(data)
    rig.wait_for(twin.image())
    rig.send(b'\x1b[255;255H\x1b[6n\x1b[H\x1b[0;59;"never closed', then=1200)
    rig.send(b"seen\x1b[6n")
    assert rig.chip.uart.read() == b"\x1b[25;80R\x1b[1;5R"
    assert rig.status()["overruns"] == "0"
    assert_above_floor(rig, "pico_ili9341 ansi")
