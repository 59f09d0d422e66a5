"""`glasstty traceback`. host_tests/chip/test_traceback.py has real ones."""

import io
from functools import cache
from itertools import takewhile
from pathlib import Path

import pytest

import glasstty
from glasstty.core.screen import Screen
from glasstty_pc.boards.loading import load_board
from glasstty_pc.image.code import Origin, build_code
from glasstty_pc.image.line_numbers import KEPT
from glasstty_pc.image.name_table import names_in
from glasstty_pc.tracebacks.decoding import Decoder
from glasstty_pc.tracebacks.text import read_frames
from support.command import BOARD, fails, succeeds

KENNEL = b"""\
class Dog:
    def feed(self, food):
        if food:
            self.bowl.fill([each.weight for each in food])

class Cat:
    def feed(self):
        pass

def open_up(dog):
    dog.wake()
    dog.feed(1)
"""
NAMES = {"_1": "Dog", "_2": "feed", "_3": "bowl", "_4": "open_up", "_5": "weight"}
PRINTED = """\
Traceback (most recent call last):
  File "code.py", line 3, in <module>
  File "kennel", line 12, in _4
  File "kennel", line 4, in _2
AttributeError: '_1' object has no attribute '_3'
glasstty: restarting
"""
DECODED = """\
  File "code.py", line 3, in <module>
  File "lib/kennel.py", line 12, in open_up
    dog.feed(1)
  File "lib/kennel.py", line 4, in Dog.feed
    self.bowl.fill([each.weight for each in food])
AttributeError: 'Dog' object has no attribute 'bowl'"""


def decoded(text, has_lines=True, **others):
    origins = {"kennel": Origin([("lib/kennel.py", KENNEL)], NAMES, has_lines), **others}
    return "\n".join(Decoder(origins).lines(read_frames(text)[1]))


def each_line(form):
    return "".join(form.format(line) for line in PRINTED.splitlines())


@pytest.mark.parametrize(
    "text",
    [
        PRINTED,
        each_line("{}\n\n"),
        each_line("> > {}\n"),
        each_line("[12:00:01.250] {}\n"),
        each_line("12:00:01.250 -> {}\n"),
        each_line("\x1b[31m{}\x1b[0m\x1b]0;status\x1b\\\n"),
        f"It said:\n```\n{PRINTED}```\nWhat now?",
        " ".join(PRINTED.split()),
        PRINTED.replace('File "', "File “").replace('",', "”,").replace(" ", "\xa0"),
        PRINTED.replace("_", "\\_"),
        PRINTED.replace(", in", ",\nin").replace("kennel", "ken\nnel"),
    ],
)
def test_text_as_people_paste_it(text):
    assert decoded(text).startswith(DECODED)


def test_without_lines_it_gives_each_function_and_the_likely_lines():
    text = PRINTED.replace(", line 12", "").replace(", line 4", "")
    assert decoded(text, has_lines=False).splitlines()[1:-2] == [
        '  File "lib/kennel.py", lines 10 to 12, in open_up',
        "    perhaps line 12: dog.feed(1)",
        '  File "lib/kennel.py", lines 2 to 4, in Dog.feed',
        "    perhaps line 4: self.bowl.fill([each.weight for each in food])",
        '    or "lib/kennel.py", lines 7 to 8, in Cat.feed',
    ]


@pytest.mark.parametrize(
    ("frame", "message", "expected"),
    [
        ("4, in <listcomp>", "no attribute '_5'", "no attribute 'weight'"),
        ("12, in _4", "_2() takes 1 positional", "feed() takes 1 positional"),
        ("12, in _4", "name '_3' isn't defined", "name '_3' isn't defined"),  # not used there
        ("12, in _4", "can't convert _1 to int", "can't convert Dog or Pond to int"),
        ("12, in _4", "KeyError: _77, bank_1", "KeyError: _77, bank_1"),
    ],
)
def test_a_name_in_a_message_is_told_only_as_far_as_it_can_be(frame, message, expected):
    pond = Origin([("lib/pond.py", b"class Pond: pass")], {"_1": "Pond"}, True)
    assert decoded(f'File "kennel", line {frame}\n{message}', pond=pond).endswith(f"\n{expected}")


