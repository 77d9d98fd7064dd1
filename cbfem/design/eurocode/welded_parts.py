"""What the shells and the welds' springs cannot show of parts that are welded together."""

from dataclasses import replace

from cbfem.codes.en1993_1_8 import bolts, hollow_joints, welds
from cbfem.design.bolting.shear_lag import WeldedEnd, shear_lag_factor, welded_ends
from cbfem.design.conditions import broken, check_conditions
from cbfem.design.eurocode.bolted.rupture import LAGGING
from cbfem.design.eurocode.laws import weaker_steel
from cbfem.design.eurocode.tearing import tearing_check
from cbfem.design.eurocode.unstiffened_flange import check_flange_weld
from cbfem.design.eurocode.weld_conditions import thickness_conditions, weld_conditions
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values
from cbfem.design.steel.chord_faces import check_chord_faces
from cbfem.design.steel.fillets import weld_is_loaded, widest_opening
from cbfem.design.steel.runs import part_runs
from cbfem.design.steel.side_walls import check_side_walls
from cbfem.design.steel.tees import TeeChecks
from cbfem.geometry.assembly import Assembly
from cbfem.model.forces import Forces
from cbfem.quantities import Area, Force, Length, Stress

LONG_WELD = Rule(
    "weld.long_joint",
    "EN 1993-1-8 4.11",
    "F_Rd = beta_Lw A_w f_u / (sqrt(3) beta_w gamma_M2); beta_Lw = 1.2 - 0.2 L_j / (150 a)",
)
SLOTTED_TUBE = replace(
    LAGGING,
    formula="N_Rd = 0.9 U A_net f_u / gamma_M2; U = 1 - x / L; a round tube has 1 from 1.3 D on",
)

_WIDEST_OPENING = 120.5
_FULL_LENGTH = 1.3
"""In diameters: welds so long draw the whole of a round tube into use."""


class WeldedPartChecks:
    def __init__(self, assembly: Assembly) -> None:
        self._factors, self._tees = assembly.factors, TeeChecks(assembly, assembly.factors.gamma_M0)
        self._fillets = [weld for weld in assembly.welds if weld.throat]
        self._conditions = broken(
            [*weld_conditions(part_runs(assembly)), *thickness_conditions(assembly)]
        )
        self._ends = list(welded_ends(assembly))
        tees = (weld for weld in self._fillets if weld.seam == "tee")
        self._skew = dict.fromkeys(w.name for w in tees if widest_opening(w) > _WIDEST_OPENING)
        of_ends = {weld for end in self._ends for weld in end.welds}
        self._long_laps = {
            weld.name: factor
            for weld in sorted(self._fillets, key=lambda weld: weld.line.length)
            if weld.seam == "lap" and weld not in of_ends
            if (factor := welds.long_joint_factor(weld.line.length, weld.throat or 0.0)) < 1
        }

    def warnings(self) -> list[str]:
        return [condition.warning for condition in self._conditions]

    def check(self, forces: Forces, found: Findings) -> None:
        self._tees.check(forces, found)
        for tee in forces.tees:
            check_flange_weld(self._tees, tee, self._factors.gamma_M2, found)
        check_side_walls(self._tees, forces.tees, found)
        check_chord_faces(self._tees, forces, hollow_joints.plate_stress_factor, found)
        axial = {stub.member: float(stub.load[0]) for stub in forces.members}
        for end in self._ends:
            self._check_long_welds(end, abs(axial.get(end.member, 0.0)) * end.share, found)
            if axial.get(end.member, 0.0) > NEGLIGIBLE_FORCE:
                self._check_end(end, axial[end.member], found)
        check_conditions(self._conditions, forces, found)
        self._list_unchecked(forces, found)

    def _check_end(self, end: WeldedEnd, pull: float, found: Findings) -> None:
        part, factors = f"{end.plate.name} round {end.member.name}", self._factors
        tears = [
            tearing_check(part, pull * end.share, block, end.plate, factors, eccentric=False)
            for block in end.blocks
        ]
        if tears:
            found.add(max(tears, key=lambda check: check.utilisation))
        if not end.slot_area:
            return
        section, f_u = end.member.section, min(wall.steel.fu for wall in end.member.walls)
        is_full = section.shape == "CHS" and end.length >= _FULL_LENGTH * section.h
        lag = 1.0 if is_full else shear_lag_factor(end.eccentricity, end.length)
        area = section.area - end.slot_area
        resistance = bolts.net_resistance(lag * area, f_u, factors.gamma_M2)
        values: Values = {"A_net": Area(area), "x": Length(end.eccentricity), "U": lag}
        values |= {"L": Length(end.length), "f_u": Stress(f_u), "gamma_M2": factors.gamma_M2}
        values["N_Rd"] = Force(resistance / KN)
        found.add(SLOTTED_TUBE.check(f"{end.member.name} at its slot", pull, resistance, values))

    def _check_long_welds(self, end: WeldedEnd, force: float, found: Findings) -> None:
        throats = [weld.throat or 0.0 for weld in end.welds]
        if not all(throats) or force <= NEGLIGIBLE_FORCE:
            return
        factor, gamma = welds.long_joint_factor(end.length, min(throats)), self._factors.gamma_M2
        if factor == 1:
            return
        counts = [len(weld.sides) if weld.seam == "tee" else 1 for weld in end.welds]
        area = sum(
            n * a * w.line.length for n, a, w in zip(counts, throats, end.welds, strict=True)
        )
        steel = weaker_steel(end.welds[0].plate, end.welds[0].hosts[0])
        resistance = factor * area * welds.shear_strength(steel.fu, steel.beta_w, gamma)
        values: Values = {"L_j": Length(end.length), "a": Length(min(throats)), "beta_Lw": factor}
        values |= {"A_w": Area(area), "f_u": Stress(steel.fu), "beta_w": steel.beta_w}
        values |= {"gamma_M2": gamma, "F_Rd": Force(resistance / KN)}
        part = f"{end.member.name} to {end.plate.name}"
        found.add(LONG_WELD.check(part, force, resistance, values))

    def _list_unchecked(self, forces: Forces, found: Findings) -> None:
        if skew := [name for name in self._skew if weld_is_loaded(name, forces)]:
            found.skip(
                "detailing.weld_angle",
                f"{', '.join(skew)}: the faces meet at under 60 or over 120 degrees, where "
                "EN 1993-1-8 4.3.2.1 does not cover a fillet. The given throat is counted, so "
                "prepare the edge to reach it",
            )
        for weld in forces.welds:
            if weld.utilisation > (factor := self._long_laps.get(weld.name, 1.0)) and factor < 1:
                reason = (
                    f"so long a lap weld may be used to {factor:.0%} only. Give a larger throat"
                )
                found.skip(LONG_WELD.id, f"{weld.name}: {reason}", blocks_pass=True)
