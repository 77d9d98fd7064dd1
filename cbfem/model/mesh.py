"""An assembly as the mesher sees it, and the size of its elements."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from shapely import LinearRing, LineString

from cbfem.arrays import Floats
from cbfem.errors import InputError
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.joining import WELDED_GAP
from cbfem.geometry.junctions import junctions, tips
from cbfem.geometry.plates import Hole, Plate, as_circle
from cbfem.geometry.sections import Point, Wall
from cbfem.geometry.welds import Weld
from cbfem.model import mesher
from cbfem.model.grading import AT_TIP, FIRST_ROW, default_size, mesher_hole, traces
from cbfem.model.memory import least_memory, machine_memory
from cbfem.model.part_mesh import PartMesh, expected_part_elements, mesh_parts

MAX_ELEMENTS = 300_000
_COARSE = 1.5

_AT_RIB_TOP = 0.3
"""The elements round the top of a rib on the default mesh, in thicknesses of the wall."""


@dataclass(frozen=True)
class AssemblyMesh:
    foundation: mesher.Mesh | None
    """Its plate and walls share their nodes."""
    parts: PartMesh


def element_size(assembly: Assembly) -> float:
    """The size along walls and round washers. Yield lines are as wide as the plate is thick."""
    return assembly.mesh_size or default_size(assembly)


def coarse_mesh_warnings(assembly: Assembly) -> list[str]:
    size, default = element_size(assembly), default_size(assembly)
    if size <= _COARSE * default:
        return []
    return [
        f"mesh.size is {size:g} mm, and the default for this joint is {default:g} mm. "
        "A coarse mesh errs on the unsafe side."
    ]


def expected_elements(assembly: Assembly) -> int:
    foundation, size = assembly.foundation, element_size(assembly)
    grounded = mesher.estimate_quads(_shape(assembly, foundation), size) if foundation else 0
    return grounded + expected_part_elements(assembly, size)


def _require_room(expected: int, size: float) -> None:
    needed, present = least_memory(expected), machine_memory()
    if expected > MAX_ELEMENTS:
        reason = f"and the limit is {MAX_ELEMENTS:,}"
    elif needed > present:
        reason = f"which need over {needed / 1e9:.1f} GB of memory, of {present / 1e9:.1f} GB here"
    else:
        return
    raise InputError(
        f"mesh.size: {size:g} mm would give about {expected:,} elements, "
        f"{reason}. Give a larger mesh.size."
    )


def mesh_assembly(assembly: Assembly) -> AssemblyMesh:
    _require_room(expected_elements(assembly), element_size(assembly))
    foundation = _mesh_foundation(assembly, assembly.foundation) if assembly.foundation else None
    return AssemblyMesh(foundation, mesh_parts(assembly, element_size(assembly)))


def _mesh_foundation(assembly: Assembly, foundation: Foundation) -> mesher.Mesh:
    """The mid-surfaces of plate and walls, with x = 0 on the plate's underside."""
    shape, size = _shape(assembly, foundation), element_size(assembly)
    try:
        mesh = _built(shape, size)
    except mesher.MeshingError as error:
        raise InputError(str(error)) from error
    nodes = mesh.nodes.copy()
    nodes[:, 0] += foundation.plate.thickness / 2
    return replace(mesh, nodes=nodes, hole_edges=mesh.hole_edges[: len(foundation.anchors)])


def _built(shape: mesher.Shape, size: float) -> mesher.Mesh:
    """The welds of other parts need no lines of nodes, so those are given up if they must be."""
    try:
        return mesher.build_mesh(shape, size)
    except mesher.MeshingError:
        if not shape.feet:
            raise
    along = (LineString(foot).segmentize(2 * size).coords for foot in shape.feet)
    spots = (mesher.Refinement((y, z), 0.0, 0.7) for points in along for y, z in points)
    return mesher.build_mesh(
        replace(shape, feet=(), refinements=(*shape.refinements, *spots)), size
    )


