"""The anchors' steel: tension, shear, both and, on a stand-off, compression and bending."""

from collections.abc import Sequence

import numpy as np

from cbfem.codes import en1993_1_1
from cbfem.codes.en1992_4 import steel
from cbfem.codes.en1993_1_8 import bolts
from cbfem.design.anchorage.anchors import beside_axial_force, free_length
from cbfem.design.anchorage.subsets import Subset
from cbfem.design.eurocode.anchorage.anchor_shear import ShearResistance
from cbfem.design.eurocode.anchorage.strengths import anchor_tension_resistance, counted_strength
from cbfem.design.records import (
    KN,
    KNM,
    NEGLIGIBLE_FORCE,
    Findings,
    Rule,
    Values,
    name_anchors,
    ratio,
)
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.sections import STEEL_MODULUS
from cbfem.model.forces import AnchorForces
from cbfem.quantities import Area, Force, Length, Moment, Stress, Volume

BUCKLING = Rule(
    "anchor.buckling",
    "EN 1993-1-1 6.3.1",
    "N_b,Rd = chi A_s f_yk / gamma_M1; chi by curve c from lambda, with L_cr = 2 l_a",
)
BENDING = Rule(
    "anchor.bending",
    "EN 1992-4 7.2.2.3.2",
    "M_Rd,s = M0_Rd,s (1 - beta_N); M0_Rd,s = 1.2 W_el f_uk / gamma_Ms. "
    "Past 1, M_Ed + beta_N M0_Rd,s is set against M0_Rd,s",
    unit="kNm",
)
_INTERACTION = "anchor.steel_interaction"
_INTERACTIONS = {
    "plain": (
        Rule(_INTERACTION, "EN 1992-4 7.2.3.1", "beta_N² + beta_V² <= 1", ""),
        steel.interaction,
    ),
    "lever arm": (
        Rule(
            _INTERACTION, "EN 1992-4 7.2.2.3.2", "beta_N + beta_V <= 1; beta_V = V_Ed / V0_Rd,s", ""
        ),
        steel.lever_arm_interaction,
    ),
    "anchor bolt": (
        Rule(_INTERACTION, "EN 1993-1-8 Table 3.4", "beta_N / 1.4 + beta_V <= 1", ""),
        bolts.interaction,
    ),
}


