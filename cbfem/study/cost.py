"""What a joint costs to make: its plates, welds, holes, anchors and bolts, but not its members."""

import math

import shapely

from cbfem.geometry.assembly import Assembly
from cbfem.geometry.bolts import BoltGroup
from cbfem.geometry.fittings import DENSITY, fittings, weld_runs
from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.geometry.plates import Plate
from cbfem.joints import Joint, assemble

_HEAD_AND_NUT = 4.0
"""The steel of a head, a nut and the spare thread, as a length of the shank in diameters."""


def cost(joint: Joint) -> float:
    """At the rates of the joint's [costs]. Raises InputError if it cannot be built."""
    assembly, rates = assemble(joint), joint.costs
    foundation, plates = assembly.foundation, fittings(assembly)
    anchors = [_anchor_volume(foundation, a) for a in foundation.anchors] if foundation else []
    by_mass = (
        rates.steel * sum(plate.outline.area * plate.thickness for plate in plates)
        + rates.weld * sum(run.volume for run in weld_runs(assembly))
        + rates.anchor * sum(anchors)
        + rates.bolt * sum(map(_bolts_volume, assembly.bolts))
    )
    # As a sweep rounds it, so that variants which read the same are the same.
    return float(f"{DENSITY * by_mass + rates.hole * _holes(assembly, plates):.6g}")


def _holes(assembly: Assembly, plates: list[Plate]) -> int:
    count = sum(len(bolt.plies) for group in assembly.bolts for bolt in group.bolts)
    if foundation := assembly.foundation:
        count += sum(1 if anchor.seat is None else 2 for anchor in foundation.anchors)
    outlines = shapely.get_parts([plate.outline for plate in plates])
    return count + int(shapely.get_num_interior_rings(outlines).sum())


def _anchor_volume(foundation: Foundation, anchor: Anchor) -> float:
    group = anchor.group
    length = group.embedment + foundation.gap + foundation.grip(anchor) + (group.hook_length or 0)
    head = group.head_size**2 if group.head_size else _circle(group.head_diameter or 0.0)
    return (
        _circle(anchor.diameter) * (length + _HEAD_AND_NUT * anchor.diameter)
        + head * (group.head_thickness or anchor.diameter / 2)
        + float(anchor.washer_outline().area) * anchor.washer_thickness
    )


def _bolts_volume(group: BoltGroup) -> float:
    lengths = (bolt.grip + _HEAD_AND_NUT * group.diameter for bolt in group.bolts)
    return _circle(group.diameter) * sum(lengths)


def _circle(diameter: float) -> float:
    return math.pi * diameter**2 / 4
