"""Ribs on a tilted column. Each is a plate of its own, cut to the column's face."""

import shapely
from shapely import Polygon

from cbfem.errors import InputError
from cbfem.geometry.foundation import Foundation
from cbfem.joints.builder import Builder
from cbfem.joints.types.column_base import clashes
from cbfem.joints.types.column_base.columns import PlacedColumn
from cbfem.joints.types.column_base.elevation import FAR, Elevation
from cbfem.joints.types.column_base.ribs import PlacedRib, corner_cut
from cbfem.keys.steelwork import Strengths

_LEAST_OUTSTAND = 10.0


def add_tilted_rib(
    builder: Builder,
    rib: PlacedRib,
    column: PlacedColumn,
    foundation: Foundation,
    plate_steel: str | Strengths,
) -> None:
    """Its inner end is carried to the column's face, wherever on its line it was typed."""
    given, strip, plate = rib.given, rib.strip, foundation.plate
    along_y, along_z = strip.direction_at(0)
    first, second = (column.foot.distance(shapely.Point(end)) for end in strip.ends)
    view = Elevation(strip.end, (along_y, along_z))
    if first > second:
        view = Elevation(strip.start, (-along_y, -along_z))
    # The rib's free end is at u = 0.
    behind = view.shadow(column.prism, given.thickness / 2, from_behind=True)
    levels = (shapely.LineString([(-FAR, v), (FAR, v)]) for v in (0.0, given.height))
    foot, head = (behind.intersection(level).bounds[2] for level in levels)
    if not (foot < -_LEAST_OUTSTAND and head < -_LEAST_OUTSTAND):
        raise InputError(
            f"{rib.key} does not run out from a face of the tilted {column.name} over its whole "
            "height. Point it at a wall, and lengthen or lower it until its free end is clear."
        )
    cut, drop = corner_cut(rib, -head) if given.taper else (0.0, 0.0)
    back, top = min(foot, head) - strip.length, given.height
    corners = [(back, 0.0), (0.0, 0.0), (0.0, top - drop), (-cut, top), (back, top)]
    outline = Polygon(corners).difference(behind).simplify(1e-6)
    clashes.check_foot(rib.key, view, outline, given.thickness, given.weld, foundation)
    frame, steel = view.frame(plate.thickness), given.steel or plate_steel
    builder.add_plate(strip.name, frame, outline, given.thickness, steel, rib.key.split()[0])
    builder.add_weld(strip.name, plate.name, given.weld, rib.key)
    builder.add_weld(strip.name, column.name, given.weld, rib.key)
