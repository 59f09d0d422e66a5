"""MS-DOS's ANSI.SYS, with what BBS terminals added: 80x25 in colour, and code page 437."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.core.types import Setting

HAS_TWIN = True
REPLY_BYTES = 1024  # that can wait; no reply is long
DEFAULTS = {"baud": 115200}
SETTINGS: "dict[str, Setting]" = {"ice_colours": (False, bool), "auto_cr": (False, bool)}
SMALLEST_PANEL = (320, 225)

ROWS = 25
COLUMNS = 80
PATIENCE = 1000  # milliseconds of silence that end a string
