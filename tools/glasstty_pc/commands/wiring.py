"""`glasstty wiring`: a picture to wire a board from, and its parts list."""

import argparse

from glasstty.errors import UserError
from glasstty_pc.boards.loading import board_choices, load_board
from glasstty_pc.files import check_output, printable, refuse_overwriting, user_path, write_whole
from glasstty_pc.wiring.circuits.hosts import HOSTS
from glasstty_pc.wiring.page import Page
from glasstty_pc.wiring.plan import Plan


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--board", help=board_choices())
    parser.add_argument(
        "--host",
        type=str.lower,
        choices=HOSTS,
        help="the levels on the host's serial line (default: 3v3)",
    )
    parser.add_argument(
        "-o", "--output", type=user_path, metavar="OUT.svg", help="also draw the picture"
    )


def run(args: argparse.Namespace) -> int:
    if args.output and args.output.suffix.lower() != ".svg":
        raise UserError(f"{args.output} does not end in .svg")
    check_output(args.output)
    file = load_board(args.board)
    plan = Plan(file, args.host)
    if args.output:
        refuse_overwriting(args.output, file.path)
        write_whole(args.output, Page(plan).whole().svg(file.path.stem))
    for heading, things in plan.purchases().items():
        print(printable(heading))
        for thing, count in things.items():
            print(f"{count:4}  {printable(thing)}")
    if args.output:
        print(f"\nWrote {args.output}. Open it in a web browser.")
    return 0
