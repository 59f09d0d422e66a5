"""Reads and writes the Thumb code of a viper function, as far as the compiler's habits need."""

import struct
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

MOVS, CMP, MOV, BRANCH_IF, BRANCH = 0x2000, 0x2800, 0x4600, 0xD000, 0xE000
_LITERAL = 0x4800  # ldr from the word after a branch over that word
_OVER_WORD = 0xE001
_CLEAR_R0 = 0x4040  # eors r0, r0
_NOPS = (0xBF00, 0x46C0)
_HEAP = range(0x20000000, 0x20042000, 16)  # what the collector takes for a pointer


class UnknownCodeError(Exception):
    """The function has an instruction that may depend on its address, or that is not listed."""


class Form(NamedTuple):
    """Where an instruction has the numbers of its registers, as shifts."""

    result: int | None = None
    sources: tuple[int, ...] = ()
    updated: int | None = None  # both read and written


# By the first opcode of each.
_FORMS = {
    0x0000: Form(0, (3,)),  # shifts
    0x1800: Form(0, (3, 6)),  # adds, subs
    0x1C00: Form(0, (3,)),
    MOVS: Form(8),
    CMP: Form(None, (8,)),
    0x3000: Form(updated=8),  # adds, subs
    0x4000: Form(None, (3,), 0),  # ands, eors, shifts
    0x4140: None,
    0x4200: Form(None, (0, 3)),  # tst
    0x4240: Form(0, (3,)),  # negs
    0x4280: Form(None, (0, 3)),  # cmp, cmn
    0x4300: Form(None, (3,), 0),  # orrs, muls, bics
    0x43C0: Form(0, (3,)),  # mvns
    0x4400: None,
    MOV: Form(0, (3,)),
    0x4640: None,
    0x4798: Form(),  # blx r3
    0x4799: None,
    _LITERAL: Form(8),
    0x5000: Form(None, (0, 3, 6)),  # stores
    0x5600: Form(0, (3, 6)),  # loads
    **{store: Form(None, (0, 3)) for store in (0x6000, 0x7000, 0x8000)},
    **{load: Form(0, (3,)) for load in (0x6800, 0x7800, 0x8800)},
    0x9000: Form(None, (8,)),  # str to the stack
    0x9800: Form(8),
    0xA000: None,
    0xA800: Form(8),  # add from sp
    0xB000: Form(),  # add to sp
    0xB100: None,
    0xB200: Form(0, (3,)),  # extensions
    0xB300: None,
    0xB500: Form(),  # push, with lr
    0xB600: None,
    0xBD00: Form(),  # pop, with pc
    0xBE00: None,
    BRANCH_IF: Form(),
    0xDE00: None,
    BRANCH: Form(),
    0xE800: None,
}


@cache
def form_of(opcode: int) -> Form:
    form = _FORMS[max(first for first in _FORMS if first <= opcode)]
    if form is None:
        raise UnknownCodeError
    return form


@dataclass(eq=False)
class Instruction:
    """A branch's opcode is without its distance."""

    opcode: int
    target: "Instruction | None" = None
    literal: tuple[int, ...] = ()


def disassembled(code: bytes) -> list[Instruction]:
    words = struct.unpack(f"<{len(code) // 2}H", code)
    found: dict[int, Instruction] = {}
    targets = {}
    place = 0
    while place < len(words):
        opcode = words[place]
        found[place] = each = Instruction(MOVS if opcode == _CLEAR_R0 else opcode)
        if opcode in _NOPS:
            each.opcode, targets[place] = BRANCH, place + 1
        elif form_of(opcode) == Form() and opcode >= BRANCH_IF:
            size = 0x800 if opcode >= BRANCH else 0x100
            distance = (opcode + size // 2) % size - size // 2
            each.opcode, targets[place] = opcode & -size, place + 2 + distance
        elif opcode & 0xF800 == _LITERAL:
            if opcode & 0xFF or place % 2 or words[place + 1] != _OVER_WORD:
                raise UnknownCodeError
            each.literal = words[place + 2 : place + 4]
            place += 3
        place += 1
    for place, target in targets.items():
        found[place].target = found[target]
    return list(found.values())


def assembled(instructions: list[Instruction]) -> bytes:
    """What a round finds too far for a short branch, or like a pointer, is mended in the next."""
    far: set[Instruction] = set()
    aligned = {each for each in instructions if each.literal}
    while True:
        places, end = {}, 0
        for each in instructions:
            places[each] = end + end % 2 * (each in aligned)
            end = places[each] + len(_encoded(each, 0, each in far))
        words: list[int] = []
        for each, place in places.items():
            words += _NOPS[:1] * (place - len(words))
            words += _encoded(each, places[each.target or each] - place - 2, each in far)
        too_far = {each for each in instructions if _is_too_far(each, places)} - far
        misleading = {each for each in instructions if _ends_false_pointer(places[each], words)}
        if not (too_far or misleading):
            return struct.pack(f"<{len(words)}H", *words)
        far |= too_far
        aligned |= misleading


def _encoded(each: Instruction, distance: int, is_far: bool) -> tuple[int, ...]:
    if each.literal:
        return each.opcode, _OVER_WORD, *each.literal
    if not each.target:
        return (each.opcode,)
    if each.opcode == BRANCH:
        return (BRANCH | distance & 0x7FF,)
    if is_far:
        return opposite(each.opcode), BRANCH | distance - 1 & 0x7FF
    return (each.opcode | distance & 0xFF,)


def opposite(branch_if: int) -> int:
    return branch_if ^ 0x100


def _is_too_far(each: Instruction, places: dict[Instruction, int]) -> bool:
    distance = places[each.target] - places[each] - 2 if each.target else 0
    if not -1023 <= distance < 1024:
        raise UnknownCodeError
    return each.opcode != BRANCH and not -128 <= distance < 128


def _ends_false_pointer(place: int, words: list[int]) -> bool:
    """viper_code.py tells why that matters."""
    return place % 2 == 1 and words[place] << 16 | words[place - 1] in _HEAP
