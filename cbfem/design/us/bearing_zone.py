"""The concrete under the plate: its strength, and the area on which the plate can bear."""

import math
from dataclasses import dataclass
from functools import lru_cache

import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.codes import aisc360
from cbfem.design.bearing_area import grown_footprint, room_to_grow
from cbfem.geometry.foundation import Foundation
from cbfem.quantities import Area, Force, Length, Stress


@dataclass(frozen=True)
class BearingZone:
    """`area` is A_code: the plate as far as it can cantilever under `strength`, f_p,max."""

    area: BaseGeometry
    strength: float
    values: dict[str, float | str]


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
    values: dict[str, float | str] = {
        "t": Length(plate.thickness),
        "F_y": Stress(plate.steel.fy),
        "c": Length(c),
    }
    if foundation.concrete.bearing_strength is None:
        values |= {
            "f'_c": Stress(foundation.fck),
            "A_2": Area(confinement(foundation) ** 2 * plate.outline.area),
        }
    values |= {"f_p,max": Stress(strength), "A_1": Area(plate.outline.area)}
    values["phi P_p"] = Force(strength * plate.outline.area / 1e3)
    areas = (grown_footprint(region, c) for region in foundation.regions)
    return tuple(BearingZone(a, strength, values | {"A_code": Area(a.area)}) for a in areas)
