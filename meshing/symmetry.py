"""Finding the mirror lines of a shape."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import shapely
from scipy.spatial import KDTree

from .arrays import Flags, Floats, Points
from .curves import wall_curve
from .shapes import Circle, Hole, Outline, Point, Shape, Wall

_MATCH = 1e-6

Part = TypeVar("Part")
Reflect = Callable[[Point], Point]


@dataclass(frozen=True)
class Mirror:
    """The line y = `position` (axis 0) or z = `position` (axis 1), and each part's image in it."""

    axis: int
    position: float
    wall_images: tuple[int, ...]
    hole_images: tuple[int, ...]

    def offset(self, points: Points) -> Floats:
        """Signed distances from the line."""
        return (points.imag if self.axis else points.real) - self.position


def in_sector(points: Points, mirrors: Sequence[Mirror]) -> Flags:
    """Whether points lie in the half or quarter that is meshed, or on its border."""
    inside = np.ones(points.shape, dtype=bool)
    for mirror in mirrors:
        inside &= mirror.offset(points) > -_MATCH
    return inside


def into_sector(points: Points, mirrors: Sequence[Mirror]) -> Points:
    """The points, or their images in the half or quarter that is meshed."""
    for mirror in mirrors:
        points = points - 2 * np.minimum(mirror.offset(points), 0) * (1j if mirror.axis else 1)
    return points


def outline_bounds(outline: Outline) -> tuple[Floats, Floats]:
    """The least and the greatest (y, z)."""
    if isinstance(outline, Circle):
        centre = np.array(outline.centre, dtype=float)
        return centre - outline.diameter / 2, centre + outline.diameter / 2
    corners = np.array(outline, dtype=float)
    return corners.min(axis=0), corners.max(axis=0)


def find_mirrors(shape: Shape) -> list[Mirror]:
    """The lines through the outline's centre, along y or z, in which the shape is symmetric."""
    low, high = outline_bounds(shape.outline)
    centre = [0.0 if abs(middle) < _MATCH else float(middle) for middle in (low + high) / 2]
    mirrors = [_mirror(shape, axis, centre[axis]) for axis in (0, 1)]
    return [mirror for mirror in mirrors if mirror is not None]


def hole_images(holes: Sequence[Hole], axis: int, position: float) -> tuple[int, ...] | None:
    """Each hole's image in a line, if all have one."""
    return _images(holes, _hole_marks, _reflection(axis, position))


def same_holes(first: Sequence[Hole], second: Sequence[Hole]) -> bool:
    """In any order."""
    if not (first and second):
        return len(first) == len(second)
    return _same_rows(*(np.vstack(list(map(_hole_marks, holes))) for holes in (first, second)))


def _reflection(axis: int, position: float) -> Reflect:
    def reflect(point: Point) -> Point:
        y, z = point
        return (y, 2 * position - z) if axis else (2 * position - y, z)

    return reflect


def _mirror(shape: Shape, axis: int, position: float) -> Mirror | None:
    reflect = _reflection(axis, position)
    if _images(shape.feet, lambda foot: np.pad(foot, ((0, 0), (0, 3))), reflect) is None:
        return None
    for outlines in ([shape.outline], shape.cut_outs):
        if _images(outlines, _outline_marks, reflect) is None:
            return None
    walls = _images(shape.walls, _wall_marks, reflect)
    holes = hole_images(shape.holes, axis, position)
    if walls is None or holes is None:
        return None
    return Mirror(axis, position, walls, holes)


def _images(
    parts: Sequence[Part], marks_of: Callable[[Part], Floats], reflect: Reflect
) -> tuple[int, ...] | None:
    """Each part's image, if all have one.

    A part is known by its marks: rows of y, z and three numbers that a mirror leaves alone.
    """
    if not parts:
        return ()
    marks = [marks_of(part) for part in parts]
    means = KDTree([rows.mean(axis=0) for rows in marks])
    images = []
    for rows in marks:
        mirrored = np.array([(*reflect((row[0], row[1])), *row[2:]) for row in rows])
        candidates = sorted(means.query_ball_point(mirrored.mean(axis=0), _MATCH))
        image = next((i for i in candidates if _same_rows(marks[i], mirrored)), None)
        if image is None:
            return None
        images.append(image)
    return tuple(images) if len(set(images)) == len(images) else None


def _same_rows(first: Floats, second: Floats) -> bool:
    return len(first) == len(second) and bool(KDTree(first).query(second)[0].max() < _MATCH)


def _outline_marks(outline: Outline) -> Floats:
    if isinstance(outline, Circle):
        return np.array([(*outline.centre, outline.diameter, 0.0, 0.0)])
    ring = shapely.get_coordinates(shapely.Polygon(outline).simplify(_MATCH).exterior)
    points = np.vstack([ring[:-1], (ring[:-1] + ring[1:]) / 2])
    return np.pad(points, ((0, 0), (0, 3)))


def _hole_marks(hole: Hole) -> Floats:
    half_travel = np.array(hole.along) * hole.travel / 2
    ends = [hole.centre + side * half_travel for side in (-1, 1)]
    return np.array([(*end, hole.diameter, hole.washer_diameter, 0.0) for end in ends])


def _wall_marks(wall: Wall) -> Floats:
    curve = wall_curve(wall)
    top = wall.top or ((0.0, wall.height), (curve.length, wall.height))
    along = [(curve.length / 2, wall.height, 0.0, 0.0)]
    along += [(distance, x, 0.0, 0.0) for distance, x in top]
    along += [
        (o.distance, o.level, o.width, -o.height if o.round else o.height) for o in wall.openings
    ]
    places = [curve.point(row[0] / curve.length) for row in along]
    return np.array([(p.real, p.imag, *row[1:]) for p, row in zip(places, along, strict=True)])
