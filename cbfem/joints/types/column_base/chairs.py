"""Anchor chairs: side plates that stand against the column, and a top plate for the nut."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from cbfem.errors import InputError
from cbfem.geometry.foundation import Anchor
from cbfem.geometry.frames import GLOBAL
from cbfem.geometry.plates import Plate
from cbfem.geometry.strips import Strip, cross, difference, dot, mean, unit_vector
from cbfem.joints.builder import Builder
from cbfem.joints.types.column_base.chair_seats import ROOM_TO_WELD, Seat, seat_of
from cbfem.joints.types.column_base.clashes.anchors import named
from cbfem.joints.types.column_base.columns import PlacedColumn, nearest_column
from cbfem.joints.types.column_base.elevation import FAR, Elevation, Prism, leg
from cbfem.joints.types.column_base.ribs import PlacedRib
from cbfem.keys.anchors import Chair
from cbfem.keys.steelwork import PlateTable, Rib


@dataclass(frozen=True)
class PlacedChair:
    """One top plate, with the anchors that it seats and the side plates under it."""

    name: str
    given: Chair
    key: str
    column: PlacedColumn
    anchors: tuple[Anchor, ...]
    top: BaseGeometry
    sides: tuple[PlacedRib, ...]
    gussets: tuple[str, ...]
    """Those to which the top plate is welded."""

    @property
    def prism(self) -> Prism:
        return Prism(self.name, self.top, self.given.height)


def lay_out_chairs(
    anchors: Sequence[Anchor],
    columns: Sequence[PlacedColumn],
    gussets: Sequence[Prism],
    plate: Polygon,
) -> list[PlacedChair]:
    """Anchors on one flat face share a top plate. On a round tube, those that are near do."""
    faces: dict[tuple[object, ...], list[Seat]] = {}
    for anchor in anchors:
        if chair := anchor.group.chair:
            seat = seat_of(
                anchor, chair, nearest_column(columns, shapely.Point(anchor.y, anchor.z))
            )
            seat = replace(seat, gussets=tuple(gussets))
            side = seat.face and tuple(round(each, 3) for each in seat.outwards)
            faces.setdefault((seat.column.name, seat.face, side), []).append(seat)
    chairs: list[PlacedChair] = []
    for seats in faces.values():
        for row, is_ring in _rows(seats):
            chairs.append(_chair(f"chair {len(chairs) + 1}", row, is_ring, plate))
    return chairs


def add_top_plates(
    builder: Builder, chairs: Sequence[PlacedChair], anchors: Sequence[Anchor], plate: PlateTable
) -> tuple[Anchor, ...]:
    """Returns the anchors, each with its seat."""
    seats: dict[int, Plate] = {}
    for chair in chairs:
        given = chair.given
        frame = GLOBAL.moved(plate.thickness + given.height - given.top_thickness / 2)
        name, steel = f"{chair.name} top", given.steel or plate.steel
        top = builder.add_plate(name, frame, chair.top, given.top_thickness, steel, chair.key)
        seats |= {anchor.number: top for anchor in chair.anchors}
    return tuple(replace(anchor, seat=seats.get(anchor.number)) for anchor in anchors)


def weld_top_plates(builder: Builder, chairs: Sequence[PlacedChair]) -> None:
    for chair in chairs:
        top, weld = f"{chair.name} top", chair.given.weld
        for host in (chair.column.name, *chair.gussets):
            builder.add_weld(top, host, weld, chair.key)
        for side in chair.sides:
            builder.add_weld(side.strip.name, top, weld, chair.key)


def _rows(seats: list[Seat]) -> list[tuple[list[Seat], bool]]:
    """The seats under each top plate from right to left, and whether they close to a ring."""
    for seat in seats:
        if seat.chair != seats[0].chair:
            raise InputError(
                f"{named(seat.anchor)} and anchor {seats[0].anchor.number} stand at one face of "
                "the column, where they share a top plate. Give both the same chair."
            )
    if seats[0].face:
        seats = sorted(seats, key=lambda seat: cross(seat.outwards, seat.place))
    else:
        seats = sorted(seats, key=lambda seat: math.atan2(seat.outwards[1], seat.outwards[0]))
    starts = []
    for index, seat in enumerate(seats):
        way = shapely.LineString([seats[index - 1].place, seat.place])
        is_joined = index > 0 if seat.face else _are_near(seats[index - 1], seat)
        if not is_joined or any(gusset.plan.intersects(way) for gusset in seat.gussets):
            starts.append(index)
    if not starts:
        return [(seats, True)]
    ends = pairwise([*starts, starts[0] + len(seats)])
    return [((seats + seats)[first:last], False) for first, last in ends]


def _are_near(right: Seat, left: Seat) -> bool:
    """Whether the two side plates between neighbours would be too near to weld."""
    if right is left or dot(right.outwards, left.outwards) < 0.1:
        return False
    feet = []
    for view in (right.sides[1], left.sides[0]):
        feet.append(view.in_plan(_face(view, right, 0.0) or 0.0))
    apart = cross(mean([right.outwards, left.outwards]), difference(feet[1], feet[0]))
    return apart < right.least_spacing


def _face(view: Elevation, seat: Seat, level: float) -> float | None:
    """The u at which a side plate's mid-line meets the column."""
    spans = view.spans(seat.column.prism.at(level), 0.01)
    return max((last for first, last in spans if first < 0), default=None)


def _shared_side(right: Seat, left: Seat) -> Elevation:
    """Midway between two neighbours, and as far out as either reaches."""
    outwards = unit_vector((0.0, 0.0), mean([right.outwards, left.outwards]))
    middle = Elevation(mean([right.place, left.place]), outwards)
    reaches = (dot(difference(s.place, middle.origin), outwards) + s.reach for s in (right, left))
    return Elevation(middle.in_plan(max(reaches)), outwards)


