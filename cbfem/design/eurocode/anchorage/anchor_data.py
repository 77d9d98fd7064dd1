"""An anchor's data as the rules count them.

A value beyond a rule's range is cut to it. One that the joint file leaves out is taken as the least
favourable that is credible, where there is such a value.
"""

import math
from collections.abc import Iterator

from cbfem.codes.en1992_4 import tension
from cbfem.geometry.foundation import Anchor

HEADED = ("headed", "washer-plate")
POST_INSTALLED = ("bonded", "mechanical")

# In diameters: a hexagon head across its flats, and a thin plate.
_SMALLEST_HEAD = 1.5
_THINNEST_HEAD = 0.25

# Under this share of an anchor's breaking load (0.4 kN on an M20 8.8) it counts as unloaded where
# data are missing or a detail is wrong: the curling edge of a plate in compression gives as much.
_NOTABLE_SHARE = 0.002


def is_notable(anchor: Anchor, force: float) -> bool:
    return force > _NOTABLE_SHARE * anchor.stress_area * anchor.fu


def embedment(anchor: Anchor) -> float:
    """h_ef."""
    given = anchor.group.embedment
    if anchor.group.type == "bonded":
        return min(given, tension.MAX_BONDED_EMBEDMENT * anchor.diameter)
    return given


def gamma_inst(anchor: Anchor) -> float:
    if anchor.group.gamma_inst is not None:
        return anchor.group.gamma_inst
    return tension.WORST_GAMMA_INST if anchor.group.type in POST_INSTALLED else 1.0


def head_area(anchor: Anchor) -> float:
    """A_h, the bearing area of a head or an embedded plate."""
    width = tension.effective_head(_head_width(anchor), _head_thickness(anchor), anchor.diameter)
    gross = width**2 if anchor.group.head_size else math.pi * width**2 / 4
    return gross - math.pi * anchor.diameter**2 / 4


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
    width, thickness = _head_width(anchor), _head_thickness(anchor)
    if group.head_size is None and group.head_diameter is None:
        yield f"anchors.head_diameter is not given, so a bolt's head of {width:g} mm is assumed."
    needed = tension.thinnest_head(width, anchor.diameter)
    if group.head_thickness is None and needed > thickness:
        yield (
            f"anchors.head_thickness is not given, so {thickness:g} mm is assumed. The whole head "
            f"counts from {needed:.1f} mm (EN 1992-4 7.2.1.5)."
        )


def _head_width(anchor: Anchor) -> float:
    return anchor.group.head_size or anchor.group.head_diameter or _SMALLEST_HEAD * anchor.diameter


def _head_thickness(anchor: Anchor) -> float:
    return anchor.group.head_thickness or _THINNEST_HEAD * anchor.diameter
