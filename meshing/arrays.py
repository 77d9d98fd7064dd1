"""Array types, and the welding of points that coincide.

Inside the mesher a point in a plane is a complex number: y + iz in plan, and
distance + i height on a wall.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

Points = NDArray[np.complex128]
Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
Flags = NDArray[np.bool_]

SAME_POINT = 1e-5
"""Points nearer than this, in mm, are one point."""


def as_pairs(points: Points) -> Floats:
    """Complex points as rows of two coordinates."""
    return np.stack([points.real, points.imag], axis=-1)


def cross(first: Points, second: Points) -> Floats:
    """The cross product of plane vectors."""
    return np.asarray((first.conj() * second).imag)


def merge_nodes(coordinates: Floats) -> tuple[Indices, Indices]:
    """The rows to keep, one for each distinct point, and each row's index among those."""
    count = len(coordinates)
    pairs = KDTree(coordinates).query_pairs(SAME_POINT, output_type="ndarray")
    links = coo_array((np.ones(len(pairs)), (pairs[:, 0], pairs[:, 1])), shape=(count, count))
    _, labels = connected_components(links, directed=False)
    _, kept, index = np.unique(labels, return_index=True, return_inverse=True)
    return kept, index


def grid_quads(rows: int, columns: int) -> Indices:
    """The quads of a grid of points that are numbered row by row."""
    number = np.arange(rows * columns).reshape(rows, columns)
    corners = [number[:-1, :-1], number[1:, :-1], number[1:, 1:], number[:-1, 1:]]
    return np.stack(corners, axis=-1).reshape(-1, 4)


def edge_keys(first: Indices, second: Indices) -> Indices:
    """One number for each edge, whichever way it runs."""
    return np.asarray((np.minimum(first, second) << 32) + np.maximum(first, second))
