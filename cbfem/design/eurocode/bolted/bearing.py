"""Bolts that bear on their holes."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from cbfem.codes.en1993_1_8 import bolts
from cbfem.design.bolting.connections import Connection
from cbfem.design.bolting.slots import check_slides, slides
from cbfem.design.eurocode.bolted.shanks import name_of
from cbfem.design.eurocode.bolted.strengths import Resistance, Strengths
from cbfem.design.eurocode.holes import BEARING
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values, name_anchors, ratio
from cbfem.geometry.bolts import Bolt
from cbfem.geometry.plates import Plate
from cbfem.model.forces import BoltForces
from cbfem.quantities import Force, Length, Stress
from cbfem.results import Check

OBLIQUE = replace(
    BEARING,
    formula=f"(F_y / F_b,Rd,y)² + (F_z / F_b,Rd,z)² <= 1; {BEARING.formula}, in each direction",
)
SINGLE_LAP = Rule(BEARING.id, "EN 1993-1-8 3.6.1(10)", "F_Rd = n 1.5 f_u d t / gamma_M2")

_MINOR_SHARE = 0.01
"""A component that is used so much less than the other adds under 0.01 % to the result."""
_IN_LINE = 0.25
"""In hole diameters: how far off one line the bolts of a row may be."""


def check_bearing(
    known: Strengths, of_group: Sequence[BoltForces], gamma: float, found: Findings
) -> None:
    """The most used bolt of one group, in each plate."""
    worst: dict[Plate, tuple[float, BoltForces, int]] = {}
    for each in of_group:
        for layer, ply in enumerate(each.bolt.plies):
            use = math.hypot(
                *(ratio(f, r.value) for f, r in _components(known, each, layer).values())
            )
            if use > worst.get(ply.plate, (0.0,))[0]:
                worst[ply.plate] = (use, each, layer)
    for use, each, layer in worst.values():
        found.add(_record(known, use, each, layer, gamma))
    check_slides(of_group, found)


def _components(
    known: Strengths, each: BoltForces, layer: int
) -> dict[str, tuple[float, Resistance]]:
    return {
        "yz"[axis]: (abs(force), known.bearing(each.bolt, layer, axis, 1 if force > 0 else -1))
        for axis, force in enumerate(each.bearing[layer].tolist())
        if abs(force) > NEGLIGIBLE_FORCE and not slides(each.group, each.bolt.plies[layer], axis)
    }


def _record(known: Strengths, use: float, each: BoltForces, layer: int, gamma: float) -> Check:
    ply, components = each.bolt.plies[layer], _components(known, each, layer)
    kept = {
        name: c for name, c in components.items() if ratio(c[0], c[1].value) > _MINOR_SHARE * use
    }
    values: Values = {"d_0": Length(ply.hole.diameter), "k_hole": bolts.HOLE_FACTORS[ply.kind]}
    values |= {"f_ub": Stress(each.group.fu), "f_u": Stress(ply.plate.steel.fu)}
    values |= {"d": Length(each.group.diameter), "t": Length(ply.plate.thickness)}
    values["gamma_M2"] = gamma
    part = f"{name_of(each)} in {ply.plate.name}"
    if len(kept) == 1:
        ((force, resistance),) = kept.values()
        values |= resistance.values | {"F_b,Rd": Force(resistance.value / KN)}
        rule = replace(BEARING, formula=f"{BEARING.formula}; {_factors_in_words(values)}")
        return rule.check(part, force, resistance.value, values)
    for name, (force, resistance) in kept.items():
        values |= {f"{key},{name}": value for key, value in resistance.values.items()}
        values |= {f"F_{name}": Force(force / KN), f"F_b,Rd,{name}": Force(resistance.value / KN)}
    resultant = math.hypot(*(force for force, _ in kept.values()))
    return OBLIQUE.check(part, resultant, resultant / use, values)


def _factors_in_words(values: Values) -> str:
    """With the terms of those distances that the hole has."""
    along = {"e_1": "e_1 / (3 d_0)", "p_1": "p_1 / (3 d_0) - 0.25", "f_ub": "f_ub / f_u"}
    across = {"e_2": "2.8 e_2 / d_0 - 1.7", "p_2": "1.4 p_2 / d_0 - 1.7"}
    alpha_b, k_1 = (
        [term for key, term in each.items() if key in values] for each in (along, across)
    )
    return f"alpha_b = min({', '.join([*alpha_b, '1'])}); k_1 = min({', '.join([*k_1, '2.5'])})"


def check_single_lap(
    connection: Connection, forces: Mapping[Bolt, BoltForces], gamma: float, found: Findings
) -> None:
    """The plates curl under a force across the one row, but not under a moment in their plane."""
    if not connection.is_single_lap:
        return
    first, arms = connection.bolts[0], connection.points - connection.points.mean(axis=0)
    normal = np.linalg.svd(arms)[2][-1]
    if np.abs(arms @ normal).max() > _IN_LINE * first.plies[0].hole.diameter:
        return
    resultant = connection.shears(forces, 0).sum(axis=0)
    force = abs(resultant @ normal) if len(arms) > 1 else float(np.linalg.norm(resultant))
    if force <= NEGLIGIBLE_FORCE:
        return
    outer = (connection.plates[0], connection.plates[-1])
    plate = min(outer, key=lambda each: each.thickness * each.steel.fu)
    d = float(np.mean([group.diameter for group in connection.groups.values()]))
    resistance = len(arms) * bolts.single_lap_bearing(plate.steel.fu, d, plate.thickness, gamma)
    values: Values = {"n": len(arms), "f_u": Stress(plate.steel.fu), "d": Length(d)}
    values |= {"t": Length(plate.thickness), "gamma_M2": gamma, "F_Rd": Force(resistance / KN)}
    part = name_anchors([bolt.number - 1 for bolt in connection.bolts], "bolt")
    found.add(SINGLE_LAP.check(f"{part} in {plate.name}, a single lap", force, resistance, values))
