"""A member's wall that carries its own force past holes, as a chord or a column does."""

from collections.abc import Sequence

import numpy as np
from shapely.affinity import translate

from cbfem.catalogue.sections.properties import second_moments
from cbfem.design.bolting.net_sections import worst_line
from cbfem.design.bolting.plies import BoltedPlate
from cbfem.geometry.members import Member, wall_length
from cbfem.geometry.panels import midline
from cbfem.model.forces import MemberForces

_ALONG_MEMBER = np.array([0.0, 1.0])


class ThroughForce:
    """Each hole counts as wider by `allowance`."""

    def __init__(self, bolted: BoltedPlate, member: Member, allowance: float = 0.0) -> None:
        plate, pattern = bolted.plate, bolted.pattern
        assert plate.wall is not None
        self._member, self._most = member, plate.steel.fy
        rows = (np.flatnonzero(inside) for inside in pattern.leading_rows(_ALONG_MEMBER))
        lost = max(worst_line(pattern, row, _ALONG_MEMBER, allowance)[0] for row in rows)
        self.gross_area = wall_length(plate.wall) * plate.thickness
        self.net_area = max(0.0, self.gross_area - lost * plate.thickness)

        y, z = np.subtract(midline(plate.wall).centroid.coords[0], member.centroid)
        I_y, I_z, I_yz = second_moments(translate(member.outline, *np.negative(member.centroid)))
        by_y, by_z = np.linalg.solve([[I_z, I_yz], [I_yz, I_y]], [y, z])
        to_stress = np.array([1 / member.section.area, 0, 0, 0, by_z, -by_y])
        ends = (pattern.points[:, 1].min(), pattern.points[:, 1].max())
        moved = (member.load_frame.load_in(member.section_frame(x)) for x in ends)
        self._to_stress = np.array([to_stress @ each for each in moved])

    def tension(self, stubs: Sequence[MemberForces]) -> float:
        """From the elastic stress in the wall's middle, by the worse stub; at most its yield."""
        own = (self._to_stress @ stub.load for stub in stubs if stub.member is self._member)
        stress = max((float(each.max()) for each in own), default=0.0)
        return self.gross_area * min(max(stress, 0.0), self._most)


def through_force(bolted: BoltedPlate, allowance: float = 0.0) -> ThroughForce | None:
    """None unless it is a wall that is held on both sides of its holes."""
    if bolted.member is None or bolted.net_sections():
        return None
    return ThroughForce(bolted, bolted.member, allowance)
