"""How many columns a character takes. Loaded for the first one that has no glyph."""

# Three bytes for each stretch of Unicode, in order: four times its first code, plus its width.
# It stays in its file, because a heap in use may have no gap for it.
_PATH = __file__.rsplit(".", 1)[0] + ".bin"
_REMEMBERED = 6  # stretches; a text in one script needs few
_recent: "list[tuple[int, int, int]]" = []


def width(point: int) -> int:
    for first, stop, columns in _recent:
        if first <= point < stop:
            return columns
    _recent[:] = [_stretch(point)] + _recent[: _REMEMBERED - 1]
    return _recent[0][2]


def _stretch(point: int) -> "tuple[int, int, int]":
    """The first code, the end and the width of the stretch that holds `point`."""
    first, stop, columns = 0, 0x110000, 0
    with open(_PATH, "rb") as file:
        low, high = 0, file.seek(0, 2) // 3
        while low < high:
            middle = (low + high) >> 1
            file.seek(3 * middle)
            entry = int.from_bytes(file.read(3), "big")
            if entry >> 2 <= point:
                low, first, columns = middle + 1, entry >> 2, entry & 3
            else:
                high, stop = middle, entry >> 2
    return first, stop, columns
