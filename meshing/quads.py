"""From triangles to quads: pair what pairs well, then split every cell about its middle."""

import numpy as np

from .arrays import Flags, Indices, Points, cross, edge_keys
from .quality import least_sine

_WORST_PAIR = 0.45
"""The least sine of a corner angle for two triangles to be joined."""


def pair_triangles(points: Points, triangles: Indices, kept_edges: Indices) -> list[Indices]:
    """The triangles left over, and the quads. No quad spans an edge whose key is kept."""
    starts, ends = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
    apexes = np.roll(triangles, -2, axis=1).ravel()
    keys = edge_keys(starts, ends)
    order = np.argsort(keys, kind="stable")
    shared = (np.diff(keys[order]) == 0) & ~np.isin(keys[order[1:]], kept_edges)
    left, right = order[:-1][shared], order[1:][shared]
    quads = np.column_stack([starts[left], apexes[right], ends[left], apexes[left]])

    quality = least_sine(points[quads])
    best_first = np.argsort(-quality, kind="stable")[: np.count_nonzero(quality > _WORST_PAIR)]
    pairs = np.column_stack([left // 3, right // 3])[best_first]
    chosen = _match(pairs.tolist(), len(triangles))
    return [np.delete(triangles, pairs[chosen].ravel(), axis=0), quads[best_first[chosen]]]


def _match(pairs: list[list[int]], count: int) -> Indices:
    """Choose pairs, the best first; then undo one wherever that lets two be made."""
    options: list[list[tuple[int, int]]] = [[] for _ in range(count)]
    mates: dict[int, tuple[int, int]] = {}

    def join(first: int, second: int, pair: int) -> None:
        mates[first], mates[second] = (second, pair), (first, pair)

    for pair, (first, second) in enumerate(pairs):
        options[first].append((second, pair))
        options[second].append((first, pair))
        if first not in mates and second not in mates:
            join(first, second, pair)
    for single in range(count):
        for neighbour, pair in options[single]:
            if single in mates or neighbour not in mates:
                continue
            jilted = mates[neighbour][0]
            for other, other_pair in options[jilted]:
                if other != single and other not in mates:
                    join(single, neighbour, pair)
                    join(jilted, other, other_pair)
                    break
    return np.array(sorted({pair for _, pair in mates.values()}), dtype=np.int64)


def split_cells(
    points: Points,
    cells: list[Indices],
    given: tuple[Indices, Points],
    on_foot: Flags,
    first_row: float,
    thinnest: float,
) -> tuple[Points, Indices, Indices]:
    """Split each cell into a quad at each corner.

    `given` holds edge keys and the mid-side nodes of those edges. On other edges that leave a
    foot, the mid-side node is drawn towards it, but no nearer than the share `thinnest` of the
    edge. Returns the nodes, the quads and the numbers of the given nodes.
    """
    cell_keys = [edge_keys(block, np.roll(block, -1, axis=1)) for block in cells]
    keys = np.unique(np.concatenate([block.ravel() for block in cell_keys]))
    starts, ends = keys >> 32, keys & 0xFFFFFFFF
    spans = points[ends] - points[starts]
    near = np.clip(first_row / np.abs(spans), thinnest, 0.5)
    fractions = 0.5 + (0.5 - near) * (on_foot[ends].astype(float) - on_foot[starts])
    middles = points[starts] + fractions * spans
    given_edges = np.searchsorted(keys, given[0])
    middles[given_edges] = given[1]

    nodes, quads = [points, middles], []
    for block, block_keys in zip(cells, cell_keys, strict=True):
        edges = np.searchsorted(keys, block_keys)
        after = len(points) + edges
        centre = sum(map(len, nodes)) + np.indices(block.shape)[0]
        nodes.append(_centres(middles[edges]))
        quads.append(np.stack([block, after, centre, np.roll(after, 1, axis=1)], -1).reshape(-1, 4))
    return np.concatenate(nodes), np.concatenate(quads), len(points) + given_edges


def _centres(middles: Points) -> Points:
    """Points inside the polygons of mid-side nodes, which makes every quad convex there."""
    if middles.shape[1] == 3:
        return np.asarray(middles.mean(axis=1))
    first, second = middles[:, 2] - middles[:, 0], middles[:, 3] - middles[:, 1]
    fractions = cross(middles[:, 1] - middles[:, 0], second) / cross(first, second)
    return np.asarray(middles[:, 0] + np.clip(fractions, 0.15, 0.85) * first)
