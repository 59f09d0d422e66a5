"""Raspberry Pi Pico with a 320x240 ILI9341 SPI LCD, and a USB keyboard on a CH9350L module."""

from glasstty.parts import Board
from glasstty.parts.lcd import FastLcd
from glasstty.parts.outputs import Buzzer, Light, Rescue
from glasstty.parts.uart import Uart
from glasstty.parts.usb_keyboard import UsbKeyboard

BOARD = Board(
    Uart(cts="GP2", rts="GP3"),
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
    UsbKeyboard(tx="GP4", rx="GP5"),
    Buzzer("GP22"),
    Rescue("GP28"),
)
