"""NOR flash that loses power on request, and CircuitPython's two ways of writing to it."""

import random

SECTOR = 4096
PAGE = 256
BLOCK = 512
# How far the interrupted operation gets: a share of its bytes in order, or of its bits at random.
TEARS = [("bytes", share) for share in (0, 0.02, 0.5, 0.99)] + [
    ("bits", share) for share in (0.002, 0.5, 0.995)
]


class PowerCut(BaseException):
    pass


class Flash:
    """An erase sets a whole sector's bits; programming only clears bits, a page at a time."""

    def __init__(self, contents):
        self.memory = bytearray(contents)
        self.operations = []
        self._cut = None

    def cut_power(self, after, tear):
        self._cut = (len(self.operations) + after, *tear)

    def erase(self, start):
        assert start % SECTOR == 0
        self._change("erase", start, b"\xff" * SECTOR)

    def program(self, start, data):
        assert start % PAGE == 0 and len(data) % PAGE == 0
        for at in range(0, len(data), PAGE):
            old = self.memory[start + at : start + at + PAGE]
            new = bytes(a & b for a, b in zip(old, data[at : at + PAGE], strict=True))
            self._change("program", start + at, new)

    def _change(self, kind, start, new):
        if self._cut and self._cut[0] == len(self.operations):
            step, manner, share = self._cut
            self._cut = None
            chance = random.Random(step).random
            for at, byte in enumerate(new):
                if manner == "bytes":
                    done = 0xFF if at < share * len(new) else 0
                elif byte != self.memory[start + at]:
                    done = sum(1 << bit for bit in range(8) if chance() < share)
                else:
                    continue
                self.memory[start + at] = self.memory[start + at] & ~done | byte & done
            raise PowerCut
        self.operations.append(kind)
        self.memory[start : start + len(new)] = new


class Nvm(Flash):
    """`microcontroller.nvm` on the RP2040."""

    def __init__(self, contents=b""):
        super().__init__(bytes(contents).ljust(SECTOR, b"\xff"))

    def __len__(self):
        return SECTOR

    def __getitem__(self, span):
        return self.memory[span]

    def __setitem__(self, span, data):
        start, stop, _ = span.indices(SECTOR)
        assert stop - start == len(data)
        wanted = self.memory[:start] + data + self.memory[stop:]
        if self.memory[span].strip(b"\xff"):
            self.erase(0)
            start, stop = 0, SECTOR
        for page in range(start - start % PAGE, stop, PAGE):
            self.program(page, wanted[page : page + PAGE])


class DriveFile(Flash):
    """An unfragmented file on CIRCUITPY, `offset` bytes into a sector, among other files' data."""

    NEIGHBOUR = b"N"

    def __init__(self, contents, offset):
        self.start = offset
        self.stop = offset + len(contents)
        super().__init__(self.NEIGHBOUR * offset + contents + self.NEIGHBOUR * SECTOR)

    def contents(self):
        return bytes(self.memory[self.start : self.stop])

    def neighbours_are_intact(self):
        return not (self.memory[: self.start] + self.memory[self.stop :]).strip(self.NEIGHBOUR)

    def overwrite(self, at, data):
        """Every sector that the data touches is erased and programmed whole."""
        start = self.start + at
        wanted = self.memory[:start] + data + self.memory[start + len(data) :]
        for sector in range(start - start % SECTOR, start + len(data), SECTOR):
            self.erase(sector)
            self.program(sector, wanted[sector : sector + SECTOR])
