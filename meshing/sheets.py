"""What the mesher is given for a plate or a wall that is meshed in its own plane, as (u, v)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from .arrays import SAME_POINT, Floats, Indices, Points
from .shapes import Hole, Point
from .symmetry import Mirror, hole_images, same_holes

_SAME_LINE = 0.1
"""In mm: lines that differ by less are the same."""
_SHARP = math.radians(30)


@dataclass(frozen=True)
class Sheet:
    """Sizes are those of elements, in mm."""

    outline: BaseGeometry
    size: float
    """Along `lines` and `welded` edges, and round washers."""
    largest: float
    first_row: float
    """The width of the elements beside `lines` and `welded` edges."""
    at_corners: float
    """At `spots` and at the outline's re-entrant corners."""
    holes: tuple[Hole, ...] = ()
    lines: tuple[shapely.LineString, ...] = ()
    """Within the outline. The mesh follows them wherever it can."""
    welded: tuple[shapely.LineString, ...] = ()
    """Stretches of the outline. Each has a node at either end."""
    pressed: tuple[shapely.LineString, ...] = ()
    """Lines along which elements are of `size`, but which the mesh need not follow."""
    spots: tuple[Point, ...] = ()
    hard_spots: tuple[Point, ...] = ()
    """Where a force gathers from all sides. Elements there are as small as the first row."""
    seams: tuple[tuple[int, float], ...] = ()
    """For a member's wall: the number and the u of each line along v where others join it."""

    def is_like(self, other: "Sheet") -> bool:
        """Whether one mesh serves both, in whatever order their lines and holes are given."""
        sizes = [(s.size, s.largest, s.first_row, s.at_corners, s.seams) for s in (self, other)]
        if sizes[0] != sizes[1] or self.outline.hausdorff_distance(other.outline) > SAME_POINT:
            return False
        return (
            same_holes(self.holes, other.holes)
            and len(self.spots + self.hard_spots) == len(other.spots + other.hard_spots)
            and _same_lines(self.lines, other.lines)
            and _same_lines(self.welded, other.welded)
            and _same_lines(self.pressed, other.pressed)
        )


@dataclass(frozen=True)
class SheetMesh:
    """The quads run anticlockwise."""

    points: Floats = field(default_factory=lambda: np.empty((0, 2)))
    quads: Indices = field(default_factory=lambda: np.empty((0, 4), np.int64))


def as_points(geometry: BaseGeometry) -> Points:
    """The corners of a line or a ring."""
    return np.asarray(shapely.get_coordinates(geometry) @ np.array([1, 1j]))


def outline_rings(outline: BaseGeometry) -> list[Points]:
    """Closed, and with the material on their left."""
    polygons = shapely.get_parts(shapely.orient_polygons(outline))
    return [as_points(ring) for ring in shapely.get_rings(polygons)]


def sharp_points(sheet: Sheet) -> list[tuple[complex, float]]:
    """Where strain gathers, each with the size of the elements there."""
    corners = [complex(*spot) for spot in sheet.spots]
    for ring in outline_rings(sheet.outline):
        sides = np.diff(ring)
        corners += ring[:-1][np.angle(sides * np.roll(sides, 1).conj()) < -_SHARP].tolist()
    hard = [(complex(*spot), sheet.first_row) for spot in sheet.hard_spots]
    return hard + [(corner, sheet.at_corners) for corner in corners]


def sheet_mirrors(sheet: Sheet) -> list[Mirror]:
    """The lines through its centre in which it is symmetric. Seams rule out the one along u."""
    centre = np.reshape(sheet.outline.bounds, (2, 2)).mean(axis=0).tolist()
    found = (_mirror(sheet, axis, centre[axis]) for axis in ((0,) if sheet.seams else (0, 1)))
    return [mirror for mirror in found if mirror is not None]


def _mirror(sheet: Sheet, axis: int, position: float) -> Mirror | None:
    def reflected(points: Floats) -> Floats:
        images = points.copy()
        images[:, axis] = 2 * position - points[:, axis]
        return images

    image = shapely.transform(sheet.outline, reflected)
    if sheet.outline.hausdorff_distance(image) > 1e-3:
        return None
    for lines in (sheet.lines, sheet.welded, sheet.pressed):
        if not _same_lines(lines, [shapely.transform(line, reflected) for line in lines]):
            return None
    seams = np.sort([u for _, u in sheet.seams])
    if not np.allclose(seams + seams[::-1], 2 * position, rtol=0, atol=1e-6):
        return None
    holes = hole_images(sheet.holes, axis, position)
    return None if holes is None else Mirror(axis, position, (), holes)


def _same_lines(first: Sequence[shapely.LineString], second: Sequence[shapely.LineString]) -> bool:
    if not (first and second):
        return len(first) == len(second)
    drawn = [shapely.MultiLineString(lines).segmentize(10.0) for lines in (first, second)]
    return bool(drawn[0].hausdorff_distance(drawn[1]) < _SAME_LINE)
