"""Plates and anchors as closed surfaces of four-sided faces. Points are x, y, z in mm."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from cbfem.arrays import Floats, Ints
from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.model.fields import ShellMesh

_SMOOTH = 0.75
"""Neighbours whose normals have a smaller cosine meet at a corner, and share no points."""


@dataclass(frozen=True)
class Solid:
    points: Floats
    faces: Ints
    element: Ints
    """The shell element that each face belongs to; -1 on anchors and concrete."""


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
    return Solid(points, faces, np.concatenate([every, every, owner]))


def _free_edges(quads: Ints) -> tuple[Ints, Ints]:
    """The quad and the first corner of each edge that no other quad shares."""
    following = np.roll(quads, -1, axis=1)
    edges = np.minimum(quads, following) * (quads.max() + 1) + np.maximum(quads, following)
    _, first, count = np.unique(edges.ravel(), return_index=True, return_counts=True)
    free = first[count == 1]
    return free // 4, free % 4


def anchors(foundation: Foundation, mesh: ShellMesh, shift: Floats, embedded: bool) -> Solid:
    """Rods, washers and nuts, which follow the plate. Unless `embedded`, the rods are cut short."""
    on_plate = np.unique(mesh.quads[mesh.plate_of_quad == 0])
    top, parts = foundation.plate.thickness, []
    for anchor in foundation.anchors:
        distance = np.linalg.norm(mesh.nodes[on_plate, 1:] - (anchor.y, anchor.z), axis=1)
        reach = max(anchor.washer_diameter / 2, 1.3 * distance.min())
        moved = shift[on_plate[distance <= reach]].mean(axis=0)
        seat = top + moved[0]
        nut = seat + anchor.washer_thickness
        foot = -foundation.gap - (anchor.group.embedment if embedded else 2 * anchor.diameter)
        tip = nut + anchor.nut_height + anchor.diameter / 2
        pieces = [
            (anchor.diameter, 12, min(foot, moved[0] - anchor.diameter), tip),
            (anchor.washer_diameter, 16, seat, nut),
            (1.07 * anchor.nut_mean_width, 6, nut, nut + anchor.nut_height),
        ]
        if foundation.stand_off:
            pieces.append((1.07 * anchor.nut_mean_width, 6, moved[0] - anchor.nut_height, moved[0]))
        if embedded and head_width(anchor):
            pieces.append((head_width(anchor), 16, foot - head_height(anchor), foot))
        centre = moved[1:] + np.array([anchor.y, anchor.z])
        for width, sides, low, high in pieces:
            angles = np.linspace(0, 2 * np.pi, sides, endpoint=False)
            ring = centre + width / 2 * np.column_stack([np.cos(angles), np.sin(angles)])
            parts.append(_prism(ring, low, high))
    return joined(parts)


def head_width(anchor: Anchor) -> float:
    """Zero for an anchor without a head."""
    return anchor.group.head_diameter or anchor.group.head_size or 0.0


def head_height(anchor: Anchor) -> float:
    return anchor.group.head_thickness or anchor.diameter / 2


def concrete(foundation: Foundation) -> Solid:
    ring = shapely.get_coordinates(shapely.orient_polygons(foundation.block))[:-1]
    return _prism(ring, -foundation.gap - foundation.concrete.depth, -foundation.gap)


def _prism(ring: Floats, low: float, high: float) -> Solid:
    """An upright prism on a convex ring. Its ends are fans of quads with two equal corners."""
    count = len(ring)
    plan = np.vstack([ring, ring.mean(axis=0)])
    points = np.column_stack([np.repeat([low, high], count + 1), np.vstack([plan, plan])])
    this, centre, up = np.arange(count), np.full(count, count), count + 1
    following = (this + 1) % count
    sides = np.column_stack([this, following, following + up, this + up])
    end = np.column_stack([centre, this, following, centre])
    return Solid(points, np.vstack([sides, end[:, ::-1], end + up]), np.full(3 * count, -1))


def joined(solids: Sequence[Solid]) -> Solid:
    starts = np.cumsum([0, *(len(solid.points) for solid in solids[:-1])])
    return Solid(
        np.vstack([solid.points for solid in solids]),
        np.vstack([solid.faces + start for solid, start in zip(solids, starts, strict=True)]),
        np.concatenate([solid.element for solid in solids]),
    )
