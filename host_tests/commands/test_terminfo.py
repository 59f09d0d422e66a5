"""Real programs draw through each terminfo entry, and through vt100's on pyte, to one screen."""

import contextlib
import itertools
import os
import re
import subprocess

import pyte
import pytest

from glasstty.errors import UserError
from glasstty.settings.table import make_settings
from glasstty_pc import terminfo
from glasstty_pc.cli import main
from glasstty_pc.trace.tracer import Tracer
from glasstty_pc.virtual import VirtualTerminal
from support.scenario import describe_cell
from support.simulated import need, posix_only, wait_for

pytestmark = posix_only

SIZES = {"tellymate": (25, 38), "acs": (30, 40), "tvt": (18, 50), "video7": (24, 80)}
SIZES["ansi"] = (25, 80)
ENTRIES = [(dialect, wrap) for dialect in SIZES for wrap in (True, False)] + [("adm3a", True)]
SIZES["adm3a"] = SIZES["tvi925"] = (24, 80)
ENTRIES += [("tvi925", True), pytest.param(("tvi925", False), marks=pytest.mark.soak)]
MODELS = ("tvi925", "tvi920", "adm31")
# ncurses' own entries, each with the model that it needs.
SYSTEM_ENTRIES = {"tvi925": "tvi925", "tvi920c": "tvi920", "tvi912": "tvi920", "adm31": "adm31"}
# No screen with attributes in cells can be a VT100's, and u7 has Vim send xterm's probes.
NO_CELLS = "xmc@, smso@, rmso@, smul@, rmul@, rev@, sgr0@,"
UNPADDED = r"il1=\EE, dl1=\ER,"  # or each would bring thousands of NULs to trace
LEFT_OUT = {
    "tvi925": NO_CELLS,
    "tvi912": NO_CELLS + UNPADDED,
    "tvi920c": "u7@," + UNPADDED,
    "adm31": "",
}
# What curses falls back to on a terminal with no line graphics.
ASCII_LINES = str.maketrans("┌┐└┘├┤─│", "++++++-|")
NAMED_KEYS = {
    "kcuu1": "up",
    "kcud1": "down",
    "kcub1": "left",
    "kcuf1": "right",
    "kbs": "backspace",
    "kdch1": "delete",
    "khome": "home",
    "kend": "end",
    "kich1": "insert",
    "kpp": "page_up",
    "knp": "page_down",
    **{f"kf{number}": f"f{number}" for number in range(1, 13)},
}
REFERENCE_KEYS = {"enter": b"\r", "escape": b"\x1b", "backspace": b"\b"} | {
    name: b"\x1bO%c" % code
    for name, code in zip(("up", "down", "right", "left"), b"ABCD", strict=True)
}


@pytest.fixture(scope="module")
def database(tmp_path_factory):
    need("tic", "tput", "infocmp")
    folder = tmp_path_factory.mktemp("terminfo")
    terminfo.install(folder)
    return folder


def need_entry(term):
    if subprocess.run(["infocmp", term], capture_output=True).returncode:
        pytest.skip(f"the system has no entry {term}; install ncurses-term")


def settings_of(name):
    """Of a dialect, or of a model of the tvi925."""
    return {"dialect": "tvi925", "model": name} if name in MODELS else {"dialect": name}


def own_entry(name):
    return terminfo.entry_for(name, make_settings(**settings_of(name))["wrap"])


def tput(database, dialect, *capabilities):
    return subprocess.run(
        ["tput", "-T", own_entry(dialect), "-S"],
        input="\n".join(capabilities).encode() + b"\n",
        env={"TERMINFO": str(database), "PATH": os.environ["PATH"]},
        capture_output=True,
        check=True,
    ).stdout


