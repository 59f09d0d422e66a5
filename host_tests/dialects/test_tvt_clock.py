from datetime import date, datetime, timedelta

from glasstty.dialects.tvt.clock import Clock
from glasstty_pc.virtual import VirtualTerminal

DAY = 86_400_000


def test_every_date_and_weekday_up_to_2099_then_2001_again():
    clock = Clock()
    day = date(2001, 1, 1)
    while day.year < 2100:
        assert clock.date == (day.day, day.month, day.year - 2000)
        assert clock.weekday() == day.weekday()
        clock.tick(DAY)
        day += timedelta(days=1)
    assert clock.date == (1, 1, 1)


def test_odd_milliseconds_add_up():
    clock = Clock()
    for _ in range(100_000):
        clock.tick(7)
    assert clock.time() == (0, 11, 40)


def test_no_drift_over_weeks_and_wraps_of_the_tick_counter():
    terminal = VirtualTerminal("tvt")
    terminal.feed(b"\x1b[10;2;24?t\x1b[22;15;30?s")
    step, steps = 3_599_777, 1000
    for _ in range(steps):
        terminal.wait(step)
    terminal.feed(b"\x1b[2n\x1b[1n")
    then = datetime(2024, 2, 10, 22, 15, 30) + timedelta(milliseconds=step * steps)
    assert terminal.take_sent() == then.strftime("\x1b[%d;%m;%yT\x1b[%H;%M;%SS").encode()
