"""The host client against the real dialect."""

import os
import re
import socket
import subprocess
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from glasstty_pc.handset import Backlight, Handset, HandsetError, HandsetTimeout, Mode, Refused
from glasstty_pc.handset.pictures import compress
from glasstty_pc.handset.text import encode
from glasstty_pc.virtual import VirtualTerminal
from support.handset_port import HandsetPort


@pytest.fixture
def port():
    return HandsetPort()


@pytest.fixture
def handset(port):
    with Handset(port, timeout=0.3) as opened:
        yield opened


def lit(port):
    return np.asarray(port.device.image().convert("1"))


@pytest.mark.parametrize(
    ("text", "sms", "codes"),
    [
        ("a@$_\\", False, b"a@$_\\"),
        ("ÄÖÜäöü£¿", False, b"\xc4\xd6\xdc\xe4\xf6\xfc\xa3\xbf"),
        ("a@$_ÄäΩß", True, b"a\x80\x02\x11\x5b\x7b\x15\x1e"),
        ("u\u0308", True, b"\x7e"),
        ("café “ß”… 電\ufeff", False, b'cafe "ss"... ?'),
        ("ÅåÜ", True, b"\x0e\x0f\x5e"),
        ("«Søren» \u22121\u2011x\u00b4", False, b'"Soren" -1-x\''),
        ("[", True, b"?"),
        ("a\x1b\r\n\0\tb", False, b"a     b"),
        ("a\x1b\r\n\0\tb", True, b"a     b"),
    ],
)
def test_encoding(text, sms, codes):
    assert encode(text, sms) == codes


def test_text_follows_the_character_set_of_the_mode(handset, port):
    handset.write("Jörg@home", row=1, column=2)
    assert port.device.rows()[1] == "  Jörg@home     "
    assert handset.cursor == (1, 11)
    handset.mode = Mode.TALL_TEXT_SMS
    handset.mode = Mode.GRAPHICS_1_2
    handset.write("Jörg@home Ω", row=4)
    assert port.rows()[4] == "Jörg@home Ω"
    port.device.feed(b"\x1b&O0\r")
    handset.write("Jörg@home")
    assert port.rows()[0] == "Jörg@home"


def test_a_restart_beneath_graphics_brings_back_the_first_character_set(handset, port):
    handset.mode = Mode.TEXT_SMS
    handset.restart()
    handset.mode = Mode.GRAPHICS_3_4
    handset.write("Jörg@home")
    assert port.rows()[0] == "Jörg@home"


def test_a_column_alone_is_in_the_cursors_row(handset, port):
    handset.write("a", row=2)
    handset.write("b", column=5)
    assert port.rows()[2] == "a    b"


def test_text_cannot_become_a_command(handset, port):
    handset.write("\x1bIA1\r\x1bIA2\r\n")
    handset.soft_keys("\r\x1bIA3\r", "\r\x1bIA4")
    assert (handset.contrast, port.rows()[0]) == (10, "IA1  IA2")
    with pytest.raises(ValueError, match="format code"):
        handset.volume = "1\r\x1bIA5"


def test_long_text_shows_as_it_would_uncut(handset, port):
    handset.mode = Mode.BIG_SIZE
    handset.write("abcdefghijklmnop" + "-" * 5000 + "12345678")
    assert port.rows()[:2] == ["abcdefghijklmnop", "12345678"]
    assert len(port.written) < 100


@pytest.mark.parametrize(
    ("call", "commands"),
    [
        (lambda handset: handset.clear(), "&D"),
        (lambda handset: handset.erase_line(), "&K"),
        (lambda handset: setattr(handset, "cursor", (3, 15)), "&H3;15"),
        (lambda handset: handset.show_cursor(), "&C0"),
        (lambda handset: handset.show_cursor(False), "&C1"),
        (lambda handset: handset.show_display(False), "IDMD"),
        (lambda handset: handset.highlight(0), "IZ1"),
        (lambda handset: handset.highlight(None), "IZ0"),
        (lambda handset: handset.soft_keys("Nein", "Ja"), "IK1Nein IK2Ja"),
        (lambda handset: handset.rocker(down=True), "IW1"),
        (lambda handset: handset.rocker(up=True), "IW2"),
        (lambda handset: handset.signal_icon(2), "IF3"),
        (lambda handset: handset.signal_icon(None), "IF0"),
        (lambda handset: handset.missed_calls_icon(10), "IP10"),
        (lambda handset: handset.roaming_icon(), "IR1"),
        (lambda handset: handset.sms_icon(read=True), "IS1 IU0"),
        (lambda handset: handset.sms_icon(unread=True, blink=True), "IS0 IU255"),
        (lambda handset: handset.volume_icon(5), "IL5"),
        (lambda handset: handset.volume_icon(5, hands_free=True), "IJ5"),
        (lambda handset: handset.mute(), "IM1"),
        (lambda handset: handset.beep(0.1), "IB10"),
        (lambda handset: handset.wake_backlight(), "IES"),
    ],
)
def test_calls_send_the_manuals_commands(handset, port, call, commands):
    call(handset)
    assert "".join(f"\x1b{each}\r\n" for each in commands.split()).encode() in port.written


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("contrast", 17),
        ("brightness", 50),
        ("volume", 4),
        ("backlight_seconds", 15),
        ("key_times", (0.7, 0)),
        ("baud", 9600),
        *(("backlight", mode) for mode in Backlight),
        *(("mode", mode) for mode in Mode),
    ],
)
def test_a_property_reads_back(handset, name, value):
    setattr(handset, name, value)
    assert getattr(handset, name) == value


