"""The empty files that an image carries, so that the board never has to make one."""

from glasstty.dialects.tellymate.fontbanks import BANKS
from glasstty.stores import FOLDER, SPARE
from glasstty.stores.files import FILE_SIZE
from glasstty.stores.record import ERASED


def blank_files() -> "dict[str, bytes]":
    """Contents by path on the drive. Never copy these over a board's own."""
    names = [SPARE] + ["fontbank%d" % bank for bank in range(BANKS)]
    return {"%s/%s.bin" % (FOLDER.lstrip("/"), name): ERASED * FILE_SIZE for name in names}
