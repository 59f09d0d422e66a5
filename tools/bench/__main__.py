"""Runs the benchmark and prints Markdown tables. A figure in bold misses its target."""

import argparse
import sys
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from bench import baseline
from bench.plan import Plan, Table
from bench.tables import TABLES
from emulator import ChipError
from glasstty import dialects
from glasstty.errors import UserError
from glasstty_pc.boards.loading import board_names
from glasstty_pc.image.runtime_file import read_runtime
from glasstty_pc.image.runtimes import CIRCUITPYTHON, MICROPYTHON, find_runtime

_SHORT_NAMES = {CIRCUITPYTHON: "CP", MICROPYTHON: "MP"}
_BASELINE = "baseline"


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    for flag, choices, subject in (
        ("--only", [*TABLES, _BASELINE], "table"),
        ("--board", board_names(), "board"),
        ("--dialect", dialects.names(), "dialect"),
        ("--python", list(_SHORT_NAMES), "kind of runtime"),
    ):
        text = f"just this {subject}; repeatable"
        parser.add_argument(flag, action="append", choices=choices, default=[], help=text)
    text = "a UF2 to run in place of the pinned runtimes; repeatable, once for each kind"
    parser.add_argument("--runtime", action="append", type=Path, default=[], help=text)
    parser.add_argument("--trials", type=_count, default=200, help="of each delay (200)")
    parser.add_argument("--jobs", type=_count, help="chips at a time (one for each core)")
    return parser


def _count(text: str) -> int:
    if not text.isdecimal() or not int(text):
        raise argparse.ArgumentTypeError(f"takes a whole number from 1 up, not '{text}'")
    return int(text)


def _runtimes(kinds: Sequence[str], files: Sequence[Path]) -> dict[str, Path]:
    given = {read_runtime(path).python: path for path in files}
    if len(given) < len(files) or (kinds and set(given) - set(kinds)):
        raise UserError("give --runtime once for each kind, and only for kinds that --python names")
    wanted = kinds or given or _SHORT_NAMES
    return {
        kind: find_runtime(given.get(kind), name=kind) for kind in _SHORT_NAMES if kind in wanted
    }


def _print_row(cells: Sequence[str], is_heading: bool = False) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)
    if is_heading:
        print("|---" * len(cells) + "|")


def _print_table(table: Table, kinds: Sequence[str]) -> bool:
    """False if any case failed to run."""
    figures = [f"{figure}, {_SHORT_NAMES[kind]}" for figure in table.figures for kind in kinds]
    _print_row([*table.labels, *figures], is_heading=True)
    all_ran = True
    for row in table.rows:
        columns = []
        for cells in row.cells:
            try:
                columns.append(cells())
            except (ChipError, UserError) as error:
                print(*row.labels, error, file=sys.stderr)
                columns.append(["**failed**"] * len(table.figures))
                all_ran = False
        _print_row([*row.labels, *(cell for each in zip(*columns, strict=True) for cell in each)])
    return all_ran


def main() -> int:
    parser = _parser()
    arguments = parser.parse_args()
    try:
        runtimes = _runtimes(arguments.python, arguments.runtime)
    except (UserError, OSError) as error:
        parser.error(str(error))
    is_whole = not (arguments.board or arguments.dialect or arguments.python)
    names = arguments.only or [*TABLES, *[_BASELINE] * is_whole]
    all_ran = True
    with ProcessPoolExecutor(arguments.jobs) as pool:
        plan = Plan(pool, runtimes, arguments.board, arguments.dialect, arguments.trials)
        tables = [(TABLES[name].__doc__, TABLES[name](plan)) for name in names if name in TABLES]
        for title, table in tables:
            if table.rows:
                print(f"### {title}\n")
                all_ran &= _print_table(table, list(runtimes))
                print()
    if _BASELINE in names:
        print("### Beside other terminals\n")
        for number, cells in enumerate(baseline.rows(runtimes.get(CIRCUITPYTHON))):
            _print_row(cells, is_heading=not number)
    elif not any(table.rows for _, table in tables):
        parser.error("no table has such a row; name both --board and --dialect to add one")
    return 0 if all_ran else 1


if __name__ == "__main__":
    sys.exit(main())
