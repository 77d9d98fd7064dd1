"""The concrete in bearing under the plate."""

from collections.abc import Sequence

from cbfem.design.bearing import BearingRules, check_bearing
from cbfem.design.eurocode.bearing_zone import BearingZone
from cbfem.design.records import Findings, Rule
from cbfem.model.forces import ContactForces

_STRENGTH = (
    "f_jd = beta_j k_j f_cd unless given; f_cd = alpha_cc f_ck / gamma_c; k_j = sqrt(A_c1 / A_c0)"
)
BEARING = Rule(
    "concrete.bearing",
    "EN 1993-1-8 6.2.5",
    f"min(F / A_eff, p_max) <= f_jd; {_STRENGTH}; c = t sqrt(f_y / (3 f_jd gamma_M0))",
    unit="MPa",
)
STRESS_BLOCK = Rule(
    "concrete.stress_block",
    "EN 1993-1-8 6.2.8",
    "min(F / A_block, p_max) <= f_jd; A_block is the largest part of A_code whose centroid is the "
    f"resultant of the pressure in A_code; {_STRENGTH}",
    unit="MPa",
)
PRYING = Rule("concrete.prying", "EN 1993-1-8 6.2.5", f"F / A_eff <= f_jd; {_STRENGTH}", "MPa")


def check_contact(contact: ContactForces, zones: Sequence[BearingZone], found: Findings) -> None:
    rules = BearingRules(BEARING, STRESS_BLOCK, PRYING)
    check_bearing(contact, rules, [(zone.fjd, zone.values) for zone in zones], found)
