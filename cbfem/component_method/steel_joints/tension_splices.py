"""Splices in tension: T-stubs back to back, and the ring flanges of round tubes."""

import math

import numpy as np

from cbfem.codes.en1993_1_8 import stiffness
from cbfem.component_method.coverage import refusal
from cbfem.component_method.steel_joints.parts import (
    TOLERANCE,
    BoltSet,
    Finding,
    Loads,
    Values,
    fillet_of,
    plate_named,
    rectangle,
    require_only,
    use,
)
from cbfem.component_method.steel_joints.t_stubs import Flange, filled
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.plates import as_circle
from cbfem.geometry.sections import STEEL_MODULUS


class TensionSplice:
    not_checked = "the spacing and edge distances of the bolts"

    def __init__(self, assembly: Assembly, resistances: dict[str, float], values: Values) -> None:
        member = assembly.members[0]
        walls, fillet = member.plates, fillet_of(assembly, member.plates[0])
        yielding = member.section.area * walls[0].steel.fy / assembly.factors.gamma_M0
        welded = (
            member.outline.exterior.length if len(walls) > 1 else 2 * assembly.welds[0].line.length
        )
        self._resistances = resistances | {"member in tension": yielding}
        if fillet.throat:
            self._resistances["weld"] = welded * fillet.across
        self._values = values | {f"F_Rd, {k}": v / 1e3 for k, v in self._resistances.items()}

    def __call__(self, loads: Loads) -> Finding:
        require_only(loads, beam="N")
        if (force := loads["beam"][0]) < 0:
            raise refusal("a splice in compression")
        uses = {name: use(force, value) for name, value in self._resistances.items()}
        return Finding(uses, dict(self._values))


def t_stub_splice(assembly: Assembly) -> TensionSplice:
    """Mode 1 is by method 2, which counts the washers."""
    member, plate = assembly.members[0], plate_named(assembly, "end plate")
    bolts, web, gamma = (
        BoltSet.through(assembly, plate),
        member.plates[0],
        assembly.factors.gamma_M0,
    )
    low, high = np.reshape(rectangle(plate), (2, 2))
    web_low, web_high = np.reshape(member.outline.bounds, (2, 2))
    axis, middle = int(np.argmax(web_high - web_low)), (web_low + web_high) / 2
    rows, gauge = bolts.in_pairs(axis, middle[1 - axis])
    if abs(np.ptp([web_low, web_high], axis=0).min() - web.thickness) > TOLERANCE:
        raise refusal("a flat that is turned on its plate")
    if np.abs([(low + high) / 2 - middle, bolts.points.mean(axis=0) - middle]).max() > TOLERANCE:
        raise refusal("a T-stub whose web is not in the middle of its flange and its bolts")
    if rows[0] < web_low[axis]:
        raise refusal("bolts beyond the ends of a T-stub's web")

    m = (gauge - web.thickness) / 2 - fillet_of(assembly, web).reach
    e, every = (high[1 - axis] - low[1 - axis] - gauge) / 2, range(len(rows))
    # The flange has no yield line beyond the ends of its web.
    ends = (max(low[axis], web_low[axis]), min(high[axis], web_high[axis]))
    flange = Flange(rows, m, e, e, ends)
    stubs = list(flange.t_stubs(every))
    limits = [stub.limit(plate, bolts, gamma, washers=True) for stub in stubs]
    forces = filled(limits, [1.0] * len(rows), math.inf)

    whole = stubs[len(rows) - 1]
    modes = whole.modes(plate, bolts, gamma, washers=True)
    values: Values = {"m": m, "e": e, "n": whole.n, "l_eff,1": whole.lengths.least}
    values |= {"l_eff,2": whole.lengths.other, "L_b": bolts.stretch_length}
    values |= {f"F_T,{mode},Rd": value / 1e3 for mode, value in enumerate(modes, 1)}
    values["F_T,1,Rd by method 1"] = whole.modes(plate, bolts, gamma, washers=False)[0] / 1e3
    k_10 = stiffness.k10(bolts.group.stress_area, bolts.stretch_length)
    k_5 = [stiffness.k4(flange.least_length(row, every), plate.thickness, m) for row in every]
    values["K_ini, kN/mm"] = STEEL_MODULUS * sum(1 / (2 / k + 1 / k_10) for k in k_5) / 1e3
    return TensionSplice(assembly, {forces[-1][1]: sum(force for force, _ in forces)}, values)


def ring_flange(assembly: Assembly) -> TensionSplice:
    """By SCI P358, after Igarashi and others. EN 1993-1-8 has no rule."""
    section, plate = assembly.members[0].section, plate_named(assembly, "end plate")
    bolts, circle = BoltSet.through(assembly, plate), as_circle(plate.outline.exterior)
    arms = bolts.points - assembly.members[0].centroid
    radii, angles = np.hypot(*arms.T), np.sort(np.arctan2(*arms.T))
    if circle is None or math.dist(circle[0], assembly.members[0].centroid) > TOLERANCE:
        raise refusal("a round tube on a plate other than a concentric round one")
    if plate.outline.interiors:
        raise refusal("a ring flange that is open inside the tube")
    is_even = np.allclose(np.diff(angles), 2 * math.pi / len(angles), atol=0.01)
    if len(radii) < 4 or np.ptp(radii) > TOLERANCE or not is_even or radii[0] < section.h / 2:
        raise refusal("a ring flange without four or more bolts, evenly on a circle round the tube")

    r_2, r_3 = float(radii.mean()), (section.h - section.tw) / 2
    r_1 = r_2 + min(circle[1] / 2 - r_2, 1.25 * (r_2 - section.h / 2))
    k = math.log(r_2 / r_3)
    f, in_bolts = (k + 2 + math.sqrt(k**2 + 4)) / (2 * k), len(radii) * bolts.tension
    strength = plate.steel.fy / assembly.factors.gamma_M0
    resistances = {
        "end plate in bending (mode 1)": plate.thickness**2 * strength * math.pi * f / 2,
        "end plate in bending (mode 2)": in_bolts / (1 - 1 / f + 1 / (f * math.log(r_1 / r_2))),
        "bolts in tension (mode 3)": in_bolts,
    }
    return TensionSplice(assembly, resistances, {"r_1": r_1, "r_2": r_2, "r_3": r_3, "f": f})
