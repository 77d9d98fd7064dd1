"""Quads on a plane region whose borders and inner lines are already divided."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from scipy.spatial import KDTree

from .arrays import Flags, Indices, Points, as_pairs, edge_keys, merge_nodes
from .quads import pair_triangles, split_cells
from .quality import least_sine, mend, smooth
from .shapes import MeshingError
from .sizing import SizeField
from .triangles import Face, Triangulator

THINNEST = 0.25
"""The least share of a cell that its first row takes."""


@dataclass(frozen=True)
class Chain:
    """Nodes along a line: cell corners and mid-side nodes by turns, so an odd number."""

    points: Points
    is_border: bool
    is_foot: bool = False


def mesh_region(
    chains: Sequence[Chain],
    field: SizeField,
    first_row: float,
    triangulator: Triangulator,
    thinnest: float = THINNEST,
) -> tuple[Points, Indices]:
    """Nodes and anticlockwise quads inside the borders, with a thin first row along the feet."""
    starts = np.concatenate([chain.points[:-2:2] for chain in chains])
    ends = np.concatenate([chain.points[2::2] for chain in chains])
    middles = np.concatenate([chain.points[1::2] for chain in chains])
    counts = [len(chain.points) // 2 for chain in chains]
    is_border = np.repeat([chain.is_border for chain in chains], counts)
    is_foot = np.repeat([chain.is_foot for chain in chains], counts)
    both = np.concatenate([starts, ends])
    kept, number = merge_nodes(as_pairs(both))
    corners, edges = both[kept], number.reshape(2, -1).T

    lines = shapely.linestrings(as_pairs(corners[edges]))
    guides = _guide_points(chains, corners, lines, field)
    faces, guides = _faces(corners, edges, is_border, guides)
    points, triangles = triangulator.fill(np.concatenate([corners, guides]), faces, field)
    clockwise = least_sine(points[triangles]) < 0
    triangles[clockwise] = triangles[clockwise, ::-1]

    keys = edge_keys(edges[:, 0], edges[:, 1])
    if not np.isin(keys, edge_keys(triangles, np.roll(triangles, 1, axis=1))).all():
        raise MeshingError("gmsh did not keep to the given lines. Try another mesh size.")
    cells = pair_triangles(points, triangles, keys)
    points = smooth(points, cells, np.arange(len(points)) < len(corners) + len(guides))
    on_foot = np.isin(np.arange(len(points)), edges[is_foot])
    points, quads, given = split_cells(points, cells, (keys, middles), on_foot, first_row, thinnest)

    fixed = np.arange(len(points)) < len(corners)
    fixed[given] = True
    return mend(points, quads, fixed), quads


def _guide_points(
    chains: Sequence[Chain], corners: Points, lines: shapely.Geometry, field: SizeField
) -> Points:
    """Points opposite the feet's cell corners, so that rectangles line the feet."""
    candidates, depths = [], []
    for chain in chains:
        if chain.is_foot:
            foot = chain.points[::2]
            along = np.gradient(foot)
            depth = np.minimum(1.2 * np.abs(along), field.usual)
            depth = np.maximum(depth, 0.7 * field.at(foot))
            across = 1j * along / np.abs(along) * depth
            candidates += [foot + across, foot - across]
            depths += [depth, depth]
            # Three more round each end make a block of rectangles at a free tip.
            for end, outward in ((0, 1j * across[0]), (-1, -1j * across[-1])):
                candidates.append(foot[end] + outward + across[end] * np.array([0, 1, -1]))
                depths.append(np.full(3, depth[end]))
    if not candidates:
        return corners[:0]
    points, room = np.concatenate(candidates), 0.6 * np.concatenate(depths)
    wanted = np.ones(len(points), dtype=bool)
    crowded, _ = shapely.STRtree(lines).query(shapely.points(as_pairs(points)), "dwithin", room)
    wanted[crowded] = False
    rivals = KDTree(as_pairs(points)).query_ball_point(as_pairs(points), room)
    for index, near in enumerate(rivals):
        if wanted[index]:
            wanted[near] = False
            wanted[index] = True
    return np.asarray(points[wanted])


def _faces(
    corners: Points, edges: Indices, is_border: Flags, guides: Points
) -> tuple[list[Face], Points]:
    """The areas into which the edges cut the region, and the guide points that lie in them."""
    lines = shapely.linestrings(as_pairs(corners[edges]))
    # gmsh can hang on lines that cross, so it never sees any.
    if not shapely.multilinestrings(lines).is_simple:
        raise MeshingError("Two lines of the shape nearly touch. Join them or move them apart.")
    region = shapely.build_area(shapely.multilinestrings(lines[is_border]))
    shapely.prepare(region)
    guides = guides[shapely.contains_xy(region, guides.real, guides.imag)]
    number = {corner: index for index, corner in enumerate(corners.tolist())}
    middles = corners[edges].mean(axis=1)

    faces = []
    for polygon in shapely.get_parts(shapely.polygonize(lines)):
        if not region.contains(polygon.representative_point()):
            continue
        rings = [shapely.get_coordinates(ring).tolist() for ring in shapely.get_rings(polygon)]
        loops = [[number[complex(*pair)] for pair in ring] for ring in rings]
        sides = {frozenset(side) for loop in loops for side in pairwise(loop)}
        shapely.prepare(polygon)
        within = edges[shapely.contains_xy(polygon, middles.real, middles.imag)].tolist()
        inner_edges = [(a, b) for a, b in within if frozenset((a, b)) not in sides]
        inner_guides = np.flatnonzero(shapely.contains_xy(polygon, guides.real, guides.imag))
        faces.append(Face(loops, inner_edges, (len(corners) + inner_guides).tolist()))
    if not faces:
        raise MeshingError("An outline encloses no area. Check its corners.")
    return faces, guides
