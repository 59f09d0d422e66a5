"""Random traffic for the vt100."""

WORDS = ["a", "word ", "Grüße", "┌──┬─╖", "▁▄█", "“€”", "Жук", "x" * 37, "0123456789" * 9]
RENDITIONS = [0, 1, 4, 5, 7, 22, 24, 25, 27, 39, 49, *range(30, 38), *range(40, 48), 93, 106]


def piece(dice):
    """Text or a sequence, from among those on which libvterm follows DEC."""

    def number(most):
        return dice.choice(["", 0, 1, 2, dice.randint(0, most), dice.randint(0, most)])

    def level():
        return dice.randrange(256)

    place = f"\x1b[{number(26)};{number(82)}H"
    top = dice.randint(1, 12)
    region = f"\x1b[{top};{top + dice.randint(1, 12)}r"
    inside = f"\x1b[{top};{number(82)}H"
    return dice.choice(
        [
            *[dice.choice(WORDS)] * 6,
            place,
            "\r" + dice.choice("\n\x0b\x0c"),
            f"\x1b[{number(70)}G漢字|\x1b[5D\x1b[4X",  # erased, before a half can be overwritten
            f"\x1b[{number(70)}Ge\u0301|",
            "\x1b[80G漢|\r\x1b[2X",
            place + dice.choice(["\b", "\t", "\n", "\x1bD", "\x1bE", "\x1bM", "\x1bH", "\x1b[g"]),
            f"{place}\x1b[{number(30)}{dice.choice('ABCDEFGISTXZade`@P')}",
            f"{place}\x1b[{dice.choice(['', 0, 1, 1, 2])}{dice.choice('JKKKK')}",
            f"\r\x1b[{number(5)}{dice.choice('LM')}",
            f"\x1b[{number(40)}G=\x1b[{dice.randint(1, 30)}b",
            f"\x1b[{dice.choice(RENDITIONS)};{dice.choice(RENDITIONS)}m",
            f"\x1b[{dice.choice([38, 48])};5;{level()}m",
            f"\x1b[{dice.choice([38, 48])};2;{level()};{level()};{level()}m",
            f"{place}\x1b7\x1b[1;35m{dice.choice(WORDS)}\x1b[H\x1b8",
            f"{place}\x1b[4hin\x1b[4l",
            f"{place}\x1b[?7l{dice.choice(WORDS)}\r\x1b[?7h",
            "\x1b(0lqwk\x1b(B",
            "\x1b)0\x0etnux\x0f",
            f"{region}{inside}\x1bM\x1bM{dice.choice(WORDS)}" + "\r\n" * top + "\x1b[r" + place,
            f"{region}\x1b[?6h{place}o\x1b[?6l\x1b[r{place}",
            f"{place}\x1b[?1049h{dice.choice(WORDS)}\x1b[H\x1b[?1049l",
            "\x1b]0;a title\x07\x1bP+q544e\x1b\\\x1b[>4;2m\x1b[2 q",
        ]
    )
