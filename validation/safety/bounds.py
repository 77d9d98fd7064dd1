"""Rigid-plastic upper bounds on the factor on a load, from statics alone. N, mm and MPa.

Each bound lets one part of the joint reach its design strength everywhere, and takes all others
as infinitely strong. Nothing here uses the mesh, the springs or the checks.
"""

import math

import numpy as np
import shapely
from scipy.optimize import linprog
from shapely.geometry.base import BaseGeometry

from cbfem import Load
from cbfem.analysis.loads import to_model
from cbfem.arrays import Floats
from cbfem.design.eurocode.anchorage.strengths import anchor_tension_resistance
from cbfem.design.eurocode.bearing_zone import bearing_zone
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.sections import STEEL_MODULUS
from validation.random_joints import lay_out

_CELLS = 40
"""Along each side of a shape."""
_UNBOUNDED = 3
"""The status of `linprog`."""


def upper_bound(foundation: Foundation, load: Load) -> tuple[float, str]:
    """The least of the bounds, and its mechanism."""
    components = to_model(load)
    return min(
        (rigid_plate(foundation, components), "a rigid plate"),
        (column_section(foundation, components), "the column's plastic section"),
        (shear_paths(foundation, components), "the shear paths"),
    )


def rigid_plate(foundation: Foundation, load: Floats) -> float:
    """A stress block at f_jd anywhere under the plate, with the anchors at their resistance."""
    joint = foundation.joint
    places = np.array([(anchor.y, anchor.z) for anchor in foundation.anchors])
    pulls = np.array(
        [anchor_tension_resistance(a, joint.factors).value for a in foundation.anchors]
    )
    anchors = _resultants(foundation, places, pulls)
    if foundation.stand_off:
        bending = sum(anchor.fu * anchor.diameter**3 / 6 for anchor in foundation.anchors)
        couples = bending * np.eye(3)[1:]
        return _largest_factor(load[[0, 4, 5]], np.vstack([anchors, -anchors, couples, -couples]))

    centres, areas = _cells(foundation.plate.outline)
    contact = _resultants(foundation, centres, -bearing_zone(foundation).fjd * areas)
    # A lug's reaction acts below the plate, at a depth between nothing and its own.
    deepest = joint.shear.lug.depth if joint.shear.lug else 0.0
    return _largest_factor(
        load[[0, 4, 5]], np.vstack([anchors, contact]), _at_level(load, -deepest)
    )


def column_section(foundation: Foundation, load: Floats) -> float:
    """The section just above the ribs, at the stress that hardening gives at the strain limit."""
    joint, factors = foundation.joint, foundation.factors
    bare = lay_out(joint.replace({"ribs": None})) if joint.ribs else foundation
    strength = max(wall.steel.fy for wall in bare.walls if wall.body == "member") / factors.gamma_M0
    strength += STEEL_MODULUS / 1000 * factors.strain_limit / 100
    # The footprint lacks the root fillets, whose area is spread over it.
    strength *= max(1.0, bare.section.area / bare.footprint.area)
    centres, areas = _cells(bare.footprint)
    fibres = _resultants(foundation, centres, strength * areas)
    level = joint.plate.thickness + max((rib.height for rib in joint.ribs), default=0.0)
    return _largest_factor(_at_level(load, level), np.vstack([fibres, -fibres]))


def shear_paths(foundation: Foundation, load: Floats) -> float:
    """Friction, anchors and lug each at the most that any rule gives, all in the same direction."""
    shear, position = foundation.shear, foundation.origin
    # k_6 = 0.6 over gamma_Ms = 1.25 of EN 1992-4, which EN 1993-1-8 does not exceed.
    strengths = np.array(
        [0.6 / 1.25 * anchor.fu * anchor.stress_area for anchor in foundation.anchors]
    )
    strengths *= shear.transfer != "friction"
    radii = np.array([math.dist((anchor.y, anchor.z), position) for anchor in foundation.anchors])
    friction = shear.friction * max(-load[0], 0.0) * ("friction" in shear.transfer)
    reach = shapely.hausdorff_distance(shapely.Point(position), foundation.plate.outline.exterior)
    lug = 0.0
    if foundation.lug_footprint is not None:
        strongest = max(wall.steel.fu for wall in foundation.walls if wall.body == "lug")
        lug = foundation.lug_footprint.area * strongest / math.sqrt(3)

    # Friction grows with the load, so it comes off the demand.
    paths = (
        (strengths.sum() + lug, math.hypot(load[1], load[2]) - friction),
        (strengths @ radii, abs(load[3]) - friction * reach),
    )
    return min((float(most / demand) for most, demand in paths if demand > 0), default=math.inf)


def _at_level(load: Floats, height: float) -> Floats:
    """N, My and Mz on a section at `height` above the plate's underside."""
    axial, v_y, v_z, _, m_y, m_z = load
    return np.array([axial, m_y + height * v_z, m_z - height * v_y])


def _cells(shape: BaseGeometry) -> tuple[Floats, Floats]:
    """The centroids and areas of the pieces into which a grid cuts the shape."""
    left, bottom, right, top = shape.bounds
    # Narrow at the edges, where a plate that tilts bears on a strip of a few mm.
    shares = (1 - np.cos(np.linspace(0, np.pi, _CELLS + 1))) / 2
    y, z = np.meshgrid(left + shares * (right - left), bottom + shares * (top - bottom))
    boxes = shapely.box(y[:-1, :-1], z[:-1, :-1], y[1:, 1:], z[1:, 1:]).ravel()
    pieces = shapely.intersection(boxes, shape)
    pieces = pieces[shapely.area(pieces) > 0]
    return shapely.get_coordinates(shapely.centroid(pieces)), shapely.area(pieces)


def _resultants(foundation: Foundation, places: Floats, tensions: Floats) -> Floats:
    """A row of N, My and Mz about the column's centroid for each force."""
    y, z = (places - foundation.origin).T
    return np.column_stack([tensions, tensions * z, -tensions * y])


def _largest_factor(load: Floats, reactions: Floats, other: Floats | None = None) -> float:
    """The largest factor on `load` that shares from 0 to 1 of the `reactions` balance.

    With `other`, the load may lie anywhere between the two.
    """
    loads = np.array([load] if other is None else [load, other])
    if not loads.any(axis=1).all():
        return math.inf
    equations = np.vstack([-loads, reactions]).T
    equations /= np.abs(equations).max(axis=1, keepdims=True)
    solution = linprog(
        np.concatenate([-np.ones(len(loads)), np.zeros(len(reactions))]),
        A_eq=equations,
        b_eq=np.zeros(3),
        bounds=[(0, None)] * len(loads) + [(0, 1)] * len(reactions),
    )
    return math.inf if solution.status == _UNBOUNDED else float(-solution.fun)
