"""A shear lug: the concrete in bearing, its breakout, and the anchors that go with it."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from cbfem.arrays import Floats
from cbfem.codes import aci318
from cbfem.design.anchorage.anchors import is_notable
from cbfem.design.anchorage.block import axes_at
from cbfem.design.anchorage.lug import LugWedge, embedded_depth, lug_wedges
from cbfem.design.anchorage.subsets import loaded
from cbfem.design.conditions import Condition, broken, check_conditions
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values, name_anchors
from cbfem.design.us.anchorage.anchorage import Anchorage
from cbfem.design.us.anchorage.formulas import (
    IN_SHEAR,
    OBLIQUE,
    WEDGE,
    aci_symbols,
    design_values,
    oblique_values,
)
from cbfem.design.us.anchorage.rod_data import nominal_tension
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import Forces
from cbfem.quantities import Area, Force, Length, Stress

LUG_BEARING = Rule(
    "lug.bearing",
    "ACI 318-19 17.11.2",
    f"{IN_SHEAR}; V_n = 1.7 f'_c A_ef psi_brg; "
    "A_ef is the face down to 2 t, and 2 t beside each stiffener, and follows an ellipse "
    "between the lug's two axes",
)
LUG_EDGE = Rule(
    "lug.edge",
    "ACI 318-19 17.11.3",
    f"{IN_SHEAR}; V_n = V_b (A / A0) psi_c psi_h k_theta; "
    "V_b = 9 sqrt(f'_c) c'_1^1.5 in lb, in and psi; "
    f"A = width min(h, h_sl + 1.5 c'_1) - b h_sl; {WEDGE}; {OBLIQUE}",
)
EMBEDMENT = Rule("detailing.embedment", "ACI 318-19 17.11.1.1.8", "h_ef,min <= h_ef", "mm")
ANCHOR_COUNT = Rule("detailing.anchor_count", "ACI 318-19 17.11.1.1.2", "n_min <= n", "")

_ALONG = math.cos(math.radians(1))


def _bearing_area(foundation: Foundation, along: Floats, across: Floats) -> float:
    """A_ef against shear in the direction `along`."""
    depth, t = embedded_depth(foundation), min(wall.nominal for wall in foundation.lug)
    sides = shapely.get_coordinates(foundation.lug_footprint) @ across
    stiffened = []
    for wall in foundation.lug:
        run = np.subtract(wall.end, wall.start)
        length = float(np.linalg.norm(run))
        if wall.centre is None and abs(run @ along) > _ALONG * length and length >= depth / 2:
            middle, reach = float(across @ wall.start), wall.nominal / 2 + 2 * t
            ends = (max(middle - reach, sides.min()), min(middle + reach, sides.max()))
            stiffened.append(shapely.box(ends[0], 0.0, ends[1], depth))
    face = shapely.box(sides.min(), 0.0, sides.max(), aci318.effective_lug_depth(depth, t))
    return max(float(shapely.union_all([face, *stiffened]).area), 1e-6)


class Lug:
    def __init__(self, anchorage: Anchorage, rotation: float) -> None:
        self._anchorage, foundation = anchorage, anchorage.foundation
        self._f_c = aci318.concrete_strength(foundation.fck, post_installed=False)
        self._axes = axes_at(math.radians(rotation))
        ways = (self._axes, self._axes[::-1])
        self._areas = np.array([_bearing_area(foundation, *axes) for axes in ways])
        self._centre = shapely.get_coordinates(shapely.centroid(foundation.lug_footprint))[0]
        self._wedges = lug_wedges(foundation)

    def check_bearing(self, forces: Forces, found: Findings) -> None:
        force, anchorage = forces.shear.lug[:2], self._anchorage
        if (size := math.hypot(*force)) <= NEGLIGIBLE_FORCE:
            return
        anchors, axial = anchorage.anchors, float(forces.load[0])
        pulled = loaded(forces.anchors.tension.tolist()) or range(len(anchors))
        steel = sum(nominal_tension(anchors[i]) for i in pulled)
        plate = anchorage.foundation.plate.outline.area
        # A plate that stands off presses on nothing, and so confines nothing.
        confining = max(axial, 0.0) if anchorage.foundation.stand_off else axial
        psi, area = aci318.psi_lug_bearing(confining, plate, self._f_c, steel), self._area(force)
        nominal = aci318.lug_bearing_stress(self._f_c, psi) * area
        values: Values = {"f'_c": Stress(self._f_c), "A_ef": Area(area), "N_u": Force(axial / KN)}
        values |= {"h_sl": Length(embedded_depth(anchorage.foundation)), "psi_brg": psi}
        values |= design_values(nominal, aci318.PHI_LUG, "V_n")
        found.add(LUG_BEARING.check("lug", size, aci318.PHI_LUG * nominal, values))
        check_conditions(broken(self._conditions(forces, force / size)), forces, found)

    def on_welded_anchors(self, force: Floats) -> Floats:
        """(anchors, 2): what they take of the lug's shear. The lug is not relieved of it."""
        anchors = self._anchorage.anchors
        count = sum(anchor.washer_welded for anchor in anchors)
        if not count or not force.any():
            return np.zeros((len(anchors), 2))
        area = self._area(force)
        shares = [
            anchor.washer_welded * aci318.welded_anchor_share(anchor.diameter, count, area)
            for anchor in anchors
        ]
        return np.outer(shares, force)

    def check_edges(self, force: Floats, found: Findings, nearer_than: float) -> None:
        wedges = [wedge for wedge in self._wedges if wedge.c_1 < nearer_than]
        wedge = max(wedges, key=lambda wedge: round(self._use(wedge, force), 9), default=None)
        if wedge is None or (size := math.hypot(*wedge.load(force))) <= NEGLIGIBLE_FORCE:
            return
        nominal = size / self._use(wedge, force)
        basic = aci318.largest_shear_breakout(self._f_c, wedge.narrow_c_1)
        values = aci_symbols(wedge.values) | {"f'_c": Stress(self._f_c), "V_b": Force(basic / KN)}
        values |= oblique_values(*wedge.load(force), wedge.psi_s)
        values["psi_c"] = self._anchorage.psi_c_shear
        values |= design_values(nominal, aci318.PHI_LUG, "V_n")
        part = f"lug, edge {wedge.face.name}"
        found.add(LUG_EDGE.check(part, size, aci318.PHI_LUG * nominal, values), wedge.outline)

    def pulls(self, force: Floats) -> Iterator[tuple[str, float, float]]:
        """As those of the anchors."""
        for wedge in self._wedges:
            pull = aci318.oblique_shear_use(*wedge.load(force), 1.0, 1.0)
            yield f"lug, edge {wedge.face.name}", pull, wedge.c_1

    def _area(self, force: Floats) -> float:
        return math.hypot(*force) / math.hypot(*(self._axes @ force / self._areas))

    def _use(self, wedge: LugWedge, force: Floats) -> float:
        basic = aci318.largest_shear_breakout(self._f_c, wedge.narrow_c_1)
        straight = basic * wedge.area_ratio * wedge.psi_h * self._anchorage.psi_c_shear
        return aci318.oblique_shear_use(*wedge.load(force), max(straight, 1e-6), wedge.psi_s)

    def _conditions(self, forces: Forces, direction: Floats) -> Iterator[Condition]:
        anchorage, least = self._anchorage, aci318.LEAST_ANCHORS_WITH_LUG
        count = len(anchorage.anchors)
        message = f"a lug needs {least} anchors or more ({ANCHOR_COUNT.clause})"
        yield Condition(ANCHOR_COUNT, "lug", least, count, lambda _: True, message)

        for members in anchorage.groups:
            index = max(members, key=forces.anchors.tension.__getitem__)
            anchor = anchorage.anchors[index]
            if not is_notable(anchor, forces.anchors.tension[index]):
                continue
            c_sl = abs(float((anchorage.block.points[index] - self._centre) @ direction))
            h_min = aci318.LUG_EMBEDMENT_RATIO * max(c_sl, embedded_depth(anchorage.foundation))
            message = (
                f"the embedment must be 2.5 times the lug's depth, and 2.5 times their distance "
                f"from the lug: give anchors.embedment of {h_min:.0f} mm or more"
            )
            part, h_ef = name_anchors([index]), anchor.group.embedment
            yield Condition(EMBEDMENT, part, h_min, h_ef, lambda _: True, message)
