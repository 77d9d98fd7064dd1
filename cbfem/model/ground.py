"""What a foundation adds to the model, and its reactions."""

from copy import copy

import numpy as np
from scipy.spatial import KDTree

from cbfem.arrays import Floats, Ints
from cbfem.fem.arrays import sum_by
from cbfem.fem.laws import Elastic
from cbfem.fem.quad import SHAPE
from cbfem.fem.springs import Springs, SpringState
from cbfem.fem.structure import Trial
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.sections import STEEL_MODULUS
from cbfem.model.anchors import Anchors
from cbfem.model.concrete import Concrete, combined
from cbfem.model.forces import NO_CONTACT, AnchorForces, Forces
from cbfem.model.laws import Bed, FoundationLaws
from cbfem.model.mesher import PLATE, Mesh
from cbfem.model.shear import ShearPath, ShearSplit
from cbfem.model.steelwork import Steelwork
from cbfem.model.surfaces import Surfaces


class Ground:
    """The anchors, the concrete and the path of the shear. `mesh` is the foundation's own."""

    def __init__(
        self,
        foundation: Foundation,
        laws: FoundationLaws,
        mesh: Mesh,
        steelwork: Steelwork,
        surfaces: Surfaces,
    ) -> None:
        self.foundation, self.beds, self.mesh = foundation, laws.beds, mesh
        gauss_areas = steelwork.shells.quads.areas
        self.anchors = Anchors(foundation, laws, mesh, gauss_areas, surfaces)
        in_plate = np.flatnonzero(mesh.wall_of_quad == PLATE)
        corner_areas = gauss_areas[in_plate] @ SHAPE
        areas = sum_by(mesh.quads[in_plate], corner_areas, len(steelwork.mesh.nodes))
        self.plate_nodes = np.flatnonzero(areas)
        self.concrete: list[Concrete] = []
        """One for each of the foundation's regions; none under a stand-off."""
        if not foundation.stand_off:
            centres = mesh.nodes[mesh.quads[in_plate], 1:].mean(axis=1)
            region = KDTree(foundation.column_points or [foundation.origin]).query(centres)[1]
            for number, bed in enumerate(laws.beds):
                own = region == number
                self.concrete.append(self._bedded(bed, in_plate[own], corner_areas[own]))
        self.shear = ShearPath(foundation, laws, mesh, steelwork, areas)

        self.one_sided = [self.anchors.axial] + [each.springs for each in self.concrete]
        bending = [self.anchors.bending] if self.anchors.bending else []
        self.components = [self._steadying_springs(), *self.one_sided, *bending]

    def _bedded(self, bed: Bed, quads: Ints, corner_areas: Floats) -> Concrete:
        nodes, which = np.unique(self.mesh.quads[quads].ravel(), return_inverse=True)
        plan, areas = self.mesh.nodes[nodes, 1:], sum_by(which, corner_areas)
        return Concrete(self.foundation, bed, nodes, plan, which.reshape(-1, 4), areas)

    def _steadying_springs(self) -> Springs:
        """Three springs stop the plate from drifting in plan. Shear is in balance without them."""
        plan = self.mesh.nodes[self.plate_nodes, 1:]
        first, last = self.plate_nodes[[np.argmin(plan[:, 1]), np.argmax(plan[:, 1])]]
        dofs = np.array([[6 * first + 1], [6 * first + 2], [6 * last + 1]])
        stiffness = np.full(3, STEEL_MODULUS * self.foundation.plate.thickness)
        return Springs(dofs, np.ones((3, 1, 1)), Elastic(stiffness))

    def with_elastic_anchors(self) -> "Ground":
        twin = copy(self)
        twin.anchors = self.anchors.with_characteristic_law()
        return twin

    def anchor_tensions(self, trial: Trial) -> Floats:
        state: SpringState = trial.state(self.anchors.axial)
        return state.force[:, 0]

    def forces(self, trial: Trial, load: Floats) -> Forces:
        """Those of the foundation alone, under the resultant `load`."""
        tensions = self.anchor_tensions(trial)
        regions = [each.forces(trial.state(each.springs), tensions) for each in self.concrete]
        contact = combined(regions) if regions else NO_CONTACT
        shear = self.shear.split(load, contact)
        anchors = self._anchor_forces(trial, shear)
        return Forces(load, anchors=anchors, contact=contact, shear=shear.others)

    def _anchor_forces(self, trial: Trial, shear: ShearSplit) -> AnchorForces:
        state = trial.state(self.anchors.axial)
        moment, peak = np.zeros((len(state.force), 2)), np.zeros(len(state.force))
        if self.anchors.bending is not None:
            from_turning = trial.state(self.anchors.bending).force
            per_height = np.column_stack([-shear.anchors[:, 1], shear.anchors[:, 0]])
            levels = self.shear.reaction_levels[:, None]
            moment = from_turning + levels * per_height
            for end in self.anchors.free_ends:
                at_end = from_turning + (levels - end[:, None]) * per_height
                peak = np.maximum(peak, np.linalg.norm(at_end, axis=1))
        yielded = state.plastic[:, 0] != 0
        return AnchorForces(
            state.force[:, 0], shear.anchors, shear.anchors_without_friction, moment, peak, yielded
        )

    def taken(self, forces: Forces) -> Floats:
        """The resultant of the reported reactions, as a load."""
        anchors, contact = forces.anchors, forces.contact
        places = np.array([(0.0, anchor.y, anchor.z) for anchor in self.foundation.anchors])
        places = np.vstack([places, [0.0, contact.y, contact.z]]) - [0.0, *self.foundation.origin]
        pulls = np.vstack(
            [np.column_stack([anchors.tension, anchors.shear]), [-contact.force, 0, 0]]
        )
        taken = np.concatenate([pulls.sum(axis=0), np.cross(places, pulls).sum(axis=0)])
        taken[4:] += anchors.moment.sum(axis=0)
        taken[1:] += forces.shear.friction + forces.shear.lug
        return taken
