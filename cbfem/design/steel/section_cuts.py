"""The levels at which the column's section is checked, and the steel at each.

Plan coordinates here are from the column's centroid.
"""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry
from shapely.ops import substring

from cbfem.arrays import Floats
from cbfem.catalogue.sections.properties import second_moments
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.members import Member
from cbfem.geometry.panels import midline
from cbfem.geometry.plates import Plate
from cbfem.geometry.sections import Point, Wall
from cbfem.model.stress_block import StressBlocks

_PAST_EDGE = 1.0


class Cut:
    """The steel of the `column` and of any `ribs` at one level."""

    def __init__(self, column: BaseGeometry, ribs: Sequence[BaseGeometry] = ()) -> None:
        self._column, self._ribs = column, ribs
        self.steel = shapely.union_all([column, *ribs])
        outline = shapely.get_coordinates(column.convex_hull)
        self.fibres = np.column_stack([np.ones(len(outline)), outline])
        """(1, y, z) of the column's outermost points."""
        area, (y, z) = self.steel.area, self.steel.centroid.coords[0]
        I_y, I_z, I_yz = second_moments(self.steel)
        self._moments = np.array(
            [[area, area * y, area * z], [area * y, I_z, I_yz], [area * z, I_yz, I_y]]
        )

    @cached_property
    def blocks(self) -> StressBlocks:
        return StressBlocks(self.steel)

    def elastic_field(self, resultants: Floats) -> Floats:
        """(a, b, c) of the stress a + b y + c z whose integrals with 1, y and z are given."""
        return np.asarray(np.linalg.solve(self._moments, resultants), dtype=np.float64)

    def without(self, strips: Sequence[BaseGeometry]) -> "Cut":
        remaining = self._column.difference(shapely.union_all(strips))
        # Round-off leaves hairlines at a strip's end, which would count as outermost points.
        pieces = [part for part in shapely.get_parts(remaining) if part.area > 1e-3]
        return Cut(shapely.MultiPolygon(pieces), self._ribs)


def cuts(
    member: Member,
    foundation: Foundation | None,
    others: Iterable[float],
    gussets: Sequence[Plate] = (),
    gusset_reach: float = -math.inf,
) -> dict[float, Cut]:
    """By x: where the member leaves the joint, each opening's middle, and the `others`.

    For a column on a foundation, also its foot and the top of each of its ribs. Up to
    `gusset_reach` the `gussets` count as ribs do, and each of their corners has a cut.
    """
    ribs, heights = [], {*member.joint_zone[0 if member.is_continuous else 1 :], *others}
    if foundation and member in foundation.columns:
        ribs = [rib for rib in foundation.ribs if _nearest_column(foundation, rib) is member]
        heights |= {0.0, *(rib.height for rib in ribs)}
    corners = (member.frame.to_local(plate.edge_points(1e6))[:, 0] for plate in gussets)
    heights |= {float(round(x)) for own in corners for x in own if 0 < x < gusset_reach}
    pierced = [wall for wall in member.walls if wall.openings]
    heights |= {opening.level for wall in pierced for opening in wall.openings}
    shift = np.negative(member.centroid)
    solid = affinity.translate(member.outline, *shift)

    found = {}
    for height in sorted(heights):
        higher = [_strip(rib, 0, math.inf, rib.thickness) for rib in ribs if rib.height > height]
        if height <= gusset_reach:
            higher += [_plan(member, plate, height) for plate in gussets]
        voids = [void for wall in pierced for void in _voids(wall, height)]
        cut = Cut(solid, [affinity.translate(plate, *shift) for plate in higher])
        if voids:
            cut = cut.without([affinity.translate(void, *shift) for void in voids])
        found[height] = cut
    return found


def to_stress(member: Member, point: Point) -> Floats:
    """Turns the six forces in a section into the elastic stress at a point of it."""
    I_y, I_z, I_yz = second_moments(
        affinity.translate(member.outline, *np.negative(member.centroid))
    )
    by_y, by_z = np.linalg.solve([[I_z, I_yz], [I_yz, I_y]], np.subtract(point, member.centroid))
    return np.array([1 / member.section.area, 0, 0, 0, by_z, -by_y])


def _nearest_column(foundation: Foundation, rib: Wall) -> Member:
    return min(foundation.columns, key=lambda column: column.outline.distance(midline(rib)))


def _plan(member: Member, plate: Plate, height: float) -> BaseGeometry:
    """Of an upright plate. Just above `height`, so that the cut misses an edge that lies there."""
    middle = member.frame.to_global((height + _PAST_EDGE, *member.centroid))
    along = 1e5 * np.cross(plate.frame.axes[0], member.frame.axes[0])
    level = shapely.LineString(plate.locate(np.array([middle - along, middle + along]))[0])
    pieces = map(shapely.get_coordinates, shapely.get_parts(level.intersection(plate.outline)))
    lines = [member.frame.to_local(plate.in_space(p))[:, 1:] for p in pieces if len(p) > 1]
    return shapely.MultiLineString(lines).buffer(plate.thickness / 2, cap_style="flat")


def _voids(wall: Wall, height: float) -> list[BaseGeometry]:
    voids = []
    for opening in wall.openings:
        offset = 2 * abs(height - opening.level) / opening.height
        if offset < 1:
            half = opening.width / 2 * (math.sqrt(1 - offset**2) if opening.round else 1.0)
            ends = (opening.distance - half, opening.distance + half)
            voids.append(_strip(wall, *ends, 2 * wall.thickness))
    return voids


def _strip(wall: Wall, start: float, end: float, width: float) -> BaseGeometry:
    return substring(midline(wall), start, end).buffer(width / 2, cap_style="flat")
