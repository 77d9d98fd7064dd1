"""Shear that does not go through the anchors: friction, a lug, or no path at all."""

from cbfem.design.anchorage.shear_path import check_shear_path
from cbfem.design.eurocode.anchorage.lug import check_lug_bearing
from cbfem.design.eurocode.laws import foundation_laws
from cbfem.design.records import KN, KNM, NEGLIGIBLE_FORCE, Findings, Rule, Values
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import Forces
from cbfem.model.shear_sharing import friction_share, sliding
from cbfem.quantities import Force, Length, Moment

FRICTION = Rule(
    "shear.friction", "EN 1993-1-8 6.2.2(6)", "V_Ed + T_Ed / r <= F_f,Rd = C_f,d N_c,Ed"
)
FRICTION_AND_ANCHORS = Rule(
    FRICTION.id,
    "EN 1993-1-8 6.2.2(8)",
    "V_Ed <= F_f,Rd + sum V_Rd,s; F_f,Rd = C_f,d N_c,Ed. The anchors are checked on what friction "
    "leaves",
)


def check_shear_transfer(
    foundation: Foundation, forces: Forces, anchors_resistance: float, found: Findings
) -> None:
    """`anchors_resistance` is the sum of the anchors' steel resistances in shear."""
    check_shear_path(forces, found)
    if foundation.shear.transfer == "lug":
        check_lug_bearing(foundation, forces.shear.lug[:2], found)
    share = friction_share(foundation, foundation_laws(foundation), forces.load, forces.contact)
    if share > 0:
        _check_friction(foundation, forces, share, anchors_resistance, found)


def _check_friction(
    foundation: Foundation, forces: Forces, share: float, anchors_resistance: float, found: Findings
) -> None:
    slide = sliding(foundation, foundation_laws(foundation), forces.load, forces.contact)
    values: Values = {"C_f,d": foundation.shear.friction, "N_c,Ed": Force(slide.compression / KN)}
    values |= {"F_f,Rd": Force(slide.resistance / KN), "V_Ed": Force(slide.shear / KN)}
    if share < 1:
        values |= {
            "V_friction": Force(share * slide.shear / KN),
            "sum V_Rd,s": Force(anchors_resistance / KN),
        }
        resistance = slide.resistance + anchors_resistance
        found.add(FRICTION_AND_ANCHORS.check("base", slide.shear, resistance, values))
    else:
        values |= {"T_Ed": Moment(slide.torsion / KNM), "r": Length(slide.radius)}
        demand = slide.demand if slide.demand > NEGLIGIBLE_FORCE else 0.0
        found.add(FRICTION.check("base", demand, slide.resistance, values))
