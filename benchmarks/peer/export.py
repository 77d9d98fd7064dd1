"""A cbfem model's own nodes, quads, thicknesses and spring constants, for the peer."""

import numpy as np

from benchmarks.peer.records import OneSidedSprings, PeerModel
from cbfem.arrays import Floats
from cbfem.fem.laws import Bilinear
from cbfem.fem.newton import TOLERANCE
from cbfem.fem.shells import Shells
from cbfem.fem.springs import Springs
from cbfem.fem.structure import Structure
from cbfem.model.model import Model


def export(base: Model, load: Floats, displacement: Floats) -> PeerModel:
    """`displacement` is cbfem's answer to `load`. It only spreads the load over the stub's top.

    OpenSees's quick shells lock in the long rows above the stub. So its model ends there, and
    takes the forces that cbfem's column applies to the stub.
    """
    ground = base.ground
    if ground is None or len(ground.concrete) != 1 or base.fillets or base.footprints:
        raise ValueError(
            "The peer model covers butt-welded bases on concrete, with ribs in line with a wall."
        )
    mesh, shells = base.steelwork.mesh, base.shells
    length = 1 / float(base.steelwork.load_weights[-1])
    force = length**2
    units = np.repeat([force, force * length], 3)
    unit_moments = base.ends[0].stub_loads[1:].reshape(2, -1, 6)[:, : len(mesh.nodes)]
    return PeerModel(
        length=length,
        nodes=mesh.nodes / length,
        quads=mesh.quads,
        thickness=mesh.thickness / length,
        yield_stress=shells.yield_stress[: len(mesh.quads)],
        modulus=shells.material.modulus,
        poisson=shells.material.poisson,
        hardening=shells.material.hardening,
        plate_nodes=ground.concrete[0].nodes,
        contact=_constants(ground.concrete[0].springs, length),
        ring_nodes=ground.anchors.axial.dofs // 6,
        ring_shares=ground.anchors.axial.operator[:, 0],
        anchors=_constants(ground.anchors.axial, length),
        loads=_nodal_loads(base, load, displacement) / units,
        unit_moments=unit_moments * force * length / units,
        tolerance=TOLERANCE * base.structure.load_magnitude(base.load_vector(load)) / force,
    )


def _constants(springs: Springs, length: float) -> OneSidedSprings:
    law = springs.law
    assert isinstance(law, Bilinear)
    slope_ratio = np.full(len(law.stiffness), law.slope_ratio)
    return OneSidedSprings(law.stiffness / length, law.yield_force / length**2, slope_ratio)


def _nodal_loads(base: Model, load: Floats, displacement: Floats) -> Floats:
    """(nodes, 6): the reactions to shear, and the section forces at the stub's top."""
    mesh, shells = base.steelwork.mesh, base.shells
    size, yield_stress = 6 * len(mesh.nodes), shells.yield_stress[: len(mesh.quads)]
    joint = Shells(mesh.nodes, mesh.quads, mesh.thickness, yield_stress, shells.material)
    internal = Structure([joint], np.ones(size)).evaluate(displacement[:size], None).forces
    loads = base.load_vector(load)[:size].reshape(-1, 6)
    loads[base.ends[0].stub_ring] = internal.reshape(-1, 6)[base.ends[0].stub_ring]
    return loads
