"""Braces, each on a gusset that is welded to the plate and to a column."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from cbfem.arrays import Floats
from cbfem.errors import InputError, suggestion
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.frames import Frame
from cbfem.geometry.strips import turned
from cbfem.joints.builder import Builder
from cbfem.joints.types.column_base import clashes
from cbfem.joints.types.column_base.brace_ends import add_brace, brace_end
from cbfem.joints.types.column_base.columns import PlacedColumn
from cbfem.joints.types.column_base.elevation import FAR, Elevation, Prism
from cbfem.joints.types.column_base.gussets import Axis, GussetPlane
from cbfem.keys.braces import SIDES, Brace, Gusset
from cbfem.keys.steelwork import Strengths


@dataclass(frozen=True)
class PlacedGusset:
    """A gusset with the braces that lie in its plane."""

    given: Gusset
    key: str
    column: PlacedColumn
    view: Elevation
    axes: list[Axis] = field(default_factory=list)

    @property
    def name(self) -> str:
        return f"{self.axes[0].end.given.name} gusset"

    @property
    def prism(self) -> Prism:
        """All of its plane on its own side of the column, since its outline is not yet known."""
        line = shapely.LineString([self.view.origin, self.view.in_plan(FAR)])
        return Prism(self.name, line.buffer(self.given.thickness / 2, cap_style="flat"))


def add_braces(
    builder: Builder,
    gussets: Sequence[PlacedGusset],
    columns: Sequence[PlacedColumn],
    obstacles: Sequence[Prism],
    foundation: Foundation,
    plate_steel: str | Strengths,
) -> None:
    """`obstacles` are the ribs and chairs, of which gussets and braces must stay clear."""
    level = foundation.plate.thickness
    for gusset in gussets:
        given, key, view = gusset.given, f"{gusset.key}.gusset", gusset.view
        others = [*obstacles, *(each.prism for each in columns if each is not gusset.column)]
        outline, setbacks = GussetPlane(view, gusset.column.prism, others, foundation).fit(
            gusset.axes
        )
        clashes.check_foot(key, view, outline, given.thickness, given.weld, foundation)
        name, steel = gusset.name, given.steel or plate_steel
        frame = view.frame(level)
        builder.add_plate(name, frame, outline, given.thickness, steel, key)
        builder.add_weld(name, foundation.plate.name, given.weld, key, is_required=False)
        # A given outline may be drawn clear of the column.
        builder.add_weld(name, gusset.column.name, given.weld, key, is_required=not given.outline)
        for axis, setback in zip(gusset.axes, setbacks, strict=True):
            add_brace(builder, axis.end, _axis_frame(axis, frame), setback, name, steel)


def lay_out_gussets(
    braces: Sequence[Brace], columns: Sequence[PlacedColumn], level: float
) -> list[PlacedGusset]:
    gussets: dict[tuple[object, ...], PlacedGusset] = {}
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
            gussets[plane] = PlacedGusset(brace.gusset, key, column, Elevation((y, z), direction))
        gusset = gussets[plane]
        if brace.gusset not in (None, gusset.given):
            raise InputError(
                f"{key}.gusset differs from {gusset.key}.gusset, though both braces lie in one "
                "plane and so share it. Give the same to both, or give it to the first alone."
            )
        gusset.axes.append(Axis(brace_end(brace, gusset.given, key), (out, point[0] - level)))
    for gusset in gussets.values():
        _refuse_corner(gusset)
    return list(gussets.values())


def _refuse_corner(gusset: PlacedGusset) -> None:
    column = gusset.column
    if column.profile.section.shape == "RHS":
        for end in (end for wall in column.walls_in_plan for end in wall.ends):
            if gusset.prism.plan.intersects(shapely.Point(end)):
                raise InputError(
                    f"{gusset.key}: its gusset would meet {column.name} at a corner, where it "
                    "cannot be welded. Change side or offset so that it meets a flat wall."
                )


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
