"""Raspberry Pi Pico with a 320x240 ST7789 SPI LCD."""

from glasstty.parts import Board
from glasstty.parts.lcd import FastLcd
from glasstty.parts.outputs import Buzzer, Light, Rescue, Signal
from glasstty.parts.ps2 import Ps2Keyboard
from glasstty.parts.uart import Uart

BOARD = Board(
    Uart(cts="GP2", rts="GP3"),
    FastLcd(
        "adafruit_st7789.ST7789",
        320,
        240,
        clock="GP18",
        data="GP19",
        command="GP20",
        select="GP17",
        reset="GP21",
        madctl=0xA0,  # landscape
    ),
    Light("backlight", "GP16"),
    Ps2Keyboard(data="GP14", clock="GP15"),
    Buzzer("GP22"),
    Signal("aux1", "GP6"),
    Signal("aux2", "GP7"),
    Signal("aux3", "GP8"),
    Signal("aux4", "GP9"),
    Signal("reset", "GP10"),
    Signal("scart", "GP11"),
    Signal("host_reset", "GP12"),
    Rescue("GP28"),
)
