"""Plates that tear through their holes: in a block, or across their net section."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from cbfem.arrays import Floats
from cbfem.codes.en1993_1_8 import bolts
from cbfem.design.bolting.held_sections import HeldSections
from cbfem.design.bolting.net_sections import NetSection, Weakened, combined_use
from cbfem.design.bolting.plies import BoltedPlate, ShearLag
from cbfem.design.bolting.spacing import is_notable
from cbfem.design.bolting.tearing import Tearing
from cbfem.design.bolting.through_force import through_force
from cbfem.design.eurocode.bolted.strengths import Resistance
from cbfem.design.eurocode.tearing import tearing_check, tearing_resistance
from cbfem.design.records import (
    KN,
    KNM,
    Findings,
    Rule,
    Values,
    ratio,
)
from cbfem.geometry.bolts import Bolt
from cbfem.keys.factors import Factors
from cbfem.model.forces import BoltForces, Forces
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
SQUASHING = Rule(
    NET.id,
    "EN 1993-1-1 6.2.4(3)",
    "N_Rd = A_net f_y / gamma_M0; that holds in compression, at oversized holes and slots",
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


_Axial = tuple[Rule, Resistance]


def _add_worst(checks: Iterable[Check], found: Findings) -> None:
    worst = max(checks, key=lambda check: check.utilisation, default=None)
    if worst and worst.utilisation > _NEGLIGIBLE_USE:
        found.add(worst)


class RuptureChecks:
    def __init__(self, bolted: BoltedPlate, factors: Factors) -> None:
        self._bolted, self._plate, self._factors = bolted, bolted.plate, factors
        self._through, self._held = through_force(bolted), HeldSections(bolted)

    def check(self, by_bolt: Mapping[Bolt, BoltForces], solved: Forces, found: Findings) -> None:
        forces, stubs = self._bolted.forces(by_bolt), solved.members
        held = self._held.forces(solved.plate_loads, forces)
        _add_worst((self._check(line, self._plain(NET, line), *own) for line, *own in held), found)
        if through := self._through:
            line = through.weakened
            pulled = self._plain(THROUGH, line)
            checks = (
                self._check(line, pulled, n, 0.0, m) for n, m in through.forces(stubs, forces)
            )
            _add_worst(checks, found)
        if is_notable(self._bolted.holes[0].group, float(np.abs(forces).max())):
            self._check_blocks(forces, found)
            checks = (
                self._check(line, pulled, *self._bolted.section_forces(section, forces))
                for section, line, pulled in self._sections
            )
            _add_worst(checks, found)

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
    def _sections(self) -> list[tuple[NetSection, Weakened, _Axial]]:
        bolted = self._bolted
        return [(s, bolted.weakened(s), self._in_tension(s)) for s in bolted.net_sections()]

    def _check(
        self, line: Weakened, in_tension: _Axial, axial: float, shear: float, moment: float
    ) -> Check:
        f_u, gamma = self._plate.steel.fu, self._factors.gamma_M2
        (rule, pulled), pull = in_tension, max(axial, 0.0)
        if axial < 0 and self._bolted.has_wide_holes():
            rule, pulled, pull = SQUASHING, self._yielding(line.area), -axial
        area, modulus = line.shear_area, line.modulus
        in_shear = bolts.net_shear_resistance(area, f_u, gamma)
        in_bending = bolts.net_resistance(modulus, f_u, gamma)
        n, v, m = ratio(pull, pulled.value), ratio(shear, in_shear), ratio(moment, in_bending)
        use = combined_use(n, v, m)

        part, values = line.part, dict(pulled.values)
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

    def _in_tension(self, section: NetSection) -> _Axial:
        area, lag = self._bolted.net_area(section), self._bolted.shear_lag(section)
        rule, U = (LAGGING, lag.factor) if lag else (NET, 1.0)
        breaking = self._breaking(area, lag)
        if self._is_angle_on_one_line(section):
            rule, breaking = self._angle(section, area, self._ultimate())
        return self._or_yielding(rule, breaking, area, U)

    def _plain(self, rule: Rule, line: Weakened) -> _Axial:
        """With no shear lag."""
        return self._or_yielding(rule, self._breaking(line.area), line.area, 1.0)

    def _ultimate(self) -> Values:
        return {"f_u": Stress(self._plate.steel.fu), "gamma_M2": self._factors.gamma_M2}

    def _breaking(self, area: float, lag: ShearLag | None = None) -> Resistance:
        values: Values = {"A_net": Area(area)}
        if lag:
            values |= {"x": Length(lag.eccentricity), "L": Length(lag.length), "U": lag.factor}
            area *= lag.factor
        value = bolts.net_resistance(area, self._plate.steel.fu, self._factors.gamma_M2)
        return Resistance(value, values | self._ultimate())

    def _yielding(self, area: float, U: float | None = None) -> Resistance:
        f_y, gamma = self._plate.steel.fy, self._factors.gamma_M0
        values: Values = {"A_net": Area(area)}
        if U is not None:
            values["U"], area = U, U * area
        return Resistance(area * f_y / gamma, values | {"f_y": Stress(f_y), "gamma_M0": gamma})

    def _or_yielding(self, rule: Rule, breaking: Resistance, area: float, U: float) -> _Axial:
        yielding = self._yielding(area, U)
        governs = self._bolted.is_slip_resistant() and yielding.value < breaking.value
        return (YIELDING, yielding) if governs else (rule, breaking)

    def _is_angle_on_one_line(self, section: NetSection) -> bool:
        member, pattern = self._bolted.member, self._bolted.pattern
        tributary = self._bolted.tributary(section.last_hole)
        if member is None or tributary is None or member.section.shape != "angle":
            return False
        has_free_leg = tributary.eccentricity > self._plate.thickness / 2
        return has_free_leg and bool(np.ptp(pattern.points[:, 0]) <= pattern.tolerance)

    def _angle(self, section: NetSection, area: float, values: Values) -> _Axial:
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
