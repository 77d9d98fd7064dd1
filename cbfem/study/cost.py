"""What a joint costs to make: its plates, welds, holes, anchors and bolts, but not its members."""

import math
from collections.abc import Iterator

import shapely

from cbfem.geometry.assembly import Assembly
from cbfem.geometry.bolts import BoltGroup
from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.geometry.members import wall_length
from cbfem.geometry.plates import Plate
from cbfem.geometry.sections import Wall
from cbfem.joints import Joint, assemble

DENSITY = 7.85e-6
"""Of steel, in kg/mm³."""

_HEAD_AND_NUT = 4.0
"""The steel of a head, a nut and the spare thread, as a length of the shank in diameters."""
_TOUCHES = 1.0


def cost(joint: Joint) -> float:
    """At the rates of the joint's [costs]. Raises InputError if it cannot be built."""
    assembly, rates = assemble(joint), joint.costs
    foundation = assembly.foundation
    anchors = [_anchor_volume(foundation, a) for a in foundation.anchors] if foundation else []
    by_mass = (
        rates.steel * sum(plate.outline.area * plate.thickness for plate in fittings(assembly))
        + rates.weld * sum(_weld_volumes(assembly))
        + rates.anchor * sum(anchors)
        + rates.bolt * sum(map(_bolts_volume, assembly.bolts))
    )
    # As a sweep rounds it, so that variants which read the same are the same.
    return float(f"{DENSITY * by_mass + rates.hole * _holes(assembly):.6g}")


def fittings(assembly: Assembly) -> list[Plate]:
    """The plates that are made for the joint: all but the walls of its members."""
    return [each for each in assembly.plates if each.wall is None or each.wall.body != "member"]


def _holes(assembly: Assembly) -> int:
    count = sum(len(bolt.plies) for group in assembly.bolts for bolt in group.bolts)
    if foundation := assembly.foundation:
        count += sum(1 if anchor.seat is None else 2 for anchor in foundation.anchors)
    outlines = shapely.get_parts([plate.outline for plate in fittings(assembly)])
    return count + int(shapely.get_num_interior_rings(outlines).sum())


def _weld_volumes(assembly: Assembly) -> Iterator[float]:
    for weld in assembly.welds:
        if not weld.root_radius:
            fillets = len(weld.sides) if weld.seam == "tee" else 1
            yield weld.line.length * _weld_area(weld.throat, fillets, weld.plate.thickness)
    if foundation := assembly.foundation:
        for wall in foundation.walls:
            length = wall_length(wall) + _height_on_column(foundation, wall)
            yield length * _weld_area(wall.throat, len(wall.welded_sides), wall.nominal)


def _weld_area(throat: float | None, fillets: int, thickness: float) -> float:
    """A butt weld fills a bevel of 45 degrees."""
    return thickness**2 / 2 if throat is None else fillets * throat**2


def _height_on_column(foundation: Foundation, wall: Wall) -> float:
    """Over which the ends of a rib are welded to a column."""
    if wall.body != "rib":
        return 0.0
    ends = shapely.points([wall.start, wall.end])
    columns = shapely.union_all([column.outline for column in foundation.columns])
    return wall.height * int(shapely.dwithin(columns, ends, _TOUCHES).sum())


def _anchor_volume(foundation: Foundation, anchor: Anchor) -> float:
    group = anchor.group
    length = group.embedment + foundation.gap + foundation.grip(anchor) + (group.hook_length or 0)
    head = group.head_size**2 if group.head_size else _circle(group.head_diameter or 0.0)
    return (
        _circle(anchor.diameter) * (length + _HEAD_AND_NUT * anchor.diameter)
        + head * (group.head_thickness or anchor.diameter / 2)
        + anchor.washer_outline().area * anchor.washer_thickness
    )


def _bolts_volume(group: BoltGroup) -> float:
    lengths = (bolt.grip + _HEAD_AND_NUT * group.diameter for bolt in group.bolts)
    return _circle(group.diameter) * sum(lengths)


def _circle(diameter: float) -> float:
    return math.pi * diameter**2 / 4
