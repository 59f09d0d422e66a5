"""The emulated CPU's two fast ways of running code, interpreted and translated."""

import struct
from contextlib import contextmanager
from pathlib import Path

import pytest

from emulator import Chip
from emulator.models import RP2350
from emulator.node import SOURCES

pytestmark = pytest.mark.runtimes("mp")

BUSY = """
import time
for size in range(1, 60):
    words = sorted(str(7**n / 3) for n in range(size % 9))
    print(time.monotonic_ns() if hasattr(time, "monotonic") else time.ticks_us(), words)
print("done")
"""
CALLER = """
import rp2, uctypes
@micropython.asm_thumb
def call(r0):
    data(2, 0x4780)  # BLX r0
flash = rp2.Flash()
block = bytearray(4096)
print("ready")
"""
LAST_SECTOR = 0x1FF000


@contextmanager
def cpu_twin(chip):
    """The CPU translates only when the twin tells it to."""
    name = "m33_twin.mjs" if chip.model is RP2350 else "cpu_twin.mjs"
    twin = chip.plug(Path(__file__).with_name(name), SOURCES.as_uri())
    twin.call("allowTranslations", False)
    try:
        yield twin
    finally:
        twin.call("allowTranslations", True)


@pytest.mark.runtimes("cp10")
@pytest.mark.parametrize("translated", [False, True], ids=["interpreted", "translated"])
def test_the_cpus_fast_path_agrees_with_rp2040js(runtime, translated):
    with Chip(runtime) as idle, cpu_twin(idle) as twin:
        result = twin.call("compare", 6, translated)
    assert result["compared"] > 200_000
    assert [hex(opcode) for opcode in result["differing"]] == []


@pytest.mark.runtimes(soak=["mp_pico2w"])
def test_the_m33s_fast_path_agrees_with_rp2350js(runtime):
    with Chip(runtime) as idle, cpu_twin(idle) as twin:
        result = twin.call("compare", 1500)
    assert result["compared"] > 300_000
    assert result["translated"] > 100_000
    assert (result["differing"], result["mistranslated"]) == ([], [])


@pytest.mark.runtimes("mp", soak=["cp10", "cp10_pico2", "mp_pico2w"])
def test_translating_changes_no_cycle_and_no_byte(runtime):
    runs = []
    for translated in (False, True):
        with Chip(runtime, {"main.py": BUSY}) as chip, cpu_twin(chip) as twin:
            chip.run_until("]\n")
            chip.run(20)
            assert "done" not in chip.console
            if translated:
                assert twin.call("translateAll") > 50
            chip.run_until("done")
            ram = chip.read_ram(0x20000000, chip.model.ram_size)
            runs.append((chip.console, chip.usb[0].times, ram))
    assert runs[0] == runs[1]


def returning(value):
    return struct.pack("<4H", 0x2000, 0xBF00, 0x3000 | value, 0x4770)  # MOVS, NOP, ADDS, BX LR


@pytest.mark.parametrize("writer", ["ram", "erase", "program", "programmer"])
def test_code_that_is_overwritten_runs_as_it_now_is(runtime, writer):
    with Chip(runtime, {"main.py": CALLER}) as chip, cpu_twin(chip) as twin:
        chip.run_until("ready")

        def result(statement):
            address = "uctypes.addressof(block)" if writer == "ram" else 0x10000000 + LAST_SECTOR
            chip.usb[0].send(f"\x01{statement}\nprint(call({address} + 1))\x04".encode())
            chip.run_until(">OK")
            return chip.run_until("\x04>").replace("\x04", "").strip("\n>")

        last = "flash.ioctl(4, 0) - 1"
        first = f"block[:8] = {returning(7)}; flash.writeblocks({last}, block)"
        assert result(first) == "7"
        twin.call("translateAll")
        assert result("") == "7"
        if writer == "programmer":
            chip.flash.write(LAST_SECTOR, returning(5))
        change = {
            "ram": "block[4] = 5",
            "erase": f"block[4] = 5; flash.writeblocks({last}, block)",
            "program": f"block[4] = 5; flash.writeblocks({last}, block, 0)",
            "programmer": "",
        }
        assert result(change[writer]) == "5"
