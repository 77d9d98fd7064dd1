"""The part of a meshed plan region in which a nodal field exceeds a level."""

import numpy as np
import shapely
from scipy.sparse import csr_array
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats, Ints

_XI = np.array([-1.0, 1.0, 1.0, -1.0])
_ETA = np.array([-1.0, -1.0, 1.0, 1.0])


class Region:
    """Quads, cut to `boundary` if there is one, as triangles on which the field is linear."""

    def __init__(self, plan: Floats, quads: Ints, boundary: BaseGeometry | None = None) -> None:
        whole, triangles, parents = quads, np.empty((0, 3, 2)), quads[:0]
        if boundary is not None:
            whole, triangles, parents = _cut(plan, quads, boundary)
        # Vertices: the nodes, the middles of whole quads, and the corners of the cut triangles.
        middles = len(plan) + np.arange(len(whole))
        fans = np.stack([whole, np.roll(whole, -1, axis=1), np.tile(middles[:, None], 4)], axis=2)
        cut = len(plan) + len(whole) + np.arange(3 * len(triangles))
        self._triangles = np.vstack([fans.reshape(-1, 3), cut.reshape(-1, 3)]).T.copy()

        parents = np.repeat(parents, 3, axis=0)
        weights = shape_functions(plan[parents], triangles.reshape(-1, 2))
        weights = np.vstack([np.full(whole.shape, 0.25), weights])
        starts = 4 * np.arange(len(weights) + 1)
        sources = np.vstack([whole, parents]).ravel()
        self._interpolate = csr_array((weights.ravel(), sources, starts), (len(weights), len(plan)))

        self._corners = self._at_corners(plan)
        first, second = self._corners[1] - self._corners[0], self._corners[2] - self._corners[0]
        self._areas = np.abs(first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]) / 2

    def _at_corners(self, nodal: Floats) -> Floats:
        """(3, triangles, ...)"""
        at_vertices = np.concatenate([nodal, self._interpolate @ nodal])
        at_corners: Floats = at_vertices[self._triangles]
        return at_corners

    def resultants(self, nodal: Floats) -> Floats:
        """The integrals of the field times 1, y and z."""
        values = self._at_corners(nodal) * self._areas
        arms = (self._corners + self._corners.sum(axis=0)) / 4
        return np.append(values.sum() / 3, np.einsum("ct,cta->a", values / 3, arms))

    def area_above(self, nodal: Floats, level: float) -> float:
        if nodal.max() <= level:
            return 0.0
        excess = self._at_corners(nodal - level)
        lowest, highest = excess.min(axis=0), excess.max(axis=0)
        crossed = np.flatnonzero((lowest <= 0) & (highest > 0))
        low, middle, high = np.sort(excess[:, crossed], axis=0)
        # The contour cuts off the corner that is alone on its side.
        tip_is_above = middle <= 0
        tip = np.where(tip_is_above, high, low)
        tip_share = tip**2 / (np.abs(tip - middle) * (high - low))
        shares = np.where(tip_is_above, tip_share, 1 - tip_share)
        return float(self._areas @ (lowest > 0) + self._areas[crossed] @ shares)

    def outline_above(self, nodal: Floats, level: float) -> BaseGeometry:
        excess = self._at_corners(nodal - level)
        pieces = []
        for triangle in np.flatnonzero((excess.max(axis=0) > 0) & (self._areas > 1e-9)):
            corners, values = self._corners[:, triangle], excess[:, triangle]
            ring = []
            for this, following in ((0, 1), (1, 2), (2, 0)):
                if values[this] > 0:
                    ring.append(corners[this])
                if (values[this] > 0) != (values[following] > 0):
                    reach = values[this] / (values[this] - values[following])
                    ring.append(corners[this] + reach * (corners[following] - corners[this]))
            pieces.append(shapely.Polygon(ring))
        # Growing each piece a little closes the cracks that round-off leaves between them.
        return shapely.union_all(shapely.buffer(pieces, 1e-3, join_style="bevel")).simplify(0.01)


def _cut(plan: Floats, quads: Ints, boundary: BaseGeometry) -> tuple[Ints, Floats, Ints]:
    """The quads inside `boundary`; and the triangles that it cuts from others, with their quads."""
    shapely.prepare(boundary)
    cells = shapely.polygons(plan[quads])
    inside = shapely.contains(boundary, cells)
    crossed = np.flatnonzero(~inside & shapely.intersects(boundary, cells))
    pieces = shapely.intersection(cells[crossed], boundary)
    triangles, piece = shapely.get_parts(
        shapely.constrained_delaunay_triangles(pieces), return_index=True
    )
    corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3]
    return quads[inside], corners, quads[crossed[piece]]


def shape_functions(corners: Floats, points: Floats) -> Floats:
    """(points, 4): the bilinear weights of each point in its quad, by Newton's method."""
    xi, eta = np.zeros((len(points), 1)), np.zeros((len(points), 1))
    for _ in range(6):
        miss = points - np.einsum("pc,pca->pa", (1 + xi * _XI) * (1 + eta * _ETA) / 4, corners)
        along_xi = np.einsum("pc,pca->pa", _XI * (1 + eta * _ETA) / 4, corners)
        along_eta = np.einsum("pc,pca->pa", _ETA * (1 + xi * _XI) / 4, corners)
        jacobian = along_xi[:, 0] * along_eta[:, 1] - along_xi[:, 1] * along_eta[:, 0]
        xi[:, 0] += (miss[:, 0] * along_eta[:, 1] - miss[:, 1] * along_eta[:, 0]) / jacobian
        eta[:, 0] += (miss[:, 1] * along_xi[:, 0] - miss[:, 0] * along_xi[:, 1]) / jacobian
        xi, eta = np.clip(xi, -1, 1), np.clip(eta, -1, 1)
    weights: Floats = (1 + xi * _XI) * (1 + eta * _ETA) / 4
    return weights
