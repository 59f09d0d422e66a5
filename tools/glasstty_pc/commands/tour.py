"""`glasstty tour`: each terminal in turn, showing what it is good at."""

import argparse
import sys
from pathlib import Path

from glasstty_pc.files import user_path
from glasstty_pc.image.runtimes import cache_folder
from glasstty_pc.tour.gallery import write_pictures


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--png", type=user_path, metavar="FOLDER", help="write pictures there, and open no window"
    )


def run(args: argparse.Namespace) -> int:
    if args.png:
        return _write(args.png)
    from glasstty_pc.sim.window import has_screen
    from glasstty_pc.tour.show import show

    if not has_screen():
        print("There is no screen, so the tour is written as pictures.", file=sys.stderr)
        return _write(cache_folder() / "tour")
    show()
    print("To drive a terminal yourself: glasstty sim DIALECT")
    return 0


def _write(folder: Path) -> int:
    for path in write_pictures(folder):
        print(f"Wrote {path}")
    return 0