def test_keys_can_stay_lit(handset, port):
    handset.backlight = Backlight.TIMED
    handset.keep_keys_lit()
    port.device.wait(30000)
    assert (port.outputs["backlight"], port.outputs["keylight"]) == (0, 100)
    handset.keep_keys_lit(False)
    assert port.outputs["keylight"] == 0


def test_identity_and_switches(handset, port):
    assert (handset.version, handset.serial_number) == ("HA400 V.01.00 25.09.2006", None)
    assert (handset.off_hook, handset.ptt_pressed) == (False, False)
    port.device.key("hook")
    port.device.key("ptt")
    assert (handset.off_hook, handset.ptt_pressed) == (True, True)
    assert Handset(HandsetPort(serial_number="1/12.02.07")).serial_number == "1/12.02.07"


def test_a_question_mark_is_raised_by_the_call_that_earned_it(handset):
    with pytest.raises(Refused, match="IA21"):
        handset.contrast = 21
    assert handset.contrast == 10


@pytest.mark.parametrize("texts", [("Too long", ""), ("Fits", "Straßen")])
def test_soft_key_text_past_the_limit_is_named_and_not_sent(handset, port, texts):
    with pytest.raises(Refused, match="takes 8 characters; the limit is 7"):
        handset.soft_keys(*texts)
    assert port.written == b""
    handset.soft_keys("Abbruch", "Auswahl")


@pytest.mark.parametrize(
    "call",
    [
        lambda handset: setattr(handset, "backlight_seconds", 0),
        lambda handset: setattr(handset, "baud", 4800),
        lambda handset: handset.highlight(-1),
        lambda handset: handset.signal_icon(-1),
        lambda handset: handset.show_picture(Image.new("1", (1, 1)), Mode.TEXT),
    ],
)
def test_a_value_that_would_mean_something_else_is_not_sent(handset, port, call):
    with pytest.raises(ValueError):
        call(handset)
    assert port.written == b""


def test_silence_is_a_timeout_and_late_answers_do_no_harm(handset, port):
    handset.clear()
    port.connected = False
    with pytest.raises(HandsetTimeout, match=r"no answer to IA\? in 0.3 s on virtual at 115200"):
        _ = handset.contrast
    port.connected = True
    port.unread = b"?\r\n\x1bIA: 3\r\n"
    assert handset.contrast == 10


def test_a_half_line_left_in_the_handset_does_not_spoil_the_first_command(handset, port):
    port.device.feed(b"\x1bGr0,FF")
    handset.volume = 5
    assert port.outputs["attenuation"] == 10


def test_events_are_kept_while_commands_wait(handset, port):
    port.unread = b"\xfeBootloader 1.0"
    port.device.key("call")
    handset.clear()
    port.device.wait(2400)
    port.device.key("2")
    assert handset.volume == 3
    port.device.key("call", pressed=False)
    port.device.key("2", pressed=False)
    assert list(handset.events(timeout=0.05)) == [
        ("", "init"),
        ("call", "start"),
        ("call", "long"),
        ("call", "repeat"),
        ("", "false"),
        ("2", "start"),
        ("2", "end"),
    ]


def test_a_timeout_of_zero_gives_the_events_that_have_arrived(handset, port):
    port.tap("1")
    assert [event.action for event in handset.events(0)] == ["init", "start", "end"]


def test_restart(handset, port):
    handset.write("Hello")
    handset.restart()
    assert port.rows()[0] == ""
    assert [event.action for event in handset.events(0)] == ["init", "init"]


def test_compression_gives_the_manuals_examples():
    stream = bytes(4) + b"\xff" * 5 + b"\x33" * 8 + b"\x1b\x2c" + bytes(7)
    assert compress(stream + b"\1") == "c00dFFg331B2Cf0001"
    assert compress(bytes.fromhex("0000FFFF33331B1F0E00")) == "a00aFFa331B1F0E"
    assert compress(bytes(96)) == "00"
    assert compress(b"\xff" * 53) == "yFFyFFFF"


@pytest.mark.parametrize(
    ("mode", "top", "height"), [(Mode.GRAPHICS_0_6, 0, 53), (Mode.GRAPHICS_3_4, 24, 16)]
)
def test_a_picture_that_fits_arrives_pixel_for_pixel(handset, port, tmp_path, mode, top, height):
    white = np.random.default_rng(87).random((height, 96)) < 0.5
    Image.fromarray(white).save(tmp_path / "noise.png")
    handset.show_picture(tmp_path / "noise.png", mode)
    assert np.array_equal(lit(port)[top : top + height], ~white)
    handset.show_picture(Image.fromarray(white), mode, invert=True)
    assert np.array_equal(lit(port)[top : top + height], white)


