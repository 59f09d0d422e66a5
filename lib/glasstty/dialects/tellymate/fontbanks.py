"""The eleven fontbanks and the user characters, with the commands for them."""

import gc
from binascii import unhexlify

from glasstty.core import codes
from glasstty.runtime import beside, limits

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.core.hardware import Hardware
    from glasstty.dialects.tellymate.dialect import TellyMate

BANKS = 11
SLICES = 9
BANK_SIZE = SLICES * 256  # slice by slice: offset = slice * 256 + character
SECTIONS = 6
SECTION_SIZE = BANK_SIZE // SECTIONS
USER_CHARACTERS = 64  # the last of bank 0
ROOM = limits.FONTBANKS
BUILT_IN = beside(__file__, "fontbanks.bin")  # what tools/generate/fontbank.py writes
_NO_BANK = BANKS  # the number of a place that has the built-in font
_FIRST_USER_CHARACTER = 192
# Bytes of heap, below which no further bank may wait there. Most of these are in tiny gaps.
_LEAST_FREE = 20000


class Fontbanks:
    """A bank is the built-in font until it is programmed; then it lives in the store.

    The banks last used are in ROOM places. A programmed one is lent to the store, and keeps its
    place until it is written. One place is never lent, so that any bank can be shown.
    """

    def __init__(self, hardware: "Hardware") -> None:
        self.edition = 0  # changes whenever any glyph does
        self.chosen = 0  # the bank of the ESC R under way
        self._hardware = hardware
        self._store = hardware.store
        self._store.prepare(_name(0))
        self._user = bytearray(USER_CHARACTERS * SLICES)
        self._is_defined = bytearray(USER_CHARACTERS)
        self._places = [bytearray(BANK_SIZE) for _ in range(ROOM)]
        self._banks = [-1] * ROOM  # the one in each place; both lists have the latest last
        self._lent = 0  # a bit for each bank
        self._built_in = 0  # the same, for those that the store is known to lack

    def programmed(self, bank: int, code: int) -> "bytes | None":
        """The glyph, unless it is the built-in font's."""
        user = code - _FIRST_USER_CHARACTER
        if bank == 0 and user >= 0 and self._is_defined[user]:
            return bytes(self._user[user * SLICES : (user + 1) * SLICES])
        if not self._load(bank):
            return None
        place = self._places[-1]
        return bytes([place[at] for at in range(code, BANK_SIZE, 256)])

    def slice(self, bank: int, code: int, line: int) -> int:
        glyph = self.programmed(bank, code)
        if glyph:
            return glyph[line]
        self._load_built_in()
        return self._places[-1][line * 256 + code]

    def define(self, code: int, glyph: bytes) -> None:
        user = code - _FIRST_USER_CHARACTER
        self._user[user * SLICES : (user + 1) * SLICES] = glyph
        self._is_defined[user] = True
        self.edition += 1

    def forget_user_characters(self) -> None:
        if b"\1" in self._is_defined:
            self._is_defined[:] = bytes(USER_CHARACTERS)
            self.edition += 1

    def program(self, bank: int, section: int, data: bytes) -> None:
        if not (self._lent >> bank & 1 or self._can_lend()):
            self._hardware.notify(_name(bank) + " is unchanged: no room until the others are saved")
            return
        if not self._load(bank):
            self._load_built_in()
            self._banks[-1] = bank
            self._built_in ^= 1 << bank
        place = self._places[-1]
        place[section * SECTION_SIZE : (section + 1) * SECTION_SIZE] = data
        self._lent |= 1 << bank
        self._store.save_pieces(_name(bank), [place])  # type: ignore[list-item]
        self.edition += 1

    def _load(self, bank: int) -> bool:
        """Make a bank the latest; False if it is the built-in font."""
        if self._built_in >> bank & 1:
            return False
        if bank in self._banks:
            self._take_place(self._banks.index(bank), bank)
            return True
        pieces = self._store.load_pieces(_name(bank), SECTION_SIZE) or []  # None: it failed
        if sum(map(len, pieces)) != BANK_SIZE:
            self._built_in |= 1 << bank
            return False
        place = self._take_oldest_place(bank)
        for at in range(0, BANK_SIZE, SECTION_SIZE):
            place[at : at + SECTION_SIZE] = pieces.pop(0)
        return True

    def _load_built_in(self) -> None:
        if _NO_BANK in self._banks:
            self._take_place(self._banks.index(_NO_BANK), _NO_BANK)
        else:
            with open(BUILT_IN, "rb") as file:
                file.readinto(self._take_oldest_place(_NO_BANK))

    def _take_oldest_place(self, bank: int) -> bytearray:
        index = 0
        while self._is_lent(self._banks[index]):
            index += 1
        self._take_place(index, bank)
        return self._places[-1]

    def _take_place(self, index: int, bank: int) -> None:
        self._places.append(self._places.pop(index))
        self._banks.pop(index)
        self._banks.append(bank)

    def _is_lent(self, bank: int) -> bool:
        if bank < 0 or not self._lent >> bank & 1:
            return False
        if self._store.holds_pieces(_name(bank), False):
            return True
        self._lent ^= 1 << bank
        return False

    def _can_lend(self) -> bool:
        """Make room for one more bank to wait, and see to it that the next will have room too."""
        lent = [bank for bank in self._banks if self._is_lent(bank)]
        if ROOM == BANKS or len(lent) < ROOM - 2:
            return True
        if len(lent) == ROOM - 2:
            self._hardware.after_read = lambda: self._store.holds_pieces(_name(lent[0]), True)
            return True
        # The drive has refused the oldest, so a copy waits in the free heap, as a guest would.
        gc.collect()
        if gc.mem_free() < _LEAST_FREE:  # type: ignore[attr-defined]
            self._store.holds_pieces(_name(lent[0]), True)  # it may just have been ejected
            return not self._is_lent(lent[0])
        place = memoryview(self._places[self._banks.index(lent[0])])
        copy = [bytes(place[at : at + SECTION_SIZE]) for at in range(0, BANK_SIZE, SECTION_SIZE)]
        self._store.save_pieces(_name(lent[0]), copy)
        self._lent ^= 1 << lent[0]
        return True


