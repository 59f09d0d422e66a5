"""Each viper function of the library does the same, shortened, along many paths."""

import pytest

from glasstty_pc.boards.loading import load_board
from glasstty_pc.image import code
from glasstty_pc.image.peephole import tightened
from support.thumb_trace import Path, machine_code


@pytest.mark.soak
def test_the_stores_calls_comparisons_and_results_are_the_same(monkeypatch):
    modules = []
    monkeypatch.setattr(code, "tightened", lambda compiled: modules.append(compiled) or compiled)
    code.build_code(load_board("pico_vga"), "micropython")
    words = visited = 0
    for module in modules:
        for long, short in zip(machine_code(module), machine_code(tightened(module)), strict=True):
            if long != short:
                paths = [Path(short, seed) for seed in range(len(short) // 4)]
                for seed, path in enumerate(paths):
                    assert path.events == Path(long, seed).events, (module[:60], seed)
                words += len(short) // 2
                visited += len(set().union(*(path.visited for path in paths)))
    assert visited > 0.8 * words > 0
