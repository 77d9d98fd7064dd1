"""What the rules make of one rod: its ductility, its strength in tension, its play."""

from cbfem.catalogue.materials import grades
from cbfem.codes import aci318, aisc360
from cbfem.geometry.foundation import Anchor, Foundation


def is_loose(anchor: Anchor) -> bool:
    """Whether it has more play in its hole than a bolt, with nothing to take that up."""
    return anchor.hole_kind == "oversized" and not anchor.is_locked


def is_ductile(anchor: Anchor) -> bool:
    """F1554 counts as ductile in every grade, though that of 105 stretches less in a long gauge."""
    grade = anchor.group.grade
    is_f1554 = isinstance(grade, str) and grades.spelling(grade).startswith("F1554")
    is_listed = is_f1554 and anchor.group.elongation is None
    return is_listed or anchor.elongation >= aci318.DUCTILE_ELONGATION


def nominal_tension(anchor: Anchor) -> float:
    """N_sa."""
    return anchor.stress_area * aci318.steel_strength(anchor.fy, anchor.fu)


def design_tension(foundation: Foundation, anchor: Anchor) -> float:
    """By the rule that the joint's factors select."""
    if foundation.factors.anchor_steel_rule == "AISC 360":
        F_nt, _ = aisc360.bolt_stresses("", anchor.fu, threads_in_shear=True)
        return aisc360.bolt_strength(F_nt, anchor.diameter)
    return aci318.phi_steel(is_ductile(anchor))[0] * nominal_tension(anchor)
