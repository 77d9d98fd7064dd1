"""From the keys of bolts and their places to the plates that they pass through."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from cbfem.arrays import Floats
from cbfem.catalogue import materials
from cbfem.codes import aisc360
from cbfem.errors import InputError
from cbfem.geometry.bolts import WIDEST_GAP, Bolt, BoltGroup, HoleKind, Ply, plates_on_axis
from cbfem.geometry.foundation import LEAST_WASHER_LAP
from cbfem.geometry.frames import Frame
from cbfem.geometry.joining import WELDED_GAP
from cbfem.geometry.plates import Hole, Plate
from cbfem.geometry.sections import Point
from cbfem.geometry.strips import shown
from cbfem.joints.holes import hole_size, slot_travel
from cbfem.keys.bolts import Bolts

_HEAD_HEIGHT = 0.63
"""In diameters, as that of a hexagon bolt is to within 4 %."""
_FIT_CLEARANCE = 0.3

_Met = tuple[Plate, Floats, float]


@dataclass(frozen=True)
class BoltOrder:
    """Bolts at `points` in the y and z of `frame`, whose origin lies in or near their grip."""

    name: str
    keys: Bolts
    frame: Frame
    points: Sequence[Point]
    key: str
    has_packings: bool
    """Whether a gap between the plates is filled, or else ends the grip."""


def bolt_group(
    order: BoltOrder, plates: Sequence[Plate], first_number: int, code: str
) -> BoltGroup:
    keys, key = order.keys, order.key
    size = materials.bolt_size(keys.size, f"{key}.size")
    if code == "AISC":
        size = replace(size, oversized_hole=aisc360.oversized_hole(size.diameter))
    grade = materials.bolt_grade(keys.grade, size.diameter, f"{key}.grade")
    washer = keys.washer or size.washer_diameter
    bolts = []
    for number, point in enumerate(order.points, first_number):
        start = order.frame.to_global((0.0, *point))
        met = _grip(order, list(plates_on_axis(start, order.frame.axes[0], plates)))
        if len(met) < 2:
            reached = f"only {met[0][0].name}" if met else "no plate"
            raise InputError(
                f"{key}: bolt {number} at {shown(point)} passes through {reached}. "
                "Its place is [y, z] in the axes of its plate. Move it to where two plates lie "
                "face to face, or enlarge them."
            )
        plies = tuple(_ply(order, size, washer, *each) for each in met)
        middle = (plies[0].level + plies[-1].level) / 2
        bolts.append(Bolt(number, order.frame.to_global((middle, *point)), plies))
    thickness = size.washer_thickness if keys.washer_thickness is None else keys.washer_thickness
    return BoltGroup(
        name=order.name,
        keys=keys,
        frame=order.frame,
        bolts=tuple(bolts),
        diameter=size.diameter,
        stress_area=size.stress_area,
        fy=grade.fy,
        fu=grade.fu,
        elongation=(keys.elongation or grade.elongation) / 100,
        normal_hole=size.normal_hole,
        washer_diameter=washer,
        washer_thickness=thickness,
        head_height=_HEAD_HEIGHT * size.diameter,
        nut_height=size.nut_height,
        nut_mean_width=(size.nut_flats + size.nut_points) / 2,
    )


def _grip(order: BoltOrder, met: list[_Met]) -> list[_Met]:
    """Of the stacks of plates along a bolt's axis, the one nearest to the frame's origin."""
    widest = WIDEST_GAP if order.has_packings else WELDED_GAP
    stacks: list[list[_Met]] = []
    top = -np.inf
    for each in sorted(met, key=lambda each: each[2]):
        plate, _, level = each
        starts_anew = level - plate.thickness / 2 > top + widest
        # The far wall of a tube or the far flange is no ply.
        if starts_anew or stacks[-1][-1][0].part == plate.part:
            stacks.append([])
        stacks[-1].append(each)
        top = level + plate.thickness / 2
    return min(stacks, key=lambda stack: min(abs(level) for _, _, level in stack), default=[])


def _ply(
    order: BoltOrder,
    size: materials.BoltSize,
    washer: float,
    plate: Plate,
    centre: Floats,
    level: float,
) -> Ply:
    keys = order.keys
    kind: HoleKind = "normal"
    diameter, travel, direction = size.normal_hole, 0.0, (1.0, 0.0)
    if not keys.hole_in or {plate.name, plate.part} & set(keys.hole_in):
        diameter, kind = hole_size(keys, size, order.key)
        travel, direction = slot_travel(keys, diameter, order.key)
    if keys.fit and keys.hole == "normal":
        diameter = size.diameter + _FIT_CLEARANCE
    if washer < diameter + 2 * LEAST_WASHER_LAP:
        raise InputError(
            f"{order.key}.washer: a {washer:g} mm washer does not cover the {diameter:g} mm hole. "
            f"Give a washer of at least {diameter + 2 * LEAST_WASHER_LAP:g} mm, or a smaller hole."
        )
    u, v = np.round(centre, 9).tolist()
    along_u, along_v = (plate.frame.axes[1:] @ (direction @ order.frame.axes[1:])).tolist()
    return Ply(plate, Hole((u, v), diameter, washer, travel, (along_u, along_v)), kind, level)
