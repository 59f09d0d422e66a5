"""Frees the code that only start-up needs. Code runs from RAM, and is most of the heap in use."""

import sys

from glasstty.ports import system

_MODULES = """
startup launch unloading settings settings_choices settings_file menu.start inputs.contact
links.early panels.recipe panels.lcd_bus panels.lcd_setup panels.scan panels.scan.composite
panels.scan.rgb panels.scan.tv_sync panels.scan.vga_sync
"""
# Modules whose objects are all made at start-up.
_MADE_ONCE = """
faults hardware line outputs terminal links.autobaud links.ecb links.uart panels.lcd panels.oled
panels.patches panels.video rp2040.ring rp2040.uart stores.chip
"""
_BOARD = "glasstty_board"


def free_start_up(is_board_plain: bool) -> None:
    """`is_board_plain` says that no part is of a user's class, whose code may go on running."""
    modules, made_once = _MODULES.split(), _MADE_ONCE.split()
    for name, module in list(sys.modules.items()):
        inner = name[9:] if name.startswith("glasstty.") else ""
        is_boards = name == _BOARD or inner.startswith("parts")
        is_other_dialect = hasattr(module, "DEFAULTS") and name + ".painter" not in sys.modules
        if is_boards or is_other_dialect or inner in modules:
            _unload(name)
            if inner == "startup" or (is_boards and is_board_plain):
                # The collector takes any likely number for a pointer, and one would keep them all.
                module.__dict__.clear()
        elif inner in made_once or inner.startswith("inputs."):
            _drop_constructors(name, module)


def finish() -> None:
    system.prepare_heap()
    del system.chip, system.is_power_on, system.was_stuck, system.start_loading, system.prepare_heap


def _unload(name: str) -> None:
    del sys.modules[name]
    package, _, attribute = name.rpartition(".")
    if hasattr(sys.modules.get(package), attribute):
        delattr(sys.modules[package], attribute)


def _drop_constructors(name: str, module: object) -> None:
    for each in module.__dict__.values():
        is_own_class = isinstance(each, type) and getattr(each, "__module__", "") == name
        if is_own_class and "__init__" in each.__dict__:
            delattr(each, "__init__")
