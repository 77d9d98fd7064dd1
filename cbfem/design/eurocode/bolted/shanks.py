"""Bolts in tension and shear, and the plates under their heads and nuts."""

from collections.abc import Sequence

import numpy as np

from cbfem.codes.en1993_1_8 import bolts
from cbfem.design.eurocode.bolted.strengths import Strengths
from cbfem.design.eurocode.holes import check_punching
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values
from cbfem.geometry.frames import unit
from cbfem.geometry.plates import Plate
from cbfem.model.forces import BoltForces
from cbfem.quantities import Area, Force, Stress

_TABLE = "EN 1993-1-8 Table 3.4"
TENSION = Rule("bolt.tension", _TABLE, "F_t,Rd = 0.9 f_ub A_s / gamma_M2")
SHEAR = Rule(
    "bolt.shear",
    f"{_TABLE}, 3.6.1, 3.8",
    "F_v,Rd = k_play beta_Lf beta_p alpha_v f_ub A / gamma_M2; that is of one plane",
)
INTERACTION = Rule("bolt.interaction", _TABLE, "F_v,Ed / F_v,Rd + F_t,Ed / (1.4 F_t,Rd) <= 1", "")


def check_tension(
    known: Strengths, of_group: Sequence[BoltForces], gamma: float, found: Findings
) -> None:
    """Of the most used bolt of one group, as in the other checks here."""
    group = of_group[0].group
    pulled, in_tension = max(of_group, key=lambda each: each.tension), known.tension(group)
    values: Values = {"f_ub": Stress(group.fu), "A_s": Area(group.stress_area), "gamma_M2": gamma}
    values["F_t,Rd"] = Force(in_tension / KN)
    found.add(TENSION.check(name_of(pulled), pulled.tension, in_tension, values))


def check_shear(known: Strengths, of_group: Sequence[BoltForces], found: Findings) -> None:
    """Alone, and with tension."""
    in_tension, sheared = known.tension(of_group[0].group), []
    for each in of_group:
        sizes = np.hypot(*each.shear.T)
        resistance = known.shear(each.bolt, unit(each.shear[sizes.argmax()]))
        sheared.append((each, float(sizes.max()), resistance))
    each, force, resistance = max(sheared, key=lambda row: row[1] / row[2].value)
    if force <= NEGLIGIBLE_FORCE:
        return
    values = resistance.values | {"F_v,Rd": Force(resistance.value / KN)}
    found.add(SHEAR.check(name_of(each), force, resistance.value, values))

    sums = [bolts.interaction(b.tension / in_tension, v / r.value) for b, v, r in sheared]
    each, force, resistance = sheared[int(np.argmax(sums))]
    if each.tension > NEGLIGIBLE_FORCE:
        values = {"F_v,Ed": Force(force / KN), "F_v,Rd": Force(resistance.value / KN)}
        values |= {"F_t,Ed": Force(each.tension / KN), "F_t,Rd": Force(in_tension / KN)}
        found.add(INTERACTION.check(name_of(each), max(sums), 1.0, values))


def check_punching_by_bolts(of_group: Sequence[BoltForces], gamma: float, found: Findings) -> None:
    worst: dict[Plate, BoltForces] = {}
    for each in sorted(of_group, key=lambda each: each.tension):
        if each.tension > NEGLIGIBLE_FORCE:
            worst |= {each.bolt.plies[end].plate: each for end in (0, -1)}
    for plate, each in worst.items():
        part, d_m = f"{name_of(each)} in {plate.name}", each.group.nut_mean_width
        check_punching(part, each.tension, d_m, plate.thickness, plate.steel.fu, gamma, found)


def name_of(forces: BoltForces) -> str:
    return f"bolt {forces.bolt.number}"
