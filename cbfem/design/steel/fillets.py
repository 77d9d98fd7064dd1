"""The sizes of fillet welds, on which every code sets conditions."""

import math

import numpy as np
import shapely

from cbfem.arrays import Floats
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.sections import Wall
from cbfem.geometry.welds import Weld, nearest_face
from cbfem.model.forces import Forces
from cbfem.model.wall_welds import room_on_plate

_NEGLIGIBLE_STRESS = 0.1
"""In MPa. Anything smaller is the solver's round-off."""


def fillet_rooms(foundation: Foundation, wall: Wall, most: float) -> Floats:
    """The plate beside the wall's welded faces, up to `most`, at points clear of its ends."""
    start, end = np.array(wall.start), np.array(wall.end)
    points = start + np.linspace(0.1, 0.9, 9)[:, None] * (end - start)
    right = np.array([end[1] - start[1], start[0] - end[0]]) / math.dist(wall.start, wall.end)
    normals = np.tile(right, (len(points), 1))
    if wall.centre is not None:
        radial = points - wall.centre
        radial /= np.linalg.norm(radial, axis=1, keepdims=True)
        points = wall.centre + math.dist(wall.start, wall.centre) * radial
        normals = radial * np.sign(radial @ right)[:, None]
    outwards = np.multiply.outer(wall.welded_sides, normals).reshape(-1, 2)
    faces = np.tile(points, (len(wall.welded_sides), 1)) + outwards * wall.thickness / 2
    return room_on_plate(foundation.plate.outline, faces, outwards, most)


def weld_is_loaded(start_of_name: str, forces: Forces) -> bool:
    return any(
        math.hypot(weld.sigma_perp, weld.tau_perp, weld.tau_parallel) > _NEGLIGIBLE_STRESS
        for weld in forces.welds
        if weld.name.startswith(start_of_name)
    )


def widest_opening(weld: Weld) -> float:
    """In degrees, between the faces that a tee's fillets join."""
    points = shapely.get_coordinates(weld.line.segmentize(10.0))
    normals = nearest_face(weld.hosts, weld.plate.in_space(points))[2]
    leaning = np.abs(np.sum(weld.plate.axes_at(points)[:, 0] * normals, axis=1)).max()
    return 90 + math.degrees(math.asin(min(float(leaning), 1.0)))
