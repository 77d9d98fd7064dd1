"""The concrete in front of a shear lug: bearing, and breakout towards an edge."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from cbfem.arrays import Floats
from cbfem.codes import aci318, en1992_1_1
from cbfem.codes.en1992_4 import shear, tension
from cbfem.design.anchorage.block import Block, axes_at
from cbfem.design.anchorage.faces import Face
from cbfem.design.eurocode.anchorage.reinforcement import EdgePull
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values, ratio
from cbfem.geometry.foundation import Foundation

LUG_BEARING = Rule(
    "lug.bearing",
    "EN 1992-1-1 3.1.6",
    "sqrt((V_1 / b_1)² + (V_2 / b_2)²) / h <= f_cd; b is the width that faces V along each of the "
    "lug's axes, h its depth in the concrete",
    unit="MPa",
)
LUG_EDGE = Rule(
    "lug.edge",
    "ACI 318-19 17.11.3",
    "V_Rd,c = V_Rk,c / gamma_Mc; V_Rk,c = V_b (A / A0) psi_s psi_h psi_c psi_alpha; "
    "V_b = 3.7 sqrt(f_ck) c'_1^1.5; A = width min(h, h_sl + 1.5 c'_1) - b h_sl",
)

_POINTS_ROUND_LUG = 32


def check_lug_bearing(foundation: Foundation, force: Floats, found: Findings) -> None:
    """`force` is what the lug takes along y and z."""
    lug, footprint, factors = foundation.shear.lug, foundation.lug_footprint, foundation.factors
    if lug is None or footprint is None or math.hypot(*force) <= NEGLIGIBLE_FORCE:
        return
    axes = axes_at(math.radians(lug.rotation))
    b_2, b_1 = np.ptp(shapely.get_coordinates(footprint) @ axes.T, axis=0).tolist()
    v_1, v_2 = np.abs(axes @ force).tolist()
    depth = lug.depth - foundation.gap
    f_cd = en1992_1_1.design_strength(foundation.fck, factors.alpha_cc, factors.gamma_c)
    values: Values = {"V_1": v_1 / KN, "b_1": b_1, "V_2": v_2 / KN, "b_2": b_2, "h": depth}
    values |= {"f_ck": foundation.fck, "f_cd": f_cd}
    stress = math.hypot(v_1 / b_1, v_2 / b_2) / max(depth, 1e-6)
    found.add(LUG_BEARING.check("lug", stress, f_cd, values))


@dataclass(frozen=True)
class _Wedge:
    """`resistance` is characteristic, for shear straight at the edge."""

    face: Face
    c_1: float
    resistance: float
    values: Values

    def load(self, force: Floats) -> tuple[float, float]:
        """The force, less any part away from the edge, and its angle to the normal."""
        towards = max(0.0, float(force @ self.face.normal))
        along = abs(float(force @ self.face.tangent))
        return math.hypot(towards, along), math.atan2(along, towards)

    def use(self, force: Floats) -> float:
        size, angle = self.load(force)
        return ratio(size, self.resistance * shear.psi_alpha(angle))


class LugEdges:
    """The Eurocodes have no rule for a lug's breakout, so ACI's is used with their factors."""

    def __init__(self, foundation: Foundation) -> None:
        self._foundation = foundation
        self._wedges: list[_Wedge] = []
        lug, footprint = foundation.shear.lug, foundation.lug_footprint
        if lug is None or footprint is None:
            return
        hull = footprint.convex_hull
        points = shapely.get_coordinates(hull.segmentize(hull.length / _POINTS_ROUND_LUG))
        block = Block(foundation, points)
        self._points = tuple(range(len(points)))
        self._depth = max(0.0, lug.depth - foundation.gap)
        self._wedges = [self._wedge(Face(block, angle, 1.5)) for angle in block.shear_angles()]

    def check(self, force: Floats, found: Findings, nearer_than: float) -> None:
        wedges = [wedge for wedge in self._wedges if wedge.c_1 < nearer_than]
        if not wedges or math.hypot(*force) <= NEGLIGIBLE_FORCE:
            return
        wedge = max(wedges, key=lambda wedge: round(wedge.use(force), 9))
        size, angle = wedge.load(force)
        psi_alpha, gamma = shear.psi_alpha(angle), self._foundation.factors.gamma_c
        characteristic = wedge.resistance * psi_alpha
        values = wedge.values | {"alpha_V": math.degrees(angle), "psi_alpha": psi_alpha}
        values |= {"V_Rk,c": characteristic / KN, "gamma_Mc": gamma}
        values["V_Rd,c"] = characteristic / gamma / KN
        check = LUG_EDGE.check(f"lug, edge {wedge.face.name}", size, characteristic / gamma, values)
        found.add(check, lambda: wedge.face.outline(self._points))

    def pulls(self, force: Floats) -> list[EdgePull]:
        """What reinforcement would have to tie back at each edge."""
        return [
            EdgePull(f"lug, edge {wedge.face.name}", wedge.load(force)[0], wedge.c_1, self._depth)
            for wedge in self._wedges
        ]

    def _wedge(self, face: Face) -> _Wedge:
        foundation, row = self._foundation, face.measure(self._points)
        concrete, fck = foundation.concrete, min(foundation.fck, tension.MAX_F_CK)
        h = concrete.depth
        c_1 = max(1.0, shear.narrow_edge_distance(row.c_1, row.c_2_max, h, 0.0))
        thickness = min(wall.thickness for wall in foundation.walls if wall.body == "lug")
        h_sl = aci318.effective_lug_depth(self._depth, thickness)
        b, width = max(face.positions) - min(face.positions), face.width(self._points, c_1)
        area, reference = aci318.lug_breakout_area(width, b, h_sl, c_1, h), 4.5 * c_1**2
        basic = aci318.basic_lug_breakout(fck, c_1)
        psi_s, psi_h = tension.psi_s(row.c_2, 1.5 * c_1), shear.psi_h(c_1, h)
        psi_c = aci318.psi_c_shear(concrete.cracked, concrete.reinforcement.edge)
        values: Values = {"c_1": row.c_1, "c'_1": c_1, "c_2": row.c_2, "h": h, "h_sl": h_sl, "b": b}
        values |= {"width": width, "f_ck": fck, "V_b": basic / KN, "A": area, "A0": reference}
        values |= {"psi_s": psi_s, "psi_h": psi_h, "psi_c": psi_c}
        return _Wedge(face, row.c_1, basic * area / reference * psi_s * psi_h * psi_c, values)
