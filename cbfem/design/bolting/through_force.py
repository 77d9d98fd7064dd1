"""A member's wall that carries its own force past holes, as a chord or a column does."""

from collections.abc import Sequence

import numpy as np
from shapely.affinity import translate

from cbfem.arrays import Floats
from cbfem.catalogue.sections.properties import second_moments
from cbfem.design.bolting.net_sections import worst_line
from cbfem.design.bolting.plies import BoltedPlate
from cbfem.geometry.members import Member, wall_length
from cbfem.geometry.panels import midline
from cbfem.model.forces import MemberForces

_ALONG_MEMBER = np.array([0.0, 1.0])
_ALL_BY_BOLTS = 0.95
"""Where a wall's own bolts give it this share of its tension, its net sections are the check."""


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
        # Near the member's end, its stub's force is known only at the row nearest to the stub.
        self._has_free_end = bool(bolted.net_sections())
        first, last = pattern.points[:, 1].min(), pattern.points[:, 1].max()
        ends = (last,) if self._has_free_end else (first, last)
        moved = (member.load_frame.load_in(member.section_frame(x)) for x in ends)
        self._to_stress = np.array([to_stress @ each for each in moved])

    def tension(self, stubs: Sequence[MemberForces], on_holes: Floats) -> float:
        """From the elastic stress in the wall's middle, by the worse stub; at most its yield.

        It is 0 if it all comes from `on_holes`, the (holes, 2) forces of the wall's bolts.
        """
        own = (self._to_stress @ stub.load for stub in stubs if stub.member is self._member)
        stress = max((float(each.max()) for each in own), default=0.0)
        tension = self.gross_area * min(max(stress, 0.0), self._most)
        is_of_bolts = self._has_free_end and -on_holes[:, 1].sum() >= _ALL_BY_BOLTS * tension
        return 0.0 if is_of_bolts else tension


def through_force(bolted: BoltedPlate, allowance: float = 0.0) -> ThroughForce | None:
    """None unless it is a member's wall."""
    return None if bolted.member is None else ThroughForce(bolted, bolted.member, allowance)
