"""A fin plate in shear, as ECCS 126 and SCI P358 check it. EN 1993-1-8 gives only the parts."""

import math

import numpy as np
import shapely

from cbfem.catalogue.sections.properties import second_moments
from cbfem.codes.en1993_1_8 import bolts as rules
from cbfem.component_method.coverage import refusal
from cbfem.component_method.steel_joints.parts import (
    BoltSet,
    Finding,
    Loads,
    Values,
    fillet_of,
    levels,
    plate_named,
    rectangle,
    require_only,
    use,
)
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.plates import Plate

_SHEAR_WITH_BENDING = 1.27
"""By this the plate's gross area is cut, for the moment that acts with the shear."""


class FinPlate:
    """Places are the joint's x and z. The support's face is at x = 0."""

    not_checked = "the support; buckling of a long fin plate or of a notched web; tying"

    def __init__(self, assembly: Assembly) -> None:
        self._beam, self._factors = assembly.members[0], assembly.factors
        self._plate, self._web = plate_named(assembly, "fin plate"), self._beam.plates[-1]
        if self._beam.section.shape != "I" or any(w.openings for w in self._beam.walls):
            raise refusal("a fin plate on other than a plain I-section")
        self._bolts, self._weld = (
            BoltSet.through(assembly, self._plate),
            fillet_of(assembly, self._plate),
        )
        self._columns, self._rows = (levels(each) for each in self._bolts.points.T)
        if len(self._columns) * len(self._rows) != len(self._bolts.points) or len(self._rows) < 2:
            raise refusal("bolts other than in a full grid of two rows or more")
        _, low, length, high = rectangle(self._plate)
        self._plate_range, self._plate_end = (low, high), length - self._columns[-1]
        self._web_end = self._columns[0] - float(self._beam.frame.origin[0])
        _, bottom, _, top = self._beam.outline.bounds
        self._notch_end = 0.0
        for _, plane in self._beam.notches:
            self._notch_end, level = float(plane.point[0]), float(plane.point[2])
            bottom, top = (bottom, level) if plane.normal[2] > 0 else (level, top)
        self._web_range = (bottom, top)

    def __call__(self, loads: Loads) -> Finding:
        require_only(loads, beam="Vz My")
        V, at = float(loads["beam"][2]), float(self._beam.load_frame.origin[0])

        def moment(x: float) -> float:
            return float(loads["beam"][4]) - V * (at - x)

        is_down = V < 0
        limits = self._in_shear(
            "fin plate", self._plate, self._plate_range, self._plate_end, is_down
        )
        limits["fin plate in shear"] /= _SHEAR_WITH_BENDING
        limits |= self._in_shear("beam web", self._web, self._web_range, self._web_end, not is_down)
        uses = {name: use(V, value) for name, value in limits.items()}
        centre = float(np.mean(self._columns))
        uses |= self._of_bolts(V, moment(centre))
        height, gamma = np.ptp(self._plate_range), self._factors.gamma_M0
        bending = self._plate.thickness * height**2 / 6 * self._plate.steel.fy / gamma
        uses["fin plate in bending"] = max(use(moment(x), bending) for x in (0.0, centre))
        across, along = 6 * moment(0.0) / (2 * height**2), V / (2 * height)
        uses["weld"] = math.hypot(across / self._weld.across, along / self._weld.along)
        if self._beam.notches:
            uses["notched beam in bending"] = use(moment(self._notch_end), self._notched_bending())
        values: Values = {f"V_Rd, {k}": abs(V) / v / 1e3 for k, v in uses.items() if V and v > 1e-9}
        return Finding(uses, values)

    def _of_bolts(self, V: float, M: float) -> dict[str, float]:
        """Elastic. Each plate has its least bearing resistance in each direction at every bolt."""
        bolts, arms = self._bolts, self._bolts.points - self._bolts.points.mean(axis=0)
        twist = M / np.sum(arms**2)
        sideways, upright = twist * arms[:, 1], V / len(arms) - twist * arms[:, 0]
        long_joint = rules.long_joint_factor(np.ptp(self._rows), bolts.group.diameter)
        found = {"bolts in shear": use(np.hypot(sideways, upright).max(), long_joint * bolts.shear)}
        for name, plate, (low, high), end in (
            ("fin plate", self._plate, self._plate_range, self._plate_end),
            ("beam web", self._web, self._web_range, self._web_end),
        ):
            edge = min(self._rows[0] - low, high - self._rows[-1])
            along_x, along_z = (
                bolts.bearing(plate, 0, end, edge),
                bolts.bearing(plate, 1, edge, end),
            )
            uses = np.hypot(sideways / max(along_x, 1e-9), upright / max(along_z, 1e-9))
            found[f"{name} in bearing"] = float(uses.max())
        return found

    def _in_shear(
        self, name: str, plate: Plate, extent: tuple[float, float], end: float, tears_down: bool
    ) -> dict[str, float]:
        t, steel, factors, d_0 = plate.thickness, plate.steel, self._factors, self._bolts.hole
        height, rows, columns = extent[1] - extent[0], self._rows, self._columns
        along = rows[-1] - extent[0] if tears_down else extent[1] - rows[0]
        in_shear = t * (along - (len(rows) - 0.5) * d_0)
        in_tension = t * (end + columns[-1] - columns[0] - (len(columns) - 0.5) * d_0)
        net = t * (height - len(rows) * d_0)
        return {
            f"{name} in shear": height * t * steel.fy / (math.sqrt(3) * factors.gamma_M0),
            f"{name}'s net section": rules.net_shear_resistance(net, steel.fu, factors.gamma_M2),
            f"{name} in block tearing": rules.block_tearing_resistance(
                in_tension, in_shear, steel.fu, steel.fy, factors.gamma_M0, factors.gamma_M2, True
            ),
        }

    def _notched_bending(self) -> float:
        """Elastic, of what the notches leave."""
        (low, high), width = self._web_range, self._beam.section.b
        left = self._beam.outline.intersection(shapely.box(-width, low, width, high))
        fibre = max(high - left.centroid.y, left.centroid.y - low)
        inertia = second_moments(left)[0] - left.area * left.centroid.y**2
        return float(inertia / fibre * self._web.steel.fy / self._factors.gamma_M0)
