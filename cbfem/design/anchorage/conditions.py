"""What the codes' conditions on a group of like anchors share."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from cbfem.arrays import Floats
from cbfem.codes import aci318
from cbfem.design.anchorage.anchors import is_notable
from cbfem.design.anchorage.groups import AnchorsInBlock
from cbfem.design.anchorage.subsets import Subset
from cbfem.design.conditions import Condition, IsLoaded
from cbfem.design.records import Rule, name_anchors
from cbfem.geometry.foundation import LEAST_WASHER_LAP, Anchor
from cbfem.model.forces import Forces

WASHER = Rule("detailing.washer_size", "geometry", "d_w,min <= d_w", "mm")
HOOK_LENGTH = Rule("detailing.hook_length", "ACI 318-19 17.6.3", "e_h,min <= e_h", "mm")


def _pulled(anchor: Anchor, members: Subset, forces: Forces) -> bool:
    return is_notable(anchor, np.abs(forces.anchors.tension[list(members)]).max())


def _sheared(anchor: Anchor, members: Subset, forces: Forces) -> bool:
    return is_notable(anchor, np.linalg.norm(forces.anchors.shear[list(members)], axis=1).max())


def _loaded(anchor: Anchor, members: Subset, forces: Forces) -> bool:
    return _pulled(anchor, members, forces) or _sheared(anchor, members, forces)


class GroupConditions:
    def __init__(self, anchorage: AnchorsInBlock, members: Subset) -> None:
        self._anchorage, self._members = anchorage, members
        self._anchor, self._name = anchorage.anchors[members[0]], name_anchors(members)
        self._pulled: IsLoaded = partial(_pulled, self._anchor, members)
        self._sheared: IsLoaded = partial(_sheared, self._anchor, members)

    def _sizes_in_concrete(self, spacings: Floats) -> list[tuple[str, Floats, str]]:
        """Edge distance, spacing and depth: the words, each anchor's size, and the least's key."""
        to_edge = np.array(self._anchorage.block.edge_distances)
        depths = np.full(len(to_edge), self._anchorage.concrete.depth)
        return [
            ("edge distance in the concrete", to_edge, "minimum_edge_distance"),
            ("spacing in the concrete", spacings, "minimum_spacing"),
            ("block's depth", depths, "minimum_depth"),
        ]

    def _washer_covers_hole(self) -> Condition:
        anchor, d_0 = self._anchor, self._anchor.hole_diameter
        cover, width = d_0 + anchor.slot_travel + 2 * LEAST_WASHER_LAP, anchor.washer_diameter
        message = (
            f"the {width:g} mm washer does not cover the slot: give anchors.washer of at least "
            f"{cover:g} mm"
        )
        is_used = partial(_loaded if anchor.washer_welded else _pulled, anchor, self._members)
        return Condition(WASHER, self._name, cover, width, is_used, message)

    def _hook_is_long_enough(self) -> Iterator[Condition]:
        anchor, group = self._anchor, self._anchor.group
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
