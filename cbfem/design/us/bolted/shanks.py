"""The bolts of one group in tension, shear and bearing. Each check is that of the worst."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cbfem.codes import aisc360
from cbfem.design.bolting.slots import slides
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values, ratio
from cbfem.design.us.bolted.strengths import Strengths
from cbfem.design.us.plates import hole_check, punching_check
from cbfem.geometry.frames import unit
from cbfem.geometry.plates import Plate
from cbfem.model.forces import BoltForces
from cbfem.quantities import Force, Stress
from cbfem.results import Check

TENSION = Rule("bolt.tension", "AISC 360 J3.7", "phi R_n = 0.75 F_nt A_b")
SHEAR = Rule(
    "bolt.shear", "AISC 360 J3.7, J5.2", "phi R_n = 0.75 k_long k_filler F_nv A_b, in one plane"
)
INTERACTION = Rule(
    "bolt.interaction",
    "AISC 360 J3.8",
    "phi R_n = 0.75 F'_nt A_b; F'_nt = F_nt min(1, 1.3 - V_u / V_c); V_c is the strength in shear",
)

_Push = tuple[int, int, float]
"""An axis of the group, the sign along it, and the force."""


def name_of(forces: BoltForces) -> str:
    return f"bolt {forces.bolt.number}"


def check_tension(known: Strengths, of_group: Sequence[BoltForces], found: Findings) -> None:
    """With the punching of the plates under heads and nuts."""
    by_tension = sorted(of_group, key=lambda each: each.tension)
    group, pulled = of_group[0].group, max(of_group, key=lambda each: each.tension)
    found.add(TENSION.check(name_of(pulled), pulled.tension, *known.tension(group)))
    worst = {each.bolt.plies[end].plate: each for each in by_tension for end in (0, -1)}
    for plate, each in worst.items():
        if each.tension > NEGLIGIBLE_FORCE:
            part, d_m = f"{name_of(each)} in {plate.name}", group.nut_mean_width
            found.add(punching_check(part, each.tension, d_m, plate.thickness, plate.steel.fu))


def check_shear(known: Strengths, of_group: Sequence[BoltForces], found: Findings) -> None:
    """Alone, and with tension."""
    sheared = []
    for each in of_group:
        sizes = np.hypot(*each.shear.T)
        strength, values = known.shear(each.bolt, unit(each.shear[sizes.argmax()]))
        sheared.append((each, float(sizes.max()), strength, values))
    each, force, strength, values = max(sheared, key=lambda row: row[1] / row[2])
    if force <= NEGLIGIBLE_FORCE:
        return
    found.add(SHEAR.check(name_of(each), force, strength, values))

    in_tension, of_tension = known.tension(each.group)
    shares = [aisc360.tension_share(force / strength) for _, force, strength, _ in sheared]
    worst = max(
        range(len(shares)), key=lambda i: ratio(of_group[i].tension, shares[i] * in_tension)
    )
    (each, force, strength, _), share = sheared[worst], shares[worst]
    if each.tension > NEGLIGIBLE_FORCE:
        own: Values = {"V_u": Force(force / KN), "V_c": Force(strength / KN)}
        own["F'_nt"] = Stress(share * float(of_tension["F_nt"]))
        own["phi R_n"] = Force(share * in_tension / KN)
        found.add(
            INTERACTION.check(name_of(each), each.tension, share * in_tension, of_tension | own)
        )


def check_bearing(known: Strengths, of_group: Sequence[BoltForces], found: Findings) -> None:
    """In each plate. Between the group's two axes the strength follows an ellipse."""
    worst: dict[Plate, tuple[float, BoltForces, int]] = {}
    for each in of_group:
        for layer, ply in enumerate(each.bolt.plies):
            uses = (
                ratio(force, aisc360.hole_strength(*known.hole(each.bolt, layer, axis, sign)))
                for axis, sign, force in _pushes(each, layer)
            )
            if (use := math.hypot(*uses)) > worst.get(ply.plate, (0.0,))[0]:
                worst[ply.plate] = (use, each, layer)
    for use, each, layer in worst.values():
        found.add(_bearing_record(known, use, each, layer))


def _pushes(each: BoltForces, layer: int) -> list[_Push]:
    return [
        (axis, 1 if force > 0 else -1, abs(force))
        for axis, force in enumerate(each.bearing[layer].tolist())
        if abs(force) > NEGLIGIBLE_FORCE and not slides(each.group, each.bolt.plies[layer], axis)
    ]


def _bearing_record(known: Strengths, use: float, each: BoltForces, layer: int) -> Check:
    """That of the more used direction, with the other's part added to its demand."""
    part = f"{name_of(each)} in {each.bolt.plies[layer].plate.name}"
    checks = (
        hole_check(part, force, *known.hole(each.bolt, layer, axis, sign))
        for axis, sign, force in _pushes(each, layer)
    )
    main = max(checks, key=lambda check: check.utilisation)
    k = use / main.utilisation
    return replace(
        main,
        demand=k * main.demand,
        utilisation=max(main.utilisation, ratio(k * main.demand, main.resistance)),
        formula=f"{main.formula}; demand = k_oblique R_u, for the force across this one",
        values=main.values | {"R_u": Force(main.demand), "k_oblique": k},
    )
