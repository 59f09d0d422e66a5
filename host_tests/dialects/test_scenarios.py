from pathlib import Path

import pytest

from support import scenario

FILES = sorted((Path(__file__).parents[1] / "scenarios").glob("*/*.txt"))
CASES = [
    pytest.param(path.parent.name, steps, id=f"{path.parent.name}/{path.stem}: {title}")
    for path in FILES
    for title, steps in scenario.read(path)
]


@pytest.mark.parametrize(("dialect", "steps"), CASES)
def test_scenario_whole_and_split_at_every_byte(dialect, steps):
    scenario.play(dialect, steps)
    scenario.play(dialect, steps, read_size=1)
