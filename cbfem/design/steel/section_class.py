"""The class of one wall of a cross-section under its own stresses, and what is lost of it.

A stress field is given as (a, b, c), for a + b y + c z. Tension is positive. An elastic field is
scaled so that the section's most stressed fibre is at 1, as it is when the section is used up.
"""

import math
from dataclasses import dataclass

import shapely

from cbfem.arrays import Floats
from cbfem.codes import en1993_1_1, en1993_1_5
from cbfem.geometry.panels import Panel

_FULLY_STRESSED = 0.9
"""From this share of the extreme fibre's stress, a wall's mid-line counts as being at f_y."""


@dataclass(frozen=True)
class FlatPart:
    """A panel of the column's wall number `wall`. `edges` are (1, y, z) of its start and end."""

    wall: int
    panel: Panel
    edges: Floats
    thickness: float
    fy: float

    @property
    def is_outstand(self) -> bool:
        return self.panel.supported_edges == 1

    def class_(self, plastic: Floats, elastic: Floats) -> int:
        """By EN 1993-1-1 Table 5.2, for the two fields of one load. 2 stands for class 1 too."""
        ratio = self.panel.width / self.thickness / en1993_1_1.epsilon(self.fy)
        if ratio <= self._class_2_limit(plastic):
            return 2
        if (self.edges @ elastic).min() >= 0:
            return 3
        psi, k_sigma, share = self._compression(elastic)
        limit = en1993_1_1.internal_class_3(psi)
        if self.is_outstand:
            limit = en1993_1_1.outstand_class_3(k_sigma)
        # 5.5.2(9): a wall that stays under f_y may be more slender.
        return 3 if ratio * math.sqrt(share) <= limit else 4

    def lost_strip(self, elastic: Floats) -> shapely.Polygon:
        """In class 4: the part in plan that buckles away."""
        psi, k_sigma, share = self._compression(elastic)
        c_over_t = self.panel.width / self.thickness
        slenderness = en1993_1_5.plate_slenderness(c_over_t, share * self.fy, k_sigma)
        origin, other = self.edges[:, 1:]
        end_is_worse = self._end_is_more_compressed(elastic)
        if self.is_outstand:
            first, last = en1993_1_5.outstand_lost_width(slenderness, psi, end_is_worse)
        else:
            first, last = en1993_1_5.internal_lost_width(slenderness, psi)
            if end_is_worse:
                origin, other = other, origin
        # A creased sheet bows away from its chord by up to this much.
        bow = math.sqrt(max(self.panel.width**2 - math.dist(origin, other) ** 2, 0.0)) / 2
        line = shapely.LineString([origin + at * (other - origin) for at in (first, last)])
        # Wider than the wall, so that no skin is left of a tapered flange.
        return line.buffer(self.thickness + bow, cap_style="flat")

    def _class_2_limit(self, plastic: Floats) -> float:
        at_start, at_end = (-self.edges @ plastic).tolist()
        most, least = max(at_start, at_end), min(at_start, at_end)
        if most <= 0:
            return math.inf
        alpha = most / (most - min(least, 0.0))
        limit = en1993_1_1.internal_class_2(alpha)
        if self.is_outstand:
            limit = en1993_1_1.outstand_class_2(alpha, at_end > 0)
        # Where the neutral axis runs inside the wall, as in a web bent about the weak axis, the
        # wall's mean stress is only a share of f_y.
        along_y, along_z = self.edges[1, 1:] - self.edges[0, 1:]
        across = abs(plastic[1] * along_z - plastic[2] * along_y) / math.hypot(along_y, along_z)
        return limit * math.sqrt(max(1.0, across * self.thickness / 2 / most))

    def _end_is_more_compressed(self, elastic: Floats) -> bool:
        at_start, at_end = (-self.edges @ elastic).tolist()
        return bool(at_end >= at_start - 1e-9)

    def _compression(self, elastic: Floats) -> tuple[float, float, float]:
        """psi, k_sigma, and the larger edge stress as a share of f_y."""
        least, most = sorted((-self.edges @ elastic).tolist())
        psi, share = least / most, min(most / _FULLY_STRESSED, 1.0)
        if self.is_outstand:
            at_tip = self._end_is_more_compressed(elastic)
            return psi, en1993_1_5.outstand_buckling_factor(psi, at_tip), share
        return psi, en1993_1_5.internal_buckling_factor(psi), share
