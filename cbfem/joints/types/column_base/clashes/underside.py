"""Clashes below the plate: with the block, between the anchors' heads, and with the lug."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.errors import InputError
from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.joints.outlines import LEAST_LIGAMENT
from cbfem.joints.types.column_base.clashes.anchors import Holes, named
from cbfem.joints.types.column_base.clashes.steelwork import FLUSH, check_on_plate
from cbfem.keys.foundation import Lug


def check_block(foundation: Foundation) -> None:
    """The plate lies on the block, and the anchors end within it."""
    if not foundation.block.buffer(FLUSH).covers(foundation.plate.outline):
        corners = shapely.points(shapely.get_coordinates(foundation.plate.outline.exterior))
        overhang = shapely.distance(corners, foundation.block).max()
        size = "concrete.size" if foundation.concrete.size else "concrete.diameter"
        raise InputError(
            f"plate: it reaches {overhang:.1f} mm past the edge of the concrete block. "
            f"Enlarge {size}, or change concrete.position, which is the block's centre."
        )
    depth = foundation.concrete.depth
    for number, group in {a.group_index + 1: a.group for a in foundation.anchors}.items():
        if group.embedment + (group.head_thickness or 0.0) >= depth:
            raise InputError(
                f"anchors[{number}].embedment = {group.embedment:g} takes the anchor to the "
                f"underside of the {depth:g} mm block, or through it. Shorten it, or increase "
                "concrete.depth."
            )
    if foundation.anchors:
        _check_heads(foundation)


def check_lug(foundation: Foundation, lug: Lug, solid: BaseGeometry) -> None:
    """The lug hangs from the plate, ends within the concrete, and is clear of the anchors."""
    check_on_plate(solid, foundation.plate.outline, "shear.lug", "Change its position or size")
    embedded = lug.depth - foundation.gap
    if embedded < LEAST_LIGAMENT:
        raise InputError(
            f"shear.lug.depth = {lug.depth:g} does not reach the concrete. It is measured from "
            f"the plate's underside and includes the {foundation.gap:g} mm of grout or stand-off."
        )
    if embedded >= foundation.concrete.depth:
        raise InputError(
            f"shear.lug.depth = {lug.depth:g} takes the lug through the block. Shorten it, or "
            "increase concrete.depth."
        )
    if not foundation.anchors:
        return
    holes = Holes(foundation.anchors)
    leg = 0.0 if lug.weld == "butt" else math.sqrt(2) * lug.weld
    cure = "Move it, or change shear.lug's position or size."
    if anchor := holes.hole_nearer_than(max(leg, LEAST_LIGAMENT), solid):
        raise InputError(f"{named(anchor)} has its hole through the lug or its weld. {cure}")
    if foundation.stand_off and (anchor := holes.washer_nearer_than(leg - FLUSH, solid)):
        raise InputError(f"{named(anchor)} has no room for its levelling nut at the lug. {cure}")
    for anchor, distance in zip(
        foundation.anchors, shapely.distance(holes.centres, solid), strict=True
    ):
        if anchor.group.embedment < embedded and distance < _head_radius(anchor):
            raise InputError(f"{named(anchor)} has its head in the lug. {cure}")


def _head_radius(anchor: Anchor) -> float:
    """A square head may be turned, so it needs room for its side alone."""
    return (anchor.group.head_diameter or anchor.group.head_size or anchor.diameter) / 2


def _check_heads(foundation: Foundation) -> None:
    anchors = foundation.anchors
    centres = shapely.points([(anchor.y, anchor.z) for anchor in anchors])
    radii = np.array([_head_radius(anchor) for anchor in anchors])
    for index in np.flatnonzero(shapely.distance(centres, foundation.block.exterior) < radii):
        raise InputError(
            f"{named(anchors[index])} has its {2 * radii[index]:g} mm head partly outside the "
            "concrete. Move it inwards, give a smaller head, or enlarge the block."
        )
    for i, j in shapely.STRtree(centres).query(centres, "dwithin", 2 * radii.max()).T:
        first, second = anchors[i], anchors[j]
        level = first.group.embedment == second.group.embedment
        if i < j and level and centres[i].distance(centres[j]) < radii[i] + radii[j] - FLUSH:
            raise InputError(
                f"{named(second)} and anchor {first.number} have heads that overlap. Set them at "
                f"least {radii[i] + radii[j]:g} mm apart, or give smaller heads."
            )
