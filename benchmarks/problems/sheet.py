"""A sheet of shells with its supports and loads, to set up small problems."""

from collections.abc import Callable, Sequence

import numpy as np

from cbfem.arrays import Flags, Floats, Ints
from cbfem.fem.arrays import DOFS_PER_NODE
from cbfem.fem.component import Component
from cbfem.fem.quad import SHAPE
from cbfem.fem.shells import Shells
from cbfem.fem.steel import Elasticity
from cbfem.fem.structure import Structure

UX, UY, UZ, RX, RY, RZ = range(DOFS_PER_NODE)

Surface = Callable[[Floats, Floats], tuple[Floats, Floats, Floats]]
"""x, y and z from two parameters that run from 0 to 1."""


def rectangle(length: float, width: float) -> Surface:
    return lambda s, t: (length * s, width * t, 0 * s)


class Sheet:
    """`load` and `is_fixed` are (nodes, 6)."""

    def __init__(
        self,
        nodes: Floats,
        quads: Ints,
        thickness: float,
        material: Elasticity,
        yield_stress: float = np.inf,
    ) -> None:
        self.nodes, self.quads = nodes, quads
        each = np.ones(len(quads))
        self.shells = Shells(nodes, quads, thickness * each, yield_stress * each, material)
        self.load = np.zeros((len(nodes), DOFS_PER_NODE))
        self.is_fixed = np.zeros(self.load.shape, dtype=bool)

    @property
    def areas(self) -> Floats:
        """Each node's share of the surface."""
        by_corner = self.shells.quads.areas @ SHAPE
        return np.bincount(self.quads.ravel(), by_corner.ravel()).astype(np.float64)

    def fix(self, nodes: Flags | Ints | slice | int, *directions: int) -> None:
        for direction in directions:
            self.is_fixed[nodes, direction] = True

    def mirror(self, nodes: Flags, axis: int) -> None:
        """These nodes lie on a plane of symmetry that is normal to `axis`."""
        self.fix(nodes, axis, RX + (axis + 1) % 3, RX + (axis + 2) % 3)

    def keep_in_bending(self) -> None:
        """For a sheet in the x-y plane: hold all motion within that plane."""
        self.fix(slice(None), UX, UY, RZ)

    def load_edge(self, nodes: Flags, direction: int, total: float) -> None:
        """Spread evenly along a line of nodes that are numbered in order."""
        lengths = np.linalg.norm(np.diff(self.nodes[nodes], axis=0), axis=1)
        shares = np.convolve(lengths, [0.5, 0.5]) / lengths.sum()
        self.load[nodes, direction] += total * shares

    @property
    def load_vector(self) -> Floats:
        return np.where(self.is_fixed, 0.0, self.load).ravel()

    def structure(self, springs: Sequence[Component] = ()) -> Structure:
        lever = float(np.ptp(self.nodes, axis=0).max())
        weights = np.tile(np.repeat([1, 1 / lever], 3), len(self.nodes))
        return Structure([self.shells, *springs], weights, np.flatnonzero(self.is_fixed))

    def solve_elastic(self) -> Floats:
        """(nodes, 6)"""
        return self.structure().elastic_factor.solve(self.load_vector).reshape(self.load.shape)

    def stiffness(self) -> Floats:
        """The dense elastic matrix, without supports."""
        matrix = np.zeros((self.load.size,) * 2)
        for elements, matrices in self.shells.elastic_stiffness():
            dofs = self.shells.dofs[elements]
            np.add.at(matrix, (dofs[:, :, None], dofs[:, None, :]), matrices)
        return matrix


class Grid(Sheet):
    """`counts` quads along the parameters of `surface`, which are `s` and `t` at each node."""

    def __init__(
        self,
        surface: Surface,
        counts: tuple[int, int],
        thickness: float,
        material: Elasticity,
        yield_stress: float = np.inf,
    ) -> None:
        s, t = np.meshgrid(*(np.arange(count + 1) / count for count in counts), indexing="ij")
        numbers = np.arange(s.size).reshape(s.shape)
        corners = (numbers[:-1, :-1], numbers[1:, :-1], numbers[1:, 1:], numbers[:-1, 1:])
        self.s, self.t = s.ravel(), t.ravel()
        nodes = np.column_stack(surface(self.s, self.t))
        quads = np.stack(corners, axis=-1).reshape(-1, 4)
        super().__init__(nodes, quads, thickness, material, yield_stress)

    def node(self, s: float, t: float) -> int:
        return int(np.flatnonzero((self.s == s) & (self.t == t))[0])
