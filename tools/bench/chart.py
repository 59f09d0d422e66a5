"""The TVT's bar chart at the manual's 25 frames a second."""

import random

from bench.loads import PROTOCOLS
from bench.panels import watch
from bench.plan import Case
from emulator.rig import Rig

_FRAMES = 52
_PERIOD = 37 / 0.96  # milliseconds of one frame's bytes at 9600 baud
_AXIS = b"M"  # in the middle, so that bars cross it


def frame_rate(case: Case) -> float:
    """How many frames a second, each with 36 random bars, reached the panel whole."""
    chance = random.Random(4)
    colours = bytes(ord("1") + bar % 7 for bar in range(36))
    opening = PROTOCOLS["tvt"].steady + b"\x1b[=h1" + _AXIS + b"4" + colours
    frames = [b"3" + bytes(chance.choices(range(0x20, 0x7B), k=36)) for _ in range(_FRAMES)]
    with Rig(case.runtime, case.board, "tvt") as rig:
        twin = rig.twin()
        twin.feed(opening)
        pictures = []
        for frame in frames:
            twin.feed(frame)
            pictures.append(twin.image())
        rig.start().send(opening, then=500)
        rig.chip.uart.send(b"".join(frames))
        return watch(rig).count_shown(pictures, _PERIOD) * 1000 / (_FRAMES * _PERIOD)
