"""Mixed traffic and noise on the emulated chip: the heap stays level, and the screen recovers."""

import random
import re

import pytest

from glasstty_pc.boards.floors import floor
from support import invariants

BAUD = 460800
WARM_UP_ROUNDS = 3
ROUNDS = 7
ROUND_SIZE = 1500  # bytes
# These change the rate, or have a fontbank saved.
LASTING = re.compile(rb"\x1b(IX|R)")
# Each dialect's board, and what makes its clock agree with the PC's.
DIALECTS = {
    "tellymate": ("pico_ili9341", b""),
    "acs": ("pico_ili9341", b""),
    "tvt": ("pico_ili9341", b"\x1b[1;2;3?s"),
    "ha87": ("pico_handset", b""),
    "video7": ("pico_ili9341", b"\x1bK\x1bs"),
    "vt100": ("pico_ili9341", b""),
    "adm3a": ("pico_ili9341", b""),
    "ansi": ("pico_ili9341", b""),
    "tvi925": ("pico_ili9341", b""),
}


def traffic(dialect, seed):
    chance = random.Random(seed)
    words = [word for word in invariants.vocabulary(dialect) if len(word) < 100]
    data = b""
    while len(data) < ROUND_SIZE:
        data += chance.choice(words) + chance.randbytes(chance.choice((0, 0, 1, 20)))
    return LASTING.sub(b"", data)


@pytest.mark.runtimes("cp10", soak=["mp"])
@pytest.mark.parametrize("dialect", DIALECTS)
def test_the_heap_stays_level_and_the_screen_recovers(boot, dialect):
    board, clock = DIALECTS[dialect]
    rig = boot(board, dialect, baud=BAUD)
    twin = rig.twin()
    free = []
    for seed in range(ROUNDS):
        data = traffic(dialect, seed) + invariants.recovery(dialect) + clock
        data += b"Round %d\r\n" % seed
        twin.feed(data)
        rig.send(data, then=0)
        rig.wait_for(twin.image())
        status = rig.status()
        free.append(int(status["free"]))
    assert status["overruns"] == "0"
    assert rig.chip.console.count("glasstty: running") == 1
    assert min(free) >= floor(f"{board} {dialect}", rig.python)
    # A stale pointer may hold garbage for a round.
    assert max(free[-2:]) >= min(free[WARM_UP_ROUNDS - 1 : WARM_UP_ROUNDS + 1]) - 512, free


@pytest.mark.runtimes("cp10", soak=["cp9"])
def test_whole_fontbanks_find_room_in_a_heap_that_is_in_use(boot):
    rig = boot("pico_ili9341", "tellymate", baud=BAUD)
    twin = rig.twin()
    chance = random.Random(1)
    for bank in (1, 2, 3, 4):
        every_glyph = b"".join(
            b"\x1b_%d" % (n % 4) + bytes(range(32 + n, 256, 7)) for n in range(7)
        )
        pieces = [traffic("tellymate", bank) + invariants.recovery("tellymate"), every_glyph]
        for section in range(6):
            rows = b"".join(chance.randbytes(16).hex().encode() + b"\r\n" for _ in range(24))
            pieces.append(b"\x1bE" + rows + b"\x1bR%c%c" % (32 + bank, 32 + section))
        for data in [*pieces, b"\x1b_%cIn the new font" % (ord("P") + bank)]:
            twin.feed(data)
            rig.send(data, then=300)
        rig.wait_for(twin.image())
    rig.chip.run(3500)  # until all are saved
    assert rig.chip.console.splitlines()[-1].startswith("glasstty: running")
