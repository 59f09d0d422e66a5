"""Wiring pictures and parts lists, from a board file."""
