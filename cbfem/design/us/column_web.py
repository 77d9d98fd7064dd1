"""A column's web with no stiffener under a beam's flange, by AISC 360 J10.

The shells let the beam's web share the force, and so find a third more than these rules at times.
"""

from collections.abc import Iterator, Sequence

from cbfem.codes import aisc360
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values
from cbfem.design.steel.flange_forces import FlangeForce
from cbfem.model.forces import MemberForces
from cbfem.quantities import Force, Length, Stress

YIELDING = Rule(
    "member.web",
    "AISC 360 J10.2",
    "phi R_n = F_y t_w (5 k + l_b); 2.5 k within d of the column's end",
)
CRIPPLING = Rule(
    YIELDING.id,
    "AISC 360 J10.3",
    "phi R_n = 0.75 (0.8 t_w²) (1 + 3 (l_b / d) (t_w / t_f)^1.5) sqrt(E F_y t_f / t_w); "
    "half of it within d / 2 of the column's end",
)
BUCKLING = Rule(
    YIELDING.id,
    "AISC 360 J10.5",
    "phi R_n = 0.9 (24 t_w³) sqrt(E F_y) / h; half of it within d / 2 of the column's end",
)


def check_column_webs(
    forces: Sequence[FlangeForce], stubs: Sequence[MemberForces], found: Findings
) -> None:
    """One record for each flange, by the rule that it uses most."""
    pulls = {force: force.pull(stubs) for force in forces}
    for force, pull in pulls.items():
        if abs(pull) <= NEGLIGIBLE_FORCE:
            continue
        against = max((-pulls[other] for other in forces if force.is_opposite(other)), default=0.0)
        section, F_y = force.column.section, force.column.plates[-1].steel.fy
        values: Values = {"F_y": Stress(F_y), "t_w": Length(section.tw), "t_f": Length(section.tf)}
        values |= {"d": Length(section.h), "k": Length(section.tf + section.r)}
        values["l_b"] = Length(force.bearing_length)
        part = f"{force.column.name} web at {force.beam.name}, in "
        part += "tension" if pull > 0 else "compression"
        checks = (
            rule.check(part, demand, strength, values | {"phi R_n": Force(strength / KN)})
            for rule, demand, strength in _limit_states(force, F_y, pull, against)
        )
        found.add(max(checks, key=lambda check: check.utilisation))


def _limit_states(
    force: FlangeForce, F_y: float, pull: float, against: float
) -> Iterator[tuple[Rule, float, float]]:
    """Each with its demand and its strength. `against` presses on the other flange."""
    section, l_b = force.column.section, force.bearing_length
    d, t_w, k = section.h, section.tw, section.tf + section.r
    yield YIELDING, abs(pull), aisc360.web_yielding(F_y, t_w, k, l_b, force.to_end <= d)
    if pull < 0:
        is_at_end = force.to_end < d / 2
        yield CRIPPLING, -pull, aisc360.web_crippling(F_y, t_w, section.tf, l_b / d, is_at_end)
        if against > 0:
            strength = aisc360.web_buckling(F_y, t_w, d - 2 * k, is_at_end)
            yield BUCKLING, min(-pull, against), strength
