"""Warnings about a joint's details, whatever its load."""

from collections.abc import Iterator

from cbfem.codes import en1992_1_1
from cbfem.codes.en1993_1_8 import bases, welds
from cbfem.design.eurocode.anchorage.anchor_detailing import anchor_warnings
from cbfem.design.eurocode.base_conditions import (
    assumed_grout_strength,
    base_conditions,
)
from cbfem.design.eurocode.bearing_zone import BearingZone
from cbfem.design.steel.fillets import fillet_rooms
from cbfem.geometry.foundation import Foundation

_TOLERANCE = 0.1


def detailing_warnings(foundation: Foundation, zone: BearingZone) -> tuple[str, ...]:
    """What is assumed or cut to a rule's range, and which detailing rules the joint breaks."""
    found = [*anchor_warnings(foundation), *(each.warning for each in base_conditions(foundation))]
    found += [*_welds(foundation), *_grout(foundation), *_bearing(foundation, zone)]
    return tuple(dict.fromkeys(found))


def _welds(foundation: Foundation) -> Iterator[str]:
    for wall in foundation.walls:
        leg = welds.leg(wall.throat or 0.0)
        if leg > 0 and fillet_rooms(foundation, wall, leg).min(initial=leg) < leg - _TOLERANCE:
            yield (
                f"The {wall.throat:g} mm fillet of {wall.name} lacks room at the plate's edge. "
                "Only the throat that fits is counted, and none under 3 mm."
            )


def _grout(foundation: Foundation) -> Iterator[str]:
    grout = foundation.grout
    if grout is None or foundation.stand_off or foundation.gap == 0:
        return
    assumed = assumed_grout_strength(foundation)
    if grout.strength is None and assumed >= bases.weakest_grout(foundation.fck, foundation.gap):
        yield (
            f"grout.strength is not given, so {assumed:g} MPa is assumed: enough for bearing, but "
            "not to hold the anchors against bending."
        )


def _bearing(foundation: Foundation, zone: BearingZone) -> Iterator[str]:
    factors = foundation.factors
    f_cd = en1992_1_1.design_strength(foundation.fck, factors.alpha_cc, factors.gamma_c)
    by_code = bases.joint_bearing_strength(factors.beta_j, zone.kj, f_cd)
    if zone.fjd > 1.01 * by_code and not foundation.stand_off:
        yield (
            f"concrete.bearing_strength is {zone.fjd:g} MPa, above the {by_code:.1f} MPa that "
            "EN 1993-1-8 6.2.5 gives for this block."
        )
