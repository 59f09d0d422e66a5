"""Raspberry Pi Pico in a Waveshare Pico-LCD-2: 320x240 and four keys, with no soldering."""

from glasstty.parts import Board
from glasstty.parts.keypad import Switch
from glasstty.parts.lcd import FastLcd
from glasstty.parts.outputs import Buzzer, Light, Rescue
from glasstty.parts.ps2 import Ps2Keyboard
from glasstty.parts.uart import Uart

# The values of Waveshare's example.
COMMANDS = """
    36 70, B2 0C 0C 00 33 33, B7 35, BB 19, C0 2C, C2 01, C3 12, C4 20, C6 0F, D0 A4 A1, 21
    E0 D0 04 0D 11 13 2B 3F 54 4C 18 0D 0B 1F 23
    E1 D0 04 0C 11 13 2C 3F 44 51 2F 1F 1F 20 23
"""

READY_MADE = {"Waveshare Pico-LCD-2": ["display", "backlight", "menu", "enter", "down", "up"]}

BOARD = Board(
    Uart(cts="GP4", rts="GP5"),
    FastLcd(
        "ST7789",
        320,
        240,
        clock="GP10",
        data="GP11",
        command="GP8",
        select="GP9",
        reset="GP12",
        commands=COMMANDS,
    ),
    Light("backlight", "GP13"),
    Switch("menu", "GP15"),  # KEY0
    Switch("enter", "GP17"),  # KEY1
    Switch("down", "GP2"),  # KEY2
    Switch("up", "GP3"),  # KEY3
    Ps2Keyboard(data="GP26", clock="GP27"),
    Buzzer("GP22"),
    Rescue("GP28"),
)
