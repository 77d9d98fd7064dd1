"""The structured rings under washers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from .arrays import Floats, Points, as_pairs
from .curves import Curve
from .shapes import Hole, MeshingError

_GAP = 0.4
"""The strip of plate kept between a ring and anything else, in sizes."""
_LEAST_CLEARANCE = 0.05
"""In mm, from a hole's edge to anything else."""


@dataclass(frozen=True)
class Ring:
    """The plate between a hole's edge and its washer's, both at a fixed distance from a spine."""

    index: int
    centre: complex
    half_travel: complex
    hole_radius: float
    radius: float
    spacing: float
    """The greatest length of an element along the outer edge."""

    def grid(self) -> Points:
        """Closed loops of nodes, from the hole's edge outwards, with a node on each axis."""
        straight = abs(self.half_travel)
        bend = math.pi / 2 * self.radius
        spacing = min(self.spacing, bend / 3.5)
        per_quarter = 2 * math.ceil((bend + straight) / (2 * spacing) - 0.1)
        distance = np.linspace(0, bend + straight, per_quarter + 1)
        spine = straight - np.maximum(distance - bend, 0)
        outward = np.exp(1j * np.minimum(distance, bend) / self.radius)
        quarter = spine + self._radii(distance[1] / self.radius)[:, None] * outward
        half = np.hstack([quarter[:, :-1], -quarter[:, :0:-1].conj()])
        loops = np.hstack([half, -half, half[:, :1]])
        return np.asarray(self.centre + loops * (self.half_travel / straight if straight else 1))

    def surroundings(self, reach: float, size: float) -> Points:
        """Points about two sizes apart, from the ring's outer edge to `reach` beyond it."""
        count = math.ceil(math.pi * (self.radius + reach) / size)
        outward = np.exp(2j * np.pi * np.arange(count) / count)
        radii = self.radius + np.arange(reach, 0, -2 * size)
        spine = self.half_travel * np.linspace(-1, 1, 1 + math.ceil(abs(self.half_travel) / size))
        return np.asarray(self.centre + spine[:, None] + np.outer(radii, outward).ravel()).ravel()

    def _radii(self, angle_step: float) -> Floats:
        """Radii that grow in proportion, which keeps the elements near square."""
        layers = max(1, round(math.log(self.radius / self.hole_radius) / (1.2 * angle_step)))
        return np.geomspace(self.hole_radius, self.radius, layers + 1)


def half_travel(hole: Hole) -> complex:
    """From a hole's centre to one end of its spine."""
    along = complex(*hole.along)
    return along / abs(along) * hole.travel / 2 if hole.travel else 0j


def spine_distance(hole: Hole, points: Points) -> Floats:
    """The distance of points from the line along which a hole is swept."""
    half = half_travel(hole)
    local = (points - complex(*hole.centre)) * (abs(half) / half if half else 1)
    return np.asarray(np.hypot(np.maximum(np.abs(local.real) - abs(half), 0), local.imag))


def fit_rings(
    holes: Sequence[Hole], obstacles: Sequence[Curve], plate: shapely.Geometry, size: float
) -> list[Ring]:
    """A ring for each hole: as large as its washer, or shrunk to stay clear of all else."""
    if not holes:
        return []
    spines = np.array([spine(hole) for hole in holes])
    neighbours = shapely.STRtree(spines)
    lines = shapely.MultiLineString([as_pairs(curve.polyline()) for curve in obstacles])
    widest = max(hole.washer_diameter for hole in holes)
    rings = []
    for index, hole in enumerate(holes):
        hole_radius, width = hole.diameter / 2, _washer_width(hole)
        clearance = spines[index].distance(lines) - hole_radius
        if clearance < _LEAST_CLEARANCE or not plate.contains(spines[index]):
            raise MeshingError(
                f"Hole {index} at {hole.centre} is off the plate, or cuts its edge or a wall. "
                "Move it."
            )
        gap = min(_GAP * size, 0.35 * clearance)
        fitted = min(width, clearance - gap)
        narrowest = clearance - fitted
        for other in neighbours.query(spines[index], "dwithin", widest + size):
            if other == index:
                continue
            between = (
                spines[index].distance(spines[other]) - hole_radius - holes[other].diameter / 2
            )
            if between < _LEAST_CLEARANCE:
                raise MeshingError(f"Holes {index} and {other} overlap. Move them apart.")
            gap = min(_GAP * size, 0.3 * between)
            both = width + _washer_width(holes[other])
            fitted = min(fitted, (between - gap) * width / both)
            narrowest = min(narrowest, max(gap, between - both))
        # The rim's bulge over a cell's chord must leave most of the narrowest gap open.
        by_gap = min(2 * narrowest, math.sqrt(0.5 * (hole_radius + fitted) * narrowest))
        spacing = min(size, max(by_gap, hole_radius / 12))
        centre = complex(*hole.centre)
        rings.append(
            Ring(index, centre, half_travel(hole), hole_radius, hole_radius + fitted, spacing)
        )
    return rings


def _washer_width(hole: Hole) -> float:
    return (hole.washer_diameter - hole.diameter) / 2


def spine(hole: Hole) -> shapely.Geometry:
    """The line along which a slot is swept; a round hole's centre."""
    if not hole.travel:
        return shapely.Point(hole.centre)
    return shapely.LineString(
        as_pairs(complex(*hole.centre) + half_travel(hole) * np.array([-1, 1]))
    )