@pytest.mark.parametrize(
    ("kind", "grey"),
    [("L", 191), ("I", 191), ("RGB", (191,) * 3), ("I;16", 191 * 257), ("LA", (0, 64))],
)
def test_a_large_picture_is_shrunk_centred_and_dithered(handset, port, kind, grey):
    handset.show_picture(Image.new(kind, (530, 530), grey))
    shown = lit(port)
    assert not shown[:, :21].any() and not shown[:, 74:].any()
    assert shown[:53, 21:74].mean() == pytest.approx(0.25, abs=0.02)
    handset.show_picture(Image.new(kind, (530, 530), grey), dither=False)
    assert not lit(port).any()


@pytest.mark.parametrize(("suffix", "options"), [("pgm", {}), ("png", {"transparency": 0x2001})])
def test_sixteen_bit_files(handset, port, tmp_path, suffix, options):
    levels = np.full((53, 96), 0xE000, np.uint16)
    levels[0, :2] = 0x2000, 0x2001
    Image.fromarray(levels).save(tmp_path / f"grey.{suffix}", **options)
    handset.show_picture(tmp_path / f"grey.{suffix}", dither=False)
    assert np.argwhere(lit(port)).tolist() == ([[0, 0]] if options else [[0, 0], [0, 1]])


@pytest.mark.parametrize(
    ("kind", "black"), [("P", 0), ("LAB", (0, 128, 128)), ("La", (0, 255)), ("CMYK", (255,) * 4)]
)
def test_one_black_pixel_of_any_kind_lands_in_the_middle(handset, port, kind, black):
    handset.show_picture(Image.new(kind, (1, 1), black))
    assert np.argwhere(lit(port)).tolist() == [[26, 47]]


@pytest.mark.parametrize("suffix", ["jpg", "png"])
def test_a_photograph_is_turned_upright(handset, port, tmp_path, suffix):
    photograph = Image.new("L", (1060, 1920), 255)
    photograph.paste(0, (0, 0, 1060, 960))
    exif = Image.Exif()
    exif[0x0112] = 6  # its top belongs on the right
    photograph.save(tmp_path / f"side.{suffix}", exif=exif)
    handset.show_picture(tmp_path / f"side.{suffix}", dither=False)
    assert lit(port)[:53, 48:].all() and not lit(port)[:, :48].any()


@pytest.mark.parametrize(("suffix", "options"), [("jpg", {}), ("png", {"compress_level": 1})])
def test_24_megapixels_take_less_than_150_megabytes(tmp_path, suffix, options):
    status = Path("/proc/self/status")
    if not status.exists():
        pytest.skip("needs Linux's account of a process's memory")
    photograph = tmp_path / f"large.{suffix}"
    Image.new("RGB", (6000, 4000), "grey").save(photograph, **options)
    program = (
        "import sys; from glasstty_pc.handset import Handset;"
        "from support.handset_port import HandsetPort;"
        f"Handset(HandsetPort()).show_picture(sys.argv[1]); print(open('{status}').read())"
    )
    command = [sys.executable, "-c", program, photograph]
    report = subprocess.check_output(command, cwd=Path(__file__).parents[1], text=True)
    assert int(re.search(r"VmHWM:\s+(\d+) kB", report)[1]) * 1024 < 150e6


def test_a_port_that_takes_nothing_is_a_timeout():
    pty = pytest.importorskip("pty")
    far, near = pty.openpty()
    with open(far, "rb"), open(near, "rb"), Handset(os.ttyname(near), timeout=0.1) as handset:
        os.set_blocking(near, False)
        for _ in range(3):  # the kernel makes room again as it moves bytes along
            with pytest.raises(BlockingIOError):
                while True:
                    os.write(near, b"x")
            time.sleep(0.05)
        with pytest.raises(HandsetTimeout, match="did not take our bytes"):
            handset.clear()


@pytest.mark.parametrize("option", [{"timeout": 0}, {"backlight_letters": "0EA"}])
def test_an_unusable_option_is_named(port, option):
    with pytest.raises(ValueError, match=next(iter(option))):
        Handset(port, **option)


def test_a_url_and_a_peer_that_hangs_up():
    device = VirtualTerminal("ha87")

    def serve():
        with server.accept()[0] as peer:
            while (data := peer.recv(4096)) and b"IB" not in data:
                device.feed(data)
                peer.sendall(device.take_sent())

    with socket.create_server(("127.0.0.1", 0)) as server:
        threading.Thread(target=serve, daemon=True).start()
        with Handset(f"socket://127.0.0.1:{server.getsockname()[1]}") as handset:
            handset.write("Hello")
            assert device.rows()[0].strip() == "Hello"
            with pytest.raises(HandsetError, match="cannot read from socket:"):
                handset.beep()


def test_a_missing_port_is_named(tmp_path):
    with pytest.raises(HandsetError, match=r"cannot open .*absent"):
        Handset(tmp_path / "absent")
