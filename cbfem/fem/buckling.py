"""Linear buckling of shells: the factors on their membrane forces at which they lose stiffness."""

import numpy as np
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

from cbfem.arrays import Floats, Ints
from cbfem.fem.linear import Factor
from cbfem.fem.shells import Shells
from cbfem.fem.structure import Structure

_MAX_RESTARTS = 60


class NoModesError(ArithmeticError):
    """The eigenvalue iteration did not converge."""


def geometric_stiffness(shells: Shells, forces: Floats, quads: Ints) -> Floats:
    """(quads, 24, 24): the membrane forces times the slopes of each of the three translations."""
    between_corners = _between_corners(shells, forces, quads)
    matrices = np.zeros((len(quads), 4, 6, 4, 6))
    for axis in range(3):
        matrices[:, :, axis, :, axis] = between_corners
    return matrices.reshape(-1, 24, 24)


def destabilising_work(shells: Shells, forces: Floats, mode: Floats) -> Floats:
    """What each element's membrane forces do as it moves in `mode`."""
    motion = mode[shells.dofs.reshape(-1, 4, 6)[:, :, :3]]
    work: Floats = -np.einsum("qia,qij,qja->q", motion, _between_corners(shells, forces), motion)
    return work


def _between_corners(shells: Shells, forces: Floats, quads: Ints | slice = slice(None)) -> Floats:
    xx, yy, xy = np.moveaxis(forces[quads], -1, 0)
    tensors = np.stack([np.stack([xx, xy], axis=-1), np.stack([xy, yy], axis=-1)], axis=-1)
    slopes = shells.quads.gradients[quads]
    weighted = shells.quads.areas[quads, :, None, None] * tensors
    matrices: Floats = (slopes.transpose(0, 1, 3, 2) @ weighted @ slopes).sum(axis=1)
    return matrices


def buckling_modes(
    structure: Structure, stiffness: Floats, factor: Factor, geometric: Floats, count: int
) -> tuple[Floats, Floats]:
    """Up to `count` of the lowest positive factors, rising, and their modes as rows."""
    shape = (structure.size, structure.size)
    free = np.ones(structure.size)
    free[structure.fixed] = 0.0
    destabilising = LinearOperator(
        shape, lambda mode: -structure.pattern.multiply(geometric, mode), dtype=float
    )
    elastic = LinearOperator(
        shape, lambda mode: structure.pattern.multiply(stiffness, mode), dtype=float
    )
    inverse = LinearOperator(shape, factor.solve, dtype=float)
    try:
        reciprocals, modes = eigsh(
            destabilising,
            count,
            elastic,
            Minv=inverse,
            which="LA",
            v0=free * np.cos(np.arange(structure.size)),
            ncv=min(6 * count + 14, structure.size),
            maxiter=_MAX_RESTARTS,
            tol=1e-5,
        )
    except ArpackNoConvergence as error:
        raise NoModesError from error
    order = [index for index in np.argsort(-reciprocals) if reciprocals[index] > 0]
    return 1 / reciprocals[order], modes.T[order]
