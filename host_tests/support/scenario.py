r"""Runs protocol scenarios, on CPython and on MicroPython: scenario.py DIALECT FILE...

A scenario file has one step on each line; blank lines and lines that start with # are skipped.

    = title            starts a scenario on a terminal just switched on
    set name=value     a setting; only before the other steps
    > text             bytes from the host, in UTF-8, with \e \r \n \t \\ \xNN; {n*text} repeats
    key ctrl+alt+a     a key down and up (`space` for the space bar); also `press` and `release`
    wait 200           milliseconds pass
    power-cycle        off and on again, keeping the store
    paint              the painter catches up
    row 3 |text        the row, without trailing spaces
    cursor 3,0         row and column
    cell 3,0 1 on 4 bold   a colour screen's cell: its foreground, background and looks
    sent \e[1;1R       everything sent since the last `sent`; nothing, if left empty
    output tone 1000   an output's value
    link baud 9600     an attribute of the link
    pixels 8,0 .##.    pixels from x,y rightwards, on a one-colour panel of the original size
"""

import sys

from glasstty import dialects, keys
from glasstty.core.hardware import Hardware
from glasstty.core.input import Input
from glasstty.core.store import Store
from glasstty.drivers.links.memory import MemoryLink
from glasstty.settings.table import make_settings
from glasstty.terminal.loop import Terminal

ESCAPES = {"e": 0x1B, "r": 0x0D, "n": 0x0A, "t": 0x09, "\\": 0x5C}
MODIFIERS = {"shift": keys.SHIFT, "ctrl": keys.CTRL, "alt": keys.ALT, "caps": keys.CAPS_LOCK}
MODIFIERS["keypad"] = keys.KEYPAD


def unescape(text):
    data = bytearray()
    at = 0
    while at < len(text):
        star = text.find("*", at) if text[at] == "{" else -1
        if star > 0 and text[at + 1 : star].isdigit():
            end = text.index("}", star)
            data.extend(unescape(text[star + 1 : end]) * int(text[at + 1 : star]))
            at = end + 1
        elif text[at] != "\\":
            data.extend(text[at].encode())
            at += 1
        elif text[at + 1] == "x":
            data.append(int(text[at + 2 : at + 4], 16))
            at += 4
        else:
            data.append(ESCAPES[text[at + 1]])
            at += 2
    return bytes(data)


def read(path):
    """Yields (title, steps), each step being (line number, verb, argument)."""
    title, steps = None, []
    with open(path, "rb") as file:
        for number, raw in enumerate(file, 1):
            line = raw.decode().rstrip("\r\n")
            if not line or line[0] == "#":
                continue
            verb, argument = (line + " ").split(" ", 1)
            if verb != "=":
                steps.append((number, verb, argument[:-1]))
                continue
            if title:
                yield title, steps
            title, steps = argument.strip(), []
    yield title, steps


class Run:
    def __init__(self, dialect, read_size, on_power_on):
        self.dialect = dialect
        self.read_size = read_size
        self.on_power_on = on_power_on
        self.values = {}
        self.store = Store()
        self.terminal = None
        self.now = 0
        self.rows = None  # for a run of checks of rows, as MicroPython is slow to make them

    def power_on(self):
        self.terminal = self.hardware = None  # frees the frame before the next is made
        settings = make_settings(self.dialect, **self.values)
        self.link = MemoryLink()
        self.hardware = Hardware(settings, self.link)
        panel = self.hardware.panel
        panel.width, panel.height = dialects.load(self.dialect, "painter").PAINTER.ORIGINAL_SIZE
        self.hardware.store = self.store
        self.hardware.inputs.append(Input())
        self.terminal = Terminal(settings, self.hardware, lambda: self.now)
        self.on_power_on(self.terminal)
        self.terminal.step()

    def key(self, argument, pressed):
        modifiers = 0
        while "+" in argument[:-1]:
            modifier, argument = argument.split("+", 1)
            modifiers |= MODIFIERS[modifier]
        name = " " if argument == "space" else argument
        assert keys.is_key_name(name), "no key is called " + name
        self.hardware.inputs[0].queue.append(keys.Key(name, pressed, modifiers))
        self.terminal.step()

    def act(self, verb, argument):
        """Does a step; returns False if it is a check instead."""
        if verb == ">":
            data = unescape(argument)
            for start in range(0, len(data), self.read_size):
                self.link.incoming = data[start : start + self.read_size]
                self.terminal.step()
        elif verb in ("key", "press", "release"):
            if verb != "release":
                self.key(argument, True)
            if verb != "press":
                self.key(argument, False)
        elif verb == "wait":
            self.now += int(argument)
            self.terminal.step()
        elif verb == "paint":
            self.terminal.settle()
        elif verb == "power-cycle":
            self.power_on()
        else:
            return False
        return True

    def check(self, verb, argument):
        """Returns what was found and what was expected."""
        if verb == "sent":
            sent, self.link.sent = bytes(self.link.sent), bytearray()
            return sent, unescape(argument)
        if verb == "cursor":
            return "{},{}".format(*self.terminal.dialect.cursor()), argument
        subject, expected = argument.split(" ", 1)
        if verb == "row":
            self.rows = self.rows or self.terminal.dialect.rows()
            return "|" + self.rows[int(subject)].rstrip(" "), expected.lstrip(" ").rstrip(" ")
        if verb == "cell":
            row, column = map(int, subject.split(","))
            return describe_cell(self.terminal.dialect.screen, row, column), expected
        if verb == "output":
            return str(self.hardware.outputs.get(subject)), expected
        if verb == "link":
            return str(getattr(self.link, subject)), expected
        assert verb == "pixels", "no step is called " + verb
        self.terminal.settle()
        x, y = map(int, subject.split(","))
        lit = self.hardware.panel.frame.is_lit
        expected = expected.strip()
        return "".join(["#" if lit(x + i, y) else "." for i in range(len(expected))]), expected


def describe_cell(screen, row, column):
    from glasstty.dialects.vt100 import cells

    colours = screen.lines[row][screen.columns + column]
    looks = screen.lines[row][2 * screen.columns + column]
    names = (
        ("bold", cells.BOLD),
        ("underline", cells.UNDERLINE),
        ("blink", cells.BLINK),
        ("reverse", cells.REVERSE),
        ("hidden", cells.HIDDEN),
    )
    words = [name for name, look in names if looks & look]
    return " ".join([str(colours & 15), "on", str(colours >> 4)] + words)  # noqa: RUF005


def play(dialect, steps, read_size=512, on_power_on=lambda terminal: None):
    run = Run(dialect, read_size, on_power_on)
    checks = 0
    for number, verb, argument in steps:
        if verb == "set":
            assert not run.terminal, f"line {number}: set comes first"
            name, value = argument.split("=", 1)
            run.values[name] = value
            continue
        if not run.terminal:
            run.power_on()
        if verb != "row":
            run.rows = None
        if not run.act(verb, argument):
            found, expected = run.check(verb, argument)
            assert found == expected, f"line {number}: {found!r}, not {expected!r}"
            checks += 1
    assert checks, "the scenario checks nothing"


def main(dialect, paths):
    count = 0
    for path in paths:
        for title, steps in read(path):
            print(path, title)
            play(dialect, steps)
            play(dialect, steps, read_size=1)
            count += 1
    print(count, "passed")


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
