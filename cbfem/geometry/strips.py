"""Mid-lines in plan, before they are given a height, a steel and a weld."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Literal

import numpy as np
from shapely import LineString, Polygon

from cbfem.geometry.sections import Point, Root, WallOpening

SAME = 1e-6
"""In mm: points nearer than this are one point."""


@dataclass(frozen=True)
class Strip:
    """A straight mid-line, or an arc that runs anticlockwise about `centre`."""

    name: str
    start: Point
    end: Point
    nominal: float
    """The plate's own thickness."""
    thickness: float
    """The shell's."""
    role: Literal["flange", "web"] = "flange"
    welded_sides: tuple[int, ...] = (1, -1)
    centre: Point | None = None
    start_root: Root | None = None
    end_root: Root | None = None
    weld: float | Literal["butt"] | None = None
    """In place of the weld of the whole section."""
    openings: tuple[WallOpening, ...] = ()

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.start, self.end

    @property
    def middle(self) -> Point:
        return self.point_at(self.length / 2)

    @property
    def radius(self) -> float:
        return math.inf if self.centre is None else math.dist(self.start, self.centre)

    @property
    def length(self) -> float:
        chord = math.dist(self.start, self.end)
        if self.centre is None:
            return chord
        return 2 * self.radius * math.asin(chord / 2 / self.radius)

    def point_at(self, distance: float) -> Point:
        """The point `distance` along the mid-line, or along its continuation."""
        if self.centre is not None:
            return turned(self.start, math.degrees(distance / self.radius), self.centre)
        along_y, along_z = self.direction_at(0)
        return self.start[0] + distance * along_y, self.start[1] + distance * along_z

    def direction_at(self, distance: float) -> Point:
        if self.centre is None:
            return unit_vector(self.start, self.end)
        outward_y, outward_z = unit_vector(self.centre, self.point_at(distance))
        return -outward_z, outward_y

    def distance_along(self, point: Point) -> float:
        """Where the foot of `point` lies on the mid-line or its continuation."""
        if self.centre is None:
            return dot(difference(point, self.start), self.direction_at(0))
        first, second = difference(self.start, self.centre), difference(point, self.centre)
        return self.radius * math.atan2(cross(first, second), dot(first, second))

    def nearest(self, point: Point) -> Point:
        return self.point_at(min(max(self.distance_along(point), 0), self.length))

    def holds(self, point: Point) -> bool:
        """Whether `point` lies on the mid-line."""
        return math.dist(self.nearest(point), point) < SAME

    def crossings(self, other: "Strip") -> list[Point]:
        """Where the continuations of this mid-line and of a straight one cross."""
        along = other.direction_at(0)
        if self.centre is None:
            own = self.direction_at(0)
            sine = cross(along, own)
            if abs(sine) < 1e-9:
                return []
            return [other.point_at(cross(difference(self.start, other.start), own) / sine)]
        foot = other.distance_along(self.centre)
        square = self.radius**2 - math.dist(other.point_at(foot), self.centre) ** 2
        if square <= 0:
            return []
        return [other.point_at(foot + side * math.sqrt(square)) for side in (-1, 1)]

    def meetings(self, other: "Strip") -> list[Point]:
        """The points that this mid-line shares with a straight one."""
        candidates = [*self.ends, *other.ends, *self.crossings(other)]
        return [point for point in candidates if self.holds(point) and other.holds(point)]

    def line(self) -> LineString:
        if self.centre is None:
            return LineString([self.start, self.end])
        return LineString([self.point_at(self.length * step / 32) for step in range(33)])

    def solid(self) -> Polygon:
        if self.centre is None:
            return self.line().buffer(self.nominal / 2, cap_style="flat")
        points, centre = np.array(self.line().coords), np.array(self.centre)
        outwards = (points - centre) * self.nominal / 2 / self.radius
        return Polygon([*(points + outwards), *(points - outwards)[::-1]])

    def placed(self, angle: float, origin: Point) -> "Strip":
        """Turned by `angle` degrees about (0, 0), then moved to `origin`."""

        def place(point: Point) -> Point:
            y, z = turned(point, angle)
            return y + origin[0], z + origin[1]

        centre = None if self.centre is None else place(self.centre)
        return replace(self, start=place(self.start), end=place(self.end), centre=centre)


def turned(point: Point, degrees: float, about: Point = (0.0, 0.0)) -> Point:
    """Turned from y towards z; quarter turns are exact."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    if degrees % 90 == 0:
        cos, sin = round(cos), round(sin)
    y, z = difference(point, about)
    return about[0] + y * cos - z * sin, about[1] + y * sin + z * cos


def mean(points: Sequence[Point]) -> Point:
    return fmean(y for y, _ in points), fmean(z for _, z in points)


def shown(point: Point) -> str:
    """A point as a message gives it."""
    return f"[{round(point[0], 1) + 0:g}, {round(point[1], 1) + 0:g}]"


def difference(first: Point, second: Point) -> Point:
    return first[0] - second[0], first[1] - second[1]


def unit_vector(start: Point, end: Point) -> Point:
    length = math.dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def dot(first: Point, second: Point) -> float:
    return first[0] * second[0] + first[1] * second[1]


def cross(first: Point, second: Point) -> float:
    return first[0] * second[1] - first[1] * second[0]
