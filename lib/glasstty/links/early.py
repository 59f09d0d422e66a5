"""The few bytes from which MicroPython's boot.py opens the host's UART, long before settings load.

They are only a copy of what the settings say, and each start puts them right.
"""

import struct

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.parts import LinkPart
    from glasstty.settings import Settings

PATH = "/link.bin"
PARITIES = ("none", "even", "odd")
_VERSION = 1


def pack(tx: int, rx: int, baud: int, bits: int, parity: str, stop: int) -> bytes:
    return struct.pack("<6BI", _VERSION, tx, rx, bits, PARITIES.index(parity), stop, baud)


def record(link: "LinkPart", settings: "Settings") -> bytes:
    """Empty unless the link is a UART with a known rate."""
    if "RX" not in link.pins or settings["link"] == "usb" or settings["baud"] == "auto":
        return b""
    frame = [settings[name] for name in ("baud", "data_bits", "parity", "stop_bits")]
    return pack(link.gpio("TX"), link.gpio("RX"), *frame)
