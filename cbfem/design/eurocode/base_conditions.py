"""The conditions on the fillet welds and on the grout."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
import shapely

from cbfem.codes.en1993_1_8 import bases, welds
from cbfem.design.anchorage.anchors import is_notable
from cbfem.design.conditions import Condition, broken
from cbfem.design.eurocode.anchorage.strengths import is_anchor_bolt
from cbfem.design.eurocode.weld_conditions import weld_conditions
from cbfem.design.records import NEGLIGIBLE_FORCE, Rule
from cbfem.design.steel.runs import room_at_foot, wall_runs
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.members import Member
from cbfem.model.forces import Forces

ROOM = Rule("detailing.weld_room", "EN 1993-1-8 4.5.2", "z_min <= z", "mm")
GROUT_THICKNESS = Rule("detailing.grout_thickness", "EN 1993-1-8 6.2.5(7)", "t <= t_max", "mm")
GROUT_STRENGTH = Rule("detailing.grout_strength", "EN 1993-1-8 6.2.5(7)", "f_min <= f", "MPa")


def base_conditions(foundation: Foundation) -> list[Condition]:
    """Those that the joint breaks."""
    feet = (each for column in foundation.columns for each in _of_column_foot(foundation, column))
    return broken([*weld_conditions(wall_runs(foundation)), *feet, *_of_grout(foundation)])


def assumed_grout_strength(foundation: Foundation) -> float:
    """What bearing needs of a thin bed, which any mortar reaches."""
    return bases.weakest_grout(foundation.fck, thickness=0.0)


def _grout_is_loaded(foundation: Foundation, forces: Forces) -> bool:
    """In bearing, or by an anchor bolt in shear, whose rule counts on a sound bed round it."""
    shears = np.linalg.norm(forces.anchors.shear, axis=1)
    return forces.contact.force > NEGLIGIBLE_FORCE or any(
        is_anchor_bolt(foundation, anchor) and is_notable(anchor, shear)
        for anchor, shear in zip(foundation.anchors, shears, strict=True)
    )


def _of_column_foot(foundation: Foundation, column: Member) -> Iterator[Condition]:
    """The model counts only the fillets that fit. If none does, nothing holds the column."""
    least = welds.leg(welds.MIN_THROAT)
    room = room_at_foot(foundation, column, least)
    message = (
        f"the plate leaves {room:.1f} mm for its leg, and the least fillet needs {least:.1f} mm: "
        "enlarge the plate, or use a butt weld"
    )
    yield Condition(ROOM, f"fillet of the {column.name}", least, room, lambda _: True, message)


def _of_grout(foundation: Foundation) -> Iterator[Condition]:
    if foundation.grout is None or foundation.stand_off or foundation.gap == 0:
        return
    strength = foundation.grout.strength or assumed_grout_strength(foundation)
    # A bearing strength that the grout has with no confinement does not rest on beta_j.
    if (foundation.concrete.bearing_strength or math.inf) <= strength / foundation.factors.gamma_c:
        return
    is_loaded = partial(_grout_is_loaded, foundation)
    needs = f"bearing by {GROUT_STRENGTH.clause} needs"
    thickest = bases.thickest_grout(_least_width(foundation.plate.outline))
    message = f"it is {foundation.gap:g} mm thick, and {needs} at most {thickest:.0f} mm"
    yield Condition(GROUT_THICKNESS, "grout", foundation.gap, thickest, is_loaded, message)

    weakest, is_assumed = (
        bases.weakest_grout(foundation.fck, foundation.gap),
        not foundation.grout.strength,
    )
    message = f"its strength is {strength:g} MPa, and {needs} {weakest:g} MPa"
    if is_assumed:
        message = f"at this thickness, {needs} {weakest:g} MPa: give grout.strength"
    yield Condition(GROUT_STRENGTH, "grout", weakest, strength, is_loaded, message, is_assumed)


def _least_width(plate: shapely.Polygon) -> float:
    corners = shapely.get_coordinates(shapely.oriented_envelope(plate))
    return min(math.dist(corners[0], corners[1]), math.dist(corners[1], corners[2]))
