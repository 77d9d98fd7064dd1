"""Anchors as springs on the mean motion of the ring under each washer."""

from copy import copy

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.fem.arrays import sum_by
from cbfem.fem.laws import Bilinear, Elastic
from cbfem.fem.quad import SHAPE
from cbfem.fem.springs import Springs, SpringState
from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.geometry.sections import STEEL_MODULUS
from cbfem.model.laws import FoundationLaws
from cbfem.model.mesher import Mesh
from cbfem.model.rods import overstretch, tension_law
from cbfem.model.surfaces import Surfaces

_STRETCHED_IN_CONCRETE = 8.0
"""In diameters."""


def stretch_length(foundation: Foundation, anchor: Anchor) -> float:
    embedded = min(_STRETCHED_IN_CONCRETE * anchor.diameter, anchor.group.embedment)
    grip = foundation.gap + foundation.grip(anchor) + anchor.washer_thickness
    return embedded + grip + anchor.nut_height / 2


class Anchors:
    """`axial` acts in tension only, unless the plate stands off; then `bending` exists too."""

    def __init__(
        self,
        foundation: Foundation,
        laws: FoundationLaws,
        mesh: Mesh,
        gauss_areas: Floats,
        surfaces: Surfaces,
    ) -> None:
        nodes, shares = _rings(foundation, mesh, gauss_areas, surfaces)
        self._foundation = foundation
        self.resistance = np.array(laws.tension_resistances)
        self.law = self._axial_law(self.resistance)
        self.axial = Springs(6 * nodes, shares[:, None, :], self.law)
        self.bending = None
        if foundation.stand_off:
            self.bending = _bending_springs(foundation, laws, nodes, shares)
        top = np.full(len(foundation.anchors), foundation.plate.thickness / 2)
        self.free_ends = (top, top - laws.free_lengths)
        """The levels between which the anchors bend."""

    def with_characteristic_law(self) -> "Anchors":
        """As stiff, but yielding at A_s f_yk and breaking at A_s f_uk, as the real anchors do."""
        real = copy(self)
        real.resistance = np.array([a.stress_area * a.fu for a in self._foundation.anchors])
        real.law = self._axial_law(real.resistance)
        real.axial = Springs(self.axial.dofs, self.axial.operator, real.law)
        return real

    def overstretch(self, state: SpringState) -> float:
        return overstretch(self.law, self.resistance, state)

    def _axial_law(self, resistances: Floats) -> Bilinear:
        foundation = self._foundation
        stiffnesses = [
            1e3 * anchor.group.stiffness
            if anchor.group.stiffness is not None
            else STEEL_MODULUS * anchor.stress_area / stretch_length(foundation, anchor)
            for anchor in foundation.anchors
        ]
        steels = [(anchor.fy, anchor.fu, anchor.elongation) for anchor in foundation.anchors]
        return tension_law(np.array(stiffnesses), resistances, steels, not foundation.stand_off)


def _rings(
    foundation: Foundation, mesh: Mesh, gauss_areas: Floats, surfaces: Surfaces
) -> tuple[Ints, Floats]:
    """(anchors, nodes): each ring's nodes and their shares of its area, padded with no share."""
    rings = []
    for number, anchor in enumerate(foundation.anchors):
        if anchor.seat is None:
            quads = np.flatnonzero(mesh.ring_of_quad == number)
            nodes, which = np.unique(mesh.quads[quads].ravel(), return_inverse=True)
            areas = sum_by(which, gauss_areas[quads] @ SHAPE)
        else:
            nodes, areas = surfaces.node_areas(anchor.seat, foundation.seat_hole(anchor))
        rings.append((nodes, areas / areas.sum()))
    width = max(len(nodes) for nodes, _ in rings)
    padded_nodes = [np.pad(nodes, (0, width - len(nodes)), "edge") for nodes, _ in rings]
    padded_shares = [np.pad(shares, (0, width - len(shares))) for _, shares in rings]
    return np.array(padded_nodes), np.array(padded_shares)


def _bending_springs(
    foundation: Foundation, laws: FoundationLaws, nodes: Ints, shares: Floats
) -> Springs:
    """A beam that is free to sway resists the turn of its end with EI / l; shear acts apart."""
    clamping = min(max(laws.restraint - 1, 1e-3), 1.0)
    inertias = np.array([anchor.stress_area**2 / (4 * np.pi) for anchor in foundation.anchors])
    operator = np.zeros((len(nodes), 2, 2, nodes.shape[1]))
    operator[:, 0, 0] = operator[:, 1, 1] = shares
    return Springs(
        np.hstack([6 * nodes + 4, 6 * nodes + 5]),
        operator.reshape(len(nodes), 2, -1),
        Elastic(clamping * STEEL_MODULUS * inertias / np.array(laws.free_lengths)),
    )
