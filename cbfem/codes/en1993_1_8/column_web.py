"""The web of a column in a beam's joint, EN 1993-1-8 6.2.6.1 to 6.2.6.3. N, mm, MPa."""

import math

import numpy as np

STOCKY = 0.72
"""The slenderness up to which a web in transverse compression does not buckle."""
MOST_SLENDER_PANEL = 69.0
"""d_c / (t_w epsilon), up to which the rules hold."""

_MODULUS = 210_000.0


def shear_area(A: float, b: float, t_w: float, t_f: float, r: float) -> float:
    """A_vc of a rolled I-section, EN 1993-1-1 6.2.6(3)."""
    return A - 2 * b * t_f + (t_w + 2 * r) * t_f


def panel_resistance(A_v: float, f_y: float, gamma_M0: float) -> float:
    """V_wp,Rd, 6.2.6.1(2)."""
    return 0.9 * f_y * A_v / (math.sqrt(3) * gamma_M0)


def shear_reduction(b_eff: float, t_w: float, A_v: float, beta: float) -> float:
    """Omega, Table 6.3."""
    at_steps = [1 / math.sqrt(1 + c * (b_eff * t_w / A_v) ** 2) for c in (0.0, 1.3, 5.2)]
    return float(np.interp(beta, (0.5, 1.0, 2.0), at_steps))


def slenderness(b_eff: float, d_c: float, t_w: float, f_y: float) -> float:
    """Lambda_p in transverse compression, 6.2.6.2(1)."""
    return 0.932 * math.sqrt(b_eff * d_c * f_y / _MODULUS) / t_w


def buckling_reduction(lambda_p: float) -> float:
    """Rho, 6.2.6.2(1)."""
    return (lambda_p - 0.2) / lambda_p**2 if lambda_p > STOCKY else 1.0


def stress_reduction(sigma_com: float, f_y: float) -> float:
    """k_wc, 6.2.6.2(2)."""
    return min(1.0, max(1.7 - sigma_com / f_y, 0.0))
