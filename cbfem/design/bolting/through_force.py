"""A member's wall that carries its own force past holes, as a chord or a column does."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from cbfem.arrays import Floats
from cbfem.design.bolting.net_sections import Weakened, combined_use, sections_along
from cbfem.design.bolting.plies import BoltedPlate
from cbfem.design.records import NEGLIGIBLE_FORCE
from cbfem.design.steel.carried import carried_by
from cbfem.design.steel.section_cuts import to_stress
from cbfem.geometry.members import Member, wall_length
from cbfem.model.forces import MemberForces

_ALONG_MEMBER = np.array([0.0, 1.0])
_ALL_BY_BOLTS = 0.95
"""Where a wall's own bolts give it this share of a force, its net sections are the check."""


class ThroughForce:
    """Its area and modulus are the least of any row. Each hole counts as wider by `allowance`."""

    def __init__(self, bolted: BoltedPlate, member: Member, allowance: float = 0.0) -> None:
        plate, pattern = bolted.plate, bolted.pattern
        assert plate.wall is not None
        self._member, self._width = member, wall_length(plate.wall)
        self._gross_area = self._width * plate.thickness
        self._squash_load = self._gross_area * plate.steel.fy
        sections = list(sections_along(pattern, _ALONG_MEMBER, allowance))
        area = plate.thickness * min(each.net_width for each in sections)
        modulus = plate.thickness * min(each.plastic_modulus for each in sections)
        self.weakened = Weakened(f"{plate.name} at its holes", area, area, modulus)

        self._to_edges = np.array(
            [to_stress(member, p) for p in (plate.wall.start, plate.wall.end)]
        )
        # Near the member's end, its stub's force is known only at the row nearest to the stub.
        self._has_free_end = bool(bolted.net_sections())
        rows = np.unique(pattern.points[:, 1].round(3))
        self._arms = pattern.points - (self._width / 2, rows[-1])
        reaches = {member: math.inf} | carried_by(bolted.assembly, member)
        self._to_rows = [
            {
                each: each.load_frame.load_in(member.section_frame(x))
                for each, reach in reaches.items()
                if math.floor(x) <= reach
            }
            for x in (rows[-1:] if self._has_free_end else rows).tolist()
        ]

    def forces(
        self, stubs: Sequence[MemberForces], on_holes: Floats
    ) -> Iterator[tuple[float, float]]:
        """Its tension and the moment in its plane, at each row and by each stub.

        They leave out what comes from `on_holes` alone, the (holes, 2) forces of the wall's bolts.
        """
        pull = -float(on_holes[:, 1].sum())
        turn = abs(float(np.sum(self._arms[:, ::-1] * [-1.0, 1.0] * on_holes)))
        for load in self._loads(stubs):
            axial, moment = self._in_wall(load)
            if self._has_free_end and _is_given(abs(axial), np.sign(axial) * pull):
                axial, moment = 0.0, 0.0 if _is_given(moment, turn) else moment
            if max(abs(axial), moment / self._width) > NEGLIGIBLE_FORCE:
                yield axial, moment

    def _loads(self, stubs: Sequence[MemberForces]) -> Iterator[Floats]:
        """In the member's sections, with the loads of the members that it carries."""
        for stub in (each for each in stubs if each.member is self._member):
            loads = {each.member: each.load for each in (*stubs, stub)}
            for row in self._to_rows:
                yield np.sum([matrix @ loads[each] for each, matrix in row.items()], axis=0)

    def _in_wall(self, load: Floats) -> tuple[float, float]:
        """From the elastic stresses, up to its yield. A wall that is all pressed has no moment."""
        low, high = sorted((self._to_edges @ load).tolist())
        axial = self._gross_area * (low + high) / 2
        moment = self._gross_area * self._width * (high - low) / 12 if high > 0 else 0.0
        yielding = combined_use(axial, 0.0, 4 * moment / self._width) / self._squash_load
        return axial / max(1.0, yielding), moment / max(1.0, yielding)


def _is_given(force: float, by_bolts: float) -> bool:
    return by_bolts >= _ALL_BY_BOLTS * force - NEGLIGIBLE_FORCE


def through_force(bolted: BoltedPlate, allowance: float = 0.0) -> ThroughForce | None:
    """None unless it is a member's wall."""
    return None if bolted.member is None else ThroughForce(bolted, bolted.member, allowance)
