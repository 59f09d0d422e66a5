"""The viper form of glyph_parts.py's `gather`."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from glasstty.runtime.micropython.viper import micropython, object, ptr8


@micropython.viper
def gather(glyph: object, block: ptr8, entry: int, first: int) -> object:
    lines, done = ptr8(glyph), 0
    height = int(len(glyph))  # noqa: RUF046  (viper needs its casts)
    for part in range(3):
        at = first + block[entry + part]
        stop = done + ((height + part) * 43 >> 7)  # a third: viper would call out to divide
        while done < stop:
            lines[done] = block[at]
            done += 1
            at += 1
