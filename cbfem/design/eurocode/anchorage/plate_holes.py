"""The base plate at each hole: bearing and punching."""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from cbfem.arrays import Floats
from cbfem.codes.en1993_1_8 import bolts
from cbfem.design.bolting.patterns import spacings_ahead
from cbfem.design.eurocode.anchorage.anchorage import groups_of
from cbfem.design.eurocode.anchorage.strengths import bearing_thickness, bears_on_washer
from cbfem.design.memo import Memo
from cbfem.design.plate_edges import PlateEdges
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values, name_anchors, ratio
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import AnchorForces

BEARING = Rule(
    "plate.bearing",
    "EN 1993-1-8 Table 3.4",
    "F_b,Rd = k_hole k_1 alpha_b f_u d t / gamma_M2",
)
PUNCHING = Rule("plate.punching", "EN 1993-1-8 Table 3.4", "B_p,Rd = 0.6 pi d_m t f_u / gamma_M2")

_HOLE_FACTORS = {
    "normal": 1.0,
    "oversized": bolts.OVERSIZED_HOLE_FACTOR,
    "slotted": bolts.SLOTTED_HOLE_FACTOR,
}
# In MPa: no key gives a washer's steel, so it is taken as S235.
_WASHER_STRENGTH = 360.0
_STEPS = 120
_ANGLES = np.arange(_STEPS) * 2 * math.pi / _STEPS
_DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
# In hole diameters. A spacing beyond 3.75 has no effect on bearing, nor an edge beyond 3.
_FAR = 4.0


class PlateHoles:
    """e_1 and p_1 are the least distances within 45 degrees of the force; e_2 and p_2 across it."""

    def __init__(self, foundation: Foundation) -> None:
        self._foundation = foundation
        self._groups = groups_of(foundation)
        self._edges = PlateEdges(foundation.plate.outline)
        self._points = np.array(
            [(anchor.y, anchor.z) for anchor in foundation.anchors], dtype=float
        )
        self._distances = Memo(self._tabulate_distances)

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
        name = name_anchors([index])
        layers = {name: (foundation.plate.thickness, foundation.plate.steel.fu)}
        if anchor.hole_diameter >= d_m:
            # The nut could pass through the plate, so the washer alone holds it.
            layers[f"{name}, washer"] = (anchor.washer_thickness, _WASHER_STRENGTH)
        for part, (t, f_u) in layers.items():
            resistance = bolts.punching_resistance(d_m, t, f_u, gamma)
            values = {"d_m": d_m, "t": t, "f_u": f_u, "gamma_M2": gamma, "B_p,Rd": resistance / KN}
            found.add(PUNCHING.check(part, force, resistance, values))

    def _bearing(self, index: int, shear_y: float, shear_z: float) -> tuple[float, Values]:
        foundation, anchor = self._foundation, self._foundation.anchors[index]
        # The anchor pushes on the plate against the shear that it receives.
        step, share = divmod(math.atan2(-shear_z, -shear_y) / (2 * math.pi) * _STEPS, 1)
        table = self._distances[index]
        before, after = table[int(step) % _STEPS], table[(int(step) + 1) % _STEPS]
        e_1, e_2, p_1, p_2 = (before + share * (after - before)).tolist()

        d_0, d, t = anchor.hole_diameter, anchor.diameter, bearing_thickness(foundation, anchor)
        f_u, gamma = foundation.plate.steel.fu, foundation.factors.gamma_M2
        if bears_on_washer(anchor):
            f_u = min(f_u, _WASHER_STRENGTH)
        alpha_b = bolts.bearing_alpha_b(d_0, anchor.fu, f_u, e_1, p_1)
        k_1, k_hole = bolts.bearing_k_1(d_0, e_2, p_2), _HOLE_FACTORS[anchor.hole_kind]
        resistance = k_hole * bolts.bearing_resistance(k_1, alpha_b, f_u, d, t, gamma)
        spacings = {"p_1": p_1, "p_2": p_2}
        values: Values = {"d_0": d_0, "e_1": e_1, "e_2": e_2}
        values |= {name: p for name, p in spacings.items() if p < _FAR * d_0 - 1e-6}
        values |= {"alpha_b": alpha_b, "k_1": k_1, "k_hole": k_hole, "f_ub": anchor.fu, "f_u": f_u}
        values |= {"d": d, "t": t, "gamma_M2": gamma, "F_b,Rd": resistance / KN}
        return resistance, values

    def _tabulate_distances(self, index: int) -> Floats:
        """e_1, e_2, p_1 and p_2 for a force in each of the directions."""
        anchor, point = self._foundation.anchors[index], self._points[index]
        slot_end = anchor.slot_travel / 2 * np.array(anchor.slot_direction)
        ends = [point + slot_end, point - slot_end] if anchor.slot_travel else [point]
        to_edge = np.min([self._edges.distances(end, _DIRECTIONS) for end in ends], axis=0)
        eighth = _STEPS // 8
        e_1 = sliding_window_view(np.pad(to_edge, eighth, "wrap"), 2 * eighth + 1).min(axis=1)

        spacings = spacings_ahead(self._points, index, _DIRECTIONS)
        p_1 = np.minimum(spacings, _FAR * anchor.hole_diameter)
        return np.column_stack([e_1, _to_either_side(e_1), p_1, _to_either_side(p_1)])


def _to_either_side(ahead: Floats) -> Floats:
    quarter = _STEPS // 4
    return np.minimum(np.roll(ahead, quarter), np.roll(ahead, -quarter))
