"""Warnings about the anchors: broken conditions, rules of thumb and assumed data."""

from collections.abc import Iterator

import numpy as np

from cbfem.codes.en1992_4 import shear
from cbfem.codes.en1992_4.reinforcement import MAX_DIAMETER, minimum_anchorage
from cbfem.design.anchorage.anchors import POST_INSTALLED
from cbfem.design.anchorage.subsets import Subset
from cbfem.design.eurocode.anchorage import reinforcement
from cbfem.design.eurocode.anchorage.anchor_conditions import anchor_conditions
from cbfem.design.eurocode.anchorage.anchor_data import assumptions
from cbfem.design.eurocode.anchorage.anchorage import Anchorage
from cbfem.design.eurocode.anchorage.strengths import counted_strength, is_anchor_bolt
from cbfem.design.records import name_anchors
from cbfem.geometry.foundation import Anchor, Foundation

# Rules of thumb, for cast-in anchors with no approval to give c_min, s_min and h_min.
_LEAST_DIAMETERS = 4.0
_COVER = 30.0
_TOLERANCE = 0.01


def anchor_warnings(foundation: Foundation) -> Iterator[str]:
    anchorage = Anchorage(foundation)
    yield from (condition.warning for condition in anchor_conditions(anchorage))
    for members in anchorage.groups:
        anchor = foundation.anchors[members[0]]
        remarks = [*assumptions(anchor), *_beyond_the_rules(foundation, anchor)]
        if anchor.group.type not in POST_INSTALLED:
            remarks += _rules_of_thumb(anchorage, members)
        yield from (f"{name_anchors(members).capitalize()}: {remark}" for remark in remarks)
    yield from _of_the_whole(foundation)


def _rules_of_thumb(anchorage: Anchorage, members: Subset) -> Iterator[str]:
    anchor, depth = anchorage.anchors[members[0]], anchorage.concrete.depth
    group, least = anchor.group, _LEAST_DIAMETERS * anchor.diameter
    for what, sizes, key in (
        ("edge distance", np.array(anchorage.block.edge_distances), "minimum_edge_distance"),
        ("spacing", anchorage.nearest_spacings(), "minimum_spacing"),
    ):
        size = sizes[list(members)].min()
        if getattr(group, key) is None and size < least - _TOLERANCE:
            yield (
                f"the {what} in the concrete is {size:.1f} mm, under {least:.1f} mm "
                f"({_LEAST_DIAMETERS:g} diameters, a rule of thumb that anchors.{key} replaces)."
            )
    if depth - group.embedment - (group.head_thickness or 0.0) < _COVER:
        yield (
            f"the embedment of {group.embedment:g} mm leaves under {_COVER:g} mm of cover in a "
            f"block of depth {depth:g} mm."
        )


def _beyond_the_rules(foundation: Foundation, anchor: Anchor) -> Iterator[str]:
    if counted_strength(anchor) < anchor.fu:
        yield f"no rule covers f_uk over {counted_strength(anchor):g} MPa, so no more is counted."
    if anchor.diameter > shear.MAX_DIAMETER:
        yield f"the edge rule counts a diameter of {shear.MAX_DIAMETER:g} mm at most."
    if anchor.hole_diameter >= anchor.nut_mean_width:
        yield "the hole is wider than the nut. The washer is checked for punching, not bending."
    wants_bolts = foundation.factors.anchor_shear_rule == "EN 1993-1-8"
    if wants_bolts and not is_anchor_bolt(foundation, anchor):
        yield (
            "EN 1993-1-8 6.2.2(7) covers no stand-off, no shear through a washer and no f_yb "
            "outside 235 to 640 MPa, so shear is checked by EN 1992-4."
        )


def _of_the_whole(foundation: Foundation) -> Iterator[str]:
    anchors = foundation.anchors
    bars = foundation.concrete.reinforcement
    if len({(a.group.type, a.diameter, a.group.embedment) for a in anchors}) > 1:
        yield (
            "EN 1992-4 covers groups of like anchors only. Unlike anchors that break out together "
            "are all taken as the weakest of them."
        )
    for key, given in (("tension", bars.tension), ("shear", bars.shear)):
        if given and not reinforcement.is_anchored(given):
            yield (
                f"concrete.reinforcement.{key} is not counted: its anchorage_length is under "
                f"{minimum_anchorage(given.diameter, given.hooked):g} mm (EN 1992-4 7.2)."
            )
        elif given and given.diameter > MAX_DIAMETER:
            yield (
                f"concrete.reinforcement.{key} counts as bars of {MAX_DIAMETER:g} mm, the largest "
                "that EN 1992-4 7.2 covers."
            )
    if bars.splitting and foundation.concrete.cracked:
        yield (
            "concrete.reinforcement.splitting waives the splitting check, and its bars are not "
            "checked: size them by EN 1992-4 7.2.1.7, for headed anchors on half their tension."
        )
    for key, given_flag in (("splitting", bars.splitting), ("edge", bars.edge)):
        if given_flag and not foundation.concrete.cracked:
            yield f"concrete.reinforcement.{key} counts only with concrete.cracked = true."
