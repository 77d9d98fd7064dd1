"""The concrete under the plate: the code's bearing area, its strength and its stiffness."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from cbfem.codes import en1992_1_1
from cbfem.codes.en1993_1_8 import bases
from cbfem.design.bearing_area import grown_footprint, room_to_grow
from cbfem.geometry.foundation import Foundation
from cbfem.quantities import Area, Length, Stress

_MAX_ITERATIONS = 100


@dataclass(frozen=True)
class BearingZone:
    """A_code, the footprint grown by `c` and cut to the plate. mm, MPa, N/mm³.

    `kj` is what the block's size allows, even where `fjd` is the user's own figure.
    """

    area: BaseGeometry
    c: float
    fjd: float
    kj: float
    subgrade_modulus: float
    values: dict[str, float | str]


@lru_cache(maxsize=16)
def bearing_zones(foundation: Foundation) -> tuple[BearingZone, ...]:
    """For each region. Columns spread their load each in its own part of the block, or as one."""
    whole, zones = bearing_zone(foundation), []
    for region in foundation.regions:
        own = bearing_zone(region)
        if own.fjd < whole.fjd:
            area = whole.area.intersection(region.plate.outline)
            own = replace(whole, area=area, values=whole.values | {"A_code": Area(area.area)})
        zones.append(own)
    return tuple(zones)


@lru_cache(maxsize=16)
def bearing_zone(foundation: Foundation) -> BearingZone:
    """Find c and f_jd, each of which depends on the other (EN 1993-1-8 6.2.5)."""
    concrete, factors = foundation.concrete, foundation.factors
    thickness, fy = foundation.plate.thickness, foundation.plate.steel.fy
    fcd = en1992_1_1.design_strength(foundation.fck, factors.alpha_cc, factors.gamma_c)

    kj = 1.0
    for _ in range(_MAX_ITERATIONS):
        fjd = concrete.bearing_strength or bases.joint_bearing_strength(factors.beta_j, kj, fcd)
        c = bases.bearing_width(thickness, fy, fjd, factors.gamma_M0)
        area = grown_footprint(foundation, c)
        previous = kj
        kj, loaded_area = _concentration(foundation, area)
        if abs(kj - previous) < 1e-9:
            break

    modulus = concrete.subgrade_modulus or bases.subgrade_modulus(foundation.Ecm, area.area)
    values: dict[str, float | str] = {
        "t": Length(thickness),
        "f_y": Stress(fy),
        "c": Length(c),
        "A_code": Area(area.area),
    }
    if concrete.bearing_strength is None:
        values |= {"f_ck": Stress(foundation.fck), "f_cd": Stress(fcd), "beta_j": factors.beta_j}
        values |= {"A_c0": Area(loaded_area), "A_c1": Area(kj**2 * loaded_area), "k_j": kj}
        values |= {"alpha_cc": factors.alpha_cc, "gamma_c": factors.gamma_c}
    values["gamma_M0"] = factors.gamma_M0
    values["f_jd"] = Stress(fjd)
    return BearingZone(area, c, fjd, kj, modulus, values)


def _concentration(foundation: Foundation, area: BaseGeometry) -> tuple[float, float]:
    """k_j and A_c0. A_c0 is the rectangle round `area` or, if that spreads further, the circle."""
    turn = foundation.rotation
    upright = affinity.rotate(area, -turn, origin=(0, 0)).envelope
    left, bottom, right, top = upright.bounds
    rectangle = affinity.rotate(upright, turn, origin=(0, 0))
    circle = shapely.minimum_bounding_circle(area)
    diameter = 2 * float(shapely.minimum_bounding_radius(area))

    depth = foundation.concrete.depth
    room = room_to_grow(rectangle, foundation.block)
    by_rectangle = en1992_1_1.concentration_factor(room, max(right - left, top - bottom), depth)
    room = 2 * foundation.block.exterior.distance(circle.centroid) / diameter
    by_circle = en1992_1_1.concentration_factor(room, diameter, depth)
    if by_circle > by_rectangle * (1 + 1e-3):
        return by_circle, math.pi * diameter**2 / 4
    return by_rectangle, rectangle.area
