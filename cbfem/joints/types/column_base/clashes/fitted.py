"""Clashes of the parts that are no walls of the foundation: gussets, and a tilted column."""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.errors import InputError
from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.geometry.strips import Strip
from cbfem.joints.members import wall
from cbfem.joints.types.column_base.clashes.anchors import check_anchors, named
from cbfem.joints.types.column_base.clashes.steelwork import FLUSH, check_on_plate
from cbfem.joints.types.column_base.elevation import FAR, Elevation, Prism, nut_room
from cbfem.keys.welds import Weld


def check_foot(
    key: str,
    view: Elevation,
    outline: BaseGeometry,
    thickness: float,
    weld: Weld,
    foundation: Foundation,
) -> None:
    """An upright plate with `outline` in `view` stands on steel, and clear of the washers."""
    plate = foundation.plate
    on_plate = outline.intersection(shapely.box(-FAR, -FLUSH, FAR, FLUSH))
    for piece in shapely.get_parts(on_plate):
        first, _, last, _ = piece.bounds
        if last - first > 1:
            strip = Strip(key, view.in_plan(first), view.in_plan(last - 1), thickness, thickness)
            check_on_plate(strip.line(), plate.outline, key, "Shorten its lower edge")
            foot = wall(key, "rib", strip, plate.steel, 0.0, weld)
            check_anchors(foundation.anchors, plate.outline, [(key, foot, strip.solid())])


def check_overhang(anchors: Sequence[Anchor], columns: Sequence[Prism]) -> None:
    """No column leans over an anchor so low that the nut cannot be put on."""
    for column in columns:
        for anchor in anchors:
            rod = shapely.Point(anchor.y, anchor.z).buffer(anchor.nut_mean_width / 2)
            height = nut_room(anchor).height
            if any(column.at(height * step / 8).intersects(rod) for step in range(9)):
                raise InputError(
                    f"{named(anchor)} has no room for its nut, because {column.name} leans over "
                    f"it within {height:.0f} mm of the plate. Move it away, or lessen the tilt."
                )
