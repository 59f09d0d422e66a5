"""Runs the scenarios on a real MicroPython, from bytecode and in a small heap."""

import random

import pytest

from glasstty import dialects
from glasstty.core.line import READ_LIMIT
from support import scenario, unix_micropython
from support.invariants import Bench, examples, original_layout, scenario_files, vocabulary

# Objects take twice the room here, so this is less than the chip's 240 KB would hold.
HEAP_KB = dict.fromkeys(dialects.names(), 220) | {"vt100": 280, "ansi": 240, "tvi925": 250}
PROGRAM = rf"""
import gc, scenario, sys
steps = [line[:-1].split("\t", 2) for line in sys.stdin]
for read_size in ({READ_LIMIT}, 1):
    scenario.play(sys.argv[1], steps, read_size)
    gc.collect()
print("passed")
"""

pytestmark = unix_micropython.needed


@pytest.fixture(scope="module")
def drive(tmp_path_factory):
    return unix_micropython.install(tmp_path_factory.mktemp("micropython"), scenario)


def fault(drive, name, steps, heap_kb=None):
    """Plays one scenario in a heap of its own, as after a boot; returns the traceback, if any."""
    text = "".join(f"{number}\t{verb}\t{argument}\n" for number, verb, argument in steps)
    return unix_micropython.fault(drive, PROGRAM, name, text, heap_kb or HEAP_KB[name])


@pytest.mark.parametrize(
    "path",
    [path for name in dialects.names() for path in scenario_files(name)],
    ids=lambda path: f"{path.parent.name}/{path.stem}",
)
def test_scenarios_whole_and_split_at_every_byte(drive, path):
    for title, steps in scenario.read(path):
        report = fault(drive, path.parent.name, steps)
        assert not report, f"{title}\n{report}"


def test_a_wrong_result_and_a_full_heap_are_both_noticed(drive):
    assert "AssertionError" in fault(drive, "acs", [(1, "cursor", "1,1")])
    assert "MemoryError" in fault(drive, "video7", [(1, "cursor", "0,0")], heap_kb=64)


@pytest.mark.parametrize("name", dialects.names())
def test_noise_does_the_same_as_on_cpython(drive, name):
    """The two differ in details of bytes and str, which only odd input reaches."""
    dice = random.Random(name)
    words = [word[:40] for word in vocabulary(name)]
    words += [b"".join(reads)[:120] for reads in examples(name)]
    for _ in range(25):
        noise = bytearray(b"".join(dice.choices(words, k=24)))
        for _ in range(12):
            noise[dice.randrange(len(noise))] = dice.randrange(256)
        steps = [(at, *step) for at, step in enumerate(expectations(name, bytes(noise)))]
        report = fault(drive, name, steps)
        assert not report, f"{noise}\n{report}"


def expectations(name, noise):
    """Scenario steps that send `noise`, and check for what CPython makes of it."""
    bench = Bench(name, layout=original_layout(name), paints=False)
    height = bench.panel.height
    for start in range(0, len(noise), 64):
        bench.take(noise[start : start + 64])
        yield ">", escaped(noise[start : start + 64])
    state = bench.state()
    yield "cursor", "{},{}".format(*state["cursor"])
    if len(state["sent"]) < 500:  # screens that were read back would fill the runner's heap
        yield "sent", escaped(state["sent"])
    for row, text in enumerate(state["rows"]):
        yield "row", f"{row} |{text.rstrip(' ')}"
    bench.repainted(0)
    for y in range(3, height, 37):
        lit = [bench.panel.frame.is_lit(x, y) for x in range(96)]
        yield "pixels", f"0,{y} " + "".join("#" if each else "." for each in lit)


def escaped(data):
    return "".join(f"\\x{byte:02x}" for byte in data)
