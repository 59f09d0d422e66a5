"""The benchmark's tables, and the target of each figure."""

from collections.abc import Callable, Sequence
from functools import partial

from bench import chart, finish, garbage, latency, loads, start_up, throughput
from bench.figures import BLANK, NO_TARGET, Figure, answer, at_least, at_most, none
from bench.plan import Case, Plan, Table
from bench.sequences import sequences
from bench.throughput import Outcome
from glasstty import dialects
from glasstty_pc.boards.loading import load_board
from glasstty_pc.image.runtimes import MICROPYTHON

_PAIR = ("Board", "Dialect")
_LCD = "pico_ili9341"
_MONITORS = ("pico_vga", "pico_scart", "pico_ecb_vga")
_BUS_BOARDS = ("pico_ecb", "pico_ecb_vga")
_COLOUR_DIALECTS = ("vt100", "adm3a", "ansi", "tvi925")
_ON_LCD = [(_LCD, dialect) for dialect in dialects.names()]
_ON_VGA = [("pico_vga", dialect) for dialect in dialects.names()]
_ON_OTHERS = [
    ("pico_st7789", "tellymate"),
    ("pico_hx8357", "video7"),
    ("pico_composite", "tellymate"),
    ("pico_scart", "tvt"),
    ("pico_handset", "ha87"),
]
_FIELD = 1000 / 60  # milliseconds
_FRAMES = 30


def _either(case: Case, on_micropython: float, on_circuitpython: float | None) -> float | None:
    return on_micropython if case.is_micropython else on_circuitpython


def _on_micropython(case: Case, target: float) -> float | None:
    return _either(case, target, NO_TARGET)


def _serial(plan: Plan, usual: Sequence[tuple[str, str]]) -> list[tuple[str, str]]:
    return [pair for pair in plan.pairs(usual) if pair[0] not in _BUS_BOARDS]


def _heap(case: Case, free: int) -> Figure:
    least: float | None
    if case.board in _MONITORS:
        least = 30
    elif case.dialect in _COLOUR_DIALECTS:
        least = 60 if case.is_micropython else 25
    else:
        least = _on_micropython(case, 80)
    return at_least(least, free / 1024)


def line_rate(plan: Plan) -> Table:
    """Scrolling text and cursor traffic at 115200 baud"""

    def show(case: Case, outcomes: Sequence[Outcome]) -> list[Figure]:
        is_kept = all(outcome.is_lossless for outcome in outcomes)
        cells = [answer(is_kept)]
        for outcome, on_circuitpython in zip(outcomes, (NO_TARGET, 4), strict=True):
            least = min(_FRAMES, 0.8 * outcome.bus_frame_rate)
            cells.append(at_least(_either(case, least, on_circuitpython), outcome.frame_rate))
        return [*cells, _heap(case, min(outcome.free for outcome in outcomes))]

    pairs = _serial(plan, _ON_LCD + _ON_VGA + _ON_OTHERS)
    rows = [plan.row(pair, throughput.at_115200, show) for pair in pairs]
    return Table(_PAIR, ("Kept up", "Scrolling frames/s", "Cursor frames/s", "Free KB"), rows)


def _least_baud(case: Case, load: str) -> int:
    if not case.is_micropython:
        return 115200
    if case.board in _MONITORS:
        return 230400
    is_dear = load in loads.TEXTS or (load == loads.EDITING and case.dialect != "vt100")
    return 460800 if is_dear or case.dialect == "ha87" else 921600


def highest(plan: Plan) -> Table:
    """The highest baud rate that loses nothing"""

    def show(load: str, case: Case, found: tuple[int, Outcome]) -> list[Figure]:
        baud, outcome = found
        return [at_least(_least_baud(case, load), baud), _heap(case, outcome.free)]

    cases = [(pair, load) for pair in _serial(plan, _ON_LCD) for load in loads.names(pair[1])]
    if not (plan.boards and plan.dialects):
        cases += [(pair, loads.EDITING) for pair in plan.pairs([("pico_composite", "video7")])]
    rows = [
        plan.row(pair, partial(throughput.highest_baud, load=load), partial(show, load), load)
        for pair, load in cases
    ]
    return Table((*_PAIR, "Traffic"), ("Baud", "Free KB"), rows)


def monitors(plan: Plan) -> Table:
    """All traffic on a monitor, at 115200 baud on CircuitPython and 230400 on MicroPython"""

    def show(case: Case, outcomes: Sequence[Outcome]) -> list[Figure]:
        is_kept = all(outcome.is_lossless for outcome in outcomes)
        free = min(outcome.free for outcome in outcomes)
        return [answer(is_kept), _heap(case, free)]

    usual = [("pico_vga", "video7"), ("pico_vga", "vt100"), ("pico_vga", "ha87")]
    pairs = _serial(plan, [*usual, ("pico_scart", "tvt"), ("pico_scart", "vt100")])
    rows = [plan.row(pair, throughput.on_a_monitor, show) for pair in pairs if pair[0] in _MONITORS]
    return Table(_PAIR, ("Kept up", "Free KB"), rows)


