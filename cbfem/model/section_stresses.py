"""The stresses in a member's section that its load alone does not give: warping and shear."""

import numpy as np
from scipy.spatial import KDTree

from cbfem.arrays import Floats
from cbfem.fem.arrays import sum_by
from cbfem.model.end_section import top_edges, warping_shape
from cbfem.model.forces import SectionStresses
from cbfem.model.member_end import MemberEnd
from cbfem.model.steelwork import Steelwork

_BAND = 0.1
"""The length of the band of shells that is read, in depths of the section."""


class SectionGauge:
    """Reads the first band of a stub that stands clear of the joint."""

    def __init__(self, end: MemberEnd, steelwork: Steelwork) -> None:
        mesh, member = steelwork.mesh, end.member
        self.x = member.joint_zone[0 if end.backwards else 1]
        level = -self.x if end.backwards else self.x
        nodes = end.axis.to_local(mesh.nodes)
        heights = nodes[mesh.quads[end.stub], 0]
        in_band = heights.max(axis=1) > level + 1e-6
        in_band &= heights.min(axis=1) < level + _BAND * member.depth
        self.quads = end.stub[in_band]
        self._count = len(member.plates)
        wall_numbers = {plate: number for number, plate in enumerate(member.plates)}
        walls = np.array([wall_numbers.get(plate, -1) for plate in steelwork.plates])
        self._walls = walls[steelwork.plate_index[self.quads]]
        geometry = steelwork.shells.quads
        self._thickness = mesh.thickness[self.quads]
        self._volumes = geometry.areas[self.quads].sum(axis=1) * self._thickness
        self._along = geometry.frames[self.quads, :2] @ end.axis.axes[0]

        topmost, ring, edges = top_edges(nodes, mesh.quads[end.stub])
        ring_plan, plan = nodes[ring, 1:], nodes[mesh.quads[self.quads], 1:]
        shape = warping_shape(ring_plan, edges, mesh.thickness[end.stub[topmost]])
        warping = shape[KDTree(ring_plan).query(plan)[1]].mean(axis=1)
        fields = np.column_stack([np.ones(len(plan)), plan.mean(axis=1), warping])
        weights = np.sqrt(self._volumes)
        self._to_warping = np.linalg.pinv(weights[:, None] * fields)[3] * weights

    def read(self, membrane_forces: Floats) -> SectionStresses:
        """From the (elements, Gauss point, 3) forces of all shells."""
        xx, yy, xy = membrane_forces[self.quads].mean(axis=1).T / self._thickness
        cosine, sine = self._along.T
        axial = xx * cosine**2 + yy * sine**2 + 2 * xy * cosine * sine
        shear = (yy - xx) * cosine * sine + xy * (cosine**2 - sine**2)
        volumes = np.maximum(sum_by(self._walls, self._volumes, self._count), 1e-12)
        by_wall = np.abs(sum_by(self._walls, shear * self._volumes, self._count)) / volumes
        return SectionStresses(abs(float(self._to_warping @ axial)), tuple(by_wall.tolist()))
