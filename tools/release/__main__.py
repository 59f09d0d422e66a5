"""Builds a MicroPython UF2 for each shipped board, with checksums and licences."""

import argparse
import hashlib
import sys
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from glasstty.errors import UserError
from glasstty.parts.ecb import EcbBus
from glasstty.parts.keypad import KeyMatrix
from glasstty.settings.table import COMMON
from glasstty_pc.boards.loading import BoardFile, board_names, load_board
from glasstty_pc.files import explained, write_whole
from glasstty_pc.image.contents import build_uf2, drive_files
from glasstty_pc.image.runtimes import MICROPYTHON, pinned_runtime

_HERE = Path(__file__).parent
_CHECKOUT = _HERE.parents[1]

_README = """\
glasstty {version}

Hold BOOTSEL while you plug the board in, and copy its file to the RPI-RP2 drive. That replaces all
that is on the board. The screen then shows which keys open the set-up menu, where you can change
the dialect and the baud rate.

In a PicoCalc, take both 18650 cells out first: the Pico's own USB socket overcharges them.

{table}

SHA256SUMS holds the checksums, and LICENSES.txt the licences of all that the images contain.
"""


def release_files() -> dict[str, bytes]:
    version = metadata.version("glasstty")
    runtime = pinned_runtime(MICROPYTHON)  # the licences are those of this one and no other
    boards = {name: load_board(name) for name in board_names()}
    files = {}
    table = []
    for name, board in boards.items():
        dialect = _first_dialect(board)
        image = f"glasstty-{version}-{name}.uf2"
        drive = drive_files(board, {"dialect": dialect}, python=MICROPYTHON)
        files[image] = build_uf2(drive, runtime)
        table.append(f"{image}\n    {board.summary} It starts as {dialect}.")
    files["README.txt"] = _README.format(version=version, table="\n".join(table)).encode()
    drivers = {driver.stem for board in boards.values() for driver in board.drivers}
    sections = (f"{title}\n{'=' * len(title)}\n\n{text}" for title, text in _licences(drivers))
    files["LICENSES.txt"] = "\n\n".join(sections).encode()
    sums = (f"{hashlib.sha256(data).hexdigest()}  {name}\n" for name, data in files.items())
    return files | {"SHA256SUMS": "".join(sums).encode()}


def _first_dialect(board: BoardFile) -> str:
    if isinstance(board.board.link, EcbBus):
        return "video7"
    if any(isinstance(part, KeyMatrix) for part in board.board.parts):
        return "ha87"
    if board.path.stem == "pico_vga_usb":  # a desk terminal for today's hosts
        return "vt100"
    usual: str = COMMON["dialect"][0]
    return usual


def _licences(drivers: set[str]) -> Iterator[tuple[str, str]]:
    yield "glasstty", (_CHECKOUT / "LICENSE").read_text("utf-8")
    yield "Fonts", (_CHECKOUT / "lib/glasstty/paint/fonts/LICENSE").read_text("utf-8")
    for path in sorted(_CHECKOUT.glob("LICENSES/*")):
        yield path.stem, path.read_text("utf-8")
    owners = metadata.packages_distributions()
    for package in sorted({package for driver in drivers for package in owners[driver]}):
        found = [file for file in metadata.files(package) or () if file.name.startswith("LICENSE")]
        if not found:
            raise UserError(f"the package {package} has no licence file")
        yield f"{package} {metadata.version(package)}", found[0].read_text("utf-8")
    yield "MicroPython", (_HERE / "micropython.txt").read_text("utf-8")
    yield "Apache License 2.0", (_HERE / "apache-2.0.txt").read_text("utf-8")


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m release", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=Path("dist/release"))
    folder = parser.parse_args(arguments).folder
    try:
        files = release_files()
        with explained("write", folder):
            folder.mkdir(parents=True, exist_ok=True)
        for name, data in files.items():
            write_whole(folder / name, data)
            print(folder / name)
    except UserError as error:
        sys.exit(f"release: {error}")


if __name__ == "__main__":
    main()
