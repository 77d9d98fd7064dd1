"""The numbering of unknowns: three translations, then three rotations a node."""

import numpy as np

from cbfem.arrays import Floats, Ints

DOFS_PER_NODE = 6


def dofs_of(nodes: Ints) -> Ints:
    """The unknowns of each node, along a new last axis."""
    return DOFS_PER_NODE * nodes[..., None] + np.arange(DOFS_PER_NODE)


def rigid_link(offsets: Floats) -> Floats:
    """(..., 6, 6): the motion of a point held at `offsets` from a node, from the node's motion."""
    link = np.zeros((*offsets.shape[:-1], 6, 6))
    link[..., range(6), range(6)] = 1.0
    for axis in range(3):
        following, last = (axis + 1) % 3, (axis + 2) % 3
        link[..., axis, 3 + following] = offsets[..., last]
        link[..., axis, 3 + last] = -offsets[..., following]
    return link


def sum_by(bins: Ints, values: Floats, count: int = 0) -> Floats:
    """The sum of the values in each of at least `count` bins."""
    return np.bincount(bins.ravel(), values.ravel(), count).astype(np.float64, copy=False)
