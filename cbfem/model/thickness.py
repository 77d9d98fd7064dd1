"""The thickness of each shell, with the steel of root fillets and welds.

A rolled root or a fillet thickens the flange under it, so that the flange's yield line forms near
the toe and not at the web's mid-line. That shortens the span of a T-stub.
"""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from cbfem.arrays import Floats, Ints
from cbfem.fem.quad import SHAPE
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.members import Member, wall_length
from cbfem.geometry.plates import Plate
from cbfem.geometry.sections import Root
from cbfem.geometry.welds import Weld

EFFECTIVE_LEG = 0.8
"""Only this share of a fillet's leg stiffens its host, as in the hand method: a toe is uneven."""


def shell_thickness(assembly: Assembly, nodes: Floats, quads: Ints, plate_index: Ints) -> Floats:
    thickness = np.empty(len(quads))
    for index, plate in enumerate(assembly.plates):
        own = np.flatnonzero(plate_index == index)
        corners = nodes[quads[own]]
        thickness[own] = (plate.wall or plate).thickness + _spread_roots(plate, corners)
        heights = list(_heights_on(assembly, plate, SHAPE @ corners))
        if heights:
            # An element is as strong as its thinnest point.
            thickness[own] += np.minimum(np.max(heights, axis=0).min(axis=1), plate.thickness)
    return thickness


def _spread_roots(plate: Plate, corners: Floats) -> Floats | float:
    """The area of a section's root fillets, spread over the ends of its walls."""
    wall, added = plate.wall, np.zeros(len(corners))
    if wall is None or not (wall.start_root or wall.end_root):
        return 0.0
    along = plate.locate(corners)[0][..., 0]
    for root, at in ((wall.start_root, 0.0), (wall.end_root, math.dist(wall.start, wall.end))):
        if root is not None:
            added += _root_thickness(root, np.abs(along - at))
    return added


def _root_thickness(root: Root, corner_distances: Floats) -> Floats:
    near, far = corner_distances.min(axis=1), corner_distances.max(axis=1)
    covered: Floats = np.clip((root.length - near) / (far - near), 0.0, 1.0)
    return covered * root.area / root.length


def _heights_on(assembly: Assembly, plate: Plate, points: Floats) -> Iterator[Floats]:
    """Of each root and weld that stands on the plate, at (quads, 4, 3) points of it."""
    if assembly.foundation and plate is assembly.foundation.plate:
        # The published results for bases have none of this steel, so it counts only on request.
        if not assembly.base_has_toes:
            return
        for standing in assembly.foundation.plates[1:]:
            yield _under_weld(_foot_weld(standing, plate), plate, points)
    for weld in assembly.welds:
        if weld.seam == "tee" and weld.throat != 0 and plate in weld.hosts:
            yield _under_weld(weld, plate, points)
    for member in assembly.members:
        is_rolled = member.section.shape in ("I", "tee") and member.section.r > 0
        is_flange = plate.name.startswith(f"{member.name} flange")
        if is_rolled and is_flange and plate.part == member.name and assembly.holes(plate):
            yield _under_web(member, points)


def _foot_weld(standing: Plate, base: Plate) -> Weld:
    wall = standing.wall
    assert wall is not None
    foot = shapely.LineString([(0.0, 0.0), (wall_length(wall), 0.0)])
    return Weld(wall.name, standing, (base,), foot, "tee", wall.throat, wall.welded_sides)


def _under_weld(weld: Weld, host: Plate, points: Floats) -> Floats:
    foot = shapely.LineString(host.locate(weld.points(5.0))[0])
    reach = weld.plate.thickness + math.sqrt(2) * (weld.throat or 0.0) + weld.root_radius
    under = host.locate(points)[0]
    near = shapely.contains_xy(foot.buffer(reach, cap_style="flat"), *np.moveaxis(under, -1, 0))
    beside = shapely.distance(foot, shapely.points(under[near])) - weld.plate.thickness / 2
    has_fillet = np.isin(np.sign(weld.plate.locate(points[near])[1]), weld.sides)
    leg = math.sqrt(2) * (weld.throat or 0.0) * has_fillet
    heights = np.zeros(near.shape)
    heights[near] = np.maximum(
        (leg - beside) * (beside <= EFFECTIVE_LEG * leg), _root_height(weld.root_radius, beside)
    )
    return heights


def _under_web(member: Member, points: Floats) -> Floats:
    """Only within the joint: elsewhere the section has its true area without it."""
    x, y, _ = np.moveaxis(member.section_frame(0.0).turned(member.rotation).to_local(points), -1, 0)
    first, last = member.joint_zone
    in_joint = np.abs(x - (first + last) / 2) < (last - first + member.section.b) / 2
    heights = _root_height(member.section.r, np.abs(y) - member.section.tw / 2)
    return np.where(in_joint, heights, 0.0)


def _root_height(radius: float, beside: Floats) -> Floats:
    """At `beside` from the web's face. Under the web it goes on rising at 45 degrees."""
    from_toe = radius - np.clip(beside, 0.0, radius)
    heights: Floats = radius - np.sqrt(radius**2 - from_toe**2) + np.maximum(-beside, 0.0)
    return heights
