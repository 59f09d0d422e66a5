"""Raspberry Pi Pico driving a VGA monitor in 64 colours, through eight resistors."""

from glasstty.parts import Board
from glasstty.parts.outputs import Buzzer, Rescue, Signal
from glasstty.parts.ps2 import Ps2Keyboard
from glasstty.parts.rgb import Vga
from glasstty.parts.uart import Uart

BOARD = Board(
    Uart(cts="GP2", rts="GP3"),
    Vga(first="GP16", dots="GP13", hsync="GP26", vsync="GP27"),
    Ps2Keyboard(data="GP14", clock="GP15"),
    Buzzer("GP22"),
    Signal("aux1", "GP6"),
    Signal("aux2", "GP7"),
    Signal("aux3", "GP8"),
    Signal("aux4", "GP9"),
    Signal("reset", "GP10"),
    Signal("host_reset", "GP12"),
    Rescue("GP28"),
)
