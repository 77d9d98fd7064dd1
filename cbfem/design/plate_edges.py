"""Distances from holes to the edges of their plate."""

import numpy as np
import shapely

from cbfem.arrays import Floats


class PlateEdges:
    """The plate's outline and inner holes as straight pieces."""

    def __init__(self, plate: shapely.Geometry) -> None:
        rings = list(map(shapely.get_coordinates, shapely.get_rings(shapely.get_parts(plate))))
        self._starts = np.concatenate([ring[:-1] for ring in rings])
        self._sides = np.concatenate([np.diff(ring, axis=0) for ring in rings])

    def distances(self, origin: Floats, directions: Floats) -> Floats:
        """From a point in the plate to the first edge along each unit vector."""
        to_start = self._starts - origin
        crossing = _cross(directions[:, None], self._sides)
        crossing[np.abs(crossing) < 1e-12] = np.nan
        along_ray = _cross(to_start, self._sides) / crossing
        along_side = _cross(to_start, directions[:, None]) / crossing
        hit = (along_ray > 0) & (np.abs(along_side - 0.5) <= 0.5 + 1e-9)
        return np.asarray(np.where(hit, along_ray, np.inf).min(axis=1))


def _cross(first: Floats, second: Floats) -> Floats:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]
