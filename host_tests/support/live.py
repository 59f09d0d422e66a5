"""A real program on a pseudo-terminal, with a virtual vt100 at the other end."""

import contextlib
import fcntl
import os
import pty
import select
import shutil
import struct
import subprocess
import termios
import time

import pytest

from glasstty_pc.virtual import VirtualTerminal

_PATIENCE = 60  # seconds
_QUIET = 0.1


class Live:
    """`output` is all that the program has sent. It sees `home` and none of the user's files."""

    def __init__(self, command, home, term="xterm-256color", **settings):
        if not shutil.which(command[0]):
            pytest.skip(f"{command[0]} is not installed")
        self.terminal = VirtualTerminal("vt100", term=term, **settings)
        self.output = b""
        self._end, far_end = pty.openpty()
        rows = self.terminal.rows()
        fcntl.ioctl(far_end, termios.TIOCSWINSZ, struct.pack("4H", len(rows), len(rows[0]), 0, 0))
        self._process = subprocess.Popen(
            command,
            stdin=far_end,
            stdout=far_end,
            stderr=far_end,
            cwd=home,
            env={"PATH": os.environ["PATH"], "HOME": str(home), "TERM": term, "LANG": "C.UTF-8"},
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0),
        )
        os.close(far_end)

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self._process.kill()
        self._process.wait()
        os.close(self._end)

    def press(self, *names):
        for name in names:
            self.terminal.key(name)
            self.terminal.key(name, pressed=False)
        os.write(self._end, self.terminal.take_sent())

    def wait_for(self, *texts):
        """Run until new output has put one of `texts` on the screen, and has then paused."""
        before = len(self.output)
        deadline = time.monotonic() + _PATIENCE
        while self._take() or len(self.output) == before or not self.shows(*texts):
            assert time.monotonic() < deadline, "\n".join([f"no {texts} in", *self.terminal.rows()])
        return self.terminal.rows()

    def shows(self, *texts):
        return any(text in row for row in self.terminal.rows() for text in texts)

    def _take(self):
        data = b""
        if select.select([self._end], [], [], _QUIET)[0]:
            with contextlib.suppress(OSError):  # the program has ended
                data = os.read(self._end, 4096)
                self.output += data
                self.terminal.feed(data)
                os.write(self._end, self.terminal.take_sent())
        return data
