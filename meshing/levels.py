"""The rows of nodes that the walls on one side of the plate share.

Heights here are distances from the plate, so they are positive below it too.
"""

import math
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from .arrays import Floats
from .curves import wall_curve
from .plan import Plan
from .shapes import Wall
from .sizing import spread

# Heights of rows, in sizes.
AT_FOOT = 0.6
AT_RIB_TOP = 0.8
BESIDE_RIBS = 1.75
BESIDE_WELDS = 3.0
HIGHEST = 5.0
ROW_GROWTH = 0.35
"""The gain in a row's height for each unit of distance."""
THIN_GROWTH = 0.9
"""The same beside a thin row. Strain gathers in that one row, so the next may be far higher."""
START_OF_THIN_ROW = THIN_GROWTH / math.expm1(THIN_GROWTH)
"""The size at a thin row's edge, over its height."""


@dataclass(frozen=True)
class _Top:
    """A height at which a wall needs a row: all along it, or at one vertex if it is tapered."""

    height: float
    wall: int
    vertices: tuple[complex, ...]


def distance_along(plan: Plan, index: int, wall: Wall, vertex: complex) -> float:
    """A vertex's distance from the wall's start. Snapped ends still count as its ends."""
    curve = wall_curve(wall)
    first, last = plan.wall_ends[index]
    return curve.length * {first: 0.0, last: 1.0}.get(vertex, curve.fraction(vertex))


def top_height(wall: Wall, distance: float) -> float:
    """The height of a wall's upper edge."""
    if not wall.top:
        return abs(wall.height)
    distances, heights = np.array(wall.top, dtype=float).T
    # An edge may begin or end with an upright step, which is part of the wall's end.
    there = np.abs(distances - distance) < 1e-6
    if there.any():
        return float(np.abs(heights[there]).max())
    return float(np.interp(distance, distances, np.abs(heights)))


