"""Parts the mesh wherever a fillet weld joins two plates. A butt weld leaves it whole."""

from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.geometry.foundation import Foundation
from cbfem.model.mesher import PLATE, Mesh


@dataclass(frozen=True)
class Seam:
    """Element edges along which `wall` is welded to `host`, which is a wall's number or PLATE."""

    wall: int
    host: int
    attached: Ints
    """(edges, 2): the wall's nodes."""
    hosts: Ints
    """(edges, 2): the host's nodes at the same places."""
    quads: Ints
    """(edges,): the wall's element on each edge."""


@dataclass(frozen=True)
class PartedMesh:
    nodes: Floats
    quads: Ints
    seams: tuple[Seam, ...]


def parted_at_welds(foundation: Foundation, mesh: Mesh) -> PartedMesh:
    """Give each fillet-welded wall nodes of its own where it meets the plate or another wall."""
    return _Parting(foundation, mesh).result()


class _Parting:
    def __init__(self, foundation: Foundation, mesh: Mesh) -> None:
        self.walls, self.mesh = foundation.walls, mesh
        self.quads = mesh.quads.copy()
        self.originals = list(range(len(mesh.nodes)))
        self.on_plate = np.zeros(len(mesh.nodes), dtype=bool)
        self.on_plate[mesh.quads[mesh.wall_of_quad == PLATE]] = True
        self.own = [np.flatnonzero(mesh.wall_of_quad == n) for n in range(len(self.walls))]
        self.host_wall = self._host_walls()
        self.host_node = np.arange(len(mesh.nodes))
        """The node that a rib meets at each place: the host wall's own, if it has one."""

    def result(self) -> PartedMesh:
        self._part_body("member")
        self._part_body("lug")
        ribs = [number for number, wall in enumerate(self.walls) if wall.body == "rib"]
        for rib in ribs:
            self._part_foot_of_rib(rib)
        for rib in ribs:
            self._join_rib_to_walls(rib)
        seams = [seam for number in range(len(self.walls)) for seam in self._seams(number)]
        return PartedMesh(self.mesh.nodes[self.originals], self.quads, tuple(seams))

    def _host_walls(self) -> Ints:
        """Where walls meet, the column is the host; else a rib that runs on; else the first."""
        host = np.full(len(self.mesh.nodes), PLATE)
        rank = np.zeros(len(self.mesh.nodes))
        for number, wall in enumerate(self.walls):
            if wall.body == "lug":
                continue
            nodes = np.unique(self.mesh.quads[self.own[number]])
            along = self.mesh.nodes[nodes, 1:] @ np.subtract(wall.end, wall.start)
            margin = 1e-6 * np.ptp(along)
            runs_on = (along > along.min() + margin) & (along < along.max() - margin)
            own_rank = np.where(runs_on, 2, 1) + 2 * (wall.body == "member")
            wins = own_rank > rank[nodes]
            host[nodes[wins]], rank[nodes[wins]] = number, own_rank[wins]
        return host

    def _copies(self, nodes: Ints) -> Ints:
        """A new node for each distinct one of `nodes`."""
        distinct, which = np.unique(nodes, return_inverse=True)
        first = len(self.originals)
        self.originals.extend(distinct.tolist())
        return first + which

    def _part_body(self, body: str) -> None:
        """The walls of one section stay joined to each other."""
        members = [number for number, wall in enumerate(self.walls) if wall.body == body]
        parted = self.on_plate.copy()
        for number in members:
            if self.walls[number].throat is None:
                parted[self.mesh.quads[self.own[number]]] = False
        in_body = np.isin(self.mesh.wall_of_quad, members)
        corners = in_body[:, None] & parted[self.mesh.quads]
        self.quads[corners] = self._copies(self.mesh.quads[corners])
        if body == "member":
            self.host_node[self.mesh.quads[corners]] = self.quads[corners]

    def _part_foot_of_rib(self, rib: int) -> None:
        if self.walls[rib].throat is None:
            return
        is_free_foot = self.on_plate & (self.host_wall == rib)
        corners = (self.mesh.wall_of_quad == rib)[:, None] & is_free_foot[self.mesh.quads]
        self.quads[corners] = self._copies(self.mesh.quads[corners])
        self.host_node[self.mesh.quads[corners]] = self.quads[corners]

    def _join_rib_to_walls(self, rib: int) -> None:
        """A rib that crosses a wall is cut there, and welded on from both sides."""
        wall, own = self.walls[rib], self.own[rib]
        originals = self.mesh.quads[own]
        meets = self.host_wall[originals] != rib
        quads = self.quads[own]
        if wall.throat is None:
            quads[meets] = self.host_node[originals[meets]]
        else:
            along = self.mesh.nodes[originals, 1:] @ np.subtract(wall.end, wall.start)
            ahead = along.mean(axis=1, keepdims=True) > along
            for side in (ahead, ~ahead):
                quads[meets & side] = self._copies(originals[meets & side])
        self.quads[own] = quads

    def _seams(self, number: int) -> list[Seam]:
        if self.walls[number].throat is None:
            return []
        own = self.own[number]
        ends = np.array([[0, 1], [1, 2], [2, 3], [3, 0]])
        originals = self.mesh.quads[own][:, ends].reshape(-1, 2)
        attached = self.quads[own][:, ends].reshape(-1, 2)
        quads = np.repeat(own, 4)

        foot = self.on_plate[originals].all(axis=1)
        seams = [Seam(number, PLATE, attached[foot], originals[foot], quads[foot])]
        if self.walls[number].body == "rib":
            host_walls = self.host_wall[originals]
            places = self.mesh.nodes[originals, 1:]
            upright = np.linalg.norm(places[:, 0] - places[:, 1], axis=1) < 1e-6
            meets = upright & (host_walls != number).all(axis=1)
            for host in np.unique(host_walls[meets, 0]):
                edges = meets & (host_walls[:, 0] == host)
                hosts = self.host_node[originals[edges]]
                seams.append(Seam(number, int(host), attached[edges], hosts, quads[edges]))
        return [seam for seam in seams if len(seam.quads)]
