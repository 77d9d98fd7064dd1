"""The sections through a plate's holes, which carry all that the bolts beyond them apply."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from cbfem.arrays import Floats, Ints
from cbfem.design.bolting.patterns import Pattern, across

_FIBRES = (np.arange(1000) + 0.5) / 1000


@dataclass(frozen=True, eq=False)
class NetSection:
    """It is in tension where the holes `members` are pushed along `direction`."""

    members: Ints
    direction: Floats
    gross_width: float
    net_width: float
    """Less the holes on the worst straight or staggered line, and plus s² / 4p for each stagger."""
    holes: int
    """On that line."""
    plastic_modulus: float
    """Of the straight line through its row, bent in the plate's plane, over the thickness."""
    levers: Floats
    """(members, 2): turns their forces into the moment about that line's centroid."""

    def moment(self, forces: Floats) -> float:
        """From the (holes, 2) forces on the plate."""
        return abs(float(np.sum(self.levers * forces[self.members])))


def combined_use(n: float, v: float, m: float) -> float:
    """The root of m + n² = 1 for a plastic rectangle, with the shear added as by von Mises."""
    return math.hypot((m + math.hypot(m, 2 * n)) / 2, v)


def net_sections(
    pattern: Pattern, directions: Iterable[Floats], allowance: float = 0.0
) -> list[NetSection]:
    """One through each row beyond which nothing but bolts holds the plate.

    Each hole counts as wider by `allowance`.
    """
    return [each for way in directions for each in _sections(pattern, way, allowance)]


def _sections(pattern: Pattern, direction: Floats, allowance: float) -> Iterator[NetSection]:
    edges, sideways = pattern.edges, across(direction)
    ahead, reach = pattern.points @ direction, edges.outline.length
    for inside in pattern.leading_rows(direction):
        members = np.flatnonzero(inside)
        last = pattern.points[members[np.argmin(ahead[members])]]
        line = shapely.LineString([last - reach * sideways, last + reach * sideways])
        beyond = line.buffer(-reach, single_sided=True)
        if edges.held.intersects(beyond):
            return
        gross = float(line.intersection(edges.outline).length)
        lost, count = worst_line(pattern, members, direction, allowance)
        modulus, centroid = _in_bending(pattern, line, members, direction, allowance)
        levers = (pattern.points[members] - centroid)[:, ::-1] * [-1.0, 1.0]
        yield NetSection(members, direction, gross, max(0.0, gross - lost), count, modulus, levers)


def _in_bending(
    pattern: Pattern, line: shapely.LineString, members: Ints, direction: Floats, allowance: float
) -> tuple[float, Floats]:
    """The plastic modulus for a unit thickness, and the centroid."""
    holes = (pattern.holes[index] for index in members)
    voids = shapely.union_all([h.spine().buffer((h.diameter + allowance) / 2) for h in holes])
    steel = line.intersection(pattern.edges.outline).difference(voids)
    if steel.is_empty:
        return 0.0, pattern.points[members].mean(axis=0)
    fibres = shapely.get_coordinates(steel.interpolate(_FIBRES, normalized=True))
    aside = fibres @ across(direction)
    return float(steel.length * np.abs(aside - np.median(aside)).mean()), fibres.mean(axis=0)


def worst_line(
    pattern: Pattern, members: Ints, direction: Floats, allowance: float
) -> tuple[float, int]:
    """The most width that a line through a hole of the last row loses, and its number of holes."""
    order = members[np.argsort(pattern.points[members] @ across(direction))]
    ahead, aside = (pattern.points[order] @ each for each in (direction, across(direction)))
    sizes = pattern.sizes(across(direction))[order] + allowance
    from_left = _chains(ahead, aside, sizes)
    from_right = _chains(ahead[::-1], -aside[::-1], sizes[::-1])[::-1]
    return max(
        (left[0] + right[0] - float(size), left[1] + right[1] - 1)
        for left, right, size, level in zip(from_left, from_right, sizes, ahead, strict=True)
        if level <= ahead.min() + pattern.tolerance
    )


def _chains(ahead: Floats, aside: Floats, sizes: Floats) -> list[tuple[float, int]]:
    """For each hole, the worst line that ends in it. `aside` rises."""
    chains: list[tuple[float, int]] = []
    for here, size in enumerate(sizes.tolist()):
        options = [(0.0, 0)]
        for before, (lost, count) in enumerate(chains):
            gauge, stagger = aside[here] - aside[before], ahead[here] - ahead[before]
            if gauge > 1e-6:
                options.append((lost - float(stagger**2 / (4 * gauge)), count))
        lost, count = max(options)
        chains.append((lost + size, count + 1))
    return chains
