"""Ribs: their copies, their joints with the column and each other, and their tapers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely
from shapely import Polygon

from cbfem.catalogue.sections import Profile
from cbfem.errors import InputError
from cbfem.geometry.joining import WELDED_GAP, closest, joined
from cbfem.geometry.sections import Point
from cbfem.geometry.strips import SAME, Strip, mean, turned
from cbfem.joints.types.column_base.rib_ends import ColumnFaces
from cbfem.keys.steelwork import Rib

_NOSE = 25.0
"""In mm: what the default taper leaves of the top edge and of the free edge, for their welds."""

_LOWEST = 5.0


@dataclass(frozen=True)
class PlacedRib:
    """One copy of a rib of the joint file."""

    given: Rib
    key: str
    """Names it in messages."""
    strip: Strip
    """The shell's mid-line. If only one end is joined, that is its start."""
    real: Strip
    """As long as the shell, but on the line where it was typed."""
    top: tuple[Point, ...] = ()


def lay_out_ribs(typed: Sequence[PlacedRib], column: Profile, plate: Polygon) -> list[PlacedRib]:
    """The ribs joined to `column`, which is all the upright ones together, and to each other."""
    if not typed:
        return []
    faces = ColumnFaces(column)
    strips = [faces.carry(_cut_to_plate(rib.strip, plate)) for rib in typed]
    _check_lengths(typed, strips)
    on_column = {end for strip in strips for end in strip.ends if faces.holds(end)}
    strips = joined(strips, [WELDED_GAP] * len(strips), fixed=on_column)
    _check_lengths(typed, strips)

    lines = shapely.STRtree([strip.line() for strip in strips])
    placed = []
    for rib, strip in zip(typed, strips, strict=True):
        near = lines.query(strip.line(), "dwithin", SAME)
        others = [strips[index] for index in near if strips[index] is not strip]
        holds = [_hold_on(end, on_column, others) for end in strip.ends]
        if holds[1] > holds[0]:
            strip, holds = replace(strip, start=strip.end, end=strip.start), holds[::-1]
        start, end = (rib.strip.point_at(rib.strip.distance_along(point)) for point in strip.ends)
        rib = replace(rib, strip=strip, real=replace(strip, start=start, end=end))
        placed.append(replace(rib, top=_top(rib, holds, faces)))
    return placed


def rib_copies(ribs: Sequence[Rib], centroids: Sequence[Point]) -> list[PlacedRib]:
    """Every rib as typed, in input order. Copies go round the nearest of the columns' centroids."""
    copies: list[PlacedRib] = []
    for number, rib in enumerate(ribs, 1):
        key, length = f"ribs[{number}]", math.dist(rib.start, rib.end)
        if min(length, rib.height) < _LOWEST or rib.thickness < 1:
            raise InputError(
                f"{key} is {length:g} mm long, {rib.height:g} mm high and {rib.thickness:g} mm "
                "thick. Give its start, end, height and thickness in mm."
            )
        centroid = closest(mean([rib.start, rib.end]), centroids)
        for copy in range(rib.count):
            start, end = (turned(p, 360 * copy / rib.count, centroid) for p in (rib.start, rib.end))
            strip = Strip(f"rib {len(copies) + 1}", start, end, rib.thickness, rib.thickness)
            label = key if rib.count == 1 else f"{key} (copy {copy + 1})"
            copies.append(PlacedRib(rib, label, strip, strip))
    return copies


def _cut_to_plate(rib: Strip, plate: Polygon) -> Strip:
    """An end that rounded input leaves just past the plate's edge is drawn back to it."""
    on_plate = shapely.get_coordinates(plate.intersection(rib.line()))
    distances = [rib.distance_along((y, z)) for y, z in on_plate.tolist()]
    if distances and 0.05 < min(distances) <= WELDED_GAP:
        return _cut_to_plate(replace(rib, start=rib.point_at(min(distances))), plate)
    if distances and 0.05 < rib.length - max(distances) <= WELDED_GAP:
        return replace(rib, end=rib.point_at(max(distances)))
    return rib


def _check_lengths(ribs: Sequence[PlacedRib], strips: list[Strip]) -> None:
    for rib, strip in zip(ribs, strips, strict=True):
        if strip.length < _LOWEST:
            raise InputError(f"{rib.key} lies within the plate that it joins. Lengthen it.")


def _hold_on(end: Point, on_column: set[Point], ribs: list[Strip]) -> int:
    """2 for an end on the column, 1 for one on another rib, 0 for a free one."""
    return 2 if end in on_column else int(any(rib.holds(end) for rib in ribs))


def _top(rib: PlacedRib, holds: list[int], faces: ColumnFaces) -> tuple[Point, ...]:
    """The upper edge: cut at the end that is less held, or at both if neither is at the column."""
    taper, height, length = rib.given.taper, rib.given.height, rib.strip.length
    if not taper or (taper is not True and min(taper) == 0):
        return ()
    if holds[1] == 2:
        raise InputError(
            f"{rib.key}.taper: both ends of the rib are welded to the column, so it has no free "
            "corner to cut. Remove taper."
        )
    both = holds[0] == holds[1]
    inside = shapely.get_coordinates(faces.skin.intersection(rib.strip.line()))
    covered = [rib.strip.distance_along((y, z)) for y, z in inside.tolist()]
    covered = covered or [length / 2 if both else 0.0]
    cut, drop = corner_cut(rib, min(round(length - max(covered), 1), length))
    top = [(0.0, height), (length - cut, height), (length, height - drop)]
    if both:
        cut, drop = corner_cut(rib, min(round(min(covered), 1), length - cut))
        top[:1] = [(0.0, height - drop), (cut, height)]
    following = [distance for distance, _ in top[1:]] + [math.inf]
    return tuple(knot for knot, after in zip(top, following, strict=True) if after - knot[0] > SAME)


def corner_cut(rib: PlacedRib, outstand: float) -> tuple[float, float]:
    """The length and height cut off a corner that stands `outstand` clear of the column."""
    taper, height = rib.given.taper, rib.given.height
    if isinstance(taper, bool):
        return outstand - min(_NOSE, outstand / 4), height - min(_NOSE, height / 4)
    longest = max(math.dist(rib.given.start, rib.given.end), rib.strip.length)
    if taper[0] > longest + WELDED_GAP or taper[1] > height:
        raise InputError(
            f"{rib.key}.taper = [{taper[0]:g}, {taper[1]:g}] cuts off more than the rib, which is "
            f"{longest:.0f} mm long and {height:g} mm high. Give the cut's length and height."
        )
    # The rib keeps its whole height where it is welded to the column.
    return min(taper[0], outstand), taper[1]