class Comparison:
    """One command, run on our terminal and on the reference."""

    def __init__(self, database, dialect, wrap, command, home, term=None):
        from glasstty_pc.sim.links.command import CommandLink
        from glasstty_pc.sim.login import Login, login_for

        rows, columns = SIZES[dialect]
        values = {"model": SYSTEM_ENTRIES[term]} if term else {}
        self.terminal = VirtualTerminal(dialect, wrap=wrap, backspace="del", **values)
        self.trace = []
        Tracer(self.terminal.terminal.dialect, self.trace.append)
        self.reference = pyte.Screen(columns, rows)
        self._stream = pyte.ByteStream(self.reference)
        self._stream.use_utf8 = False
        self._plain = ASCII_LINES if dialect in ("acs", "tvt", "adm3a", "tvi925") else {}
        common = {"HOME": str(home), "LESSOPEN": "", "LESSHISTFILE": "-"}
        ours = login_for(self.terminal.terminal.dialect.settings, database)
        ours.variables.update(common, TERM=f"{term}-cut" if term else ours.variables["TERM"])
        self._ours = CommandLink(command, rows, columns, ours)
        theirs = Login({**common, "TERM": "vt100", "LC_ALL": "C"})
        self._theirs = CommandLink(command, rows, columns, theirs)

    def close(self):
        self._ours.close()
        self._theirs.close()

    def type(self, *keys):
        """Each is a key's name, or text."""
        for key in keys:
            for name in [key] if key in REFERENCE_KEYS else key:
                self.terminal.key(name)
            self._ours.write(self.terminal.take_sent())
            self._theirs.write(REFERENCE_KEYS.get(key) or key.encode())

    def agree_on(self, text):
        """Wait until both screens show `text` and are alike, cursor included."""

        def agree():
            self.terminal.feed(self._ours.read(4096))
            self._stream.feed(self._theirs.read(4096))
            cursor = self.reference.cursor
            return (
                text in "\n".join(self.terminal.rows())
                and self.terminal.rows() == self._expected()
                and self.terminal.cursor() == (cursor.y, cursor.x)
            )

        wait_for(agree, lambda: f"waiting for {text!r}:\n{self._side_by_side()}")
        assert [line for line in self.trace if line.endswith(("[unknown]", "[refused]"))] == []

    def _expected(self):
        return [
            row.replace("~", self._tilde()).translate(self._plain) for row in self.reference.display
        ]

    def _tilde(self):
        return self.terminal.terminal.dialect.CHARSET[0x7E]

    def _side_by_side(self):
        cursor = self.reference.cursor
        rows = [f"{a}|{b}|" for a, b in zip(self.terminal.rows(), self._expected(), strict=True)]
        return "\n".join([*rows, f"cursors {self.terminal.cursor()} {cursor.y, cursor.x}"])


@pytest.fixture(params=ENTRIES, ids=lambda each: terminfo.entry_for(*each))
def compare(request, database, tmp_path, monkeypatch):
    """Starts a command, beside a file `text` with tabs and lines about the screen's width."""
    monkeypatch.delenv("LESS", raising=False)
    dialect, wrap, *term = request.param
    if term:
        need_entry(*term)
        source = tmp_path / "entry"
        source.write_text(f"{term[0]}-cut|for a test,\n\t{LEFT_OUT[term[0]]} use={term[0]},\n")
        subprocess.run(["tic", "-o", database, source], check=True)
    columns = SIZES[dialect][1]
    lines = [f"line {number} " + "abc " * (number % 6) + "\tend" for number in range(1, 100)]
    for number, length in ((3, columns - 1), (4, columns), (5, columns + 1), (7, 2 * columns + 5)):
        lines[number - 1] = f"line {number} ".ljust(length, "x")
    text = tmp_path / "text"
    text.write_text("\n".join(lines) + "\n")
    with contextlib.ExitStack() as cleanup:

        def start(command):
            need(command.split()[0])
            comparison = Comparison(
                database, dialect, wrap, f"cd '{tmp_path}'; exec {command}", tmp_path, *term
            )
            return cleanup.enter_context(contextlib.closing(comparison))

        yield start


def test_less_pages_scrolls_both_ways_and_searches(compare):
    less = compare("less '-Psat %lt;' text")
    less.agree_on("at 1;")
    less.type("j", "j", "down")
    less.agree_on("at 4;")
    less.type("50g")
    less.agree_on("at 50;")
    less.type("kk")
    less.agree_on("at 48;")
    less.type("/line 6x", "backspace", "1", "enter")
    less.agree_on("at 61;")
    less.type("g")
    less.agree_on("at 1;")


