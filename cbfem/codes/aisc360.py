"""AISC 360-22 (LRFD), and the friction of Design Guide 1. N, mm, MPa; phi is included."""

import math

from cbfem.quantities import INCH, KSI, POUND

PHI_YIELD = 0.9
PHI_RUPTURE = 0.75
PHI_BEARING = 0.65

TRANSVERSE_FILLET_GAIN = 1.5
"""The direction factor of J2.4 at a right angle to the weld."""
LEAST_LEG = 3.0
LEAST_FILLET_LENGTH = 4.0
"""In legs, J2.2b."""
HOLE_ALLOWANCE = INCH / 16
"""By which a hole counts as wider in a net area, B4.3b."""
LEAST_SPACING = 8 / 3
"""In diameters, J3.4."""
CLASS_A_SLIP_COEFFICIENT = 0.30

_BOLT_STRESSES = {"A325": (90, 54, 68), "A490": (113, 68, 84), "A307": (45, 27, 27)}
"""F_nt, and F_nv with and without threads in the plane, in ksi: Table J3.2."""
_MEAN_OVER_LEAST_PRETENSION = 1.13
_MODULUS = 29_000 * KSI


def confinement(room: float, width: float, depth: float) -> float:
    """sqrt(A_2 / A_1) of J8, for a plate that the block lets grow `room` times.

    The load spreads by at most two across for one down, ACI 318-19 22.8.3.2.
    """
    return max(1.0, min(room, 1 + 4 * depth / width, 2.0))


def bearing_strength(f_c: float, confined: float = 1.0) -> float:
    """f_p,max, J8. `confined` is sqrt(A_2 / A_1)."""
    return PHI_BEARING * 0.85 * f_c * confined


def plate_moment(F_y: float, t: float) -> float:
    """The plastic moment of a plate, per length."""
    return PHI_YIELD * F_y * t**2 / 4


def bearing_width(F_y: float, t: float, f_p: float) -> float:
    """The cantilever that the pressure f_p just yields."""
    return math.sqrt(2 * plate_moment(F_y, t) / f_p)


def friction_strength(mu: float, f_c: float, A_c: float, P_u: float) -> float:
    """Under the compression P_u on the area A_c."""
    return min(0.65 * mu * P_u, 0.15 * f_c * A_c, 0.6 * KSI * A_c)


def shear_rupture(F_u: float) -> float:
    """The stress on a net area, J4.2, or with F_EXX on the throat of a fillet along it, J2.4."""
    return PHI_RUPTURE * 0.6 * F_u


def least_leg(thinner: float) -> float:
    """Of a fillet whose thinner part is so thick: the lower of Table J2.4's two units."""
    if thinner <= INCH / 4:
        return LEAST_LEG
    if thinner <= 13:
        return 3 * INCH / 16
    return 6.0 if thinner <= 19.05 else 5 * INCH / 16


def long_weld_factor(length: float, leg: float) -> float:
    """The share of an end-loaded fillet that counts, J2.2b."""
    legs = length / leg
    return min(1.0, 1.2 - 0.002 * legs) if legs < 300 else 180 / legs


def flange_bending(F_y: float, t_f: float) -> float:
    """The pull of a plate across a flange with no stiffener, J10.1."""
    return PHI_YIELD * 6.25 * F_y * t_f**2


def flange_end_factor(to_end: float, t_f: float) -> float:
    """On that pull, by its distance from the member's end."""
    return 0.5 if to_end < 10 * t_f else 1.0


def web_yielding(F_y: float, t_w: float, k: float, l_b: float, is_near_end: bool) -> float:
    """Under a force on a length l_b of the flange, J10.2."""
    return F_y * t_w * ((2.5 if is_near_end else 5.0) * k + l_b)


def web_crippling(F_y: float, t_w: float, t_f: float, l_b_over_d: float, is_at_end: bool) -> float:
    """J10.3. The gain of a long bearing at a member's end is left out."""
    bearing = 1 + 3 * l_b_over_d * math.pow(t_w / t_f, 1.5)
    inside = PHI_RUPTURE * 0.8 * t_w**2 * bearing * math.sqrt(_MODULUS * F_y * t_f / t_w)
    return inside / 2 if is_at_end else inside


def web_buckling(F_y: float, t_w: float, h: float, is_at_end: bool) -> float:
    """Between forces that press on both flanges, J10.5."""
    inside = PHI_YIELD * 24 * t_w**3 * math.sqrt(_MODULUS * F_y) / h
    return inside / 2 if is_at_end else inside


def effective_share(B: float, t: float, F_y: float, t_b: float, F_yb: float) -> float:
    """Of the width of a plate across the face of a rectangular tube, K1.2a."""
    return min(1.0, 10 * t / B * F_y * t / (F_yb * t_b))


