"""Seeded ANSI art, as a drawing program saves it."""

import random

_BLOCKS = b"\xb0\xb1\xb2\xdb\xdc\xdd\xde\xdf "
_PICTURES = bytes(code for code in range(256) if code not in b"\a\b\t\n\f\r\x1a\x1b")


def art(seed, rows, blinks=True):
    """The pen changes every few cells. Gaps are jumped, and a full row has no line end."""
    dice = random.Random(seed)
    data = b"\x1b[0m"
    for _ in range(rows):
        left = width = dice.choice([80, 80, 79, dice.randrange(1, 80)])
        while left:
            count = dice.randint(1, min(left, 6))
            left -= count
            if left and dice.random() < 0.15:
                data += b"\x1b[%dC" % count
                continue
            looks = dice.choice([b"", b"1;", b"5;", b"1;5;"] if blinks else [b"", b"1;", b"1;7;"])
            data += b"\x1b[0;%s%d;%dm" % (looks, dice.randint(30, 37), dice.randint(40, 47))
            data += bytes(dice.choices(dice.choice([_BLOCKS, _BLOCKS, _PICTURES]), k=count))
        if width < 80:
            data += b"\x1b[0m\r\n"
    return data


def sauce(size, is_icy, comments=()):
    """The end of a file of `size` bytes."""
    record = b"SAUCE00" + b"Title".ljust(75) + b"19960101" + size.to_bytes(4, "little")
    record += b"\x01\x01\x50\x00\x1b\x00" + bytes(4) + bytes((len(comments), is_icy))
    block = b"".join(line.ljust(64) for line in comments)
    return b"\x1a" + (block and b"COMNT" + block) + record.ljust(128, b"\0")
