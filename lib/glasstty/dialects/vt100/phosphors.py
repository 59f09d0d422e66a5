"""The palettes of the setting `phosphor`. With its default, this never loads."""

from glasstty.runtime import unload

# Black, dim, plain and bright. They stay apart, and keep their hue, in the four levels of VGA.
_SHADES = {
    "green": (0x000000, 0x00A000, 0x00DC00, 0x80FF80),
    "amber": (0x000000, 0xB87000, 0xFFA800, 0xFFDC70),
}
# For each ink. Yellow is plain, so that a panel with room for only four inks has every shade.
_SHADE_OF = b"\0\3\1\2\1\1\1\2\1\3\3\3\3\3\3\1"


def palette_of(phosphor: str) -> "list[int]":
    unload(__name__)  # code is heap
    return [_SHADES[phosphor][shade] for shade in _SHADE_OF]
