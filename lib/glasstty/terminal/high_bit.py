"""The setting strip_high_bit."""

from glasstty.core.codes import HIGH_BIT, SEVEN_BITS
from glasstty.runtime import HAS_VIPER

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from glasstty.core.line import Line


def strip_high_bit(line: "Line") -> None:
    """Clear bit 7 of all that comes, before the line looks for XON and XOFF."""
    read = line.read

    def read_stripped(limit: int) -> "bytes | None":
        data: Any = read(limit)
        if data and max(data) >= HIGH_BIT:
            is_lent = HAS_VIPER and isinstance(data, bytearray)
            codes = data if is_lent else bytearray(data)
            for at in range(len(codes)):
                codes[at] &= SEVEN_BITS
            data = codes if is_lent else bytes(codes)
        return data  # type: ignore[no-any-return]

    line.read = read_stripped
