"""What the shells and the welds' springs cannot show of parts that are welded together."""

import math

from cbfem.codes import aisc360
from cbfem.design.bolting.shear_lag import welded_ends
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values
from cbfem.design.steel.chord_faces import check_chord_faces
from cbfem.design.steel.fillets import weld_is_loaded, widest_opening
from cbfem.design.steel.flange_forces import flange_forces
from cbfem.design.steel.flanges import STIFFENED_SHARE, face_of, lies_across_flange
from cbfem.design.steel.side_walls import check_side_walls, tube_sides
from cbfem.design.steel.tees import TeeChecks
from cbfem.design.us.column_web import check_column_webs
from cbfem.design.us.fillets import fillets
from cbfem.design.us.rupture import check_welded_end
from cbfem.geometry.assembly import Assembly
from cbfem.model.forces import Forces, TeeForces
from cbfem.quantities import Force, Length, Stress

FLANGE_BENDING = Rule("weld.effective_width", "AISC 360 J10.1", "phi R_n = 0.9 k_end (6.25 F_y t²)")
ON_TUBE = Rule(
    FLANGE_BENDING.id,
    "AISC 360 K1.2a, K5",
    "phi R_n = 0.75 (0.6 F_EXX) n a B_e; B_e = B_b min(1, (10 t / B) F_y t / (F_yb t_b))",
)

_WIDEST_OPENING = 120.5


class WeldedPartChecks:
    def __init__(self, assembly: Assembly, tees: TeeChecks) -> None:
        self._tees, self._F_EXX = tees, fillets(assembly).F_EXX
        self._ends, self._flange_forces = list(welded_ends(assembly)), flange_forces(assembly)
        self._fillets = [weld for weld in assembly.welds if weld.throat]
        standing = (weld for weld in self._fillets if weld.seam == "tee")
        self._skew = dict.fromkeys(w.name for w in standing if widest_opening(w) > _WIDEST_OPENING)
        of_ends = {weld for end in self._ends for weld in end.welds}
        self._long = {
            weld.name: aisc360.long_weld_factor(weld.line.length, math.sqrt(2) * (weld.throat or 0))
            for weld in sorted(self._fillets, key=lambda weld: weld.line.length)
            if weld.seam == "lap" or weld in of_ends
        }

    def check(self, forces: Forces, found: Findings) -> None:
        for end in self._ends:
            check_welded_end(end, forces.members, found)
        for tee in forces.tees:
            self._check_flange(tee, found)
        check_column_webs(self._flange_forces, forces.members, found)
        check_side_walls(self._tees, forces.tees, found)
        check_chord_faces(self._tees, forces, aisc360.plate_stress_factor, found)
        self._list_unchecked(forces, found)

    def _check_flange(self, tee: TeeForces, found: Findings) -> None:
        """A flange with no stiffener is soft but at its webs, where the weld then tears."""
        weld, host = tee.weld, face_of(tee.weld)
        column, pull = self._tees.member_of(host), weld.line.length * float(tee.pulls.mean())
        if column is None or pull <= NEGLIGIBLE_FORCE or not lies_across_flange(weld, column):
            return
        if self._tees.backing(tee).is_backed.mean() > STIFFENED_SHARE:
            return
        t, F_y, plate = host.thickness, host.steel.fy, weld.plate
        values: Values = {"F_y": Stress(F_y), "t": Length(t)}
        if column.section.shape != "RHS":
            to_end = float(host.locate(tee.places)[0][:, 1].min()) - host.outline.bounds[1]
            k_end = 1.0 if column.is_continuous else aisc360.flange_end_factor(to_end, t)
            rule, strength = FLANGE_BENDING, k_end * aisc360.flange_bending(F_y, t)
            values["k_end"] = k_end
        elif weld.throat:
            (B, _), B_b = tube_sides(column, host), weld.line.length
            B_e = B_b * aisc360.effective_share(B, t, F_y, plate.thickness, plate.steel.fy)
            n, metal = len(weld.sides), aisc360.shear_rupture(self._F_EXX)
            rule, strength = ON_TUBE, metal * n * weld.throat * B_e
            values |= {"B": Length(B), "B_b": Length(B_b), "t_b": Length(plate.thickness)}
            values |= {"F_yb": Stress(plate.steel.fy), "B_e": Length(B_e), "n": n}
            values |= {"a": Length(weld.throat), "F_EXX": Stress(self._F_EXX)}
        else:
            return
        found.add(rule.check(weld.name, pull, strength, values | {"phi R_n": Force(strength / KN)}))

    def _list_unchecked(self, forces: Forces, found: Findings) -> None:
        if skew := [name for name in self._skew if weld_is_loaded(name, forces)]:
            found.skip(
                "detailing.weld_angle",
                f"{', '.join(skew)}: the faces meet at under 60 or over 120 degrees. The throat of "
                "a square fillet of that leg is counted, so detail the weld to reach it",
            )
        for weld in forces.welds:
            if weld.utilisation > (factor := self._long.get(weld.name, 1.0)) and factor < 1:
                reason = f"so long a weld may be used to {factor:.0%} only (AISC 360 J2.2b)"
                found.skip("weld.long_joint", f"{weld.name}: {reason}. Enlarge it", True)
