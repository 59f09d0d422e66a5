"""How a cell's colours and looks choose its glyph."""

SIZE_SHIFT = 7  # a glyph's style is its looks, and above them the size of its row
BOXES = 0xA0  # so many codes after the ninth bit are never bold, which spares most screens a table
LIGHT = 0xFECC  # a bit for each background that a one-colour panel shows lit
DIM = 8  # the ink that black text takes with a phosphor, if its background is dark