def test_vi_edits_and_scrolls(compare):
    vi = compare("vim.tiny -u NONE -i NONE -n -N --cmd 'set ttimeout ttm=0 ls=2 shm+=F' text")
    vi.agree_on("line 9")
    vi.type("jdd", "Oopened", "escape", "0rO")
    vi.agree_on("Opened")
    vi.type("down", "4x", "iLINE", "escape", "0r*")
    vi.agree_on("*INE 3")
    vi.type("G")
    vi.agree_on("line 99")
    vi.type("\x19" * 3, "Hr#")
    vi.agree_on("#ine")
    vi.type(":6,$d", "enter", "ggr%")
    vi.agree_on("%ine 1")


@pytest.mark.parametrize("compare", [("video7", True), ("adm3a", True)], indirect=True)
def test_arrows_in_vi_move_and_backspace_deletes(compare):
    """Vim takes no BS for an arrow while it inserts, whatever the entry says."""
    vi = compare("vim.tiny -u NONE -i NONE -n -N --cmd 'set ttimeout ttm=0 bs=2 shm+=F' text")
    vi.agree_on("line 9")
    vi.type("i", "right", "down", "right", "up", "<>", "backspace")
    vi.agree_on("li<ne 1 ")
    vi.type("escape")
    for arrow, mark in (("left", "A"), ("down", "B"), ("right", "C"), ("up", "D")):
        vi.type(arrow, "r" + mark)
        vi.agree_on(mark)


def test_dialog_draws_boxes_and_follows_keys(compare):
    menu = "--menu 'Pick one' 12 30 4 " + " ".join(f"{n} item{n}" for n in range(1, 10))
    dialog = compare(f"dialog --no-shadow --title Menu {menu} --inputbox Name 8 30 2>answers")
    dialog.agree_on("item4")
    dialog.type(*["down"] * 8)
    dialog.agree_on("item9")
    dialog.type("enter")
    dialog.agree_on("Name")
    dialog.type("glasx", "backspace", "stty")
    dialog.agree_on("glasstty")


@pytest.mark.parametrize(
    "compare",
    [("tvi925", True, term) for term in SYSTEM_ENTRIES],
    indirect=True,
    ids=SYSTEM_ENTRIES,
)
@pytest.mark.parametrize(
    "session",
    [
        test_less_pages_scrolls_both_ways_and_searches,
        test_vi_edits_and_scrolls,
        test_dialog_draws_boxes_and_follows_keys,
    ],
    ids=["less", "vi", "dialog"],
)
def test_the_tvi925_serves_ncurses_own_entries(compare, session):
    session(compare)


@pytest.mark.parametrize("term", ["tvi925", "tvi912"])
def test_less_highlights_just_its_prompt_with_attributes_that_take_a_cell(term, tmp_path):
    from glasstty_pc.sim.links.command import CommandLink
    from glasstty_pc.sim.login import Login

    need("less", "infocmp")
    need_entry(term)
    text = tmp_path / "text"
    text.write_text("".join(f"line {number}\n" for number in range(1, 100)))
    terminal = VirtualTerminal("tvi925", model=SYSTEM_ENTRIES[term])
    login = Login({"TERM": term, "LESS": "", "LESSOPEN": "", "LESSHISTFILE": "-"})
    with contextlib.closing(CommandLink(f"exec less '-Psat %lt;' '{text}'", 24, 80, login)) as less:
        for keys, top in ((b"", 1), (b"jjjj", 5), (b"k", 4)):
            less.write(keys)
            wanted = [f"line {top + row}" for row in range(23)] + [f" at {top};"]

            def is_shown(wanted=wanted):
                terminal.feed(less.read(4096))
                rows = [row.rstrip() for row in terminal.rows()]
                return rows == wanted and terminal.cursor() == (23, len(" at 1; "))

            wait_for(is_shown, lambda: "\n".join(terminal.rows()))
            terminal.terminal.settle()
            screen = terminal.terminal.dialect.screen
            cells = itertools.product(range(24), range(80))
            lit = [cell for cell in cells if "reverse" in describe_cell(screen, *cell)]
            assert lit == [(23, column) for column in range(len(" at 1;"))]


