"""Runs the `glasstty` command for tests."""

import io
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout

from glasstty_pc.cli import main

GLASSTTY = [sys.executable, "-m", "glasstty_pc"]

BOARD = '''\
"""A board for tests, by Jürgen."""

from glasstty.parts import Board
from glasstty.parts.displays import SpiDisplay
from glasstty.parts.outputs import Buzzer
from glasstty.parts.uart import Uart

BOARD = Board(
    Uart(),
    SpiDisplay(
        "adafruit_st7789.ST7789", 320, 240, clock="GP18", data="GP19", command="GP20", rotation=90
    ),
    Buzzer("GP22"),
)
'''


def succeeds(*arguments):
    """What the command printed."""
    status, printed, complaint = _call(arguments)
    assert (status, complaint) == (0, ""), complaint
    return printed


def fails(*arguments):
    """The one line that the command left on standard error."""
    status, _, complaint = _call(arguments)
    assert status in (1, 2)
    assert complaint.startswith("glasstty: ")
    assert complaint.endswith("\n")
    assert complaint[:-1].isprintable()
    return complaint


def spawn(*arguments, **options):
    """The command in a process of its own."""
    return subprocess.run([*GLASSTTY, *map(str, arguments)], capture_output=True, **options)


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def _call(arguments):
    with redirect_stdout(io.StringIO()) as printed, redirect_stderr(io.StringIO()) as complaint:
        status = main([str(argument) for argument in arguments])
    return status, printed.getvalue(), complaint.getvalue()
