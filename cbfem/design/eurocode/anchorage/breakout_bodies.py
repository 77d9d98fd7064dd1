"""The three modes that rest on a projected area in plan: cone, bond and splitting."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import minimum_spanning_tree

from cbfem.codes.en1992_4 import tension
from cbfem.design.anchorage.block import Projection
from cbfem.design.anchorage.subsets import Subset, Subsets, fade
from cbfem.design.eurocode.anchorage.anchor_data import HEADED, embedment
from cbfem.design.eurocode.anchorage.anchorage import Anchorage
from cbfem.design.memo import Memo
from cbfem.design.records import KN, Values
from cbfem.geometry.foundation import Anchor
from cbfem.geometry.sections import Point

_EXHAUSTIVE_UP_TO = 8
# Of the way from the least to the largest s_cr,Np, where the approval's is not given.
_SPACING_STEPS = (0.0, 0.5, 1.0)


@dataclass(frozen=True)
class Body:
    """What some anchors would break out. `resistance` is characteristic, for even load."""

    subset: Subset
    resistance: float
    projection: Projection
    h_ef: float
    edge_distance: float
    centroid: Point
    gamma_tension: float
    values: Values
    psi_g: float = 1.0


Resultant = Callable[[Body], tuple[float, Point]]
"""Gives the force on a body, and the point at which it acts."""


@dataclass(frozen=True)
class LoadedBody:
    """A body with its share of the load, which acts at `point`."""

    body: Body
    force: float
    point: Point
    eccentricities: tuple[float, float]
    psi_ec: float
    k_fade: float

    def reserve(self, resistance: float) -> float:
        """The inverse of the utilisation, rounded so that the first of equals is named."""
        demand = self.k_fade * self.force
        return round(resistance / demand, 9) if demand > 0 else math.inf

    @property
    def resistance(self) -> float:
        return self.body.resistance * self.psi_ec

    @property
    def values(self) -> Values:
        e_1, e_2 = self.eccentricities
        return self.body.values | {"e_1": e_1, "e_2": e_2, "psi_ec": self.psi_ec}


class AreaMode(ABC):
    """A failure mode whose resistance is that of one anchor times A / A0 and some factors psi."""

    def __init__(self, anchorage: Anchorage) -> None:
        self.anchorage = anchorage
        self.bodies = Memo(self._weakest_body)
        self._points = anchorage.block.points.tolist()
        spacings = np.array([self._s_cr(anchor) for anchor in anchorage.anchors])
        self._subsets = Subsets(anchorage.block.overlaps(spacings), _EXHAUSTIVE_UP_TO)

    def worst(
        self,
        group: Subset,
        loads: Sequence[float],
        design: Callable[[LoadedBody], float],
        resultant: Resultant | None = None,
    ) -> LoadedBody:
        """The part of `group` that is most used, given each part's `design` resistance.

        Without `resultant`, the loads are parallel.
        """
        subsets = list(self._subsets.of(group, loads))
        if len(self.anchorage.groups) > 1:
            for members in self.anchorage.groups:
                alike = tuple(sorted(set(members).intersection(group)))
                subsets += self._subsets.of(alike, loads) if alike and alike != group else []
        parts = []
        for subset in subsets:
            body = self.bodies[subset]
            force, point = resultant(body) if resultant else self._parallel(subset, loads)
            parts.append(self._load(body, force, point, loads))
        return min(parts, key=lambda part: part.reserve(design(part)))

    @abstractmethod
    def _s_cr(self, anchor: Anchor) -> float:
        """The side of one anchor's square."""

    @abstractmethod
    def _body(self, subset: Subset, anchor: Anchor) -> Body:
        """The body of `subset` if all its anchors were like `anchor`."""

    def _weakest_body(self, subset: Subset) -> Body:
        bodies = (self._body(subset, anchor) for anchor in self.anchorage.one_of_each_group(subset))
        return min(bodies, key=lambda body: body.resistance)

    def _assemble(
        self,
        subset: Subset,
        anchor: Anchor,
        projection: Projection,
        basic: float,
        values: Values,
        psi_g: float = 1.0,
    ) -> Body:
        """Apply the factors that the three modes share to `basic`, the resistance of one anchor."""
        h_ef, s_cr = embedment(anchor), projection.s_cr
        c = self.anchorage.edge_distance(subset)
        psi_s = tension.psi_s(c, s_cr / 2)
        psi_re = tension.psi_re(h_ef, self.anchorage.concrete.dense_reinforcement)
        resistance = basic * projection.area / s_cr**2 * psi_s * psi_re * psi_g
        values = {"h_ef": h_ef} | values
        values |= {"s_cr": s_cr, "c_cr": s_cr / 2, "c": c, "A": projection.area, "A0": s_cr**2}
        values |= {"psi_s": psi_s, "psi_re": psi_re}
        y, z = self.anchorage.block.points[list(subset)].mean(axis=0).tolist()
        gamma = self.anchorage.gamma_tension(subset)
        return Body(subset, resistance, projection, h_ef, c, (y, z), gamma, values, psi_g)

    def _parallel(self, subset: Subset, loads: Sequence[float]) -> tuple[float, Point]:
        force = y = z = 0.0
        for i in subset:
            force += loads[i]
            y += loads[i] * self._points[i][0]
            z += loads[i] * self._points[i][1]
        return force, (y / force, z / force)

    def _load(self, body: Body, force: float, point: Point, loads: Sequence[float]) -> LoadedBody:
        tilts = self._subsets.isolation(body.subset, loads)
        e_y, e_z = tilts * (point[0] - body.centroid[0]), tilts * (point[1] - body.centroid[1])
        s_cr, options = body.projection.s_cr, []
        for angle in body.projection.orientations:
            cos, sin = math.cos(angle), math.sin(angle)
            e_1, e_2 = abs(e_y * cos + e_z * sin), abs(e_z * cos - e_y * sin)
            options.append((tension.psi_ec(e_1, s_cr) * tension.psi_ec(e_2, s_cr), e_1, e_2))
        psi_ec, e_1, e_2 = min(options)
        return LoadedBody(body, force, point, (e_1, e_2), psi_ec, fade(loads, body.subset))


