"""What start-up unloads, and the tricks that lean on a runtime's insides."""

import pytest

from glasstty_pc.boards.floors import floor
from glasstty_pc.boards.loading import shipped
from glasstty_pc.image.runtimes import CIRCUITPYTHON, MICROPYTHON
from support.boards import instead_of_the_terminal

STACK_BOTTOM, LENT = 0x2003AC00, 12808

OURS = ("glasstty", "adafruit", "loader")
LIST_MODULES = b"""
import sys
from glasstty import supervise

def report(terminal):
    print("loaded:", *sys.modules)
    print("made by:", getattr(type(terminal), "__%s__" % "init"))  # or the build would keep it
    print("to shed:", [m for m in sys.modules.values() if getattr(m, "_shedding", None)])

supervise._print_status = report
supervise.run()
"""
# Each stands for all that the build has joined to it.
RESIDENTS = """
    glasstty errors keys supervise runtime runtime.memory core paint terminal
    dialects dialects.vt100 dialects.vt100.cells dialects.vt100.dialect
    dialects.vt100.painter
    drivers drivers.rp2 drivers.rp2.gpio drivers.links drivers.links.uart drivers.outputs
    drivers.panels drivers.panels.lcd drivers.stores
    drivers.inputs drivers.inputs.keyboard drivers.inputs.ps2
"""
OWN_RESIDENTS = {
    CIRCUITPYTHON: "drivers.panels.patches",
    MICROPYTHON: "loader dialects.twin dialects.vt100.fast",
}
LEARN_NAMES = b"""
from glasstty import supervise
from glasstty.runtime import system

def learn(terminal):
    before = system.free_heap()
    for number in range(200):
        hasattr(terminal, "new%03d" % number)
    print("names took", before - system.free_heap())

supervise._print_status = learn
supervise.run()
"""
# A list's repr calls itself in C.
GO_DEEP = b"""
from glasstty import supervise

def go_deep(terminal):
    nest = []
    for _ in range(400):
        nest = [nest]
    repr(nest)

supervise._print_status = go_deep
supervise.run()
"""
ON_A_LATER_RELEASE = b"""
from glasstty import supervise
from glasstty.runtime import heap
heap._NEWEST_KNOWN = (0, 0)
del heap
supervise.run()
"""
WITH_OTHER_ARRAYS = b"""
from glasstty import supervise
from glasstty.runtime import memory
memory.address_of = id
supervise.run()
"""
OWN_PART = """
from glasstty.parts import Part

class Counter(Part):
    def attach(self, hardware, settings):
        hardware.connect("tone", self.count)

    def count(self, hertz):
        print("tone", hertz, self.gpio("pin"))

BOARD.parts += type(BOARD.parts)([Counter("counter", {"pin": "GP22"})])
"""


def test_start_up_leaves_only_the_running_terminal_loaded(boot):
    rig = boot("pico_ili9341", "vt100", files=instead_of_the_terminal(LIST_MODULES))
    rig.chip.usb[0].send(b"\r")
    rig.chip.run_until("loaded:")
    names = rig.chip.run_until("\n").split()
    loaded = {name.removeprefix("glasstty.") for name in names if name.startswith(OURS)}
    assert loaded == set(f"{RESIDENTS} {OWN_RESIDENTS[rig.python]}".split())
    assert rig.chip.run_until("]").splitlines() == ["made by: None", "to shed: []"]


def test_the_block_for_the_menus_names_is_taken_at_start_up(boot):
    """This set-up has too few names to need it. Another 200 then cost no more than their text."""
    rig = boot("pico_composite", "acs", files=instead_of_the_terminal(LEARN_NAMES))
    rig.chip.usb[0].send(b"\r")
    rig.chip.run_until("names took")
    assert 1000 < int(rig.chip.run_until("\n")) < 2000


@pytest.mark.runtimes("cp10")
def test_a_stack_that_grows_into_what_it_lent_restarts_the_terminal(boot):
    chip = boot("pico_ili9341", "acs", files=instead_of_the_terminal(GO_DEEP)).chip
    chip.usb[0].send(b"\r")
    assert "the C stack has grown into the buffers" in chip.run_until("glasstty: restarting")


def test_a_release_that_is_not_known_lends_nothing_and_still_runs(boot):
    rig = boot("pico_ili9341", "tvt", files=instead_of_the_terminal(ON_A_LATER_RELEASE))
    rig.send(b"in the ring\x1b[?15h")
    twin = rig.twin()
    twin.feed(b"in the ring\x1b[?15h")
    rig.wait_for(twin.image())
    assert int(rig.status()["free"]) < floor("pico_ili9341 tvt", rig.python) - 4096
    if rig.python == CIRCUITPYTHON:
        assert b"in the ring" not in rig.chip.read_ram(STACK_BOTTOM, LENT)


@pytest.mark.runtimes("cp10")
def test_a_release_that_keeps_its_arrays_in_another_way_is_refused(boot):
    files = instead_of_the_terminal(WITH_OTHER_ARRAYS)
    chip = boot("pico_ili9341", "acs", start=False, files=files).chip
    assert "listening" not in chip.run_until("glasstty does not know; use 10.2")


@pytest.mark.runtimes("cp10")
def test_the_largest_set_up_still_runs_with_a_part_of_the_users_own(boot):
    source = (shipped("boards") / "pico_hx8357.py").read_text("utf-8") + OWN_PART
    rig = boot("pico_hx8357", "vt100", files={"glasstty_board.py": source.encode()})
    twin = rig.twin()
    rig.send(b"main\x1b[?1049h\x1b[31mother\a\x1b[?1049l after")
    twin.feed(b"\x1b[4C after")  # the alternate screen is given up
    rig.wait_for(twin.image())
    assert rig.chip.console.splitlines()[1] == "glasstty: the heap is short"
    assert "tone 800 22" in rig.chip.console
    assert "memory" not in rig.chip.console
