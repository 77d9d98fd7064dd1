"""Holes in one plate: their rows, and their distances to each other and to the edges."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Flags, Floats
from cbfem.design.bolting.edges import Edges
from cbfem.geometry.plates import Hole

_LEAST_TOLERANCE = 0.5
"""In mm, within which points are in one row, where they are not holes."""


@dataclass(frozen=True)
class Distances:
    """Of one hole, for a force in one direction. What is absent is infinite."""

    e_1: float
    """To the free edge ahead."""
    e_2: float
    """To the nearer free edge across the force."""
    p_1: float
    """To the next hole ahead."""
    p_2: float
    clear: float
    """The steel straight ahead of the hole's rim, up to the next hole or the free edge."""


def across(direction: Floats) -> Floats:
    return np.array([-direction[1], direction[0]])


def spacings_ahead(points: Floats, index: int, directions: Floats) -> Floats:
    """From one of `points` to the nearest other within 45 degrees of each direction."""
    others = np.delete(points, index, axis=0) - points[index]
    apart = np.linalg.norm(others, axis=1)
    is_ahead = directions @ others.T >= (math.sqrt(0.5) - 1e-9) * apart
    return np.asarray(np.where(is_ahead, apart, np.inf).min(axis=1, initial=np.inf))


class Pattern:
    """Directions are unit vectors in the plate's (u, v)."""

    def __init__(self, holes: Sequence[Hole], edges: Edges) -> None:
        self.holes, self.edges = holes, edges
        self.points = np.array([hole.centre for hole in holes], dtype=float)
        self._diameters = np.array([hole.diameter for hole in holes])
        self._travels = np.array([np.multiply(hole.travel, hole.along) for hole in holes])
        self.tolerance = max(float(self._diameters.min()) / 2, _LEAST_TOLERANCE)

    def sizes(self, direction: Floats) -> Floats:
        """Of each hole, measured along `direction`."""
        sizes: Floats = self._diameters + np.abs(self._travels @ direction)
        return sizes

    def leading_rows(self, direction: Floats) -> Iterator[Flags]:
        """The foremost row of holes, then the foremost two, and so on up to all."""
        ahead = self.points @ direction
        inside = np.zeros(len(ahead), dtype=bool)
        while not inside.all():
            inside = ahead >= ahead[~inside].max() - self.tolerance
            yield inside

    def distances(self, index: int, direction: Floats) -> Distances:
        """A slot counts as a round hole at whichever of its ends is worse."""
        side = across(direction)
        e_1, *e_2 = (self._to_edge(index, each) for each in (direction, side, -side))
        p_1, *p_2 = (self._to_hole(index, each) for each in (direction, side, -side))
        return Distances(e_1, min(e_2), p_1, min(p_2), self._clear(index, direction))

    def _to_edge(self, index: int, direction: Floats) -> float:
        point, half = self.points[index], self._travels[index] / 2
        ends = [point + half, point - half] if half.any() else [point]
        return min(self.edges.ahead(end, direction, self._diameters[index]) for end in ends)

    def _to_hole(self, index: int, direction: Floats) -> float:
        spacing = spacings_ahead(self.points, index, direction[None])[0]
        return float(spacing - abs(self._travels[index] @ direction))

    def _clear(self, index: int, direction: Floats) -> float:
        side, lengths = across(direction), self.sizes(direction)
        widths, offsets = self.sizes(side), self.points - self.points[index]
        in_line = (offsets @ direction > 0) & (2 * np.abs(offsets @ side) < widths + widths[index])
        to_rims = (offsets @ direction - lengths / 2)[in_line]
        reach = to_rims.min(initial=self.edges.along(self.points[index], direction))
        return max(0.0, float(reach - lengths[index] / 2))
