"""Bolts between plates, by AISC 360 J3 and J4."""
