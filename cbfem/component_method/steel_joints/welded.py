"""A beam or a flat that is welded to a column's flange (EN 1993-1-8 4.10, 6.2.6, 6.3)."""

import math

from cbfem.codes.en1993_1_8 import welds
from cbfem.component_method.coverage import refusal
from cbfem.component_method.steel_joints.beam import IGNORED_AXIAL_SHARE, Beam
from cbfem.component_method.steel_joints.column import (
    COMPRESSION,
    PANEL,
    TENSION,
    Column,
    transformation,
)
from cbfem.component_method.steel_joints.parts import (
    Finding,
    Loads,
    Values,
    fillet_of,
    require_only,
    use,
)
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.plates import Plate
from cbfem.geometry.sections import STEEL_MODULUS


class _PlateOnFlange:
    """A flat, or a beam's flange, across the column."""

    def __init__(self, assembly: Assembly, column: Column, plate: Plate, width: float) -> None:
        self._column, self._width, self._weld = column, width, fillet_of(assembly, plate)
        section, host = column.section, column.flange
        k = welds.flange_factor(section.tf, host.steel.fy, plate.thickness, plate.steel.fy)
        self.breadth = min(welds.effective_breadth(section.tw, section.r, section.tf, k), width)
        self.spread = plate.thickness + 2 * welds.leg(self._weld.throat) + column.spread
        self._yield = plate.thickness * plate.steel.fy / assembly.factors.gamma_M0

    def pulled(self, level: float, beta: float) -> dict[str, float]:
        column = self._column
        web = column.in_tension(column.cut_short(self.spread, level), beta)
        if more := column.stiffening(level):
            return {TENSION: web + more} | self._welds(level)
        return {TENSION: web, "column flange in bending": self.breadth * self._yield} | self._welds(
            level
        )

    def pushed(self, level: float, beta: float, loads: Loads) -> dict[str, float]:
        web = self._column.in_compression(self.spread, level, beta, loads)
        return {COMPRESSION: web} | self._welds(level)

    def _welds(self, level: float) -> dict[str, float]:
        if self._column.stiffening(level) or not self._weld.throat:
            return {}
        return {"weld on its effective width": 2 * self.breadth * self._weld.across}


class WeldedBeam:
    not_checked = "local buckling of the beam; the column's own moments"

    def __init__(self, assembly: Assembly) -> None:
        self._beam, self._column = Beam(assembly), Column(assembly)
        self._flange = _PlateOnFlange(
            assembly, self._column, self._beam.flange, self._beam.section.b
        )

    def __call__(self, loads: Loads) -> Finding:
        beam, column, flange = self._beam, self._column, self._flange
        N, V, M, other = beam.at_face(loads)
        beta, pulled_level = transformation(M, other), math.copysign(beam.arm / 2, M)
        pulled, pushed = (
            flange.pulled(pulled_level, beta),
            flange.pushed(-pulled_level, beta, loads),
        )
        shared = {PANEL: column.panel(beta), "beam in bending": beam.flange_force}
        limits = pulled | pushed | shared
        governing = min(limits, key=limits.__getitem__)
        moment = limits[governing] * beam.arm
        values: Values = {"beta": beta, "z": beam.arm, "b_eff": flange.breadth}
        values |= {f"F_Rd, {name}": v / 1e3 for name, v in limits.items() if math.isfinite(v)}
        values["M_j,Rd"] = moment / 1e6
        uses = {governing: use(M, moment)}
        if not M or abs(N) > IGNORED_AXIAL_SHARE * beam.axial_resistance:
            axial = (pulled if N > 0 else pushed) | {"beam": beam.axial_resistance / 2}
            weakest = min(axial, key=axial.__getitem__)
            values["N_j,Rd"] = 2 * axial[weakest] / 1e3
            uses = {governing if M else weakest: uses[governing] + use(N, 2 * axial[weakest])}
        uses |= {"weld": beam.weld_use(N, V, M), "beam web in shear": beam.shear_use(V)}
        uses["column"] = column.axial_use(loads)

        k = [column.web_stiffness(flange.spread, side * pulled_level) for side in (-1, 1)]
        k.insert(0, column.panel_stiffness(beta, beam.arm))
        values |= {f"k_{number}": each for number, each in enumerate(k, 1) if math.isfinite(each)}
        flexibility = sum(1 / each for each in k)
        initial = STEEL_MODULUS * beam.arm**2 / flexibility if M and flexibility else None
        return Finding(uses, values, initial)


class WeldedFlat:
    not_checked = "buckling of the flat; the column's own moments"

    def __init__(self, assembly: Assembly) -> None:
        member, self._column = assembly.members[0], Column(assembly)
        left, low, right, high = member.outline.bounds
        plate = member.plates[0]
        if not math.isclose(high - low, plate.thickness, rel_tol=1e-6) or member.cuts:
            raise refusal("a flat other than one that lies level across the column's flange")
        self._flat = _PlateOnFlange(assembly, self._column, plate, right - left)
        yielding = member.section.area * plate.steel.fy / assembly.factors.gamma_M0
        self._own = {
            "flat": yielding,
            "weld": 2 * (right - left) * fillet_of(assembly, plate).across,
        }

    def __call__(self, loads: Loads) -> Finding:
        require_only(loads, beam="N", beam_2="N", column="N")
        force = float(loads["beam"][0])
        beta = transformation(force, loads["beam 2"][0] if "beam 2" in loads else 0.0)
        limits = self._flat.pulled(0.0, beta) if force > 0 else self._flat.pushed(0.0, beta, loads)
        limits |= {PANEL: self._column.panel(beta), **self._own}
        values: Values = {"beta": beta, "b_eff": self._flat.breadth}
        values |= {f"F_Rd, {name}": v / 1e3 for name, v in limits.items() if math.isfinite(v)}
        uses = {name: use(force, value) for name, value in limits.items()}
        return Finding(uses | {"column": self._column.axial_use(loads)}, values)
