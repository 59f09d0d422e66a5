"""How soon after power-on the terminal keeps a byte, and shows it."""

from itertools import count
from typing import NamedTuple

from bench import loads
from bench.panels import cells_of, watch
from bench.plan import Case
from emulator.rig import Rig

_BAUD = 115200
_CHUNK = 20  # milliseconds of traffic


class Times(NamedTuple):
    first_byte_ever: float  # on an image's first start
    is_lossless: bool  # with the line full from then until the main loop runs
    first_byte: float
    picture: float


def measure(case: Case) -> Times:
    protocol = loads.PROTOCOLS[case.dialect]
    letter = protocol.text(0, 0, b"M")
    with Rig(case.runtime, case.board, case.dialect, baud=_BAUD) as rig:
        chip = rig.chip
        rig.attach_display()
        first_byte_ever = _until_listening(rig)
        sent = letter + protocol.steady
        chip.uart.send(sent)
        numbers = (protocol.text(2, 0, b"%d" % number) for number in count())
        while "glasstty: running" not in chip.console and chip.now < 9000:
            if chip.uart.unsent < _BAUD * _CHUNK / 10000:
                more = loads.take(numbers, _BAUD * _CHUNK / 10000)
                chip.uart.send(more)
                sent += more
            chip.run(_CHUNK)
        chip.run_until("glasstty: running")
        rig.send(b"")
        twin = rig.twin()
        twin.feed(sent)
        is_whole = not (chip.uart.overruns or int(rig.status()["overruns"]))
        is_lossless = is_whole and watch(rig).comes_to_show(twin.image())

        chip.power_cycle()
        start = chip.now
        first_byte = _until_listening(rig) - start
        chip.uart.send(letter)
        chip.run_until("glasstty: running", step=2)
        picture = watch(rig).time_of(cells_of(rig, 0, b"M"), 3000) - start
    return Times(first_byte_ever, is_lossless, first_byte, picture)


def _until_listening(rig: Rig) -> float:
    """That a byte sent then is really kept shows in the picture."""
    chip = rig.chip
    chip.run_until(lambda: chip.uart.chip_baud, timeout=9000)
    chip.run(1)
    return chip.now
