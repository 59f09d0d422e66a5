"""What must hold for any bytes at all. The property tests and host_tests/fuzz.py both check it.

A run is a list of steps: bytes are one read from the host, an int is so many milliseconds, a Key
is a key event, and a str is a notice that takes over the panel for a while. At None, the painter
catches up and its picture is checked.
"""

import re
from functools import cache
from pathlib import Path

from glasstty import dialects, keys
from glasstty.core.hardware import Hardware
from glasstty.core.input import Input
from glasstty.core.layout import choose_layout
from glasstty.core.panel import Panel
from glasstty.drivers.links.memory import MemoryLink
from glasstty.paint.painter import to_the_end
from glasstty.settings.table import make_settings
from glasstty.terminal.loop import Terminal
from glasstty.terminal.notices import NOTICE_TIME
from glasstty_pc.canvas import Canvas
from support import scenario

ROOT = Path(__file__).parents[2]
KEY_NAMES = [*keys.NAMES.split(), *"\x20[;?=#*0126AHJhlyzäß€"]
WAITS = (1, 20, 125, 250, 500, 1000, 1300, 5000, 3600000)


class PlainPanel(Panel):
    """One colour: the picture is the frame."""

    def __init__(self, size):
        self.width, self.height, self.widest_cell = size.width, size.height, size.cell_width

    def picture(self):
        shown = 0xFF00 >> self.layout.cell_width & 0xFF
        return bytes(self.frame.memory).translate(bytes(cell & shown for cell in range(256)))


class ColourPanel(Canvas):
    """Takes only what a real panel can: rectangles inside the picture, in inks of the palette."""

    def __init__(self, size):
        super().__init__(size.width, size.height, size.cell_width)

    def open(self, layout, palette):
        super().open(layout, palette)
        self.ink_count = len(palette)

    def fill(self, x, y, width, height, ink):  # `show` comes through here too
        assert 0 <= x < x + width <= self.layout.width, (x, width)
        assert 0 <= y < y + height <= self.layout.height, (y, height)
        assert 0 <= ink < self.ink_count, ink
        super().fill(x, y, width, height, ink)

    def picture(self):
        return self.image().tobytes()


class LatePanel(ColourPanel):
    """Reads the frame as late as a panel may, as an LCD does while its bus is busy."""

    def open(self, layout, palette):
        super().open(layout, palette)
        self.due = []

    def show(self, *patch):
        self.due.append((super().show, patch))

    def fill(self, *patch):
        if self.due is None:
            super().fill(*patch)
        else:
            self.due.append((super().fill, patch))

    def flush(self):
        due, self.due = self.due, None
        for draw, patch in due:
            draw(*patch)
        self.due = []
        return True


PANELS = (PlainPanel, ColourPanel, LatePanel)


