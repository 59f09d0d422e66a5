"""Takes out of compiled code what only introspection and keywords need.

A class stores its module's name and its own, in two places of its table. A function lists its
parameters' names, which a runtime reads only in a call with keywords.
"""

import re
from functools import cache

from glasstty_pc.image.functions import BYTECODE, Bytecode, with_functions
from glasstty_pc.image.name_table import entries_in, read_number

# LOAD_NAME __name__; STORE_NAME __module__; LOAD_CONST_STRING its name; STORE_NAME __qualname__
_CLASS_START = (0x11, 0x16, 0x10, 0x16)
# The numbers that the format gives to some built-in names.
_NAME, _MODULE, _QUALNAME, _SELF, _CELL = 23, 22, 26, 137, 5
_NUMBERED = re.compile(r"_p\d+")  # by compact.py, as no call gives them as keywords


@cache
def stripped(compiled: bytes) -> bytes:
    """A function with line numbers stays as it is, as those go by what stands before them."""
    names = entries_in(compiled)

    def strip(kind: int, code: bytes) -> bytes:
        if kind != BYTECODE or (function := Bytecode.read(code)).lines:
            return code
        parameters = [names[place] for place in function.parameters]
        if not function.needs_keywords and all(map(_is_positional, parameters)):
            function = function._replace(parameters=[])
        return bytes(function._replace(instructions=_past_class_start(function, names)))

    return with_functions(compiled, strip)


def _is_positional(name: str | int) -> bool:
    return name in (_SELF, _CELL) or bool(_NUMBERED.fullmatch(str(name)))


def _past_class_start(function: Bytecode, names: list[str | int]) -> bytes:
    code, at = function.instructions, 0
    expected = (_NAME, _MODULE, names[function.name], _QUALNAME)
    for opcode, name in zip(_CLASS_START, expected, strict=True):
        if code[at] != opcode:
            return code
        place, at = read_number(code, at + 1)
        if names[place] != name:
            return code
    return code[at:]
