"""How a load enters a member, and how far its stub's end moves under it."""

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.fem.arrays import dofs_of
from cbfem.geometry.frames import Frame
from cbfem.geometry.members import Member
from cbfem.model.end_section import EndSection, top_edges
from cbfem.model.fields import ShellMesh
from cbfem.model.unknowns import Unknowns


def outward_axis(member: Member, backwards: bool) -> Frame:
    """Through the centroid, with x towards the member's end, or `backwards` towards its start."""
    axis = member.section_frame(0.0)
    return Frame(axis.origin, axis.axes * [[-1], [-1], [1]]) if backwards else axis


class MemberEnd:
    """`stub` and `rows` are the member's quads in the joint and beyond it.

    The load acts at the far end. Over so long a lever, the shear would need a moment there that no
    real member has. Couples spread along the rows take its place, so the moment beyond the stub
    stays what it is at the stub's end.
    """

    def __init__(
        self,
        member: Member,
        mesh: ShellMesh,
        stub: Ints,
        rows: Ints,
        unknowns: Unknowns,
        backwards: bool = False,
    ) -> None:
        self.member, self.stub, self.backwards = member, stub, backwards
        self.axis = axis = outward_axis(member, backwards)
        own = np.append(stub, rows)
        self.section = EndSection(mesh.nodes, mesh.quads[own], mesh.thickness[own], axis, unknowns)
        nodes = axis.to_local(mesh.nodes)
        topmost, self.stub_ring, edges = top_edges(nodes, mesh.quads[stub])
        self._stub_level = float(nodes[self.stub_ring, 0].max())
        self.stub_frame = axis.moved(self._stub_level)
        # By reciprocity, the forces of a unit load also weigh a section's mean motion.
        self.stub_loads = _unit_loads(
            nodes, axis, self.stub_ring[edges], mesh.thickness[stub[topmost]]
        )

        self._couples = np.zeros((2, 6 * len(nodes)))
        if len(rows):
            quads = mesh.quads[rows]
            lengths = np.repeat(nodes[quads[:, 2], 0] - nodes[quads[:, 1], 0], 2)
            thickness = np.repeat(mesh.thickness[rows], 2)
            self._couples = _unit_loads(nodes, axis, quads.reshape(-1, 2), thickness, lengths)[1:]

    def unit_loads(self, size: int) -> Floats:
        """(6, `size`): the nodal loads for each component of the member's load."""
        at_stub = self.member.load_frame.load_in(self.stub_frame)
        per_length = np.array([at_stub[2], -at_stub[1]]).T
        loads = np.zeros((6, size))
        beyond = self.section.level - self._stub_level
        loads[:, : self._couples.shape[1]] = beyond * per_length @ self._couples
        loads[:, self.section.dofs] = at_stub.T
        return loads

    def stub_motion(self, displacement: Floats) -> Floats:
        """Of the section at the stub's end: along x, and its turn about y and z."""
        return self.stub_loads @ displacement[: self.stub_loads.shape[1]]


def _unit_loads(
    nodes: Floats, axis: Frame, edges: Ints, thickness: Floats, weights: Floats | float = 1.0
) -> Floats:
    """(3, unknowns): a unit N, My and Mz, as plane axial stress on `edges` across the member.

    `nodes` are in the axes of `axis`, and the loads in global ones.
    """
    plan = nodes[edges, 1:]
    along = plan[:, 1] - plan[:, 0]
    lengths = np.linalg.norm(along, axis=1)
    areas = weights * thickness * lengths / 2
    centroid = areas @ plan.mean(axis=1) / areas.sum()
    # The axial motion of each end of each edge under a unit shift, and a turn about y and about z.
    lifts = np.ones((*edges.shape, 3))
    lifts[..., 1:] = (plan - centroid)[..., ::-1] * [1.0, -1.0]
    consistent = (2 * lifts + lifts[:, ::-1]) / 3
    # A wall also bends about its own mid-line, which is all that a flat bar can do.
    tangents = along / lengths[:, None]
    own_bending = thickness[:, None, None] ** 2 / 12 * tangents[:, :, None] * tangents[:, None, :]

    loads = np.zeros((*edges.shape, 6, 3))
    loads[:, :, 0] = areas[:, None, None] * consistent
    loads[:, :, 4:, 1:] = (areas[:, None, None] * own_bending)[:, None]
    resultants = np.einsum("enk,enm->km", lifts, loads[:, :, 0])
    resultants[1:] += loads[:, :, 4:].sum(axis=(0, 1))
    nodal = np.zeros((6 * len(nodes), 3))
    turn = np.kron(np.eye(2), axis.axes.T)
    np.add.at(nodal, dofs_of(edges), turn @ loads @ np.linalg.inv(resultants))
    return nodal.T
