"""Points on meshed plates, and the motion there, for connectors between unlike meshes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.sparse import coo_array

from cbfem.arrays import Floats, Ints
from cbfem.fem.arrays import dofs_of, rigid_link, sum_by
from cbfem.fem.quad import SHAPE
from cbfem.geometry.plates import Hole, Plate
from cbfem.model.contours import shape_functions
from cbfem.model.steelwork import Steelwork


@dataclass(frozen=True)
class Interpolation:
    """(points, width): the nodes whose weighted mean each point follows, padded with no weight."""

    nodes: Ints
    weights: Floats

    @classmethod
    def of_nodes(cls, nodes: Ints) -> "Interpolation":
        return cls(nodes[:, None], np.ones((len(nodes), 1)))

    def combined(self, groups: Ints, points: Ints, shares: Floats) -> "Interpolation":
        """For each group, the mean of its `points` by their `shares`."""
        values = (shares / sum_by(groups, shares)[groups])[:, None] * self.weights[points]
        rows = np.broadcast_to(groups[:, None], values.shape)
        summed = coo_array((values.ravel(), (rows.ravel(), self.nodes[points].ravel()))).tocsr()
        summed.data[np.abs(summed.data) < 1e-9] = 0.0
        summed.eliminate_zeros()
        counts = np.diff(summed.indptr)[:, None]
        columns = np.arange(counts.max())
        places = summed.indptr[:-1, None] + np.minimum(columns, counts - 1)
        weights = summed.data[places] * (columns < counts)
        weights /= weights.sum(axis=1, keepdims=True)
        return Interpolation(summed.indices[places].astype(np.int64), weights)

    def translation(self, coordinates: Floats, points: Floats) -> tuple[Ints, Floats]:
        """The unknowns and the (points, 3, unknowns) operator, by a rigid link to each point."""
        centres = np.einsum("pn,pna->pa", self.weights, coordinates[self.nodes])
        link = rigid_link(points - centres)[:, :3]
        operator = np.einsum("pn,pad->pand", self.weights, link)
        return dofs_of(self.nodes).reshape(len(points), -1), operator.reshape(len(points), 3, -1)


class Surfaces:
    def __init__(self, steelwork: Steelwork) -> None:
        self._steelwork, self.nodes = steelwork, steelwork.mesh.nodes
        self._cells: dict[Plate, tuple[Floats, shapely.STRtree]] = {}

    def quads(self, plate: Plate) -> Ints:
        """(quads, 4)"""
        return self._steelwork.mesh.quads[self._steelwork.quads_of([plate])]

    def locate(self, plates: Sequence[Plate], points: Floats) -> tuple[Interpolation, Floats]:
        """The nearest point of the plates' meshes under each point, and how far aside that is."""
        nodes, weights = np.zeros((len(points), 4), np.int64), np.zeros((len(points), 4))
        aside, nearest = np.zeros(len(points)), np.full(len(points), np.inf)
        for plate in plates:
            quads, (corners, tree) = self.quads(plate), self._cells_of(plate)
            under, levels = plate.locate(points)
            (_, cells), distances = tree.query_nearest(
                shapely.points(under), return_distance=True, all_matches=False
            )
            nearer = np.hypot(distances, levels) < nearest
            nearest[nearer], aside[nearer] = np.hypot(distances, levels)[nearer], distances[nearer]
            nodes[nearer] = quads[cells[nearer]]
            weights[nearer] = shape_functions(corners[cells[nearer]], under[nearer])
        return Interpolation(nodes, weights), aside

    def node_areas(self, plate: Plate, hole: Hole | None = None) -> tuple[Ints, Floats]:
        """The plate's nodes, or those under a hole's washer, and the area that each stands for."""
        own = self._steelwork.quads_of([plate])
        if hole is not None:
            centres = shapely.points(self._cells_of(plate)[0].mean(axis=1))
            distances = shapely.distance(hole.spine(), centres)
            # Where the mesh has no ring, the elements round the hole stand in for it.
            at_edge = shapely.distance(hole.spine(), self._cells_of(plate)[1].geometries)
            own = own[(distances < hole.washer_diameter / 2) | (at_edge < 0.501 * hole.diameter)]
        nodes, which = np.unique(self._steelwork.mesh.quads[own].ravel(), return_inverse=True)
        areas = sum_by(which, self._steelwork.shells.quads.areas[own] @ SHAPE)
        if hole is not None:
            # An uneven ring is weighted so that its force acts at the hole's centre.
            arms = plate.locate(self.nodes[nodes])[0] - hole.centre
            planes = np.column_stack([np.ones(len(arms)), arms])
            areas *= planes @ np.linalg.solve(planes.T * areas @ planes, [areas.sum(), 0.0, 0.0])
        return nodes, areas

    def _cells_of(self, plate: Plate) -> tuple[Floats, shapely.STRtree]:
        if plate not in self._cells:
            corners = plate.locate(self.nodes[self.quads(plate)])[0]
            self._cells[plate] = corners, shapely.STRtree(shapely.polygons(corners))
        return self._cells[plate]


def stacked(dofs: Sequence[Ints], operators: Sequence[Floats]) -> tuple[Ints, Floats]:
    """The unknowns and operators of several sets of springs, padded to one width."""
    width = max(each.shape[1] for each in dofs)
    padded_dofs = [np.pad(each, ((0, 0), (0, width - each.shape[1])), "edge") for each in dofs]
    padded = [np.pad(each, ((0, 0), (0, 0), (0, width - each.shape[2]))) for each in operators]
    return np.concatenate(padded_dofs), np.concatenate(padded)
