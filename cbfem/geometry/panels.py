"""The parts of a wall between the walls that support it, which may buckle."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from cbfem.geometry.sections import Point, Section, Wall

_TOUCHING = 0.1
_AT_END = 0.5
_LEAST_FOLD = math.sin(math.radians(44))
"""A shallower fold in a built-up column is not relied on as a support."""
_LEAST_LIP = 0.4
"""Nor is a wall that reaches less than this share of the other's width out of its plane, ..."""
_LEAST_LIP_INERTIA = 4.0
"""... unless its second moment is this many times the other's b t³."""


@dataclass(frozen=True)
class Panel:
    """A clear width c, in plan. If only one edge is supported, that is its start."""

    start: Point
    end: Point
    width: float
    supported_edges: int

    @property
    def is_ring(self) -> bool:
        """True for a polygon with so many sides that it buckles as a round tube."""
        return self.start == self.end and not self.supported_edges


def midline(wall: Wall) -> shapely.LineString:
    if wall.centre is None:
        return shapely.LineString([wall.start, wall.end])
    outwards = np.linspace(wall.start, wall.end, 65) - wall.centre
    outwards /= np.linalg.norm(outwards, axis=1, keepdims=True)
    return shapely.LineString(wall.centre + math.dist(wall.start, wall.centre) * outwards)


def meeting_point(wall: Wall, other: Wall) -> shapely.Point | None:
    """Where `other` meets `wall` in plan, if they are on one side of the plate."""
    if other is wall or (other.body == "lug") != (wall.body == "lug"):
        return None
    link = shapely.shortest_line(midline(wall), midline(other))
    return shapely.get_point(link, 0) if link.length < _TOUCHING else None


def panels(walls: Sequence[Wall], section: Section | None, wall: Wall) -> list[Panel]:
    """Walls that run on into each other are one sheet, whose panels go to its thinnest wall.

    `section` is that of the wall's member, if it has one.
    """
    if wall.centre is not None:
        return []
    sheet, line = _sheet(walls, wall)
    if wall is not min((each for each in walls if each in sheet), key=lambda w: w.thickness):
        return []
    supports = _supports(walls, section, sheet, line)
    stations = sorted({0.0, line.length, *supports})
    if line.is_closed and supports:
        first = min(supports)
        supports[first + line.length] = supports[first]
        stations = sorted(supports)

    found = []
    for start, end in pairwise(stations):
        clear = [start + supports.get(start, 0.0), end - supports.get(end, 0.0)]
        width = clear[1] - clear[0]
        if width > 0:
            clear = [at % line.length if line.is_closed else at for at in clear]
            edges = [line.interpolate(at).coords[0] for at in clear]
            near, far = edges if start in supports else edges[::-1]
            found.append(Panel(near, far, width, (start in supports) + (end in supports)))
    return found


def _sheet(walls: Sequence[Wall], wall: Wall) -> tuple[list[Wall], shapely.LineString]:
    """The wall with those that carry it on past its ends, and their mid-line."""
    sheet, points = [wall], [wall.start, wall.end]
    straight = [each for each in walls if each.body == wall.body and each.centre is None]
    for _ in range(2):
        while math.dist(points[0], points[-1]) > _TOUCHING:
            ahead = [
                (other, far)
                for other in straight
                for near, far in ((other.start, other.end), (other.end, other.start))
                if math.dist(near, points[-1]) < _TOUCHING
                and other not in sheet
                and other.height == wall.height
                and _runs_on(points[-2], near, far)
            ]
            if not ahead:
                break
            sheet.append(ahead[0][0])
            points.append(ahead[0][1])
        points.reverse()
    if math.dist(points[0], points[-1]) <= _TOUCHING:
        points[-1] = points[0]
    return sheet, shapely.LineString(points)


def _runs_on(before: Point, at: Point, after: Point) -> bool:
    turn = complex(*np.subtract(after, at)) / complex(*np.subtract(at, before))
    return turn.real > 0 and abs(turn.imag) < _LEAST_FOLD * abs(turn)


def _supports(
    walls: Sequence[Wall], section: Section | None, sheet: list[Wall], line: shapely.LineString
) -> dict[float, float]:
    """Where along `line` other walls hold it over its height, and how far each reaches along it."""
    supports = {}
    for wall in sheet:
        for other in walls:
            if other in sheet or other.height < wall.height:
                continue
            point = meeting_point(wall, other)
            if point is None or not _holds(section, wall, other, line.length):
                continue
            along = line.project(point)
            if along < _AT_END or along > line.length - _AT_END:
                along = 0.0 if along < _AT_END or line.is_closed else line.length
            supports[along] = _reach(section, wall, other)
    return supports


def _holds(section: Section | None, wall: Wall, other: Wall, width: float) -> bool:
    """The walls of a standard shape hold each other. In a built-up one, a small lip does not."""
    if other.centre is not None or (section is not None and section.shape != "walls"):
        return True
    along = complex(*np.subtract(wall.end, wall.start))
    out_of_plane = abs((complex(*np.subtract(other.end, other.start)) / along).imag * abs(along))
    inertia = other.thickness * out_of_plane**3 / 12
    stiff = inertia >= _LEAST_LIP_INERTIA * width * wall.thickness**3
    return stiff or out_of_plane >= _LEAST_LIP * width


def _reach(section: Section | None, wall: Wall, other: Wall) -> float:
    """From the supporting wall's mid-line to where c begins: its face, or its root's end."""
    if section is None or other.body != "member":
        return other.thickness / 2
    if other.centre is not None:
        return 0.0
    if section.shape == "RHS":
        # A rounded tube has c = h - 3 t, and a welded box its clear width.
        return (other.thickness + min(section.r, wall.thickness, other.thickness)) / 2
    return other.thickness / 2 + section.r
