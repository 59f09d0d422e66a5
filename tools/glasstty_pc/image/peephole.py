"""Shortens viper's machine code, which lies in the heap, by rules for a few instructions in a row.

The compiler passes every value through r0 to r2, and makes a 0 or a 1 of each comparison before it
branches. It never relies on the flags past the branch that follows a `cmp`, so no rule keeps them.
"""

from collections import Counter
from collections.abc import Callable
from functools import cache

from glasstty_pc.image.functions import VIPER, with_functions
from glasstty_pc.image.thumb import (
    BRANCH,
    BRANCH_IF,
    CMP,
    MOV,
    MOVS,
    Instruction,
    UnknownCodeError,
    assembled,
    disassembled,
    form_of,
    opposite,
)

_IF_ZERO, _IF_NOT_ZERO = BRANCH_IF, opposite(BRANCH_IF)
_CALL, _RETURN = 0x4798, 0xBD00
_STORE_ON_STACK, _LOAD_FROM_STACK = 0x9000, 0x9800
_CMP_REGISTERS, _ADDS_REGISTERS, _ADDS_SMALL, _ADDS_BYTE = 0x4280, 0x1800, 0x1C00, 0x3000
_SHIFTS = {0x4080: 0x0000, 0x40C0: 0x0800, 0x4100: 0x1000}  # by a register, and by a number
# ldr r3 of the runtime's two conversions between objects and numbers, which do not read r2.
_CONVERSIONS = (0x68FB, 0x693B)
_VARIABLES = 0xF0  # r4 to r7, as bits

Row = list[Instruction]
IsSpent = Callable[[int, Instruction], bool]  # whether nothing reads a register after that


@cache
def tightened(compiled: bytes) -> bytes:
    return with_functions(compiled, lambda kind, code: _tight(code) if kind == VIPER else code)


@cache
def _tight(code: bytes) -> bytes:
    try:
        row = disassembled(code)
        while _improve(row):
            pass
        return assembled(row)
    except UnknownCodeError:
        return code


def _improve(row: Row) -> bool:
    """No rule makes a register needed where it was not, so one analysis serves a whole pass."""
    needed = _needed_after(row)
    entries = Counter(each.target for each in row)
    has_changed, at = False, 0

    def is_spent(register: int, each: Instruction) -> bool:
        return not needed[each] >> register & 1

    while at < len(row) - 1:
        first, second = row[at : at + 2]
        size = _branch_on_comparison(row[at : at + 6], entries, is_spent)
        size = size or _branch_over_branch(row[at : at + 3], entries)
        if size:
            del row[at + 1 : at + size]
        elif first.opcode == BRANCH and first.target is second and not entries[first]:
            del row[at]
        elif not entries[second] and (opcodes := _for_pair(first, second, is_spent)):
            first.opcode = opcodes[0]
            if opcodes[1:]:
                second.opcode = opcodes[1]
                at += 1
            else:
                del row[at + 1]
        else:
            at += 1
            continue
        has_changed, at = True, at + 1
    return has_changed


def _branch_on_comparison(row: Row, entries: Counter[Instruction | None], is_spent: IsSpent) -> int:
    """b<if> A; movs r0, #x; b B; A: movs r0, #y; B: cmp r0, #0; bne or beq. Gives its size."""
    if len(row) < 6:
        return 0
    test, otherwise, skip, then, compare, branch = row
    if not (
        _is_conditional(test)
        and {otherwise.opcode, then.opcode} == {MOVS, MOVS | 1}
        and (test.target, skip.opcode, skip.target, compare.opcode) == (then, BRANCH, compare, CMP)
        and branch.opcode in (_IF_ZERO, _IF_NOT_ZERO)
        and [entries[each] for each in row[1:]] == [0, 0, 1, 1, 0]
        and is_spent(0, branch)
    ):
        return 0
    is_same = (then.opcode == MOVS) == (branch.opcode == _IF_ZERO)
    test.opcode, test.target = test.opcode if is_same else opposite(test.opcode), branch.target
    return len(row)


def _branch_over_branch(row: Row, entries: Counter[Instruction | None]) -> int:
    test, jump, *rest = row
    is_skip = _is_conditional(test) and [test.target] == rest
    if not is_skip or jump.opcode != BRANCH or entries[jump]:
        return 0
    test.opcode, test.target = opposite(test.opcode), jump.target
    return 2