def bars(plan: Plan) -> Table:
    """The TVT's chart of 36 random bars, sent 25.9 times a second at 9600 baud"""

    def show(case: Case, rate: float) -> list[Figure]:
        return [at_least(25, rate, 1)]

    usual = [(board, "tvt") for board in (_LCD, "pico_composite", "pico_vga", "pico_scart")]
    rows = [
        plan.row(pair, chart.frame_rate, show) for pair in _serial(plan, usual) if "tvt" in pair
    ]
    return Table(_PAIR, ("Frames/s",), rows)


def power_on(plan: Plan) -> Table:
    """From power-on, in milliseconds"""

    def show(case: Case, found: start_up.Times) -> list[Figure]:
        return [
            at_most(_on_micropython(case, 40), found.first_byte_ever),
            answer(found.is_lossless, has_target=case.is_micropython),
            at_most(_on_micropython(case, 40), found.first_byte),
            at_most(_on_micropython(case, 800), found.picture),
        ]

    usual = [pair for pair in _ON_LCD if pair[1] != "adm3a"] + [("pico_vga", "vt100")]
    rows = [plan.row(pair, start_up.measure, show) for pair in _serial(plan, usual + _ON_OTHERS)]
    return Table(_PAIR, ("First byte of a first start", "All kept", "First byte", "Picture"), rows)


def delays(plan: Plan) -> Table:
    """The worst delay, in milliseconds"""

    def show(case: Case, found: latency.Delays) -> list[Figure]:
        most = _either(case, 20 if case.dialect == "ha87" else 10, 25) or 0
        wait = 0.0  # that the panel adds
        if load_board(case.board).board.panel.is_video:
            wait = _FIELD
        elif case.dialect == "ha87" and case.is_micropython:
            wait = found.bus_time
        return [
            BLANK if delay is None else at_most(target, delay, 1)
            for delay, target in zip(found, (most + wait, most, most), strict=False)
        ]

    usual = [pair for pair in _ON_LCD if pair[1] not in ("acs", "adm3a", "ha87")]
    usual += [("pico_composite", "acs"), ("pico_handset", "ha87")]
    job = partial(latency.measure, trials=plan.trials)
    rows = [plan.row(pair, job, show) for pair in _serial(plan, usual)]
    return Table(_PAIR, ("Byte to pixel", "Key to byte", "Query to reply"), rows)


def first_words(plan: Plan) -> Table:
    """Other things that a host waits for at power-on, in milliseconds"""

    def show(case: Case, time: float) -> list[Figure]:
        return [at_most(NO_TARGET, time)]

    jobs = (
        ("pico_handset", "ha87", start_up.greeting, "INIT"),
        (_LCD, "tellymate", start_up.first_byte_with_autobaud, "First byte with baud=auto"),
        ("pico_ecb", "video7", start_up.first_byte_on_the_bus, "First byte on the bus"),
    )
    rows = [
        plan.row((board, dialect), job, show, label)
        for board, dialect, job, label in jobs
        if (board, dialect) in plan.pairs([(board, dialect)])
    ]
    return Table((*_PAIR, "Event"), ("Time",), rows)


def programs(plan: Plan) -> Table:
    """From a real program's last byte to its finished picture, in milliseconds"""

    def show(case: Case, found: finish.Finish) -> list[Figure]:
        return [at_most(_either(case, 50 + found.bus_time, 400), found.delay)]

    rows = [
        plan.row(pair, partial(finish.measure, capture_name=name), show, name)
        for pair in _serial(plan, [(_LCD, "vt100"), ("pico_vga", "vt100")])
        if "vt100" in pair
        for name in finish.PROGRAMS
    ]
    return Table((*_PAIR, "Program"), ("Delay",), rows)


def allocated(plan: Plan) -> Table:
    """Garbage on MicroPython, in bytes"""

    def show(case: Case, found: garbage.Garbage) -> list[Figure]:
        return [none(count) for count in found]

    pairs = _serial(plan, [*_ON_LCD, ("pico_vga", "vt100"), ("pico_handset", "ha87")])
    plan = plan.on_micropython()
    rows = [plan.row(pair, garbage.measure, show) for pair in pairs if plan.runtimes]
    figures = ("Idle", "Scrolling", "Cursor traffic", "Keys", "Replies")
    return Table(_PAIR, figures, rows, [MICROPYTHON])


def bus(plan: Plan) -> Table:
    """The ECB bus, with a 4 MHz host that polls without a pause, in KB/s"""

    def show(case: Case, found: tuple[float, float, float, int]) -> list[Figure]:
        scrolling, cursor, read_back, free = found
        least = 23.04 if case.is_micropython else 11.52
        cells = [at_least(least, rate) for rate in (scrolling, cursor)]
        return [*cells, at_least(NO_TARGET, read_back), _heap(case, free)]

    usual = [(board, "video7") for board in _BUS_BOARDS]
    rows = [
        plan.row(pair, throughput.on_the_bus, show) for pair in plan.pairs(usual) if pair in usual
    ]
    return Table(_PAIR, ("Scrolling", "Cursor traffic", "Read-back", "Free KB"), rows)


_IN_ORDER = (power_on, first_words, line_rate, highest, monitors, sequences, programs)
TABLES: dict[str, Callable[[Plan], Table]] = {
    table.__name__: table for table in (*_IN_ORDER, bars, delays, allocated, bus)
}
