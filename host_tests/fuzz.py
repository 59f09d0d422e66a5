"""Fuzzes the dialects, guided by coverage: python host_tests/fuzz.py [--bytes N] [DIALECT...]

Each input must pass the checks of host_tests/support/invariants.py. The corpus grows in
build/fuzz/, and an input that fails is kept there too; --replay runs it again, step by step.
"""

import argparse
import importlib
import os
import random
import re
import subprocess
import sys
import zlib
from pathlib import Path
from typing import Any

from glasstty import dialects
from glasstty.keys import Key

ROOT = Path(__file__).resolve().parent.parent
_LONGEST_INPUT = 4096
_PAINT_ONE_IN = 8  # inputs, because painting is slow
_OF_THE_PICTURE = ("paints", "panel", "layout")  # the other options of a run are settings
_LONGEST_WORD = 64  # that libFuzzer takes in a dictionary
# An input is a byte for the panel and one for the settings, then the host's bytes. Among those,
# _MARK and two more bytes end a read and give a look at the picture, a pause, a key or the mark.
_MARK = b"\xfe"
_EVENT = re.compile(_MARK + b"(..)", re.DOTALL)
_MARKS = [_MARK + event for event in (b"\0\0", b"\0\1", b"\1\0", b"\2\2", b"\2\4", b"\3\0")]
_PROBE = b"one\rtwo\r\nthree\r"
# Besides the defaults, the settings of their own with which dialects read bytes in another way.
_VARIANTS: dict[str, list[dict[str, Any]]] = {
    "ansi": [{"ice_colours": True, "auto_cr": True}],
    "tvi925": [{"model": "tvi920"}, {"model": "adm31"}, {"attributes": "line"}],
    "vt100": [{"encoding": "cp437", "auto_cr": True}, {"vt52": True}, {"scrollback": 30}],
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0].partition(":")[0])
    parser.add_argument("dialects", nargs="*", metavar="DIALECT", help="all, if none is given")
    parser.add_argument(
        "--bytes", type=int, default=10_000_000, metavar="N", help="host bytes for each dialect"
    )
    parser.add_argument("--replay", type=Path, metavar="FILE", help="run one kept input")
    args = parser.parse_args()
    names = args.dialects or dialects.names()
    for name in names:
        if name not in dialects.names():
            parser.error(f"unknown dialect '{name}'; choose from {', '.join(dialects.names())}")
    if args.bytes < 1:
        parser.error("--bytes must be 1 or more")
    if args.replay:
        if len(names) > 1 or not args.replay.is_file():
            parser.error("--replay needs one dialect and a file that exists")
        Target(names[0]).replay(args.replay.read_bytes())
    elif len(names) == 1:
        fuzz(names[0], args.bytes)
    else:  # libFuzzer runs once in a process
        command = [sys.executable, __file__, "--bytes", str(args.bytes)]
        failed = [name for name in names if subprocess.call([*command, name])]
        if failed:
            sys.exit(f"fuzzing failed for {', '.join(failed)}")
    return 0


