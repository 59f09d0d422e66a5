"""A real xterm on an X server of its own, whose replies and screen can be read back."""

import os
import pty
import select
import shutil
import subprocess
import tty
from contextlib import ExitStack, contextmanager

import pytest

_PATIENCE = 30  # seconds
_RESOURCES = (
    "printAttributes: 0",
    "printerAutoClose: false",
    "printerExtent: true",  # the whole screen, whatever the margins
    "printerFormFeed: true",
    "allowWindowOps: true",
    "allowColorOps: true",
    "bellSuppressTime: 60000",
)
_LAST_QUERY, _LAST_REPLY = b"\x1b[5n", b"\x1b[0n"  # nothing that is compared may ask this


class Xterm:
    def __init__(self, line, printer):
        self._line, self._printer = line, printer

    def ask(self, data):
        """Its replies to `data`, which must end between sequences and not in VT52 mode."""
        data += _LAST_QUERY
        while data:
            data = data[os.write(self._line, data) :]
        return _read_up_to(self._line, _LAST_REPLY)

    def rows(self):
        """Without trailing spaces."""
        self.ask(b"\x1b[?19h\x1b[i")
        return [row.rstrip(" \r") for row in self.printed().split("\n")[:-1]]

    def printed(self):
        """The page that it has sent to its printer."""
        return _read_up_to(self._printer, b"\f").decode().replace("\ufeff", "")


@contextmanager
def running_xterm(folder, grid):
    if not (shutil.which("xterm") and shutil.which("Xvfb")):
        pytest.skip("xterm and Xvfb are not both installed")
    with ExitStack() as stack:

        def start(command, descriptor, **options):
            process = subprocess.Popen(command, pass_fds=[descriptor], cwd=folder, **options)
            stack.callback(process.wait)
            stack.callback(process.terminate)
            os.close(descriptor)

        told, tells = os.pipe()
        near_end, line = pty.openpty()
        tty.setraw(line)
        os.mkfifo(folder / "printer")
        printer = os.open(folder / "printer", os.O_RDWR)
        for descriptor in (told, line, printer):
            stack.callback(os.close, descriptor)
        server = f"Xvfb -displayfd {tells} -nolisten tcp -screen 0 640x480x24 -extension GLX"
        start(server.split(), tells, stderr=subprocess.DEVNULL)
        display = ":" + _read_up_to(told, b"\n").decode()
        command = ["xterm", f"-Sxx/{near_end}", "-geometry", grid, "-fn", "fixed", "-u8"]
        command += ["-xrm", "xterm.mappedWhenManaged: false"]  # so it draws nothing
        for resource in (*_RESOURCES, "printerCommand: cat > printer"):
            command += ["-xrm", "*" + resource]
        names = {"DISPLAY": display, "HOME": str(folder), "LANG": "C.UTF-8"}
        start(command, near_end, env={**names, "PATH": os.environ["PATH"]})
        _read_up_to(line, b"\n")  # the number of its window
        yield Xterm(line, printer)


def _read_up_to(descriptor, end):
    data = b""
    while not data.endswith(end):
        assert select.select([descriptor], [], [], _PATIENCE)[0], f"no {end} after {data}"
        data += os.read(descriptor, 4096)
    return data.removesuffix(end)
