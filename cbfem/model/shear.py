"""The reactions to shear and torsion, applied to the shells as loads.

They follow from statics. A stiff shear spring at each anchor would add false forces instead: a
plate that curls moves its underside.
"""

import numpy as np
import shapely

from cbfem.arrays import Floats, Ints
from cbfem.fem.arrays import sum_by
from cbfem.fem.quad import SHAPE
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import ContactForces
from cbfem.model.laws import Bed, FoundationLaws
from cbfem.model.mesher import Mesh
from cbfem.model.shear_sharing import ShearSharing, ShearSplit, rigid_shares
from cbfem.model.steelwork import Steelwork

__all__ = ["ShearPath", "ShearSplit"]


class ShearPath:
    """Through the anchors' holes, the plate's underside or a lug."""

    def __init__(
        self,
        foundation: Foundation,
        laws: FoundationLaws,
        mesh: Mesh,
        steelwork: Steelwork,
        areas: Floats,
    ) -> None:
        self._foundation = foundation
        self._origin = np.array([0.0, *foundation.origin])
        self._nodes = steelwork.mesh.nodes - self._origin
        self.reaction_levels = _reaction_levels(foundation, laws)
        self.nodal = np.zeros((len(self._nodes), 6, 3))
        """The forces and moments on each node, from a unit Vy, Vz and Mx."""

        has_lug = foundation.shear.transfer == "lug"
        self._sharing = ShearSharing(
            foundation, laws, self._load_lug(mesh, steelwork) if has_lug else None
        )
        self._load_holes(mesh)
        # What neither lug nor anchors can take fails its check; the solve needs it held meanwhile.
        if self._sharing.left_over.any():
            self._load_underside(laws.beds, areas)

    def _react(self, nodes: Ints, forces: Floats, level: float) -> None:
        """Add the reactions to (nodes, 2, 3) forces that leave the steel at x = `level`."""
        arms = level - self._nodes[nodes, 0, None]
        self.nodal[nodes, 1:3] -= forces
        self.nodal[nodes, 4] += arms * forces[:, 1]
        self.nodal[nodes, 5] -= arms * forces[:, 0]

    def _load_holes(self, mesh: Mesh) -> None:
        for number, nodes in enumerate(mesh.hole_edges):
            plan = self._nodes[nodes, 1:]
            lengths = np.linalg.norm(np.roll(plan, -1, axis=0) - np.roll(plan, 1, axis=0), axis=1)
            forces = (lengths / lengths.sum())[:, None, None] * self._sharing.to_anchors[number]
            self._react(nodes, forces, self.reaction_levels[number])

    def _load_underside(self, beds: tuple[Bed, ...], areas: Floats) -> None:
        nodes = np.flatnonzero(areas)
        plan = self._nodes[nodes, 1:]
        under_walls = shapely.intersects_xy(
            shapely.union_all([bed.area for bed in beds]), plan + self._origin[1:]
        )
        nodes, plan = nodes[under_walls], plan[under_walls]
        shares = rigid_shares(plan, areas[nodes, None, None] * np.eye(2))
        self._react(nodes, shares @ self._sharing.left_over, 0.0)

    def _load_lug(self, mesh: Mesh, steelwork: Steelwork) -> Floats:
        """Even pressure on the faces below the grout. Returns its (6, 3) resultants."""
        walls = self._foundation.walls
        lug = [number for number, wall in enumerate(walls) if wall.body == "lug"]
        quads = np.flatnonzero(np.isin(mesh.wall_of_quad, lug))
        corners = steelwork.mesh.quads[quads]
        geometry = steelwork.shells.quads
        areas = _embedded_areas(
            self._nodes[corners, 0], geometry.areas[quads], -self._foundation.gap
        )
        # A wall that lies along the force bears on its edge alone.
        edge_share = np.array([wall.thickness for wall in walls])[mesh.wall_of_quad[quads]]
        edge_share /= np.ptp(self._nodes[corners, 1:].reshape(-1, 2), axis=0).max()
        resultants = np.zeros((6, 3))
        for axis in (0, 1):
            facing = np.maximum(np.abs(geometry.frames[quads, 2, 1 + axis]), edge_share)
            shares = sum_by(corners, areas * facing[:, None], len(self._nodes))
            shares /= shares.sum()
            self.nodal[:, 1 + axis, axis] -= shares
            resultants[1 + axis, axis] = 1.0
            resultants[3:, axis] = np.cross(shares @ self._nodes, resultants[:3, axis])
        return resultants

    def split(self, load: Floats, contact: ContactForces) -> ShearSplit:
        return self._sharing.split(load, contact)


def _reaction_levels(foundation: Foundation, laws: FoundationLaws) -> Floats:
    """The plate's underside or, with a stand-off, the point at which each anchor has no moment."""
    if not foundation.stand_off:
        return np.zeros(len(foundation.anchors))
    lengths: Floats = np.array(laws.free_lengths)
    return foundation.plate.thickness / 2 - lengths * (1 - 1 / laws.restraint)


def _embedded_areas(levels: Floats, gauss_areas: Floats, surface: float) -> Floats:
    """(quads, 4): each corner's share of the part of its quad that lies below `surface`."""
    low, high = levels.min(axis=1, keepdims=True), levels.max(axis=1, keepdims=True)
    embedded = np.clip((surface - low) / (high - low), 0.0, 1.0)
    is_upper = levels > (low + high) / 2
    shares = np.where(is_upper, embedded**2, embedded * (2 - embedded))
    areas: Floats = shares * (gauss_areas @ SHAPE)
    return areas
