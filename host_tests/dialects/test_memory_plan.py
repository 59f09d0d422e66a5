"""After start-up no byte and no key makes the heap grow, interns a qstr or loads a module.

This runs on a real MicroPython, whose objects here are twice the size of the chip's.
"""

import random
import re

import pytest

from glasstty import dialects, keys
from support import unix_micropython
from support.invariants import examples, vocabulary

pytestmark = unix_micropython.needed

SLACK = 1024  # bytes, for the few small values that replace each other
PROGRAM = r"""
import gc, micropython, sys
from binascii import unhexlify
from glasstty.core.hardware import Hardware
from glasstty.core.input import Input
from glasstty.drivers import stores
from glasstty.drivers.inputs.ps2_decoder import Decoder
from glasstty.drivers.inputs.strokes import ascii_key
from glasstty.drivers.links.memory import MemoryLink
from glasstty.keys import Key
from glasstty.runtime import storage, unload
from glasstty.settings.table import make_settings
from glasstty.terminal.loop import Terminal

name = sys.argv[1]
sector = bytearray(b"\xff" * 4096)
storage.open_sector = lambda: sector
stores.FOLDER = "saved_by_" + name
from glasstty.drivers.stores.chip import open_store

settings = make_settings(name)
link = MemoryLink()
link.write = len
hardware = Hardware(settings, link)
hardware.store = open_store(hardware.notify)
hardware.panel.width, hardware.panel.height = 320, 240
hardware.inputs.append(Input())
queue = hardware.inputs[0].queue
keyboard = Decoder("fr", queue)
now = peak = start = modules = verb = argument = line = 0
terminal = Terminal(settings, hardware, lambda: now)
hoard = [0]

def play(verb, argument):
    global now
    if verb == "host":
        link.incoming = unhexlify(argument)
    elif verb == "key":
        key, modifiers = argument.split()
        key = ascii_key(int(key))[0] if key.isdigit() else key
        queue.extend([Key(key, pressed, int(modifiers)) for pressed in (True, False)])
    elif verb == "scan":
        for byte in unhexlify(argument):
            keyboard.feed(byte)
    elif verb == "wait":
        now += int(argument)
    elif verb == "reset":
        link.wants_reset = True
    elif verb == "leak":
        hoard[0] = bytearray(int(argument)), chr(0x2603), __import__("glasstty.menu.page")
    while terminal.step() or link.incoming or queue:
        if link.incoming and hardware.line.is_held:
            queue.append(Key("scroll_lock"))
    terminal.settle()

def used():
    # The collector takes whatever the last calls left on the stack for pointers.
    repr([[[[[[[[[[[[[[[[0]]]]]]]]]]]]]]]])
    gc.collect()
    return gc.mem_alloc()

# Any guest leaves the names in its code. Nothing of these two is run, so all that they do counts.
for guest in ("glasstty.terminal.break_key", "glasstty.terminal.hold"):
    __import__(guest)
    unload(guest)
play("wait", "1000")
modules = set(sys.modules)
start = used()
micropython.qstr_info(1)
print("started")
for line in sys.stdin:
    verb, _, argument = line[:-1].partition(" ")
    play(verb, argument)
    line = argument = 0
    if verb == "measure":
        peak = max(peak, used() - start)
micropython.qstr_info(1)
print("grew by", peak, "and loaded", *(set(sys.modules) - modules))
"""
EVERY_FONTBANK = [
    b"\x1bE" + (b"%02x" % bank * 16 + b"\r\n") * 24 + b"\x1bR%c \x1b_%cAz" % (32 + bank, 54 + bank)
    for bank in range(11)
]
# All that a host can have the terminal remember, at its largest.
FULL = {
    "tellymate": EVERY_FONTBANK + [b"\x1bT%02x" % code + b"a5" * 9 for code in range(192, 256)],
    "video7": [b"\x1bo%c" % key + b"k" * 30 for key in range(128, 256)]
    + [b"\x1bk%c!!" % address for address in range(32, 128)]
    + [b"\x1bu%d" % number + b"s" * 32 for number in range(10)],
    "ha87": [b"\x1bGr%d," % row + b"A5" * 96 + b"z\r" for row in range(7)] + [b"\x1bIDM7\r"],
}


@pytest.fixture(scope="module")
def drive(tmp_path_factory):
    return unix_micropython.install(tmp_path_factory.mktemp("micropython"))


def host(data):
    return [f"host {data[at : at + 256].hex()}" for at in range(0, len(data), 256)]


def steps(name):
    dice = random.Random(name)
    rest = ["host 00"] + ["wait 2500"] * 12 + ["measure"]  # ends a hold, and saves every value
    for data in FULL.get(name, []):
        yield from host(data)
    yield from rest
    for reads in examples(name):
        yield "reset"
        for data in reads:
            yield from host(data)
        yield from rest
    yield "reset"
    for key in [*keys.NAMES.split(), *range(128)]:
        for modifiers in range(8):
            yield f"key {key} {modifiers}"
    for held in ("", "12", "e011", "12e011", "58f058"):  # Shift, AltGr and Caps Lock
        for dead_key in ("", "54f054"):
            for code in range(0x15, 0x62):
                yield f"scan {dead_key}{held}{code:02x}f0{code:02x}f012e0f011"
    yield from rest
    words = [word for word in vocabulary(name) if len(word) < 100]
    for _ in range(30):
        for _ in range(20):
            yield from host(dice.choice(words) + dice.randbytes(dice.choice((0, 1, 20))))
        yield f"scan {dice.randbytes(40).hex()}"
        yield from rest


def growth(drive, name, steps):
    """The most bytes that the heap gained, the new qstrs and the new modules."""
    output = unix_micropython.fault(drive, PROGRAM, name, "\n".join(steps) + "\n", 1000)
    result = re.search(r"^grew by (\d+) and loaded(.*)\n\Z", output, re.M)
    assert result, output[-2000:]
    assert "glasstty: " not in re.sub(r"(?m)^Q\(.*|glasstty: overload.*dropped", "", output)
    tables = output.split("\nstarted\n")
    before, after = (set(re.findall(r"^Q\((.*)\)$", table, re.M)) for table in tables)
    return int(result[1]), after - before, result[2].split()


@pytest.mark.parametrize("name", dialects.names())
def test_the_heap_keeps_its_shape(drive, name):
    size, qstrs, modules = growth(drive, name, steps(name))
    assert (qstrs, modules) == (set(), [])
    assert size <= SLACK


def test_each_kind_of_growth_is_noticed(drive):
    size, qstrs, modules = growth(drive, "acs", ["leak 50000", "measure"])
    assert size > 50000
    assert "☃" in qstrs
    assert "glasstty.menu.page" in modules
