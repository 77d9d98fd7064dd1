"""Checks of plates and sections that every code makes in the same way, with its own factors."""
