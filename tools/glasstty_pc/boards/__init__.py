"""Loading, checking and drawing board files."""
