"""Rigid-plastic upper bounds on the factor on a load, from statics alone. N, mm and MPa.

Each bound lets one part of the joint reach its design strength everywhere, and takes all others
as infinitely strong. Nothing here uses the mesh or the checks: the
strengths are those that the design code gives the model.
"""

import math
from itertools import pairwise

import numpy as np
import shapely
from scipy.optimize import linprog
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.members import Member
from cbfem.geometry.sections import STEEL_MODULUS, Point
from cbfem.model.laws import Laws

_CELLS = 40
"""Along each side of a shape."""
_UNBOUNDED = 3
"""The status of `linprog`."""


def upper_bound(assembly: Assembly, laws: Laws, loads: Floats) -> tuple[float, str]:
    """The least of the bounds, and its mechanism. `loads` has six numbers for each member."""
    bounds = []
    for member, load in zip(assembly.loaded_members, loads.reshape(-1, 6), strict=True):
        bounds.append((member_section(member, laws, load), f"the plastic section of {member.name}"))
        bounds.append((fasteners(assembly, laws, member, load), f"the fasteners of {member.name}"))
    if foundation := assembly.foundation:
        resultant = assembly.resultant(loads, foundation.load_frame)
        bounds.append((rigid_plate(foundation, laws, resultant), "a rigid plate"))
        if assembly.code == "EN":
            bounds.append((shear_paths(foundation, resultant), "the shear paths"))
    return min(bounds)


def rigid_plate(foundation: Foundation, laws: Laws, load: Floats) -> float:
    """A stress block at the bearing strength under the plate, and anchors at their resistance."""
    assert laws.foundation is not None
    places = np.array([(anchor.y, anchor.z) for anchor in foundation.anchors])
    anchors = _resultants(foundation.origin, places, np.array(laws.foundation.tension_resistances))
    if foundation.stand_off:
        bending = sum(anchor.fu * anchor.diameter**3 / 6 for anchor in foundation.anchors)
        couples = bending * np.eye(3)[1:]
        return _largest_factor(load[[0, 4, 5]], np.vstack([anchors, -anchors, couples, -couples]))

    centres, areas = _cells(foundation.plate.outline)
    strength = max(bed.strength for bed in laws.foundation.beds)
    contact = _resultants(foundation.origin, centres, -strength * areas)
    # A lug's reaction acts below the plate, at a depth between nothing and its own.
    deepest = foundation.shear.lug.depth if foundation.shear.lug else 0.0
    return _largest_factor(
        load[[0, 4, 5]], np.vstack([anchors, contact]), _at_level(load, -deepest)
    )


def member_section(member: Member, laws: Laws, load: Floats) -> float:
    """The section just past all that is joined to it, at the stress of the strain limit."""
    strength = laws.yield_factor * max(wall.steel.fy for wall in member.walls)
    strength += STEEL_MODULUS / 1000 * laws.strain_limit
    centres, areas = _cells(member.outline)
    fibres = _resultants(member.centroid, centres, strength * areas)
    there = member.load_frame.load_in(member.section_frame(member.joint_zone[1])) @ load
    return _largest_factor(there[[0, 4, 5]], np.vstack([fibres, -fibres]))


def fasteners(assembly: Assembly, laws: Laws, member: Member, load: Floats) -> float:
    """A member that is held only by fillets and bolts beside its axis slides out along that."""
    axis, most = member.frame.axes[0], 0.0
    if assembly.foundation and member in assembly.foundation.columns:
        return math.inf
    for weld in assembly.welds:
        if member.name in (weld.plate.part, weld.hosts[0].part):
            first, *_, last = weld.points(weld.line.length)
            if (
                not weld.throat
                or weld.bears
                or abs((last - first) @ axis) < 0.99 * weld.line.length
            ):
                return math.inf
            law = laws.fillet(weld.plate, weld.hosts[0])
            count = len(weld.sides) if weld.seam == "tee" else 1
            most += count * weld.throat * weld.line.length * law.strength / law.along
    for group in assembly.bolts:
        for bolt in group.bolts:
            planes = zip(pairwise(bolt.plies), laws.bolt(group, bolt).planes, strict=True)
            for pair, plane in planes:
                if any(ply.plate.part == member.name for ply in pair):
                    is_across = abs(group.frame.axes[0] @ axis) < 0.01
                    most += plane.resistance if is_across else math.inf
    return most / abs(load[0]) if load[0] else math.inf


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


def _resultants(centre: Point, places: Floats, tensions: Floats) -> Floats:
    """A row of N, My and Mz about `centre` for each force."""
    y, z = (places - centre).T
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
