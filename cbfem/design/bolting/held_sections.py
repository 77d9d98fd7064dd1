"""Rows of holes with a weld or a member's stub on both sides, whose force statics does not give."""

from collections.abc import Iterator, Sequence

import numpy as np

from cbfem.arrays import Floats
from cbfem.design.bolting.net_sections import NetSection, Weakened
from cbfem.design.bolting.patterns import across
from cbfem.design.bolting.plies import BoltedPlate
from cbfem.design.steel.carried import carried_by
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.members import Member
from cbfem.model.forces import PlateLoads

_KERN = 1 / 6
"""Of a width. A compression so near the middle leaves no tension."""


class HeldSections:
    """Their forces are those that the shells carry. Each hole counts as wider by `allowance`."""

    def __init__(self, bolted: BoltedPlate, allowance: float = 0.0) -> None:
        self._bolted, t = bolted, bolted.plate.thickness
        is_needed = bolted.member is None or _has_other_paths(bolted.assembly, bolted.member)
        self._lines = {
            each: Weakened(
                bolted.name_at(_row(bolted, each)),
                t * each.net_width,
                t * each.net_width,
                t * each.plastic_modulus,
            )
            for each in (bolted.held_sections(allowance) if is_needed else ())
        }

    def forces(
        self, loads: Sequence[PlateLoads], on_holes: Floats
    ) -> Iterator[tuple[Weakened, float, float, float]]:
        """Each line with its tension, shear and moment. `on_holes` are the bolts' forces."""
        for own in (each for each in loads if each.plate is self._bolted.plate):
            for section, line in self._lines.items():
                yield line, *self._in_section(section, own, on_holes)

    def _in_section(
        self, section: NetSection, loads: PlateLoads, on_holes: Floats
    ) -> tuple[float, float, float]:
        """A bolt's force is spread round its hole, so the cut is a ramp as wide as that ring.

        The bolts are then made up to count in full from the row on, and not at all behind it.
        """
        pattern, direction = self._bolted.pattern, section.direction
        points = np.vstack([loads.points, pattern.points])
        reach = float(pattern.sizes(direction).max())
        shares = np.clip(0.5 + (points - section.last_hole) @ direction / (2 * reach), 0.0, 1.0)
        of_holes = shares[len(loads.points) :]
        of_holes *= -1
        of_holes[section.members] += 1

        forces = shares[:, None] * np.vstack([loads.forces, on_holes])
        arms, resultant = points - section.fibres.mean(axis=0), forces.sum(axis=0)
        axial, shear = float(resultant @ direction), abs(float(resultant @ across(direction)))
        moment = abs(float(np.sum(arms[:, ::-1] * [-1.0, 1.0] * forces)))
        return axial, shear, moment if moment > -axial * _KERN * section.gross_width else 0.0


def _row(bolted: BoltedPlate, section: NetSection) -> list[int]:
    ahead = (bolted.pattern.points - section.last_hole) @ section.direction
    return np.flatnonzero(np.abs(ahead) <= bolted.pattern.tolerance).tolist()


def _has_other_paths(assembly: Assembly, member: Member) -> bool:
    """Whether more may pass its holes than its stubs and the members that it carries show."""
    known = {member, *carried_by(assembly, member)}
    others = [each for each in assembly.members if each not in known and not each.is_support]
    # A support's stubs show all of one member's load, but two members' loads may cancel there.
    return len(others) > (1 if member.is_support else 0)
