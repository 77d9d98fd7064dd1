"""Linear buckling of shells: the factors on their membrane forces at which they lose stiffness."""

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

from cbfem.arrays import Floats, Ints
from cbfem.fem.linear import Factor
from cbfem.fem.shells import Shells
from cbfem.fem.structure import Structure

_MAX_RESTARTS = 60


class NoModesError(ArithmeticError):
    """The eigenvalue iteration did not converge."""


def geometric_stiffness(
    shells: Shells, forces: Floats, size: int, quads: Ints | slice = slice(None)
) -> csr_array:
    """The membrane forces in `quads` times the slopes of each of the three translations."""
    translations = shells.dofs.reshape(-1, 4, 6)[quads, :, :3]
    rows, columns, values = np.broadcast_arrays(
        translations[:, :, None],
        translations[:, None, :],
        _between_corners(shells, forces)[quads, ..., None],
    )
    return csr_array(coo_array((values.ravel(), (rows.ravel(), columns.ravel())), (size, size)))


def destabilising_work(shells: Shells, forces: Floats, mode: Floats) -> Floats:
    """What each element's membrane forces do as it moves in `mode`."""
    motion = mode[shells.dofs.reshape(-1, 4, 6)[:, :, :3]]
    work: Floats = -np.einsum("qia,qij,qja->q", motion, _between_corners(shells, forces), motion)
    return work


def _between_corners(shells: Shells, forces: Floats) -> Floats:
    xx, yy, xy = np.moveaxis(forces, -1, 0)
    tensors = np.stack([np.stack([xx, xy], axis=-1), np.stack([xy, yy], axis=-1)], axis=-1)
    slopes = shells.quads.gradients
    weighted = shells.quads.areas[..., None, None] * tensors
    matrices: Floats = (slopes.transpose(0, 1, 3, 2) @ weighted @ slopes).sum(axis=1)
    return matrices


def buckling_modes(
    structure: Structure, stiffness: Floats, factor: Factor, geometric: csr_array, count: int
) -> tuple[Floats, Floats]:
    """Up to `count` of the lowest positive factors, rising, and their modes as rows."""
    shape = (structure.size, structure.size)
    free = np.ones(structure.size)
    free[structure.fixed] = 0.0
    destabilising = LinearOperator(
        shape, lambda mode: -free * (geometric @ (free * mode)), dtype=float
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
