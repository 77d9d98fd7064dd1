"""The outlines of the plate, its inner holes and the block."""

import math
import re
from itertools import combinations

import shapely
from shapely import Polygon, affinity

from cbfem.catalogue.sections.outlines import circle
from cbfem.errors import InputError
from cbfem.geometry.sections import Point
from cbfem.geometry.strips import shown
from cbfem.keys.foundation import Concrete
from cbfem.keys.steelwork import PlateTable

LEAST_LIGAMENT = 1.0
"""In mm: the narrowest steel left beside a hole or an opening."""


def plate_outline(plate: PlateTable, name: str = "plate") -> Polygon:
    """With its inner holes."""
    outer = _shape((0.0, 0.0), plate.size, plate.diameter, plate.outline, name)
    holes = {}
    for number, given in enumerate(plate.holes, 1):
        key = f"{name}.holes[{number}]"
        holes[key] = _shape(given.position, given.size, given.diameter, given.outline, key)
    for key, hole in holes.items():
        if not outer.contains(hole) or outer.exterior.distance(hole) < LEAST_LIGAMENT:
            raise InputError(
                f"{key} reaches the plate's edge or lies off the plate. Move or shrink it, "
                f"or draw a notch as part of {name}.outline."
            )
    for first, second in combinations(holes, 2):
        if holes[first].distance(holes[second]) < LEAST_LIGAMENT:
            raise InputError(
                f"{second} overlaps {first}. Move them apart, or give both as one outline."
            )
    return Polygon(outer.exterior, [hole.exterior for hole in holes.values()])


def block_outline(concrete: Concrete) -> Polygon:
    return _shape(concrete.position, concrete.size, concrete.diameter, None, "concrete")


def _shape(
    centre: Point,
    size: Point | None,
    diameter: float | None,
    outline: tuple[Point, ...] | None,
    key: str,
) -> Polygon:
    if size is not None:
        y, z = size[0] / 2, size[1] / 2
        return shapely.box(centre[0] - y, centre[1] - z, centre[0] + y, centre[1] + z)
    if diameter is not None:
        return circle(centre, diameter)
    return affinity.translate(_polygon(outline or (), f"{key}.outline"), *centre)


def _polygon(outline: tuple[Point, ...], key: str) -> Polygon:
    """Anticlockwise, without repeated points."""
    following = outline[1:] + outline[:1]
    corners = [a for a, b in zip(outline, following, strict=True) if math.dist(a, b) > 0.01]
    if len(corners) < 3 or shapely.MultiPoint(corners).convex_hull.area < 1:
        raise InputError(f"{key} encloses no area. Give at least three corners, in mm.")
    polygon = Polygon(corners)
    if not polygon.is_valid:
        place = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(polygon))
        where = f" at {shown((float(place[1]), float(place[2])))}" if place else ""
        raise InputError(f"{key} crosses itself{where}. List its corners in order round it.")
    return shapely.orient_polygons(polygon)
