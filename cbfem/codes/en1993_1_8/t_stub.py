"""The equivalent T-stub in tension, EN 1993-1-8 6.2.4. N, mm, MPa.

A T-stub here is one row of two anchors, each with the effective length l_eff.
"""

from math import sqrt

from scipy.optimize import brentq

_ALPHA_RANGE = (4.45, 8.0)


def weld_allowance(throat: float) -> float:
    """How far a fillet moves the yield line from the wall's face, 0.8 a sqrt(2) (Figure 6.2)."""
    return 0.8 * throat * sqrt(2)


def plastic_moment(l_eff: float, t: float, f_y: float, gamma_M0: float) -> float:
    """M_pl,Rd in Nmm (Table 6.2)."""
    return 0.25 * l_eff * t**2 * f_y / gamma_M0


def prying_distance(e: float, m: float) -> float:
    """n, from the anchor to the prying force (Table 6.2)."""
    return min(e, 1.25 * m)


def mode_1(M_pl_1: float, m: float) -> float:
    """The plate yields at the wall and at the anchors, with prying (Table 6.2, method 1)."""
    return 4 * M_pl_1 / m


def mode_2(M_pl_2: float, m: float, n: float, sum_F_t: float) -> float:
    """The plate yields at the wall and the anchors fail, with prying (Table 6.2)."""
    return (2 * M_pl_2 + n * sum_F_t) / (m + n)


def mode_1_2(M_pl_1: float, m: float) -> float:
    """The plate yields at the wall, without prying (Table 6.2)."""
    return 2 * M_pl_1 / m


def web_in_tension(b_eff: float, t_w: float, f_y: float, gamma_M0: float) -> float:
    """The resistance of the web that a row between the flanges pulls on (6.2.6.3, omega = 1)."""
    return b_eff * t_w * f_y / gamma_M0


def elongation_length(
    d: float, embedment: float, grout: float, t: float, washer: float, nut: float
) -> float:
    """L_b of an anchor (Table 6.2), with no more embedded length than the anchor has."""
    return min(8 * d, embedment) + grout + t + washer + nut / 2


def prying_limit(m: float, A_s: float, l_eff_1: float, t: float) -> float:
    """L_b*: prying forces may develop if L_b is no longer than this (Table 6.2)."""
    return 8.8 * m**3 * A_s / (l_eff_1 * t**3)


def alpha(m: float, m_2: float, e: float) -> float:
    """The factor of Figure 6.11 for a row beside a flange, from the usual fit to its curves."""
    lambda_1, lambda_2 = m / (m + e), m_2 / (m + e)

    def beyond_curve(value: float) -> float:
        return lambda_1 - _lambda_1_on_curve(value, lambda_2)

    lowest, highest = _ALPHA_RANGE
    if beyond_curve(lowest) >= 0:
        return lowest
    if beyond_curve(highest) <= 0:
        return highest
    return float(brentq(beyond_curve, lowest, highest))


def _lambda_1_on_curve(value: float, lambda_2: float) -> float:
    # Far from the flange a curve is the vertical line alpha m = 4 m + 1.25 e.
    lambda_1_limit = 1.25 / (value - 2.75)
    lambda_2_limit = value * lambda_1_limit / 2
    nearness = max(0.0, 1 - lambda_2 / lambda_2_limit)
    return float(lambda_1_limit + (1 - lambda_1_limit) * nearness ** (0.185 * value**1.785))


def mode_1_with_washers(M_pl_1: float, m: float, n: float, d_w: float) -> float:
    """Mode 1 with the bolts' force spread under their washers (Table 6.2, method 2)."""
    e_w = d_w / 4
    return (8 * n - 2 * e_w) * M_pl_1 / (2 * m * n - e_w * (m + n))
