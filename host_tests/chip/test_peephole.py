"""Shortened viper code gives on the chip what its source gives on CPython."""

import random
import struct

import pytest

from glasstty_pc.image.bytecode import compile_module
from glasstty_pc.image.peephole import tightened
from glasstty_pc.image.runtimes import MICROPYTHON
from support.boards import instead_of_the_terminal
from support.thumb_trace import machine_code

FUNCTIONS = 40
VARIABLES = "abcde"  # more than viper has registers for
NUMBERS = (0, 1, 2, 7, 8, 31, 255, 256, 0x12345)
RUN = f"""
for function in ({", ".join(f"f{number}" for number in range(FUNCTIONS))}):
    cells = bytearray(range(3, 250, 31))
    print(*[function(a, b, cells) for a in (0, 1, 8, 300) for b in (0, 7, 255)], *cells)
"""


class Writer:
    """Random functions, whose values are too small to overflow a word."""

    def __init__(self):
        self.choose = random.Random(1).choice

    def value(self, depth=2):
        if not depth:
            return self.choose([*VARIABLES, *VARIABLES, *map(str, NUMBERS)])
        left, right = self.value(depth - 1), self.value(self.choose([0, depth - 1]))
        return self.choose(
            [f"({left} {operator} {right})" for operator in "+-+-&|^"]
            + [f"({left} {shift} {self.choose([0, 1, 3])})" for shift in ("<<", ">>", "*")]
            + [f"cells[{left} & 7]", f"({left} if {self.test(0)} else {right})"]
            + [f"int({left} < {right})", f"int(abs({left} + a))"]
        )

    def test(self, depth=1):
        if depth:
            return f"{self.test(0)} {self.choose(['and', 'or', 'and not'])} {self.test(0)}"
        operator = self.choose(["<", "<=", "==", "!=", ">", ">=", "&"])
        return f"({self.choose(VARIABLES)} {operator} {self.value(0)})"

    def lines(self, depth, count):
        for _ in range(count):
            kind = self.choose(["set", "set", "store", "if", "while"][: 5 if depth else 3])
            if kind == "set":
                yield f"{self.choose(VARIABLES)} = {self.value()} & 0x1FF"
            elif kind == "store":
                yield f"cells[{self.choose(VARIABLES)} & 7] = {self.value(1)} & 255"
            elif kind == "if":
                yield f"if {self.test()}:"
                yield from self.block(depth)
                yield "else:"
                yield from self.block(1)
            else:
                yield f"while turns < 9 and ({self.test()}):"
                yield "    turns += 1"
                yield from self.block(depth)

    def block(self, depth):
        return (f"    {line}" for line in self.lines(depth - 1, self.choose([1, 2, 5])))

    def function(self, name):
        result = "return a ^ b << 3 ^ c << 6 ^ d << 9 ^ e << 12"
        body = "\n    ".join(["c = d = e = turns = 1", *self.lines(2, 3), result])
        return f"@micropython.viper\ndef {name}(a: int, b: int, cells: ptr8) -> int:\n    {body}\n"


@pytest.fixture(scope="module")
def source():
    writer = Writer()
    functions = (writer.function(f"f{number}") for number in range(FUNCTIONS))
    return "".join(functions) + RUN


def test_each_function_is_shorter_and_no_word_reads_as_an_address_in_the_heap(source):
    compiled = compile_module("sums", source.encode(), MICROPYTHON)
    pairs = list(zip(machine_code(compiled), machine_code(tightened(compiled)), strict=True))
    assert len(pairs) == FUNCTIONS
    for before, after in pairs:
        assert len(after) < len(before)
        words = struct.unpack_from(f"<{len(after) // 4}I", after)
        assert not [word for word in words if word >> 18 == 0x800 and word % 16 == 0]


def test_code_that_knows_its_own_address_is_left_alone():
    catching = b"@micropython.viper\ndef f(g):\n try: g()\n except OSError: pass\n"
    compiled = compile_module("catching", catching, MICROPYTHON)
    assert tightened(compiled) == compiled


@pytest.mark.runtimes("mp")
def test_the_chip_agrees_with_cpython(boot, source, capsys):
    exec(source.replace("@micropython.viper\n", ""), {"ptr8": bytearray})
    expected = capsys.readouterr().out.split()
    files = instead_of_the_terminal(b"import sums\nprint('done')")
    files["sums.mpy"] = tightened(compile_module("sums", source.encode(), MICROPYTHON))
    chip = boot("pico_ili9341", "acs", start=False, files=files).chip
    assert chip.run_until("done", 9000).split() == [*expected, "done"]