@pytest.mark.parametrize("frame", ["999, in _2", "0, in _99", "8, in _4"])
def test_a_frame_that_the_source_has_not_is_left_as_it_came(frame):
    assert decoded(f'File "kennel", line {frame}') == f'  File "kennel", line {frame}'


@pytest.mark.parametrize("file", ["/lib/kennel.py", "/packed/kennel.py", "kennel"])
def test_a_frame_of_an_image_of_source_shows_its_line(file):
    assert decoded(f'File "{file}", line 11, in open_up', False).endswith("\n    dog.wake()")


def test_so_does_one_under_micropythons_mount():
    pen = Origin([("lib/glasstty/yard/pen.py", KENNEL)], {}, False)
    assert decoded('File "/_/yard/pen.py", line 11, in open_up', pen=pen).endswith("dog.wake()")


@cache
def built(board, python="micropython", source_for=""):
    return build_code(load_board(board), python, source_for)


@pytest.fixture
def report(tmp_path):
    """Saves a traceback that ends in Screen.__init__."""

    def save(stamp, codec="utf-8"):
        files = built("pico_handset").origins["glasstty.core"].files
        before = takewhile(lambda file: not file[0].endswith("/screen.py"), files)
        line = Screen.__init__.__code__.co_firstlineno + sum(
            text.count(b"\n") for _, text in before
        )
        text = f'File "{stamp}", line 1\n  File "glasstty.core", line {line}, in __init__\n'
        (tmp_path / "report.txt").write_text(text, codec, newline="\r\n")
        return tmp_path / "report.txt"

    return save


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_stamp_names_the_runtime_and_a_shipped_board(report, codec, monkeypatch):
    path = report(built("pico_handset").stamp, codec)
    printed = succeeds("traceback", path)
    line = Screen.__init__.__code__.co_firstlineno
    assert f'core/screen.py", line {line}, in Screen.__init__\n    def __init__(' in printed
    assert "may be wrong" not in printed
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(path.read_bytes())))
    assert succeeds("traceback") == printed


def test_it_says_when_the_names_may_be_another_builds(report, tmp_path):
    stamp = built("pico_handset").stamp
    older = report(stamp._replace(version="0.1.9"))
    assert f"glasstty 0.1.9, and this is {glasstty.__version__}" in succeeds("traceback", older)
    assert "does not name its build" in succeeds("traceback", report("code.py"))
    mine = tmp_path / "my bôard.py"
    name = next(iter(built("pico_handset").origins["glasstty.core"].real_names.values()))
    mine.write_text(f"{BOARD}{name} = 0\n", "utf-8")
    path = report(built(str(mine), "circuitpython").stamp)
    assert "image for my_b_ard was built from another board file" in succeeds("traceback", path)
    assert "may be wrong" not in succeeds("traceback", path, "--board", mine)


def test_the_stamp_names_a_dialect_that_is_source(report):
    stamp = built("pico_vga", "circuitpython", "vt100").stamp
    assert "may be wrong" not in succeeds("traceback", report(stamp))
    assert "may be wrong" in succeeds("traceback", report(stamp._replace(source_for="")))


def test_mistakes(report, tmp_path):
    path = report(built("pico_handset").stamp)
    assert "is from MicroPython" in fails("traceback", path, "--python", "circuitpython")
    assert "unknown board" in fails("traceback", path, "--board", "nano")
    assert "cannot read" in fails("traceback", tmp_path / "absent.txt")
    path.write_bytes(bytes(range(256)))
    assert "there is no traceback" in fails("traceback", path)


def test_the_image_carries_its_stamp():
    image = built("pico_handset")
    assert str(image.stamp) in names_in(image.files["lib/glasstty/supervise.mpy"])


@pytest.mark.parametrize("package", KEPT)
def test_each_package_that_keeps_its_lines_exists(package):
    path = Path(glasstty.__file__).parent.joinpath(*package.split("."))
    assert path.is_dir() or path.with_suffix(".py").is_file()
