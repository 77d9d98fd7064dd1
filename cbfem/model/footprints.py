"""A rib that ends on a wall's face presses on it over its real footprint, not along a line.

The rib's edge gets nodes of its own, each tied to the mean motion of the wall across the
footprint. The wall stays free to bend there, which errs on the safe side.
"""

from dataclasses import replace

import numpy as np
import shapely

from cbfem.arrays import Floats, Ints
from cbfem.fem.arrays import dofs_of, rigid_link
from cbfem.fem.laws import Elastic
from cbfem.fem.springs import Springs
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.junctions import Junction, junctions
from cbfem.geometry.sections import STEEL_MODULUS
from cbfem.model.contours import shape_functions
from cbfem.model.end_section import TIE_STIFFNESS
from cbfem.model.mesher import Mesh
from cbfem.model.seams import PartedMesh

_SAMPLES = (np.arange(16) + 0.5) / 16 - 0.5


def spread_ribs(
    foundation: Foundation, mesh: Mesh, parted: PartedMesh
) -> tuple[PartedMesh, Springs | None]:
    """The mesh with the ribs' own nodes added, and their ties to the walls."""
    nodes, quads, seams = parted.nodes, parted.quads.copy(), parted.seams
    ties: list[tuple[int, Ints, Floats, float]] = []
    for junction in junctions(foundation):
        if not junction.bends_host:
            continue
        name = foundation.walls[junction.host].name
        hosts = [number for number, wall in enumerate(foundation.walls) if wall.name == name]
        in_rib, in_host = mesh.wall_of_quad == junction.rib, np.isin(mesh.wall_of_quad, hosts)
        edge = np.intersect1d(mesh.quads[in_rib], mesh.quads[in_host])
        # Below the plate's top face, the rib and the wall both stand in the plate.
        edge = edge[nodes[edge, 0] > foundation.plate.thickness]
        edge = edge[np.linalg.norm(nodes[edge, 1:] - junction.point, axis=1) < junction.width]
        if not len(edge):
            continue

        renumbered = np.arange(len(nodes))
        renumbered[edge] = len(nodes) + np.arange(len(edge))
        footprints = _footprints(foundation, junction, nodes, quads[in_host], edge)
        thickness = foundation.walls[junction.rib].thickness
        ties += [
            (new, *each, thickness) for new, each in zip(renumbered[edge], footprints, strict=True)
        ]
        nodes = np.vstack([nodes, nodes[edge]])
        quads[in_rib] = renumbered[quads[in_rib]]
        seams = tuple(
            replace(seam, hosts=renumbered[seam.hosts]) if seam.wall == junction.rib else seam
            for seam in seams
        )
    return PartedMesh(nodes, quads, seams), _springs(nodes, ties) if ties else None


def _footprints(
    foundation: Foundation, junction: Junction, nodes: Floats, host_quads: Ints, edge: Ints
) -> list[tuple[Ints, Floats]]:
    """For each node of the rib's edge, the host's nodes across the footprint and their weights."""
    rib, centre = foundation.walls[junction.rib], nodes[edge[0], 1:]
    along_y, along_z = np.subtract(rib.end, rib.start)
    across = np.array([-along_z, along_y]) / np.hypot(along_y, along_z)
    offsets = nodes[host_quads, 1:] - centre
    # On a tube, only the side that the rib meets.
    near = host_quads[np.linalg.norm(offsets, axis=2).min(axis=1) < junction.width]
    # The host as it is seen along the rib.
    seen = np.stack([(nodes[near, 1:] - centre) @ across, nodes[near, 0]], axis=2)
    cells = shapely.STRtree(shapely.polygons(seen))

    footprints = []
    for level in nodes[edge, 0]:
        points = np.column_stack([junction.width * _SAMPLES, np.full(len(_SAMPLES), level)])
        inside, cell = cells.query_nearest(shapely.points(points), 1e-3, all_matches=False)
        weights = shape_functions(seen[cell], points[inside])
        used, which = np.unique(near[cell].ravel(), return_inverse=True)
        shares = np.bincount(which, weights.ravel()) / len(inside)
        kept = shares > 1e-9
        footprints.append((used[kept], shares[kept] / shares[kept].sum()))
    return footprints


def _springs(nodes: Floats, ties: list[tuple[int, Ints, Floats, float]]) -> Springs:
    widest = max(len(hosts) for _, hosts, _, _ in ties)
    dofs, operators = [], []
    for node, hosts, shares, thickness in ties:
        link = rigid_link(nodes[node] - shares @ nodes[hosts])
        padding = (0, widest - len(hosts))
        hosts, shares = np.pad(hosts, padding, "edge"), np.pad(shares, padding)
        operator = np.hstack([np.eye(6), *(-share * link for share in shares)])
        # Rotations are tied as if by a lever as long as the rib is thick.
        operator[3:] *= thickness
        operators.append(operator)
        dofs.append(dofs_of(np.append(node, hosts)).ravel())
    stiffness = TIE_STIFFNESS * STEEL_MODULUS * np.array([tie[-1] for tie in ties])
    return Springs(np.array(dofs), np.array(operators), Elastic(stiffness))
