"""Feeds a dialect and its viper twin the same reads, on a real MicroPython."""

from support import unix_micropython

_IMPORTS = r"""
import sys
from glasstty import dialects
from glasstty.core.hardware import Hardware
from glasstty.drivers.links.memory import MemoryLink
from glasstty.settings.table import make_settings

name = sys.argv[1]
"""
_COMPARE = r"""
for line in sys.stdin:
    if line == "\n":
        plain, quick = make(), make()
        feed = dialects.reader_for(name, quick).feed
        continue
    data = bytes.fromhex(line[:-1])
    if name == "ha87":
        rows, revision = quick.rows(), quick.revision
    plain.feed(data)
    feed(data)
    wanted, found = state(plain), state(quick)
    for key in wanted:
        assert found[key] == wanted[key], (key, data, found[key], wanted[key])
    assert name != "ha87" or quick.rows() == rows or quick.revision != revision
print("passed")
"""
_TAKE_ALL = r"""
dialect = make()
take = dialects.load(name, "fast").take
type(dialect).feed = None
data = bytes.fromhex(input())
end = take(dialect, data, 0)
assert end == len(data), data[end : end + 20]
print("passed")
"""
_WITH_THE_HEAP_LOCKED = r"""
import micropython
from glasstty.keys import Key

keys = [Key(*arguments) for arguments in {keys}]

def play(reads):
    micropython.heap_lock()
    for read in reads:
        reader.feed(read)
    for key in keys:
        dialect.press(key)
        {after_key}
    micropython.heap_unlock()

for line in sys.stdin:
    data = bytes.fromhex(line[:-1])
    if {rehearsed}:
        reader.feed(data)
    for size in (3, 7, 512):
        reads = [bytearray(data[at : at + size]) for at in range(0, len(data), size)]
        if {rehearsed}:
            dialect.power_cycle()
        dialect.hardware.line.discard_replies()
        play(reads)
print("passed")
"""


def difference(drive, program, name, reads):
    """`program` defines `make` and `state`. An empty read starts with new dialects."""
    text = "".join(data.hex() + "\n" for data in (b"", *reads))
    return unix_micropython.fault(drive, _IMPORTS + program + _COMPARE, name, text, 2000)


def left_to_the_dialect(drive, program, name, data):
    program = _IMPORTS + program + _TAKE_ALL
    return unix_micropython.fault(drive, program, name, data.hex() + "\n", 2000)


def fault(drive, program, name, reads):
    """`program` has the reads on its input, a line of hex for each."""
    text = "".join(data.hex() + "\n" for data in reads)
    return unix_micropython.fault(drive, _IMPORTS + program, name, text, 2000)


def allocation(drive, program, name, pieces, keys, *, rehearsed=False, after_key=""):
    """With the heap locked, feeds each piece in reads of three sizes, and presses the keys.

    `program` defines `dialect` and its `reader`, and `keys` has the arguments of each Key.
    A piece that is `rehearsed` is first fed unlocked, so that its scripts are looked up, and
    then always starts from power-on. `after_key` is a statement that must not allocate either.
    """
    locked = _WITH_THE_HEAP_LOCKED.format(keys=keys, rehearsed=rehearsed, after_key=after_key)
    return fault(drive, program + locked, name, pieces)


def damaged_reads(dice, makers, pieces, wounds, strays, sizes):
    """Sixty streams, each with `wounds` of its bytes turned into `strays`, and cut anywhere."""
    for _ in range(60):
        data = bytearray(b"".join(dice.choice(makers)() for _ in range(pieces)))
        for _ in range(wounds):
            data[dice.randrange(len(data))] = dice.choice(strays)
        yield b""
        while data:
            size = dice.choice(sizes)
            yield data[:size]
            del data[:size]
