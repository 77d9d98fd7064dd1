"""Members that are joined by only a part of their section, so that the rest lags in shear."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from cbfem.arrays import Flags, Floats
from cbfem.design.bolting.blocks import Block, blocks_of
from cbfem.design.bolting.edges import Edges
from cbfem.design.bolting.patterns import Pattern, across
from cbfem.design.restraint import Restraints
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.members import Member, wall_length
from cbfem.geometry.panels import midline
from cbfem.geometry.plates import Hole, Plate
from cbfem.geometry.welds import Weld

_SAMPLES = (np.arange(40) + 0.5) / 40
_IN_PLANE = 0.02
_SHORTEST = 10.0


@dataclass(frozen=True, eq=False)
class Tributary:
    """The part of a member's section whose force passes through one wall or plate."""

    area: float
    """Gross."""
    eccentricity: float
    """From the plane of the connection to that part's centroid, on either side."""
    centroid: Floats
    """In the wall's (u, v), as are the `others`."""
    others: Floats
    """Points of the other walls."""
    shares: Floats
    """Of the other walls' area, at each of those points."""


@dataclass(frozen=True, eq=False)
class WeldedEnd:
    """A member that is slotted over a plate or lies on it, and is welded along its length."""

    member: Member
    plate: Plate
    welds: tuple[Weld, ...]
    share: float
    """Of the member's force, by the length of its welds, if it has more plates than this one."""
    length: float
    width: float
    """Between the outer welds."""
    eccentricity: float
    slot_area: float
    """What the slots for all its plates take from a hollow section."""
    blocks: tuple[Block, ...]
    """That the member's tension would tear out of the plate."""


def shear_lag_factor(eccentricity: float, length: float) -> float:
    """U = 1 - x / L, by Munse and Chesson."""
    return max(0.0, 1 - eccentricity / length) if length > 0 else 0.0


def tributary(member: Member, plate: Plate, bolted: Sequence[Plate], x: float) -> Tributary | None:
    """Each point of the section at `x` goes to the nearest of the member's `bolted` walls.

    None where notches leave nothing but `plate`.
    """
    points, areas = _section_points(member)
    walls = [each.wall for each in bolted if each.wall]
    apart = np.array([shapely.distance(midline(wall), shapely.points(points)) for wall in walls])
    is_nearest = apart <= apart.min(axis=0) + 1e-6
    areas = areas * is_nearest[list(bolted).index(plate)] / is_nearest.sum(axis=0)
    is_own = np.repeat([each is plate for each in member.plates], len(_SAMPLES))
    is_left = np.concatenate([_is_left(each, x) for each in member.plates])
    if not (is_left.all() or is_left[~is_own].any()):
        return None
    # The wall's own notch is taken off exactly, with its holes.
    areas = areas * (is_own | is_left)
    places, levels = plate.locate(member.frame.to_global(np.insert(points, 0, x, axis=1)))
    is_on_one_side = levels.min() > -1e-6 or levels.max() < 1e-6
    to_face = plate.thickness / 2 if is_on_one_side and np.ptp(levels) > 1e-6 else 0.0
    is_other = ~is_own & (areas > 0)
    return Tributary(
        area=float(areas.sum()),
        eccentricity=float(np.average(np.abs(levels), weights=areas)) + to_face,
        centroid=np.average(places, axis=0, weights=areas * is_left),
        others=places[is_other],
        shares=areas[is_other] / areas[is_other].sum(),
    )


def _is_left(plate: Plate, x: float) -> Flags:
    """Which of a wall's points in the section at `x` have not been cut away."""
    assert plate.wall is not None
    return plate.covers(np.insert(_SAMPLES[:, None] * wall_length(plate.wall), 1, x, axis=1))


