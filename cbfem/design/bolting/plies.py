"""A plate with the holes of all the bolts that pass through it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats
from cbfem.design.bolting.blocks import Block, blocks
from cbfem.design.bolting.edges import Edges
from cbfem.design.bolting.net_sections import NetSection, Weakened, held_sections, net_sections
from cbfem.design.bolting.patterns import Distances, Pattern, across
from cbfem.design.bolting.shear_lag import Tributary, shear_lag_factor, tributary
from cbfem.design.memo import Memo
from cbfem.design.records import name_anchors
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.bolts import Bolt, BoltGroup, Ply
from cbfem.geometry.frames import unit
from cbfem.geometry.links import linked
from cbfem.geometry.members import wall_length
from cbfem.geometry.plates import Plate
from cbfem.model.forces import BoltForces

_ALONG_MEMBER = np.array([(0.0, 1.0), (0.0, -1.0)])


@dataclass(frozen=True, eq=False)
class BoltHole:
    group: BoltGroup
    bolt: Bolt
    layer: int
    """The plate's place among the bolt's plies."""

    @property
    def ply(self) -> Ply:
        return self.bolt.plies[self.layer]

    @cached_property
    def axes(self) -> Floats:
        """The group's y and z as rows, in the plate's (u, v)."""
        return unit(self.group.frame.axes[1:] @ self.ply.plate.frame.axes[1:].T)


@dataclass(frozen=True)
class ShearLag:
    eccentricity: float
    length: float
    factor: float


class BoltedPlate:
    """Its `holes`, its `pattern` and the members of its blocks and sections share their indices."""

    def __init__(self, assembly: Assembly, plate: Plate, holes: Sequence[BoltHole]) -> None:
        self.plate, self.holes = plate, holes
        self.pattern = Pattern([hole.ply.hole for hole in holes], Edges.of(assembly, plate))
        self.member = next((each for each in assembly.members if plate in each.plates), None)
        self.assembly = assembly
        self._index = {hole.bolt: index for index, hole in enumerate(holes)}
        self._distances = Memo(self._measure, capacity=4 * len(holes))
        self._tributaries = Memo(self._tributary_at, capacity=len(holes))

    def distances(self, bolt: Bolt, axis: int, sign: int) -> Distances:
        """For a bolt that pushes along (+1) or against (-1) its group's y (0) or z (1)."""
        return self._distances[self._index[bolt], axis, sign]

    def forces(self, bolts: Mapping[Bolt, BoltForces]) -> Floats:
        """(holes, 2): what the bolts apply to it, along its u and v."""
        return np.array([bolts[hole.bolt].bearing[hole.layer] @ hole.axes for hole in self.holes])

    def is_slip_resistant(self) -> bool:
        return any(hole.group.keys.acting_category == "C" for hole in self.holes)

    def has_wide_holes(self) -> bool:
        """Oversized holes or slots, which their bolts do not fill."""
        return any(hole.ply.kind != "normal" for hole in self.holes)

    def numbers(self, members: Sequence[int] | np.ndarray) -> list[int]:
        """Of the bolts in these holes, counted from 0."""
        return [self.holes[index].bolt.number - 1 for index in members]

    def name_at(self, members: Sequence[int] | np.ndarray) -> str:
        """Such as "bolts 1-3 in fin plate"."""
        return f"{name_anchors(self.numbers(members), 'bolt')} in {self.plate.name}"

    def blocks(self, allowance: float = 0.0) -> list[Block]:
        """Of the bolts that join the same plates, by group and together, and of all the holes.

        Each hole counts as wider by `allowance`.
        """
        holes = [replace(hole, diameter=hole.diameter + allowance) for hole in self.pattern.holes]
        sets: dict[object, list[int]] = {}
        for index, hole in enumerate(self.holes):
            stack = frozenset(ply.plate for ply in hole.bolt.plies)
            for kind in ((hole.group, stack), stack, "all"):
                sets.setdefault(kind, []).append(index)
        found = []
        for chosen in dict.fromkeys(map(tuple, sets.values())):
            indices = np.array(chosen)
            pattern = Pattern([holes[index] for index in chosen], self.pattern.edges)
            own = blocks(pattern, self._directions(chosen), self.plate.thickness)
            found += [replace(block, members=indices[block.members]) for block in own]
        return found

    def net_sections(self, allowance: float = 0.0) -> list[NetSection]:
        """A member's are square to its axis. Each hole counts as wider by `allowance`."""
        found = net_sections(self.pattern, self._section_directions, self._held, allowance)
        return [self._whole(each) for each in found]

    def held_sections(self, allowance: float = 0.0) -> list[NetSection]:
        """Through the rows that `net_sections` leaves out, in this plate alone."""
        return held_sections(self.pattern, self._section_directions, self._held, allowance)

    def section_forces(self, section: NetSection, forces: Floats) -> tuple[float, float, float]:
        """Its axial force, which is positive in tension, its shear and its moment."""
        resultant = forces[section.members].sum(axis=0)
        axial = float(resultant @ section.direction)
        shear = abs(float(resultant @ across(section.direction)))
        return axial, shear, section.moment(forces)

    def weakened(self, section: NetSection) -> Weakened:
        t, part = self.plate.thickness, self.name_at(section.members)
        return Weakened(
            part, self.net_area(section), t * section.net_width, t * section.plastic_modulus
        )

    def net_area(self, section: NetSection) -> float:
        """With the share of a member's other walls that this one pulls."""
        t, whole = self.plate.thickness, self.tributary(section.last_hole)
        if whole is None or self.plate.wall is None:
            return section.net_width * t
        return whole.area - (wall_length(self.plate.wall) - section.net_width) * t

    def shear_lag(self, section: NetSection) -> ShearLag | None:
        """None if it pulls no other wall. The bolted wall itself counts in full."""
        own, area = section.net_width * self.plate.thickness, self.net_area(section)
        whole = self.tributary(section.last_hole)
        if whole is None or whole.eccentricity <= 0 or area <= own:
            return None
        # Holes beside a notch do not draw the notched wall into use.
        beside = map(self.tributary, self.pattern.points)
        draws = [each is not None and each.area >= whole.area - 1e-6 for each in beside]
        x, length = whole.eccentricity, float(np.ptp(self.pattern.points[draws, 1]))
        return ShearLag(x, length, max(shear_lag_factor(x, length), own / area))

    def tributary(self, hole: Floats) -> Tributary | None:
        """In the member's section through a hole's centre. None if the plate is alone there."""
        return self._tributaries[round(float(hole[1]), 6)]

    @property
    def _section_directions(self) -> list[Floats]:
        return list(_ALONG_MEMBER) if self.member else self._directions(range(len(self.holes)))

    @cached_property
    def _held(self) -> BaseGeometry:
        """Where a force can leave it. None does through a tab or a rib that leads nowhere."""
        assembly, own = self.assembly, self.plate.part
        links = [{weld.plate.part, weld.hosts[0].part} for weld in assembly.welds]
        leading = {member.name for member in assembly.members}
        leading |= {p.plate.part for g in assembly.bolts for bolt in g.bolts for p in bolt.plies}
        leading |= {
            each.part for each in (assembly.foundation.plates if assembly.foundation else ())
        }
        leading = linked(leading - {own}, [parts - {own} for parts in links])
        welds = (w for w, parts in zip(assembly.welds, links, strict=True) if parts & leading)
        return Edges.of(replace(assembly, welds=tuple(welds)), self.plate).held

    def _whole(self, section: NetSection) -> NetSection:
        """The other walls bend with it, as far as its shear lag lets them pull."""
        whole, lag = self.tributary(section.last_hole), self.shear_lag(section)
        if whole is None or lag is None:
            return section
        width = lag.factor * self.net_area(section) / self.plate.thickness - section.net_width
        # The rules for shear lag include the offset of the bolts' line from the centroid.
        holes = self.pattern.points[section.members]
        bolts_line = (holes[:, 0].mean(), whole.centroid[1])
        arms = holes - np.array([whole.centroid, bolts_line])[:, None]
        return section.with_other_walls(whole.others, max(width, 0.0) * whole.shares, arms)

    def _tributary_at(self, x: float) -> Tributary | None:
        if self.member is None:
            return None
        bolted = [each for each in self.member.plates if self.assembly.holes(each)]
        return tributary(self.member, self.plate, bolted, x)

    def _measure(self, key: tuple[int, int, int]) -> Distances:
        index, axis, sign = key
        return self.pattern.distances(index, sign * self.holes[index].axes[axis])

    def _directions(self, indices: Sequence[int]) -> list[Floats]:
        """Along and across the groups' axes, and the line between the two nearest holes."""
        lines = [self.holes[index].axes[0] for index in indices]
        offsets = self.pattern.points[list(indices[1:])] - self.pattern.points[indices[0]]
        if len(offsets):
            lines.append(unit(offsets[np.argmin(np.linalg.norm(offsets, axis=1))]))
        ways = [way for line in lines for way in (line, -line, across(line), -across(line))]
        return list({tuple(np.round(way, 4) + 0.0): way for way in ways}.values())


def bolted_plates(assembly: Assembly) -> dict[Plate, BoltedPlate]:
    holes: dict[Plate, list[BoltHole]] = {}
    for group in assembly.bolts:
        for bolt in group.bolts:
            for layer, ply in enumerate(bolt.plies):
                holes.setdefault(ply.plate, []).append(BoltHole(group, bolt, layer))
    return {plate: BoltedPlate(assembly, plate, own) for plate, own in holes.items()}
