"""The design strengths of one rod's steel, and what its hole lets it carry."""

import math
from dataclasses import dataclass

from cbfem.codes import aci318, aisc360
from cbfem.codes.en1992_4 import steel
from cbfem.design.anchorage.anchors import free_length, lever_arm
from cbfem.design.records import KN, KNM, Rule, Values
from cbfem.design.us.anchorage.rod_data import design_tension, is_ductile
from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.geometry.sections import STEEL_MODULUS
from cbfem.quantities import Area, Force, Length, Moment, Stress, Volume

TENSION, SHEAR = "anchor.steel_tension", "anchor.steel_shear"
_ACI_TENSION = Rule(TENSION, "ACI 318-19 17.6.1", "N_ua <= phi A_se f_uta")
_ACI_SHEAR = Rule(SHEAR, "ACI 318-19 17.7.1", "V_ua <= phi k_grout 0.6 A_se f_uta")
_J3_TENSION = Rule(TENSION, "AISC 360 J3.7", "N_ua <= 0.75 F_nt A_b")
_J3_SHEAR = Rule(SHEAR, "AISC 360 J3.7", "V_ua <= 0.75 k_grout F_nv A_b")
_BEYOND_ACI = "Hilti's method, beyond ACI 318-19"
_STAND_OFF_SHEAR = Rule(
    SHEAR,
    _BEYOND_ACI,
    "phi V_s (1 - beta_N); phi V_s = alpha_M phi M_s / l_a, at most the rod's strength in shear; "
    "phi M_s = phi 1.2 S F_u. Past 1, V_ua + beta_N phi V_s is set against phi V_s",
)
_BENDING = Rule(
    "anchor.bending",
    _BEYOND_ACI,
    "phi M_s (1 - beta_N); phi M_s = phi 1.2 S F_u. Past 1, M_u + beta_N phi M_s is set against "
    "phi M_s",
    "kNm",
)
_BUCKLING = Rule("anchor.buckling", "AISC 360 E3", "P_u <= 0.9 F_n A_se, with L_c = 2 l_a")


@dataclass(frozen=True)
class Strength:
    """`value` is a design strength in N or Nmm."""

    rule: Rule
    value: float
    values: Values


def tension_strength(foundation: Foundation, anchor: Anchor) -> Strength:
    if foundation.factors.anchor_steel_rule == "AISC 360":
        F_nt, _ = aisc360.bolt_stresses("", anchor.fu, threads_in_shear=True)
        values = _gross_area(anchor) | {"F_nt": Stress(F_nt)}
        return Strength(_J3_TENSION, design_tension(foundation, anchor), values)
    phi, _ = aci318.phi_steel(is_ductile(anchor))
    return Strength(_ACI_TENSION, design_tension(foundation, anchor), _by_aci(anchor, phi))


def shear_strength(foundation: Foundation, anchor: Anchor) -> Strength:
    """With no axial force."""
    plain = _plain_shear(foundation, anchor)
    if not foundation.stand_off:
        return plain
    bending, alpha_M = bending_strength(anchor), foundation.factors.alpha_M
    l_a = lever_arm(foundation, anchor)
    value = min(plain.value, steel.lever_arm_resistance(alpha_M, bending.value, l_a))
    values = bending.values | {"alpha_M": alpha_M, "l_a": Length(l_a), "phi V_s": Force(value / KN)}
    return Strength(_STAND_OFF_SHEAR, value, values)


def bending_strength(anchor: Anchor) -> Strength:
    """Of a rod under a stand-off, with no axial force."""
    _, phi = aci318.phi_steel(is_ductile(anchor))
    value = phi * steel.bending_resistance(anchor.stress_area, anchor.fu)
    values: Values = {"S": Volume(steel.section_modulus(anchor.stress_area))}
    values |= {"F_u": Stress(anchor.fu), "phi": phi, "phi M_s": Moment(value / KNM)}
    return Strength(_BENDING, value, values)


def buckling_strength(foundation: Foundation, anchor: Anchor) -> Strength:
    """As a cantilever, since the plate can sway and may not hold the rod's head square."""
    l_a, r = free_length(foundation, anchor), steel.stress_diameter(anchor.stress_area) / 4
    stress = aisc360.buckling_stress(anchor.fy, 2 * l_a / r, STEEL_MODULUS)
    values: Values = {"l_a": Length(l_a), "r": Length(r), "F_y": Stress(anchor.fy)}
    values |= {"F_n": Stress(stress / aisc360.PHI_YIELD), "A_se": Area(anchor.stress_area)}
    return Strength(_BUCKLING, stress * anchor.stress_area, values)


def _plain_shear(foundation: Foundation, anchor: Anchor) -> Strength:
    k_grout = aci318.GROUT_PAD_FACTOR if foundation.gap and not foundation.stand_off else 1.0
    if foundation.factors.anchor_steel_rule == "AISC 360":
        _, F_nv = aisc360.bolt_stresses("", anchor.fu, threads_in_shear=True)
        values = _gross_area(anchor) | {"F_nv": Stress(F_nv), "k_grout": k_grout}
        return Strength(_J3_SHEAR, k_grout * aisc360.bolt_strength(F_nv, anchor.diameter), values)
    _, phi = aci318.phi_steel(is_ductile(anchor))
    nominal = aci318.steel_in_shear(anchor.stress_area, aci318.steel_strength(anchor.fy, anchor.fu))
    values = _by_aci(anchor, phi) | {"k_grout": k_grout}
    return Strength(_ACI_SHEAR, phi * k_grout * nominal, values)


def _gross_area(anchor: Anchor) -> Values:
    return {"A_b": Area(math.pi * anchor.diameter**2 / 4)}


def _by_aci(anchor: Anchor, phi: float) -> Values:
    f_uta = aci318.steel_strength(anchor.fy, anchor.fu)
    return {"A_se": Area(anchor.stress_area), "f_uta": Stress(f_uta), "phi": phi}
