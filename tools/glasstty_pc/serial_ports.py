"""Says why a serial port cannot be opened."""

import errno
import os

from serial.tools.list_ports import comports

from glasstty.errors import UserError


def cannot_open(name: str, error: Exception) -> UserError:
    number = getattr(error, "errno", None)
    cause = os.strerror(number) if number else error
    if number in (errno.EAGAIN, errno.EBUSY):
        cause = "another program is using it"
    elif "Inappropriate ioctl" in str(error):  # pyserial keeps only the text of ENOTTY
        cause = "it is not a serial port"
    found = ", ".join(sorted(each.device for each in comports())) or "none"
    return UserError(f"cannot open the port {name}: {cause}; ports here: {found}")
