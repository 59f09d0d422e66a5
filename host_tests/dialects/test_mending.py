"""A panel that noise can spoil is sent its whole picture again, and never flickers."""

import pytest
from PIL import ImageChops

from glasstty import dialects
from glasstty.paint.painter import BANDS, BLINK_STEP
from glasstty_pc.canvas import Canvas
from glasstty_pc.virtual import VirtualTerminal
from support.samples import SAMPLES

BARS = bytes(0x20 + bar * 37 % 91 for bar in range(72))
CHART = b"\x1b[=h"
BODY = b"4" + b"01234567" * 4 + b"~3" + BARS[:36] + b"~5Title~6" + b"1234" * 19 + b"7x~"
CASES = [
    *SAMPLES.items(),
    ("tvt", CHART + b"1M" + BODY),
    ("tvt", CHART + b"2 " + BODY),
    ("tvt", CHART + b"2z" + BODY),
    ("tvt", b"\x1b[15;15v\x1b[4;0q\x1b[5;3q" + b"text\n" * 9),
    ("video7", b"\x1bU\x1b!1dim\x1b?1 bright"),
]


class Spoilable(Canvas):
    needs_mending = True
    must_stay = None

    def spoil(self):
        self.fill(0, 0, self.layout.width, self.layout.height, 1)

    def show(self, *patch):
        must_stay, self.must_stay = self.must_stay, None  # a Canvas shows in two strokes
        super().show(*patch)
        self.must_stay = must_stay
        self.check()

    def fill(self, *patch):
        super().fill(*patch)
        self.check()

    def check(self):
        assert not self.must_stay or self.image().tobytes() == self.must_stay


@pytest.mark.parametrize(("name", "data"), CASES, ids=lambda case: case[:9])
def test_mending_resends_every_pixel_within_five_seconds_and_changes_none(name, data):
    sound, spoiled = (
        VirtualTerminal(name, kind(*dialects.load(name, "painter").PAINTER.ORIGINAL_SIZE))
        for kind in (Canvas, Spoilable)
    )
    for terminal in (sound, spoiled):
        terminal.feed(data)
        terminal.image()
    panel = spoiled.terminal.hardware.panel
    panel.must_stay = sound.image().tobytes()
    for _ in range(BANDS):
        spoiled.terminal.painter.mend()
    panel.must_stay = None
    panel.spoil()
    for _ in range(5000 // BLINK_STEP):
        for terminal in (sound, spoiled):
            terminal.wait(BLINK_STEP)
            terminal.terminal.settle()
    assert not ImageChops.difference(sound.image(), spoiled.image()).getbbox()
