"""Rigid-plastic stress blocks on any polygon: even stress on each side of a straight line."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats
from cbfem.fem.kernels import kernel

_SEARCH_RADIUS = 1e4
_PRECISION = 1e-6
_MAX_CUTS = 600


class StressBlocks:
    """A line is given as (a, b, c), and its positive side is where a + b y + c z > 0.

    Each block is the kinematic solution: the line that dissipates least for a unit of work.
    """

    def __init__(self, shape: BaseGeometry) -> None:
        self._centroid = shapely.get_coordinates(shape.centroid)[0]
        self._size = float(np.sqrt(shape.envelope.area))
        rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
        corners = [(shapely.get_coordinates(ring) - self._centroid) / self._size for ring in rings]
        self._edges = np.vstack([np.hstack([ring[:-1], ring[1:]]) for ring in corners])
        self._area = shape.area / self._size**2

    def largest_part(self, centroid: Floats) -> float:
        """The area of the largest part of the shape that has this centroid."""
        resultant = np.array([1.0, *(centroid - self._centroid) / self._size])
        return self._least(resultant, np.zeros(3))[0] * self._size**2

    def plastic_stress(self, resultants: Floats) -> tuple[float, Floats]:
        """The even stress, + on one side of a line and - on the other, and that line.

        `resultants` are the integrals of the stress times 1, y and z.
        """
        force, moments = resultants[0], resultants[1:] - resultants[0] * self._centroid
        scaled = np.array([force, *moments / self._size]) / self._size**2
        half_work, line = self._least(scaled, np.array([self._area / 2, 0.0, 0.0]))
        slopes = line[1:] / self._size
        return 1 / (2 * half_work), np.array([line[0] - slopes @ self._centroid, *slopes])

    def _least(self, resultants: Floats, offset: Floats) -> tuple[float, Floats]:
        size = float(np.linalg.norm(resultants))
        across = np.linalg.svd(resultants[None])[2][1:]
        work, line = _ellipsoid_search(self._edges, offset, resultants / size, across)
        return work / size, line


@kernel
def _positive_part(edges: Floats, line: Floats) -> tuple[float, float, float]:
    """The area and its first moments on the line's positive side, by Green's theorem."""
    # About a point on the line, the stretches of the line that close the part add nothing.
    slope_squared = line[1] ** 2 + line[2] ** 2
    reach = -line[0] / slope_squared if slope_squared > 1e-6 * line[0] ** 2 else 0.0
    pole_y, pole_z = reach * line[1], reach * line[2]
    area = moment_y = moment_z = 0.0
    for edge in range(len(edges)):
        y0, z0, y1, z1 = edges[edge, 0], edges[edge, 1], edges[edge, 2], edges[edge, 3]
        at_start = line[0] + line[1] * y0 + line[2] * z0
        at_end = line[0] + line[1] * y1 + line[2] * z1
        if at_start <= 0 and at_end <= 0:
            continue
        if at_start < 0 or at_end < 0:
            share = at_start / (at_start - at_end)
            y, z = y0 + share * (y1 - y0), z0 + share * (z1 - z0)
            if at_start < 0:
                y0, z0 = y, z
            else:
                y1, z1 = y, z
        triangle = ((y0 - pole_y) * (z1 - pole_z) - (y1 - pole_y) * (z0 - pole_z)) / 2
        area += triangle
        moment_y += triangle * (y0 + y1 + pole_y) / 3
        moment_z += triangle * (z0 + z1 + pole_z) / 3
    return area, moment_y, moment_z


@kernel
def _ellipsoid_search(
    edges: Floats, offset: Floats, start: Floats, across: Floats
) -> tuple[float, Floats]:
    """The least of (positive part's moments - offset) . line, over the plane `start` + `across`.

    That function is convex but has kinks and flats, which the ellipsoid method does not mind:
    each gradient cuts off the half of an ellipse that cannot hold the minimum.
    """
    line, best, least = start.copy(), start.copy(), np.inf
    axes = _SEARCH_RADIUS * across
    for _ in range(_MAX_CUTS):
        moments = _positive_part(edges, line)
        work = along_first = along_second = 0.0
        for index in range(3):
            gradient = moments[index] - offset[index]
            work += gradient * line[index]
            along_first += gradient * axes[0, index]
            along_second += gradient * axes[1, index]
        if work < least:
            least, best = work, line.copy()
        possible_gain = np.hypot(along_first, along_second)
        if possible_gain <= _PRECISION * least:
            break
        cosine, sine = along_first / possible_gain, along_second / possible_gain
        for index in range(3):
            uphill = cosine * axes[0, index] + sine * axes[1, index]
            level = cosine * axes[1, index] - sine * axes[0, index]
            line[index] -= uphill / 3
            axes[0, index], axes[1, index] = 2 / 3 * uphill, 2 / np.sqrt(3.0) * level
    return least, best
