"""The concrete in bearing under the plate."""

import math
from collections.abc import Sequence
from dataclasses import replace

from cbfem.design.eurocode.bearing_zone import BearingZone
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values, bearing_stress
from cbfem.model.forces import Bearing, ContactForces
from cbfem.results import UTILISATION_CAP, Check

_STRENGTH = "f_jd = beta_j k_j f_cd unless given"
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
    for number, (region, zone) in enumerate(zip(contact.by_region, zones, strict=True), 1):
        part = f"under column {number}" if len(zones) > 1 else "under the column"
        found.add(_check(BEARING, part, region.column, "A_eff", zone))
        if region.block_area is not None and region.column.force > NEGLIGIBLE_FORCE:
            block = replace(region.column, area=region.block_area)
            found.add(_check(STRESS_BLOCK, part, block, "A_block", zone))
        if region.prying.force > NEGLIGIBLE_FORCE:
            found.add(_check(PRYING, "beyond the anchors", region.prying, "A_eff", zone))


def _check(rule: Rule, part: str, bearing: Bearing, area_symbol: str, zone: BearingZone) -> Check:
    values: Values = {"F": bearing.force / KN, area_symbol: bearing.area}
    if math.isfinite(bearing.peak):
        values["p_max"] = bearing.peak
    stress = min(bearing_stress(bearing), UTILISATION_CAP * zone.fjd)
    return rule.check(part, stress, zone.fjd, values | zone.values)
