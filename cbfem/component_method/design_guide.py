"""The hand method of AISC Design Guide 1: a rigid plate on an even block of pressure.

Inside, compression P is positive, as in the guide, and forces are in N and mm.
"""

import math
from dataclasses import dataclass

import numpy as np

from cbfem.codes import aisc360
from cbfem.component_method.coverage import NotCovered, require_plane_load
from cbfem.component_method.plan import TOLERANCE, Axis, Plan, levers, symmetric_plan
from cbfem.component_method.scaling import first_breach, scaled
from cbfem.design.us.anchorage.rod_data import design_tension
from cbfem.design.us.bearing_zone import bearing_strength
from cbfem.geometry.plates import as_circle
from cbfem.joints import Joint, Load, assemble
from cbfem.quantities import Force, Length, Stress
from cbfem.results import DiagramPoint, MethodResult

BEARING = "concrete in bearing"
PLATE_IN_BEARING = "plate in bending, under the pressure"
PLATE_IN_TENSION = "plate in bending, at the rods"
RODS = "rods in tension"
NOT_CHECKED = "the anchors' concrete failure modes; shear; the welds; the column"

_RODS_INSIDE = "rods inside the column"
_BEND_LINES = {"I": (0.80, 0.95), "RHS": (0.95, 0.95), "CHS": (0.80, 0.80)}
"""How far apart the plate's bending lines are, as shares of the column's width and depth."""
_DIAGRAM_STEPS = 48


@dataclass(frozen=True)
class _Reactions:
    Y: float
    """The length of the block."""
    f_p: float
    T: float
    """In the outer row of rods."""


class _Base:
    """`N` is the plate's length in the plane of bending, and `B` its width."""

    def __init__(self, plan: Plan, axis: Axis) -> None:
        foundation, section = plan.foundation, plan.column.section
        self.plate, self.f_max = foundation.plate, bearing_strength(foundation)
        order = slice(None, None, 1 if axis == "y" else -1)
        self.B, self.N = map(float, 2 * plan.half_size[order])
        lines = np.multiply(_BEND_LINES[section.shape], (section.b, section.h))[order] / 2
        self.n, self.m = map(float, np.maximum(plan.half_size[order] - lines, 0.0))
        self._enclosed = (section.b, section.h) if section.shape == "I" else None

        arms = levers(plan.anchors, axis)
        self.f = float(arms.max())
        rods = int(np.sum(arms > self.f - TOLERANCE))
        self.row_strength = rods * design_tension(foundation, foundation.anchors[0])
        at_flange = section.shape == "I" and axis == "y"
        self.x = self.f - ((section.h - section.tf) / 2 if at_flange else float(lines[1]))

    def critical_eccentricity(self, P: float) -> float:
        return self.N / 2 - P / (2 * self.f_max * self.B)

    def reactions(self, P: float, M: float) -> _Reactions | None:
        """None if the concrete cannot balance the load."""
        if P > 0 and self.critical_eccentricity(P) >= M / P:
            Y = self.N - 2 * M / P
            return _Reactions(Y, P / (self.B * Y), 0.0)
        about_rods, q_max, reach = M + P * self.f, self.f_max * self.B, self.f + self.N / 2
        if about_rods <= 0:
            # The whole plate lifts, and both outer rows pull.
            return _Reactions(0.0, 0.0, -P / 2 + M / (2 * max(self.f, TOLERANCE)))
        if (root := reach**2 - 2 * about_rods / q_max) < 0:
            return None
        Y = reach - math.sqrt(root)
        T = q_max * Y - P
        return _Reactions(Y, self.f_max, T) if T > -1e-9 * P else None

    def cantilever(self, P: float) -> float:
        """The largest of m, n and, between the flanges of an I-section, lambda n'."""
        if self._enclosed is None or P <= 0:
            return max(self.m, self.n)
        b, d = self._enclosed
        X = min(1.0, 4 * d * b / (d + b) ** 2 * P / (self.f_max * self.B * self.N))
        factor = min(1.0, 2 * math.sqrt(X) / (1 + math.sqrt(1 - X)))
        return max(self.m, self.n, factor * math.sqrt(d * b) / 4)

    def thicknesses(self, P: float, found: _Reactions) -> tuple[float, float]:
        """What the pressure needs, and what the rods need."""
        arm = self.cantilever(P)
        loaded = min(found.Y, arm)
        moments = (found.f_p * loaded * (arm - loaded / 2), max(found.T * self.x, 0.0) / self.B)
        of_unit_plate = aisc360.plate_moment(self.plate.steel.fy, 1.0)
        return math.sqrt(moments[0] / of_unit_plate), math.sqrt(moments[1] / of_unit_plate)

    def breach(self, P: float, M: float) -> str | None:
        found = self.reactions(P, M)
        if found is None:
            return BEARING
        for_pressure, for_rods = self.thicknesses(P, found)
        exceeded = {
            _RODS_INSIDE: found.T > 0 and self.x <= 0,
            RODS: self.row_strength < found.T,
            PLATE_IN_BEARING: for_pressure > self.plate.thickness,
            PLATE_IN_TENSION: for_rods > self.plate.thickness,
        }
        return next((name for name, is_exceeded in exceeded.items() if is_exceeded), None)

    def values(self, P: float, M: float) -> dict[str, float | str]:
        sizes = {"N": self.N, "B": self.B, "m": self.m, "n": self.n, "f": self.f, "x": self.x}
        sizes["l"] = self.cantilever(P)
        if P > 0:
            sizes |= {"e": M / P, "e_crit": self.critical_eccentricity(P)}
        values: dict[str, float | str] = {name: Length(size) for name, size in sizes.items()}
        values["f_p,max"] = Stress(self.f_max)
        values["phi P_p"] = Force(self.f_max * self.B * self.N / 1e3)
        values["phi R_n of the row"] = Force(self.row_strength / 1e3)
        if found := self.reactions(P, M):
            for_pressure, for_rods = self.thicknesses(P, found)
            values |= {"moment": "large" if found.T > 0 else "small", "Y": Length(found.Y)}
            values |= {"f_p": Stress(found.f_p), "T": Force(found.T / 1e3)}
            values |= {"t_req, bearing": Length(for_pressure), "t_req, tension": Length(for_rods)}
        return values


