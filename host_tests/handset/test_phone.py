"""examples/phone.py against the real dialect."""

import runpy
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from glasstty_pc.handset import Handset, Mode
from support.handset_port import HandsetPort

EXAMPLE = Path(__file__).parents[2] / "examples" / "phone.py"
NAMES = runpy.run_path(str(EXAMPLE))


class User:
    def __init__(self):
        self.port = HandsetPort()
        self.handset = Handset(self.port)
        self.phone = NAMES["Phone"](self.handset)

    def tap(self, *keys):
        self.port.tap(*keys)
        for event in self.handset.events(timeout=0):
            self.phone.handle(event)
        return self.port.rows()

    def lit(self):
        return np.asarray(self.port.device.image().convert("1"))

    def sees_logo(self):
        return np.array_equal(self.lit()[8:40], ~np.asarray(NAMES["logo"]()))


@pytest.fixture
def user():
    return User()


def test_dialling_deleting_calling_and_hanging_up(user):
    assert user.sees_logo()
    assert user.tap(*"03328351609")[:2] == ["033", "28351609"]
    assert user.handset.mode == Mode.BIG_SIZE
    assert user.tap("soft_right")[:2] == ["03", "32835160"]
    assert user.tap("call")[1:3] == ["Calling", "0332835160"]
    user.tap("up", "mute")
    assert (user.port.outputs["attenuation"], user.port.outputs["mute"]) == (15, 1)
    user.tap("hook")
    assert user.sees_logo()
    assert user.port.outputs["mute"] == 0


def test_the_menu_highlights_a_contact_and_calls_it(user):
    assert user.tap("down")[:3] == ["Renée Müller", "Workshop", "Voicemail"]
    user.tap("up")
    assert user.lit()[8:40:8, 0].tolist() == [False, False, True, False]
    assert user.tap("soft_left")[2] == "121"


def test_a_restarted_handset_is_drawn_again(user):
    user.tap("1")
    user.port.device.feed(b"\x1b&O0\r")
    user.tap()
    assert user.sees_logo()


def test_a_missing_port_is_one_line(tmp_path):
    done = subprocess.run([sys.executable, EXAMPLE, tmp_path / "absent"], capture_output=True)
    assert done.returncode == 1
    assert done.stderr.startswith(b"phone: cannot open") and done.stderr.count(b"\n") == 1
