"""What the codes share of the concrete in bearing under the plate."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values, bearing_stress
from cbfem.model.forces import Bearing, ContactForces
from cbfem.quantities import Area, Force, Stress
from cbfem.results import UTILISATION_CAP, Check

Strength = tuple[float, Values]
"""The design strength in bearing, and the values that went into it."""


class BearingRules(NamedTuple):
    mean: Rule
    stress_block: Rule
    prying: Rule


def check_bearing(
    contact: ContactForces, rules: BearingRules, strengths: Sequence[Strength], found: Findings
) -> None:
    """`strengths` has one for each of the foundation's regions."""
    for number, (region, strength) in enumerate(zip(contact.by_region, strengths, strict=True), 1):
        part = f"under column {number}" if len(strengths) > 1 else "under the column"
        found.add(_check(rules.mean, part, region.column, "A_eff", strength))
        if region.block_area is not None and region.column.force > NEGLIGIBLE_FORCE:
            block = replace(region.column, area=region.block_area)
            found.add(_check(rules.stress_block, part, block, "A_block", strength))
        if region.prying.force > NEGLIGIBLE_FORCE:
            found.add(_check(rules.prying, "beyond the anchors", region.prying, "A_eff", strength))


def _check(rule: Rule, part: str, bearing: Bearing, area_symbol: str, strength: Strength) -> Check:
    limit, of_limit = strength
    values: Values = {"F": Force(bearing.force / KN), area_symbol: Area(bearing.area)}
    if math.isfinite(bearing.peak):
        values["p_max"] = Stress(bearing.peak)
    stress = min(bearing_stress(bearing), UTILISATION_CAP * limit)
    return rule.check(part, stress, limit, values | of_limit)