def bolt_stresses(grade: str, F_u: float, threads_in_shear: bool) -> tuple[float, float]:
    """F_nt and F_nv, Table J3.2. Any other grade than the table's is a threaded part."""
    tension, threaded, plain = 0.75 * F_u, 0.450 * F_u, 0.563 * F_u
    if grade in _BOLT_STRESSES:
        tension, threaded, plain = (KSI * stress for stress in _BOLT_STRESSES[grade])
    return tension, threaded if threads_in_shear else plain


def long_grip_factor(grade: str, grip: float, d: float) -> float:
    """A307 bolts lose 1 % for each 1/16 in of grip over five diameters, Table J3.2."""
    excess = max(0.0, grip - 5 * d) if grade == "A307" else 0.0
    return max(0.01, 1 - 0.16 * excess / INCH)


def bolt_strength(F_n: float, d: float) -> float:
    """On the gross area, J3.7."""
    return PHI_RUPTURE * F_n * math.pi * d**2 / 4


def tension_share(shear_use: float) -> float:
    """F'_nt over F_nt, J3.8."""
    return min(1.0, max(0.0, 1.3 - shear_use))


def bolt_interaction(tension_use: float, shear_use: float) -> float:
    """J3.8, restated as a left-hand side with limit 1."""
    return (tension_use + shear_use) / 1.3


def long_joint_factor(length: float) -> float:
    """On F_nv, by the length of the pattern along the force, Table J3.2."""
    return 0.833 if length > 38 * INCH else 1.0


def filler_factor(t: float) -> float:
    """On the shear strength of a bolt through an undeveloped filler, J5.2."""
    return min(1.0, max(0.85, 1 - 0.4 * (t / INCH - 0.25)))


def hole_strength(d: float, l_c: float, t: float, F_u: float, across_long_slot: bool) -> float:
    """The lower of bearing and tear-out where the hole's deformation matters, J3.11."""
    bearing, tear_out = (2.0, 1.0) if across_long_slot else (2.4, 1.2)
    return PHI_RUPTURE * min(bearing * d, tear_out * max(l_c, 0.0)) * t * F_u


def is_long_slot(d: float, length: float) -> bool:
    """Longer than any short slot of Tables J3.3 and J3.3M."""
    return length > d + (8.0 if d < 25.5 else 10.0)


def pretension(F_u: float, A_s: float) -> float:
    """T_b, in whole kips from whole ksi, as in Table J3.1."""
    return 1000 * POUND * round(0.7 * round(F_u / KSI) * A_s / INCH**2)


def phi_slip(is_loose: bool, long_slot: bool) -> float:
    """J3.9. `is_loose` is true in an oversized hole, and along a short slot."""
    if long_slot:
        return 0.70
    return 0.85 if is_loose else 1.0


def slip_strength(mu: float, T_b: float, T_u: float) -> float:
    """Nominal, of one plane of a bolt that also carries the tension T_u, J3.9 and J3.10."""
    return mu * max(0.0, _MEAN_OVER_LEAST_PRETENSION * T_b - T_u)


def slip_filler_factor(several_fillers: bool) -> float:
    """h_f, J3.9."""
    return 0.85 if several_fillers else 1.0


def oversized_hole(d: float) -> float:
    """The largest of Tables J3.3 and J3.3M."""
    return d + (3 * INCH / 16 if d < 23 else INCH / 4 if d < 26 else 8.0)


def block_shear(
    A_gv: float, A_nv: float, A_nt: float, F_y: float, F_u: float, is_uniform: bool
) -> float:
    """J4.3. `is_uniform` is false where the tension is uneven."""
    U_bs = 1.0 if is_uniform else 0.5
    return PHI_RUPTURE * (0.6 * min(F_u * A_nv, F_y * A_gv) + U_bs * F_u * A_nt)


def side_weld_factor(length: float, width: float) -> float:
    """On U, for a member that is welded along its sides only, Table D3.1 case 4."""
    return 3 * length**2 / (3 * length**2 + width**2)


def round_tube_lag(x: float, length: float) -> float:
    """U of a round tube that is slotted over a plate, Table D3.1 case 5."""
    return math.pow(1 + math.pow(x / length, 3.2), -10)


def tension_rupture(F_u: float, A_e: float) -> float:
    """D2 and J4.1."""
    return PHI_RUPTURE * F_u * A_e


def buckling_stress(F_y: float, slenderness: float, E: float) -> float:
    """phi F_n of a strut with this L_c / r, E3."""
    F_e = math.pi**2 * E / slenderness**2
    return PHI_YIELD * (math.pow(0.658, F_y / F_e) * F_y if F_y <= 2.25 * F_e else 0.877 * F_e)


def bent_rod_stress(N: float, V: float, lever: float, d: float) -> float:
    """f_t in a rod that V bends in an S over `lever`, by Design Guide 1."""
    return N / (math.pi * d**2 / 4) + V * lever / 2 / (d**3 / 6)


def plate_stress_factor(U: float) -> float:
    """Q_f of a rectangular tube under a plate along it, where `U` is its compression over F_y."""
    return math.sqrt(max(1 - U**2, 0.0))
