"""Where the holes of anchors and bolts are, and how large."""

from typing import Literal

from cbfem.catalogue import materials
from cbfem.errors import InputError
from cbfem.geometry.sections import Point
from cbfem.geometry.strips import turned
from cbfem.keys.anchors import AnchorGroup, Slot
from cbfem.keys.bolts import Bolts, PlacedBolts


def positions(group: AnchorGroup | PlacedBolts) -> list[Point]:
    if grid := group.grid:
        along_y, along_z = (
            [centre + (step - (count - 1) / 2) * spacing for step in range(count)]
            for centre, count, spacing in zip(grid.centre, grid.count, grid.spacing, strict=True)
        )
        return [(y, z) for z in along_z for y in along_y]
    if circle := group.circle:
        on_y_axis = (circle.centre[0] + circle.diameter / 2, circle.centre[1])
        angles = [circle.start_angle + 360 * step / circle.count for step in range(circle.count)]
        return [turned(on_y_axis, angle, circle.centre) for angle in angles]
    return list(group.positions or ())


def hole_size(
    group: AnchorGroup | Bolts, bolt: materials.BoltSize, key: str
) -> tuple[float, Literal["normal", "oversized", "slotted"]]:
    hole = group.hole
    if isinstance(hole, str):
        is_normal = hole == "normal"
        return (bolt.normal_hole, "normal") if is_normal else (bolt.oversized_hole, "oversized")
    diameter = (hole.diameter or bolt.normal_hole) if isinstance(hole, Slot) else hole
    if diameter < bolt.diameter:
        raise InputError(
            f"{key}.hole is {diameter:g} mm wide, too narrow for an {group.size}. "
            f"Give its full diameter; a normal hole is {bolt.normal_hole:g} mm."
        )
    if isinstance(hole, Slot):
        return diameter, "slotted"
    return diameter, "normal" if diameter <= bolt.normal_hole else "oversized"


def slot_travel(group: AnchorGroup | Bolts, width: float, key: str) -> tuple[float, Point]:
    slot = group.hole
    if not isinstance(slot, Slot):
        return 0.0, (1.0, 0.0)
    if slot.length <= width:
        raise InputError(
            f"{key}.hole.length = {slot.length:g} is no more than the slot's width of "
            f"{width:g} mm. Give its overall length."
        )
    angle = {"y": 0.0, "z": 90.0}[slot.along] if isinstance(slot.along, str) else slot.along
    return slot.length - width, turned((1.0, 0.0), angle)
