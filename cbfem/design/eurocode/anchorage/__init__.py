"""Anchors, their holes, friction and lugs to EN 1992-4 and EN 1993-1-8."""
