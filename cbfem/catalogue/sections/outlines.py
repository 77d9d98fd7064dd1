"""The true outlines of the standard shapes, about the middle of their bounding boxes."""

import math

import shapely
from shapely import Polygon

from cbfem.catalogue.sections.dimensions import Dimensions
from cbfem.geometry.sections import Point
from cbfem.geometry.strips import cross, dot, turned, unit_vector

_Corner = tuple[float, float, float]
"""y, z and the radius that rounds it."""

_ARC_STEPS = 24


def circle(centre: Point, diameter: float) -> Polygon:
    """A polygon of 360 sides, whose area is within 0.01 % of the circle's."""
    return shapely.Point(centre).buffer(diameter / 2, quad_segs=90)


def outline(size: Dimensions) -> Polygon:
    """With root, toe and corner radii."""
    y, z = size.b / 2, size.h / 2
    web, underside = size.tw / 2, z - size.tf
    match size.shape:
        case "CHS":
            return circle((0, 0), size.h).difference(circle((0, 0), size.h - 2 * size.tw))
        case "RHS":
            outer = _mirror_y(_mirror_z([(y, z, size.r)]))
            inner = _mirror_y(_mirror_z([(y - size.tw, underside, size.inner)]))
            return Polygon(_rounded(outer), [_rounded(inner)])
        case "I":
            corners = _mirror_y(_mirror_z([*_inner_face(size, web, size.b / 4), (y, z, 0)]))
        case "flat":
            corners = _mirror_y(_mirror_z([(y, z, 0)]))
        case "tee":
            corners = _mirror_y(
                [(web, -z, 0), (web, underside, size.r), (y, underside, 0), (y, z, 0)]
            )
        case "channel":
            # DIN 1026-1 measures tf of the smaller channels elsewhere than halfway along.
            is_small_upn = size.name.startswith("UPN") and size.h <= 300
            gauge = size.b / 2 if is_small_upn else (size.b - size.tw) / 2
            corners = _mirror_z([*_inner_face(size, size.tw - y, gauge), (y, z, 0), (-y, z, 0)])
        case "angle":
            inner_y, inner_z = size.tw - y, size.tf - z
            corners = [(-y, z, 0), (-y, -z, 0), (y, -z, 0), (y, inner_z, size.toe)]
            corners += [(inner_y, inner_z, size.r), (inner_y, z, size.toe)]
    return Polygon(_rounded(corners))


def _inner_face(size: Dimensions, root: float, gauge: float) -> list[_Corner]:
    """The root, at y = `root`, and the toe of the upper flange. tf holds `gauge` from the tip."""
    toe_level = size.h / 2 - size.tf + size.slope * gauge
    root_level = toe_level - size.slope * (size.b / 2 - root)
    return [(root, root_level, size.r), (size.b / 2, toe_level, size.toe)]


def _mirror_z(upper: list[_Corner]) -> list[_Corner]:
    return [(y, -z, radius) for y, z, radius in reversed(upper)] + upper


def _mirror_y(right: list[_Corner]) -> list[_Corner]:
    return right + [(-y, z, radius) for y, z, radius in reversed(right)]


def _rounded(corners: list[_Corner]) -> list[Point]:
    points = []
    for index, (y, z, radius) in enumerate(corners):
        if radius == 0:
            points.append((y, z))
            continue
        before, after = corners[index - 1][:2], corners[(index + 1) % len(corners)][:2]
        inward, onward = unit_vector(before, (y, z)), unit_vector((y, z), after)
        turn = math.atan2(cross(inward, onward), dot(inward, onward))
        room = min(math.dist(before, (y, z)), math.dist(after, (y, z)))
        setback = min(radius * math.tan(abs(turn) / 2), 0.99 * room)
        signed_radius = setback / math.tan(turn / 2)
        first = (y - setback * inward[0], z - setback * inward[1])
        centre = (first[0] - signed_radius * inward[1], first[1] + signed_radius * inward[0])
        for step in range(_ARC_STEPS + 1):
            points.append(turned(first, math.degrees(turn) * step / _ARC_STEPS, centre))
    return points
