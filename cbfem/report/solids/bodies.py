"""An assembly as bodies with flat faces, in their real sizes. No mesh is needed."""

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.frames import unit
from cbfem.geometry.members import STUB, Member, wall_length
from cbfem.geometry.plates import Plate
from cbfem.geometry.ribs import real_outline
from cbfem.report.solids.fasteners import fasteners
from cbfem.report.solids.welds import FACET, all_welds, fillets

Kind = Literal["member", "plate", "weld", "shank", "nut", "concrete"]

_SHOWN_STUB = 0.5
"""How far a member is drawn past the joint, in its depths."""
_LEAST_SHOWN = 150.0
_SMOOTH = math.cos(math.radians(25))


@dataclass(frozen=True)
class Face:
    rings: list[Floats]
    """Each is (corners, 3). The first is the outline, and the others are holes."""
    normal: Floats
    """Outwards."""
    surface: Hashable = None
    """Shared by the facets of one curved surface of a body, between which no edge is drawn."""


@dataclass(frozen=True)
class Body:
    name: str
    kind: Kind
    faces: list[Face]

    @cached_property
    def corners(self) -> Floats:
        return np.vstack([face.rings[0] for face in self.faces])


def bodies(assembly: Assembly, by_wall: bool = False) -> list[Body]:
    """The steel: members, plates, fillets, bolts and anchors. `by_wall` takes members apart."""
    members = {member.name: member for member in assembly.members}
    steel: dict[tuple[str, Kind], list[Face]] = {}
    for plate in assembly.plates:
        member = members.get(plate.part)
        outline = _as_drawn(plate, member) if member else real_outline(assembly, plate)
        key: tuple[str, Kind] = (
            plate.name if by_wall else plate.part,
            "member" if member else "plate",
        )
        steel.setdefault(key, []).extend(_of_plate(plate, outline))
    found = [Body(name, kind, faces) for (name, kind), faces in steel.items() if faces]

    seams: dict[str, list[Face]] = {}
    for weld in all_welds(assembly):
        for fillet in fillets(weld):
            seams.setdefault(weld.name, []).extend(_of_fillet(fillet))
    found += [Body(name, "weld", faces) for name, faces in seams.items()]
    for fastener in fasteners(assembly):
        for count, prism in enumerate(fastener.prisms):
            found.append(Body(fastener.name, "nut" if count else "shank", _of_prism(prism)))
    return found


def block(foundation: Foundation) -> Body:
    ring = shapely.get_coordinates(foundation.block.simplify(foundation.block.length / 3000))[:-1]
    levels = (-foundation.gap - foundation.concrete.depth, -foundation.gap)
    ends = np.array([np.insert(ring, 0, level, axis=1) for level in levels])
    return Body("concrete", "concrete", _of_prism(ends))


def _as_drawn(plate: Plate, member: Member) -> BaseGeometry:
    """A wall, cut off past the joint, and lengthened to fill the square corners of its section."""
    shown = max(_SHOWN_STUB * member.depth, _LEAST_SHOWN)
    spare, wall = max(STUB * member.depth - shown, 0.0), plate.wall
    low = member.start + (spare if member.is_continuous else -1.0)
    outline = plate.outline & shapely.box(-1e6, low, 1e6, member.end - spare)
    if wall is None or not plate.is_flat:
        return outline
    corners = shapely.get_coordinates(outline)
    for end, u, outwards in ((wall.start, 0.0, -1), (wall.end, wall_length(wall), 1)):
        for other in member.walls:
            meets = min(math.dist(end, other.start), math.dist(end, other.end)) < 1e-3
            own, theirs = (unit(np.subtract(each.end, each.start)) for each in (wall, other))
            if meets and other.centre is None and abs(own @ theirs) < 0.1:
                corners[np.abs(corners[:, 0] - u) < 1e-3, 0] += outwards * other.nominal / 2
    return shapely.set_coordinates(outline, corners)


def _of_plate(plate: Plate, outline: BaseGeometry) -> Iterator[Face]:
    if outline.is_empty:
        return
    left, low, right, high = outline.bounds
    outline = outline.simplify(min(right - left, high - low) / 1500)
    if plate.is_flat:
        yield from _of_slab(plate, outline, ())
        return
    count = math.ceil((right - left) / (plate.radius * FACET) - 1e-3)
    for seams in pairwise(np.linspace(left, right, count + 1)):
        strip = outline & shapely.box(seams[0], low - 1, seams[1], high + 1)
        yield from _of_slab(plate, strip, seams)


def _of_slab(plate: Plate, shape: BaseGeometry, seams: tuple[float, ...]) -> Iterator[Face]:
    """A flat plate, or the strip of a rolled one between the u of its two `seams`."""
    half = plate.thickness / 2
    for polygon in shapely.get_parts(shapely.orient_polygons(shape)):
        if polygon.area < 1e-3:
            continue
        rings = [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(polygon)]
        axes = plate.axes_at(np.array([np.mean(seams) if seams else 0.0, 0.0]))
        for side in (1, -1):
            surface = (plate.name, side) if seams else None
            yield Face([plate.in_space(r, side * half) for r in rings], side * axes[0], surface)
        for ring in rings:
            ends = np.array([plate.in_space(ring, -half), plate.in_space(ring, half)])
            steps = np.roll(ring, -1, axis=0) - ring
            normals = unit(steps[:, 1:] * axes[1] - steps[:, :1] * axes[2])
            for face, (u, _), (du, _) in zip(_sides(ends, normals), ring, steps, strict=True):
                if not any(abs(u - seam) + abs(du) < 1e-6 for seam in seams):
                    yield face


def _of_prism(ends: Floats) -> list[Face]:
    """A convex one, from the rings of its two ends."""
    axis = unit(ends[1, 0] - ends[0, 0])
    normals = unit(np.cross(np.roll(ends[0], -1, axis=0) - ends[0], axis))
    normals *= np.sign(normals[0] @ (ends[0, 0] - ends[0].mean(axis=0)))
    return [Face([ends[0]], -axis), Face([ends[1]], axis), *_sides(ends, normals)]


def _sides(ends: Floats, normals: Floats) -> list[Face]:
    following = np.roll(ends, -1, axis=1)
    quads = np.stack([ends[0], following[0], following[1], ends[1]], axis=1)
    runs_on = np.sum(normals * np.roll(normals, 1, axis=0), axis=1) > _SMOOTH
    is_curved = runs_on | np.roll(runs_on, -1)
    return [
        Face([quad], normal, "rim" if curved else None)
        for quad, normal, curved in zip(quads, normals, is_curved, strict=True)
    ]


def _of_fillet(sections: Floats) -> Iterator[Face]:
    for near, far in pairwise(sections):
        quad = np.array([near[1], near[2], far[2], far[1]])
        normal = unit(np.cross(quad[2] - quad[0], quad[3] - quad[1]))
        yield Face([quad], normal * np.sign(normal @ (near[1] - near[0])), "weld")
    for end, following in (sections[:2], sections[:-3:-1]):
        yield Face([end], unit(end[0] - following[0]), "weld")
