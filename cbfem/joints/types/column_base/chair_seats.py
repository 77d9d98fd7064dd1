"""Where the two side plates of one anchor's chair run, from the column out past the anchor."""

import math
from dataclasses import dataclass, replace

import shapely

from cbfem.errors import InputError
from cbfem.geometry.foundation import Anchor
from cbfem.geometry.sections import Point
from cbfem.geometry.strips import Strip, cross, difference, dot, turned, unit_vector
from cbfem.joints.types.column_base.clashes.anchors import named
from cbfem.joints.types.column_base.columns import PlacedColumn
from cbfem.joints.types.column_base.elevation import Elevation, Prism, leg, rounded_up
from cbfem.keys.anchors import Chair

ROOM_TO_WELD = 30.0
"""In mm, between the fillets of two plates that stand side by side."""
_EDGE_DISTANCE = 1.5
"""In hole diameters, from an anchor to the top plate's free edge."""
_MOST_SPLAY = 55.0
"""In degrees, by which a side plate may be turned from square to its wall."""


@dataclass(frozen=True)
class Seat:
    """An anchor, with the side plates that it would have if it stood alone."""

    anchor: Anchor
    chair: Chair
    column: PlacedColumn
    face: str | None
    """The flat wall that both side plates meet. None on a round tube, and at a tube's corner."""
    outwards: Point
    sides: tuple[Elevation, ...] = ()
    """The right one and the left, as seen from the column. Each has u = 0 at its outer end."""
    gussets: tuple[Prism, ...] = ()
    """Those of the base, which may stand in place of a side plate."""

    @property
    def place(self) -> Point:
        return self.anchor.y, self.anchor.z

    @property
    def reach(self) -> float:
        """From the anchor to the chair's outer edge."""
        anchor = self.anchor
        least = max(anchor.washer_diameter / 2 + 2, _EDGE_DISTANCE * anchor.hole_diameter)
        return rounded_up(least + anchor.slot_travel / 2, 1.0)

    @property
    def half_width(self) -> float:
        """From the anchor to a side plate's mid-line."""
        usual = rounded_up(self.anchor.washer_diameter + 2 * leg(self.chair.weld), 1.0)
        return ((self.chair.width or usual) + self.chair.side_thickness) / 2

    @property
    def least_spacing(self) -> float:
        """Of the mid-lines of two side plates that can both be welded."""
        return self.chair.side_thickness + 2 * leg(self.chair.weld) + ROOM_TO_WELD

    @property
    def is_between_flanges(self) -> bool:
        return bool(self.column.foot.convex_hull.contains(shapely.Point(self.place)))

    def side(self, direction: Point, offset: float) -> Elevation:
        """A side plate along `direction` that passes `offset` to the left of the anchor."""
        beside = Elevation(self.place, turned(direction, 90)).in_plan(offset)
        return Elevation(Elevation(beside, direction).in_plan(self.reach), direction)


def seat_of(anchor: Anchor, chair: Chair, column: PlacedColumn) -> Seat:
    """Side plates are square to their wall if they can be, and else splayed from its end."""
    shape, place = column.profile.section.shape, (anchor.y, anchor.z)
    flats = [wall for wall in column.walls_in_plan if wall.centre is None]
    seat = Seat(anchor, chair, column, None, (1.0, 0.0))
    # A web comes first for an anchor between the flanges, which then stand beside it.
    between = seat.is_between_flanges
    flats.sort(key=lambda w: (between and w.role != "web", math.dist(w.nearest(place), place)))
    # Splayed plates start from the nearest wall only; a corner belongs to two.
    distances = [math.dist(wall.nearest(place), place) for wall in flats]
    nearest = [wall for wall, far in zip(flats, distances, strict=True) if far < min(distances) + 1]
    for walls, most_splay in ((flats, 0.0), (nearest, _MOST_SPLAY)):
        for wall in walls:
            if found := _at_wall(seat, wall, most_splay):
                return found
    if shape in ("CHS", "RHS") and not between:
        start = column.point_in_plan(column.member.centroid)
        if shape == "RHS":
            start = shapely.shortest_line(column.foot, shapely.Point(place)).coords[0]
        outwards = unit_vector(start, place)
        sides = tuple(seat.side(outwards, sign * seat.half_width) for sign in (-1, 1))
        return replace(seat, outwards=outwards, sides=sides)
    raise InputError(
        f"{named(anchor)} stands in front of no face of {column.name} that can take both side "
        "plates of its chair. Move it in front of a flange or a wall, or put it in a group "
        "without a chair."
    )


def _at_wall(seat: Seat, wall: Strip, most_splay: float) -> Seat | None:
    place, half = seat.place, seat.half_width
    foot = wall.point_at(wall.distance_along(place))
    standoff = math.dist(foot, place) - wall.nominal / 2
    if standoff <= 0:
        return None
    outwards = unit_vector(foot, place)
    is_tube = seat.column.profile.section.shape == "RHS"
    if is_tube and dot(outwards, difference(foot, seat.column.foot.centroid.coords[0])) < 0:
        return None
    # To the left of the anchor: the wall's ends, and then where the side plates meet its face.
    first, last = sorted(cross(outwards, difference(end, place)) for end in wall.ends)
    inset = seat.chair.side_thickness / 2 * (2.0 if most_splay else 1.0)
    first, last, apart = first + inset, last - inset, min(seat.least_spacing, 2 * half)
    landings = (max(first, min(-half, last - apart)), min(last, max(half, first + apart)))
    middle = Elevation(foot, turned(outwards, 90)).in_plan(sum(landings) / 2)
    sight = shapely.LineString([place, middle]) - shapely.Point(middle).buffer(wall.nominal)
    others = (other for other in seat.column.walls_in_plan if other != wall)
    if any(other.solid().intersects(sight) for other in others):
        return None
    least = (seat.anchor.hole_diameter + seat.chair.side_thickness) / 2 + leg(seat.chair.weld) + 1
    sides = []
    for landing, sign in zip(landings, (-1, 1), strict=True):
        distance = math.hypot(landing, standoff)
        if seat.is_between_flanges or math.isclose(landing, sign * half):
            sides.append(seat.side(outwards, landing))
            continue
        if not most_splay:
            return None
        # Along the tangent from there to a circle round the anchor.
        skew = -sign * math.atan2(landing, standoff)
        widest = min(math.radians(most_splay) - skew, math.pi / 2)
        radius = min(half, distance * math.sin(widest))
        splay = sign * math.degrees(math.asin(radius / distance) + skew)
        if radius < min(half, least) or abs(splay) > most_splay + 0.01 or last - first < apart:
            return None
        sides.append(seat.side(turned(outwards, splay), sign * radius))
    return replace(seat, face=wall.name, outwards=outwards, sides=tuple(sides))
