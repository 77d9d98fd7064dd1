"""Braces, each on a gusset that is welded to the plate and to a column."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from cbfem.arrays import Floats
from cbfem.errors import InputError, suggestion
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.frames import Frame
from cbfem.geometry.strips import turned
from cbfem.joints.builder import Builder
from cbfem.joints.types.column_base import clashes
from cbfem.joints.types.column_base.brace_ends import add_brace, brace_end
from cbfem.joints.types.column_base.columns import PlacedColumn
from cbfem.joints.types.column_base.elevation import Elevation, Prism
from cbfem.joints.types.column_base.gussets import Axis, GussetPlane
from cbfem.keys.braces import SIDES, Brace, Gusset
from cbfem.keys.steelwork import Strengths


@dataclass(frozen=True)
class _SharedGusset:
    """A gusset with the braces that lie in its plane."""

    given: Gusset
    key: str
    column: PlacedColumn
    view: Elevation
    axes: list[Axis] = field(default_factory=list)


def add_braces(
    builder: Builder,
    braces: Sequence[Brace],
    columns: Sequence[PlacedColumn],
    obstacles: Sequence[Prism],
    foundation: Foundation,
    plate_steel: str | Strengths,
) -> None:
    """`obstacles` are the ribs and chairs, of which gussets and braces must stay clear."""
    level = foundation.plate.thickness
    for gusset in _gussets(braces, columns, level):
        given, key, view = gusset.given, f"{gusset.key}.gusset", gusset.view
        others = [*obstacles, *(each.prism for each in columns if each is not gusset.column)]
        outline, setbacks = GussetPlane(view, gusset.column.prism, others, foundation).fit(
            gusset.axes
        )
        clashes.check_foot(key, view, outline, given.thickness, given.weld, foundation)
        name, steel = f"{gusset.axes[0].end.given.name} gusset", given.steel or plate_steel
        frame = view.frame(level)
        builder.add_plate(name, frame, outline, given.thickness, steel, key)
        # A given outline may be drawn clear of the plate or of the column.
        for host in (foundation.plate.name, gusset.column.name):
            builder.add_weld(name, host, given.weld, key, is_required=not given.outline)
        for axis, setback in zip(gusset.axes, setbacks, strict=True):
            add_brace(builder, axis.end, _axis_frame(axis, frame), setback, name, steel)
    names = [*(column.name for column in columns), *(brace.name for brace in braces)]
    builder.members.sort(key=lambda member: names.index(member.name))


def _gussets(
    braces: Sequence[Brace], columns: Sequence[PlacedColumn], level: float
) -> list[_SharedGusset]:
    gussets: dict[tuple[object, ...], _SharedGusset] = {}
    keys_by_name = {column.name: column.key for column in columns}
    for number, brace in enumerate(braces, 1):
        key = f"braces[{number}]"
        if (first := keys_by_name.setdefault(brace.name, key)) != key:
            raise InputError(
                f"{key}.name: {first} is called {brace.name!r} too. Give each a name of its own."
            )
        column = _column_of(brace, columns, key)
        angle = SIDES[brace.side] if isinstance(brace.side, str) else brace.side
        point, direction = _work_point(brace, column), turned((1.0, 0.0), angle)
        # The plane's u counts from the column's axis, wherever the work point lies in it.
        out = float((point[1:] - column.given.position) @ direction)
        y, z = (point[1:] - out * np.array(direction)).tolist()
        plane = (column.name, round(angle % 360, 3), round(y, 1), round(z, 1))
        if plane not in gussets:
            if brace.gusset is None:
                raise InputError(f"{key}.gusset is missing. Add it: {{thickness, weld}}.")
            gussets[plane] = _SharedGusset(brace.gusset, key, column, Elevation((y, z), direction))
        gusset = gussets[plane]
        if brace.gusset not in (None, gusset.given):
            raise InputError(
                f"{key}.gusset differs from {gusset.key}.gusset, though both braces lie in one "
                "plane and so share it. Give the same to both, or give it to the first alone."
            )
        gusset.axes.append(Axis(brace_end(brace, gusset.given, key), (out, point[0] - level)))
    return list(gussets.values())


def _column_of(brace: Brace, columns: Sequence[PlacedColumn], key: str) -> PlacedColumn:
    names = [column.name for column in columns]
    if brace.column is not None and brace.column not in names:
        raise InputError(
            f"{key}.column: no column is called {brace.column!r}."
            f"{suggestion(brace.column, names)} The columns are {', '.join(map(repr, names))}."
        )
    return columns[names.index(brace.column or names[0])]


def _work_point(brace: Brace, column: PlacedColumn) -> Floats:
    """The point of the brace's axis at which its load is given."""
    foot = column.member.load_frame
    if isinstance(brace.offset, tuple):
        shifted: Floats = foot.origin + (0.0, *brace.offset)[-3:]
        return shifted
    return foot.to_global((brace.offset / foot.axes[0, 0], 0.0, 0.0))


def _axis_frame(axis: Axis, gusset: Frame) -> Frame:
    """At the work point: x along the brace, and z upwards in the gusset's plane."""
    slope, (_, outwards, up) = math.radians(axis.end.given.slope), gusset.axes
    along = math.cos(slope) * outwards + math.sin(slope) * up
    return Frame.of(gusset.to_global((0.0, *axis.work_point)), along, up)
