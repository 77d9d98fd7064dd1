"""Clashes of the column, the ribs and the lug with the plate and with each other."""

from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from cbfem.catalogue.sections import Profile
from cbfem.errors import InputError
from cbfem.geometry.joining import PARALLEL, WELDED_GAP, lie_along, sine_between
from cbfem.geometry.strips import shown
from cbfem.joints.openings import crosses
from cbfem.joints.types.column_base.ribs import PlacedRib

FLUSH = 0.1
"""In mm: edges that are nearer than this are flush."""


def check_on_plate(solid: BaseGeometry, plate: Polygon, subject: str, cure: str) -> None:
    """Refuse a part whose foot is not on steel. It may be flush with an edge."""
    if plate.covers(solid):
        return
    outside = solid.difference(Polygon(plate.exterior).buffer(FLUSH))
    if not outside.is_empty:
        raise InputError(
            f"{subject} reaches past the plate's edge near {_place(outside)}. "
            f"{cure}, or enlarge the plate."
        )
    for number, ring in enumerate(plate.interiors, 1):
        over = solid.intersection(Polygon(ring).buffer(-FLUSH))
        if not over.is_empty:
            raise InputError(
                f"{subject} passes over plate.holes[{number}] near {_place(over)}. "
                f"{cure}, or move or shrink the hole."
            )


def check_ribs(ribs: Sequence[PlacedRib], column: Profile, plate: Polygon) -> None:
    """Each rib stands on the plate, is held by the column, and runs into nothing."""
    if not ribs:
        return
    for rib in ribs:
        check_on_plate(_foot(rib), plate, rib.key, "Change its start or end")
        _check_against_column(rib, column)
    _check_held(ribs, column, _joints(ribs, column))


def _place(shape: BaseGeometry) -> str:
    largest = max(shapely.get_parts(shape), key=lambda part: (part.area, part.length))
    return shown(largest.representative_point().coords[0])


def _foot(rib: PlacedRib) -> BaseGeometry:
    """Without the corners, which stick out where a rib runs to a round or a skew edge."""
    real = rib.real
    nose = min(real.nominal, real.length / 3)
    body = replace(real, start=real.point_at(nose), end=real.point_at(real.length - nose))
    return shapely.union(body.solid(), real.line())


def _check_against_column(rib: PlacedRib, column: Profile) -> None:
    for wall in column.strips:
        points = wall.meetings(rib.strip)
        grazes = wall.centre is not None and any(
            sine_between(rib.strip, wall, point) < PARALLEL for point in points
        )
        if grazes or lie_along(rib.strip, wall):
            raise InputError(
                f"{rib.key} runs in or along the column's {wall.name!r}. Start it at that wall's "
                "face, edge or corner; a plate that passes the column is two ribs."
            )
        for opening in wall.openings:
            reaches = rib.given.height > opening.level - opening.height / 2 - 1
            if reaches and crosses(rib.strip, wall, opening):
                raise InputError(
                    f"{rib.key} meets the column's {wall.name!r} at one of column.openings. "
                    "Lower or move the rib, or raise the opening above it."
                )
    if rib.real.line().difference(column.solid).length < 1:
        raise InputError(f"{rib.key} lies within the column's wall. Lengthen it.")


def _joints(ribs: Sequence[PlacedRib], column: Profile) -> list[tuple[int, int]]:
    """The pairs of ribs that are joined. Two that share steel in any other way are refused."""
    outstands = shapely.difference([rib.real.solid() for rib in ribs], column.solid)
    tree = shapely.STRtree(outstands)
    joints = []
    for i, j in sorted(tree.query(outstands, "dwithin", WELDED_GAP).T.tolist()):
        if i >= j:
            continue
        first, second = ribs[i], ribs[j]
        meet = bool(first.strip.meetings(second.strip))
        shared = outstands[i].intersection(outstands[j]).area
        if lie_along(first.strip, second.strip) or (shared > 1 and not meet):
            raise InputError(
                f"{second.key} overlaps {first.key}. Move or remove one, or lower count: "
                "it includes the rib itself."
            )
        if meet:
            joints.append((i, j))
    return joints


def _check_held(ribs: Sequence[PlacedRib], column: Profile, joints: list[tuple[int, int]]) -> None:
    held = {
        index
        for index, rib in enumerate(ribs)
        if any(wall.meetings(rib.strip) for wall in column.strips)
    }
    while reached := [pair for pair in joints if (pair[0] in held) != (pair[1] in held)]:
        held.update(*reached)
    for index, rib in enumerate(ribs):
        if index not in held:
            line = shapely.shortest_line(rib.real.solid(), column.solid)
            if line.length <= WELDED_GAP:
                raise InputError(
                    f"{rib.key} only grazes the column near {shown(line.coords[1])}. "
                    "Turn or move it so that it runs up to a wall, and not past it."
                )
            raise InputError(
                f"{rib.key} touches neither the column nor a rib that does: it is "
                f"{line.length:.1f} mm from the column at {shown(line.coords[1])}. Put its start "
                f"or its end within {WELDED_GAP:.0f} mm of a wall."
            )
