"""The rods' steel: tension, shear, both, bending in a large hole, and a stand-off."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from cbfem.arrays import Floats
from cbfem.codes import aci318, aisc360
from cbfem.design.anchorage.anchors import bears_on_washer, beside_axial_force
from cbfem.design.anchorage.subsets import Subset
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values, name_anchors, ratio
from cbfem.design.us.anchorage import rods
from cbfem.design.us.anchorage.rod_data import is_loose
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import AnchorForces
from cbfem.quantities import Area, Force, Length, Stress

_INTERACTION = "anchor.steel_interaction"
_INTERACTIONS = {
    "ACI 318": (
        Rule(_INTERACTION, "ACI 318-19 17.8", "(beta_N + beta_V) / 1.2 <= 1", ""),
        aci318.interaction,
    ),
    "AISC 360": (
        Rule(_INTERACTION, "AISC 360 J3.8", "(beta_N + beta_V) / 1.3 <= 1", ""),
        aisc360.bolt_interaction,
    ),
}
BENT_IN_HOLE = Rule(
    "anchor.bending",
    "AISC Design Guide 1",
    "f_t = N / A_b + (V l / 2) / (d³ / 6) <= 0.75 F'_nt; l = t_plate + t_washer / 2; "
    "F'_nt = F_nt min(1, 1.3 - f_v / (0.75 F_nv))",
    "MPa",
)

_LEAST_RODS_IN_SHEAR = 2
_LEVEL = 1.0
"""In mm: rods that are level within this much are in one row."""


def one_row_factors(foundation: Foundation) -> Floats:
    """On each rod's shear along y and z. If all holes have play, one outer row takes all of it."""
    anchors = foundation.anchors
    if not all(map(is_loose, anchors)):
        return np.ones(2)
    points = np.array([(anchor.y, anchor.z) for anchor in anchors])
    return np.asarray(np.max(outer_row_shares(points), axis=(0, 1)))


def outer_row_shares(points: Floats) -> list[Floats]:
    """(rods, 2) on even shears, for each way in which outer rows may take those along y and z."""
    by_axis = []
    for places in points.T:
        ends = []
        for ahead in (places, -places):
            second = np.sort(ahead)[-min(_LEAST_RODS_IN_SHEAR, len(ahead))]
            in_row = ahead >= second - _LEVEL
            ends.append(in_row * len(ahead) / in_row.sum())
        by_axis.append(ends)
    return [np.column_stack(pair) for pair in product(*by_axis)]


class GroupSteel:
    """The steel of one group of like rods. Each check is that of its worst rod."""

    def __init__(self, foundation: Foundation, members: Subset) -> None:
        self._foundation, self._members = foundation, list(members)
        anchor = self._anchor = foundation.anchors[members[0]]
        self._tension = rods.tension_strength(foundation, anchor)
        self._shear = rods.shear_strength(foundation, anchor)
        self._buckling = rods.buckling_strength(foundation, anchor)
        self._bending = rods.bending_strength(anchor)

    def check(self, forces: AnchorForces, found: Findings) -> None:
        axial: list[float] = forces.tension[self._members].tolist()
        shears: list[float] = np.linalg.norm(forces.shear[self._members], axis=1).tolist()
        in_compression = min(self._tension.value, self._buckling.value)
        uses = [max(force / self._tension.value, -force / in_compression) for force in axial]
        self._check_axial(axial, found)
        if self._foundation.stand_off:
            moments = forces.peak_moment[self._members].tolist()
            self._check_reduced(self._shear, shears, NEGLIGIBLE_FORCE, uses, found)
            least = NEGLIGIBLE_FORCE * self._anchor.diameter
            self._check_reduced(self._bending, moments, least, uses, found)
        elif max(shears) > NEGLIGIBLE_FORCE:
            self._add(self._shear, shears, found)
            if max(axial) > NEGLIGIBLE_FORCE:
                self._check_interaction(uses, shears, found)
            if bears_on_washer(self._anchor):
                self._check_bent_in_hole(axial, shears, found)

    def _name(self, place: int) -> str:
        return name_anchors([self._members[place]])

    def _add(self, strength: rods.Strength, demands: list[float], found: Findings) -> None:
        most = max(demands)
        part = self._name(demands.index(most))
        symbol, most = strength.rule.formula.split()[0], max(0.0, most)
        values = strength.values | {symbol: Force(most / KN)}
        found.add(strength.rule.check(part, most, strength.value, values))

    def _check_axial(self, axial: list[float], found: Findings) -> None:
        self._add(self._tension, axial, found)
        if min(axial) < -NEGLIGIBLE_FORCE:
            pushes = [-force for force in axial]
            rule = replace(self._tension.rule, id="anchor.steel_compression")
            self._add(replace(self._tension, rule=rule), pushes, found)
            self._add(self._buckling, pushes, found)

    def _check_reduced(
        self,
        strength: rods.Strength,
        demands: Sequence[float],
        negligible: float,
        axial_uses: Sequence[float],
        found: Findings,
    ) -> None:
        """Against a strength that the axial force lowers in proportion."""
        sides = {
            place: beside_axial_force(demand, strength.value, axial_uses[place])
            for place, demand in enumerate(demands)
            if demand > negligible
        }
        if sides:
            place = max(sides, key=lambda place: ratio(*sides[place]))
            values = strength.values | {"beta_N": axial_uses[place]}
            found.add(strength.rule.check(self._name(place), *sides[place], values))

    def _check_interaction(
        self, axial_uses: Sequence[float], shears: Sequence[float], found: Findings
    ) -> None:
        rule, combine = _INTERACTIONS[self._foundation.factors.anchor_steel_rule]
        pairs = [(use, v / self._shear.value) for use, v in zip(axial_uses, shears, strict=True)]
        worst = max(pairs, key=sum)
        values: Values = {"beta_N": worst[0], "beta_V": worst[1]}
        found.add(rule.check(self._name(pairs.index(worst)), combine(*worst), 1.0, values))

    def _check_bent_in_hole(
        self, axial: Sequence[float], shears: Sequence[float], found: Findings
    ) -> None:
        anchor, d = self._anchor, self._anchor.diameter
        lever = self._foundation.grip(anchor) + anchor.washer_thickness / 2
        F_nt, F_nv = aisc360.bolt_stresses("", anchor.fu, threads_in_shear=True)
        A_b, checks = math.pi * d**2 / 4, []
        for place, (N, V) in enumerate(zip(axial, shears, strict=True)):
            reduced = F_nt * aisc360.tension_share(V / aisc360.bolt_strength(F_nv, d))
            values: Values = {"N": Force(N / KN), "V": Force(V / KN), "l": Length(lever)}
            values |= {"d": Length(d), "A_b": Area(A_b), "f_v": Stress(V / A_b)}
            values |= {"F_nt": Stress(F_nt), "F_nv": Stress(F_nv), "F'_nt": Stress(reduced)}
            sides = (aisc360.bent_rod_stress(N, V, lever, d), aisc360.PHI_RUPTURE * reduced)
            checks.append(BENT_IN_HOLE.check(self._name(place), *sides, values))
        found.add(max(checks, key=lambda check: check.utilisation))
