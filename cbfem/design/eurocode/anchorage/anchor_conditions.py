"""The conditions on the anchors' holes, their places in the concrete and their range."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from cbfem.arrays import Floats
from cbfem.codes import aci318
from cbfem.codes.en1992_4 import steel, tension
from cbfem.codes.en1993_1_8 import bases, bolts
from cbfem.design.anchorage.subsets import Subset
from cbfem.design.conditions import Condition, IsLoaded, broken
from cbfem.design.eurocode.anchorage.anchor_data import POST_INSTALLED, embedment, is_notable
from cbfem.design.eurocode.anchorage.anchorage import Anchorage
from cbfem.design.eurocode.anchorage.strengths import is_loose
from cbfem.design.records import Rule, name_anchors
from cbfem.geometry.foundation import LEAST_WASHER_LAP, Anchor
from cbfem.model.forces import Forces

_APPROVAL = "the anchor's approval"
HOLE_EDGE = Rule("detailing.hole_edge_distance", "EN 1993-1-8 Table 3.3", "e_min <= e", "mm")
HOLE_SPACING = Rule("detailing.hole_spacing", "EN 1993-1-8 Table 3.3", "p_min <= p", "mm")
CLEARANCE = Rule("detailing.hole_clearance", "EN 1992-4 Table 6.1", "d_0 <= d_f", "mm")
WASHER = Rule("detailing.washer_size", "geometry", "d_w,min <= d_w", "mm")
EDGE_DISTANCE = Rule("detailing.edge_distance", _APPROVAL, "c_min <= c", "mm")
SPACING = Rule("detailing.spacing", _APPROVAL, "s_min <= s", "mm")
DEPTH = Rule("detailing.block_depth", _APPROVAL, "h_min <= h", "mm")
EMBEDMENT = Rule("detailing.embedment", "EN 1992-4 1.3", "h_ef,min <= h_ef", "mm")
HOOK_LENGTH = Rule("detailing.hook_length", "ACI 318-19 17.6.3", "e_h,min <= e_h", "mm")
HOOK_STEEL = Rule("detailing.hook_steel", "EN 1993-1-8 6.2.6.12(5)", "f_yb <= f_yb,max", "MPa")


def anchor_conditions(anchorage: Anchorage) -> list[Condition]:
    """Those that the joint breaks."""
    spacings, conditions = nearest_spacings(anchorage), []
    for members in anchorage.groups:
        group = _Group(anchorage, members)
        conditions += [*group.in_plate(spacings), *group.in_concrete(spacings), *group.in_range()]
    return broken(conditions)


def nearest_spacings(anchorage: Anchorage) -> Floats:
    points = anchorage.block.points
    apart = np.linalg.norm(points[:, None] - points, axis=2)
    np.fill_diagonal(apart, np.inf)
    return np.asarray(apart.min(axis=1))


def _pulled(anchor: Anchor, members: Subset, forces: Forces) -> bool:
    return is_notable(anchor, np.abs(forces.anchors.tension[list(members)]).max())


def _sheared(anchor: Anchor, members: Subset, forces: Forces) -> bool:
    return is_notable(anchor, np.linalg.norm(forces.anchors.shear[list(members)], axis=1).max())


def _loaded(anchor: Anchor, members: Subset, forces: Forces) -> bool:
    return _pulled(anchor, members, forces) or _sheared(anchor, members, forces)


def _usual_minima(anchor: Anchor) -> tuple[float, float, float]:
    """c_min, s_min and h_min that the approval of a post-installed anchor hardly ever exceeds."""
    d, h_ef = anchor.diameter, anchor.group.embedment
    if anchor.group.type == "mechanical":
        return 10 * d, 6 * d, max(2 * h_ef, 100.0)
    below = max(30.0, 2 * steel.largest_hole(d))
    return max(6 * d, embedment(anchor) / 2), 6 * d, h_ef + below


class _Group:
    """The conditions on one group of like anchors."""

    def __init__(self, anchorage: Anchorage, members: Subset) -> None:
        self._anchorage, self._members = anchorage, members
        self._anchor, self._name = anchorage.anchors[members[0]], name_anchors(members)
        self._pulled: IsLoaded = partial(_pulled, self._anchor, members)
        self._sheared: IsLoaded = partial(_sheared, self._anchor, members)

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
        cover, width = d_0 + anchor.slot_travel + 2 * LEAST_WASHER_LAP, anchor.washer_diameter
        message = (
            f"the {width:g} mm washer does not cover the slot: give anchors.washer of at least "
            f"{cover:g} mm"
        )
        is_used = partial(_loaded if anchor.washer_welded else _pulled, anchor, self._members)
        yield Condition(WASHER, self._name, cover, width, is_used, message)

    def in_concrete(self, spacings: Floats) -> Iterator[Condition]:
        anchorage, group = self._anchorage, self._anchor.group
        to_edge = np.array(anchorage.block.edge_distances)
        depths = np.full(len(to_edge), anchorage.concrete.depth)
        limits = [
            (EDGE_DISTANCE, "edge distance in the concrete", to_edge, "minimum_edge_distance"),
            (SPACING, "spacing in the concrete", spacings, "minimum_spacing"),
            (DEPTH, "block's depth", depths, "minimum_depth"),
        ]
        for (rule, what, sizes, key), usual in zip(
            limits, _usual_minima(self._anchor), strict=True
        ):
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
        if group.hook_length is not None and group.pull_out is None:
            least, hook = aci318.MIN_HOOK_LENGTH * anchor.diameter, group.hook_length
            message = f"anchors.hook_length is {hook:g} mm, under 3 diameters, {least:g} mm"
            yield Condition(HOOK_LENGTH, self._name, least, hook, self._pulled, message)

    def _at_least(
        self, rule: Rule, what: str, sizes: Floats, least: float, source: str = ""
    ) -> Condition:
        """`sizes` holds one for each anchor of the joint. Only those that fall short are named."""
        short = tuple(i for i in self._members if sizes[i] < least) or self._members
        size = float(sizes[list(short)].min())
        message = f"the {what} is {size:.1f} mm, under {least:.1f} mm ({source or rule.clause})"
        is_loaded = partial(_loaded, self._anchor, short)
        return Condition(rule, name_anchors(short), least, size, is_loaded, message)
