"""pei tel HA87 handset, software HA400: a 96x54 display, 21 keys, hook and PTT."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.core.store import Store
    from glasstty.core.types import Setting

BACKLIGHT_LETTERS = "0EAaPpSKrR"
GREETING = b"\x1bINIT\r\r\n"

SMALLEST_PANEL = (96, 54)
LEAST_REPLY_ROOM = 2048  # bytes, where the heap is small
HAS_TWIN = True
DEFAULTS = {"baud": 115200}
# Common settings that mean nothing here.
IGNORES = ("wrap", "auto_lf", "echo", "enter", "upper_case", "arrows")
SETTINGS: "dict[str, Setting]" = {
    "background": ("auto", ("auto", "light", "dark")),
    "backlight_letters": (BACKLIGHT_LETTERS, str),
    "serial_number": ("ERROR", str),
    "software_version": ("HA400 V.01.00 25.09.2006", str),
}


def saved_baud(store: "Store") -> "int | None":
    """The rate that the host last chose with IX, if it ever did."""
    from glasstty.dialects.ha87.saved import Saved

    return Saved(store).baud()


def forget_baud(store: "Store") -> None:
    """Leave the rate to the `baud` setting again."""
    from glasstty.dialects.ha87.saved import BAUD, Saved

    Saved(store).change(BAUD, 0)
