"""How a brace's end is joined to its gusset: slotted, lapped, or by a fork.

Distances along the brace count from where the connection begins, at its end nearest the column.
"""

import math
from dataclasses import dataclass, replace

import shapely

from cbfem.catalogue import materials
from cbfem.errors import InputError
from cbfem.geometry.frames import Frame, Plane
from cbfem.geometry.members import Member
from cbfem.geometry.sections import Point
from cbfem.geometry.strips import SAME
from cbfem.joints.builder import Builder
from cbfem.joints.members import member
from cbfem.joints.types.column_base.brace_sections import BraceSection, brace_section
from cbfem.joints.types.column_base.elevation import leg, rounded_up
from cbfem.keys.braces import Brace, BraceBolts, Fork, Gusset
from cbfem.keys.steelwork import Strengths
from cbfem.keys.welds import Weld

_WELD_LENGTH = 1.5
"""In depths of the brace, unless given. At that length shear lag costs a slotted tube little."""
_BESIDE_WELD = 10.0
"""In mm: the plate that is left beyond a fillet's toe."""
_FORK_GAP = 20.0
"""In mm, between the gusset's edge and the end of a brace that has a fork."""
_WIDEST_SLOT = 0.7
"""Of the brace's width."""


@dataclass(frozen=True)
class BraceEnd:
    """The sizes of a connection, before it is given its place along the brace's axis."""

    given: Brace
    key: str
    gusset: Gusset
    section: BraceSection
    weld: Weld
    weld_length: float
    lap: float
    """The length over which the connection lies on the gusset."""
    nose: float
    """Half of the width that the gusset needs at its edge."""
    bolts: tuple[Point, ...] = ()
    """Each as (along, across)."""
    fork_thickness: float = 0.0

    @property
    def half_depth(self) -> float:
        """Of all that is fixed to the gusset, in its plane."""
        return self.nose if self.fork_thickness else self.section.half_depth

    @property
    def slot(self) -> float:
        return self.gusset.thickness + 2 * self.fork_thickness


def brace_end(brace: Brace, gusset: Gusset, key: str) -> BraceEnd:
    section, connection = brace_section(brace, gusset.thickness, key), brace.connection
    weld = gusset.weld if connection.weld is None else connection.weld
    length = connection.length or rounded_up(_WELD_LENGTH * 2 * section.half_depth, 10.0)
    nose = rounded_up(section.half_depth + leg(weld) + _BESIDE_WELD)
    end = BraceEnd(brace, key, gusset, section, weld, length, length, nose)
    if connection.bolts:
        end = _bolted(end, connection.bolts)
    if not section.backs and end.slot > _WIDEST_SLOT * 2 * section.half_width:
        raise InputError(
            f"{key}: a slot of {end.slot:g} mm leaves too little of a brace that is "
            f"{2 * section.half_width:.0f} mm wide. Give thinner plates, or a wider section."
        )
    return end


def _bolted(end: BraceEnd, bolts: BraceBolts) -> BraceEnd:
    key, connection = f"{end.key}.connection", end.given.connection
    size = materials.bolt_size(bolts.size, f"{key}.bolts.size")
    usual, (rows, lines) = rounded_up(3 * size.normal_hole), bolts.counts
    pitch, gauge = bolts.pitch or usual, bolts.gauge or usual
    end_distance = bolts.end or rounded_up(2 * size.diameter)
    across = [(line - (lines - 1) / 2) * gauge for line in range(lines)]
    if end.section.backs:
        for name in ("weld", "length", "fork"):
            if getattr(connection, name) is not None:
                raise InputError(
                    f"{key}.{name} has no effect, since this section is bolted straight to the "
                    "gusset. Remove it, or remove bolts."
                )
        across = _on_back(end.section, across, bolts.washer or size.washer_diameter, key)
    else:
        fork = connection.fork or Fork()
        usual_fork = rounded_up(max(2 * end.gusset.thickness / 3, 5.0), 1.0)
        end = replace(end, fork_thickness=fork.thickness or usual_fork)
    points = tuple((end_distance + row * pitch, z) for row in range(rows) for z in across)
    nose = max(end.nose, rounded_up(max(map(abs, across)) + 1.5 * size.normal_hole))
    return replace(end, bolts=points, lap=2 * end_distance + (rows - 1) * pitch, nose=nose)


