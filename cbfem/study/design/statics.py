"""Proofs that a variant fails which need no finite elements."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from cbfem.analysis.loads import to_model
from cbfem.arrays import Floats
from cbfem.design.code import Checker
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.joints import Load
from cbfem.model.forces import AnchorForces, Forces

_OF_ONE_ANCHOR = ("anchor.steel_tension", "anchor.pull_out", "plate.punching", "detailing.")
"""Checks that more tension, on that anchor or on any other, cannot relieve."""
_ANGLES = np.radians(np.arange(0, 360, 5))
_ROUND_OFF = 0.005
"""The share of a load that is let off. It is several times what a solve may miss of it."""


def resultants(assembly: Assembly, foundation: Foundation, loads: Sequence[Load]) -> Floats:
    """(cases, 6) on the foundation, of the loads that are not in service."""
    members = [member.name for member in assembly.loaded_members]
    rows = [to_model(load, members) for load in loads if not load.service]
    columns = np.reshape(rows, (-1, 6 * len(members))).T
    return assembly.resultant(columns, foundation.load_frame).T


def least_anchor_tension(foundation: Foundation, loads: Floats) -> float:
    """Some anchor takes at least this under one of the (cases, 6) loads, by equilibrium alone.

    About any line that touches the plate's edge, contact can only add to the overturning moment.
    The anchors must hold it, and do so with the least tension if they all pull equally.
    """
    if not len(loads):
        return 0.0
    axial, shear = loads[:, 0], np.hypot(loads[:, 1], loads[:, 2])
    corners = shapely.get_coordinates(foundation.plate.outline.convex_hull) - foundation.origin
    width = float(np.ptp(corners, axis=0).max())
    let_off = _ROUND_OFF * (np.abs(loads[:, :3]).sum(1) + np.abs(loads[:, 3:]).sum(1) / width)
    least = float(np.max(axial - let_off)) / len(foundation.anchors)
    has_seats = any(anchor.seat for anchor in foundation.anchors)
    if foundation.lug or foundation.stand_off or has_seats:
        return max(least, 0.0)  # A lug or a bent anchor takes moment too.

    directions = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
    edges = (corners @ directions.T).min(axis=0)
    anchors = np.array([(anchor.y, anchor.z) for anchor in foundation.anchors]) - foundation.origin
    levers = (anchors @ directions.T - edges).sum(axis=0)
    moments = np.column_stack([-loads[:, 5], loads[:, 4]]) @ directions.T - np.outer(axial, edges)
    # Shear is held somewhere between the concrete and the plate's top, which may help.
    slack = shear * (foundation.plate.thickness + foundation.gap) + let_off * width
    return max(least, float(np.max((moments - slack[:, None]) / levers)), 0.0)


def proven_utilisation(checker: Checker, anchors: int, tension: float, target: float) -> float:
    """What is used at least, whichever anchor takes `tension`. It may be 0 if under `target`."""
    pairs = np.zeros((anchors, 2))
    idle = AnchorForces(pairs[:, 0], pairs, pairs, pairs, pairs[:, 0], np.zeros(anchors, bool))
    least = np.inf
    for alone in np.eye(anchors):
        load = np.array([tension, 0.0, 0.0, 0.0, 0.0, 0.0])
        checks = checker.run(Forces(load, anchors=replace(idle, tension=tension * alone))).checks
        own = (check.utilisation for check in checks if check.id.startswith(_OF_ONE_ANCHOR))
        least = min(least, max(own, default=0.0))
        if least <= target:
            return 0.0
    return float(least)
