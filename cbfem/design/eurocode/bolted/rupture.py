"""Plates that tear through their holes: in a block, or across their net section."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from cbfem.arrays import Floats
from cbfem.codes.en1993_1_8 import bolts
from cbfem.design.bolting.net_sections import NetSection, combined_use
from cbfem.design.bolting.plies import BoltedPlate
from cbfem.design.bolting.spacing import is_notable
from cbfem.design.bolting.tearing import Tearing
from cbfem.design.bolting.through_force import through_force
from cbfem.design.eurocode.bolted.strengths import Resistance
from cbfem.design.eurocode.tearing import tearing_check, tearing_resistance
from cbfem.design.records import (
    KN,
    KNM,
    NEGLIGIBLE_FORCE,
    Findings,
    Rule,
    Values,
    ratio,
)
from cbfem.geometry.bolts import Bolt
from cbfem.keys.factors import Factors
from cbfem.model.forces import BoltForces, MemberForces
from cbfem.quantities import Area, Force, Length, Moment, Stress, Volume
from cbfem.results import Check

NET = Rule("plate.net_section", "EN 1993-1-1 6.2.3(2)", "N_Rd = 0.9 A_net f_u / gamma_M2")
THROUGH = replace(NET, clause=f"{NET.clause}, 6.2.5(4)")
LAGGING = replace(
    NET,
    clause=f"{NET.clause}, with the shear lag of AISC 360 D3",
    formula="N_Rd = 0.9 U A_net f_u / gamma_M2; U = 1 - x / L; the bolted wall counts in full",
)
YIELDING = Rule(
    NET.id, "EN 1993-1-1 6.2.3(4)", "N_Rd = U A_net f_y / gamma_M0; that holds in category C"
)
ANGLE = Rule(NET.id, "EN 1993-1-8 3.10.3", "N_Rd = beta A_net f_u / gamma_M2")
ONE_BOLT = replace(ANGLE, formula="N_Rd = 2 (e_2 - 0.5 d_0) t f_u / gamma_M2")
_COMBINED = (
    "sqrt(((m + sqrt(m² + 4 n²)) / 2)² + v²) <= 1; n = N_Ed / N_Rd; v = V_Ed / V_Rd; "
    "m = M_Ed / M_Rd; V_Rd = A_v,net f_u / (sqrt(3) gamma_M2); M_Rd = 0.9 W_pl,net f_u / gamma_M2; "
)
_NEARLY_ONE = 1.002
"""A section whose shear and moment add less than this is reported as one in plain tension."""
_NEGLIGIBLE_USE = 1e-4


class RuptureChecks:
    def __init__(self, bolted: BoltedPlate, factors: Factors) -> None:
        self._bolted, self._plate, self._factors = bolted, bolted.plate, factors
        self._through = through_force(bolted)

    def check(
        self, bolt_forces: Mapping[Bolt, BoltForces], stubs: Sequence[MemberForces], found: Findings
    ) -> None:
        forces = self._bolted.forces(bolt_forces)
        if self._through and (pull := self._through.tension(stubs, forces)) > NEGLIGIBLE_FORCE:
            area, f_u, gamma = self._through.net_area, self._plate.steel.fu, self._factors.gamma_M2
            resistance = bolts.net_resistance(area, f_u, gamma)
            values = {"A_net": Area(area), "f_u": Stress(f_u), "gamma_M2": gamma}
            values["N_Rd"] = Force(resistance / KN)
            found.add(THROUGH.check(f"{self._plate.name} at its holes", pull, resistance, values))
        if is_notable(self._bolted.holes[0].group, float(np.abs(forces).max())):
            self._check_blocks(forces, found)
            self._check_sections(forces, found)

    @cached_property
    def _tearing(self) -> Tearing:
        plate, factors = self._plate, self._factors
        return Tearing(
            self._bolted.blocks(),
            lambda block, eccentric: tearing_resistance(block, plate, factors, eccentric),
        )

    def _check_blocks(self, forces: Floats, found: Findings) -> None:
        if tear := self._tearing.worst(forces):
            part, plate = self._bolted.name_at(tear.block.members), self._plate
            check = tearing_check(
                part, tear.force, tear.block, plate, self._factors, tear.is_eccentric
            )
            found.add(tear.with_oblique(check))

    @cached_property
    def _sections(self) -> list[tuple[NetSection, Rule, Resistance]]:
        return [(each, *self._in_tension(each)) for each in self._bolted.net_sections()]

    def _check_sections(self, forces: Floats, found: Findings) -> None:
        checks = [self._check_section(*each, forces) for each in self._sections]
        worst = max(checks, key=lambda check: check.utilisation, default=None)
        if worst and worst.utilisation > _NEGLIGIBLE_USE:
            found.add(worst)

    def _check_section(
        self, section: NetSection, rule: Rule, pulled: Resistance, forces: Floats
    ) -> Check:
        t, f_u, gamma = self._plate.thickness, self._plate.steel.fu, self._factors.gamma_M2
        pull, shear, moment = self._bolted.section_forces(section, forces)
        area, modulus = t * section.net_width, t * section.plastic_modulus
        in_shear = bolts.net_shear_resistance(area, f_u, gamma)
        in_bending = bolts.net_resistance(modulus, f_u, gamma)
        n, v, m = ratio(pull, pulled.value), ratio(shear, in_shear), ratio(moment, in_bending)
        use = combined_use(n, v, m)

        part, values = self._bolted.name_at(section.members), dict(pulled.values)
        values["N_Rd"] = Force(pulled.value / KN)
        if use <= _NEARLY_ONE * n:
            return rule.check(part, pull, pulled.value, values)
        values |= {
            "N_Ed": Force(pull / KN),
            "V_Ed": Force(shear / KN),
            "M_Ed": Moment(moment / KNM),
        }
        values |= {"A_v,net": Area(area), "W_pl,net": Volume(modulus), "f_u": Stress(f_u)}
        values |= {
            "gamma_M2": gamma,
            "V_Rd": Force(in_shear / KN),
            "M_Rd": Moment(in_bending / KNM),
        }
        values |= {"n": n, "v": v, "m": m}
        return replace(rule, formula=_COMBINED + rule.formula, unit="").check(
            part, use, 1.0, values
        )

    def _in_tension(self, section: NetSection) -> tuple[Rule, Resistance]:
        bolted, steel, factors = self._bolted, self._plate.steel, self._factors
        area, rule, U, values = bolted.net_area(section), NET, 1.0, dict[str, float | str]()
        if lag := bolted.shear_lag(section):
            rule, U = LAGGING, lag.factor
            values = {"x": Length(lag.eccentricity), "L": Length(lag.length), "U": U}
        ultimate: Values = {"f_u": Stress(steel.fu), "gamma_M2": factors.gamma_M2}
        value = bolts.net_resistance(U * area, steel.fu, factors.gamma_M2)
        options = [(rule, Resistance(value, {"A_net": Area(area)} | values | ultimate))]
        if self._is_angle_on_one_line(section):
            options = [self._angle(section, area, ultimate)]
        if any(hole.group.keys.acting_category == "C" for hole in bolted.holes):
            values = {"A_net": Area(area), "U": U, "f_y": Stress(steel.fy)}
            value = U * area * steel.fy / factors.gamma_M0
            options.append((YIELDING, Resistance(value, values | {"gamma_M0": factors.gamma_M0})))
        return min(options, key=lambda option: option[1].value)

    def _is_angle_on_one_line(self, section: NetSection) -> bool:
        member, pattern = self._bolted.member, self._bolted.pattern
        tributary = self._bolted.tributary(section.last_hole)
        if member is None or tributary is None or member.section.shape != "angle":
            return False
        has_free_leg = tributary.eccentricity > self._plate.thickness / 2
        return has_free_leg and bool(np.ptp(pattern.points[:, 0]) <= pattern.tolerance)

    def _angle(self, section: NetSection, area: float, values: Values) -> tuple[Rule, Resistance]:
        bolted, t = self._bolted, self._plate.thickness
        strength, pattern = self._plate.steel.fu / self._factors.gamma_M2, bolted.pattern
        d_0, count = pattern.holes[0].diameter, len(pattern.holes)
        if count == 1:
            e_2 = pattern.distances(0, section.direction).e_2
            values = {"e_2": Length(e_2), "d_0": Length(d_0), "t": Length(t)} | values
            return ONE_BOLT, Resistance(2 * (e_2 - d_0 / 2) * t * strength, values)
        # An angle that is bolted by its shorter leg counts as one with two such legs.
        walls = bolted.member.plates if bolted.member else ()
        longest = max(wall.outline.bounds[2] - wall.outline.bounds[0] for wall in walls)
        area -= (longest - section.gross_width) * t
        p_1 = float(np.diff(np.sort(pattern.points[:, 1])).min())
        beta = bolts.angle_factor(count, p_1, d_0)
        own: Values = {"A_net": Area(area), "p_1": Length(p_1), "d_0": Length(d_0), "beta": beta}
        return ANGLE, Resistance(beta * area * strength, own | values)