def _on_back(section: BraceSection, across: list[float], washer: float, key: str) -> list[float]:
    """The lines of bolts, centred on what the other walls leave free of the one that is bolted."""
    back = section.backs[0]
    others = [strip.solid() for strip in section.profile.strips if strip not in section.backs]
    free = back.line().difference(shapely.union_all(others).buffer(SAME)) if others else back.line()
    _, low, _, high = free.bounds
    lines = [(low + high) / 2 + z for z in across]
    spans = [piece.bounds[1::2] for piece in shapely.get_parts(free)]
    for z in lines:
        if not any(first <= z - washer / 2 and z + washer / 2 <= last for first, last in spans):
            widths = " and ".join(f"{last - first:.0f}" for first, last in spans)
            raise InputError(
                f"{key}.bolts: their {washer:g} mm washers do not fit on the brace's {back.name}, "
                f"which has {widths} mm free. Change gauge, size or the count across the brace."
            )
    return lines


def add_brace(
    builder: Builder,
    end: BraceEnd,
    axis: Frame,
    setback: float,
    gusset: str,
    gusset_steel: str | Strengths,
) -> None:
    """`axis` is at the work point, and the connection begins `setback` along it."""
    name, key, section = end.given.name, f"{end.key}.connection", end.section
    start = setback + (end.lap + _FORK_GAP if end.fork_thickness else 0.0)
    brace = builder.add_member(_member(end, axis, start), end.key)
    along, across, up = axis.axes
    flat = Frame.of(axis.to_global((setback, 0.0, 0.0)), -across, up)
    hosts = _add_fork(builder, end, flat, gusset_steel) if end.fork_thickness else [gusset]
    if bolts := end.given.connection.bolts:
        through = [gusset, *(hosts if end.fork_thickness else [name])]
        builder.add_bolts(f"{name} bolts", bolts, flat, end.bolts, f"{key}.bolts", through)
    if section.backs:
        welded = [] if bolts else [f"{name} {back.name}" for back in section.backs]
    else:
        welded = _slotted_walls(brace, end.slot)
    for host in hosts:
        for wall in welded:
            builder.add_weld(wall, host, end.weld, f"{key}.weld", along=along)


def _member(end: BraceEnd, axis: Frame, start: float) -> Member:
    brace, section = end.given, end.section
    frame = axis.moved(start, section.shift)
    length = end.lap if section.backs else end.weld_length
    # A single bolt takes no moment, so the force passes through it.
    pin = end.bolts[0][1] if len(end.bolts) == 1 else 0.0
    slot = (
        Plane(frame.to_global((length, 0.0, 0.0)), -frame.axes[0]),
        Plane(frame.to_global((0.0, -end.slot / 2, 0.0)), frame.axes[1]),
        Plane(frame.to_global((0.0, end.slot / 2, 0.0)), -frame.axes[1]),
    )
    return member(
        brace.name,
        section.profile,
        brace.steel,
        frame,
        end.key,
        # In the faying plane, so that brace and gusset each bend under their own eccentricity.
        load_frame=axis.moved(0.0, section.faying_plane, pin),
        rotation=section.rotation,
        notches=() if section.backs else (slot,),
        length=brace.length,
    ).with_joint_zone(0.0, length)


def _slotted_walls(brace: Member, slot: float) -> list[str]:
    """The walls that the slot cuts across. A web that lies in the slot is cut back, unwelded."""
    cut = [
        wall.name
        for wall in brace.walls
        if min(wall.start[0], wall.end[0]) <= slot / 2 <= max(wall.start[0], wall.end[0])
        and not math.isclose(wall.start[0], wall.end[0])
    ]
    return list(dict.fromkeys(cut))


def _add_fork(builder: Builder, end: BraceEnd, flat: Frame, steel: str | Strengths) -> list[str]:
    """A plate on each face of the gusset. Both run on into the brace's slot."""
    outline = shapely.box(0.0, -end.nose, end.lap + _FORK_GAP + end.weld_length, end.nose)
    grade, names = (end.given.connection.fork or Fork()).steel or steel, []
    for number, side in enumerate((1, -1), 1):
        frame = flat.moved(side * (end.gusset.thickness + end.fork_thickness) / 2)
        names.append(f"{end.given.name} fork {number}")
        key = f"{end.key}.connection.fork"
        builder.add_plate(names[-1], frame, outline, end.fork_thickness, grade, key)
    return names