def program_fontbank(mate: "TellyMate") -> None:
    """An argument out of range is passed over, and the sequence waits for another."""
    mate.expect = _read_bank


def _read_bank(mate: "TellyMate", data: bytes, start: int, stop: int) -> int:
    bank = data[start] - codes.SPACE
    if bank < BANKS:
        mate.fontbanks.chosen = bank
        mate.expect = _read_section
    else:
        mate.refused()
    return start + 1


def _read_section(mate: "TellyMate", data: bytes, start: int, stop: int) -> int:
    section = data[start] - codes.SPACE
    if section >= SECTIONS:
        mate.refused()
        return start + 1
    mate.expect = None
    lines = b"".join([_from_hex(line[:32]) for line in mate.screen.lines[:24]])
    if len(lines) == SECTION_SIZE:
        mate.fontbanks.program(mate.fontbanks.chosen, section, lines)
    else:
        mate.refused()
    mate.power_on()
    return start + 1


def define_character(mate: "TellyMate", arguments: bytes) -> None:
    data = _from_hex(arguments)
    if data and data[0] >= 256 - USER_CHARACTERS:
        mate.fontbanks.define(data[0], data[1:])
    else:
        mate.refused()


def send_glyph_slice(mate: "TellyMate", arguments: bytes) -> None:
    code = _from_hex(arguments)
    line, bank = mate.cursor()
    exists = code and line < SLICES and bank < BANKS
    mate.reply(mate.fontbanks.slice(bank, code[0], line) if exists else 0)


def _from_hex(text: "bytes | bytearray") -> bytes:
    """Empty unless `text` is all lower-case hex."""
    return b"" if bytes(text).strip(b"0123456789abcdef") else unhexlify(text)


def _name(bank: int) -> str:
    return "fontbank%d" % bank
