"""Follows a viper function along one path with unknown inputs, and lists what it does.

A value is a number, or else a token for the sum that made it, so equal sums give equal tokens.
It shares no code with the build's own reader of Thumb.
"""

import random
import struct

from glasstty_pc.image.functions import VIPER, with_functions

# The conditions, by whether the first is below the second when signed, when unsigned, or equal.
_CONDITIONS = {
    0x0: lambda signed, unsigned, equal: equal,
    0x2: lambda signed, unsigned, equal: not unsigned,
    0x8: lambda signed, unsigned, equal: not (unsigned or equal),
    0xA: lambda signed, unsigned, equal: not signed,
    0xC: lambda signed, unsigned, equal: not (signed or equal),
}
_CONVERSIONS = (12, 16)  # places in the runtime's table, of functions with two arguments


def machine_code(compiled):
    found = []
    with_functions(compiled, lambda kind, code: found.extend([code] * (kind == VIPER)) or code)
    return found


class Path:
    """`events` are its stores, calls, comparisons and result; `seed` decides each comparison."""

    def __init__(self, code, seed, most=150):
        self._words = struct.unpack(f"<{len(code) // 2}H", code)
        self._dice = random.Random(seed)
        self._registers = [f"r{number}" for number in range(8)]
        self._stack, self._places = {}, {}
        self._order = None  # of the latest comparison, until the flags are spoilt
        self.events, self.visited = [], set()
        at = 0
        while at is not None and len(self.events) < most:
            self.visited.add(at)
            at = self._step(at, self._words[at])

    def _step(self, at, word):
        if word >> 12 == 0xD:
            is_taken = _CONDITIONS[word >> 8 & 0xE](*self._order) != bool(word >> 8 & 1)
            return at + 2 + (word & 0x7F) - (word & 0x80) if is_taken else at + 1
        if word >> 11 == 0x1C:
            return at + 2 + (word & 0x3FF) - (word & 0x400)
        if word >> 8 == 0xBD:
            self.events.append(("return", self._registers[0]))
            return None
        if word >> 11 == 0x09:
            place = (at + 2 & ~1) + 2 * (word & 0xFF)
            self._registers[word >> 8 & 7] = self._words[place] | self._words[place + 1] << 16
        elif word < 0x4400:
            self._order = None
            self._calculate(word)
        elif word == 0x4798:
            self._call()
        else:
            self._move(word)
        return at + 1

    def _calculate(self, word):
        r = self._registers
        low, middle, high, byte = word & 7, word >> 3 & 7, word >> 8 & 7, word & 0xFF
        if word < 0x1800:
            r[low] = _sum(("lsl", "lsr", "asr")[word >> 11], r[middle], word >> 6 & 31)
        elif word < 0x2000:
            other = word >> 6 & 7 if word & 0x400 else r[word >> 6 & 7]
            r[low] = _sum("sub" if word & 0x200 else "add", r[middle], other)
        elif word < 0x2800:
            r[high] = byte
        elif word < 0x3000:
            self._compare(r[high], byte)
        elif word < 0x4000:
            r[high] = _sum("sub" if word & 0x800 else "add", r[high], byte)
        elif (kind := word >> 6 & 15) == 10:
            self._compare(r[low], r[middle])
        elif kind == 1 and low == middle:
            r[low] = 0
        else:
            assert kind not in (5, 6, 7, 8, 11), hex(word)
            name = {2: "lsl", 3: "lsr", 4: "asr"}.get(kind, kind)
            r[low] = _sum(name, 0 if kind in (9, 15) else r[low], r[middle])

    def _move(self, word):
        r = self._registers
        low, middle, high = word & 7, word >> 3 & 7, word >> 8 & 7
        if word >> 6 == 0x118:
            r[low] = r[middle]
        elif 0x5000 <= word < 0x9000:
            is_indexed = word < 0x6000
            kind = word >> 9 if is_indexed else word >> 11
            address = (kind, r[middle], r[word >> 6 & 7] if is_indexed else word >> 6 & 31)
            if word >= 0x5600 if is_indexed else word & 0x800:
                r[low] = _sum("load", address, len(self.events))
                self._places[r[low]] = kind == 0xD and middle == 7 and 4 * address[2]
            else:
                self.events.append(("store", address, r[low]))
        elif word >> 11 == 0x12:
            self._stack[word & 0xFF] = r[high]
        elif word >> 11 == 0x13:
            r[high] = self._stack.get(word & 0xFF, "unset")
        elif word >> 11 == 0x15:
            r[high] = _sum("stack", word & 0xFF, 0)
        elif word >> 8 == 0xB2:
            r[low] = _sum(word >> 6, r[middle], 0)
        else:
            assert word >> 8 in (0xB0, 0xB5, 0xBF) or word == 0x46C0, hex(word)

    def _call(self):
        r = self._registers
        count = 2 if self._places.get(r[3]) in _CONVERSIONS else 3
        self.events.append(("call", r[3], *r[:count], sorted(self._stack.items())))
        r[:4] = [_sum("result", number, len(self.events)) for number in range(4)]
        self._order = None

    def _compare(self, one, other):
        if isinstance(one, int) and isinstance(other, int):
            self._order = (one ^ 1 << 31 < other ^ 1 << 31, one < other, one == other)
        else:
            self.events.append(("compare", one, other))
            is_equal, is_below = self._dice.random() < 0.4, self._dice.random() < 0.5
            self._order = (is_below and not is_equal, is_below and not is_equal, is_equal)


def _sum(name, one, other):
    return str(hash((name, one, other)))
