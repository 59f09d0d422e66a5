"""Ready-made images of the shipped boards, for people who have no Python."""
