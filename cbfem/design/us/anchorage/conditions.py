"""The least distances of anchors, and what is assumed of them."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cbfem.arrays import Floats
from cbfem.codes.en1992_4 import tension
from cbfem.design.anchorage.anchors import HEADED, embedment, head_thickness, head_width
from cbfem.design.anchorage.conditions import GroupConditions
from cbfem.design.conditions import Condition, broken
from cbfem.design.records import Rule, name_anchors
from cbfem.design.us.anchorage.anchorage import (
    WORST_CATEGORY,
    Anchorage,
    has_head_size,
    is_post_installed,
)
from cbfem.design.us.anchorage.rod_data import is_ductile, is_loose
from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.quantities import INCH

EDGE_DISTANCE = Rule("detailing.edge_distance", "ACI 318-19 17.9.2", "c_min <= c", "mm")
SPACING = Rule("detailing.spacing", "ACI 318-19 17.9.2", "s_min <= s", "mm")
DEPTH = Rule("detailing.block_depth", "ACI 318-19 17.9.4", "h_min <= h", "mm")
EMBEDMENT = Rule("detailing.embedment", "ACI 318-19 17.3.3", "h_ef,min <= h_ef", "mm")

_COVER = 1.5 * INCH
"""That of a small bar in concrete that is exposed to the weather."""
_LEAST_BONDED_EMBEDMENT = 4.0
"""In diameters."""


def anchor_conditions(anchorage: Anchorage) -> list[Condition]:
    """Those that the joint breaks."""
    spacings = anchorage.nearest_spacings()
    groups = (_Group(anchorage, members) for members in anchorage.groups)
    return broken(condition for group in groups for condition in group.conditions(spacings))


def _minima(anchor: Anchor) -> tuple[float, float, float]:
    """c_min, s_min and h_min. A cast-in anchor is taken as not torqued."""
    d, h_ef = anchor.diameter, anchor.group.embedment
    if anchor.group.type == "mechanical":
        return 10 * d, 6 * d, min(1.5 * h_ef, h_ef + 4 * INCH)
    if anchor.group.type == "bonded":
        return 6 * d, 6 * d, h_ef + 1.25 * INCH
    return _COVER + d / 2, 4 * d, h_ef


class _Group(GroupConditions):
    def conditions(self, spacings: Floats) -> Iterator[Condition]:
        anchor, rules = self._anchor, (EDGE_DISTANCE, SPACING, DEPTH)
        limits = zip(rules, self._sizes_in_concrete(spacings), _minima(anchor), strict=True)
        for rule, (what, sizes, key), least in limits:
            given = getattr(anchor.group, key)
            source = f"anchors.{key}" if given else f"{rule.clause}, unless anchors.{key} is given"
            condition = self._at_least(rule, what, sizes, given or least, source)
            yield replace(condition, is_assumed=is_post_installed(anchor) and not given)
        if anchor.group.type == "bonded":
            embedments = np.full(len(spacings), anchor.group.embedment)
            least = _LEAST_BONDED_EMBEDMENT * anchor.diameter
            yield self._at_least(EMBEDMENT, "embedment", embedments, least)
        yield self._washer_covers_hole()
        yield from self._hook_is_long_enough()


def anchor_warnings(anchorage: Anchorage) -> Iterator[str]:
    foundation, anchors = anchorage.foundation, anchorage.anchors
    for members in anchorage.groups:
        name = name_anchors(members).capitalize()
        yield from (f"{name}: {remark}" for remark in _remarks(foundation, anchors[members[0]]))
    if len({(a.group.type, a.diameter, a.group.embedment) for a in anchors}) > 1:
        yield "Unlike anchors that break out together are all taken as the weakest of them."
    if anchorage.f_c < foundation.fck:
        yield f"Anchors count f'c up to {anchorage.f_c:.1f} MPa only (ACI 318-19 17.3.1)."
    if foundation.shear.transfer == "friction+anchors":
        yield "Friction is not added to the anchors. Where it falls short, they take all the shear."


def _remarks(foundation: Foundation, anchor: Anchor) -> Iterator[str]:
    """Each as the end of a sentence."""
    group = anchor.group
    if is_post_installed(anchor) and group.category is None:
        yield f"anchors.category is not given, so {WORST_CATEGORY} is assumed."
    if group.type == "bonded" and group.sustained_share is None:
        yield "anchors.sustained_share is not given, so all the tension is taken as sustained."
    if embedment(anchor) < group.embedment:
        yield f"bond is counted to a depth of 20 diameters only, {embedment(anchor):g} mm."
    if not is_ductile(anchor):
        yield "their steel is brittle, since anchors.elongation is not known to reach 14 %."
    if group.type in HEADED and has_head_size(anchor):
        needed = tension.thinnest_head(head_width(anchor), anchor.diameter)
        if needed > head_thickness(anchor):
            yield f"the whole head counts only from anchors.head_thickness = {needed:.1f} mm."
    if "anchors" not in foundation.shear.transfer:
        return
    if is_loose(anchor):
        yield "their holes have play, so one row takes all shear. Welded washers would share it."
    elif anchor.hole_kind == "normal" and not (is_post_installed(anchor) or anchor.is_locked):
        yield (
            "they share shear evenly in their normal holes. For the larger holes that cast-in rods "
            'usually have, give anchors.hole = "oversized".'
        )
