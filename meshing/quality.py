"""Measuring the shape of cells in a plane, and mending the poor ones."""

import math

import numpy as np

from .arrays import Flags, Floats, Indices, Points

GOOD_SINE = math.sin(math.radians(6))
"""Of a mesh's worst corner. Below it, another mesh is tried."""
LEAST_SINE = 0.005

_POOR = 0.35
"""The sine of a corner angle below which a quad's nodes are moved: 20 or 160 degrees."""
_MOVES = np.append(0, np.outer([0.03, 0.1, 0.25, 0.5], np.exp(2j * np.pi * np.arange(12) / 12)))


def least_sine(corners: Points) -> Floats:
    """The least sine of each cell's angles: positive if it is convex and anticlockwise."""
    onward = np.roll(corners, -1, axis=-1) - corners
    turns = np.roll(onward, 1, axis=-1).conj() * onward
    return np.asarray((turns.imag / np.maximum(np.abs(turns), 1e-300)).min(axis=-1))


def smooth(points: Points, cells: list[Indices], fixed: Flags) -> Points:
    """Draw free nodes towards their neighbours, wherever no cell becomes poor by it."""
    starts = np.concatenate([block.ravel() for block in cells])
    ends = np.concatenate([np.roll(block, -1, axis=1).ravel() for block in cells])
    neighbours = np.maximum(np.bincount(starts, minlength=len(points)), 1)
    for _ in range(4):
        total = np.zeros_like(points)
        np.add.at(total, starts, points[ends])
        moved = np.where(fixed, points, 0.4 * points + 0.6 * total / neighbours)
        floors = [np.minimum(least_sine(points[block]), 0.65) - 1e-9 for block in cells]
        while True:
            spoilt = np.concatenate(
                [
                    b[least_sine(moved[b]) < floor].ravel()
                    for b, floor in zip(cells, floors, strict=True)
                ]
            )
            if not len(spoilt):
                break
            moved[spoilt] = points[spoilt]
        points = moved
    return points


def mend(points: Points, quads: Indices, fixed: Flags) -> Points:
    """Move the free nodes of poor quads to where their worst angle is best."""
    points = points.copy()
    order = np.argsort(quads.ravel(), kind="stable")
    first = np.searchsorted(quads.ravel()[order], np.arange(len(points) + 1))
    for sweep in range(12):
        limit = _POOR if sweep < 3 else _POOR / 2
        poor_nodes = np.unique(quads[least_sine(points[quads]) < limit])
        free_nodes = poor_nodes[~fixed[poor_nodes]]
        if not len(free_nodes):
            break
        for node in free_nodes:
            around = quads[order[first[node] : first[node + 1]] // 4]
            is_node = around == node
            reach = np.abs(points[around[~is_node]] - points[node]).min()
            trials = points[node] + reach * _MOVES
            worst = least_sine(np.where(is_node, trials[:, None, None], points[around])).min(axis=1)
            points[node] = trials[np.argmax(np.minimum(worst, _POOR + 0.1))]
    return points