def _shape(assembly: Assembly, foundation: Foundation) -> mesher.Shape:
    plate = foundation.plate
    outline = _outline(plate.outline.exterior)
    cut_outs = tuple(_outline(ring) for ring in plate.outline.interiors)
    holes = [*(anchor.hole for anchor in foundation.anchors), *assembly.holes(plate)]
    walls = tuple(
        _wall(wall, assembly.holes(own), foundation)
        for wall, own in zip(foundation.walls, foundation.plates[1:], strict=True)
    )
    thinnest = min((wall.thickness for wall in foundation.walls), default=plate.thickness)
    feet, zones = [], []
    for _, host, points in _landings(assembly, foundation):
        if host is plate:
            feet.append(tuple(LineString(points[:, 1:]).simplify(1e-3).coords))
        else:
            zones.append((float(points[:, 0].min()), float(points[:, 0].max())))
    return mesher.Shape(
        outline=outline,
        walls=walls,
        holes=tuple(mesher_hole(hole) for hole in holes),
        cut_outs=cut_outs,
        refinements=_refinements(assembly, foundation),
        first_row=FIRST_ROW * thinnest / default_size(assembly),
        feet=tuple(feet),
        fine_zones=tuple(zones),
    )


def _landings(assembly: Assembly, foundation: Foundation) -> Iterator[tuple[Weld, Plate, Floats]]:
    """The welds of other parts on the foundation's mid-surfaces, with x from that of its plate."""
    for weld in assembly.welds:
        for host in (each for each in (*weld.hosts, weld.plate) if each in foundation.plates):
            for under, _ in traces(weld, host):
                if len(under := under[host.covers(under, WELDED_GAP)]) > 1:
                    yield weld, host, host.in_space(under) - [foundation.plate.thickness / 2, 0, 0]


def _refinements(assembly: Assembly, foundation: Foundation) -> tuple[mesher.Refinement, ...]:
    """Strain gathers at a wall's tips and corners, and where a rib's top meets a wall."""
    spots = [
        (end, 0.0, AT_TIP * wall.thickness)
        for wall in foundation.walls
        for end in tips(foundation, wall)
    ]
    for junction in junctions(foundation):
        thinner = min(
            foundation.walls[number].thickness for number in (junction.rib, junction.host)
        )
        level = junction.height + foundation.plate.thickness / 2
        spots.append((junction.point, level, _AT_RIB_TOP * thinner))
    for weld, host, points in _landings(assembly, foundation):
        spots += _weld_ends(weld, host, points, foundation)
    size = default_size(assembly)
    return tuple(
        mesher.Refinement(point, level, wanted / size)
        for point, level, wanted in spots
        if wanted < size
    )


def _weld_ends(
    weld: Weld, host: Plate, points: Floats, foundation: Foundation
) -> list[tuple[Point, float, float]]:
    """A weld's ends are like a wall's tips on the plate. On a wall, its footprint spreads them."""
    on_plate = host is foundation.plate
    if on_plate and not weld.plate.is_flat:
        return []
    wanted = AT_TIP * weld.plate.thickness if on_plate else AT_TIP / 2 * host.thickness
    return [
        ((y, z), 0.0 if on_plate else x, wanted) for x, y, z in points[[0, -1]].round(6).tolist()
    ]


def _outline(ring: LinearRing) -> mesher.Outline:
    """A round one goes to the mesher as a circle, not as the polygon that stands for it."""
    circle = as_circle(ring)
    return mesher.Circle(*circle) if circle else tuple((y, z) for y, z in ring.coords[:-1])


def _wall(wall: Wall, holes: Sequence[Hole], foundation: Foundation) -> mesher.Wall:
    """Walls reach the plate's mid-surface, so each is half a plate higher than its real self."""
    half_plate = foundation.plate.thickness / 2
    height = wall.height + half_plate
    openings = tuple(
        mesher.Opening(hole.distance, hole.level + half_plate, hole.width, hole.height, hole.round)
        for hole in wall.openings
    )
    openings += tuple(
        _opening(hole, -half_plate if wall.body == "lug" else half_plate) for hole in holes
    )
    return mesher.Wall(
        wall.start,
        wall.end,
        -height if wall.body == "lug" else height,
        wall.centre,
        tuple((distance, level + half_plate) for distance, level in wall.top),
        openings,
    )


def _opening(hole: Hole, shift: float) -> mesher.Opening:
    """A bolt's hole in a wall has no ring. A slot is the rectangle round it."""
    width, height = (hole.diameter + hole.travel * np.abs(hole.along)).tolist()
    return mesher.Opening(hole.centre[0], hole.centre[1] + shift, width, height, not hole.travel)
