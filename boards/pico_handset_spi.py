"""An HA87 handset: Raspberry Pi Pico, 320x240 ILI9341 SPI LCD and a 4x4 keypad."""

from glasstty.parts import Board
from glasstty.parts.keypad import KeyMatrix, Switch
from glasstty.parts.lcd import FastLcd
from glasstty.parts.outputs import Buzzer, Light, Signal
from glasstty.parts.uart import Uart

BOARD = Board(
    Uart(),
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
    KeyMatrix(
        rows=["GP6", "GP7", "GP8", "GP9"],
        columns=["GP10", "GP11", "GP12", "GP13"],
        keys=["1 2 3 up", "4 5 6 down", "7 8 9 call", "* 0 # hang_up"],
    ),
    Switch("soft_left", "GP2"),
    Switch("soft_right", "GP3"),
    Switch("hook", "GP14"),
    Switch("ptt", "GP15"),
    Light("backlight", "GP16"),
    Buzzer("GP22"),
    Signal("mute", "GP26"),
    Signal("hook", "GP27"),
    Signal("ptt", "GP28"),  # or "power", for a host that expects ON/OFF on connector pin 1
)
