"""EN 1993-1-8 and its companions, with EN 1992-4 for the anchorage."""
