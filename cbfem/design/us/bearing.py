"""The concrete and the grout in bearing under the plate."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.codes import aisc360
from cbfem.design.bearing import BearingRules, check_bearing, grown_footprint, room_to_grow
from cbfem.design.records import KN, Findings, Rule, Values
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import ContactForces
from cbfem.quantities import Area, Force, Length, Stress

_STRENGTH = "f_p,max = 0.65 (0.85 f'_c) sqrt(A_2 / A_1) unless given"
_RULES = BearingRules(
    Rule(
        "concrete.bearing",
        "AISC 360 J8",
        f"min(F / A_eff, p_max) <= f_p,max; {_STRENGTH}; c = t sqrt(0.9 F_y / (2 f_p,max))",
        "MPa",
    ),
    Rule(
        "concrete.stress_block",
        "AISC 360 J8",
        "min(F / A_block, p_max) <= f_p,max; A_block is the largest part of A_code whose centroid "
        f"is the resultant of the pressure in A_code; {_STRENGTH}",
        "MPa",
    ),
    Rule("concrete.prying", "AISC 360 J8", f"F / A_eff <= f_p,max; {_STRENGTH}", "MPa"),
)
_BEARING_IDS = [rule.id for rule in _RULES]
GROUT = Rule(
    "detailing.grout_strength", "AISC 360 J8", "f_p <= 0.65 (0.85 f'_g), with no confinement", "MPa"
)


@dataclass(frozen=True)
class BearingZone:
    """`area` is A_code: the plate as far as it can cantilever under `strength`, f_p,max."""

    area: BaseGeometry
    strength: float
    values: Values


def confinement(foundation: Foundation) -> float:
    """sqrt(A_2 / A_1), with the whole plate as A_1."""
    plate = foundation.plate.outline.convex_hull
    corners = shapely.get_coordinates(shapely.oriented_envelope(plate))
    width = max(math.dist(corners[0], corners[1]), math.dist(corners[1], corners[2]))
    room = room_to_grow(plate, foundation.block)
    return aisc360.confinement(room, width, foundation.concrete.depth)


def bearing_strength(foundation: Foundation) -> float:
    """f_p,max."""
    by_code = aisc360.bearing_strength(foundation.fck, confinement(foundation))
    return foundation.concrete.bearing_strength or by_code


@lru_cache(maxsize=16)
def bearing_zones(foundation: Foundation) -> tuple[BearingZone, ...]:
    """For each of the foundation's regions."""
    plate, strength = foundation.plate, bearing_strength(foundation)
    c = aisc360.bearing_width(plate.steel.fy, plate.thickness, strength)
    values: Values = {"t": Length(plate.thickness), "F_y": Stress(plate.steel.fy), "c": Length(c)}
    if foundation.concrete.bearing_strength is None:
        values |= {"f'_c": Stress(foundation.fck), "sqrt(A_2 / A_1)": confinement(foundation)}
    values |= {"f_p,max": Stress(strength), "A_1": Area(plate.outline.area)}
    values["phi P_p"] = Force(strength * plate.outline.area / KN)
    areas = (grown_footprint(region, c) for region in foundation.regions)
    return tuple(BearingZone(a, strength, values | {"A_code": Area(a.area)}) for a in areas)


def check_contact(foundation: Foundation, contact: ContactForces, found: Findings) -> None:
    strengths = [(zone.strength, zone.values) for zone in bearing_zones(foundation)]
    check_bearing(contact, _RULES, strengths, found)
    given, worst = foundation.grout and foundation.grout.strength, found.worst(_BEARING_IDS)
    if (
        given
        and foundation.gap
        and worst
        and aisc360.bearing_strength(given) < 0.999 * worst.resistance
    ):
        values: Values = {"f_p": Stress(worst.demand), "f'_g": Stress(given)}
        found.add(GROUT.check("grout", worst.demand, aisc360.bearing_strength(given), values))


def bearing_warnings(foundation: Foundation) -> Iterator[str]:
    if foundation.stand_off:
        return
    strength = bearing_strength(foundation)
    by_code = aisc360.bearing_strength(foundation.fck, confinement(foundation))
    if strength > 1.01 * by_code:
        yield (
            f"concrete.bearing_strength is {strength:g} MPa, above the {by_code:.1f} MPa that "
            "AISC 360 J8 gives for this block."
        )
    if foundation.grout and foundation.gap and foundation.grout.strength is None:
        needed = strength / aisc360.bearing_strength(1.0)
        yield f"grout.strength is not given, so the {needed:.1f} MPa that bearing needs is assumed."