@pytest.mark.parametrize("dialect", SIZES)
def test_cup_reaches_every_cell_with_no_byte_that_a_tty_changes(database, dialect):
    rows, columns = SIZES[dialect]
    terminal = VirtualTerminal(dialect)
    cells = [(row, column) for row in range(rows) for column in range(columns)]
    moves = tput(database, dialect, *(f"cup {row} {column}" for row, column in cells))
    assert not set(moves) & set(b"\0\t\n\r")
    for cell, move in zip(cells, moves.split(b"\x1b")[1:], strict=True):
        terminal.feed(b"\x1b" + move)
        assert terminal.cursor() == cell
    assert tput(database, dialect, "lines", "cols").split() == [b"%d" % rows, b"%d" % columns]


def capabilities(database, entry):
    listing = subprocess.check_output(["infocmp", "-1", "-A", database, entry], text=True)
    return re.findall(r"^\t(\w+)=(.*),$", listing, re.MULTILINE)


@pytest.mark.parametrize("dialect", [*SIZES, *MODELS[1:]])
def test_every_string_is_understood_or_is_what_its_key_sends(database, dialect):
    for name, value in capabilities(database, own_entry(dialect)):
        terminal = VirtualTerminal(**settings_of(dialect), backspace="del")
        if name.startswith("k"):
            terminal.key(NAMED_KEYS[name])
            assert terminal.take_sent() == tput(database, dialect, name), name
        elif name not in ("acsc", "flash"):
            trace = []
            Tracer(terminal.terminal.dialect, trace.append)
            terminal.feed(tput(database, dialect, name + " 1" * len(set(re.findall("%p.", value)))))
            assert trace and not [line for line in trace if line.endswith("]")], name
            assert terminal.terminal.dialect.is_between_sequences(), name
            assert not "".join(terminal.rows()).strip(), name


@pytest.mark.parametrize(
    ("dialect", "wrap", "entry"),
    [
        ("tellymate", False, "tellymate"),
        ("tellymate", True, "tellymate-am"),
        ("acs", True, "acs"),
        ("acs", False, "acs-nam"),
        ("tvi925", True, "glasstty-tvi925"),
        ("adm31", False, "glasstty-adm31-nam"),
        ("ha87", True, "dumb"),
    ],
)
def test_the_entry_follows_the_wrap_setting(dialect, wrap, entry):
    assert terminfo.entry_for(dialect, wrap) == entry


def test_the_command_installs_where_curses_looks(tmp_path, monkeypatch, capsys):
    need("tic", "tput")
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.delenv("TERMINFO", raising=False)
    assert main(["terminfo"]) == 0
    assert str(tmp_path / ".terminfo") in capsys.readouterr().out
    assert subprocess.check_output(["tput", "-T", "tellymate", "clear"]) == b"\x1bE"


def test_without_tic_the_source_can_still_be_had(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(UserError, match=r"tic is missing.*--print"):
        terminfo.install(tmp_path)
    assert main(["terminfo", "--print"]) == 0
    assert "\nvideo7|" in capsys.readouterr().out


@pytest.mark.parametrize("model", MODELS)
def test_reset_undoes_what_noise_has_done_to_a_tvi925(database, model):
    terminal = VirtualTerminal(**settings_of(model))
    terminal.feed(b"\x1b3abc\x1b1\x1bG1\x1b)d\x1b&\x1bv\x1bq" + tput(database, model, "rs1"))
    terminal.feed(b"\t".join(b"%d" % stop for stop in range(10)))
    assert terminal.rows()[0] == "".join(f"{stop:<8}" for stop in range(10))
    assert describe_cell(terminal.terminal.dialect.screen, 0, 0) == "7 on 0"
