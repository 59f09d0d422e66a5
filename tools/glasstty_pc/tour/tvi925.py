"""An order form: protected labels, underlined fields that the host fills, and the user line."""

from glasstty_pc.tour.script import Script, typed

_FIELDS = (  # row, column, label, width, and what is filled in
    (4, 4, b"Customer", 30, b"Harbour Marine Supplies"),
    (4, 52, b"Account", 12, b"HM-0925"),
    (6, 4, b"Street  ", 30, b"14 Chandlers Quay"),
    (6, 52, b"Date   ", 12, b"03/11/83"),
)
_ITEMS = (
    (12, b"Diskettes, 8 inch, box of ten", 38.50),
    (2, b"Daisy wheel, Courier 10", 12.75),
    (6, b"Ribbon, multistrike", 5.20),
    (1, b"Serial cable, 25 feet", 29.00),
)


def script() -> Script:
    yield b"\x1b*" + _at(1, 76) + b"\x1bG0" + _at(1, 3) + b"\x1bG4" + b"ORDER ENTRY".center(72)
    for row, column, label, width, _ in _FIELDS:
        yield _at(row, column) + _dim(label) + b"\x1bG8" + b" " * width + b"\x1bG0"
    yield _at(10, 4) + _dim(b"Qty   %-44s%10s%12s" % (b"Item", b"Each", b"Amount"))
    for row in (11, 17):
        yield _at(row, 4) + _dim(b"-" * 72)
    yield b"\x1bf\x1bG4 F1 Save   F2 Next order   F3 Print   F11 Quit\r\x1bg\x1b&"
    yield 500
    for row, column, _, _, text in _FIELDS:
        yield _at(row, column)  # the cursor goes on from the label to its field
        yield from typed(text, 25)
    for row, (count, item, price) in enumerate(_ITEMS, 12):
        yield _at(row, 4) + b"%3d   %-44s%10.2f%12.2f" % (count, item, price, count * price)
        yield 250
    total = sum(count * price for count, _, price in _ITEMS)
    yield b"\x1b'" + _at(18, 58) + _dim(b"Total") + b"%13.2f" % total
    yield _at(21, 3) + b"\x1bG2Correct?\x1bG0" + _dim(b"(Y/N) ")
    yield 1800


def _at(row: int, column: int) -> bytes:
    return b"\x1b=%c%c" % (0x20 + row, 0x20 + column)


def _dim(text: bytes) -> bytes:
    return b"\x1b)%s\x1b(" % text
