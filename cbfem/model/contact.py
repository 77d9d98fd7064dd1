"""Contact between plates: a compression-only spring from each node of one to the other's face."""

from collections.abc import Sequence

import numpy as np

from cbfem.fem.arrays import dofs_of
from cbfem.fem.laws import Bilinear
from cbfem.fem.springs import Springs
from cbfem.geometry.contacts import Contact
from cbfem.geometry.sections import STEEL_MODULUS
from cbfem.model.surfaces import Surfaces

_ON_FACE = 1e-3


def contact_springs(contacts: Sequence[Contact], surfaces: Surfaces) -> Springs | None:
    """As stiff as the steel between the two mid-surfaces."""
    dofs, operators, stiffnesses = [], [], []
    for contact in contacts:
        plate, host = contact.plate, contact.host
        nodes, areas = surfaces.node_areas(plate)
        under, aside = surfaces.locate([host], surfaces.nodes[nodes])
        on_face = aside < _ON_FACE
        towards_plate = host.frame.axes[0] * np.sign(host.locate(plate.frame.origin)[1])
        weights = np.column_stack([-np.ones(len(nodes)), under.weights])[on_face]
        touching = np.column_stack([nodes, under.nodes])[on_face]
        dofs.append(dofs_of(touching)[..., :3].reshape(-1, 15))
        operators.append((weights[..., None] * towards_plate).reshape(-1, 1, 15))
        stiffnesses.append(2 * STEEL_MODULUS * areas[on_face] / (plate.thickness + host.thickness))
    if not sum(map(len, dofs)):
        return None
    stiffness = np.concatenate(stiffnesses)
    law = Bilinear(stiffness, np.full(len(stiffness), np.inf), 0.0, one_sided=True)
    return Springs(np.concatenate(dofs), np.concatenate(operators), law)
