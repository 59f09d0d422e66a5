"""Compiled modules share short names, and lose no meaning by it."""

import pytest

from generate.built_in_names import built_in_names
from glasstty_pc.image.bytecode import compile_module
from glasstty_pc.image.name_table import names_in
from glasstty_pc.image.short_names import BUILT_IN, shortened

SOURCES = {
    "base": "class Animal:\n    def speak(self):\n        self.noise = self.frequency = 1",
    "dog": "from base import Animal\n"
    "class Dog(Animal):\n    def fetch(self):\n        self.stick = 2",
    "owner": "def train(pet):\n    pet.trick = getattr(pet, 'collar')\ncollar = 3",
    "alone": "def first_one(): pass\ndef second_one(): pass",
    "glasstty.parts.kennel": "class Kennel:\n    def sweep(self):\n        self._straw = 4",
}


def short_names(*others, sources=SOURCES):
    compiled = {name: compile_module(name, text.encode()) for name, text in sources.items()}
    modules = {name: (sources[name].encode(), code) for name, code in compiled.items()}
    return {
        old: new
        for name, code in shortened(modules, others).items()
        for old, new in zip(names_in(compiled[name]), names_in(code), strict=True)
    }


def test_names_that_can_meet_in_one_object_stay_apart_and_others_are_shared():
    short = short_names()
    of_a_dog = [short[name] for name in ("speak", "noise", "fetch", "stick", "trick")]
    assert all(name[1:].isdigit() for name in of_a_dog)
    assert len(set(of_a_dog)) == len(of_a_dog)
    assert short["first_one"] != short["second_one"]
    assert short["first_one"] in [short[name] for name in short if name != "first_one"]


def test_a_base_class_that_the_runtime_chooses_counts_under_either_name():
    sources = {
        "plain": "class Plain:\n    def walk(self): pass",
        "quick": "class Quick:\n    def gallop(self): self.hooves = 4",
        "horse": "if IS_QUICK:\n    from quick import Quick\n"
        "else:\n    from plain import Plain as Quick\n"
        "class Horse(Quick):\n    def neigh(self): self.mane = self.tail = self.saddle = 1",
    }
    short = short_names(sources=sources)
    names = ("walk", "gallop", "hooves", "neigh", "mane", "tail", "saddle")
    assert len({short[name] for name in names}) == len(names)


def test_names_that_something_else_may_use_are_kept():
    short = short_names(b"dog.fetch()")
    for name in ("frequency", "collar", "fetch", "base", "Kennel", "sweep"):
        assert short[name] == name
    assert short["_straw"] != "_straw"


@pytest.mark.runtimes("cp10", "cp9", "cp10w", "mp")
def test_the_list_has_every_name_that_a_runtime_has_built_in(runtime):
    names = built_in_names(runtime)
    assert {"ticks_ms", "mem_free", "readinto"} < names
    assert names - set(BUILT_IN.read_text().split()) == set()


def test_a_class_shares_names_with_what_only_lies_beside_its_base():
    beside = "".join(f"def helper{number}(): pass\n" for number in range(9))
    tricks = "".join(f"    def trick{number}(self): pass\n" for number in range(9))
    sources = {
        "base": f"{beside}class Animal:\n    def speak(self): pass",
        "dog": f"import base\nclass Dog(base.Animal):\n{tricks}",
        "pup": "from dog import Dog\nclass Pup(Dog):\n    def yap(self): self.teeth = 1",
    }
    short = short_names(sources=sources)
    of_a_pup = ["speak", "yap", "teeth", *(f"trick{number}" for number in range(9))]
    assert len({short[name] for name in of_a_pup}) == len(of_a_pup)
    assert {short[f"helper{number}"] for number in range(9)} & {short[name] for name in of_a_pup}


def test_a_class_that_stands_in_for_others_hides_none_of_their_names():
    sources = {
        "view": "class View:\n    def __getattr__(self, name): return getattr(self.shown, name)\n"
        "    def turn(self): self.shown = self.angle = 1",
        "screen": "class Screen:\n    def wipe(self): self.glass = self.bezel = 1",
    }
    short = short_names(sources=sources)
    names = ("turn", "shown", "angle", "wipe", "glass", "bezel")
    assert len({short[name] for name in names}) == len(names)
