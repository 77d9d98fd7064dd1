"""Bolts in slots, along which only friction can hold them."""

from collections.abc import Sequence

import numpy as np

from cbfem.design.records import Findings, Rule
from cbfem.geometry.bolts import BoltGroup, Ply
from cbfem.model.forces import BoltForces
from cbfem.quantities import Length

SLOT_STIFFNESS = 10.0
"""In N/mm: next to nothing, but it keeps a part that slides from being a mechanism."""

SLOT = Rule(
    "plate.bearing", "geometry", "slide <= room; a slot carries nothing along its length", "mm"
)


def slot_axis(group: BoltGroup, ply: Ply) -> int | None:
    if not ply.hole.travel:
        return None
    along = group.frame.axes[1:] @ (ply.hole.along @ ply.plate.frame.axes[1:])
    return int(np.argmax(np.abs(along)))


def slides(group: BoltGroup, ply: Ply, axis: int) -> bool:
    """Whether the bolt runs free in a slot along that axis of its group."""
    return group.keys.acting_category not in ("B", "C") and slot_axis(group, ply) == axis


def check_slides(of_group: Sequence[BoltForces], found: Findings) -> None:
    """The bolt of one group that is pushed furthest along its slot."""
    checks = []
    for each in of_group:
        for ply, bearing in zip(each.bolt.plies, each.bearing, strict=True):
            axis = slot_axis(each.group, ply)
            if axis is not None and slides(each.group, ply, axis):
                slide, room = abs(bearing[axis]) / SLOT_STIFFNESS, ply.hole.travel / 2
                values = {"slide": Length(slide), "room": Length(room)}
                part = f"bolt {each.bolt.number} in its slot in {ply.plate.name}"
                checks.append(SLOT.check(part, slide, room, values))
    if checks:
        found.add(max(checks, key=lambda check: check.utilisation))
