"""Stiffness and classification of a column base, EN 1993-1-8 6.3 and 5.2.2.5. N, mm and MPa."""

from math import sqrt
from typing import Literal

StiffnessClass = Literal["rigid", "semi-rigid", "pinned"]


def k13(Ec: float, area: float, E: float) -> float:
    """Concrete in compression, in mm (Table 6.11). `area` is the T-stub's b_eff l_eff."""
    return Ec * sqrt(area) / (1.275 * E)


def k15(l_eff: float, t: float, m: float, prying: bool) -> float:
    """Base plate in bending under one row of two anchors, in mm (Table 6.11)."""
    return (0.85 if prying else 0.425) * l_eff * t**3 / m**3


def k16(As: float, Lb: float, prying: bool) -> float:
    """One row of two anchors in tension, in mm (Table 6.11). `As` is one anchor's."""
    return (1.6 if prying else 2.0) * As / Lb


def rotational_stiffness(
    E: float, k_left: float, z_left: float, k_right: float, z_right: float, N: float, M: float
) -> float:
    """S_j,ini in Nmm/rad (Table 6.12 with mu = 1), for springs either side of the column's axis.

    N > 0 is tension and M > 0 lifts the left side. The table's e / (e + e_k) is written as
    M / (M + N e_k), which also holds for N = 0. The result is not positive and finite where
    the axial force turns the base against the moment.
    """
    z = z_left + z_right
    e_k = (z_right * k_right - z_left * k_left) / (k_left + k_right)
    moment_about_springs = M + N * e_k
    if moment_about_springs == 0:
        return float("inf")
    return E * z**2 / (1 / k_left + 1 / k_right) * M / moment_about_springs


def rigid_limit(slenderness: float, braced: bool) -> float:
    """The least S_j,ini of a rigid base, as a multiple of E I_c / L_c (5.2.2.5(2))."""
    if not braced:
        return 30.0
    if slenderness <= 0.5:
        return 0.0
    if slenderness < 3.93:
        return 7 * (2 * slenderness - 1)
    return 48.0


def column_base_class(
    initial_stiffness: float,
    E: float,
    I: float,  # noqa: E741
    length: float,
    slenderness: float,
    braced: bool,
) -> StiffnessClass:
    """The class by stiffness (5.2.2.5). `slenderness` is that of the column pinned at both ends.

    The clause gives bases no pinned limit, so its 0.5 E I / L for other joints is used.
    """
    relative_stiffness = initial_stiffness * length / (E * I)
    if relative_stiffness >= rigid_limit(slenderness, braced):
        return "rigid"
    return "pinned" if relative_stiffness <= 0.5 else "semi-rigid"


def beam_joint_class(relative_stiffness: float, braced: bool) -> StiffnessClass:
    """From S_j,ini over the beam's E I / L (5.2.2.5(1))."""
    if relative_stiffness >= (8.0 if braced else 25.0):
        return "rigid"
    return "pinned" if relative_stiffness <= 0.5 else "semi-rigid"


def k1(A_v: float, beta: float, z: float) -> float:
    """A column's web panel in shear, in mm (Table 6.11)."""
    return 0.38 * A_v / (beta * z) if beta > 0 else float("inf")


def k2(b_eff: float, t_w: float, d_c: float) -> float:
    """A column's web in compression, or in tension as k_3, in mm (Table 6.11)."""
    return 0.7 * b_eff * t_w / d_c


def k4(l_eff: float, t: float, m: float) -> float:
    """A column's flange in bending under a row of two bolts, or an end plate as k_5, in mm."""
    return 0.9 * l_eff * t**3 / m**3


def k10(As: float, Lb: float) -> float:
    """A row of two bolts in tension, in mm (Table 6.11). `As` is one bolt's."""
    return 1.6 * As / Lb
