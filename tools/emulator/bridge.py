"""A serial port on this computer that leads to the emulated chip's USB console."""

import os
import select
import threading
import time
import tty
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

from .driver import Chip

_STEP_MS = 2


@contextmanager
def console_port(chip: Chip) -> Iterator[str]:
    """Give the path of a pseudo-terminal, and meanwhile run the chip, no faster than real time.

    Leave the chip alone until the block ends. Unlike a real port, this one outlasts a reset.
    """
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    os.set_blocking(ours, False)
    stop = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        carrying = pool.submit(_carry, chip, ours, stop)
        try:
            yield os.ttyname(theirs)
        finally:
            stop.set()
            try:
                carrying.result()
            finally:
                os.close(ours)
                os.close(theirs)


def _carry(chip: Chip, port: int, stop: threading.Event) -> None:
    console = chip.usb[0]
    passed = len(console.received)
    while not stop.is_set():
        due = time.monotonic() + _STEP_MS / 1000
        chip.run(_STEP_MS)
        if passed < len(console.received):
            with suppress(BlockingIOError):
                passed += os.write(port, console.received[passed:])
        if select.select([port], [], [], max(0, due - time.monotonic()))[0]:
            console.send(os.read(port, 4096))