def _chair(name: str, row: list[Seat], is_ring: bool, plate: Polygon) -> PlacedChair:
    first, chair = row[0], row[0].chair
    key = f"anchors[{first.anchor.group_index + 1}].chair"
    views = [] if is_ring else [first.sides[0]]
    for right, left in pairwise([*row, first] if is_ring else row):
        is_shared = _are_near(right, left)
        views += [_shared_side(right, left)] if is_shared else [right.sides[1], left.sides[0]]
    views += [] if is_ring else [row[-1].sides[1]]
    sides: list[PlacedRib] = []
    for view in views:
        if not _is_beside_a_wall(view, first):
            sides.append(_side_plate(f"{name} side {len(sides) + 1}", key, view, first, plate))
    anchors = tuple(seat.anchor for seat in row)
    top = _top(row, views, is_ring)
    gussets = tuple(each.name for each in first.gussets if each.plan.distance(top) < 0.1)
    return PlacedChair(name, chair, key, first.column, anchors, top, tuple(sides), gussets)


def _is_beside_a_wall(view: Elevation, seat: Seat) -> bool:
    """A gusset, or a flange beside an anchor between the flanges, stands in for a side plate."""
    chair, walls = seat.chair, [gusset.plan for gusset in seat.gussets]
    if seat.is_between_flanges:
        walls += [wall.solid() for wall in seat.column.walls_in_plan if wall.name != seat.face]
    room = chair.side_thickness / 2 + leg(chair.weld) + ROOM_TO_WELD
    return any(wall.distance(shapely.Point(view.in_plan(-seat.reach))) < room for wall in walls)


def _side_plate(name: str, key: str, view: Elevation, seat: Seat, plate: Polygon) -> PlacedRib:
    chair = seat.chair
    face = _face(view, seat, 0.0)
    if face is None:
        raise InputError(
            f"{key}: a side plate at anchor {seat.anchor.number} passes by {seat.column.name}. "
            "Give a smaller width or washer."
        )
    on_plate = view.spans(plate.buffer(-chair.side_thickness / 2), 0.01)
    edge = next((last for first, last in on_plate if first <= face < last), 0.0)
    start, end = view.in_plan(face), view.in_plan(min(0.0, edge))
    thickness, height = chair.side_thickness, chair.height - chair.top_thickness
    rib = Rib(
        start=start, end=end, height=height, thickness=thickness, weld=chair.weld, steel=chair.steel
    )
    strip = Strip(name, start, end, thickness, thickness)
    return PlacedRib(rib, f"{key} ({name})", strip, strip)


def _top(row: list[Seat], views: list[Elevation], is_ring: bool) -> BaseGeometry:
    """It covers the side plates with their fillets, and is cut to the column's faces."""
    first, chair = row[0], row[0].chair
    level = chair.height - chair.top_thickness / 2
    column = first.column.prism.at(level)
    margin = chair.side_thickness / 2 + leg(chair.weld)
    pieces = []
    for view in views:
        if _is_beside_a_wall(view, first):
            # Wide enough to reach that wall, at which it is cut off.
            line = [view.in_plan(0.0), view.in_plan((_face(view, first, level) or -FAR) - margin)]
            pieces.append(shapely.LineString(line).buffer(margin + ROOM_TO_WELD, cap_style="flat"))
        else:
            # Far enough into the column for its corners to meet a round wall too.
            inner = (_face(view, first, level) or 0.0) - 4 * margin
            line = [view.in_plan(0.0), view.in_plan(inner)]
            pieces.append(shapely.LineString(line).buffer(margin, cap_style="flat"))
    washers = [seat.anchor.washer_outline() for seat in row]
    edges = [_outer_edge(seat) for seat in row]
    if first.face:
        cover = shapely.union_all([*pieces, *edges]).convex_hull & _in_front(first, level)
    else:
        bays = []
        for pair in pairwise([*pieces, pieces[0]] if is_ring else pieces):
            bay = shapely.union_all(pair).convex_hull
            bays.append(bay.union(min(edges, key=bay.distance)).convex_hull)
        cover = shapely.union_all(bays).difference(column.convex_hull)
    walls = shapely.union_all([column, *(gusset.plan for gusset in first.gussets)])
    parts = shapely.get_parts(cover.difference(walls))
    top = min(parts, key=lambda part: part.distance(washers[0].centroid))
    for seat, washer in zip(row, washers, strict=True):
        if not top.buffer(0.1).covers(washer):
            raise InputError(
                f"{named(seat.anchor)} has no room for its washer on the chair's top plate. "
                f"Move it away from {first.column.name} and from any gusset."
            )
    return top.simplify(0.02)


def _outer_edge(seat: Seat) -> BaseGeometry:
    """The stretch of the top plate's free edge that lies in front of the washer."""
    half = seat.anchor.washer_diameter / 2
    return shapely.LineString([seat.side(seat.outwards, sign * half).origin for sign in (-1, 1)])


def _in_front(seat: Seat, level: float) -> BaseGeometry:
    """All that lies outwards of the seat's flat wall, at `level` above the plate."""
    column, view = seat.column, Elevation(seat.place, seat.outwards)
    flats = (strip for strip in column.profile.strips if strip.centre is None)
    wall = shapely.union_all([strip.solid() for strip in flats if strip.name == seat.face])
    raised = replace(column.prism, plan=column.in_plan(wall)).at(level)
    face = max(last for _, last in view.spans(raised, FAR / 2))
    line = shapely.LineString([view.in_plan(face), view.in_plan(FAR)])
    return line.buffer(FAR, cap_style="flat")