class Bench:
    """The real main loop, but taking a step of the run after every single slice of painting."""

    def __init__(self, name, layout=0, panel=PlainPanel, saved=(), paints=True, **values):
        settings = _settings(name, **values)
        self.link = MemoryLink()
        self.hardware = Hardware(settings, self.link)
        self.hardware.store.values.update(saved)
        self.hardware.inputs.append(Input())
        self.panel = self.hardware.panel = panel(layouts(name)[layout])
        self.paints = paints
        self.now = self.blink = self._notices = 0
        self.terminal = Terminal(settings, self.hardware, lambda: self.now)
        self.dialect = self.terminal.dialect
        self._paint = self.terminal.painter.paint
        self.terminal.painter.paint = self._paint_slowly
        self.terminal.settle()

    def _paint_slowly(self, blink):
        self.blink = blink
        if self.paints:
            yield from to_the_end(self._paint(blink))

    def take(self, step):
        if step is None:
            self._catch_up()
        elif isinstance(step, bytes):
            self.link.incoming += step
        elif isinstance(step, int):
            self.now += step
        elif isinstance(step, str):
            self.hardware.notify(step)
            self._notices = 2  # one may wait for another
        else:
            self.hardware.inputs[0].queue.append(step)
        self.terminal.step()
        while self.link.incoming and not self.hardware.line.is_held:
            self.terminal.step()
        self.check_cursor()

    def _catch_up(self):
        self.terminal.settle()
        while self._notices:
            self._notices -= 1
            self.now += NOTICE_TIME
            self.terminal.settle()
        if self.paints:
            blank = type(self.panel)(self.panel.layout)
            blank.open(self.panel.layout, self.terminal.painter.PALETTE)
            for _ in to_the_end(type(self.terminal.painter)(self.dialect, blank).paint(self.blink)):
                pass
            blank.flush()
            assert self.panel.picture() == blank.picture(), "the picture is not a full repaint's"

    def take_bytewise(self, step):
        if not isinstance(step, bytes) or self.hardware.line.is_held:  # then they wait in the link
            self.take(step)
            return
        feed = self.dialect.feed
        for at in range(len(step)):
            feed(step[at : at + 1])

    def check_cursor(self):
        row, column = self.dialect.cursor()
        screen = self.dialect.screen
        assert 0 <= row < screen.rows and 0 <= column < screen.columns, "the cursor is off screen"

    def state(self):
        """All that the host and the user can see, but for the picture."""
        self.terminal.step()
        rows, cursor = self.dialect.rows(), self.dialect.cursor()
        assert cursor[0] < len(rows), "the cursor is below the last row"
        assert {len(row) for row in rows} == {self.dialect.screen.columns}, "a row changed size"
        return {
            "rows": rows,
            "cursor": cursor,
            "sent": bytes(self.link.sent),
            "between sequences": self.dialect.is_between_sequences(),
            "link": (self.link.baud, self.link.transmit),
            "outputs": dict(self.hardware.outputs),
            "saved": dict(self.hardware.store.values),
        }

    def repainted(self, blink):
        """The picture, drawn from nothing."""
        list(self.terminal.painter.paint_black())
        list(to_the_end(self._paint(blink)))
        self.panel.flush()
        return self.panel.picture()


def check_run(name, steps, paints=True, **options):
    """Plays `steps` twice: in reads while painting, and byte by byte with one painting at the end.

    Both must end in the same state and the same picture. Returns the second bench.
    """
    live = Bench(name, paints=paints, **options)
    twin = Bench(name, paints=False, **options)
    for step in [*steps, None]:
        live.take(step)
        twin.take_bytewise(step)
    assert_same(live.state(), twin.state(), "in reads and byte by byte")
    if paints:
        same = live.panel.picture() == twin.repainted(live.blink)
        assert same, "the picture differs in reads and byte by byte"
    return twin


def assert_same(one, other, how):
    for subject, value in one.items():
        assert value == other[subject], f"{subject} {how}: {value!r} and {other[subject]!r}"


@cache
def _settings(name, **values):
    return make_settings(name, **values)


@cache
def layouts(name):
    return dialects.load(name, "painter").PAINTER.layouts({})


def original_layout(name):
    """The index of the layout that a panel of the original device's size gets."""
    size = dialects.load(name, "painter").PAINTER.ORIGINAL_SIZE
    return layouts(name).index(choose_layout(name, layouts(name), *size, Panel.widest_cell))


@cache
def recovery(name):
    """The bytes that the dialect's page gives for recovering from noise."""
    page = (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8")
    block = re.search(r"^## Recovering from noise\n.*?^```\w*\n(.*?)\n```", page, re.M | re.S)
    return scenario.unescape(block[1].replace("\n", ""))


def listing(lengths, end=b"\r\n"):
    """Lines of text, which the dialects take by their fastest path."""
    return b"".join((b"%d " % at * size)[:size] + end for at, size in enumerate(lengths))


def scenario_files(name):
    return sorted((ROOT / "host_tests" / "scenarios" / name).glob("*.txt"))


@cache
def examples(name):
    """What the host sends in each of the dialect's scenarios, which reach every function."""
    return [
        [scenario.unescape(text) for _, verb, text in steps if verb == ">"]
        for path in scenario_files(name)
        for _, steps in scenario.read(path)
    ]


def words_of(reads):
    """Cut before each ESC: real sequences, each with the text that followed it."""
    return [word for read in reads for word in re.split(rb"(?=\x1b)", read) if word]


@cache
def vocabulary(name):
    words = {word for example in examples(name) for word in words_of(example)}
    return sorted(words, key=lambda word: (len(word), word))
