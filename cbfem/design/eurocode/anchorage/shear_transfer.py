"""Shear that does not go through the anchors: friction, a lug, or no path at all."""

from cbfem.design.eurocode.anchorage.lug import check_lug_bearing
from cbfem.design.eurocode.laws import foundation_laws
from cbfem.design.records import KN, KNM, NEGLIGIBLE_FORCE, Findings, Rule, Values
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import Forces
from cbfem.model.shear_sharing import friction_share, sliding

FRICTION = Rule(
    "shear.friction", "EN 1993-1-8 6.2.2(6)", "V_Ed + T_Ed / r <= F_f,Rd = C_f,d N_c,Ed"
)
FRICTION_AND_ANCHORS = Rule(
    FRICTION.id,
    "EN 1993-1-8 6.2.2(8)",
    "V_Ed <= F_f,Rd + sum V_Rd,s; F_f,Rd = C_f,d N_c,Ed. The anchors are checked on what friction "
    "leaves",
)
PATH = Rule("shear.path", "equilibrium", "V_unresisted = 0: some part must take every force")


def check_shear_transfer(
    foundation: Foundation, forces: Forces, anchors_resistance: float, found: Findings
) -> None:
    """`anchors_resistance` is the sum of the anchors' steel resistances in shear."""
    unresisted = forces.shear.unresisted
    if unresisted > NEGLIGIBLE_FORCE:
        found.add(PATH.check("base", unresisted, 0.0, {"V_unresisted": unresisted / KN}))
    if foundation.shear.transfer == "lug":
        check_lug_bearing(foundation, forces.shear.lug[:2], found)
    share = friction_share(foundation, foundation_laws(foundation), forces.load, forces.contact)
    if share > 0:
        _check_friction(foundation, forces, share, anchors_resistance, found)


def _check_friction(
    foundation: Foundation, forces: Forces, share: float, anchors_resistance: float, found: Findings
) -> None:
    slide = sliding(foundation, foundation_laws(foundation), forces.load, forces.contact)
    values: Values = {"C_f,d": foundation.shear.friction, "N_c,Ed": slide.compression / KN}
    values |= {"F_f,Rd": slide.resistance / KN, "V_Ed": slide.shear / KN}
    if share < 1:
        values |= {"V_friction": share * slide.shear / KN, "sum V_Rd,s": anchors_resistance / KN}
        resistance = slide.resistance + anchors_resistance
        found.add(FRICTION_AND_ANCHORS.check("base", slide.shear, resistance, values))
    else:
        values |= {"T_Ed": slide.torsion / KNM, "r": slide.radius}
        demand = slide.demand if slide.demand > NEGLIGIBLE_FORCE else 0.0
        found.add(FRICTION.check("base", demand, slide.resistance, values))
