"""Clashes of the anchors' holes and washers on top of the plate."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.errors import InputError
from cbfem.geometry.foundation import Anchor
from cbfem.geometry.sections import Wall
from cbfem.geometry.strips import cross, difference, shown
from cbfem.joints.outlines import LEAST_LIGAMENT
from cbfem.joints.types.column_base.clashes.steelwork import FLUSH

_GRAZE = 2.0
"""In mm: how far a washer may lap a fillet's toe, which is no more exact than that."""

_CORNER_RADIUS = 1.0
"""In mm, of a square washer."""

Standing = tuple[str, Wall, BaseGeometry]
"""A wall, with its name for messages and its real outline."""


def check_anchors(
    anchors: Sequence[Anchor], plate: shapely.Polygon, standing: Sequence[Standing]
) -> None:
    """Each hole and washer lies on the plate, clear of walls, welds and the others."""
    if not anchors:
        return
    holes = Holes(anchors)
    _check_on_plate(holes, plate)
    _check_apart(holes)
    # A washer on a chair lies above the ribs, which need only clear the hole.
    low = [anchor for anchor in anchors if anchor.seat is None]
    beside_ribs = holes if len(low) == len(anchors) else Holes(low) if low else None
    reached = [(beside_ribs if each[1].body == "rib" else holes, *each) for each in standing]
    for washers, name, wall, solid in reached:
        _check_hole(holes, name, wall, solid)
        if washers:
            _check_wall(washers, name, solid)
    for washers, name, wall, solid in reached:
        if washers:
            _check_weld(washers, name, wall, solid)


def named(anchor: Anchor) -> str:
    """The start of a message about an anchor."""
    place = shown((anchor.y, anchor.z))
    return f"anchors[{anchor.group_index + 1}]: anchor {anchor.number} at {place}"


class Holes:
    """All the anchors' holes and washers. Each is a core, grown by a radius."""

    def __init__(self, anchors: Sequence[Anchor]) -> None:
        self.anchors = anchors
        self.centres = shapely.points([(anchor.y, anchor.z) for anchor in anchors])
        self.spines = np.array([_spine(anchor) for anchor in anchors])
        self.radii = np.array([anchor.hole_diameter / 2 for anchor in anchors])
        cores, radii = zip(*map(_washer_core, anchors), strict=True)
        self.washers, self.washer_radii = np.array(cores), np.array(radii)

    def hole_nearer_than(self, clearance: float, shape: BaseGeometry) -> Anchor | None:
        """The first anchor whose hole comes that near to `shape`."""
        near = np.flatnonzero(shapely.distance(self.spines, shape) - self.radii < clearance)
        return self.anchors[near[0]] if len(near) else None

    def washer_nearer_than(self, clearance: float, shape: BaseGeometry) -> Anchor | None:
        """The first anchor whose washer comes that near to `shape`."""
        near = np.flatnonzero(shapely.distance(self.washers, shape) - self.washer_radii < clearance)
        return self.anchors[near[0]] if len(near) else None


def _spine(anchor: Anchor) -> BaseGeometry:
    """The line along which a slot is swept; a round hole's centre."""
    centre = np.array([anchor.y, anchor.z])
    if not anchor.slot_travel:
        return shapely.Point(centre)
    half = np.array(anchor.slot_direction) * anchor.slot_travel / 2
    return shapely.LineString([centre - half, centre + half])


def _washer_core(anchor: Anchor) -> tuple[BaseGeometry, float]:
    centre, half = shapely.Point(anchor.y, anchor.z), anchor.washer_diameter / 2
    if not anchor.washer_square:
        return centre, half
    return centre.buffer(half - _CORNER_RADIUS, cap_style="square"), _CORNER_RADIUS


def _reach(anchor: Anchor, target: BaseGeometry) -> float:
    """How far the washer reaches from its centre towards `target`."""
    line = shapely.shortest_line(shapely.Point(anchor.y, anchor.z), target)
    if not anchor.washer_square or line.length == 0:
        return anchor.washer_diameter / 2
    along_axes = np.abs(np.diff(shapely.get_coordinates(line), axis=0)).sum()
    return float(anchor.washer_diameter / 2 * along_axes / line.length)


def _move(anchor: Anchor, shape: BaseGeometry, clearance: float = 0.0) -> str:
    """How far a washer lacks from standing `clearance` clear of `shape`."""
    lack = _reach(anchor, shape) + clearance - shape.distance(shapely.Point(anchor.y, anchor.z))
    return f"{math.ceil(lack - 1e-6)} mm"


