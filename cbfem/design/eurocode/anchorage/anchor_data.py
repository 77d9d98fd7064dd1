"""An anchor's data as the rules count them.

A value beyond a rule's range is cut to it. One that the joint file leaves out is taken as the least
favourable that is credible, where there is such a value.
"""

from collections.abc import Iterator

from cbfem.codes.en1992_4 import tension
from cbfem.design.anchorage.anchors import (
    HEADED,
    POST_INSTALLED,
    embedment,
    head_thickness,
    head_width,
)
from cbfem.geometry.foundation import Anchor


def gamma_inst(anchor: Anchor) -> float:
    if anchor.group.gamma_inst is not None:
        return anchor.group.gamma_inst
    return tension.WORST_GAMMA_INST if anchor.group.type in POST_INSTALLED else 1.0


def assumptions(anchor: Anchor) -> Iterator[str]:
    """What is assumed or cut for this anchor, each as the end of a sentence."""
    group = anchor.group
    if group.type in POST_INSTALLED and group.gamma_inst is None:
        yield f"anchors.gamma_inst is not given, so {gamma_inst(anchor):g} is assumed."
    if group.type == "bonded" and group.sustained_share is None:
        yield "anchors.sustained_share is not given, so all the tension is taken as sustained."
    if group.type == "bonded" and group.bond_strength and not group.bond_strength_uncracked:
        yield "anchors.bond_strength_uncracked is not given, so the worst s_cr,Np is assumed."
    if embedment(anchor) < group.embedment:
        yield f"bond is counted to a depth of 20 diameters only, {embedment(anchor):g} mm."
    if group.type not in HEADED:
        return
    width, thickness = head_width(anchor), head_thickness(anchor)
    if group.head_size is None and group.head_diameter is None:
        yield f"anchors.head_diameter is not given, so a bolt's head of {width:g} mm is assumed."
    needed = tension.thinnest_head(width, anchor.diameter)
    if group.head_thickness is None and needed > thickness:
        yield (
            f"anchors.head_thickness is not given, so {thickness:g} mm is assumed. The whole head "
            f"counts from {needed:.1f} mm (EN 1992-4 7.2.1.5)."
        )
