"""Raspberry Pi Pico in a Waveshare Pico-ResTouch-LCD-2.8: 320x240, with no soldering."""

from glasstty.parts import Board
from glasstty.parts.held import HeldHigh
from glasstty.parts.lcd import FastLcd
from glasstty.parts.outputs import Buzzer, Light, Rescue
from glasstty.parts.ps2 import Ps2Keyboard
from glasstty.parts.uart import Uart

# The values of Waveshare's example. Its C0 inverts the colours, where others send 21.
COMMANDS = """
    36 60, B2 0C 0C 00 33 33, B7 35, BB 28, C0 3C, C2 01, C3 0B, C4 20, C6 0F, D0 A4 A1, 55 B0
    E0 D0 01 08 0F 11 2A 36 55 44 3A 0B 06 11 20
    E1 D0 02 07 0A 0B 18 34 43 4A 2B 1B 1C 22 1F
"""

READY_MADE = {
    "Waveshare Pico-ResTouch-LCD-2.8": [
        "display",
        "backlight",
        "touch controller's CS",
        "SD card's CS",
    ]
}

BOARD = Board(
    Uart(cts="GP2", rts="GP3"),
    HeldHigh("touch controller's CS", "GP16"),
    HeldHigh("SD card's CS", "GP22"),
    FastLcd(
        "ST7789",
        320,
        240,
        clock="GP10",
        data="GP11",
        command="GP8",
        select="GP9",
        reset="GP15",
        commands=COMMANDS,
    ),
    Light("backlight", "GP13"),
    Ps2Keyboard(data="GP26", clock="GP27"),
    Buzzer("GP6"),
    Rescue("GP28"),
)
