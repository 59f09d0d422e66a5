"""A module loses the functions that cannot be called any more, and no others."""

from textwrap import dedent
from types import ModuleType

import pytest

from glasstty_pc.image.shed import shedding

SUPERVISE = """
def run(machine):
    return machine.step()
"""
STARTUP = """
def start():
    from glasstty.engine import Machine, open_valve
    open_valve()
    return Machine()
"""
LAUNCH = """
def finish(machine):
    machine.warm_up()
"""
ENGINE = """
def open_valve(): return "open"
def polish(): return "bright"
def gauge(): return 7

class Machine:
    def __init__(self):
        self.level = 1
    def warm_up(self):
        self.level += 1
    def step(self):
        return self.level + gauge()
    def rattle(self):
        return "rattle"
"""


def built(engine=ENGINE, startup=STARTUP, others=(), **more):
    texts = {"supervise": SUPERVISE, "boot/startup": startup, "boot/launch": LAUNCH}
    texts |= {"engine": engine, **more}
    sources = {f"glasstty/{name}.py": dedent(text).encode() for name, text in texts.items()}
    return shedding(sources, "micropython", others)["glasstty/engine.py"]


def loaded(source):
    module = ModuleType("glasstty.engine")
    exec(source, vars(module))
    return module


def at_last(source):
    module = loaded(source)
    machine = module.Machine()
    for _ in getattr(module, "_shedding", ()):
        pass
    return module, machine


def test_each_function_goes_after_its_last_call():
    engine = loaded(built())
    assert not hasattr(engine, "polish")
    assert not hasattr(engine.Machine, "rattle")
    assert engine.open_valve() == "open"
    machine = engine.Machine()

    next(engine._shedding)
    assert engine.open_valve is None
    assert vars(type(machine))["__init__"] is None
    machine.warm_up()

    assert next(engine._shedding, "over") == "over"
    assert (machine.warm_up, engine.Machine, engine._shedding) == (None, None, None)
    assert machine.step() == 9


def test_no_line_moves():
    before, after = ENGINE.split("\n"), built().decode().split("\n")
    assert after.index("    def step(self):") == before.index("    def step(self):")


@pytest.mark.parametrize(
    "use",
    [
        "hardware.after = machine.rattle",
        "hardware.after = lambda: machine.rattle()",
        "def later(): machine.rattle()",
        "hardware.noises = (machine.rattle() for _ in range(3))",
        "hardware.noises = noises(machine)",
        "hardware.name = 'rattle'",
    ],
)
def test_what_start_up_hands_on_stays(use):
    startup = f"{STARTUP}    {use}\ndef noises(machine):\n    yield machine.rattle()\n"
    assert at_last(built(startup=startup))[1].rattle() == "rattle"


def test_what_a_table_names_stays_with_all_that_it_calls():
    engine = ENGINE + "    def shine(self): return polish()\n    TABLE = {1: shine}\n"
    _, machine = at_last(built(engine))
    assert machine.TABLE[1](machine) == "bright"


def test_what_a_module_uses_as_it_loads_stays_as_it_may_load_late():
    guest = "from glasstty.engine import polish as rub\nLOOK = rub()\n"
    assert at_last(built(guest=guest))[0].polish() == "bright"


def test_what_other_code_mentions_stays():
    module, machine = at_last(built(others=[b"def poll(it): it.rattle(), it.open_valve()"]))
    assert (machine.rattle(), module.open_valve()) == ("rattle", "open")


@pytest.mark.parametrize(
    "again",
    [
        "Machine()",
        "type(self)()",
        "type(self).__init__(self)",
        "Machine.__init__(self)",
        "self.__class__()",
    ],
)
def test_a_class_that_can_be_made_again_keeps_what_that_needs(again):
    base = "class Base:\n    def __init__(self): self.look = polish()\n"
    engine = ENGINE.replace("class Machine:", f"{base}class Machine(Base):")
    engine = engine.replace("self.level = 1", "super().__init__(); self.level = 1")
    engine = engine.replace("return self.level + gauge()", f"return ({again} or self).look")
    assert at_last(built(engine))[1].step() == "bright"


def test_the_base_of_an_inner_class_can_still_be_made():
    inner = "class Toy(Machine): pass\n        return Toy().level"
    assert at_last(built(ENGINE.replace("return self.level + gauge()", inner)))[1].step() == 1


def test_special_methods_and_properties_stay():
    engine = f"""{ENGINE}
    def __len__(self): return self.size
    @property
    def size(self): return self.level
    @size.setter
    def size(self, value): self.level = len(polish())
"""
    _, machine = at_last(built(engine))
    machine.size = 0
    assert len(machine) == len("bright")


def test_a_branch_for_the_other_runtime_keeps_nothing():
    engine = ENGINE.replace("return self.level", "if (False) and self: polish()\n        return 1")
    assert not hasattr(loaded(built(engine)), "polish")
