"""TeleVideo 925, which also stands in for the 912, the 920 and the ADM-31: 80x24, for CP/M."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.core.types import Setting

HAS_TWIN = True
REPLY_BYTES = 1024  # that can wait; the longest is four
DEFAULTS = {"baud": 9600}
SETTINGS: "dict[str, Setting]" = {
    "model": ("tvi925", ("tvi925", "tvi920", "adm31")),
    "attributes": ("page", ("page", "line")),
    "backspace": ("bs", ("bs", "del")),
}
SMALLEST_PANEL = (320, 225)

ROWS = 24  # and the user line
COLUMNS = 80
OFFSET = 0x20  # added to rows and columns on the wire
LOOKS_AT = 2 * COLUMNS  # in a row
# Noise can lock the keyboard or start a text that is not shown, so these end by themselves.
PATIENCE = 3000  # milliseconds

# The kinds of cell, which are kept as its colours. All but the first are protected.
FULL = 7
HALF = 8  # intensity; the code has HIGH_BIT too, so that its glyph can differ
MARK = 9  # an attribute; the code is the bits of ESC G that it sets << 4 | their values

ATTRIBUTE = 0x30  # these bits are set in an argument of ESC G: 0 to ?, and p on
ALL_FOUR = 0xF0  # attributes, in a mark's code
