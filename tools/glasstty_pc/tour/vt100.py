"""htop 3.2.2 as it ran on an 80x24 pseudo-terminal, with TERM=xterm-256color."""

from pathlib import Path

from glasstty_pc.tour.script import Script

HTOP = Path(__file__).with_name("htop.bin").read_bytes()
_PIECE = 64  # bytes


def script() -> Script:
    for at in range(0, len(HTOP), _PIECE):
        yield HTOP[at : at + _PIECE]
        yield 35
    yield 2500