class GroupSteel:
    """The steel of one group of like anchors. Each check is that of its worst anchor."""

    def __init__(self, foundation: Foundation, members: Subset) -> None:
        self.members = members
        self.anchor = foundation.anchors[members[0]]
        self._stand_off = foundation.stand_off
        self._tension = anchor_tension_resistance(self.anchor, foundation.factors)
        clause, formula = self._tension.clause, self._tension.formula
        self._tension_rule = Rule("anchor.steel_tension", clause, formula)
        self._compression_rule = Rule("anchor.steel_compression", clause, formula)
        self._buckling, self._buckling_values = self._buckling_resistance(foundation)

    def check(self, forces: AnchorForces, in_shear: ShearResistance, found: Findings) -> None:
        members = list(self.members)
        axial: list[float] = forces.tension[members].tolist()
        shears: list[float] = np.linalg.norm(forces.shear[members], axis=1).tolist()
        in_compression = min(self._tension.value, self._buckling)
        axial_uses = [max(force / self._tension.value, -force / in_compression) for force in axial]

        self._check_axial(axial, found)
        if max(shears) > NEGLIGIBLE_FORCE:
            self._check_shear(shears, axial_uses, in_shear, found)
            both = [
                place
                for place, force in enumerate(axial)
                if min(abs(force), shears[place]) > NEGLIGIBLE_FORCE
            ]
            if both:
                self._check_interaction(both, shears, axial_uses, in_shear, found)
        if self._stand_off:
            self._check_bending(forces.peak_moment[members].tolist(), axial_uses, found)

    def _name(self, place: int) -> str:
        return name_anchors([self.members[place]])

    def _check_axial(self, axial: list[float], found: Findings) -> None:
        resistance, values = self._tension.value, self._tension.values
        most, least = max(axial), min(axial)
        part = self._name(axial.index(most))
        found.add(self._tension_rule.check(part, max(0.0, most), resistance, values))
        if least < -NEGLIGIBLE_FORCE:
            part = self._name(axial.index(least))
            found.add(self._compression_rule.check(part, -least, resistance, values))
            found.add(BUCKLING.check(part, -least, self._buckling, self._buckling_values))

    def _check_shear(
        self,
        shears: Sequence[float],
        axial_uses: Sequence[float],
        resistance: ShearResistance,
        found: Findings,
    ) -> None:
        lever_arm = resistance.kind == "lever arm"
        sides = {
            place: beside_axial_force(shear, resistance.value, axial_uses[place] * lever_arm)
            for place, shear in enumerate(shears)
            if shear > NEGLIGIBLE_FORCE
        }
        place = max(sides, key=lambda place: ratio(*sides[place]))
        design, values = resistance.value, dict(resistance.values)
        if lever_arm:
            design *= max(0.0, 1 - axial_uses[place])
            values |= {"V_Ed": Force(shears[place] / KN), "beta_N": axial_uses[place]}
        values["V_Rd,s"] = Force(design / KN)
        found.add(resistance.rule.check(self._name(place), *sides[place], values))

    def _check_interaction(
        self,
        places: Sequence[int],
        shears: Sequence[float],
        axial_uses: Sequence[float],
        resistance: ShearResistance,
        found: Findings,
    ) -> None:
        rule, combine = _INTERACTIONS[resistance.kind]
        uses = {
            place: combine(axial_uses[place], shears[place] / resistance.value) for place in places
        }
        place = max(uses, key=uses.__getitem__)
        values: Values = {"beta_N": axial_uses[place], "beta_V": shears[place] / resistance.value}
        found.add(rule.check(self._name(place), uses[place], 1.0, values))

    def _check_bending(
        self, moments: Sequence[float], axial_uses: Sequence[float], found: Findings
    ) -> None:
        anchor = self.anchor
        gamma = steel.gamma_shear(anchor.fy, anchor.fu)
        f_uk = counted_strength(anchor)
        characteristic = steel.bending_resistance(anchor.stress_area, f_uk)
        unreduced = characteristic / gamma
        sides = {
            place: beside_axial_force(moment, unreduced, axial_uses[place])
            for place, moment in enumerate(moments)
            if moment > NEGLIGIBLE_FORCE * anchor.diameter
        }
        if not sides:
            return
        place = max(sides, key=lambda place: ratio(*sides[place]))
        design = unreduced * max(0.0, 1 - axial_uses[place])
        values: Values = {
            "W_el": Volume(steel.section_modulus(anchor.stress_area)),
            "f_uk": Stress(f_uk),
        }
        values |= {
            "M0_Rk,s": Moment(characteristic / KNM),
            "gamma_Ms": gamma,
            "M0_Rd,s": Moment(unreduced / KNM),
        }
        values |= {
            "M_Ed": Moment(moments[place] / KNM),
            "beta_N": axial_uses[place],
            "M_Rd,s": Moment(design / KNM),
        }
        found.add(BENDING.check(self._name(place), *sides[place], values))

    def _buckling_resistance(self, foundation: Foundation) -> tuple[float, Values]:
        """As a cantilever, since the plate can sway and may not hold the anchor's head square."""
        anchor, gamma = self.anchor, foundation.factors.gamma_M1
        l_a = free_length(foundation, anchor)
        gyration = steel.stress_diameter(anchor.stress_area) / 4
        slenderness = en1993_1_1.relative_slenderness(2 * l_a, gyration, anchor.fy, STEEL_MODULUS)
        chi = en1993_1_1.buckling_reduction(slenderness, en1993_1_1.SOLID_BAR_IMPERFECTION)
        resistance = chi * anchor.stress_area * anchor.fy / gamma
        values: Values = {
            "l_a": Length(l_a),
            "L_cr": Length(2 * l_a),
            "i": Length(gyration),
            "lambda": slenderness,
        }
        values |= {
            "chi": chi,
            "A_s": Area(anchor.stress_area),
            "f_yk": Stress(anchor.fy),
            "gamma_M1": gamma,
        }
        values["N_b,Rd"] = Force(resistance / KN)
        return resistance, values
