"""The concrete block in plan, as its anchors see it: edge distances and projected areas."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats
from cbfem.codes.en1992_4 import tension
from cbfem.design.anchorage.subsets import Subset
from cbfem.geometry.foundation import Foundation

_CORNERS = np.array([[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]])
_MAX_ORIENTATIONS = 6
_FACE_STEP = math.radians(15)


@dataclass(frozen=True)
class Projection:
    """The squares of side `s_cr` round some anchors, cut by the block's edges."""

    outline: BaseGeometry
    area: float
    s_cr: float
    narrow_ratio: float
    """h'_ef / h_ef; `s_cr` is already scaled by it."""
    axes: Floats
    """The directions of the squares' sides, as rows."""
    orientations: tuple[float, ...] = (0.0,)
    """The angles at which the squares could as well be laid."""


def axes_at(angle: float) -> Floats:
    """The direction at `angle` radians from y and the one a right angle further, as rows."""
    cos, sin = math.cos(angle), math.sin(angle)
    return np.array([[cos, sin], [-sin, cos]])


def _squares(centres: Floats, side: float, axes: Floats) -> list[BaseGeometry]:
    return list(shapely.polygons(centres[:, None] + side / 2 * _CORNERS @ axes))


class Block:
    """A rectangle with its sides along y and z, or a circle, seen from `points` in plan."""

    def __init__(self, foundation: Foundation, points: Floats) -> None:
        self.outline = foundation.block
        left, bottom, right, top = foundation.block.bounds
        self.centre = np.array([left + right, bottom + top]) / 2
        self.points = points
        self.is_round = foundation.concrete.diameter is not None
        self._half_size = np.array([right - left, top - bottom]) / 2
        self._radius = (foundation.concrete.diameter or 0.0) / 2
        self._offsets = self.points - self.centre
        if self.is_round:
            nearest = self._radius - np.linalg.norm(self._offsets, axis=1)
        else:
            nearest = np.min(self._half_size - np.abs(self._offsets), axis=1)
        self.edge_distances: list[float] = nearest.tolist()

    def distances_along(self, direction: Floats) -> Floats:
        """From each anchor to the edge, along a unit vector."""
        if self.is_round:
            ahead = self._offsets @ direction
            aside_squared = np.sum(self._offsets**2, axis=1) - ahead**2
            return np.asarray(np.sqrt(np.maximum(self._radius**2 - aside_squared, 0)) - ahead)
        room = self._half_size - self._offsets * np.sign(direction)
        return np.asarray(np.min(room / np.maximum(np.abs(direction), 1e-12), axis=1))

    def edge_angles(self) -> list[float]:
        """The outward normals of the edges; on a circle, of the edge nearest to each anchor."""
        if not self.is_round:
            return [quarter * math.pi / 2 for quarter in range(4)]
        off_centre = self._offsets[np.linalg.norm(self._offsets, axis=1) > 1e-6]
        return [math.atan2(z, y) for y, z in off_centre]

    def shear_angles(self) -> list[float]:
        """`edge_angles` and, on a circle, enough between them to meet shear from any direction.

        They follow the points and not the load, so that no row of anchors changes as it turns.
        """
        if not self.is_round:
            return self.edge_angles()
        nearest = sorted({round(angle, 9) % math.tau for angle in self.edge_angles()}) or [0.0]
        angles: list[float] = []
        for start, end in pairwise([*nearest, nearest[0] + math.tau]):
            steps = math.ceil((end - start) / _FACE_STEP - 1e-6)
            angles += np.linspace(start, end, steps, endpoint=False).tolist()
        return angles

    def overlaps(self, s_cr: Floats) -> NDArray[np.bool_]:
        """Which anchors' squares can meet, given the side of each one's square."""
        apart = np.abs(self.points[:, None] - self.points[None])
        reach = (s_cr[:, None] + s_cr[None]) / 2
        if self.is_round:
            return np.asarray(np.linalg.norm(apart, axis=2) < math.sqrt(2) * reach)
        return np.asarray(apart.max(axis=2) < reach)

    def project(self, subset: Subset, s_cr: float, narrow_rule: bool = False) -> Projection:
        """The projected area of these anchors."""
        orientations = tuple(self._orientations(subset))
        options = [
            self._project_along(subset, s_cr, narrow_rule, axes_at(angle))
            for angle in orientations[:_MAX_ORIENTATIONS]
        ]
        # A cone's resistance goes with h_ef^1.5 A / h_ef².
        weakest = min(options, key=lambda option: option.area / math.sqrt(option.narrow_ratio))
        return replace(weakest, orientations=orientations)

    def own_shares(self, group: Subset, projection: Projection) -> list[BaseGeometry]:
        """The part of each anchor's square that is nearer to it than to any other of the group."""
        points = self.points[list(group)]
        # Snapped, since round-off among points on one circle can tangle the diagram.
        sites = shapely.multipoints(points.round(3))
        diagram = shapely.voronoi_polygons(sites, extend_to=self.outline, ordered=True)
        cells = shapely.convex_hull(shapely.get_parts(diagram))
        squares = _squares(points, projection.s_cr, projection.axes)
        return list(shapely.intersection(shapely.intersection(squares, cells), self.outline))

    def _project_along(
        self, subset: Subset, s_cr: float, narrow_rule: bool, axes: Floats
    ) -> Projection:
        members = list(subset)
        points = self.points[members]
        narrow_ratio = 1.0
        if narrow_rule and min(self.edge_distances[i] for i in subset) < s_cr / 2:
            edges = [float(self.distances_along(way)[members].min()) for way in (*axes, *-axes)]
            gaps = np.diff(np.sort(points @ axes.T, axis=0), axis=0)
            s_max = float(gaps.max(initial=0.0))
            narrow_ratio = tension.narrow_member_ratio(edges, s_max, s_cr / 2)
        s_cr *= narrow_ratio
        outline = shapely.union_all(_squares(points, s_cr, axes)).intersection(self.outline)
        return Projection(outline, outline.area, s_cr, narrow_ratio, axes)

    def _orientations(self, subset: Subset) -> list[float]:
        """A circle has no sides to align the squares with, so the anchors' own pattern does it."""
        if not self.is_round:
            return [0.0]
        offsets = self._offsets[list(subset)]
        if len(subset) == 1:
            return [math.atan2(offsets[0, 1], offsets[0, 0])]
        hull = shapely.multipoints(offsets).convex_hull.simplify(1e-6)
        sides = np.diff(shapely.get_coordinates(hull), axis=0)
        lengths = np.linalg.norm(sides, axis=1)
        longest = sides[lengths > lengths.max() * (1 - 1e-6)]
        return [math.atan2(z, y) for y, z in longest]
