"""From a drawing's curves to the keys of a plate: its outline and its holes."""

import math
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely import Polygon

from cbfem.arrays import Floats
from cbfem.errors import InputError
from cbfem.files.dxf.curves import SAGITTA, Curve, Curves, read_curves
from cbfem.geometry.sections import Point
from cbfem.keys.drawing import Drawing
from cbfem.quantities import Length

_JOINED = 0.05
"""In mm: ends that are nearer than this meet."""
_PLAUSIBLE = (10.0, 20_000.0)
"""The width of a plate in mm. Beyond these, the drawing's units are wrong."""

Keys = dict[str, Any]


def read_plate(
    path: Path, keys: Drawing, position: Point
) -> tuple[Keys, list[tuple[Keys, Polygon]]]:
    """The key of the outline, and the keys of each hole with its shape. All in the plate's axes.

    `position` is where the joint puts the plate's [0, 0], as our own drawings show it.
    """
    drawn = read_curves(path, keys)
    _require_plausible(drawn)
    plate = _one_plate(drawn)
    origin = np.array(keys.origin or _origin_of(plate))
    if drawn.origin and not keys.origin:
        origin = np.add(drawn.origin, position)
    circles = list(dict.fromkeys(curve.circle for curve in drawn.curves if curve.circle))
    centre, outline = _ring_keys(plate.exterior, circles, origin)
    if any(centre):  # Only an outline can lie off the origin.
        outline = {"outline": _corners(plate.exterior, origin)}
    holes = []
    for ring in sorted(plate.interiors, key=lambda ring: ring.bounds):
        centre, shape = _ring_keys(ring, circles, origin)
        place = {"position": centre} if any(centre) else {}
        holes.append((place | shape, Polygon(shapely.get_coordinates(ring) - origin)))
    return outline, holes


def _require_plausible(drawn: Curves) -> None:
    width = np.ptp(np.vstack([curve.points for curve in drawn.curves]), axis=0).max()
    if not _PLAUSIBLE[0] <= width <= _PLAUSIBLE[1]:
        raise InputError(
            f"in its units, each of {drawn.scale:g} mm, the plate is {width:g} mm wide. "
            'Give the units that are meant, as in dxf = {file = "...", units = "mm"}.'
        )


def _one_plate(drawn: Curves) -> Polygon:
    lines = [shapely.LineString(points) for points in _with_ends_met(drawn.curves)]
    network = shapely.get_parts(shapely.union_all(lines, grid_size=1e-6))
    faces, *open_lines = shapely.polygonize_full(network)
    if not all(each.is_empty for each in open_lines) or faces.is_empty:
        raise InputError(_open_outline(drawn, network))
    regions = sorted(faces.geoms, key=lambda face: -Polygon(face.exterior).area)
    plate: Polygon = regions[0]
    if len(regions) - 1 != len(plate.interiors):
        layers = ", ".join(sorted({repr(curve.layer) for curve in drawn.curves}))
        raise InputError(
            "it has several outlines, a frame round the plate, or lines that cross. Keep one "
            f"closed outline with its holes, or name their layer with layer (there are {layers})."
        )
    return plate


def _with_ends_met(curves: list[Curve]) -> list[Floats]:
    ends = np.array([curve.points[[0, -1]] for curve in curves]).reshape(-1, 2)
    firsts = [min(near) for near in KDTree(ends).query_ball_point(ends, _JOINED)]
    met = ends[firsts].reshape(-1, 2, 2)
    pairs = zip(curves, met, strict=True)
    return [np.vstack([first, curve.points[1:-1], last]) for curve, (first, last) in pairs]


def _open_outline(drawn: Curves, network: Any) -> str:
    counts = Counter(line.coords[end] for line in network if not line.is_empty for end in (0, -1))
    loose = [point for point, count in counts.items() if count == 1]
    if not loose:
        return "a line joins two outlines, or none encloses an area. Keep only the plate's edges."
    first, *others = loose
    owner = min(drawn.curves, key=lambda each: np.linalg.norm(each.points - first, axis=1).min())
    gap = min((math.dist(first, other) for other in others), default=None)
    x, y = (value / drawn.scale for value in first)
    return (
        f"the outline is open: a line on layer {owner.layer!r} ends at ({x:.6g}, {y:.6g})"
        + (f", {gap:.3g} mm from the next loose end" if gap else "")
        + ". Close the outline, or take the line off the plate's layer."
    )


def _origin_of(plate: Polygon) -> tuple[float, float]:
    """The drawing's own if it lies well inside the plate, and else the plate's middle."""
    left, low, right, high = plate.bounds
    if Polygon(plate.exterior).buffer(-1.0).contains(shapely.Point(0, 0)):
        return 0.0, 0.0
    return (left + right) / 2, (low + high) / 2


def _ring_keys(ring: Any, circles: list[Any], origin: Floats) -> tuple[list[Length], Keys]:
    """The centre, and `diameter`, `size` or `outline` about it."""
    points, area = shapely.get_coordinates(ring), Polygon(ring).area
    for centre, radius in circles:
        is_on_it = np.allclose(np.linalg.norm(points - centre, axis=1), radius, 0, _JOINED)
        longest = np.linalg.norm(np.diff(points, axis=0), axis=1).max()
        if is_on_it and longest <= _longest_side(radius):
            return _lengths(centre - origin), {"diameter": Length(round(2 * radius, 4))}
    low, high = points.min(axis=0), points.max(axis=0)
    if math.isclose(area, np.prod(high - low), rel_tol=1e-7):
        return _lengths((low + high) / 2 - origin), {"size": _lengths(high - low)}
    return _lengths(np.zeros(2)), {"outline": _corners(ring, origin)}


def _longest_side(radius: float) -> float:
    """Of the polygon that stands for a circle; a longer one is a flat that was drawn."""
    return math.sqrt(8 * radius * SAGITTA) + _JOINED


def _corners(ring: Any, origin: Floats) -> list[list[Length]]:
    polygon = shapely.orient_polygons(Polygon(ring).simplify(1e-4))
    return [_lengths(point) for point in shapely.get_coordinates(polygon)[:-1] - origin]


def _lengths(values: Floats) -> list[Length]:
    return [Length(round(float(value), 4) + 0.0) for value in values]
