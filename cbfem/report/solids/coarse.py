"""A mesh with fewer elements, for pictures in which single elements could not be seen anyway."""

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.model.fields import ShellMesh


class CoarseMesh:
    """Merges the nodes of each plate that share a cell of a grid, until `most` elements are left.

    A mesh that is small enough stays as it is.
    """

    def __init__(self, mesh: ShellMesh, most: int) -> None:
        self.mesh = mesh
        self.merged = len(mesh.quads) > most
        self._quads = mesh.quads
        if not self.merged:
            return
        cell = float(np.ptp(mesh.nodes, axis=0).max()) / np.sqrt(2 * most)
        while True:
            self._clusters = _clusters(mesh, cell)
            steps = np.diff(np.sort(self._clusters, axis=1), axis=1)
            self._kept = np.count_nonzero(steps, axis=1) >= 2
            if np.count_nonzero(self._kept) <= most:
                break
            cell *= 1.3
        self.mesh = ShellMesh(
            self.at_nodes(mesh.nodes),
            self._clusters[self._kept],
            mesh.thickness[self._kept],
            mesh.plate_of_quad[self._kept],
            mesh.plate_names,
        )

    def at_nodes(self, vectors: Floats) -> Floats:
        """The mean of the merged nodes' vectors."""
        if not self.merged:
            return vectors
        clusters = self._clusters.ravel()
        sums = [np.bincount(clusters, part) for part in vectors[self._quads.ravel()].T]
        return np.column_stack(sums) / np.bincount(clusters)[:, None]

    def at_elements(self, values: Floats) -> Floats:
        """The largest value of each element and of those that vanished at its corners."""
        if not self.merged:
            return values
        vanished = np.zeros(self._clusters.max() + 1)
        np.maximum.at(vanished, self._clusters[~self._kept], values[~self._kept, None])
        largest: Floats = np.maximum(values[self._kept], vanished[self.mesh.quads].max(axis=1))
        return largest


def _clusters(mesh: ShellMesh, cell: float) -> Ints:
    """(quads, 4): the merged node at each corner."""
    cells = ((mesh.nodes - mesh.nodes.min(axis=0)) / cell + 0.37).astype(np.int64)
    numbers = np.ravel_multi_index(tuple(cells.T), tuple(cells.max(axis=0) + 1))
    keys = numbers[mesh.quads] * len(mesh.plate_names) + mesh.plate_of_quad[:, None]
    return np.unique(keys.ravel(), return_inverse=True)[1].reshape(-1, 4)
