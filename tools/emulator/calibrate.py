"""Compares the emulator's speed with the published scores of a physical Pico.

python -m emulator.calibrate MICROPYTHON.uf2 MICROPYTHON_SOURCE/tests/perf_bench
"""

import argparse
from pathlib import Path

from .driver import Chip

# The "rpi-base" column in the message of MicroPython's commit 79edaddf50, with N=100 and M=100.
PHYSICAL = {
    "misc_pystone": 1348.22,
    "bm_chaos": 196.56,
    "bm_hexiom": 32.83,
    "misc_raytrace": 223.81,
    "bm_nqueens": 2335.85,
    "core_str": 18.44,
    "bm_wordcount": 41.20,
    "viper_call1a": 323.34,
}


def score(chip: Chip, folder: Path, name: str) -> float:
    """As MicroPython's run-perfbench.py takes it: in the raw REPL, after a soft reset."""
    chip.usb[0].send(b"\x01\x04")
    chip.run_until("soft reboot")
    chip.run_until("CTRL-B to exit\n>")
    source = b"".join((folder / f"{each}.py").read_bytes() for each in (name, "benchrun"))
    chip.usb[0].send(source + b"\nbm_run(100, 100)\n\x04")
    chip.run_until("OK", step=10)
    microseconds, work = chip.run_until("\x04>", timeout=30000, step=50).split()[:2]
    return 1e6 * int(work) / int(microseconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("uf2", type=Path)
    parser.add_argument("perf_bench", type=Path)
    args = parser.parse_args()
    with Chip(args.uf2) as chip:
        chip.run_until(">>> ", step=10)
        for name, physical in PHYSICAL.items():
            emulated = score(chip, args.perf_bench, name)
            print(f"| `{name}` | {physical:.4g} | {emulated:.4g} | {emulated / physical:.2f} |")


if __name__ == "__main__":
    main()
