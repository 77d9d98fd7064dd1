"""One anchor as both codes see it: its kind, its head, and how the plate bears on it."""

import math

from cbfem.codes.en1992_4 import steel, tension
from cbfem.geometry.foundation import Anchor, Foundation

HEADED = ("headed", "washer-plate")
POST_INSTALLED = ("bonded", "mechanical")

SLOT_ALONG_FORCE = math.sqrt(0.5) + 1e-6
"""A slot within 45 degrees of a force cannot be relied on to take it."""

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


def head_area(anchor: Anchor) -> float:
    """A_h, the bearing area of a head or an embedded plate."""
    width = tension.effective_head(head_width(anchor), head_thickness(anchor), anchor.diameter)
    gross = width**2 if anchor.group.head_size else math.pi * width**2 / 4
    return gross - math.pi * anchor.diameter**2 / 4


def head_width(anchor: Anchor) -> float:
    return anchor.group.head_size or anchor.group.head_diameter or _SMALLEST_HEAD * anchor.diameter


def head_thickness(anchor: Anchor) -> float:
    return anchor.group.head_thickness or _THINNEST_HEAD * anchor.diameter


def free_length(foundation: Foundation, anchor: Anchor) -> float:
    """The lever arm l_a: from half a diameter inside the concrete to the plate's mid-plane."""
    return steel.lever_arm(anchor.diameter, foundation.gap, foundation.plate.thickness)


def lever_arm(foundation: Foundation, anchor: Anchor) -> float:
    """To the middle of the plate, or of a welded washer on top of it."""
    to_washer = (foundation.plate.thickness + anchor.washer_thickness) / 2
    return free_length(foundation, anchor) + (to_washer if bears_on_washer(anchor) else 0.0)


def bears_on_washer(anchor: Anchor) -> bool:
    """Whether shear reaches the anchor through a welded washer, and not the side of its hole.

    In a standard oversized hole the anchor meets that side after bending by a few mm, which is
    about what it slips in a normal hole. The washer then only makes all anchors start together.
    """
    too_wide = anchor.hole_diameter > anchor.standard_oversized_hole
    has_play = too_wide or anchor.hole_kind == "slotted"
    return anchor.washer_welded and has_play and not anchor.group.filled


def bearing_thickness(foundation: Foundation, anchor: Anchor) -> float:
    """Of the steel on which the anchor bears in shear."""
    plate = foundation.plate.thickness
    return min(plate, anchor.washer_thickness) if bears_on_washer(anchor) else plate


def beside_axial_force(demand: float, resistance: float, axial_use: float) -> tuple[float, float]:
    """The demand and the resistance, where axial force reduces the latter by (1 - axial_use).

    Their quotient has a pole where the axial force uses up the steel. From a utilisation of 1 on,
    the axial force's part is therefore added to the demand instead, which fails at the same load.
    """
    reduced = resistance * (1 - axial_use)
    if demand < reduced:
        return demand, reduced
    return demand + axial_use * resistance, resistance
