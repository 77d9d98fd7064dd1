"""The concrete in front of a shear lug: bearing, and breakout towards an edge."""

import math

import numpy as np
import shapely

from cbfem.arrays import Floats
from cbfem.codes import aci318, en1992_1_1
from cbfem.codes.en1992_4 import shear, tension
from cbfem.design.anchorage.block import axes_at
from cbfem.design.anchorage.faces import WEDGE_FACTORS
from cbfem.design.anchorage.lug import LugWedge, embedded_depth, lug_wedges
from cbfem.design.eurocode.anchorage.reinforcement import EdgePull
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values, ratio
from cbfem.geometry.foundation import Foundation
from cbfem.quantities import Force, Length, Stress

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
    f"V_b = 3.7 sqrt(f_ck) c'_1^1.5; A = width min(h, h_sl + 1.5 c'_1) - b h_sl; {WEDGE_FACTORS}",
)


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
    values: Values = {
        "V_1": Force(v_1 / KN),
        "b_1": Length(b_1),
        "V_2": Force(v_2 / KN),
        "b_2": Length(b_2),
        "h": Length(depth),
    }
    values |= {"f_ck": Stress(foundation.fck), "f_cd": Stress(f_cd)}
    stress = math.hypot(v_1 / b_1, v_2 / b_2) / max(depth, 1e-6)
    found.add(LUG_BEARING.check("lug", stress, f_cd, values))


class LugEdges:
    """The Eurocodes have no rule for a lug's breakout, so ACI's is used with their factors."""

    def __init__(self, foundation: Foundation) -> None:
        self._foundation, self._wedges = foundation, lug_wedges(foundation)
        concrete = foundation.concrete
        self._fck = min(foundation.fck, tension.MAX_F_CK)
        self._psi_c = aci318.psi_c_shear(concrete.cracked, concrete.reinforcement.edge)

    def check(self, force: Floats, found: Findings, nearer_than: float) -> None:
        wedges = [wedge for wedge in self._wedges if wedge.c_1 < nearer_than]
        if not wedges or math.hypot(*force) <= NEGLIGIBLE_FORCE:
            return
        wedge = max(wedges, key=lambda wedge: round(ratio(*self._sides(wedge, force)), 9))
        size, characteristic = self._sides(wedge, force)
        angle, gamma = _angle(wedge, force), self._foundation.factors.gamma_c
        basic = aci318.basic_lug_breakout(self._fck, wedge.narrow_c_1)
        values = wedge.values | {
            "f_ck": Stress(self._fck),
            "V_b": Force(basic / KN),
            "psi_c": self._psi_c,
        }
        values |= {"alpha_V": math.degrees(angle), "psi_alpha": shear.psi_alpha(angle)}
        values |= {"V_Rk,c": Force(characteristic / KN), "gamma_Mc": gamma}
        values["V_Rd,c"] = Force(characteristic / gamma / KN)
        check = LUG_EDGE.check(f"lug, edge {wedge.face.name}", size, characteristic / gamma, values)
        found.add(check, wedge.outline)

    def pulls(self, force: Floats) -> list[EdgePull]:
        """What reinforcement would have to tie back at each edge."""
        depth = embedded_depth(self._foundation)
        return [
            EdgePull(f"lug, edge {each.face.name}", math.hypot(*each.load(force)), each.c_1, depth)
            for each in self._wedges
        ]

    def _sides(self, wedge: LugWedge, force: Floats) -> tuple[float, float]:
        """The force on the wedge, and its characteristic resistance."""
        basic = aci318.basic_lug_breakout(self._fck, wedge.narrow_c_1)
        straight = basic * wedge.area_ratio * wedge.psi_s * wedge.psi_h * self._psi_c
        return math.hypot(*wedge.load(force)), straight * shear.psi_alpha(_angle(wedge, force))


def _angle(wedge: LugWedge, force: Floats) -> float:
    towards, along = wedge.load(force)
    return math.atan2(along, towards)
