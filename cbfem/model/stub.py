"""How far the first member's stub would move on a rigid joint. That is no part of the joint's own.

Each class gives the motion of the stub's end along its axis, and its turn about y and z.
"""

import numpy as np

from cbfem.arrays import Floats
from cbfem.fem.arrays import dofs_of
from cbfem.fem.newton import Loading, Newton
from cbfem.fem.shells import Shells
from cbfem.fem.structure import Structure
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.frames import Frame
from cbfem.geometry.members import Member
from cbfem.geometry.sections import STEEL_MODULUS
from cbfem.model.fields import ShellMesh
from cbfem.model.long_member import extended, row_levels
from cbfem.model.member_end import MemberEnd
from cbfem.model.mesher import Mesh
from cbfem.model.steelwork import STEEL, Steelwork
from cbfem.model.unknowns import Unknowns

_ROWS_ABOVE = 1
"""Enough of the column to keep its end from stiffening the stub."""
_SIMPSON = ((0.0, 1 / 6), (0.5, 2 / 3), (1.0, 1 / 6))


class RigidlyHeldStub:
    """The first column and the ribs, without their welds, fixed at the plate's mid-surface."""

    def __init__(self, foundation: Foundation, mesh: Mesh, steelwork: Steelwork) -> None:
        column = foundation.columns[0]
        ribs = [plate for plate in foundation.plates if plate.wall and plate.wall.body == "rib"]
        chosen = steelwork.quads_of([*column.plates, *ribs])
        used, renumbered = np.unique(mesh.quads[chosen].ravel(), return_inverse=True)
        joint = steelwork.mesh
        stub = ShellMesh(
            mesh.nodes[used],
            renumbered.reshape(-1, 4),
            joint.thickness[chosen],
            joint.plate_of_quad[chosen],
            joint.plate_names,
        )
        own = np.searchsorted(chosen, steelwork.quads_of(column.plates))
        whole, sources = extended(stub, own, column, row_levels(column)[:_ROWS_ABOVE])
        yield_stress = steelwork.shells.yield_stress[np.append(chosen, chosen[sources])]
        self._shells = Shells(whole.nodes, whole.quads, whole.thickness, yield_stress, STEEL)
        unknowns, rows = Unknowns(whole.nodes), np.arange(len(chosen), len(whole.quads))
        self._end = MemberEnd(column, whole, own, rows, unknowns)

        feet = np.flatnonzero(whole.nodes[:, 0] < foundation.plate.thickness / 2 + 1e-6)
        weights = unknowns.weights(steelwork.load_weights)
        components = (self._shells, self._end.section.ties)
        self._structure = Structure(components, weights, dofs_of(feet).ravel())
        self._unit_loads = self._end.unit_loads(unknowns.size)
        self._unit_responses = self._structure.elastic_factor.solve(self._unit_loads)

    def motion(self, loads: Floats) -> Floats:
        load = loads[:6]
        displacement = load @ self._unit_responses
        if len(self._shells.respond(displacement, None).elements):
            newton = Newton(self._structure, Loading.proportional(load @ self._unit_loads))
            step = newton.to_factor(self._structure.unloaded, displacement, 1.0)
            if step.converged:
                displacement = step.trial.displacement
        return self._end.stub_motion(displacement)


class BeamStubs:
    """By beam theory: the first member beyond the joint, and the supporting one up to it."""

    def __init__(self, assembly: Assembly, end: MemberEnd) -> None:
        first, count = end.member, len(assembly.loaded_members)
        self._flexibility = np.zeros((6, 6 * count))
        own = _flexibility(first, first.joint_zone[1], first.end, end.stub_frame)
        self._flexibility[:, :6] = own @ first.load_frame.load_in(end.stub_frame)
        for member in assembly.members:
            if member.is_support:
                # A frame model runs a continuous member on to the middle of the joint.
                near = np.mean(member.joint_zone) if member.is_continuous else member.joint_zone[1]
                held = member.start if member.is_continuous else member.end
                of_support = _flexibility(member, float(near), held, end.stub_frame)
                all_loads = assembly.resultant(np.eye(6 * count), end.stub_frame)
                self._flexibility += of_support @ all_loads

    def motion(self, loads: Floats) -> Floats:
        return (self._flexibility @ loads)[[0, 4, 5]]


def _flexibility(member: Member, start: float, end: float, at: Frame) -> Floats:
    """(6, 6): the motion at `at` under a load there, from a stretch of the member, bar torsion."""
    section = member.section
    compliance = np.zeros((6, 6))
    compliance[0, 0] = 1 / (STEEL_MODULUS * section.area)
    inertias = [[section.Iy, -section.Iyz], [-section.Iyz, section.Iz]]
    compliance[4:, 4:] = np.linalg.inv(inertias) / STEEL_MODULUS
    flexibility = np.zeros((6, 6))
    for share, weight in _SIMPSON:
        cut = member.section_frame(start + share * (end - start)).turned(member.rotation)
        inside = at.load_in(cut)
        flexibility += weight * abs(end - start) * inside.T @ compliance @ inside
    return flexibility
