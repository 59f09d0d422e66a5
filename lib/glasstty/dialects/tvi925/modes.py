"""Attributes and modes. The byte after ESC says whether a mode goes on or off."""

from glasstty.dialects.tvi925 import ALL_FOUR, ATTRIBUTE, FULL, HALF, PATIENCE
from glasstty.dialects.tvi925.page import LOOKS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.dialects.tvi925.dialect import Tvi925

# The 920's attributes: the byte after ESC, and the code of its mark.
_MARKS_OF_920 = {
    ord("j"): 0x44,
    ord("k"): 0x40,
    ord("l"): 0x88,
    ord("m"): 0x80,
    ord("^"): 0x32,
    ord("_"): 0x31,
    ord("q"): 0x30,
}


def attribute(tvi: "Tvi925", digit: bytes) -> None:
    bits = digit[0] & 0x0F
    if digit[0] & ATTRIBUTE != ATTRIBUTE:
        tvi.refused()
    elif tvi.is_adm31:  # its first bit underlines
        tvi.screen.looks = LOOKS[bits & ~1 | (bits & 1) << 3]
    else:
        tvi.write_mark(ALL_FOUR | bits)


def attribute_of_920(tvi: "Tvi925") -> None:
    if tvi.is_920:
        tvi.write_mark(_MARKS_OF_920[tvi.command])
    else:
        tvi.unknown()


def half_intensity(tvi: "Tvi925") -> None:
    tvi.screen.colours = HALF


def full_intensity(tvi: "Tvi925") -> None:
    tvi.screen.colours = FULL


def protect_mode(tvi: "Tvi925") -> None:
    tvi.screen.protects = tvi.command == ord("&")


def insert_mode(tvi: "Tvi925") -> None:
    tvi.screen.inserting = tvi.command == ord("q")


def auto_page(tvi: "Tvi925") -> None:
    tvi.screen.scrolls = tvi.command == ord("w")


def background(tvi: "Tvi925") -> None:
    tvi.screen.reversed = tvi.command == ord("b")


def keyboard_lock(tvi: "Tvi925") -> None:
    tvi.locked_for = PATIENCE if tvi.command == ord("#") else 0


def user_line(tvi: "Tvi925") -> None:
    tvi.screen.show_user_line(tvi.command == ord("g"))