def _for_pair(first: Instruction, second: Instruction, is_spent: IsSpent) -> tuple[int, ...]:
    """The opcodes that do as well as the two, if any do."""
    one, two = first.opcode, second.opcode
    if second.literal:
        return ()
    if one & 0xF800 == _STORE_ON_STACK and two & 0xF8FF == _LOAD_FROM_STACK | one & 0xFF:
        stored, loaded = one >> 8 & 7, two >> 8 & 7
        return (one,) if stored == loaded else (one, MOV | stored << 3 | loaded)
    if (place := form_of(one).result) is None:
        return ()
    register, form = one >> place & 7, form_of(two)
    readers = [shift for shift in form.sources if two >> shift & 7 == register]
    is_passed_on = (
        bool(readers)
        and not _names(two, form.updated, register)
        and (is_spent(register, second) or _names(two, form.result, register))
    )
    if is_passed_on and _is_move(two):
        return (_with_register(one, place, two & 7),)
    if is_passed_on and _is_move(one):
        for shift in readers:
            two = _with_register(two, shift, one >> 3 & 7)
        return (two,)
    if one & 0xF800 != MOVS:
        return ()
    if _is_move(two) and register not in (two & 7, two >> 3 & 7):
        return two, one  # which brings the number next to its use
    return _with_number(two, readers, one & 0xFF) if is_passed_on else ()


def _with_number(opcode: int, readers: list[int], number: int) -> tuple[int, ...]:
    """The instruction with `number` in place of its last operand, if it has such a form."""
    result, left = opcode & 7, opcode >> 3 & 7
    if readers == [3] and opcode & 0xFFC0 == _CMP_REGISTERS:
        return (CMP | result << 8 | number,)
    if readers == [3] and opcode & 0xFFC0 in _SHIFTS and 0 < number < 32:
        return (_SHIFTS[opcode & 0xFFC0] | number << 6 | result << 3 | result,)
    if readers == [6] and opcode & 0xFC00 == _ADDS_REGISTERS:
        subtracts = opcode >> 9 & 1
        if number < 8:
            return (_ADDS_SMALL | subtracts << 9 | number << 6 | left << 3 | result,)
        if result == left:
            return (_ADDS_BYTE | subtracts << 11 | result << 8 | number,)
    return ()


def _needed_after(row: Row) -> dict[Instruction, int]:
    """The registers that may yet be read after each instruction, as bits."""
    effects = [_reads_and_writes(each.opcode, row[at - 1].opcode) for at, each in enumerate(row)]
    steps = list(zip(row, [*row[1:], None], effects, strict=True))[::-1]
    before: dict[Instruction | None, int] = dict.fromkeys([*row, None], _VARIABLES)
    after: dict[Instruction, int] = {}
    while True:
        earlier = dict(before)
        for each, following, (reads, writes) in steps:
            goes_on = each.opcode != BRANCH and each.opcode & 0xFF00 != _RETURN
            after[each] = before[each.target] | before[following if goes_on else None]
            before[each] = after[each] & ~writes | reads | _VARIABLES
        if before == earlier:
            return after


@cache
def _reads_and_writes(opcode: int, previous: int) -> tuple[int, int]:
    if opcode == _CALL:
        return 0b1011 if previous in _CONVERSIONS else 0b1111, 0b1111
    if opcode & 0xFF00 == _RETURN:
        return 0b0001, 0
    result, sources, updated = form_of(opcode)
    return _bits(opcode, *sources, updated), _bits(opcode, result, updated)


def _bits(opcode: int, *shifts: int | None) -> int:
    return sum({1 << (opcode >> shift & 7) for shift in shifts if shift is not None})


def _names(opcode: int, shift: int | None, register: int) -> bool:
    return _bits(opcode, shift) == 1 << register


def _with_register(opcode: int, shift: int, register: int) -> int:
    return opcode & ~(7 << shift) | register << shift


def _is_move(opcode: int) -> bool:
    return opcode & 0xFFC0 == MOV


def _is_conditional(each: Instruction) -> bool:
    return each.target is not None and each.opcode != BRANCH
