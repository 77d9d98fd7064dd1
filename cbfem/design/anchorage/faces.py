"""A side face of the block and the rows of anchors behind it, for edge failure and blow-out."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.design.anchorage.block import Block, axes_at
from cbfem.design.anchorage.subsets import Subset, Subsets

# Anchors up to this much further from the edge than the first of a row count as level with it.
ROW_DEPTH = 1.1

WEDGE_FACTORS = (
    "A0 = 4.5 c'_1²; psi_s = min(1, 0.7 + 0.3 c_2 / (1.5 c'_1)); psi_h = max(1, sqrt(1.5 c'_1 / h))"
)
"""The end of the formula of a breakout in shear."""

_EXHAUSTIVE_UP_TO = 5
_SIDES = {0: "+y", 90: "+z", 180: "-y", 270: "-z"}


@dataclass(frozen=True)
class Row:
    """Some anchors along a face. Distances as in EN 1992-4: 1 towards the face, 2 along it."""

    c_1: float
    c_2: float
    c_2_max: float
    s_2_max: float
    centroid: float


class Face:
    """The edge met by going from the anchors at `angle` radians from y.

    A breakout body widens by `spread` on each side for each unit that it goes towards the face.
    """

    def __init__(self, block: Block, angle: float, spread: float) -> None:
        self._block, self._spread = block, spread
        self.normal, self.tangent = axes_at(angle)
        degrees = round(math.degrees(angle)) % 360
        self.name = f"at {degrees}°" if block.is_round else _SIDES[degrees]
        self.distances: list[float] = block.distances_along(self.normal).tolist()
        self.positions: list[float] = (block.points @ self.tangent).tolist()
        ways = (-self.tangent, self.tangent)
        self._to_sides = [block.distances_along(way).tolist() for way in ways]
        self._widest = self._to_sides
        if block.is_round:
            # The face curves away, so the body's flanks leave the concrete early.
            slant = math.hypot(1, spread)
            flanks = [block.distances_along((self.normal + spread * way) / slant) for way in ways]
            self._widest = [(flank * spread / slant).tolist() for flank in flanks]

    def rows(self, among: Iterable[int]) -> list[Subset]:
        """These anchors in rows, the nearest to the face first."""
        rows: list[list[int]] = []
        for index in sorted(among, key=self.distances.__getitem__):
            if rows and self.distances[index] <= ROW_DEPTH * self.distances[rows[-1][0]] + 1e-6:
                rows[-1].append(index)
            else:
                rows.append([index])
        return [tuple(sorted(row)) for row in rows]

    def subsets(self, row: Subset) -> Subsets:
        """The parts of a row that may fail together, by their places in `row`."""
        positions = np.array([self.positions[i] for i in row])
        reach = 2 * self._spread * max(self.distances[i] for i in row)
        return Subsets(np.abs(positions[:, None] - positions) < reach, _EXHAUSTIVE_UP_TO)

    def measure(self, subset: Subset) -> Row:
        positions = sorted(self.positions[i] for i in subset)
        gaps = [after - before for before, after in pairwise(positions)]
        sides = [min(side[i] for i in subset) for side in self._to_sides]
        c_1 = min(self.distances[i] for i in subset)
        centroid = sum(positions) / len(positions)
        return Row(c_1, min(sides), max(sides), max(gaps, default=0.0), centroid)

    def width(self, subset: Subset, c_1: float) -> float:
        """The length of face that the bodies of these anchors cover together."""
        reach = self._spread * c_1
        before, after = self._widest
        spans = sorted(
            (self.positions[i] - min(reach, before[i]), self.positions[i] + min(reach, after[i]))
            for i in subset
        )
        width, covered_to = 0.0, -math.inf
        for start, end in spans:
            width += max(0.0, end - max(start, covered_to))
            covered_to = max(covered_to, end)
        return width

    def outline(self, subset: Subset) -> BaseGeometry:
        """The bodies in plan: a wedge from each anchor to the face."""
        wedges = []
        for i in subset:
            apex, depth = self._block.points[i], 2 * self.distances[i]
            flanks = [self.normal + side * self._spread * self.tangent for side in (-1, 1)]
            wedges.append(shapely.Polygon([apex, *(apex + depth * flank for flank in flanks)]))
        return shapely.union_all(wedges).intersection(self._block.outline)
