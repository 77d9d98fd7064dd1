"""Where walls end, and where ribs meet the walls that they are welded to."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from cbfem.geometry.foundation import Foundation
from cbfem.geometry.panels import meeting_point, midline
from cbfem.geometry.sections import Point, Wall


@dataclass(frozen=True)
class Junction:
    """`rib` and `host` index `Foundation.walls`. `height` is the rib's there."""

    rib: int
    host: int
    point: Point
    height: float
    width: float
    """Of the rib's footprint on the host: its thickness, and the legs of its fillets."""
    bends_host: bool
    """Whether the rib ends on the host's face, with no wall behind to take its force."""


def junctions(foundation: Foundation) -> list[Junction]:
    """A host is a wall of the column, or a rib that is at least as high."""
    walls = foundation.walls
    found: list[Junction] = []
    lines = shapely.STRtree([midline(wall) for wall in walls])
    for number, rib in enumerate(walls):
        if rib.body != "rib":
            continue
        width = rib.thickness + 2 * math.sqrt(2) * (rib.throat or 0.0)
        for host in sorted(lines.query(lines.geometries[number], "dwithin", 1.0).tolist()):
            point = meeting_point(rib, walls[host])
            if point is None or walls[host].height < _height_at(rib, point):
                continue
            place = (point.x, point.y)
            if any(each.rib == number and math.dist(each.point, place) < 1 for each in found):
                continue
            near = [walls[index] for index in lines.query(point, "dwithin", rib.thickness / 2)]
            bends = _ends_on_face(rib, walls[host], point, near)
            found.append(Junction(number, host, place, _height_at(rib, point), width, bends))
    return found


def tips(foundation: Foundation, wall: Wall) -> list[Point]:
    """The ends of a straight wall that are free, or form a square corner with another wall."""
    if wall.centre is not None:
        return []
    ends = [wall.start, wall.end]
    for other in foundation.walls:
        point = meeting_point(wall, other)
        if point is None or (other.centre is None and midline(other).boundary.distance(point) < 1):
            continue
        ends = [end for end in ends if math.dist(end, (point.x, point.y)) > 1]
    return ends


def _height_at(rib: Wall, point: shapely.Point) -> float:
    if not rib.top:
        return rib.height
    distances, heights = zip(*rib.top, strict=True)
    return float(np.interp(midline(rib).project(point), distances, heights))


def _ends_on_face(rib: Wall, host: Wall, point: shapely.Point, near: list[Wall]) -> bool:
    """`near` are the walls within the rib's thickness. The arcs of a tube share a name."""
    if any(wall.body != "lug" and wall.name not in (rib.name, host.name) for wall in near):
        return False
    if midline(rib).boundary.distance(point) > 1:
        return False
    round_point = point.buffer(rib.thickness / 2)
    covered = sum(
        midline(wall).intersection(round_point).length for wall in near if wall.name == host.name
    )
    return bool(covered > 0.9 * rib.thickness)