def _refusal(what: str) -> NotCovered:
    return NotCovered(f"The method of Design Guide 1 does not cover {what}.")


def covered_plan(joint: Joint) -> Plan:
    """Raises NotCovered, with the reason, if the method covers no load on this joint."""
    plan = symmetric_plan(assemble(joint))
    if as_circle(plan.foundation.plate.outline.exterior):
        raise _refusal("a round plate")
    return plan


def assess(joint: Joint, load: Load, hold: str | None) -> MethodResult:
    """The factor on `load` at the resistance. The values are those under the load as given."""
    plan = covered_plan(joint)
    require_plane_load(load)
    if not (load.My or load.Mz or (load.N and hold is None)):
        raise _refusal("a load with no axial force or moment to scale")
    base = _Base(plan, plan.own_axis("z" if abs(load.Mz) > abs(load.My) else "y"))

    def forces(factor: float) -> tuple[float, float]:
        at = scaled(load, factor, hold)
        return -1e3 * at.N, 1e6 * math.hypot(at.My, at.Mz)

    factor, governing = first_breach(lambda factor: base.breach(*forces(factor)))
    if governing == _RODS_INSIDE:
        raise _refusal("tension in rods that lie inside the column's outline")
    values = base.values(*forces(1.0)) | {"not checked": NOT_CHECKED}
    return MethodResult(factor, scaled(load, factor, hold), governing, None, None, values)


def diagram(joint: Joint, axis: Axis) -> tuple[DiagramPoint, ...]:
    """The closed diagram of N and the moment about `axis`, from pure tension on."""
    plan = covered_plan(joint)
    base = _Base(plan, plan.own_axis(axis))
    if base.x <= 0:
        raise _refusal("tension in rods that lie inside the column's outline")
    pull, in_tension = first_breach(lambda force: base.breach(-force, 0.0))
    push, in_compression = first_breach(lambda force: base.breach(force, 0.0))

    def point(P: float, M: float, label: str) -> DiagramPoint:
        moments = (M / 1e6, 0.0) if axis == "y" else (0.0, M / 1e6)
        return DiagramPoint(-P / 1e3, *moments, label)

    def largest_moment(P: float) -> tuple[float, float, str]:
        return P, *first_breach(lambda moment: base.breach(P, moment))

    half = [largest_moment(P) for P in np.linspace(-pull, push, _DIAGRAM_STEPS + 1)[1:-1].tolist()]
    mirrored = [(P, -M, label) for P, M, label in reversed(half)]
    top, bottom = (-pull, 0.0, in_tension), (push, 0.0, in_compression)
    return tuple(point(*each) for each in (top, *half, bottom, *mirrored, top))