def welded_ends(assembly: Assembly) -> Iterator[WeldedEnd]:
    restraints = Restraints(assembly)
    for member in assembly.members:
        if member.is_continuous:
            continue
        own = [w for w in assembly.welds if member.name in (w.plate.part, w.hosts[0].part)]
        total = sum(weld.line.length for weld in own if weld.throat != 0)
        carriers = {}
        for plate in assembly.plates:
            welds = [w for w in own if plate in (w.plate, *w.hosts) and w.throat != 0]
            if welds and _carries_end(member, plate) and (plate.wall or restraints.sways(plate)):
                carriers[plate] = welds
        for plate in carriers:
            yield from _welded_end(assembly, member, plate, carriers, total)


def _carries_end(member: Member, plate: Plate) -> bool:
    """A haunch, a rib or a stiffener is welded along a member too, but does not reach past it."""
    if plate.part == member.name or not plate.is_flat:
        return False
    if abs(plate.frame.axes[0] @ member.frame.axes[0]) > _IN_PLANE:
        return False
    walls = np.vstack([each.edge_points(1e6) for each in member.plates if each.outline.area])
    start = member.frame.to_local(walls)[:, 0].min()
    return bool(member.frame.to_local(plate.edge_points(1e6))[:, 0].min() < start - 1.0)


def _welded_end(
    assembly: Assembly,
    member: Member,
    plate: Plate,
    carriers: Mapping[Plate, list[Weld]],
    total: float,
) -> Iterator[WeldedEnd]:
    welds = carriers[plate]
    direction = plate.frame.axes[1:] @ member.frame.axes[0]
    axes = np.array([direction, across(direction)]) / np.linalg.norm(direction)
    ahead, aside = axes @ plate.locate(np.vstack([weld.points(1e6) for weld in welds]))[0].T
    if np.ptp(ahead) < _SHORTEST:
        return
    corners = np.array([(ahead.min(), aside.min()), (ahead.min(), aside.max())]) @ axes
    others = replace(assembly, welds=tuple(weld for weld in assembly.welds if weld not in welds))
    pattern = Pattern([Hole((u, v), 0.0, 0.0) for u, v in corners], Edges.of(others, plate))
    blocks = blocks_of(pattern, np.arange(2), axes[0], plate.thickness)

    points, areas = _section_points(member)
    levels = _levels(member, points, plate)
    is_slotted = levels.min() < 0 < levels.max()
    # Under covers on both flanges, each half of the section lags behind its own cover.
    alike = [each for each in carriers if abs(each.frame.axes[0] @ plate.frame.axes[0]) > 0.99]
    apart = np.abs([_levels(member, points, each) for each in ([plate] if is_slotted else alike)])
    eccentricity = float(np.average(apart.min(axis=0), weights=areas))
    is_hollow = member.section.shape in ("CHS", "RHS")
    share = sum(weld.line.length for weld in welds) / total
    slots = 2 * member.section.tw * plate.thickness / share
    yield WeldedEnd(
        member=member,
        plate=plate,
        welds=tuple(welds),
        share=share,
        length=float(np.ptp(ahead)),
        width=float(np.ptp(aside)),
        eccentricity=eccentricity if is_slotted else eccentricity - plate.thickness / 2,
        slot_area=slots if is_hollow and is_slotted else 0.0,
        blocks=tuple(blocks),
    )


def _section_points(member: Member) -> tuple[Floats, Floats]:
    """On its walls' mid-lines, each with its share of the true area."""
    lines = [midline(wall).interpolate(_SAMPLES, normalized=True) for wall in member.walls]
    areas = np.repeat([wall.thickness * wall_length(wall) for wall in member.walls], len(_SAMPLES))
    points = shapely.get_coordinates(np.concatenate(lines))
    return points, areas * member.section.area / areas.sum()


def _levels(member: Member, points: Floats, plate: Plate) -> Floats:
    """Of points of the section, off the plate's mid-plane."""
    at = np.column_stack([np.full(len(points), member.joint_zone[1]), points])
    return plate.locate(member.frame.to_global(at))[1]
