"""Bolts and the plate at their holes. N, mm, MPa."""

import math

CUT_THREAD_FACTOR = 0.85
"""3.6.1(3)."""

OVERSIZED_HOLE_FACTOR = 0.8
SLOTTED_HOLE_FACTOR = 0.6
HOLE_FACTORS = {"normal": 1.0, "oversized": OVERSIZED_HOLE_FACTOR, "slotted": SLOTTED_HOLE_FACTOR}
"""On the bearing resistance, Table 3.4, note 1. The last is for a force across the slot."""

MIN_EDGE_DISTANCE = 1.2
MIN_SLOT_EDGE_DISTANCE = 1.5
MIN_SPACING = 2.2
MIN_SPACING_ACROSS_SHEAR = 2.4
"""In hole diameters, Table 3.3."""


def tension_resistance(f_ub: float, A_s: float, gamma_M2: float) -> float:
    """F_t,Rd in N, Table 3.4."""
    return 0.9 * f_ub * A_s / gamma_M2


def shear_resistance(alpha_v: float, f_ub: float, area: float, gamma_M2: float) -> float:
    """F_v,Rd of one shear plane in N, Table 3.4."""
    return alpha_v * f_ub * area / gamma_M2


def interaction(tension_use: float, shear_use: float) -> float:
    """The left-hand side of Table 3.4's rule, from F_t,Ed / F_t,Rd and F_v,Ed / F_v,Rd."""
    return tension_use / 1.4 + shear_use


def bearing_alpha_b(
    d_0: float, f_ub: float, f_u: float, e_1: float = math.inf, p_1: float = math.inf
) -> float:
    """alpha_b, Table 3.4. `e_1` and `p_1` lie along the force; leave out the one that is absent."""
    alpha_d = min(e_1 / (3 * d_0), p_1 / (3 * d_0) - 0.25)
    return max(0.0, min(alpha_d, f_ub / f_u, 1.0))


def bearing_k_1(d_0: float, e_2: float = math.inf, p_2: float = math.inf) -> float:
    """k_1, Table 3.4. `e_2` and `p_2` lie across the force; leave out the one that is absent."""
    return max(0.0, min(2.8 * e_2 / d_0 - 1.7, 1.4 * p_2 / d_0 - 1.7, 2.5))


def bearing_resistance(
    k_1: float, alpha_b: float, f_u: float, d: float, t: float, gamma_M2: float
) -> float:
    """F_b,Rd in a normal hole in N, Table 3.4."""
    return k_1 * alpha_b * f_u * d * t / gamma_M2


def punching_resistance(d_m: float, t_p: float, f_u: float, gamma_M2: float) -> float:
    """B_p,Rd in N, Table 3.4."""
    return 0.6 * math.pi * d_m * t_p * f_u / gamma_M2


def block_tearing_resistance(
    A_nt: float,
    A_nv: float,
    f_u: float,
    f_y: float,
    gamma_M0: float,
    gamma_M2: float,
    eccentric: bool,
) -> float:
    """V_eff,1,Rd or, under eccentric load, V_eff,2,Rd in N, 3.10.2."""
    tension_share = 0.5 if eccentric else 1.0
    return tension_share * f_u * A_nt / gamma_M2 + f_y * A_nv / (math.sqrt(3) * gamma_M0)


def shear_factor(f_yb: float, f_ub: float, in_thread: bool) -> float:
    """alpha_v, Table 3.4: 0.5 in the thread of the less ductile classes 4.8, 5.8, 6.8 and 10.9."""
    is_ductile = f_yb <= 0.7 * f_ub or 800 <= f_ub < 1000
    return 0.6 if is_ductile or not in_thread else 0.5


def small_bolt_factor(d: float, d_0: float, f_yb: float, f_ub: float) -> float:
    """On the shear of an M12 or M14 with over 1 mm of play, but not of 4.6 or 5.6, 3.6.1(5)."""
    return 0.85 if d <= 14 and d_0 > d + 1 and f_yb > 0.7 * f_ub else 1.0


def long_joint_factor(L_j: float, d: float) -> float:
    """beta_Lf, 3.8."""
    return min(max(1 - (L_j - 15 * d) / (200 * d), 0.75), 1.0)


def packing_factor(t_p: float, d: float) -> float:
    """beta_p, 3.6.1(12)."""
    return min(9 * d / (8 * d + 3 * t_p), 1.0)


def single_lap_bearing(f_u: float, d: float, t: float, gamma_M2: float) -> float:
    """The most that a bolt bears in a single lap with one row, in N, 3.6.1(10)."""
    return 1.5 * f_u * d * t / gamma_M2


def largest_clearance(d: float) -> float:
    """Of an oversized hole in mm, EN 1090-2 Table 11."""
    return 3.0 if d <= 12 else 4.0 if d < 24 else 6.0 if d < 27 else 8.0


def net_resistance(A_net: float, f_u: float, gamma_M2: float) -> float:
    """N_u,Rd in N, EN 1993-1-1 6.2.3(2)."""
    return 0.9 * A_net * f_u / gamma_M2


def net_shear_resistance(A_net: float, f_u: float, gamma_M2: float) -> float:
    """In N, as ECCS 126 and SCI P358 check a fin plate. The standard has no such rule."""
    return A_net * f_u / (math.sqrt(3) * gamma_M2)


def angle_factor(count: int, p_1: float, d_0: float) -> float:
    """beta_2 or beta_3 of an angle with one line of bolts in one leg, Table 3.8."""
    closest = 0.4 if count == 2 else 0.5
    return closest + (0.7 - closest) * min(max((p_1 / d_0 - 2.5) / 2.5, 0.0), 1.0)


def shear_stiffness(d: float, f_ub: float) -> float:
    """Of one bolt in one plane, in N/mm: half of E k_11, which stands for a row of two."""
    return 8 * d**2 * f_ub / 16


def bearing_stiffness(d: float, t: float, f_u: float, e_b: float, p_b: float) -> float:
    """Of one bolt in one plate, in N/mm: half of E k_12, Table 6.11."""
    k_b = min(0.25 * e_b / d + 0.5, 0.25 * p_b / d + 0.375, 1.25)
    return 12 * k_b * min(1.5 * t / 16, 2.5) * d * f_u
