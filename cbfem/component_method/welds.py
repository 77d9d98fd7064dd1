"""The fillet welds round the column as one plastic group, by the directional method (4.5.3.2)."""

from dataclasses import dataclass

import numpy as np
import shapely

from cbfem.codes.en1993_1_8.welds import fillet_strengths
from cbfem.component_method.plan import Array, Axis, Plan, levers
from cbfem.component_method.plastic import Limit, plastic_limit
from cbfem.geometry.sections import Section

WELD = "weld"

_PIECES_ALONG_DEPTH = 100


@dataclass(frozen=True)
class WeldGroup:
    """Short pieces of weld along the column's faces. A throat is 0 for a butt weld.

    `wall_strengths` are the forces in N at which the steel above each piece yields.
    """

    middles: Array
    directions: Array
    lengths: Array
    throats: Array
    wall_strengths: Array
    strength: float
    contact: bool

    def carries_shear(self, shear: Array) -> bool:
        """Whether the welds hold `shear`, in the column's axes, by itself."""
        return bool(np.all(3 * self._shear_stress(shear) ** 2 <= self.strength**2))

    def limit(self, axis: Axis, shear: Array) -> Limit | None:
        """The N-M curve beside `shear`; None if the welds are as strong as the column."""
        # A force square to the plate gives sigma_perp = tau_perp, so it counts twice.
        spare = np.maximum(self.strength**2 - 3 * self._shear_stress(shear) ** 2, 0.0)
        fillets = np.sqrt(spare / 2) * self.throats * self.lengths
        tension = np.where(self.throats > 0, fillets, self.wall_strengths)
        if np.all(tension >= self.wall_strengths):
            return None
        compression = np.maximum(tension, self.wall_strengths) if self.contact else tension
        return plastic_limit(
            levers(self.middles, axis), tension, compression, [WELD] * len(tension)
        )

    def _shear_stress(self, shear: Array) -> Array:
        """tau_parallel: each force is spread evenly over the welds that run along it."""
        along = np.abs(self.directions)
        flow = along @ (np.abs(shear) / (self.lengths @ along**2))
        return np.asarray(flow / np.where(self.throats > 0, self.throats, np.inf))


def weld_group(plan: Plan) -> WeldGroup:
    section, foundation = plan.column.section, plan.foundation
    step = section.h / _PIECES_ALONG_DEPTH
    faces = [shapely.get_coordinates(shapely.segmentize(face, step)) for face in _faces(section)]
    spans = np.concatenate([np.diff(points, axis=0) for points in faces])
    middles = np.concatenate([points[:-1] for points in faces]) + spans / 2
    lengths = np.linalg.norm(spans, axis=1)

    on_flange = np.abs(spans[:, 0]) >= np.abs(spans[:, 1])
    steel = lengths * np.where(on_flange, section.tf, section.tw)
    squash_load = section.area * plan.column_steel.fy / foundation.factors.gamma_M0
    weaker = min(
        plan.column_steel, plan.foundation.plate.steel, key=lambda part: part.fu / part.beta_w
    )
    return WeldGroup(
        middles,
        spans / lengths[:, None],
        lengths,
        np.where(on_flange, plan.flange_throat, plan.web_throat),
        squash_load * steel / steel.sum(),
        fillet_strengths(weaker.fu, weaker.beta_w, foundation.factors.gamma_M2)[0],
        plan.column.bears,
    )


def _faces(section: Section) -> list[shapely.LineString]:
    """The welded faces: a tube's outside, or both sides of an I-section's flanges and web."""
    y, z = section.b / 2, section.h / 2
    if section.shape == "CHS":
        return [shapely.Point(0, 0).buffer(z, quad_segs=32).exterior]
    if section.shape == "RHS":
        r = min(section.r, 0.99 * min(y, z))
        return [shapely.box(r - y, r - z, y - r, z - r).buffer(r).exterior]
    web, inner = section.tw / 2, z - section.tf
    quarter = np.array([[(0, z), (y, z)], [(web, inner), (y, inner)], [(web, 0), (web, inner)]])
    mirrors = ((1, 1), (1, -1), (-1, 1), (-1, -1))
    return [shapely.LineString(face * mirror) for mirror in mirrors for face in quarter]
