"""From a shape to a verified mesh."""

import numpy as np

from .arrays import SAME_POINT, Floats, Indices, cross, merge_nodes
from .curves import wall_curve
from .inputs import check_input, working_size
from .patches import Patch, with_images
from .plan import draw_plan
from .plate import mesh_plate
from .quality import GOOD_SINE, LEAST_SINE
from .rings import spine_distance
from .session import gmsh_session
from .shapes import PLATE, Mesh, MeshingError, Shape
from .symmetry import Mirror, find_mirrors
from .triangles import FRONTAL, FRONTAL_FOR_QUADS, MESH_ADAPT, Triangulator
from .walls import mesh_walls

_SNAP_PER_SIZE = 0.25
_GREATEST_SNAP = 2.5

_ATTEMPTS = (
    (FRONTAL_FOR_QUADS, 1.0, 1.0),
    (FRONTAL, 0.9, 1.0),
    (FRONTAL_FOR_QUADS, 0.8, 0.7),
    (MESH_ADAPT, 0.7, 0.4),
    (FRONTAL, 0.5, 0.1),
)
"""gmsh's algorithm, and factors on the size and on the snapping tolerance."""
_ATTEMPTS_FOR_QUALITY = 3
"""The later ones are made only while there is no valid mesh at all."""


def build_mesh(shape: Shape, size: float) -> Mesh:
    """Mesh a shape with elements of `size` along wall feet and round washers, larger elsewhere.

    The cost is not limited here: ask `estimate_quads` first.
    """
    check_input(shape, size)
    size = working_size(shape, size)
    mirrors = find_mirrors(shape)
    tolerance = min(_SNAP_PER_SIZE * size, _GREATEST_SNAP)
    errors = []
    best, best_sine = None, 0.0
    with gmsh_session() as gmsh:
        for number, (algorithm, of_size, of_tolerance) in enumerate(_ATTEMPTS):
            if best_sine > GOOD_SINE or (best is not None and number >= _ATTEMPTS_FOR_QUALITY):
                break
            triangulator = Triangulator(gmsh, algorithm)
            try:
                mesh = _attempt(
                    shape, mirrors, of_size * size, of_tolerance * tolerance, triangulator
                )
                sine = _verified_sine(mesh)
            except MeshingError as error:
                errors.append(error)
                continue
            if sine > best_sine:
                best, best_sine = mesh, sine
    if best is None:
        raise errors[0]
    return best


def _attempt(
    shape: Shape, mirrors: list[Mirror], size: float, tolerance: float, triangulator: Triangulator
) -> Mesh:
    plan = draw_plan(shape, mirrors, size, tolerance)
    patches, divisions = mesh_plate(plan, shape.refinements, mirrors, size, triangulator)
    patches += mesh_walls(shape, plan, divisions, size, tolerance, triangulator)
    for mirror in mirrors:
        patches = with_images(patches, mirror)
    return _assemble(shape, sorted(patches, key=lambda patch: patch.wall))


def _assemble(shape: Shape, patches: list[Patch]) -> Mesh:
    points = np.vstack([np.column_stack([p.x, p.plan.real, p.plan.imag]) for p in patches])
    firsts = np.cumsum([0] + [len(patch.x) for patch in patches[:-1]])
    quads = np.vstack([_facing(p, shape) + first for p, first in zip(patches, firsts, strict=True)])
    kept, number = merge_nodes(points)
    used, quads = np.unique(number[quads], return_inverse=True)
    nodes, quads = points[kept[used]], quads.reshape(-1, 4)

    counts = [len(patch.quads) for patch in patches]
    wall_of_quad = np.repeat([patch.wall for patch in patches], counts)
    ring_of_quad = np.repeat([patch.ring for patch in patches], counts)
    return Mesh(
        nodes, quads, wall_of_quad, ring_of_quad, _hole_edges(shape, nodes, quads, ring_of_quad)
    )


def _facing(patch: Patch, shape: Shape) -> Indices:
    """A patch's quads, turned over if need be to have the normal that `Mesh` promises."""
    if patch.wall == PLATE:
        return patch.quads
    curve = wall_curve(shape.walls[patch.wall])
    distances = np.array([curve.fraction(point) for point in patch.plan[patch.quads[:64]].flat])
    corners = distances.reshape(-1, 4) + 1j * patch.x[patch.quads[:64]]
    area = cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]).sum()
    return patch.quads if area > 0 else patch.quads[:, ::-1]


def _hole_edges(
    shape: Shape, nodes: Floats, quads: Indices, ring_of_quad: Indices
) -> tuple[Indices, ...]:
    order = np.argsort(ring_of_quad, kind="stable")
    firsts = np.searchsorted(ring_of_quad[order], np.arange(len(shape.holes) + 1))
    edges = []
    for index, hole in enumerate(shape.holes):
        ring = np.unique(quads[order[firsts[index] : firsts[index + 1]]])
        points = nodes[ring, 1] + 1j * nodes[ring, 2]
        on_edge = spine_distance(hole, points) < hole.diameter / 2 + SAME_POINT
        edges.append(ring[on_edge][np.argsort(np.angle(points[on_edge] - complex(*hole.centre)))])
    return tuple(edges)


def _verified_sine(mesh: Mesh) -> float:
    """The least sine of a corner's angle. It must be positive: every quad must be convex."""
    corners = mesh.nodes[mesh.quads]
    normals = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
    normals[mesh.wall_of_quad == PLATE] = (1, 0, 0)
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    sides = np.roll(corners, -1, axis=1) - corners
    sides /= np.maximum(np.linalg.norm(sides, axis=2, keepdims=True), 1e-300)
    sines = np.einsum("qck,qk->qc", np.cross(np.roll(sides, 1, axis=1), sides), normals).min(axis=1)
    if not sines.min() > LEAST_SINE:
        x, y, z = corners[np.argmin(sines)].mean(axis=0)
        raise MeshingError(
            f"No sound element fits at x = {x:.1f}, y = {y:.1f}, z = {z:.1f}. Widen the gap or "
            "the angle between the parts there, or try another mesh size."
        )
    return float(sines.min())
