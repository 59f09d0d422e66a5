"""Raspberry Pi Pico as a VIDEO 7 card on a Z80's ECB bus, with a 320x240 ILI9341 SPI LCD."""

from glasstty.parts import Board
from glasstty.parts.ecb import EcbBus
from glasstty.parts.lcd import FastLcd
from glasstty.parts.outputs import Buzzer, Light, Rescue
from glasstty.parts.ps2 import Ps2Keyboard

BOARD = Board(
    EcbBus(first="GP2", reset="GP15"),
    FastLcd(
        "adafruit_ili9341.ILI9341",
        320,
        240,
        clock="GP18",
        data="GP19",
        command="GP20",
        select="GP17",
        reset="GP21",
    ),
    Light("backlight", "GP16"),
    Ps2Keyboard(data="GP26", clock="GP27"),
    Buzzer("GP22"),
    Rescue("GP28"),
)
