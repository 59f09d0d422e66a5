"""What goes on a board: the runtime, the compiled modules, and the ways to get them there."""
