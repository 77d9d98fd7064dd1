"""Second moments and plastic moduli of any outline whose centroid is at the origin."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry


def second_moments(solid: BaseGeometry) -> tuple[float, float, float]:
    """Iy, Iz and Iyz, by Green's theorem round each ring."""
    Iy = Iz = Iyz = 0.0
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(solid))):
        points = shapely.get_coordinates(ring)
        (y0, z0), (y1, z1) = points[:-1].T, points[1:].T
        twice_area = y0 * z1 - y1 * z0
        Iy += float(np.sum(twice_area * (z0**2 + z0 * z1 + z1**2))) / 12
        Iz += float(np.sum(twice_area * (y0**2 + y0 * y1 + y1**2))) / 12
        Iyz += float(np.sum(twice_area * (y0 * z1 + 2 * y0 * z0 + 2 * y1 * z1 + y1 * z0))) / 24
    return Iy, Iz, 0.0 if abs(Iyz) < 1e-9 * (Iy + Iz) else Iyz


def plastic_moduli(solid: BaseGeometry) -> tuple[float, float]:
    """Wpl_y and Wpl_z, each about the parallel axis that halves the area."""
    swapped = shapely.transform(solid, lambda points: points[:, ::-1])
    return _plastic_modulus(solid), _plastic_modulus(swapped)


def _plastic_modulus(solid: BaseGeometry) -> float:
    left, low, right, top = solid.bounds
    high, level = top, 0.0
    for _ in range(40):
        upper = solid.intersection(shapely.box(left, level, right, top))
        excess = upper.area / solid.area - 0.5
        if abs(excess) < 1e-7:
            break
        low, high = (level, high) if excess > 0 else (low, level)
        level = (low + high) / 2
    return float(2 * upper.area * upper.centroid.y)
