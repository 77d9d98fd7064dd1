"""The plates, members, welds and bolts that a user adds by name and position."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cbfem.arrays import Floats
from cbfem.errors import InputError
from cbfem.geometry.frames import Frame, Plane, unit
from cbfem.geometry.members import Member, wall_length
from cbfem.joints.builder import Builder
from cbfem.joints.holes import positions
from cbfem.joints.members import member
from cbfem.joints.outlines import plate_outline
from cbfem.keys.bolts import PlacedBolts
from cbfem.keys.fields import Vector
from cbfem.keys.parts import OwnMember, OwnPlate, OwnWeld

_X, _Y, _Z = np.eye(3)
_SIDES: dict[str | None, tuple[int, ...]] = {"both": (1, -1), "front": (1,), "back": (-1,)}
_FLAT = 0.1
"""In mm: how far a plate's corners may lie off one plane."""
_OVERSHOOT = 5.0
"""In depths: a member that is cut starts this far back, so that a skew cut meets all its walls."""


def add_plates(builder: Builder, plates: Sequence[OwnPlate]) -> None:
    for number, given in enumerate(plates, 1):
        key = f"plates[{number}]"
        frame = _plate_frame(np.array(given.origin), _vector(given.normal)).turned(given.rotation)
        if given.corners:
            frame = _frame_through(np.array(given.corners), key)
            corners = tuple((y, z) for _, y, z in frame.to_local(given.corners).tolist())
            given = given.model_copy(update={"outline": corners})
        outline = plate_outline(given, key)
        builder.add_plate(given.name, frame, outline, given.thickness, given.steel, key)
        if given.weld is not None:
            builder.add_weld(given.name, None, given.weld, f"{key}.weld")


def add_members(builder: Builder, members: Sequence[OwnMember]) -> None:
    """A member may be cut by the walls of any that comes before it."""
    for number, given in enumerate(members, 1):
        key, along = f"members[{number}]", _vector(given.direction)
        frame = Frame.of(given.start, along, _X if abs(along[2]) > 1 - 1e-9 else _Z)
        frame = frame.turned(given.rotation)
        added = member(
            given.name,
            given.section,
            given.steel,
            frame,
            key,
            given.weld or "butt",
            load_frame=frame.moved(given.load_at),
            length=given.length,
            is_continuous=given.continuous,
            is_support=given.support,
        ).with_joint_zone(0.0, 0.0)
        if given.cut_by:
            cuts = tuple(_cut(builder, added, name, f"{key}.cut_by") for name in given.cut_by)
            added = replace(added, start=-_OVERSHOOT * added.depth, cuts=cuts)
        builder.add_member(added, key)
        if given.weld is not None:
            builder.add_weld(given.name, None, None, f"{key}.weld")


def add_welds(builder: Builder, welds: Sequence[OwnWeld]) -> None:
    for number, weld in enumerate(welds, 1):
        key, sides = f"welds[{number}]", _SIDES.get(weld.faces)
        builder.add_weld(weld.part, weld.to, weld.size, key, sides=sides, bears=weld.contact)


def add_bolts(builder: Builder, groups: Sequence[PlacedBolts]) -> None:
    for number, keys in enumerate(groups, 1):
        key = f"bolts[{number}]"
        name = keys.plate or next(iter(keys.through), builder.bolted_plate)
        if name is None:
            raise InputError(f"{key}.plate is missing. Name the plate on which the bolts lie.")
        frame = _flat_plate(builder, name, f"{key}.plate")
        builder.add_bolts(
            keys.name or f"bolts {number}", keys, frame, positions(keys), key, keys.through
        )


def _vector(direction: str | Vector) -> Floats:
    if isinstance(direction, str):
        return unit(np.eye(3)["xyz".index(direction[-1])] * (-1.0 if "-" in direction else 1.0))
    return unit(direction)


def _plate_frame(origin: Floats, normal: Floats) -> Frame:
    """Its own [y, z] are the joint's [y, z] if it lies square to x.

    In any other plate, z rises with x, and y runs towards the joint's +y or else towards +z.
    """
    if abs(normal[0]) > 1 - 1e-9:
        return Frame.of(origin)
    level = np.cross(_X, normal)
    towards = level @ _Y if abs(level @ _Y) > 1e-9 else level @ _Z
    return Frame.of(origin, normal * np.sign(towards), _X)


def _frame_through(corners: Floats, key: str) -> Frame:
    """Its origin is the point of the plane that is nearest to the joint's."""
    centre = corners.mean(axis=0)
    normal = np.linalg.svd(corners - centre)[2][2]
    if (off := np.abs((corners - centre) @ normal).max()) > _FLAT:
        raise InputError(
            f"{key}.corners lie up to {off:.1f} mm off one plane. Give the corners of a flat plate."
        )
    return _plate_frame(normal * (centre @ normal), normal)


def _flat_plate(builder: Builder, name: str, key: str) -> Frame:
    """A wall's own [y, z] are across it from its middle, and along its member."""
    plate, *others = builder.plates_named(name, key)
    if others or not plate.is_flat:
        walls = ", ".join(dict.fromkeys(repr(each.name) for each in (plate, *others)))
        raise InputError(f"{key}: {name!r} is not one flat plate. Name a flat one of {walls}.")
    if plate.wall is None:
        return plate.frame
    return plate.frame.moved(y=wall_length(plate.wall) / 2)


def _cut(builder: Builder, cut: Member, name: str, key: str) -> Plane:
    """At that face of the plate from which the member runs away."""
    frame = _flat_plate(builder, name, key)
    towards = float(frame.axes[0] @ cut.frame.axes[0])
    if abs(towards) < 0.2:
        raise InputError(f"{key}: {cut.name} runs nearly along {name}. Cut it by another plate.")
    normal = frame.axes[0] * np.sign(towards)
    return Plane(frame.origin + normal * builder.plates_named(name, key)[0].thickness / 2, normal)
