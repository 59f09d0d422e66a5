"""Raspberry Pi Pico in a Pimoroni Pico Display Pack 2.0: 320x240 and four keys, no soldering."""

from glasstty.parts import Board
from glasstty.parts.held import HeldHigh
from glasstty.parts.keypad import Switch
from glasstty.parts.lcd import FastLcd
from glasstty.parts.outputs import Buzzer, Light, Rescue
from glasstty.parts.ps2 import Ps2Keyboard
from glasstty.parts.uart import Uart

# The values of Pimoroni's library.
COMMANDS = """
    36 70, B2 0C 0C 00 33 33, C0 2C, C2 01, C3 12, C4 20, D0 A4 A1, C6 0F, B7 35, BB 1F, D6 A1, 21
    E0 D0 08 11 08 0C 15 39 33 50 36 13 14 29 2D
    E1 D0 08 10 08 06 06 39 44 51 0B 16 14 2F 31
"""

READY_MADE = {
    "Pimoroni Pico Display Pack 2.0": [
        "display",
        "backlight",
        "up",
        "down",
        "menu",
        "enter",
        "red LED",
        "green LED",
        "blue LED",
    ]
}

BOARD = Board(
    Uart(cts="GP2", rts="GP3"),
    FastLcd(
        "ST7789",
        320,
        240,
        clock="GP18",
        data="GP19",
        command="GP16",
        select="GP17",
        commands=COMMANDS,
    ),
    Light("backlight", "GP20"),
    Switch("up", "GP12"),  # A
    Switch("down", "GP13"),  # B
    Switch("menu", "GP14"),  # X
    Switch("enter", "GP15"),  # Y
    # Left alone, these pins are pulled low and the LED glows.
    HeldHigh("red LED", "GP6"),
    HeldHigh("green LED", "GP7"),
    HeldHigh("blue LED", "GP8"),
    Ps2Keyboard(data="GP26", clock="GP27"),
    Buzzer("GP22"),
    Rescue("GP28"),
)
