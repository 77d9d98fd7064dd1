"""Closed surfaces of four-sided faces. Points are x, y, z in mm."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import KDTree

from cbfem.arrays import Flags, Floats, Ints
from cbfem.geometry.assembly import Assembly
from cbfem.model.fields import ShellMesh
from cbfem.report.solids.bodies import Body
from cbfem.report.solids.fasteners import fasteners

_SMOOTH = 0.75
"""Neighbours whose normals have a smaller cosine meet at a corner, and share no points."""


@dataclass(frozen=True)
class Solid:
    points: Floats
    faces: Ints
    """A triangle repeats its last corner."""
    element: Ints
    """The shell element that each face belongs to, or -1."""
    node: Ints
    """The node of the mesh that each point belongs to, or -1."""

    def at_points(self, of_elements: Floats) -> Floats:
        """The largest value of the elements round each point, so that no peak is smoothed away."""
        values, shells = np.zeros(len(self.points)), self.element >= 0
        np.maximum.at(values, self.faces[shells], of_elements[self.element[shells], None])
        return values

    def part(self, chosen: Flags) -> tuple["Solid", Ints]:
        """The `chosen` faces as a solid, and which points they use."""
        used, faces = np.unique(self.faces[chosen], return_inverse=True)
        own = Solid(self.points[used], faces.reshape(-1, 4), self.element[chosen], self.node[used])
        return own, used

    def triangles(self) -> Ints:
        halves = np.vstack([self.faces[:, [0, 1, 2]], self.faces[:, [0, 2, 3]]])
        whole: Ints = halves[halves[:, 1] != halves[:, 2]]
        return whole


def unit_normals(points: Floats, faces: Ints) -> Floats:
    corners = points[faces]
    normals = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
    unit: Floats = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    return unit


def plates(mesh: ShellMesh, shift: Floats) -> Solid:
    """The shells with their nodes moved by `shift`, and half the thickness to either side."""
    nodes = mesh.nodes + shift
    normals = np.repeat(unit_normals(nodes, mesh.quads), 4, axis=0)

    # A station is a node as one smooth piece of one plate sees it.
    node_in_plate = (mesh.quads * len(mesh.plate_names) + mesh.plate_of_quad[:, None]).ravel()
    _, first, group = np.unique(node_in_plate, return_index=True, return_inverse=True)
    at_corner = np.abs(np.sum(normals * normals[first[group]], axis=1)) < _SMOOTH
    _, first, station = np.unique(2 * group + at_corner, return_index=True, return_inverse=True)
    flipped = np.sum(normals * normals[first[station]], axis=1) < 0

    direction = np.zeros((len(first), 3))
    np.add.at(direction, station, np.where(flipped[:, None], -normals, normals))
    direction /= np.maximum(np.linalg.norm(direction, axis=1, keepdims=True), 1e-30)
    thickness = np.full(len(first), np.inf)
    np.minimum.at(thickness, station, np.repeat(mesh.thickness, 4))
    middle, half = nodes[mesh.quads.ravel()[first]], direction * thickness[:, None] / 2
    points = np.stack([middle + half, middle - half], axis=1).reshape(-1, 3)

    front = (2 * station + flipped).reshape(-1, 4)
    back = front ^ 1
    owner, start = _free_edges(station.reshape(-1, 4))
    end = (start + 1) % 4
    rims = np.column_stack(
        [back[owner, start], back[owner, end], front[owner, end], front[owner, start]]
    )
    every = np.arange(len(front))
    faces = np.vstack([front, back[:, ::-1], rims])
    node = np.repeat(mesh.quads.ravel()[first], 2)
    return Solid(points, faces, np.concatenate([every, every, owner]), node)


def _free_edges(quads: Ints) -> tuple[Ints, Ints]:
    """The quad and the first corner of each edge that no other quad shares."""
    following = np.roll(quads, -1, axis=1)
    edges = np.minimum(quads, following) * (quads.max() + 1) + np.maximum(quads, following)
    _, first, count = np.unique(edges.ravel(), return_index=True, return_counts=True)
    free = first[count == 1]
    return free // 4, free % 4


def moved_fasteners(assembly: Assembly, mesh: ShellMesh, shift: Floats) -> dict[str, Solid]:
    """Bolts and the tops of anchors, which follow the nodes round their holes."""
    nodes, solids = KDTree(mesh.nodes), {}
    for fastener in fasteners(assembly, embedded=False):
        seats = fastener.frame.to_global([(level, 0, 0) for level in fastener.seats])
        near = nodes.query_ball_point(seats, 1.05 * nodes.query(seats)[0] + 1e-6)
        first, last = (shift[around].mean(axis=0) for around in near)
        prisms = []
        for ends in fastener.prisms:
            is_last = fastener.frame.to_local(ends)[..., :1] > np.mean(fastener.seats)
            prisms.append(_prism(ends + np.where(is_last, last, first)))
        solids[fastener.name] = joined(prisms)
    return solids


def _prism(ends: Floats) -> Solid:
    count = ends.shape[1]
    this = np.arange(count)
    following = (this + 1) % count
    sides = np.column_stack([this, following, following + count, this + count])
    fan = np.column_stack([0 * this, this, following, following])[1:-1]
    return _unmeshed(ends.reshape(-1, 3), np.vstack([sides, fan[:, [0, 2, 1, 1]], fan + count]))


def of_body(body: Body) -> Solid:
    """Its faces share no points."""
    pieces = [_triangulated(face.rings, face.normal) for face in body.faces]
    normals = np.repeat([face.normal for face in body.faces], list(map(len, pieces)), axis=0)
    triangles = np.vstack(pieces)
    turns = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    is_inside_out = np.sum(turns * normals, axis=1) < 0
    triangles[is_inside_out] = triangles[is_inside_out, ::-1]
    points = triangles.reshape(-1, 3)
    return _unmeshed(points, np.arange(len(points)).reshape(-1, 3)[:, [0, 1, 2, 2]])


def _triangulated(rings: list[Floats], normal: Floats) -> Floats:
    """(triangles, 3, 3)"""
    outline, *holes = rings
    is_quad = len(outline) == 4 and not holes
    if is_quad and np.abs(outline[0] + outline[2] - outline[1] - outline[3]).max() < 1e-6:
        return outline[[[0, 1, 2], [0, 2, 3]]]  # A parallelogram, as most faces are.
    # Seen along its steepest axis, whose coordinate rides along as the third.
    order = np.argsort(np.abs(normal))
    polygon = shapely.Polygon(outline[:, order], [ring[:, order] for ring in holes])
    if not polygon.is_valid:
        return np.empty((0, 3, 3))
    corners = shapely.get_coordinates(
        shapely.constrained_delaunay_triangles(polygon), include_z=True
    )
    triangles: Floats = corners[:, np.argsort(order)].reshape(-1, 4, 3)[:, :3]
    return triangles


def _unmeshed(points: Floats, faces: Ints) -> Solid:
    return Solid(points, faces, np.full(len(faces), -1), np.full(len(points), -1))


def joined(solids: Sequence[Solid]) -> Solid:
    starts = np.cumsum([0, *(len(solid.points) for solid in solids[:-1])])
    return Solid(
        np.vstack([solid.points for solid in solids]),
        np.vstack([solid.faces + start for solid, start in zip(solids, starts, strict=True)]),
        np.concatenate([solid.element for solid in solids]),
        np.concatenate([solid.node for solid in solids]),
    )
