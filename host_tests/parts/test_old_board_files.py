"""Board files as the first release shipped them, and the example in its manual."""

from pathlib import Path

import pytest

from glasstty_pc.boards.loading import load_board
from glasstty_pc.image.runtimes import CIRCUITPYTHON, MICROPYTHON

FOLDER = Path(__file__).parents[1] / "fixtures" / "boards-v1"


@pytest.mark.parametrize("path", sorted(FOLDER.iterdir()), ids=lambda path: path.stem)
def test_it_passes_the_checks_of_both_runtimes_and_means_the_same(path):
    old = load_board(str(path))
    for python in (CIRCUITPYTHON, MICROPYTHON):
        old.check_python(python)
    new = load_board("pico_st7789" if path.stem == "example" else path.stem)
    assert old.dialects() == new.dialects()
    if path.stem != "example":
        assert set(old.board.wiring()) <= set(new.board.wiring())
