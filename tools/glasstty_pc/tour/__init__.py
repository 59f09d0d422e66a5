"""Each terminal in turn, showing what it is good at."""
