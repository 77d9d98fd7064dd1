"""The concrete under the effective area, in strips parallel to the axis of bending."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import affinity

from cbfem.component_method.plan import Array, Axis, Plan, levers
from cbfem.design.eurocode.bearing_zone import BearingZone

CONCRETE = "concrete"
FLANGE = "column flange"

_STRIPS = 200


@dataclass(frozen=True)
class Strips:
    """From the compressed edge across the plate, with each strip's force at f_jd in N.

    A `capped` strip carries less than f_jd, since the flange above it can deliver no more.
    """

    levers: Array
    forces: Array
    capped: NDArray[np.bool_]
    flange_resistance: float | None


def bearing_strips(plan: Plan, zone: BearingZone, axis: Axis) -> Strips:
    area = plan.in_own_axes(zone.area)
    if axis == "z":
        area = affinity.rotate(area, 90, origin=(0, 0))
    left, _, right, top = area.bounds
    flange = _flange(plan, axis)
    flange_edge = max(flange[0] - zone.c, 0.0) if flange else 0.0

    # Cut the lifted half at every change of width and at every anchor, then mirror it.
    corners = shapely.get_coordinates(area)[:, 1]
    cuts = [
        np.linspace(0, top, _STRIPS // 2 + 1),
        corners,
        levers(plan.anchors, axis),
        [flange_edge],
    ]
    levels = np.unique(np.clip(np.concatenate(cuts), 0, top).round(6))
    pieces = shapely.intersection(shapely.box(left, levels[:-1], right, levels[1:]), area)
    pieces = pieces[shapely.area(pieces) > 0]
    distances = shapely.get_y(shapely.centroid(pieces))[::-1]
    full = shapely.area(pieces)[::-1] * zone.fjd

    forces = full.copy()
    if flange:
        under_flange = distances > flange_edge
        delivered = np.minimum(np.cumsum(full[under_flange]), flange[1])
        forces[under_flange] = np.diff(delivered, prepend=0.0)
    capped = forces < full * (1 - 1e-6) - 1e-3
    return Strips(
        np.concatenate([-distances, distances[::-1]]),
        np.concatenate([forces, forces[::-1]]),
        np.concatenate([capped, capped[::-1]]),
        flange[1] if flange else None,
    )


def _flange(plan: Plan, axis: Axis) -> tuple[float, float] | None:
    """The lever of the compressed flange's inner face, and its F_c,fc,Rd (6.2.6.7)."""
    section = plan.column.section
    if section.shape == "CHS" or (section.shape == "I" and axis == "z"):
        return None
    depth, thickness, modulus = (
        (section.h, section.tf, section.Wpl_y)
        if axis == "y"
        else (section.b, section.tw, section.Wpl_z)
    )
    moment = modulus * plan.column_steel.fy / plan.foundation.factors.gamma_M0
    return depth / 2 - thickness, moment / (depth - thickness)
