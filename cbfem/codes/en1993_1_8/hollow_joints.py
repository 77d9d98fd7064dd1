"""Joints of hollow sections, EN 1993-1-8 7. N, mm, MPa."""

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


def chord_stress_factor(n: float, beta: float) -> float:
    """k_n, where `n` is the chord's compressive stress over its yield stress."""
    return min(max(1.3 - 0.4 * n / beta, 0.0), 1.0)


def plate_stress_factor(n: float) -> float:
    """k_m of Table 7.13, under a plate along the chord."""
    return min(max(1.3 * (1 - n), 0.0), 1.0)


def face_resistance(f_y: float, t_0: float, beta: float, eta: float) -> float:
    """Square to the chord. `beta` and `eta` are the footprint's width and length over b_0."""
    return f_y * t_0**2 * (2 * eta + 4 * math.sqrt(1 - beta)) / (1 - beta)


def face_moments(
    f_y: float, t_0: float, b_0: float, beta: float, eta: float
) -> tuple[float, float]:
    """In the plane of the joint and out of it, by Table 7.14."""
    in_plane = eta * (1 / (2 * eta) + 2 / math.sqrt(1 - beta) + eta / (1 - beta))
    widening = (1 + beta) / (1 - beta)
    out_of_plane = eta * widening / 2 + math.sqrt(2 * beta * widening)
    return f_y * t_0**2 * b_0 * in_plane, f_y * t_0**2 * b_0 * out_of_plane


def round_stress_factor(n: float) -> float:
    """k_p of a round chord, where `n` is its compressive stress over its yield stress."""
    return max(1 - 0.3 * n * (1 + n), 0.0)


def round_wall_resistance(f_y: float, t_0: float, eta: float) -> float:
    """Under a plate along it, by Table 7.3. `eta` is the plate's length over d_0, up to 4."""
    return 5 * f_y * t_0**2 * (1 + 0.25 * min(eta, 4.0))
