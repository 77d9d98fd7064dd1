"""The statics of shear and torsion: what friction takes, and what each anchor takes.

The plate is rigid in its own plane beside anchors in their clearance holes, so none of
this needs a mesh.
"""

import math
from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Floats
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import ContactForces, ShearForces
from cbfem.model.laws import FoundationLaws


@dataclass(frozen=True)
class Sliding:
    """What friction alone would have to hold, and what it can."""

    shear: float
    torsion: float
    """About the centre of the contact."""
    radius: float
    compression: float
    resistance: float

    @property
    def demand(self) -> float:
        return self.shear + self.torsion / self.radius


@dataclass(frozen=True)
class ShearSplit:
    anchors: Floats
    anchors_without_friction: Floats
    others: ShearForces


def sliding(
    foundation: Foundation, laws: FoundationLaws, load: Floats, contact: ContactForces
) -> Sliding:
    axial, v_y, v_z, torsion = load[:4].tolist()
    # Where nothing bears there is no friction, so any radius gives the same verdict.
    radius = math.sqrt(foundation.plate.outline.area) / 2
    if contact.torsion_radius > 0:
        y, z = foundation.origin
        torsion -= (contact.y - y) * v_z - (contact.z - z) * v_y
        radius = contact.torsion_radius
    compression = max(0.0, -axial)
    resistance = laws.friction(compression)
    return Sliding(math.hypot(v_y, v_z), abs(torsion), radius, compression, resistance)


def friction_share(
    foundation: Foundation, laws: FoundationLaws, load: Floats, contact: ContactForces
) -> float:
    """The share of the shear and of the torsion that friction is given."""
    transfer = foundation.shear.transfer
    if "friction" not in transfer:
        return 0.0
    # Anchors in oversized holes leave friction on its own.
    if transfer == "friction" or all(laws.loose):
        return 1.0
    slide = sliding(foundation, laws, load, contact)
    if slide.demand <= slide.resistance:
        return 1.0
    return (
        slide.resistance / slide.demand
        if laws.friction_adds and transfer == "friction+anchors"
        else 0.0
    )


class ShearSharing:
    """Matrices here turn the in-plane load (Vy, Vz, Mx) into what the base applies to supports.

    `to_lug` gives the lug's six resultants.
    """

    def __init__(
        self, foundation: Foundation, laws: FoundationLaws, to_lug: Floats | None = None
    ) -> None:
        self._foundation, self._laws = foundation, laws
        self._to_lug = np.zeros((6, 3)) if to_lug is None else to_lug
        plan = np.array([(a.y, a.z) for a in foundation.anchors]) - foundation.origin
        remaining = np.eye(3) - self._to_lug[1:4]
        self.to_anchors = np.zeros((len(plan), 2, 3))
        if foundation.shear.transfer != "friction":
            self.to_anchors = rigid_shares(plan, _anchor_stiffness(foundation, laws)) @ remaining
            remaining = remaining - np.einsum("pai,pak->ik", _motion(plan), self.to_anchors)
        self.left_over = np.where(np.abs(remaining) > 1e-9, remaining, 0.0)
        """What neither lug nor anchors can take."""

    def split(self, load: Floats, contact: ContactForces) -> ShearSplit:
        in_plane = load[1:4]
        to_anchors, left = self.to_anchors @ in_plane, self.left_over @ in_plane
        rubbing = friction_share(self._foundation, self._laws, load, contact)
        friction = np.zeros(5)
        friction[:3] = rubbing * in_plane
        radius = self._foundation.column_depth / 2
        unresisted = (1 - rubbing) * float(np.hypot(left[0], left[1]) + abs(left[2]) / radius)
        others = ShearForces(friction, (self._to_lug @ in_plane)[1:], unresisted)
        # Once the plate slides, friction and anchors push on the same concrete.
        on_concrete = to_anchors if rubbing < 1 else np.zeros_like(to_anchors)
        return ShearSplit((1 - rubbing) * to_anchors, on_concrete, others)


def rigid_shares(plan: Floats, stiffness: Floats) -> Floats:
    """(points, 2, 3): the forces on elastic supports of a rigid plate."""
    scale = np.array([1.0, 1.0, 1 / max(float(np.abs(plan).max()), 1.0)])
    motion = _motion(plan) * scale
    total = np.einsum("pai,pab,pbk->ik", motion, stiffness, motion)
    shares: Floats = stiffness @ motion @ np.linalg.pinv(total, rcond=1e-9, hermitian=True) * scale
    return shares


def _anchor_stiffness(foundation: Foundation, laws: FoundationLaws) -> Floats:
    """(anchors, 2, 2) in proportion to their areas, and nil along a slot.

    Anchors in oversized holes take nothing while any other anchor can.
    """
    all_loose = all(laws.loose)
    matrices = []
    for anchor, is_loose in zip(foundation.anchors, laws.loose, strict=True):
        area = anchor.stress_area if all_loose or not is_loose else 0.0
        free = np.outer(anchor.slot_direction, anchor.slot_direction)
        matrices.append(area * (np.eye(2) - free * anchor.slides))
    return np.array(matrices)


def _motion(plan: Floats) -> Floats:
    """(points, 2, 3): each point's translation from the plate's two translations and its turn."""
    motion = np.zeros((len(plan), 2, 3))
    motion[:, 0, 0] = motion[:, 1, 1] = 1.0
    motion[:, 0, 2], motion[:, 1, 2] = -plan[:, 1], plan[:, 0]
    return motion
