"""A login, Vim and mc on the chip, worked from its keyboard, in English and in Russian text."""

import pytest

from emulator.keyboard import Keyboard
from support.live_chip import LiveChip

WORDS = {"english": "quick brown foxes", "russian": "съешь ещё булок"}
LOGIN = 'printf "login: "; read user; PS1="$user> " exec bash --noprofile --norc -i'
COLON = "shift+;"


def log_in(start, home, words):
    (home / ("1" + words.split()[0])).write_text(words + "\n", "utf-8")
    with start(["sh", "-c", LOGIN]) as shell:
        shell.wait_for("login:")
        shell.press(*"pix", "backspace", "enter")
        shell.wait_for("pi> ")
        shell.press(*"xat 1", "tab")
        shell.wait_for("1" + words.split()[0])
        shell.press("home", "delete", "c", "end", "left", "left", "right", "enter")
        assert shell.wait_for(words)[1].rstrip() == f"pi> cat 1{words.split()[0]}"
        shell.press("up", "backspace", "backspace", "backspace", *"2;seq 6 8;od -tx1", "enter")
        assert shell.wait_for("7  ")[3].startswith(f"pi> cat 1{words.split()[0][:-2]}2;")
        shell.press("ctrl+2", "ctrl+3", "ctrl+5", "ctrl+6", "ctrl+7", "enter", "ctrl+d")
        shell.wait_for("00 1b 1d 1e 1f 0a")
        shell.assert_picture()


def edit(start, home, words, term):
    (home / "text").write_text("".join(f"{words} {n}\n" for n in range(1, 100)), "utf-8")
    functions = [n for n in range(1, 13) if n != 5 or term != "vt220"]  # whose entry has no F5
    maps = "".join(f"inoremap <F{n}> <lt>{n}>\n" for n in functions)
    (home / ".vimrc").write_text("set ttimeout ttimeoutlen=1000 backspace=2\n" + maps)
    with start(["vim", "-n", "text"]) as vim:
        vim.wait_for(f"{words} 23")
        vim.press("page_down")
        vim.wait_for(f"{words} 44")
        vim.press("page_up", *"gg", "down", "down", "up", "right", "right", "left", "delete")
        vim.press("insert", "end", "backspace", "backspace", "backspace", "home", "tab")
        vim.press("end", "enter", *[f"f{n}" for n in functions])
        vim.wait_for("<12>")
        vim.assert_picture()
        vim.press("escape", COLON, *"set bg", "enter")
        vim.wait_for("background=")
        assert vim.shows("background=dark") or term == "vt220"  # there Vim does not ask
        vim.press(COLON, *"w", "enter")
        vim.wait_for("written")
    lines = (home / "text").read_text("utf-8").splitlines()
    assert lines[1:3] == [f"\t{words[0]}{words[2:-1]}", "".join(f"<{n}>" for n in functions)]


def manage_files(start, home, words, term):
    folder = home / "files"
    folder.mkdir()
    name = words.split()[0]
    for number in range(10, 50):
        (folder / f"{name}{number}").write_text(f"{words} {number}\n", "utf-8")
    first, last = ("alt+shift+,", "alt+shift+.") if term == "vt220" else ("home", "end")
    with start(["mc", "--nosubshell", "--nomouse", str(folder), str(home)]) as mc:
        mc.wait_for("10Quit")
        mc.press(last)
        mc.wait_for(f"{name}49")
        mc.press("page_up", "page_up", "page_up")
        mc.wait_for(f"{name}10")
        mc.press("page_down", first, "down", "down", "down", "up", "f3")
        mc.wait_for(f"{words} 11")
        mc.press("f10", "insert")
        mc.wait_for("in 1 file")
        mc.press("f5")
        mc.wait_for("source mask")
        mc.assert_picture()
        mc.press("enter")
        mc.wait_for("10Quit")
        for key, text in (("f6", "Move"), ("f7", "Create a new"), ("f8", "Delete file")):
            mc.press(key)
            mc.wait_for(text)
            mc.press("f10")
        mc.press("f9", "right", "right", "left", "enter")
        mc.wait_for("Chmod")
        mc.assert_picture()
    assert (home / f"{name}11").read_text("utf-8") == f"{words} 11\n"


def work_at_the_desk(boot, home, term, language):
    rig = boot("pico_ili9341", "vt100", start=False, term=term)
    keyboard = Keyboard(rig.chip, selfTest=20000)
    rig.start()
    keyboard.wait_until_ready()

    def start(command):
        return LiveChip(rig, keyboard, command, home, term)

    log_in(start, home, WORDS[language])
    edit(start, home, WORDS[language], term)
    manage_files(start, home, WORDS[language], term)
    assert rig.status()["overruns"] == "0"


@pytest.mark.runtimes("mp", soak=["cp10"])
def test_vt220_in_russian(boot, tmp_path):
    work_at_the_desk(boot, tmp_path, "vt220", "russian")


@pytest.mark.soak
@pytest.mark.parametrize(
    ("term", "language"),
    [("vt220", "english"), ("xterm-256color", "english"), ("xterm-256color", "russian")],
)
def test_the_other_pairs(boot, tmp_path, term, language):
    work_at_the_desk(boot, tmp_path, term, language)
