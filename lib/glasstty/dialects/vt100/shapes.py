"""The bits of a screen's `cursor_shape`, which is DECSCUSR's number less one. 0 is a block.

The build inlines them, so this module never loads on a chip.
"""

STEADY_CURSOR = 1
UNDERLINE_CURSOR = 2
BAR_CURSOR = 4
