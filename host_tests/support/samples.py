"""A screenful for each dialect that uses its looks, and leaves nothing that ticks."""

LINES = b"".join(b"line %d scrolls\r\n" % number for number in range(34))

SAMPLES = {
    "tellymate": LINES + b"\x1b_4Big\r\n\x1b_5Big\r\n\xc9\xcd\xbb\xb0\xb1\xb2\x1bY#%over\x1bf",
    "acs": LINES + bytes(range(0x20, 0x80)) + b"\x1b[3;5Hover",
    "tvt": b"\x1b[>5h\x1b[?15h"
    + b"".join(b"\x1b[%d;%dq" % (2 + colour, colour) for colour in range(16))
    + LINES
    + b"Gr\xfc\xdfe\x1b[4;30Hover",
    "ha87": b"\x1bIF4\r\x1bIK1Back\r\x1bIW3\r\x1b&H1;2\rPhone book\r\x1bIZ2\r",
    "video7": b"\x1bM\x1bs"
    + LINES
    + b"".join(b"\x1b!%c text \x1b?%c" % (digit, digit) for digit in b"12457")
    + b"\x1b=#Hover",
    "vt100": b"\x1b[?25l"
    + LINES
    + b"".join(b"\x1b[38;5;%d;48;5;%dm %X " % (n, 15 - n, n) for n in range(16))
    + "\x1b[m\r\n\x1b#6\x1b[1mBig\x1b[m\r\n\x1b[4mGrüße\x1b[0;7m ╔═ 漢 \x1b[m".encode()
    + b"\x1b(0lqk\x1b(B\x1b[3;20H\x1b[44mover\x1b[K\x1b[m",
    "ansi": b"\x1b[?25l"
    + LINES
    + b"".join(b"\x1b[%d;%d;%dm\xb1\xdc%X" % (n >> 3, 30 + n % 8, 47 - n % 8, n) for n in range(16))
    + b"\x1b[0;7m\xc9\xcd\x10\x1b[3;20H\x1b[0;44mover\x1b[K\x1b[m",
    "tvi925": b"\x1b.0"
    + LINES
    + b"".join(b"\x1bG%c text \x1b)half\x1b(" % digit for digit in b"48<10")
    + b"\x1bf\x1bG4user line\r\x1bg\x1b=#Hover",
    "adm3a": b"\x1bC4"
    + LINES
    + b"".join(b"\x1bB%c text \x1bC%c" % (digit, digit) for digit in b"013")
    + b"\x1bL(PPp\x1b=#Hover",
}
