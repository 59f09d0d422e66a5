"""What a painter needs of the thing that shows its pixels."""

from glasstty.core.frame import Frame

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from glasstty.core.layout import Layout

MOST_EXTRA = 4
MANY_PATCHES = 16  # with more waiting, painting pauses for the panel


class Panel:
    """A one-colour panel whose picture is the frame itself. Others copy from it in `show`."""

    width = 640
    height = 480
    widest_cell = 9
    colours = 2  # how many inks it tells apart, once it is open
    is_light = False  # whether its glass shows the negative: light for black, and dark for white
    needs_mending = False  # whether noise on its wires can spoil what it shows
    patches: "Sequence[object]" = ()  # the rectangles that `flush` has yet to send

    layout: "Layout"
    frame: Frame
    # For the frame and then for the glyphs, each from before the heap was cut up.
    set_aside: "bytearray | None" = None
    # A painter's large objects, which stay when it makes way for another.
    font: "Any" = None
    glyphs: "Any" = None

    def open(self, layout: "Layout", palette: "Sequence[int]") -> None:
        """Make the frame, and start showing it centred. `palette` is 0xRRGGBB for each ink.

        Ink 0, which is also the border's, and ink 1 are black and white, either way round.
        On a colour panel the white may be tinted.
        """
        self.layout = layout
        self.frame = Frame(layout, memoryview(self.memory_for(layout)))

    def memory_for(self, layout: "Layout", extra: int = 0) -> bytearray:
        """The frame's cells, and up to MOST_EXTRA bytes more."""
        size = layout.columns * layout.height + extra
        memory, self.set_aside = self.set_aside or bytearray(size), None
        memory[size:] = b""
        return memory

    def set_palette(self, palette: "Sequence[int]") -> int:
        """Use other inks from the next `show` on, and return how many of them it can hold."""
        return 2

    def show(
        self, column: int, y: int, columns: int, height: int, ink: int, paper: int = 0
    ) -> None:
        """Show a rectangle of the frame's cells: lit pixels in `ink`, and the others in `paper`.

        The panel may read the frame at any time until `flush` returns True.
        """

    def fill(self, x: int, y: int, width: int, height: int, ink: int) -> None:
        """Paint a solid rectangle, in pixels. A later `show` of that area is undefined."""
        self.frame.fill(x, y, width, height, ink != 0)

    def tint(self, x: int, y: int, width: int, height: int, ink: int) -> None:
        """Say that later fills of this rectangle are in `ink` or 0.

        A panel that scans the frame shows a fill in the ink of the last `tint` or `show` there.
        """

    def keep_sending(self) -> None:
        """Called while painting goes on, for a panel that can send in the background."""

    def flush(self) -> bool:
        """Do a slice of the work that `show` and `fill` left; True when there is none."""
        return True

    def mend(self) -> None:
        """Called now and then while idle, if `needs_mending`: send a bit of the set-up again."""

    def set_brightness(self, brightness: float) -> None:
        """From 0 to 1, for a panel with such a control of its own."""

    def set_signal(self, pal: bool, enabled: bool) -> None:
        """Choose the video standard, or stop the signal. Only video panels have either."""

    def hold_signal(self, held: bool) -> None:
        """While held, the signal stays on whatever `set_signal` asked."""
