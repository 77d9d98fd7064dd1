"""Fillet welds by the directional method. mm, MPa."""

import math

MIN_THROAT = 3.0
"""4.5.2(2)."""
MIN_THICKNESS = 4.0
"""Of the plates that the rules for welds cover, 4.1(1)."""


def equivalent_stress(sigma_perp: float, tau_perp: float, tau_parallel: float) -> float:
    """The left-hand side of the first condition of 4.5.3.2(6), in MPa."""
    return math.sqrt(sigma_perp**2 + 3 * (tau_perp**2 + tau_parallel**2))


def fillet_strengths(fu: float, beta_w: float, gamma_M2: float) -> tuple[float, float]:
    """The limits on the equivalent stress and on sigma_perp, in MPa, 4.5.3.2(6)."""
    return fu / (beta_w * gamma_M2), 0.9 * fu / gamma_M2


def leg(throat: float) -> float:
    """Of an equal-legged fillet in a right angle, in mm."""
    return math.sqrt(2) * throat


def minimum_length(throat: float) -> float:
    """The shortest fillet that may carry load, in mm, 4.5.1(2)."""
    return max(30.0, 6 * throat)


def shear_strength(fu: float, beta_w: float, gamma_M2: float) -> float:
    """f_vw,d along a fillet, in MPa, 4.5.3.3(3)."""
    return fu / (math.sqrt(3) * beta_w * gamma_M2)


def transverse_strength(fu: float, beta_w: float, gamma_M2: float) -> float:
    """The pull over the throat's area that a tee's fillet carries, in MPa, 4.5.3.2."""
    return fu / (math.sqrt(2) * beta_w * gamma_M2)


def long_joint_factor(L_j: float, throat: float) -> float:
    """beta_Lw,1 of a lap joint, 4.11(3)."""
    return min(max(1.2 - 0.2 * L_j / (150 * throat), 0.0), 1.0)


def flange_factor(t_f: float, f_yf: float, t_p: float, f_yp: float) -> float:
    """k of 4.10(2)."""
    return min(t_f * f_yf / (t_p * f_yp), 1.0)


def effective_breadth(t_w: float, s: float, t_f: float, k: float) -> float:
    """b_eff in mm of a plate on the unstiffened flange of an I-section, 4.10(2)."""
    return t_w + 2 * s + 7 * k * t_f


def effective_breadth_on_box(t_w: float, t_f: float, k: float) -> float:
    """The same on a box or a channel, 4.10(4)."""
    return 2 * t_w + 5 * k * t_f
