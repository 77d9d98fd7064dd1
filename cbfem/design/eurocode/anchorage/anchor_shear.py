"""The shear resistance of an anchor's steel, and which of the rules for it applies."""

import math
from dataclasses import dataclass
from typing import Literal

from cbfem.codes.en1992_4 import shear, steel
from cbfem.codes.en1993_1_8 import bases, bolts
from cbfem.design.anchorage.anchors import SLOT_ALONG_FORCE, bears_on_washer, lever_arm
from cbfem.design.eurocode.anchorage.strengths import counted_strength, is_anchor_bolt, is_loose
from cbfem.design.records import KN, KNM, NEGLIGIBLE_FORCE, Rule, Values
from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.model.forces import Forces
from cbfem.quantities import Area, Force, Length, Moment, Stress, Volume

WITHOUT_LEVER_ARM = Rule(
    "anchor.steel_shear",
    "EN 1992-4 7.2.2.3.1",
    "V_Rd,s = V_Rk,s / gamma_Ms; V_Rk,s = k_grout k_short k_7 k_6 A_s f_uk",
)
WITH_LEVER_ARM = Rule(
    "anchor.steel_shear",
    "EN 1992-4 7.2.2.3.2",
    "V_Rd,s = V0_Rd,s (1 - beta_N); V0_Rd,s = min(alpha_M M0_Rk,s / l_a, V_Rk,s) / gamma_Ms; "
    "M0_Rk,s = 1.2 W_el f_uk. Past 1, V_Ed + beta_N V0_Rd,s is set against V0_Rd,s",
)
AS_ANCHOR_BOLT = Rule(
    "anchor.steel_shear",
    "EN 1993-1-8 6.2.2(7)",
    "V_Rd,s = k_thread alpha_bc f_ub A_s / gamma_M2; alpha_bc = 0.44 - 0.0003 f_yb",
)

_NEGLIGIBLE_MOMENT = 1e3 * NEGLIGIBLE_FORCE


@dataclass(frozen=True)
class ShearResistance:
    """`value` is the design resistance in N with no axial force."""

    kind: Literal["plain", "lever arm", "anchor bolt"]
    rule: Rule
    value: float
    values: Values


def shear_resistance(foundation: Foundation, anchor: Anchor, forces: Forces) -> ShearResistance:
    """By the rule that the user chose, the gap, the hole and, over thick grout, the load."""
    if is_anchor_bolt(foundation, anchor):
        return _as_anchor_bolt(foundation, anchor)
    if _has_lever_arm(foundation, anchor, forces):
        return _with_lever_arm(foundation, anchor)
    thick = foundation.gap > anchor.diameter / 2
    return _plain(foundation, anchor, steel.grout_factor(foundation.gap) if thick else 1.0)


def edge_factor(foundation: Foundation, anchor: Anchor, forces: Forces) -> float:
    """psi_b: an anchor that bends breaks the edge sooner, whichever rule checks its steel."""
    if not _has_lever_arm(foundation, anchor, forces):
        return 1.0
    if _bears_on_plate(anchor) and _grout_is_sound(foundation):
        return shear.psi_b_grouted(foundation.gap, anchor.diameter)
    alpha_M = foundation.factors.alpha_M
    return shear.psi_b_free(lever_arm(foundation, anchor), alpha_M, anchor.diameter)


def _has_lever_arm(foundation: Foundation, anchor: Anchor, forces: Forces) -> bool:
    """EN 1992-4 6.2.2.3."""
    if not _bears_on_plate(anchor):
        return True
    if foundation.gap == 0:
        return False
    thin = foundation.gap <= anchor.diameter / 2
    return not (
        _grout_is_sound(foundation) and (thin or _thick_grout_holds(foundation, anchor, forces))
    )


def _bears_on_plate(anchor: Anchor) -> bool:
    return not (is_loose(anchor) or bears_on_washer(anchor))


def _grout_is_sound(foundation: Foundation) -> bool:
    """Grout of unknown strength is not."""
    grout = foundation.grout
    return grout is not None and (grout.strength or 0.0) >= steel.weakest_grout(foundation.fck)


