"""Anchor groups to single anchors."""

from cbfem.catalogue import materials
from cbfem.errors import InputError
from cbfem.geometry.foundation import LEAST_WASHER_LAP, Anchor
from cbfem.joints.holes import hole_size, positions, slot_travel
from cbfem.joints.rod_holes import with_rod_holes
from cbfem.keys.anchors import AnchorGroup, Washer
from cbfem.keys.conventions import Code


def lay_out_anchors(groups: tuple[AnchorGroup, ...], code: Code = "EN") -> tuple[Anchor, ...]:
    """Every anchor, in input order."""
    anchors: list[Anchor] = []
    for index, group in enumerate(groups):
        filled_in = with_rod_holes(group, code, f"anchors[{index + 1}]")
        anchors += _anchors_of(filled_in, index, first_number=len(anchors) + 1)
    return tuple(anchors)


def _anchors_of(group: AnchorGroup, index: int, first_number: int) -> list[Anchor]:
    key = f"anchors[{index + 1}]"
    bolt = materials.bolt_size(group.size, f"{key}.size")
    grade = materials.bolt_grade(group.grade, bolt.diameter, f"{key}.grade")
    hole_diameter, hole_kind = hole_size(group, bolt, key)
    travel, direction = slot_travel(group, hole_diameter, key)
    washer = group.washer if isinstance(group.washer, Washer) else Washer(diameter=group.washer)
    washer_width = _washer_width(washer, bolt, hole_diameter, key)
    for name, head in (("head_diameter", group.head_diameter), ("head_size", group.head_size)):
        if head is not None and head <= bolt.diameter:
            raise InputError(
                f"{key}.{name} = {head:g} is no larger than the {group.size} shank. "
                "Give the head's full width in mm."
            )
    return [
        Anchor(
            number=number,
            group=group,
            group_index=index,
            y=y,
            z=z,
            diameter=bolt.diameter,
            stress_area=bolt.stress_area,
            fy=grade.fy,
            fu=grade.fu,
            elongation=(group.elongation or grade.elongation) / 100,
            hole_diameter=hole_diameter,
            hole_kind=hole_kind,
            standard_oversized_hole=bolt.oversized_hole,
            slot_travel=travel,
            slot_direction=direction,
            washer_diameter=washer_width,
            washer_thickness=washer.thickness or bolt.washer_thickness,
            washer_square=washer.size is not None,
            # Welded on top of a chair, it takes up none of the play in the base plate's hole.
            washer_welded=washer.welded and group.chair is None,
            nut_height=bolt.nut_height,
            nut_mean_width=(bolt.nut_flats + bolt.nut_points) / 2,
        )
        for number, (y, z) in enumerate(positions(group), first_number)
    ]


def _washer_width(washer: Washer, bolt: materials.BoltSize, hole: float, key: str) -> float:
    width = washer.size or washer.diameter or bolt.washer_diameter
    least = hole + 2 * LEAST_WASHER_LAP
    if width < least:
        raise InputError(
            f"{key}.washer: a {width:g} mm washer does not cover the {hole:g} mm hole. "
            f"Give a washer of at least {least:g} mm, or a smaller hole."
        )
    return width
