"""Writes the keyboards' layouts.txt from xkeyboard-config. layout.py beside it has the format."""

import string
import unicodedata
from pathlib import Path

from generate.xkb import Keymap, keysym_name, keysym_text
from glasstty.settings.table import COMMON

TARGET = Path(__file__).parents[2] / "lib" / "glasstty" / "drivers" / "inputs" / "layouts.txt"
CREDIT = "Written by generate.layouts from xkeyboard-config: see LICENSES/xkeyboard-config.txt"
XKB_NAMES = {"uk": "gb"}

# In the order of glasstty.drivers.inputs.layout.POSITIONS.
KEYS = [
    *["TLDE", *(f"AE{column:02}" for column in range(1, 13))],
    *[f"AD{column:02}" for column in range(1, 13)],
    *[*(f"AC{column:02}" for column in range(1, 12)), "BKSL"],
    *["LSGT", *(f"AB{column:02}" for column in range(1, 11))],
]

# By layout, key and level: where XKB differs from what is printed on the keys.
LEGENDS = {("us", "LSGT", 0): "\\", ("us", "LSGT", 1): "|", ("uk", "TLDE", 2): "¦"}

# The combining form of each dead key, and the accent by itself. The rest are for Vietnamese and
# phonetics, and type nothing.
ACCENTS = {
    "dead_grave": "\u0300`",
    "dead_acute": "\u0301´",
    "dead_circumflex": "\u0302^",
    "dead_tilde": "\u0303~",
    "dead_macron": "\u0304¯",
    "dead_breve": "\u0306˘",
    "dead_abovedot": "\u0307˙",
    "dead_diaeresis": "\u0308¨",
    "dead_abovering": "\u030a°",
    "dead_doubleacute": "\u030b˝",
    "dead_caron": "\u030cˇ",
    "dead_cedilla": "\u0327¸",
    "dead_ogonek": "\u0328˛",
    "dead_stroke": "\u0338/",
}
IRREGULAR = {"i\u0307": "ı", "l\u0307": "ŀ", "L\u0307": "Ŀ"}  # as in X11; not Unicode's
IRREGULAR |= {base + "\u0338": made for base, made in zip("dhlotDHLOT", "đħłøŧĐĦŁØŦ", strict=True)}
LAST_LETTER = "\u017f"  # the end of Latin Extended-A, which covers Europe's languages


def character(keysym: int) -> str:
    name = keysym_name(keysym)
    return ACCENTS[name][0] if name in ACCENTS else keysym_text(keysym) or " "


def layout_fields(name: str) -> list[str]:
    keymap = Keymap(XKB_NAMES.get(name, name))
    has_alt_gr = keysym_name(keymap.keysym("RALT", 0)) == "ISO_Level3_Shift"
    levels = [
        "".join(
            LEGENDS.get((name, key, level)) or character(keymap.keysym(key, level)) for key in KEYS
        )
        for level in range(4 if has_alt_gr else 2)
    ]
    return [character(keymap.keysym("KPDL", 1)) + cases(levels), *levels]


def cases(levels: list[str]) -> str:
    """Caps Lock leaves alone signs such as µ and Ω, and letters such as ß with no plain capital."""
    smalls = {each.lower() for each in "".join(levels) if "LATIN" in unicodedata.name(each)}
    return "".join(
        small + small.upper()
        for small in sorted(smalls)
        if not small.isascii() and small == small.upper().lower() != small.upper()
    )


def accents() -> str:
    parts = []
    for combining, alone in (tuple(forms) for forms in ACCENTS.values()):
        parts.append(combining + " " + alone)
        for letter in string.ascii_letters:
            pair = letter + combining
            composed = IRREGULAR.get(pair) or unicodedata.normalize("NFC", pair)
            if len(composed) == 1 and composed <= LAST_LETTER:
                parts.append(letter + composed)
        parts.append(".")
    return "".join(parts)


def table() -> str:
    lines = [[CREDIT], ["accents", accents()]]
    lines += [[name, *layout_fields(name)] for name in COMMON["keyboard"][1]]
    return "".join("\t".join(fields) + "\n" for fields in lines)


if __name__ == "__main__":
    TARGET.write_bytes(table().encode())
