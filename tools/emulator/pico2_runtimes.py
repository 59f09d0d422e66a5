"""The stock runtimes for the Pico 2, which only the tests use. Run this module to fetch them."""

import sys
from pathlib import Path
from unittest.mock import patch

from glasstty_pc.image import runtimes
from glasstty_pc.image.runtimes import CIRCUITPYTHON, MICROPYTHON, Release

_CIRCUITPYTHON_URL = (
    "https://downloads.circuitpython.org/bin/{0}/en_US/adafruit-circuitpython-{0}-en_US-10.2.1.uf2"
)
RELEASES = {
    "pico2": Release(
        CIRCUITPYTHON,
        "10.2.1",
        _CIRCUITPYTHON_URL.format("raspberry_pi_pico2"),
        "e60d7da53ffe2bdf56e60f1777430c027a2ebb905157d33f3c9d75684918619f",
    ),
    "pico2_w": Release(
        CIRCUITPYTHON,
        "10.2.1",
        _CIRCUITPYTHON_URL.format("raspberry_pi_pico2_w"),
        "b02f6edecaca858f8136a52fb5fdd8db084c16f82a0ac8a1e91a1b2b8a4b5bb0",
    ),
    "micropython_pico2_w": Release(
        MICROPYTHON,
        "1.26.1",
        "https://micropython.org/resources/firmware/RPI_PICO2_W-20250911-v1.26.1.uf2",
        "ac3f6cc13ebeb07d1e7d27f3d3d61d8ff47bef3d636d41722087a5e72f809647",
    ),
}


def pinned_runtime(name: str, download: bool = True) -> Path:
    """The cached image of one of these releases or of the product's, fetched if need be."""
    with patch.dict(runtimes.RELEASES, RELEASES):
        return runtimes.pinned_runtime(name, download)


if __name__ == "__main__":
    with patch.dict(runtimes.RELEASES, RELEASES, clear=True):
        sys.exit(runtimes.fetch_all())
