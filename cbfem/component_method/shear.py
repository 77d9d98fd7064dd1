"""Shear by friction and by the anchors, EN 1993-1-8 6.2.2. N and mm."""

from dataclasses import dataclass
from math import inf

import numpy as np
import shapely

from cbfem.codes.en1993_1_8 import bases, bolts
from cbfem.component_method.coverage import refusal
from cbfem.component_method.plan import Plan
from cbfem.design.anchorage.anchors import bearing_thickness
from cbfem.design.eurocode.anchorage.strengths import is_loose

SHEAR = "shear"


@dataclass(frozen=True)
class ShearTransfer:
    """`friction` is C_f,d and `anchors` is n F_vb,Rd; each is 0 if the joint does not use it."""

    friction: float
    anchors: float
    additive: bool
    values: dict[str, float | str]

    def anchor_use(self, V: float, N: float) -> float:
        """The share of the anchors' shear resistance that V takes; over 1 if the base slides."""
        by_friction = bases.friction_resistance(self.friction, -N)
        if by_friction >= V:
            return 0.0
        on_anchors = V - by_friction if self.additive else V
        return on_anchors / self.anchors if self.anchors > 0 else inf

    def values_at(self, N: float) -> dict[str, float | str]:
        by_friction = bases.friction_resistance(self.friction, -N)
        total = by_friction + self.anchors if self.additive else max(by_friction, self.anchors)
        return self.values | {"F_f,Rd": by_friction / 1e3, "F_v,Rd": total / 1e3}


def tension_share(anchor_use: float) -> float:
    """The share of F_t,Rd that Table 3.4's interaction leaves to an anchor in shear."""
    return min(1.0, 1.4 * max(0.0, 1 - anchor_use))


def shear_transfer(plan: Plan) -> ShearTransfer:
    foundation, anchor = plan.foundation, plan.foundation.anchors[0]
    friction = foundation.shear.friction if "friction" in foundation.shear.transfer else 0.0
    # Anchors in oversized holes take no shear, 6.2.2(5).
    if foundation.shear.transfer == "friction" or is_loose(anchor):
        return ShearTransfer(friction, 0.0, True, {})
    if anchor.hole_kind == "slotted":
        raise refusal("shear on anchors in slotted holes")
    lowest, highest = bases.ANCHOR_YIELD_RANGE
    if not lowest <= anchor.fy <= highest:
        raise refusal(
            f"shear on anchors with f_yb = {anchor.fy:g} MPa: EN 1993-1-8 6.2.2(7) holds from "
            f"{lowest:g} to {highest:g} MPa"
        )
    bearing = _bearing_resistance(plan)
    steel = bases.anchor_shear_resistance(
        anchor.fy, anchor.fu, anchor.stress_area, foundation.factors.gamma_M2
    )
    if anchor.group.cut_thread:
        steel *= bolts.CUT_THREAD_FACTOR
    return ShearTransfer(
        friction,
        len(plan.anchors) * min(bearing, steel),
        foundation.shear.transfer != "friction-or-anchors",
        {"F_1,vb,Rd": bearing / 1e3, "F_2,vb,Rd": steel / 1e3},
    )


def _bearing_resistance(plan: Plan) -> float:
    """With the least edge distance and spacing both along and across, so in any direction."""
    foundation, anchor = plan.foundation, plan.foundation.anchors[0]
    edge = float(shapely.distance(shapely.points(plan.anchors), plan.plate.exterior).min())
    spacings = np.linalg.norm(plan.anchors[:, None] - plan.anchors, axis=2)
    spacing = float(spacings[spacings > 0].min())
    fu = plan.foundation.plate.steel.fu
    resistance = bolts.bearing_resistance(
        bolts.bearing_k_1(anchor.hole_diameter, edge, spacing),
        bolts.bearing_alpha_b(anchor.hole_diameter, anchor.fu, fu, edge, spacing),
        fu,
        anchor.diameter,
        bearing_thickness(plan.foundation, anchor),
        foundation.factors.gamma_M2,
    )
    return resistance * (bolts.OVERSIZED_HOLE_FACTOR if anchor.hole_kind == "oversized" else 1.0)
