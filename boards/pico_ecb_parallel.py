"""Raspberry Pi Pico as a VIDEO 7 card with a 320x240 ILI9341 SPI LCD and a parallel keyboard."""

from glasstty.parts import Board
from glasstty.parts.ecb import EcbBus
from glasstty.parts.lcd import FastLcd
from glasstty.parts.outputs import Buzzer, Light, Rescue
from glasstty.parts.parallel_keyboard import ParallelKeyboard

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
    ParallelKeyboard(strobe="GP0", clock="GP27", data="GP26", menu=0x1C),
    Buzzer("GP22"),
    Rescue("GP28"),
)
