"""The three modes that rest on a projected area in plan: cone, bond and splitting."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.sparse.csgraph import minimum_spanning_tree

from cbfem.codes.en1992_4 import tension
from cbfem.design.anchorage.anchors import HEADED, embedment
from cbfem.design.anchorage.bodies import AREA_FACTORS, AreaMode, Body, LoadedBody
from cbfem.design.anchorage.subsets import Subset
from cbfem.design.eurocode.anchorage.anchorage import Anchorage
from cbfem.design.memo import Memo
from cbfem.design.records import KN, Values
from cbfem.geometry.foundation import Anchor
from cbfem.quantities import Force, Length, Stress

FACTORS = f"{AREA_FACTORS}; psi_re = min(1, 0.5 + h_ef / 200) with dense reinforcement"
"""The end of each mode's formula."""

# Of the way from the least to the largest s_cr,Np, where the approval's is not given.
_SPACING_STEPS = (0.0, 0.5, 1.0)


class EurocodeMode(AreaMode[Anchorage]):
    """With the spalling of the shell, and the partial factor of each body."""

    def __init__(self, anchorage: Anchorage) -> None:
        super().__init__(anchorage)
        self._gammas: Memo[Subset, float] = Memo(anchorage.gamma_tension)

    def gamma(self, part: LoadedBody) -> float:
        return self._gammas[part.body.subset]

    def _weakest_body(self, subset: Subset) -> Body:
        kinds = self.anchorage.one_of_each_group(subset)
        bodies = (self._spalled(self._body(subset, anchor)) for anchor in kinds)
        return min(bodies, key=lambda body: body.resistance)

    def _spalled(self, body: Body) -> Body:
        psi_re = tension.psi_re(body.h_ef, self.anchorage.concrete.dense_reinforcement)
        values = body.values | {"psi_re": psi_re}
        return replace(body, resistance=psi_re * body.resistance, values=values)


class Cone(EurocodeMode):
    """EN 1992-4 7.2.1.4."""

    def _s_cr(self, anchor: Anchor) -> float:
        return 3 * embedment(anchor)

    def _body(self, subset: Subset, anchor: Anchor) -> Body:
        anchorage = self.anchorage
        projection = anchorage.block.project(subset, self._s_cr(anchor), narrow_rule=True)
        depth = embedment(anchor) * projection.narrow_ratio
        k_1 = tension.k_1(anchor.group.type in HEADED, anchorage.concrete.cracked)
        basic = tension.basic_cone(k_1, anchorage.fck, depth)
        values: Values = {
            "h'_ef": Length(depth),
            "k_1": k_1,
            "f_ck": Stress(anchorage.fck),
            "N0_Rk,c": Force(basic / KN),
        }
        return self._assemble(subset, anchor, projection, basic, values)


class Bond(EurocodeMode):
    """EN 1992-4 7.2.1.6, for anchors whose bond strength is given."""

    def _s_cr(self, anchor: Anchor) -> float:
        return max(s_cr for _, s_cr in _bond_data(anchor))

    def _body(self, subset: Subset, anchor: Anchor) -> Body:
        bodies = (self._body_with(subset, anchor, *data) for data in _bond_data(anchor))
        return min(bodies, key=lambda body: body.resistance)

    def _body_with(self, subset: Subset, anchor: Anchor, psi_sus: float, s_cr: float) -> Body:
        anchorage, d, h_ef = self.anchorage, anchor.diameter, embedment(anchor)
        tau = anchor.group.bond_strength or 0.0
        basic = tension.basic_bond(psi_sus, tau, d, h_ef)
        projection = anchorage.block.project(subset, s_cr)
        tau_c = tension.cone_bond_stress(d, h_ef, anchorage.fck, anchorage.concrete.cracked)
        s = self._widest_spacing(subset)
        psi_g = tension.psi_g_bond(len(subset), s, projection.s_cr, tau, tau_c)
        values: Values = {
            "d": Length(d),
            "tau_Rk": Stress(tau),
            "psi_sus": psi_sus,
            "N0_Rk,p": Force(basic / KN),
        }
        values |= {"tau_Rk,c": Stress(tau_c), "n": len(subset), "s": Length(s), "psi_g": psi_g}
        return self._assemble(subset, anchor, projection, basic, values, psi_g)

    def _widest_spacing(self, subset: Subset) -> float:
        """The longest step needed to reach every anchor: in a grid, the larger spacing."""
        if len(subset) == 1:
            return 0.0
        points = self.anchorage.block.points[list(subset)]
        return float(minimum_spanning_tree(np.linalg.norm(points[:, None] - points, axis=2)).max())


def _bond_data(anchor: Anchor) -> Iterator[tuple[float, float]]:
    """psi_sus and s_cr,Np: as given, or across their range where a key is left out.

    Neither end of a range is always the worst, since a smaller s_cr,Np escapes the edges.
    """
    group, d, h_ef = anchor.group, anchor.diameter, embedment(anchor)
    for share in (1.0, 0.0) if group.sustained_share is None else (group.sustained_share,):
        psi_sus = tension.psi_sus(share)
        if group.bond_strength_uncracked is not None:
            yield psi_sus, tension.bond_spacing(d, psi_sus, group.bond_strength_uncracked, h_ef)
            continue
        least = tension.bond_spacing(d, psi_sus, group.bond_strength or math.inf, h_ef)
        for step in _SPACING_STEPS:
            yield psi_sus, least + step * (3 * h_ef - least)


class Splitting(EurocodeMode):
    """EN 1992-4 7.2.1.7, for anchors whose approval data are given. Depth helps only with h_min."""

    def _s_cr(self, anchor: Anchor) -> float:
        return 2 * (anchor.group.splitting_edge_distance or 0.0)

    def _body(self, subset: Subset, anchor: Anchor) -> Body:
        group, depth = anchor.group, self.anchorage.concrete.depth
        basic, h_min = group.splitting_resistance or 0.0, group.minimum_depth or depth
        c = self.anchorage.edge_distance(subset)
        psi_h = tension.psi_h_splitting(depth, h_min, embedment(anchor), c)
        projection = self.anchorage.block.project(subset, self._s_cr(anchor))
        values: Values = {
            "N0_Rk,sp": Force(basic),
            "h": Length(depth),
            "h_min": Length(h_min),
            "psi_h": psi_h,
        }
        return self._assemble(subset, anchor, projection, basic * KN * psi_h, values)
