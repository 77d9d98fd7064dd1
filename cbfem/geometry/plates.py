"""Flat and rolled plates in any plane. Every piece of steel is one, the walls of a member too."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Flags, Floats
from cbfem.geometry.frames import Frame, Plane, unit
from cbfem.geometry.sections import Point, Steel, Wall

_STEP_ROUND_ARC = math.radians(2)
_LEAST_SIDES_OF_CIRCLE = 90


@dataclass(frozen=True, eq=False)
class Plate:
    """Points on it are (u, v), along its frame's y and z. The frame lies on the mid-surface.

    A rolled plate curves towards the frame's -x, and u is measured round the curve.
    """

    name: str
    """As results give it. The arcs of one tube share a name."""
    part: str
    """The name of the member that it is a wall of, or else its own."""
    frame: Frame
    outline: BaseGeometry
    """With its cut-outs, but without the holes of bolts and anchors."""
    thickness: float
    steel: Steel
    radius: float = math.inf
    wall: Wall | None = None
    """If it is a member's wall, a rib or a lug: u runs along that mid-line."""

    @classmethod
    def of_wall(cls, wall: Wall, part: str, frame: Frame, outline: BaseGeometry) -> "Plate":
        """`frame` is that of the wall's section, and v is its x."""
        start, chord = np.array([0.0, *wall.start]), np.subtract(wall.end, wall.start)
        normal, radius, up = np.array([0.0, chord[1], -chord[0]]), math.inf, frame.axes[0]
        if wall.centre is not None:
            normal, radius = start - [0.0, *wall.centre], math.dist(wall.start, wall.centre)
        own = Frame.of(frame.to_global(start), normal @ frame.axes, up)
        return cls(wall.name, part, own, outline, wall.nominal, wall.steel, radius, wall)

    @property
    def is_flat(self) -> bool:
        return math.isinf(self.radius)

    def in_space(self, points: Floats, level: Floats | float = 0.0) -> Floats:
        """(..., 3) from (..., 2) points, `level` off the mid-surface along the normal."""
        u, v = points[..., 0], points[..., 1]
        if self.is_flat:
            return self.frame.to_global(np.stack([level + 0 * u, u, v], axis=-1))
        angle, reach = u / self.radius, self.radius + level
        own = [reach * np.cos(angle) - self.radius, reach * np.sin(angle), v]
        return self.frame.to_global(np.stack(own, axis=-1))

    def locate(self, points: Floats) -> tuple[Floats, Floats]:
        """The (u, v) under points in space, and their levels off the mid-surface."""
        x, y, z = np.moveaxis(self.frame.to_local(points), -1, 0)
        if self.is_flat:
            return np.stack([y, z], axis=-1), x
        u = self.radius * np.arctan2(y, x + self.radius)
        return np.stack([u, z], axis=-1), np.hypot(y, x + self.radius) - self.radius

    def axes_at(self, points: Floats) -> Floats:
        """(..., 3, 3): the normal and the directions of u and v, as rows."""
        angle = points[..., :1] / self.radius
        x, y, z = self.frame.axes
        normal, along = np.cos(angle) * x + np.sin(angle) * y, np.cos(angle) * y - np.sin(angle) * x
        return np.stack([normal, along, np.broadcast_to(z, normal.shape)], axis=-2)

    def covers(self, points: Floats, margin: float = 0.0) -> Flags:
        """Which (u, v) lie on the plate, or within `margin` of it."""
        shapely.prepare(self.outline)
        return np.asarray(shapely.dwithin(self.outline, shapely.points(points), margin + 1e-9))

    def contains(self, points: Floats, margin: float = 0.0) -> Flags:
        """Which points in space lie in the steel, or within `margin` of it."""
        under, levels = self.locate(points)
        inside = np.abs(levels) <= self.thickness / 2 + margin
        inside[inside] = self.covers(under[inside], margin)
        return inside

    def edge_points(self, spacing: float) -> Floats:
        """(points, 3) round the mid-surface's edges, with every corner."""
        return self.in_space(shapely.get_coordinates(self.outline.segmentize(spacing)))

    def cut(self, plane: Plane) -> "Plate":
        """The part whose mid-surface is on the kept side of `plane`."""
        return replace(self, outline=_tidy(self.outline.intersection(self._side_of(plane))))

    def notched(self, planes: tuple[Plane, ...]) -> "Plate":
        """Without the part that is on the kept side of all `planes`."""
        notch = shapely.intersection_all([self._side_of(plane) for plane in planes])
        return replace(self, outline=_tidy(self.outline.difference(notch)))

    def _side_of(self, plane: Plane) -> BaseGeometry:
        """Cells round the outline, each cut where the distance to the plane changes its sign."""
        if self.outline.is_empty:
            return self.outline
        left, low, right, high = self.outline.buffer(1.0).bounds
        count = max(1, math.ceil((right - left) / (self.radius * _STEP_ROUND_ARC)))
        stations, pieces = np.linspace(left, right, count + 1), []
        for first, last in pairwise(stations):
            corners = np.array([(first, low), (last, low), (last, high), (first, high)])
            pieces.append(_positive_part(corners, plane.distance(self.in_space(corners))))
        return shapely.union_all(pieces, grid_size=1e-7)


def _positive_part(corners: Floats, distances: Floats) -> BaseGeometry:
    kept = []
    for this in range(len(corners)):
        following = (this + 1) % len(corners)
        if distances[this] > 0:
            kept.append(corners[this])
        if (distances[this] > 0) != (distances[following] > 0):
            share = distances[this] / (distances[this] - distances[following])
            kept.append(corners[this] + share * (corners[following] - corners[this]))
    return shapely.MultiPoint(kept).convex_hull if kept else shapely.Polygon()


def _tidy(shape: BaseGeometry) -> BaseGeometry:
    """Without the slivers and needless corners that cutting leaves."""
    pieces = [part for part in shapely.get_parts(shape.simplify(1e-4)) if part.area > 1e-2]
    return pieces[0] if len(pieces) == 1 else shapely.MultiPolygon(pieces)


@dataclass(frozen=True)
class Hole:
    """For a bolt or an anchor, in a plate's (u, v). A slot is swept by `travel` about `centre`."""

    centre: Point
    diameter: float
    washer_diameter: float
    travel: float = 0.0
    along: Point = (1.0, 0.0)

    def spine(self) -> BaseGeometry:
        """The line along which a slot is swept; a round hole's centre."""
        half = unit(self.along) * self.travel / 2
        if not self.travel:
            return shapely.Point(self.centre)
        return shapely.LineString([self.centre - half, self.centre + half])


def as_circle(ring: BaseGeometry) -> tuple[Point, float] | None:
    """The centre and the diameter, if a polygon's ring stands for a circle."""
    corners = shapely.get_coordinates(ring)[:-1]
    y, z = np.round(corners.mean(axis=0), 9).tolist()
    radii = np.linalg.norm(corners - (y, z), axis=1)
    if len(corners) < _LEAST_SIDES_OF_CIRCLE or np.ptp(radii) > 1e-6 * radii[0]:
        return None
    return (y + 0.0, z + 0.0), round(2 * float(radii.mean()), 9)