class Cone(AreaMode):
    """EN 1992-4 7.2.1.4."""

    def _s_cr(self, anchor: Anchor) -> float:
        return 3 * embedment(anchor)

    def _body(self, subset: Subset, anchor: Anchor) -> Body:
        anchorage = self.anchorage
        projection = anchorage.block.project(subset, self._s_cr(anchor), narrow_rule=True)
        depth = embedment(anchor) * projection.narrow_ratio
        k_1 = tension.k_1(anchor.group.type in HEADED, anchorage.concrete.cracked)
        basic = tension.basic_cone(k_1, anchorage.fck, depth)
        values: Values = {"h'_ef": depth, "k_1": k_1, "f_ck": anchorage.fck, "N0_Rk,c": basic / KN}
        return self._assemble(subset, anchor, projection, basic, values)


class Bond(AreaMode):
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
        values: Values = {"d": d, "tau_Rk": tau, "psi_sus": psi_sus, "N0_Rk,p": basic / KN}
        values |= {"tau_Rk,c": tau_c, "n": len(subset), "s": s, "psi_g": psi_g}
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


class Splitting(AreaMode):
    """EN 1992-4 7.2.1.7, for anchors whose approval data are given. Depth helps only with h_min."""

    def _s_cr(self, anchor: Anchor) -> float:
        return 2 * (anchor.group.splitting_edge_distance or 0.0)

    def _body(self, subset: Subset, anchor: Anchor) -> Body:
        group, depth = anchor.group, self.anchorage.concrete.depth
        basic, h_min = group.splitting_resistance or 0.0, group.minimum_depth or depth
        c = self.anchorage.edge_distance(subset)
        psi_h = tension.psi_h_splitting(depth, h_min, embedment(anchor), c)
        projection = self.anchorage.block.project(subset, self._s_cr(anchor))
        values: Values = {"N0_Rk,sp": basic, "h": depth, "h_min": h_min, "psi_h": psi_h}
        return self._assemble(subset, anchor, projection, basic * KN * psi_h, values)