class Levels:
    """Row heights, in pairs that make coarse cells.

    Tops at nearly the same height share a row, which bends to each one's own height.
    `thin_rows` are levels, each with the height in sizes of the rows that touch it.
    `welded` are the ranges of height in which other parts are welded on.
    """

    def __init__(
        self,
        walls: dict[int, Wall],
        thin_rows: list[tuple[float, float]],
        welded: list[tuple[float, float]],
        plan: Plan,
        size: float,
        tolerance: float,
    ) -> None:
        self.joined = {
            vertex: [index for index in indices if index in walls]
            for vertex, indices in plan.walls_at.items()
        }
        groups = _group(self._tops(walls, plan, tolerance), tolerance, 0.7 * size)
        keys = [0.0] + [min(group, key=lambda top: top.wall).height for group in groups[1:]]
        if len(keys) > 2:
            # A very low top, at a rib's toe, thins the first row there and nowhere else.
            keys[1] = max(keys[1], min(AT_FOOT * size, keys[2] / 2))
        zones = _fine_zones(walls, keys) + [(low, high, BESIDE_WELDS) for low, high in welded]
        finest = min(1.0, *(row_height for _, row_height in thin_rows))
        heights, rows = [0.0], [0]
        for low, high in pairwise(keys):
            samples = np.linspace(low, high, 9 + int(8 * (high - low) / (finest * size)))
            sizes = np.full(len(samples), HIGHEST * size)
            for bottom, top, row_height in zones:
                away = np.maximum(np.maximum(bottom - samples, samples - top), 0)
                sizes = np.minimum(sizes, row_height * size + ROW_GROWTH * away)
            for level, row_height in thin_rows:
                away = np.abs(samples - level)
                sizes = np.minimum(
                    sizes, START_OF_THIN_ROW * row_height * size + THIN_GROWTH * away
                )
            heights += spread(samples, 2 * sizes, per_cell=2)[1:].tolist()
            rows.append(len(heights) - 1)
        self.heights = np.array(heights)

        self.top_row: dict[tuple[int, complex], int] = {}
        """The row at which a wall ends, by wall and vertex."""
        self._bends: dict[complex, dict[int, float]] = {}
        for row, group in zip(rows, groups, strict=True):
            for member in sorted(group, key=lambda top: top.wall):
                for vertex in member.vertices:
                    self.top_row[member.wall, vertex] = row
                    self._bends.setdefault(vertex, {}).setdefault(row, member.height)

    def at_vertex(self, vertex: complex) -> Floats:
        """The rows' heights at a vertex. Where near tops meet, the earlier wall's stands."""
        return self.bent(self._bends.get(vertex, {}))

    def bent(self, heights_by_row: dict[int, float]) -> Floats:
        """The rows' heights with some of them moved, and their mid-side rows to suit."""
        shifts = np.zeros(len(self.heights))
        moved = {row: height for row, height in heights_by_row.items() if row}
        for row, height in moved.items():
            shifts[row] = height - self.heights[row]
        shifts[1::2] = (shifts[:-1:2] + shifts[2::2]) / 2
        heights: Floats = self.heights + shifts
        heights[list(moved)] = list(moved.values())
        return heights

    def seam_row(self, wall: int, vertex: complex) -> int:
        """The row up to which a wall is joined to others at a vertex; 0 if it is alone."""
        others = [self.top_row[other, vertex] for other in self.joined[vertex] if other != wall]
        return min(self.top_row[wall, vertex], max(others)) if others else 0

    def _tops(self, walls: dict[int, Wall], plan: Plan, tolerance: float) -> list[_Top]:
        tops = []
        for index, wall in walls.items():
            vertices = tuple(v for v, indices in self.joined.items() if index in indices)
            if not wall.top:
                tops.append(_Top(abs(wall.height), index, vertices))
                continue
            for vertex in vertices:
                if len(self.joined[vertex]) > 1:
                    height = top_height(wall, distance_along(plan, index, wall, vertex))
                    is_point = vertex in plan.wall_ends[index] and height <= tolerance / 2
                    tops.append(_Top(0.0 if is_point else height, index, (vertex,)))
        return tops


def _group(tops: list[_Top], if_meeting: float, if_apart: float) -> list[list[_Top]]:
    """Gather tops that can share a row. The first group is at the plate itself."""
    on_plate = [top for top in tops if top.height <= 1e-6]
    raised = sorted((top for top in tops if top.height > 1e-6), key=lambda top: top.height)

    def clash(low: _Top, high: _Top) -> bool:
        meet = not set(low.vertices).isdisjoint(high.vertices)
        return high.height - low.height > (if_meeting if meet else min(if_apart, 0.2 * low.height))

    def parted(group: list[_Top]) -> list[list[_Top]]:
        """Part a group at the widest gap between two that clash: a narrow one makes a thin row."""
        gaps = np.diff([top.height for top in group])
        for low, high in product(range(len(group)), reversed(range(len(group)))):
            if low < high and clash(group[low], group[high]):
                cut = low + 1 + int(np.argmax(gaps[low:high]))
                return parted(group[:cut]) + parted(group[cut:])
        return [group] if group else []

    return [on_plate, *parted(raised)]


def _fine_zones(walls: dict[int, Wall], keys: list[float]) -> list[tuple[float, float, float]]:
    """Ranges of height, and the height of the rows wanted in each, in sizes."""
    tallest = max(abs(wall.height) for wall in walls.values())
    zones = [(0.0, 0.0, AT_FOOT)]
    zones += [(key, key, AT_RIB_TOP) for key in keys[1:] if key < 0.99 * tallest]
    for wall in walls.values():
        if wall.top or wall.height < tallest:
            zones.append((0.0, abs(wall.height), BESIDE_RIBS))
        for opening in wall.openings:
            level, reach = abs(opening.level), opening.height / 2
            zones.append((level - reach, level + reach, 1.25))
    return sorted(set(zones))
