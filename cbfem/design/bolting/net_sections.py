"""The sections through a plate's holes, which carry all that the bolts beyond them apply."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import takewhile

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats, Ints
from cbfem.design.bolting.patterns import Pattern, across

_IN_LINE = 0.01
_FIBRES = (np.arange(1000) + 0.5) / 1000

_Chain = tuple[float, tuple[int, ...]]
"""The width that a line loses, and its holes."""


@dataclass(frozen=True, eq=False)
class NetSection:
    """It is in tension where the holes `members` are pushed along `direction`."""

    members: Ints
    direction: Floats
    last_hole: Floats
    """The centre of a hole in its row."""
    gross_width: float
    net_width: float
    """Less the holes on the worst straight or staggered line, and plus s² / 4p for each stagger."""
    holes: int
    """On that line."""
    fibres: Floats
    """(fibres, 2): the steel on the line through its row, less the holes of a worse zigzag."""
    widths: Floats
    """Of the fibres: their areas over the plate's thickness."""
    arms: Floats
    """(centroids, members, 2): to the holes, from where the section's tension may act."""

    @cached_property
    def plastic_modulus(self) -> float:
        """For bending in the plate's plane, over the thickness."""
        aside = self.fibres @ across(self.direction)
        order = np.argsort(aside)
        below = np.cumsum(self.widths[order])
        middle = aside[order][np.searchsorted(below, below[-1] / 2)]
        return float(self.widths @ np.abs(aside - middle))

    def moment(self, forces: Floats) -> float:
        """From the (holes, 2) forces on the plate: the least about a point between centroids."""
        moments = np.sum(self.arms[..., ::-1] * [-1.0, 1.0] * forces[self.members], axis=(1, 2))
        return abs(float(np.clip(0.0, moments.min(), moments.max())))

    def with_other_walls(self, fibres: Floats, widths: Floats, arms: Floats) -> "NetSection":
        """Their `fibres` bend with it. `arms` are from further centroids."""
        return replace(
            self,
            fibres=np.vstack([self.fibres, fibres]),
            widths=np.concatenate([self.widths, widths]),
            arms=np.vstack([self.arms, arms]),
        )


@dataclass(frozen=True)
class Weakened:
    """A line of holes, as a check sees it."""

    part: str
    area: float
    """Net, with any other walls that it pulls."""
    shear_area: float
    modulus: float
    """Plastic, for bending in the plate's plane."""


def combined_use(n: float, v: float, m: float) -> float:
    """The root of m + n² = 1 for a plastic rectangle, with the shear added as by von Mises."""
    return math.hypot((m + math.hypot(m, 2 * n)) / 2, v)


def net_sections(
    pattern: Pattern, directions: Iterable[Floats], held: BaseGeometry, allowance: float = 0.0
) -> list[NetSection]:
    """One through each row beyond which the plate is nowhere `held`, but for its bolts.

    Each hole counts as wider by `allowance`.
    """
    places = shapely.get_coordinates(held)
    return [
        each
        for way in directions
        for each in takewhile(partial(_is_free, places), sections_along(pattern, way, allowance))
    ]


def held_sections(
    pattern: Pattern, directions: Iterable[Floats], held: BaseGeometry, allowance: float = 0.0
) -> list[NetSection]:
    """One through each row that has the plate `held` on both sides."""
    places = shapely.get_coordinates(held)
    return [
        each
        for way in directions
        for each in sections_along(pattern, way, allowance)
        if not (_is_free(places, each) or np.all((places - each.last_hole) @ way > 0))
    ]


def _is_free(held: Floats, section: NetSection) -> bool:
    return bool(np.all((held - section.last_hole) @ section.direction < 0))


def sections_along(pattern: Pattern, direction: Floats, allowance: float) -> Iterator[NetSection]:
    """One through each row, from the foremost on."""
    edges, sideways = pattern.edges, across(direction)
    ahead, reach = pattern.points @ direction, edges.outline.length
    for inside in pattern.leading_rows(direction):
        members = np.flatnonzero(inside)
        last = pattern.points[members[np.argmin(ahead[members])]]
        line = shapely.LineString([last - reach * sideways, last + reach * sideways])
        gross = float(line.intersection(edges.outline).length)
        lost, torn = _worst_line(pattern, members, direction, allowance)
        staggered = _moved_onto_line(pattern, torn, last, direction, lost, allowance)
        fibres, widths = _fibres(pattern, line.difference(staggered), members, allowance)
        net, arms = max(0.0, gross - lost), pattern.points[members] - fibres.mean(axis=0)
        yield NetSection(
            members, direction, last, gross, net, len(torn), fibres, widths, arms[None]
        )


def _moved_onto_line(
    pattern: Pattern, torn: Ints, last: Floats, direction: Floats, lost: float, allowance: float
) -> BaseGeometry:
    """The holes of a zigzag that are off the line through `last`, narrowed by its s² / 4p."""
    sizes = pattern.sizes(across(direction))[torn] + allowance
    ahead = (pattern.points[torn] - last) @ direction
    is_off = ahead > _IN_LINE
    if not is_off.any():
        return shapely.Polygon()
    share = max(0.0, (lost - sizes[~is_off].sum()) / sizes[is_off].sum())
    centres = shapely.points(pattern.points[torn] - np.outer(ahead, direction))
    return shapely.union_all(shapely.buffer(centres[is_off], share * sizes[is_off] / 2))


def _fibres(
    pattern: Pattern, line: BaseGeometry, members: Ints, allowance: float
) -> tuple[Floats, Floats]:
    """Points that divide the steel on `line` evenly, and their widths."""
    holes = (pattern.holes[index] for index in members)
    voids = shapely.union_all([h.spine().buffer((h.diameter + allowance) / 2) for h in holes])
    steel = line.intersection(pattern.edges.outline).difference(voids)
    if steel.is_empty:
        return pattern.points[members], np.zeros(len(members))
    fibres = shapely.get_coordinates(steel.interpolate(_FIBRES, normalized=True))
    return fibres, np.full(len(fibres), steel.length / len(fibres))


def _worst_line(
    pattern: Pattern, members: Ints, direction: Floats, allowance: float
) -> tuple[float, Ints]:
    """The most width that a line through a hole of the last row loses, and its holes."""
    order = members[np.argsort(pattern.points[members] @ across(direction))]
    ahead, aside = (pattern.points[order] @ each for each in (direction, across(direction)))
    sizes = pattern.sizes(across(direction))[order] + allowance
    from_left = _chains(order, ahead, aside, sizes)
    from_right = _chains(order[::-1], ahead[::-1], -aside[::-1], sizes[::-1])[::-1]
    lost, holes = max(
        (left[0] + right[0] - float(size), left[1] + right[1][:-1])
        for left, right, size, level in zip(from_left, from_right, sizes, ahead, strict=True)
        if level <= ahead.min() + pattern.tolerance
    )
    return lost, np.array(holes)


def _chains(holes: Ints, ahead: Floats, aside: Floats, sizes: Floats) -> list[_Chain]:
    """For each hole, the worst line that ends in it. `aside` rises."""
    chains: list[_Chain] = []
    for here, size in enumerate(sizes.tolist()):
        options: list[_Chain] = [(0.0, ())]
        for before, (lost, passed) in enumerate(chains):
            gauge, stagger = aside[here] - aside[before], ahead[here] - ahead[before]
            if gauge > 1e-6:
                options.append((lost - float(stagger**2 / (4 * gauge)), passed))
        lost, passed = max(options)
        chains.append((lost + size, (*passed, int(holes[here]))))
    return chains
