"""Anchor rods, the concrete round them, friction and shear lugs."""
