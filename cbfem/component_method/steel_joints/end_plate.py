"""An end plate on a column's flange or on another end plate (EN 1993-1-8 6.2.7, 6.3)."""

import math

import numpy as np

from cbfem.codes.en1993_1_8 import welds
from cbfem.component_method.coverage import refusal
from cbfem.component_method.steel_joints.beam import IGNORED_AXIAL_SHARE, Beam
from cbfem.component_method.steel_joints.bolt_rows import BoltRows
from cbfem.component_method.steel_joints.column import COMPRESSION, PANEL, Column, transformation
from cbfem.component_method.steel_joints.parts import (
    TOLERANCE,
    BoltSet,
    Finding,
    Loads,
    Values,
    plate_named,
    use,
)
from cbfem.component_method.steel_joints.t_stubs import Limit, filled
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.sections import STEEL_MODULUS

_BRITTLE = 1.9
"""In F_t,Rd of a bolt: a row that carries more cannot shed load, 6.2.7.2(9)."""
_SHEAR_LEFT = 0.4 / 1.4
"""Of a bolt that is fully used in tension, 6.2.2(2)."""


class EndPlate:
    not_checked = "local buckling of the beam; block tearing; the column's own moments"

    def __init__(self, assembly: Assembly, has_column: bool) -> None:
        self._beam, self._column = Beam(assembly), Column(assembly) if has_column else None
        self._plate, gamma = plate_named(assembly, "end plate"), assembly.factors.gamma_M0
        self._bolts = BoltSet.through(assembly, self._plate)
        parts = (self._plate, self._bolts, self._beam, self._column)
        self._rows = {side: BoltRows(*parts, side, gamma) for side in (1, -1)}

    def __call__(self, loads: Loads) -> Finding:
        beam, column = self._beam, self._column
        N, V, M, other = beam.at_face(loads)
        side, beta = 1 if M >= 0 else -1, transformation(M, other)
        rows = self._rows[side]
        arms, limits = [arm for arm in rows.arms if arm > 0], rows.limits(beta)
        pressed = self._in_compression(side, beta, loads)
        totals = pressed | ({PANEL: column.panel(beta)} if column else {})
        every = [*limits, *(Limit(0, len(arms), value, name) for name, value in totals.items())]
        found = filled(every, arms, _BRITTLE * self._bolts.tension)
        forces = [force for force, _ in found]
        moment = float(np.dot(forces, arms))

        values: Values = {"beta": beta} if column else {}
        values |= {f"F_Rd, {name}": v / 1e3 for name, v in totals.items() if math.isfinite(v)}
        for row, ((force, component), arm) in enumerate(zip(found, arms, strict=True), 1):
            values |= {f"h_{row}": arm, f"F_t{row},Rd": force / 1e3, f"row {row}": component}
        values["M_j,Rd"] = moment / 1e6
        used_up = [name for name, total in totals.items() if sum(forces) > 0.9999 * total]
        governing, combined = next(iter(used_up), found[0][1]), use(M, moment)
        pulled = sum(force > 0 for force in forces) if M else 0
        if N and (not M or abs(N) > IGNORED_AXIAL_SHARE * beam.axial_resistance):
            axial, weakest = self._axial(N, rows, limits, pressed)
            values["N_j,Rd"] = axial / 1e3
            governing, combined = governing if M else weakest, combined + use(N, axial)
            pulled = len(rows.arms) if N > 0 else pulled
        uses = {governing: combined, "weld": beam.weld_use(N, V, M)}
        if V:
            values["V_j,Rd"] = (shear := self._in_shear(rows, pulled)) / 1e3
            uses |= {"bolts in shear": use(V, shear), "beam web in shear": beam.shear_use(V)}
        if column:
            uses["column"] = column.axial_use(loads)
        return Finding(uses, values, self._stiffness(side, beta, values) if M else None)

    def _spread(self, side: int) -> float:
        """b_eff,c,wc. The force spreads through the plate at 45 degrees, as far as it reaches."""
        assert self._column is not None
        t, leg = self._plate.thickness, welds.leg(self._beam.flange_weld.throat)
        beyond = min(leg + t, max(self._rows[side].overhang, 0.0))
        return self._beam.section.tf + leg + t + beyond + self._column.spread

    def _in_compression(self, side: int, beta: float, loads: Loads) -> dict[str, float]:
        found = {"beam flange in compression": self._beam.flange_force}
        if self._column:
            level = -side * self._beam.arm / 2
            found[COMPRESSION] = self._column.in_compression(self._spread(side), level, beta, loads)
        return found

    def _axial(
        self, N: float, rows: BoltRows, limits: list[Limit], pressed: dict[str, float]
    ) -> tuple[float, str]:
        options = [(self._beam.axial_resistance, "beam")]
        if N < 0:
            return min(options + [(2 * value, name) for name, value in pressed.items()])
        if np.abs(np.add(rows.places, rows.places[::-1])).max() > TOLERANCE:
            raise refusal("notable tension on an end plate whose rows are not symmetric")
        found = filled(limits, [1.0] * len(rows.places), math.inf)
        return min(*options, (sum(force for force, _ in found), found[-1][1]))

    def _in_shear(self, rows: BoltRows, pulled: int) -> float:
        bolts, edges = self._bolts, [(self._plate, rows.end_distance, rows.e)]
        if self._column:
            to_edge = (self._column.section.b - bolts.pitch(0)) / 2
            to_end = self._column.top - float(bolts.points[:, 1].max())
            edges.append((self._column.flange, to_end, to_edge))
        bearing = min(bolts.bearing(plate, 1, e_1, e_2) for plate, e_1, e_2 in edges)
        free, shared = min(bolts.shear, bearing), min(_SHEAR_LEFT * bolts.shear, bearing)
        return 2 * (pulled * shared + (len(rows.arms) - pulled) * free)

    def _stiffness(self, side: int, beta: float, values: Values) -> float:
        """The rows on the tension side of the beam's axis count, and at least the first."""
        rows = self._rows[side]
        count = max(1, sum(place <= TOLERANCE for place in rows.places))
        springs, arms = (
            np.array([rows.spring(row) for row in range(count)]),
            np.array(rows.arms[:count]),
        )
        z = float(springs @ arms**2 / (springs @ arms))
        k = {"k_eq": float(springs @ arms) / z}
        if self._column:
            k["k_1"] = self._column.panel_stiffness(beta, z)
            k["k_2"] = self._column.web_stiffness(self._spread(side), -side * self._beam.arm / 2)
        values |= {"z_eq": z} | {name: each for name, each in k.items() if math.isfinite(each)}
        return STEEL_MODULUS * z**2 / sum(1 / each for each in k.values())
