"""The chips that can be emulated. js/chips.js has the rest of what differs between them."""

from typing import NamedTuple

import folder2uf2

RP2040_ID, RP2350_ID = 0x20002927, 0x20004927


class Model(NamedTuple):
    name: str
    family: int  # of its UF2 files
    chip_id: int
    cycles_per_ms: int
    flash_size: int
    ram_size: int

    @property
    def cycle_ns(self) -> float:
        return 1e6 / self.cycles_per_ms


RP2040 = Model("rp2040", folder2uf2.FAMILY_RP2040, RP2040_ID, 125_000, 2 << 20, 264 << 10)
RP2350 = Model("rp2350", folder2uf2.FAMILY_RP2350_ARM_S, RP2350_ID, 150_000, 4 << 20, 520 << 10)
MODELS = (RP2040, RP2350)
