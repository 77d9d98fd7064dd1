"""The concrete and the grout in bearing under the plate."""

from collections.abc import Iterator

from cbfem.codes import aisc360
from cbfem.design.bearing import BearingRules, check_bearing
from cbfem.design.records import Findings, Rule, Values
from cbfem.design.us.bearing_zone import bearing_strength, bearing_zones, confinement
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import ContactForces
from cbfem.quantities import Stress

_STRENGTH = "f_p,max = 0.65 (0.85 f'_c) sqrt(A_2 / A_1) unless given"
_RULES = BearingRules(
    Rule(
        "concrete.bearing",
        "AISC 360 J8",
        f"min(F / A_eff, p_max) <= f_p,max; {_STRENGTH}; c = t sqrt(0.9 F_y / (2 f_p,max))",
        "MPa",
    ),
    Rule(
        "concrete.stress_block",
        "AISC 360 J8",
        "min(F / A_block, p_max) <= f_p,max; A_block is the largest part of A_code whose centroid "
        f"is the resultant of the pressure in A_code; {_STRENGTH}",
        "MPa",
    ),
    Rule("concrete.prying", "AISC 360 J8", f"F / A_eff <= f_p,max; {_STRENGTH}", "MPa"),
)
_BEARING_IDS = [rule.id for rule in _RULES]
GROUT = Rule(
    "detailing.grout_strength", "AISC 360 J8", "f_p <= 0.65 (0.85 f'_g), with no confinement", "MPa"
)


def check_contact(foundation: Foundation, contact: ContactForces, found: Findings) -> None:
    strengths = [(zone.strength, zone.values) for zone in bearing_zones(foundation)]
    check_bearing(contact, _RULES, strengths, found)
    given, worst = foundation.grout and foundation.grout.strength, found.worst(_BEARING_IDS)
    if (
        given
        and foundation.gap
        and worst
        and aisc360.bearing_strength(given) < 0.999 * worst.resistance
    ):
        values: Values = {"f_p": Stress(worst.demand), "f'_g": Stress(given)}
        found.add(GROUT.check("grout", worst.demand, aisc360.bearing_strength(given), values))


def bearing_warnings(foundation: Foundation) -> Iterator[str]:
    if foundation.stand_off:
        return
    strength = bearing_strength(foundation)
    by_code = aisc360.bearing_strength(foundation.fck, confinement(foundation))
    if strength > 1.01 * by_code:
        yield (
            f"concrete.bearing_strength is {strength:g} MPa, above the {by_code:.1f} MPa that "
            "AISC 360 J8 gives for this block."
        )
    if foundation.grout and foundation.gap and foundation.grout.strength is None:
        needed = strength / aisc360.bearing_strength(1.0)
        yield f"grout.strength is not given, so the {needed:.1f} MPa that bearing needs is assumed."
