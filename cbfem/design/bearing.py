"""What the codes share of the concrete in bearing under the plate."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values, bearing_stress
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import Bearing, ContactForces
from cbfem.quantities import Area, Force, Stress
from cbfem.results import UTILISATION_CAP, Check

# A right angle stays square; a sharper corner is cut off at that reach.
_MITRE_LIMIT = math.sqrt(2) + 1e-6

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


def grown_footprint(foundation: Foundation, c: float) -> BaseGeometry:
    """The part of the plate within `c` of what stands on it."""
    grown = foundation.footprint.buffer(c, join_style="mitre", mitre_limit=_MITRE_LIMIT)
    return grown.intersection(foundation.plate.outline)


def room_to_grow(shape: BaseGeometry, block: BaseGeometry) -> float:
    """The factor by which `shape` can be scaled about its centre inside the convex `block`."""
    centre = shapely.get_coordinates(shape.centroid)
    corners = shapely.get_coordinates(shape) - centre
    outline = shapely.get_coordinates(shapely.orient_polygons(block)) - centre
    sides = np.diff(outline, axis=0)
    outwards = np.column_stack([sides[:, 1], -sides[:, 0]])
    to_side = np.sum(outwards * outline[:-1], axis=1)
    reach = np.max(outwards @ corners.T, axis=1)
    return float(np.min(to_side[reach > 0] / reach[reach > 0]))