class Target:
    """Turns the fuzzer's inputs into runs of one dialect, and checks them."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.invariants: Any = importlib.import_module("support.invariants")
        self.inputs = self.host_bytes = 0
        self._recovery = self.invariants.recovery(name) + _PROBE
        self._recovered: dict[str, object] = {}
        self._variants = [{}, *_VARIANTS.get(name, [])]

    def check(self, data: bytes) -> None:
        steps, options = self._decode(data)
        bench = self.invariants.check_run(self.name, steps, **options)
        settings = str([item for item in options.items() if item[0] not in _OF_THE_PICTURE])
        if settings not in self._recovered:
            self._recovered[settings] = self._recover(self.invariants.Bench(self.name, **options))
        assert self._recover(bench) == self._recovered[settings], "the terminal did not recover"
        self.inputs += 1
        self.host_bytes += sum(len(step) for step in steps if isinstance(step, bytes))

    def replay(self, data: bytes) -> None:
        steps, options = self._decode(data)
        print(options)
        for step in steps:
            print(vars(step) if isinstance(step, Key) else step)
        self.check(data)
        print("It passes.")

    def _recover(self, bench: Any) -> object:
        bench.dialect.feed(self._recovery)
        return bench.dialect.rows(), bench.dialect.cursor()

    def _decode(self, data: bytes) -> tuple[list[Any], dict[str, Any]]:
        invariants = self.invariants
        waits, keys, panels = invariants.WAITS, invariants.KEY_NAMES, invariants.PANELS
        panel, settings = data[:2].ljust(2, b"\0")
        paints = zlib.crc32(data) % _PAINT_ONE_IN == 0
        options = {
            "paints": paints,
            "panel": panels[panel % len(panels) if paints else 0],
            "layout": panel // len(panels) % len(invariants.layouts(self.name)),
            "wrap": not settings & 1,
            "auto_lf": bool(settings & 2),
            **self._variants[(settings >> 2) % len(self._variants)],
        }
        steps: list[Any] = []
        for at, part in enumerate(_EVENT.split(data[2:])):
            if at % 2 == 0:
                steps.append(part)
            elif part[0] & 3 == 0 and part[1] & 1:
                steps.append(None)
            elif part[0] & 3 == 1:
                steps.append(_MARK)
            elif part[0] & 3 == 2:
                steps.append(waits[part[1] % len(waits)])
            elif part[0] & 3 == 3:
                steps.append(Key(keys[part[1] % len(keys)], not part[0] & 4, part[0] >> 4))
        return steps, options


def fuzz(name: str, goal: int) -> None:
    try:
        import atheris
    except ImportError:
        sys.exit("the fuzzer needs atheris: run pip install -e '.[fuzz]'")
    # Frames and glyphs are left out: they are slow to trace, and their branches are few.
    traced = ["glasstty.dialects", "glasstty.core.screen", "glasstty.paint.text"]
    with atheris.instrument_imports(include=["glasstty"], exclude=_all_but(traced)):
        dialects.load(name, "dialect")
        dialects.load(name, "painter")
    target = Target(name)

    def test_one(data: bytes) -> None:
        before = target.host_bytes
        target.check(data)
        done = target.host_bytes
        if 10 * done // goal > 10 * before // goal:
            print(f"{name}: {done} bytes in {target.inputs} inputs, no fault", flush=True)
        if done >= goal:
            os._exit(0)  # libFuzzer can stop by runs or by time, and takes an exit for a fault

    atheris.Setup([sys.argv[0], *_prepare(target)], test_one)
    atheris.Fuzz()


def _all_but(traced: list[str]) -> list[str]:
    lib = ROOT / "lib"
    paths = [path for path in lib.rglob("*.py") if path.stem != "__init__"]
    modules = [".".join(path.relative_to(lib).with_suffix("").parts) for path in paths]
    return [module for module in modules if not module.startswith(tuple(traced))]


def _prepare(target: Target) -> list[str]:
    """Seeds the corpus and a dictionary from the scenarios; returns libFuzzer's arguments."""
    folder = ROOT / "build" / "fuzz" / target.name
    corpus = folder / "corpus"
    corpus.mkdir(parents=True, exist_ok=True)
    examples = [_MARKS[0].join(reads) for reads in target.invariants.examples(target.name)]
    shuffler = random.Random(0)
    listings = [target.invariants.listing([size] * 32) for size in (0, 3, 12)]
    for number, example in enumerate(examples):  # many in a row, so that their effects meet
        chosen = [example, *shuffler.choices(examples + listings * 4, k=64)]
        seed = shuffler.randbytes(2) + b"".join(each + shuffler.choice(_MARKS) for each in chosen)
        (corpus / f"scenario-{number}").write_bytes(seed[:_LONGEST_INPUT])
    words = [word[:_LONGEST_WORD] for word in target.invariants.vocabulary(target.name)]
    lines = ['"' + "".join(f"\\x{byte:02x}" for byte in word) + '"\n' for word in words + _MARKS]
    (folder / "dictionary").write_text("".join(lines))
    return [
        str(corpus),
        f"-dict={folder / 'dictionary'}",
        f"-artifact_prefix={folder}{os.sep}",
        f"-max_len={_LONGEST_INPUT}",
        "-len_control=0",
        "-reduce_inputs=0",
        "-timeout=60",
        "-verbosity=0",
    ]


if __name__ == "__main__":
    sys.exit(main())
