"""Joints of rectangular hollow sections, EN 1993-1-8 Table 7.11. N, mm, MPa."""

import math

HOT_FINISHED_IMPERFECTION, COLD_FORMED_IMPERFECTION = 0.21, 0.49
"""Curves a and c of EN 1993-1-1."""
WIDE_BRACE = 0.85
"""From this share of the chord's width, a brace loads its side walls."""

_MODULUS = 210_000.0


def side_wall_slenderness(h_0: float, t_0: float, f_y: float, sine: float) -> float:
    """As a pinned strut. `sine` is that of the angle between brace and chord."""
    return 3.46 * (h_0 / t_0 - 2) / math.sqrt(sine) / (math.pi * math.sqrt(_MODULUS / f_y))


def side_wall_resistance(f_b: float, t_0: float, footprint: float) -> float:
    """Square to the chord, of both walls. `footprint` is the brace's length along the chord."""
    return f_b * t_0 * (2 * footprint + 10 * t_0)
