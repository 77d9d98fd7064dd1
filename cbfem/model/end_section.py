"""A member's far end, which moves as a beam's cross-section does.

It stays plane, except that it is free to warp. An end that held the flanges parallel would take
bimoment off the joint, on the unsafe side.
"""

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.fem.arrays import dofs_of, rigid_link
from cbfem.fem.laws import Elastic
from cbfem.fem.springs import Springs
from cbfem.geometry.frames import Frame
from cbfem.geometry.sections import STEEL_MODULUS
from cbfem.model.unknowns import Unknowns

# Times an element's own stiffness in its plane.
TIE_STIFFNESS = 100.0


class EndSection:
    """Ties the end of `quads` that lies furthest along the x of `axis`, the member's centroid."""

    def __init__(
        self, nodes: Floats, quads: Ints, thickness: Floats, axis: Frame, unknowns: Unknowns
    ) -> None:
        nodes = axis.to_local(nodes)
        topmost, tied, edges = top_edges(nodes, quads)
        self.level = float(nodes[tied, 0].max())
        self.frame = axis.moved(self.level)
        self.dofs = unknowns.take_node(self.frame)
        arms = nodes[tied] - [self.level, 0.0, 0.0]
        wall_thickness = float(thickness[topmost].mean())

        operator = np.zeros((len(tied), 6, 13))
        operator[:, :, :6] = np.kron(np.eye(2), axis.axes)
        operator[:, :, 6:12] = -rigid_link(arms)
        operator[:, 0, 12] = -warping_shape(arms[:, 1:], edges, thickness[topmost])
        # Rotations are tied as if by a lever as long as the wall is thick.
        operator[:, 3:] *= wall_thickness
        # Warping tilts the walls, so their tilt is left free. Only a flat bar needs it tied, about
        # its own line, since its nodes have no lever arm for that moment.
        _, extents, axes = np.linalg.svd(arms[:, 1:] - arms[:, 1:].mean(axis=0), False)
        line = axes[0] * (extents[1] < 1e-6 * extents[0])
        operator[:, 4] = line @ operator[:, 4:]
        own = np.append(self.dofs, unknowns.take(int(operator[:, 0, 12].any())))
        stiffness = np.full(len(tied), TIE_STIFFNESS * STEEL_MODULUS * wall_thickness)
        dofs = np.hstack([dofs_of(tied), np.tile(own, (len(tied), 1))])
        self.ties = Springs(dofs, operator[:, :5, : dofs.shape[1]], Elastic(stiffness))

    def reaction(self, tie_forces: Floats) -> Floats:
        """The load that the end applies to the member, in its own axes."""
        load: Floats = np.einsum("sdn,sd->n", self.ties.operator[..., 6:12], tie_forces)
        return load


def top_edges(nodes: Floats, quads: Ints) -> tuple[Ints, Ints, Ints]:
    """The topmost quads, the nodes along their top, and each one's edge as indices into those."""
    on_top = nodes[quads, 0] > nodes[quads, 0].max() - 1e-6
    topmost = np.flatnonzero(on_top.sum(axis=1) == 2)
    ring, edges = np.unique(quads[topmost][on_top[topmost]], return_inverse=True)
    return topmost, ring, edges.reshape(-1, 2)


def warping_shape(plan: Floats, edges: Ints, thickness: Floats) -> Floats:
    """Saint-Venant's warping of a thin-walled section, with a largest value of 1; or none.

    It is the one that leaves the least shear energy in the walls when the section is twisted.
    """
    starts, ends = plan[edges[:, 0]], plan[edges[:, 1]]
    lengths = np.linalg.norm(ends - starts, axis=1)
    swept = starts[:, 0] * ends[:, 1] - starts[:, 1] * ends[:, 0]
    differences = np.zeros((len(edges), len(plan)))
    differences[np.arange(len(edges))[:, None], edges] = [-1.0, 1.0]
    weights = np.sqrt(thickness / lengths)
    warping = np.linalg.lstsq(weights[:, None] * differences, weights * swept)[0]

    root_areas = np.sqrt(np.bincount(edges.ravel(), np.repeat(thickness * lengths, 2)))
    planes = np.column_stack([np.ones(len(plan)), plan])
    warping -= planes @ np.linalg.lstsq(root_areas[:, None] * planes, root_areas * warping)[0]
    largest = np.abs(warping).max()
    # Angles, tees and tubes hardly warp.
    return warping / largest if largest > 0.02 * np.abs(plan).max() ** 2 else np.zeros(len(plan))
