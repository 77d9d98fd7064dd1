"""The base plate at each hole: bearing and punching."""

import math

import numpy as np

from cbfem.codes.en1993_1_8 import bolts
from cbfem.design.anchorage.anchors import bearing_thickness, bears_on_washer
from cbfem.design.anchorage.groups import groups_of
from cbfem.design.bolting.anchor_holes import FAR, AnchorHoles
from cbfem.design.eurocode.holes import BEARING, check_punching
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Values, name_anchors, ratio
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import AnchorForces
from cbfem.quantities import Force, Length, Stress

# In MPa: no key gives a washer's steel, so it is taken as S235.
_WASHER_STRENGTH = 360.0


class PlateHoles:
    def __init__(self, foundation: Foundation) -> None:
        self._foundation = foundation
        self._groups = groups_of(foundation)
        self._holes = AnchorHoles(foundation)

    def check(self, forces: AnchorForces, found: Findings) -> None:
        axial: list[float] = np.abs(forces.tension).tolist()
        shears: list[list[float]] = forces.shear.tolist()
        for members in self._groups:
            index = max(members, key=axial.__getitem__)
            if axial[index] > NEGLIGIBLE_FORCE:
                self._check_punching(index, axial[index], found)
            sizes = {i: math.hypot(*shears[i]) for i in members}
            bearing = {
                i: self._bearing(i, *shears[i]) for i in members if sizes[i] > NEGLIGIBLE_FORCE
            }
            if bearing:
                index = max(bearing, key=lambda i: ratio(sizes[i], bearing[i][0]))
                found.add(BEARING.check(name_anchors([index]), sizes[index], *bearing[index]))
                anchor = self._foundation.anchors[index]
                has_play = anchor.hole_kind != "normal" and not anchor.group.filled
                if anchor.washer_welded and has_play:
                    reason = f"{name_anchors(members)}: size the washers' welds for their shear"
                    found.skip("anchor.washer_weld", reason)

    def _check_punching(self, index: int, force: float, found: Findings) -> None:
        foundation, anchor = self._foundation, self._foundation.anchors[index]
        d_m, gamma = anchor.nut_mean_width, foundation.factors.gamma_M2
        name, under_nut = name_anchors([index]), anchor.seat or foundation.plate
        where = f"{name} in {anchor.seat.name}" if anchor.seat else name
        layers = {where: (under_nut.thickness, under_nut.steel.fu)}
        if anchor.hole_diameter >= d_m:
            # The nut could pass through the plate, so the washer alone holds it.
            layers[f"{name}, washer"] = (anchor.washer_thickness, _WASHER_STRENGTH)
        for part, (t, f_u) in layers.items():
            check_punching(part, force, d_m, t, f_u, gamma, found)

    def _bearing(self, index: int, shear_y: float, shear_z: float) -> tuple[float, Values]:
        foundation, anchor = self._foundation, self._foundation.anchors[index]
        # The anchor pushes on the plate against the shear that it receives.
        e_1, e_2, p_1, p_2 = self._holes.distances(index, -shear_y, -shear_z)

        d_0, d, t = anchor.hole_diameter, anchor.diameter, bearing_thickness(foundation, anchor)
        f_u, gamma = foundation.plate.steel.fu, foundation.factors.gamma_M2
        if bears_on_washer(anchor):
            f_u = min(f_u, _WASHER_STRENGTH)
        alpha_b = bolts.bearing_alpha_b(d_0, anchor.fu, f_u, e_1, p_1)
        k_1, k_hole = bolts.bearing_k_1(d_0, e_2, p_2), bolts.HOLE_FACTORS[anchor.hole_kind]
        resistance = k_hole * bolts.bearing_resistance(k_1, alpha_b, f_u, d, t, gamma)
        spacings = {"p_1": p_1, "p_2": p_2}
        values: Values = {"d_0": Length(d_0), "e_1": Length(e_1), "e_2": Length(e_2)}
        values |= {name: Length(p) for name, p in spacings.items() if p < FAR * d_0 - 1e-6}
        values |= {"alpha_b": alpha_b, "k_1": k_1, "k_hole": k_hole, "f_ub": Stress(anchor.fu)}
        values |= {"f_u": Stress(f_u), "d": Length(d), "t": Length(t), "gamma_M2": gamma}
        values["F_b,Rd"] = Force(resistance / KN)
        return resistance, values
