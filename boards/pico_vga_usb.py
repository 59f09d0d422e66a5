"""Raspberry Pi Pico driving a VGA monitor, with a USB keyboard on a CH9350L module."""

from glasstty.parts import Board
from glasstty.parts.outputs import Buzzer, Rescue
from glasstty.parts.rgb import Vga
from glasstty.parts.uart import Uart
from glasstty.parts.usb_keyboard import UsbKeyboard

BOARD = Board(
    Uart(cts="GP2", rts="GP3"),
    Vga(first="GP16", dots="GP13", hsync="GP26", vsync="GP27"),
    UsbKeyboard(tx="GP4", rx="GP5"),
    Buzzer("GP22"),
    Rescue("GP28"),
)