def _check_on_plate(holes: Holes, plate: shapely.Polygon) -> None:
    outer = shapely.Polygon(plate.exterior)
    for index in np.flatnonzero(~shapely.contains(outer, holes.centres)).tolist():
        raise InputError(
            f"{named(holes.anchors[index])} is off the plate. Positions are [y, z] from the "
            "plate's origin: move it, or enlarge the plate."
        )
    edges = {"the plate's edge": plate.exterior}
    for number, ring in enumerate(plate.interiors, 1):
        edges[f"plate.holes[{number}]"] = shapely.Polygon(ring)
    for name, edge in edges.items():
        if anchor := holes.hole_nearer_than(LEAST_LIGAMENT, edge):
            raise InputError(f"{named(anchor)} has its hole in {name}. Move it clear.")
        if anchor := holes.washer_nearer_than(-FLUSH, edge):
            raise InputError(
                f"{named(anchor)} has its {anchor.washer_diameter:g} mm washer over {name}. "
                f"Move it {_move(anchor, edge)} away, or give a smaller washer."
            )


def _check_apart(holes: Holes) -> None:
    reach = math.sqrt(2) * max(anchor.washer_diameter for anchor in holes.anchors)
    firsts, seconds = shapely.STRtree(holes.spines).query(holes.spines, "dwithin", reach)
    firsts, seconds = firsts[firsts < seconds], seconds[firsts < seconds]
    for part, shapes, radii, clearance in (
        ("hole", holes.spines, holes.radii, LEAST_LIGAMENT),
        ("washer", holes.washers, holes.washer_radii, -FLUSH),
    ):
        gaps = shapely.distance(shapes[firsts], shapes[seconds]) - radii[firsts] - radii[seconds]
        for pair in np.flatnonzero(gaps < clearance):
            first, second = holes.anchors[firsts[pair]], holes.anchors[seconds[pair]]
            spacing = _reach(first, holes.centres[seconds[pair]])
            spacing += _reach(second, holes.centres[firsts[pair]])
            spacing += (first.slot_travel + second.slot_travel) / 2 * (part == "hole")
            raise InputError(
                f"{named(second)} and anchor {first.number} at {shown((first.y, first.z))} have "
                f"{part}s that overlap. Set them at least {math.ceil(spacing - 1e-6)} mm apart, "
                "or remove one."
            )


def _check_hole(holes: Holes, name: str, wall: Wall, solid: BaseGeometry) -> None:
    if anchor := holes.hole_nearer_than(LEAST_LIGAMENT, solid):
        raise InputError(f"{named(anchor)} has its hole through {name}. Move one of them clear.")
    anchor = holes.hole_nearer_than(math.sqrt(2) * (wall.throat or 0.0), solid)
    if anchor and anchor.seat:
        raise InputError(
            f"{named(anchor)} has its hole through the weld of {name}. Move it further from its "
            "neighbour and from the column, or give a smaller weld or a wider chair."
        )


def _check_wall(holes: Holes, name: str, solid: BaseGeometry) -> None:
    if anchor := holes.washer_nearer_than(-FLUSH, solid):
        raise InputError(
            f"{named(anchor)} is too near {name} for its {anchor.washer_diameter:g} mm washer. "
            f"Move it {_move(anchor, solid)} away, and clear of the weld."
        )


def _check_weld(holes: Holes, name: str, wall: Wall, solid: BaseGeometry) -> None:
    if wall.throat is None:
        return
    leg = math.sqrt(2) * wall.throat
    gaps = shapely.distance(holes.washers, solid) - holes.washer_radii
    for index in np.flatnonzero(gaps < leg - _GRAZE).tolist():
        anchor = holes.anchors[index]
        if _side(wall, anchor) in wall.welded_sides:
            raise InputError(
                f"{named(anchor)} has its {anchor.washer_diameter:g} mm washer on the weld of "
                f"{name}. Move it {_move(anchor, solid, leg)} away, or give a smaller weld "
                "or washer."
            )


def _side(wall: Wall, anchor: Anchor) -> int:
    """+1 if the anchor is to the right of a straight wall, or outside an arc."""
    place = (anchor.y, anchor.z)
    if wall.centre is not None:
        return 1 if math.dist(place, wall.centre) > math.dist(wall.start, wall.centre) else -1
    return 1 if cross(difference(place, wall.start), difference(wall.end, wall.start)) > 0 else -1
