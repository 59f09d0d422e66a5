from pathlib import Path

import pytest

import glasstty
from glasstty_pc.image.slim import slimmed


def test_typing_imports_go_and_lines_keep_their_numbers():
    source = b"TYPE_CHECKING = False\nif TYPE_CHECKING:\n    from typing import Any\nx = 1\n"
    assert slimmed(source) == b"\n\n\nx = 1\n"


def test_a_flag_that_is_still_used_stays():
    source = b"TYPE_CHECKING = False\nif not TYPE_CHECKING:\n    x = 1\n"
    assert slimmed(source) == source


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (b"_SIZE = 4  # bytes", b"_SIZE = const(4)"),
        (b"_MASK = (1 << _BITS) - 1", b"_MASK = const((1 << _BITS) - 1)"),
        (b"PUBLIC = 4", b"PUBLIC = 4"),
        (b"_count = 0", b"_count = 0"),
        (b"_HALF = _BITS / 2", b"_HALF = _BITS / 2"),
        (b"_NEXT = PUBLIC + 1", b"_NEXT = PUBLIC + 1"),
        (b"_ON = True", b"_ON = True"),
    ],
)
def test_only_private_integers_are_folded(line, expected):
    assert slimmed(b"_BITS = 8\n" + line) == b"_BITS = const(8)\n" + expected


def test_no_module_uses_a_folded_constant_before_its_line():
    # The compiler folds in one pass, and would leave an earlier use as a missing global.
    for path in Path(glasstty.__file__).parent.rglob("*.py"):
        source = slimmed(path.read_bytes())
        for before, line in enumerate(lines := source.split(b"\n")):
            if b" = const(" in line:
                name = line.split(b" ")[0]
                assert name not in b" ".join(lines[:before]).split(), (path.name, name)
