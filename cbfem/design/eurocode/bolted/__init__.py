"""Bolts between plates, by EN 1993-1-8."""
