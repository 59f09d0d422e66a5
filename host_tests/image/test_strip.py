"""Compiled code runs as before without the names that the build takes out of it."""

import pytest

from glasstty_pc.boards.loading import load_board
from glasstty_pc.image.bytecode import compile_module
from glasstty_pc.image.code import build_code
from glasstty_pc.image.functions import BYTECODE, Bytecode, with_functions
from glasstty_pc.image.strip import stripped
from support import unix_micropython

SOURCE = b"""
TABLE = (1, ("a string that is long", b"bytes", 1 << 40), None, 0.5)

class Pump:
    def push(self, _p1, _p2=2):
        return lambda _p0: _p0 + _p1 + _p2
    def named(self, _p1, speed=0):
        return _p1 + speed
    def only(self, *, _p1):
        return _p1
    def any(self, _p1, **more):
        return more
    def burst(self, _p1, _p2, _p3, _p4, _p5):
        raise ValueError(_p5)
"""
PROGRAM = """
import io, sys
from plant import Pump, TABLE
pump = Pump()
assert pump.push(1)(4) == 7 and pump.named(1, speed=2) == 3 and pump.only(_p1=5) == 5
assert pump.any(1, a=1, b=2) == {"a": 1, "b": 2} and TABLE[1][2] == 1 << 40
assert Pump.__name__ == "Pump" and not {"__module__", "__qualname__"} & set(Pump.__dict__)
try:
    pump.burst(1, 2, 3, 4, 5)
except ValueError as error:
    sys.print_exception(error, text := io.StringIO())
assert '"plant", line 1, in burst' in text.getvalue()
print("passed")
"""


def parameter_counts(compiled):
    counts = []

    def count(kind, code):
        counts.append(len(Bytecode.read(code).parameters))
        return code

    with_functions(compiled, count)
    return counts[2:]  # after the module and the class


def test_only_parameters_that_no_keyword_can_meet_lose_their_names():
    compiled = compile_module("plant", SOURCE, "micropython", has_lines=False)
    assert parameter_counts(compiled) == [3, 3, 3, 2, 2, 6]
    assert parameter_counts(stripped(compiled)) == [0, 0, 3, 2, 2, 0]


def test_code_with_line_numbers_is_left_alone():
    compiled = compile_module("plant", SOURCE, "micropython", has_lines=True)
    assert stripped(compiled) == compiled


@unix_micropython.needed
def test_it_runs_and_its_tracebacks_name_the_function(tmp_path):
    compiled = compile_module("plant", SOURCE, "micropython", has_lines=False)
    (tmp_path / "plant.mpy").write_bytes(stripped(compiled))
    assert unix_micropython.fault(tmp_path, PROGRAM, "", "", 200) == ""


@pytest.mark.parametrize("name", ["parts/displays", "dialects/tvt/dialect", "dialects/vt100/fast"])
def test_the_compilers_functions_are_written_back_as_they_were_read(name, files):
    def rewritten(kind, code):
        return bytes(Bytecode.read(code)) if kind == BYTECODE else code

    compiled = files[f"lib/glasstty/{name}.mpy"]
    assert with_functions(compiled, rewritten) == compiled


@pytest.fixture(scope="module")
def files():
    return build_code(load_board("pico_ili9341"), "micropython").files
