"""Keeps calls quick by filling the small holes at the bottom of the heap with garbage.

A function with more than 11 words of state gets them from the heap at each call, from the first
hole that is large enough. The search takes 230 us past the holes that a collection leaves, and
30 us once they are full (emulated). Only the clock tells of that without making garbage.
"""

from time import ticks_diff, ticks_us  # type: ignore[attr-defined]

_DEPTH = 6  # of such calls within each other
_HANDFUL = 64  # blocks, which take under 2 ms to fill
_MOST_HANDFULS = 24
# Times as long as calls with little state. Filling starts above the first and ends at the second:
# the flash cache moves the ratio by a quarter, which alone must not start it again.
_SLOW = 5
_QUICK = 3
_COLLECTION = 20000  # microseconds. Calls that take so long found the heap full, and collected

_limit = _SLOW


def fill(after_collection: bool) -> None:
    """If the calls are slow: all at once if a collection is known of, and otherwise a handful."""
    global _limit
    for _ in range(_MOST_HANDFULS if after_collection else 1):
        if not (_is_slow() and _is_slow()):  # an interrupt can slow one
            _limit = _SLOW
            return
        _limit = _QUICK
        for _ in range(_HANDFUL):
            object()


def _is_slow() -> bool:
    start = ticks_us()
    _call_with_little_state(_DEPTH)
    middle = ticks_us()
    _call_with_much_state(_DEPTH)
    return bool(_COLLECTION > ticks_diff(ticks_us(), middle) > _limit * ticks_diff(middle, start))


def _call_with_little_state(depth: int) -> int:
    return _call_with_little_state(depth - 1) if depth > 1 else max(0, 0)


def _call_with_much_state(depth: int) -> int:
    if depth > 1:
        return _call_with_much_state(depth - 1)
    return max(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)
