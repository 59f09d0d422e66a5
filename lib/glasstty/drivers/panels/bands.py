"""The colours of a frame. Pixel lines that are coloured alike, a band, share one row of them."""

from glasstty.runtime import HAS_VIPER

if HAS_VIPER:
    from glasstty.drivers.panels.fast_bands import colour_quickly

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

_MIXED = -1
_BLACK = b"\0\0"
_SHORT_RUN = 40  # places; a loop colours so few as fast as slices do, and leaves no garbage


class Bands:
    """A row has a 16-bit pair of ink and paper for each of its `places`, then a black one.

    It is copied when only some of its lines change, and merged with its like when rows run short.
    """

    def __init__(
        self, memory: bytearray, most: int, height: int, point: "Callable[[int, int, int], None]"
    ) -> None:
        """Up to `most` rows, fewer than 128, lie in `memory`.

        `point(top, stop, offset)` is called whenever pixel lines get the row at that offset.
        """
        self.places = 0
        self.memory = memoryview(memory)
        if not HAS_VIPER:
            self._words = self.memory.cast("H")
        self.row_of = bytearray(height)  # for each pixel line
        self._point = point
        self._lines = [0] * most  # how many each row has
        self._pairs = [_MIXED] * most  # of each row that is known to be all in one
        self._size = 0  # of a row
        self._top = self._stop = -1  # of the band last coloured, which has its row to itself

    def reset(self, places: int, pair: int) -> None:
        """Make the whole frame one band, in one pair."""
        height = len(self.row_of)
        if places != self.places or self._lines[0] < height:
            self._forget_lines()  # first, so that it is all done again if the heap runs out
            self._lay_out(places)
            self._row(0)[:] = pair.to_bytes(2, "little") * places + _BLACK
            self._pairs[0] = pair
            self._give(0, 0, height)
        self.colour(0, 0, places, height, pair)

    def divide(self, parts: int) -> None:
        """Make `parts` places of each one. The picture must be stopped meanwhile."""
        self._merge()
        used = [row for row in range(len(self._lines)) if self._lines[row]]
        olds = [bytes(self._row(row)[: -len(_BLACK)]) for row in used]
        self._lay_out(self.places * parts)
        moves = bytearray(len(self._lines))
        for row, old in enumerate(olds):
            pairs = [old[at : at + 2] * parts for at in range(0, len(old), 2)]
            self._row(row)[:] = b"".join(pairs) + _BLACK
            self._pairs[row] = self._pairs[used[row]]
            moves[used[row]] = row
        self._move_all(moves)

    if HAS_VIPER:
        colour = colour_quickly
    else:

        def colour(  # type: ignore[misc]
            self, first: int, y: int, count: int, height: int, pair: int
        ) -> None:
            """Give `count` places of some pixel lines a pair."""
            row_of, memory, stop = self.row_of, self.memory, y + height
            row = row_of[y]
            if pair == self._pairs[row] and (
                self._lines[row] == len(row_of) or row_of.count(bytes((row,)), y, stop) == height
            ):
                return
            if y == self._top and stop == self._stop and count < _SHORT_RUN:
                words = self._words
                first += row * (self.places + 1)
                for at in range(first, first + count):
                    words[at] = pair
                self._pairs[row] = _MIXED
                return
            run = pair.to_bytes(2, "little") * count
            while y < stop:
                top, y = y, stop
                if top != self._top or stop != self._stop:
                    y = top + 1
                    while y < stop and row_of[y] == row_of[top]:
                        y += 1
                    at = row_of[top] * self._size + 2 * first
                    if run == memory[at : at + 2 * count]:
                        continue
                row = self.own_row(top, y)
                at = row * self._size + 2 * first
                memory[at : at + 2 * count][:] = run  # see `Frame.move`
                self._pairs[row] = pair if count == self.places else _MIXED

    def own_row(self, top: int, stop: int) -> int:
        """The row of a band, which no other lines have from now on."""
        if self._lines[self.row_of[top]] > stop - top:
            self._copy_row(top, stop)
        self._top, self._stop = top, stop
        return self.row_of[top]

    def _copy_row(self, top: int, stop: int) -> None:
        lines = self._lines
        if 0 not in lines[: len(self.memory) // self._size]:
            self._merge()
        row, spare = self.row_of[top], lines.index(0)
        self._row(spare)[:] = self._row(row)
        lines[row] -= stop - top
        self._give(spare, top, stop)

    def _merge(self) -> None:
        moves = bytearray(len(self._lines))
        for row in range(len(moves)):
            if self._lines[row]:
                colours, twin = bytes(self._row(row)), 0
                while not (self._lines[twin] and colours == self._row(twin)):
                    twin += 1
                moves[row] = twin
        self._move_all(moves)

    def _move_all(self, moves: "Sequence[int]") -> None:
        row_of, top = self.row_of, 0
        self._forget_lines()
        for y in range(1, len(row_of) + 1):
            if y == len(row_of) or row_of[y] != row_of[top]:
                self._give(moves[row_of[top]], top, y)
                top = y

    def _forget_lines(self) -> None:
        self._top = -1
        for row in range(len(self._lines)):
            self._lines[row] = 0

    def _give(self, row: int, top: int, stop: int) -> None:
        self.row_of[top:stop] = bytes((row,)) * (stop - top)
        self._lines[row] += stop - top
        self._point(top, stop, row * self._size)

    def _lay_out(self, places: int) -> None:
        self.places = places
        self._size = 2 * places + len(_BLACK)

    def _row(self, row: int) -> memoryview:
        return self.memory[row * self._size : (row + 1) * self._size]
