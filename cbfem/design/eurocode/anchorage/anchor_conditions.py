"""The conditions on the anchors' holes, their places in the concrete and their range."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from cbfem.arrays import Floats
from cbfem.codes.en1992_4 import steel, tension
from cbfem.codes.en1993_1_8 import bases, bolts
from cbfem.design.anchorage.anchors import POST_INSTALLED, embedment
from cbfem.design.anchorage.conditions import GroupConditions
from cbfem.design.conditions import Condition, broken
from cbfem.design.eurocode.anchorage.anchorage import Anchorage
from cbfem.design.eurocode.anchorage.strengths import is_loose
from cbfem.design.records import Rule
from cbfem.geometry.foundation import Anchor

_APPROVAL = "the anchor's approval"
HOLE_EDGE = Rule("detailing.hole_edge_distance", "EN 1993-1-8 Table 3.3", "e_min <= e", "mm")
HOLE_SPACING = Rule("detailing.hole_spacing", "EN 1993-1-8 Table 3.3", "p_min <= p", "mm")
CLEARANCE = Rule("detailing.hole_clearance", "EN 1992-4 Table 6.1", "d_0 <= d_f", "mm")
EDGE_DISTANCE = Rule("detailing.edge_distance", _APPROVAL, "c_min <= c", "mm")
SPACING = Rule("detailing.spacing", _APPROVAL, "s_min <= s", "mm")
DEPTH = Rule("detailing.block_depth", _APPROVAL, "h_min <= h", "mm")
EMBEDMENT = Rule("detailing.embedment", "EN 1992-4 1.3", "h_ef,min <= h_ef", "mm")
HOOK_STEEL = Rule("detailing.hook_steel", "EN 1993-1-8 6.2.6.12(5)", "f_yb <= f_yb,max", "MPa")


def anchor_conditions(anchorage: Anchorage) -> list[Condition]:
    """Those that the joint breaks."""
    spacings, conditions = anchorage.nearest_spacings(), []
    for members in anchorage.groups:
        group = _Group(anchorage, members)
        conditions += [*group.in_plate(spacings), *group.in_concrete(spacings), *group.in_range()]
    return broken(conditions)


def _usual_minima(anchor: Anchor) -> tuple[float, float, float]:
    """c_min, s_min and h_min that the approval of a post-installed anchor hardly ever exceeds."""
    d, h_ef = anchor.diameter, anchor.group.embedment
    if anchor.group.type == "mechanical":
        return 10 * d, 6 * d, max(2 * h_ef, 100.0)
    below = max(30.0, 2 * steel.largest_hole(d))
    return max(6 * d, embedment(anchor) / 2), 6 * d, h_ef + below


class _Group(GroupConditions):
    def in_plate(self, spacings: Floats) -> Iterator[Condition]:
        anchor, points = self._anchor, self._anchorage.block.points
        d_0, slotted = anchor.hole_diameter, anchor.hole_kind == "slotted"
        slot_end = anchor.slot_travel / 2 * np.array(anchor.slot_direction)
        ends = shapely.points([points + slot_end, points - slot_end])
        to_edge = shapely.distance(ends, self._anchorage.foundation.plate.outline.boundary).min(
            axis=0
        )
        least = (bolts.MIN_SLOT_EDGE_DISTANCE if slotted else bolts.MIN_EDGE_DISTANCE) * d_0
        yield self._at_least(HOLE_EDGE, "edge distance in the plate", to_edge, least)

        what = "spacing in the plate"
        spacing = self._at_least(HOLE_SPACING, what, spacings, bolts.MIN_SPACING * d_0)
        if not spacing.is_broken:
            # The shear may act any way, so any spacing may lie across it.
            least = bolts.MIN_SPACING_ACROSS_SHEAR * d_0
            spacing = self._at_least(HOLE_SPACING, f"{what}, for shear,", spacings, least)
            spacing = replace(spacing, is_loaded=self._sheared)
        yield spacing

        if is_loose(anchor):
            largest = steel.largest_hole(anchor.diameter)
            message = (
                f"a hole of {d_0:g} mm is over {largest:g} mm ({CLEARANCE.clause}) and takes no "
                "shear, unless anchors.filled or anchors.washer.welded is true"
            )
            yield Condition(CLEARANCE, self._name, d_0, largest, self._sheared, message)
        yield self._washer_covers_hole()

    def in_concrete(self, spacings: Floats) -> Iterator[Condition]:
        group, rules = self._anchor.group, (EDGE_DISTANCE, SPACING, DEPTH)
        limits = zip(
            rules, self._sizes_in_concrete(spacings), _usual_minima(self._anchor), strict=True
        )
        for rule, (what, sizes, key), usual in limits:
            if (given := getattr(group, key)) is not None:
                yield self._at_least(rule, what, sizes, given, f"anchors.{key}")
            elif group.type in POST_INSTALLED:
                source = f"which an approval may ask for: give anchors.{key}"
                yield replace(self._at_least(rule, what, sizes, usual, source), is_assumed=True)

    def in_range(self) -> Iterator[Condition]:
        anchor, group = self._anchor, self._anchor.group
        embedments = np.full(len(self._anchorage.anchors), group.embedment)
        yield self._at_least(EMBEDMENT, "embedment", embedments, tension.MIN_EMBEDMENT)
        if group.type != "hooked":
            return
        highest = bases.HOOK_MAX_YIELD
        message = (
            f"a hook is not allowed with f_yb = {anchor.fy:g} MPa, over {highest:g} MPa "
            f"({HOOK_STEEL.clause}): give it a head, or a milder anchors.grade"
        )
        yield Condition(HOOK_STEEL, self._name, anchor.fy, highest, self._pulled, message)
        yield from self._hook_is_long_enough()
