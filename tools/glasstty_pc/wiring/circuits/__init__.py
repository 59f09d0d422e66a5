"""What each kind of part needs around it. The chip knows none of this."""
