"""The paths on which a block could tear out of a plate."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np
import shapely

from cbfem.arrays import Floats, Ints
from cbfem.design.bolting.patterns import Pattern, across

_ALIKE = 0.8
"""Edges on both sides balance a load if the nearer is this share of the other away."""
_EVEN_OFFSET = 1 / 12
"""Of a block's width. A resultant so far off its middle varies the tension by half its mean."""


@dataclass(frozen=True, eq=False)
class Block:
    """What the holes `members` would tear out by pushing along `direction`.

    Its lengths, times the plate's thickness, are the areas.
    """

    members: Ints
    direction: Floats
    net_tension: float
    net_shear: float
    gross_shear: float
    is_one_sided: bool
    """Whether it tears to an edge on one side, with no like edge on the other to balance it."""
    offsets: Floats
    """Of its holes from its middle, across the force."""
    flank: Floats | None = None
    """The way to the side edge, if it is a corner of the plate that tears off."""

    @property
    def width(self) -> float:
        """Between its outer lines of holes; 0 for a single line."""
        return float(np.ptp(self.offsets))

    def pushes(self, forces: Floats) -> Floats:
        """Of each of its holes, from the (holes, 2) forces on the plate."""
        pushes: Floats = np.maximum(forces[self.members] @ self.direction, 0.0)
        return pushes

    def is_eccentric(self, forces: Floats) -> bool:
        pushes = self.pushes(forces)
        is_off_centre = abs(pushes @ self.offsets) > (_EVEN_OFFSET * self.width + 1) * pushes.sum()
        return self.is_one_sided or bool(is_off_centre)


@dataclass(frozen=True)
class _Side:
    """From an outer line's last hole the tear runs ahead, in shear, or sideways, in tension."""

    corner: Floats
    gross_shear: float
    net_shear: float
    net_tension: float


def blocks(
    pattern: Pattern, directions: Iterable[Floats], t: float, most_rows: int | None = None
) -> list[Block]:
    """Of every number of leading rows that has more than one hole."""
    return [
        block
        for direction in directions
        for inside in islice(pattern.leading_rows(direction), most_rows)
        if inside.sum() > 1
        for block in blocks_of(pattern, np.flatnonzero(inside), direction, t)
    ]


def blocks_of(pattern: Pattern, members: Ints, direction: Floats, t: float) -> list[Block]:
    """Those that reach free edges. `t` is the plate's thickness."""
    sideways = across(direction)
    ahead, aside = np.array([direction, sideways]) @ pattern.points[members].T
    offsets = aside - (aside.min() + aside.max()) / 2
    hole = float(pattern.sizes(sideways)[members].max())
    left, right = (_side(pattern, members, direction, way * sideways) for way in (-1, 1))

    back = shapely.LineString([left.corner, right.corner])
    width = abs(float((right.corner - left.corner) @ sideways))
    solid = back.intersection(pattern.edges.outline).length / back.length if width > 0 else 0.0
    holes_across = max(1, int(np.sum(ahead <= ahead.min() + hole / 2)) - 1)
    lost = max(
        holes_across * hole,
        _zigzag(pattern.points[members], left.corner, right.corner, direction, hole),
    )
    between = max(0.0, solid * width - lost)
    joined = sum(_joined_areas(pattern, back, direction)) / t if width > 0 else 0.0

    nearer, further = sorted([left.net_tension, right.net_tension])
    is_lopsided = nearer < _ALIKE * further
    paths = [
        (between, joined, (left, right), False, None),
        (between + left.net_tension, joined, (right,), is_lopsided, -sideways),
        (between + right.net_tension, joined, (left,), is_lopsided, sideways),
    ]
    if width > hole:
        paths.append((nearer + further, 0.0, (left, right), False, None))
    found = []
    for tension, more, sides, is_one_sided, flank in paths:
        net = more + sum(side.net_shear for side in sides)
        gross = more + sum(side.gross_shear for side in sides)
        if math.isfinite(tension + gross):
            lengths = (tension, net, gross)
            found.append(Block(members, direction, *lengths, is_one_sided, offsets, flank))
    return found


def _side(pattern: Pattern, members: Ints, forwards: Floats, outwards: Floats) -> _Side:
    length, width = (float(pattern.sizes(each)[members].max()) for each in (forwards, outwards))
    aside = pattern.points[members] @ outwards
    line = pattern.points[members[aside >= aside.max() - max(width / 2, pattern.tolerance)]]
    corner = line[np.argmin(line @ forwards)]
    # Published checks let the shear run on through the flange of a beam that has no notch.
    front = pattern.edges.along(corner, forwards, through_walls=True)
    flank = pattern.edges.along(corner, outwards)
    net_shear = max(0.0, front - (len(line) - 0.5) * length)
    return _Side(corner, front, net_shear, max(0.0, flank - width / 2))


def _zigzag(points: Floats, first: Floats, last: Floats, direction: Floats, hole: float) -> float:
    """The most width that a tear between two holes loses by way of others, with s² / 4p."""
    axes = np.array([direction, across(direction)]).T
    places, start, end = points @ axes, first @ axes, last @ axes
    clear = np.minimum(places[:, 1] - start[1], end[1] - places[:, 1])
    inner = places[clear > hole / 2 + 1e-3]
    if not len(inner):
        return 0.0
    reached = [(start, 0.0)]
    for place in (*inner[np.argsort(inner[:, 1])], end):
        steps = ((place - before, lost) for before, lost in reached)
        most = max(lost - s**2 / (4 * p) for (s, p), lost in steps if p > 1e-6)
        reached.append((place, float(most) + hole))
    return reached[-1][1]


def _joined_areas(pattern: Pattern, back: shapely.LineString, direction: Floats) -> Iterator[float]:
    """A block of a flange must also shear off the web that lies under it."""
    for junction in pattern.edges.junctions:
        crossing = junction.line.intersection(back)
        if isinstance(crossing, shapely.Point) and not crossing.is_empty:
            to_ends = shapely.get_coordinates(junction.line) - crossing.coords[0]
            yield junction.thickness * max(0.0, float((to_ends @ direction).max()))
