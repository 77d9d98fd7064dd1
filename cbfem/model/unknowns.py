"""The numbering of a model's unknowns: the shells' nodes first, and then whatever asks for more."""

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.fem.arrays import rigid_link
from cbfem.geometry.frames import Frame


class Unknowns:
    def __init__(self, nodes: Floats) -> None:
        self._nodes = nodes
        self.size = 6 * len(nodes)
        self._others: list[tuple[Ints, Frame]] = []

    def take(self, count: int) -> Ints:
        """Unknowns that are lengths, and that a rigid motion of the joint leaves at 0."""
        self.size += count
        return np.arange(self.size - count, self.size)

    def take_node(self, frame: Frame) -> Ints:
        """The six unknowns of a further node, in the axes of `frame`."""
        self._others.append((self.take(6), frame))
        return self._others[-1][0]

    def weights(self, of_node: Floats) -> Floats:
        """`of_node` for the six unknowns of each node, and 1 for the others."""
        weights = np.ones(self.size)
        weights[: 6 * len(self._nodes)] = np.tile(of_node, len(self._nodes))
        for dofs, _ in self._others:
            weights[dofs] = of_node
        return weights

    def resultants(self, at: Frame) -> Floats:
        """(6, unknowns): sums nodal forces to a load at `at`, which has the global axes."""
        matrix = np.zeros((6, self.size))
        matrix[:, : 6 * len(self._nodes)] = rigid_link(self._nodes - at.origin).reshape(-1, 6).T
        for dofs, frame in self._others:
            matrix[:, dofs] = frame.load_in(at)
        return matrix
