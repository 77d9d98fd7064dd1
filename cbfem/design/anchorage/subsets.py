"""Which sets of anchors may break out together.

The rule for a group averages over its anchors, so a lightly loaded one would lend its concrete to
a failing one. Every group mode is therefore checked on parts of the group too.
"""

import math
from collections.abc import Iterable, Sequence
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from cbfem.arrays import Floats
from cbfem.design.memo import Memo
from cbfem.design.records import NEGLIGIBLE_FORCE

Subset = tuple[int, ...]

_FULL_SHARE = 0.02
_FULLY_OPPOSED = math.radians(30)
_LOAD_LEVELS = (_FULL_SHARE, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97)
_NEGLIGIBLE_SHARE = 1e-3
_REMEMBERED = 512


def loaded(loads: Sequence[float], among: Iterable[int] | None = None) -> Subset:
    """The anchors that carry load. Those left out carry under a thousandth of it together."""
    indices = range(len(loads)) if among is None else tuple(among)
    if not indices:
        return ()
    mean = sum(max(loads[i], 0.0) for i in indices) / len(indices)
    least = max(NEGLIGIBLE_FORCE, _NEGLIGIBLE_SHARE * mean)
    return tuple(i for i in indices if loads[i] > least)


def fade(loads: Sequence[float], subset: Subset) -> float:
    """k_fade, the factor on the utilisation of a set in which an anchor carries next to nothing.

    By the letter, an anchor's first newton changes the group's centroid, edges and depth at once.
    Here the set counts in full once each anchor has 2 % of the largest force, which is about as
    well as the forces are known. The set without that anchor is always checked in full.
    """
    forces = [loads[i] for i in subset]
    return min(1.0, min(forces) / (_FULL_SHARE * max(forces)))


def opposition(shears: Floats) -> float:
    """From 0 for parallel shears to 1 where any two are 30 degrees apart or more."""
    along = shears @ shears.T
    across = np.abs(shears @ (shears[:, ::-1] * [1, -1]).T)
    # The direction of a force near zero means nothing, so it fades as in `fade`.
    weights = np.minimum(1.0, np.hypot(along, across) / (_FULL_SHARE * along.max()))
    return float(np.max(weights * np.minimum(1.0, np.arctan2(across, along) / _FULLY_OPPOSED)))


def with_pivot_counted(sizes: Sequence[float], opposed: float) -> list[float]:
    """The shears' sizes, raised so that an anchor about which the plate turns does not fade out."""
    least = opposed * _FULL_SHARE * max(sizes)
    return [max(size, least) for size in sizes]


def reversal(first: Floats, second: Floats) -> float:
    """1 where two shears point against each other and 0 where not, with the step faded."""
    largest = max(first @ first, second @ second)
    return float(np.clip(-(first @ second) / (_FULL_SHARE * largest), 0.0, 1.0))


class Subsets:
    """`overlap[i, j]` says whether the breakout bodies of anchors i and j meet.

    Of a group of up to `exhaustive_up_to` anchors, every connected part is tried; of one up to four
    times as large, every level of load; of a larger one, some levels.
    """

    def __init__(self, overlap: NDArray[np.bool_], exhaustive_up_to: int) -> None:
        self._neighbours = [frozenset(np.flatnonzero(row).tolist()) for row in overlap]
        self._exhaustive_up_to = exhaustive_up_to
        self._clusters = Memo(self._find_clusters, _REMEMBERED)
        self._every_cluster = Memo(self._find_every_cluster, _REMEMBERED)
        self._beside = Memo(self._find_beside)

    def of(self, group: Subset, loads: Sequence[float]) -> list[Subset]:
        """The whole group first, then the parts of it that might be worse off."""
        if len(group) <= self._exhaustive_up_to:
            return self._every_cluster[group]
        least = _FULL_SHARE * max(loads[i] for i in group)
        found = [group, tuple(i for i in group if loads[i] >= least)]
        for cluster in self._clusters[group]:
            found.append(cluster)
            for level in self._levels([loads[i] for i in cluster]):
                found += self._clusters[tuple(i for i in cluster if loads[i] >= level)]
        found += [(i,) for i in group]
        return list(dict.fromkeys(found))

    def isolation(self, subset: Subset, loads: Sequence[float]) -> float:
        """1 for a set that breaks out on its own, and 0 for one amid anchors loaded as much.

        Only a body of its own can tilt. A part of a larger one must still carry its force on its
        area, but the eccentricity that counts is that of the whole.
        """
        beside = max((loads[i] for i in self._beside[subset]), default=0.0)
        return min(1.0, max(0.0, 1 - beside / min(loads[i] for i in subset)))

    def _find_beside(self, subset: Subset) -> frozenset[int]:
        return frozenset[int]().union(*(self._neighbours[i] for i in subset)).difference(subset)

    def _levels(self, forces: list[float]) -> list[float]:
        """The forces at which to cut a cluster down to its more loaded anchors."""
        if len(forces) <= 4 * self._exhaustive_up_to:
            # A little lower, so that round-off does not part equal forces.
            return [force * (1 - 1e-6) for force in sorted(forces)]
        return [share * max(forces) for share in _LOAD_LEVELS]

    def _find_every_cluster(self, group: Subset) -> list[Subset]:
        parts = (
            part for size in range(len(group) - 1, 0, -1) for part in combinations(group, size)
        )
        return [group, *(part for part in parts if len(self._clusters[part]) == 1)]

    def _find_clusters(self, group: Subset) -> list[Subset]:
        clusters = []
        left = set(group)
        while left:
            cluster = [min(left)]
            left.remove(cluster[0])
            for member in cluster:
                joined = left & self._neighbours[member]
                left -= joined
                cluster.extend(joined)
            clusters.append(tuple(sorted(cluster)))
        return clusters