def _thick_grout_holds(foundation: Foundation, anchor: Anchor, forces: Forces) -> bool:
    """The conditions of 6.2.2.3(2)."""
    if foundation.concrete.cracked or foundation.gap > steel.thickest_grout(anchor.diameter):
        return False
    axial, v_y, v_z, *moments = forces.load.tolist()
    size = math.hypot(v_y, v_z)
    if axial > NEGLIGIBLE_FORCE or math.hypot(*moments) > _NEGLIGIBLE_MOMENT or size == 0:
        return False
    along_shear = [
        (other.y * v_y + other.z * v_z) / size
        for other in foundation.anchors
        if _holds_against(other, v_y / size, v_z / size)
    ]
    spread = max(along_shear, default=0.0) - min(along_shear, default=0.0)
    return spread >= steel.MIN_SPACING_IN_GROUT * anchor.diameter - 1e-6


def _holds_against(anchor: Anchor, y: float, z: float) -> bool:
    """Whether the anchor can be relied on for a shear in this direction."""
    slot_y, slot_z = anchor.slot_direction
    slips = anchor.slides and abs(slot_y * y + slot_z * z) >= SLOT_ALONG_FORCE
    return not (slips or is_loose(anchor))


def _plain(foundation: Foundation, anchor: Anchor, k_grout: float) -> ShearResistance:
    f_uk = counted_strength(anchor)
    k_6, k_7 = steel.k_6(f_uk), steel.k_7(anchor.elongation, len(foundation.anchors) > 1)
    k_short = steel.short_anchor_factor(anchor.group.embedment, anchor.diameter, foundation.fck)
    characteristic = k_grout * k_short * k_7 * k_6 * anchor.stress_area * f_uk
    gamma = steel.gamma_shear(anchor.fy, anchor.fu)
    values: Values = {"A_s": Area(anchor.stress_area), "f_uk": Stress(f_uk), "k_6": k_6, "k_7": k_7}
    values |= {"k_short": k_short, "k_grout": k_grout}
    values |= {"V_Rk,s": Force(characteristic / KN), "gamma_Ms": gamma}
    return ShearResistance("plain", WITHOUT_LEVER_ARM, characteristic / gamma, values)


def _with_lever_arm(foundation: Foundation, anchor: Anchor) -> ShearResistance:
    plain = _plain(foundation, anchor, 1.0)
    alpha_M, l_a = foundation.factors.alpha_M, lever_arm(foundation, anchor)
    f_uk = counted_strength(anchor)
    moment = steel.bending_resistance(anchor.stress_area, f_uk)
    characteristic = steel.lever_arm_resistance(alpha_M, moment, l_a)
    gamma = steel.gamma_shear(anchor.fy, anchor.fu)
    design = min(characteristic / gamma, plain.value)
    values: Values = {
        "W_el": Volume(steel.section_modulus(anchor.stress_area)),
        "f_uk": Stress(f_uk),
    }
    values |= {"M0_Rk,s": Moment(moment / KNM), "alpha_M": alpha_M, "l_a": Length(l_a)}
    values |= {"V0_Rk,s,M": Force(characteristic / KN), "V_Rk,s": plain.values["V_Rk,s"]}
    values |= {"gamma_Ms": gamma, "V0_Rd,s": Force(design / KN)}
    return ShearResistance("lever arm", WITH_LEVER_ARM, design, values)


def _as_anchor_bolt(foundation: Foundation, anchor: Anchor) -> ShearResistance:
    gamma = foundation.factors.gamma_M2
    k_thread = bolts.CUT_THREAD_FACTOR if anchor.group.cut_thread else 1.0
    f_ub = counted_strength(anchor)
    design = bases.anchor_shear_resistance(anchor.fy, f_ub, anchor.stress_area, gamma)
    values: Values = {
        "A_s": Area(anchor.stress_area),
        "f_ub": Stress(f_ub),
        "f_yb": Stress(anchor.fy),
    }
    values |= {"alpha_bc": bases.anchor_shear_factor(anchor.fy), "k_thread": k_thread}
    values["gamma_M2"] = gamma
    return ShearResistance("anchor bolt", AS_ANCHOR_BOLT, k_thread * design, values)
