"""The hot loops, done by ulab. cpython/kernels.py says what each does."""

from io import BytesIO

from ulab import numpy

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    Glyphs = Sequence[Any]

# Below these, making arrays and collecting them costs more than the loop.
_BYTES_WORTH_ULAB = 96
_LINES_WORTH_ULAB = 40
_CELL_BYTES_WORTH_ULAB = 40
_ROW_HEIGHT = 16  # at most
_FEW_ROWS = 2  # up to this many changed rows, finding the changed cells pays
_LONGEST_ROW = 1040  # bytes: 80 glyphs, 13 lines high
_LARGE_FRAME = 80 * 240  # bytes; the rows of a smaller one fit the stage
_STAGE_SIZE = 800  # bytes: a row of 80 glyphs, 10 lines high

# Writing here allocates nothing, where `bytes.join` would build a list and a string.
_stream = BytesIO()
_stream.write(bytes(_STAGE_SIZE))  # so that it need not grow
_write: "Any" = _stream.write
# Cells on their way into a frame, which wants them line by line.
_stage = memoryview(bytearray(_STAGE_SIZE))
# ulab would make such an array of each plain number that it is given.
_mask_byte = bytearray(1)
_mask = numpy.frombuffer(_mask_byte, dtype=numpy.uint8)


def control_positions(data: bytes, seven_bit: bool) -> "Sequence[int]":
    size = len(data)
    if size >= _BYTES_WORTH_ULAB:
        codes = numpy.frombuffer(data + b"\0", dtype=numpy.int8 if seven_bit else numpy.uint8)
        return memoryview(numpy.nonzero(codes < 0x20)[0])
    if seven_bit:
        positions = [at for at in range(size) if not 0x20 <= data[at] < 0x80]
    else:
        positions = [at for at in range(size) if data[at] < 0x20]
    positions.append(size)
    return positions


def changed_spans(
    old: "Sequence[bytes]", new: "Sequence[bytes]", columns: int, spans: "list[int]"
) -> None:
    changed = 0
    for row in range(len(new)):
        if old[row] == new[row]:
            spans[row] = 0
        else:
            spans[row] = columns
            changed += 1
    if changed <= _FEW_ROWS:
        row = -1
        for _ in range(changed):
            row = spans.index(columns, row + 1)
            spans[row] = changed_span(old[row], new[row], columns)


def changed_span(old: "Any", new: "Any", columns: int) -> int:
    size = len(new)
    planes_end = size - size % columns
    old, new = memoryview(old), memoryview(new)  # whose slices are small
    if len(old) != size or old[planes_end:] != new[planes_end:]:
        return columns
    first, stop = columns, 0
    for start in range(0, planes_end, columns):
        end = start + columns
        if old[start:end] != new[start:end]:
            at = start
            while old[at] == new[at]:
                at += 1
            if old[at + 1 : end] == new[at + 1 : end]:  # as after one letter
                end = at + 1
            while old[end - 1] == new[end - 1]:
                end -= 1
            first, stop = min(first, at - start), max(stop, end - start)
    return first << 8 | stop


def join(glyphs: "Glyphs", codes: bytes) -> bytes:
    size = _gather(glyphs, codes, 0)
    _stream.seek(0)
    return _stream.read(size)


def _gather(glyphs: "Glyphs", codes: "bytes | memoryview", at: int) -> int:
    slots, memory, unit, size = glyphs
    write = _write
    _stream.seek(at)
    for code in codes:  # an unknown glyph lies past the end, and adds nothing
        write(memory, slots[code] * unit, size)
    at += size * len(codes)
    return at if at == _stream.tell() else 0


class Grid:
    """ulab's in-place sums are seven times as fast as its assignment, so changes are added."""

    gather = staticmethod(_gather)

    def __init__(self, memory: memoryview, stride: int, lead: int) -> None:
        self.memory = memory
        self.stride = stride
        self.lead = lead
        self._bytes = numpy.frombuffer(memory, dtype=numpy.uint8)
        self._lines = self._bytes.reshape((len(memory) // stride, stride))
        self._count = self._height = 0
        if len(memory) >= _LARGE_FRAME:
            _stream.seek(0)
            _write(memory, 0, _LONGEST_ROW)
        self._staged: Any = None  # the stage as so many cells of so many lines
        self._cells = numpy.frombuffer(_stage, dtype=numpy.uint8)

    def draw(
        self,
        column: int,
        y: int,
        height: int,
        glyphs: "Glyphs",
        codes: bytes,
        first: int,
        stop: int,
    ) -> bool:
        size = _gather(glyphs, memoryview(codes)[first:stop], 0)
        self.put_gathered(column, y, size, height)
        return size > 0 or first >= stop

    def put_gathered(self, column: int, y: int, size: int, height: int) -> None:
        most = _STAGE_SIZE // height * height
        at = 0
        while at < size:
            _stream.seek(at)
            _stream.readinto(_stage)
            self._put_staged(column + at // height, y, min(most, size - at) // height, height)
            at += most

    def put(self, column: int, y: int, cells: "bytes | memoryview", height: int) -> None:
        most = _STAGE_SIZE // height * height
        for at in range(0, len(cells), most):
            piece = cells if len(cells) <= most else cells[at : at + most]
            _stage[: len(piece)][:] = piece  # see `Frame.move`
            self._put_staged(column + at // height, y, len(piece) // height, height)

    def copy(self, column: int, y: int, columns: int, height: int) -> "bytes | memoryview":
        column += self.lead
        if height > _ROW_HEIGHT or columns * height > _STAGE_SIZE:
            return memoryview(self._lines[y : y + height, column : column + columns].copy())
        memory, stride, write = self.memory, self.stride, _write
        _stream.seek(0)
        for line in range(y, y + height):
            write(memory, line * stride + column, columns)
        _stream.seek(0)
        _stream.readinto(_stage)
        return _stage[: columns * height]

    def invert(self, column: int, y: int, columns: int, height: int) -> None:
        memory = self.memory
        stride = self.stride
        first = y * stride + self.lead + column
        for start in range(first, first + columns):
            for at in range(start, start + height * stride, stride):
                memory[at] ^= 0xFF

    def set_bits(self, column: int, y: int, height: int, mask: int, lit: bool) -> None:
        stride = self.stride
        first = y * stride + self.lead + column
        stop = first + height * stride
        if height < _LINES_WORTH_ULAB:
            memory = self.memory
            keep, bits = mask ^ 0xFF, mask if lit else 0
            for at in range(first, stop, stride):
                memory[at] = memory[at] & keep | bits
            return
        cells = self._bytes[first:stop:stride]
        _mask_byte[0] = mask
        cells -= cells & _mask
        if lit:
            cells += _mask

    def _put_staged(self, column: int, y: int, count: int, height: int) -> None:
        """Never blanks a line that is being scanned."""
        column += self.lead
        if count * height < _CELL_BYTES_WORTH_ULAB:
            memory, stride, stage = self.memory, self.stride, _stage
            for at in range(count * height):
                memory[(y + at % height) * stride + column + at // height] = stage[at]
            return
        if count != self._count or height != self._height:
            self._staged = self._cells[: count * height].reshape((count, height)).T
            self._count, self._height = count, height  # only now, as the heap may run out
        source = self._staged
        if count == self.stride:
            target = self._lines[y : y + height]
        else:
            target = self._lines[y : y + height, column : column + count]
        source -= target
        target += source
