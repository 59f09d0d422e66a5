"""link.bin, from which MicroPython's boot.py listens to the host long before the settings load.

It is only a copy of what they say. docs/contributing/formats.md has its format.
"""

import struct

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from glasstty.core.types import Settings
    from glasstty.parts import LinkPart

RECORD_PATH = "/link.bin"
BUS_RECORD_SIZE = 2
RATE_AT = 6
_RECORD_VERSION = 2
# Until the link opens, odd and even stand in for mark and space: bytes with bad parity are kept.
_PARITIES = {"none": 0, "even": 1, "odd": 2, "space": 1, "mark": 2}


def link_record(link: "LinkPart", settings: "Settings", jumpers: "Sequence[int]" = ()) -> bytes:
    """Empty for a link that cannot listen early. The pins of any `jumpers` stand for the rate."""
    if settings["link"] == "usb":
        return b""
    if "/STATUS" in link.pins:
        return bytes((_RECORD_VERSION, link.gpio("D0")))
    if "RX" not in link.pins:
        return b""
    baud, parity = settings["baud"], _PARITIES[settings["parity"]]
    if jumpers:
        baud = int.from_bytes(bytes(jumpers) + b"\1", "little")  # no rate has that last byte
    frame = (settings["data_bits"], parity, settings["stop_bits"], 0 if baud == "auto" else baud)
    return struct.pack("<6BI", _RECORD_VERSION, link.gpio("TX"), link.gpio("RX"), *frame)
