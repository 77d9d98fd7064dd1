"""Preloaded bolts and injection bolts. N, mm, MPa."""

LEAST_STRENGTH = 800.0
"""The f_ub of class 8.8, the lowest that may be preloaded or injected, 3.1.2."""
UNTREATED_SLIP_FACTOR = 0.2
"""Class D, Table 3.7."""
OVERSIZED_HOLE_FACTOR = 0.85
"""k_s, Table 3.6."""


def preload(f_ub: float, A_s: float) -> float:
    """F_p,C in N, 3.9.1(2)."""
    return 0.7 * f_ub * A_s


def slip_resistance(k_s: float, mu: float, F_p: float, F_t: float, gamma_M3: float) -> float:
    """F_s,Rd of one plane in N, 3.9.2."""
    return max(0.0, k_s * mu * (F_p - 0.8 * F_t) / gamma_M3)


def slot_factor(d: float, length: float, along_force: bool) -> float:
    """k_s, Table 3.6. A slot is short up to the clearance of EN 1090-2 Table 11."""
    clearance = 4.0 if d < 16 else 6.0 if d < 24 else 8.0 if d < 27 else 10.0
    if length <= d + clearance + 1e-6:
        return 0.76 if along_force else 0.85
    return 0.63 if along_force else 0.70


def resin_layers(t_1: float, t_2: float, d: float) -> tuple[float, float]:
    """beta and t_b,resin of a plate t_1 between covers t_2, Table 3.5."""
    beta = 1.0 if t_1 >= 2 * t_2 else min(1.66 - 0.33 * t_1 / t_2, 1.33)
    return beta, min(t_1, 2 * t_2, 1.5 * d)


def resin_hole_factor(oversize: float) -> float:
    """k_s of 3.6.2.2(4), from the mm by which the hole exceeds a normal one."""
    return min(max(1 - 0.1 * oversize, 0.0), 1.0)
