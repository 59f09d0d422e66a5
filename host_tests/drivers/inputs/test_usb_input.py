"""The CH9350L's frames. chip/test_usb_keyboard.py has the real wires."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from glasstty.drivers.inputs.usb import UsbInput
from glasstty.keys import is_key_name

A, B, CAPS, SCROLL, LEFT_SHIFT = 0x04, 0x05, 0x39, 0x47, 0x02
HEARTBEAT, PLUGGED, STATUS = (bytes.fromhex(f"57ab{rest}") for rest in ("82a3", "86", "80ff"))


def boot_report(*keys, modifiers=0):
    return b"\x57\xab\x01" + bytes([modifiers, 0, *keys]).ljust(8, b"\0")


def any_report(*keys, modifiers=0, label=0x11, serial=7):
    body = boot_report(*keys, modifiers=modifiers)[3:] + bytes([serial])
    return bytes([0x57, 0xAB, 0x88, 11, label, *body, sum(body) & 0xFF])


def leds(value):
    return bytes.fromhex(f"57 ab 12 00 00 00 00 {value:02x} 07 ac 20")


class Bench:
    """The UART too."""

    def __init__(self, layout="us"):
        self.unread = self.sent = b""
        self.input = UsbInput(self, layout)

    def waiting(self):
        return len(self.unread)

    def read(self, count):
        data, self.unread = self.unread[:count], self.unread[count:]
        return data

    def write(self, data):
        self.sent += data

    def hear(self, *frames, ms=20, step=1):
        """The events of the next `ms`."""
        self.unread += b"".join(frames)
        self.keys = [key for _ in range(ms // step) if (key := self.input.poll(step))]
        return " ".join("-+"[key.pressed] + key.name for key in self.keys)

    def answers(self, *frames):
        self.sent = b""
        self.hear(*frames, ms=120)
        return self.sent


@pytest.fixture(params=[boot_report, any_report])
def report(request):
    return request.param


@pytest.mark.parametrize(
    ("frames", "expected"),
    [
        (
            "57 AB 01 00 00 2C 00 00 00 00 00  57 AB 01 00 00 00 00 00 00 00 00",
            "+  - ",
        ),  # datasheet
        ("57 AB 83 0C 13 01 00 00 14 00 00 00 00 00 00 15", "+q"),  # captured, with an identifier
    ],
)
def test_published_frames(frames, expected):
    assert Bench().hear(bytes.fromhex(frames)) == expected


def test_reports_become_presses_and_releases(report):
    bench = Bench()
    assert bench.hear(report(A, modifiers=LEFT_SHIFT) * 4) == "+A"  # a bridge may send each again
    assert bench.hear(report(B, A), report(B), report()) == "+b -A -b"


def test_the_key_beside_a_tall_enter_has_a_code_of_its_own():
    assert Bench("de").hear(boot_report(0x32), boot_report(0x31)) == "+# -# +#"


def test_a_read_may_end_anywhere(report):
    stream = HEARTBEAT + report(0x57) + b"\0\x57" + report(A) + report()
    for cut in range(len(stream)):
        bench = Bench()
        events = bench.hear(stream[:cut]).split() + bench.hear(stream[cut:]).split()
        assert events == ["++", "-+", "+a", "-a"], cut


def test_other_devices_type_nothing():
    mice = bytes.fromhex("57ab02 0057ab01 57ab04 010057ab010004")
    volume = bytes.fromhex("57ab88 06 13 03e900 01 ed")
    assert Bench().hear(mice, any_report(A, label=0x20), volume, boot_report(B)) == "+b"


def test_the_newest_key_repeats_after_half_a_second_at_30_a_second(report):
    bench = Bench()
    assert bench.hear(report(A), report(A, B), ms=495) == "+a +b"
    assert bench.hear(report(B), ms=990).split() == ["-a", *["+b"] * 30]
    assert bench.hear(report(), ms=2000) == "-b"


def test_a_stall_brings_no_burst_of_repeats():
    bench = Bench()
    assert bench.hear(boot_report(A), ms=900, step=900) == "+a"
    assert bench.hear(ms=900, step=900) == "+a"
    assert bench.hear(boot_report(), ms=1800, step=900) == "-a"


@pytest.mark.parametrize(
    "release",
    [
        any_report()[:-1] + b"\x99",
        any_report()[:9],
        any_report()[:9] + HEARTBEAT * 2,
        boot_report()[:6] + STATUS * 2,
        boot_report(*[1] * 6),
    ],
    ids=["bad checksum", "cut off", "cut short", "cut short with no checksum", "too many keys"],
)
def test_a_key_whose_release_may_be_lost_does_not_repeat(release):
    bench = Bench()
    assert bench.hear(any_report(A)) == "+a"
    assert "+" not in bench.hear(release, ms=2000)
    assert bench.hear(any_report(B), any_report(B)).endswith("+b")


def test_unplugging_the_keyboard_releases_its_keys(report):
    bench = Bench()
    assert bench.hear(report(A, modifiers=LEFT_SHIFT), PLUGGED, ms=1000) == "+A -A"
    assert bench.hear(report(A)) == "+a"


def test_a_bridge_whose_heartbeat_stops_is_gone():
    bench = Bench()
    bench.hear(any_report(A))
    assert all("-" not in bench.hear(HEARTBEAT, ms=1000) for _ in range(5))
    assert bench.hear(ms=2000).endswith("-a")
    assert bench.hear(ms=2000) == ""


def test_the_leds_follow_the_locks_and_are_sent_when_asked_for():
    bench = Bench()
    assert bench.answers() == bench.answers(b"\0\xff") == b""
    assert bench.answers(HEARTBEAT) == leds(1)
    assert bench.answers(boot_report(CAPS)) == leds(3)
    assert bench.answers(boot_report(SCROLL)) == b""
    bench.input.light_scroll_lock(True)
    assert bench.answers() == leds(7)
    assert bench.answers(boot_report()) == b""
    assert bench.answers(PLUGGED) == bench.answers(STATUS) == leds(7)
    bench.input.reset()
    assert bench.answers() == leds(1)


def test_a_bridge_that_answers_every_answer_does_not_fill_the_line():
    bench = Bench()
    for _ in range(1000):
        bench.hear(STATUS, ms=1)
    assert bench.sent == leds(1) * 20


PIECES = st.binary(max_size=12) | st.sampled_from([b"\x57\xab", b"\x57\xab\x01", b"\x57\xab\x88"])


@given(st.lists(PIECES, max_size=30))
def test_after_any_noise_the_next_keyboard_works(noise):
    bench = Bench("fr")
    for piece in noise:
        bench.hear(piece, ms=40, step=10)
        assert all(is_key_name(key.name) for key in bench.keys)
    bench.hear(HEARTBEAT * 20, PLUGGED, ms=400)
    assert bench.hear(boot_report(0x3A)) == "+f1"
