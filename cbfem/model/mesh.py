"""An assembly as the mesher sees it, and the size of its elements."""

from dataclasses import dataclass, replace

from shapely import LinearRing

from cbfem.errors import InputError
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.junctions import junctions, tips
from cbfem.geometry.plates import as_circle
from cbfem.geometry.sections import Wall
from cbfem.model import mesher
from cbfem.model.memory import least_memory, machine_memory
from cbfem.model.part_mesh import PartMesh, mesh_parts

MAX_ELEMENTS = 300_000
_COARSE = 1.5

# Strain is averaged over a wall's thickness, but can gather in a band of any width. The elements
# that may hold such a band have these sizes on the default mesh, in thicknesses of the wall.
_FIRST_ROW = 0.15
_AT_TIP = 0.9
_AT_RIB_TOP = 0.3


@dataclass(frozen=True)
class AssemblyMesh:
    foundation: mesher.Mesh | None
    """Its plate and walls share their nodes."""
    parts: PartMesh


def element_size(assembly: Assembly) -> float:
    """The size along walls and round washers. Yield lines are as wide as the plate is thick."""
    return assembly.mesh_size or _default_size(assembly)


def coarse_mesh_warnings(assembly: Assembly) -> list[str]:
    size, default = element_size(assembly), _default_size(assembly)
    if size <= _COARSE * default:
        return []
    return [
        f"mesh.size is {size:g} mm, and the default for this joint is {default:g} mm. "
        "A coarse mesh errs on the unsafe side."
    ]


def _default_size(assembly: Assembly) -> float:
    depth = assembly.depth
    size = min(assembly.plates[0].thickness / 2, depth / 16)
    # Ribs and lugs yield at their corners, over a width of about their own thickness.
    for wall in assembly.foundation.walls if assembly.foundation else ():
        if wall.body != "member":
            size = min(size, 1.25 * wall.thickness)
    return round(max(size, depth / 100), 1)


def expected_elements(assembly: Assembly) -> int:
    foundation = assembly.foundation
    if foundation is None:
        return 0
    return mesher.estimate_quads(_shape(assembly, foundation), element_size(assembly))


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
    foundation = _mesh_foundation(assembly, assembly.foundation) if assembly.foundation else None
    return AssemblyMesh(foundation, mesh_parts(assembly, element_size(assembly)))


def _mesh_foundation(assembly: Assembly, foundation: Foundation) -> mesher.Mesh:
    """The mid-surfaces of plate and walls, with x = 0 on the plate's underside."""
    shape, size = _shape(assembly, foundation), element_size(assembly)
    _require_room(mesher.estimate_quads(shape, size), size)
    try:
        mesh = mesher.build_mesh(shape, size)
    except mesher.MeshingError as error:
        raise InputError(str(error)) from error
    nodes = mesh.nodes.copy()
    nodes[:, 0] += foundation.plate.thickness / 2
    return replace(mesh, nodes=nodes)


def _shape(assembly: Assembly, foundation: Foundation) -> mesher.Shape:
    plate = foundation.plate
    outline = _outline(plate.outline.exterior)
    cut_outs = tuple(_outline(ring) for ring in plate.outline.interiors)
    holes = tuple(
        mesher.Hole(
            (anchor.y, anchor.z),
            anchor.hole_diameter,
            anchor.washer_diameter,
            anchor.slot_travel,
            anchor.slot_direction,
        )
        for anchor in foundation.anchors
    )
    walls = tuple(_wall(wall, plate.thickness / 2) for wall in foundation.walls)
    thinnest = min(wall.thickness for wall in foundation.walls)
    first_row = _FIRST_ROW * thinnest / _default_size(assembly)
    return mesher.Shape(
        outline, walls, holes, cut_outs, _refinements(assembly, foundation), first_row
    )


def _refinements(assembly: Assembly, foundation: Foundation) -> tuple[mesher.Refinement, ...]:
    """Strain gathers at a wall's tips and corners, and where a rib's top meets a wall."""
    spots = [
        (end, 0.0, _AT_TIP * wall.thickness)
        for wall in foundation.walls
        for end in tips(foundation, wall)
    ]
    for junction in junctions(foundation):
        thinner = min(
            foundation.walls[number].thickness for number in (junction.rib, junction.host)
        )
        level = junction.height + foundation.plate.thickness / 2
        spots.append((junction.point, level, _AT_RIB_TOP * thinner))
    size = _default_size(assembly)
    return tuple(
        mesher.Refinement(point, level, wanted / size)
        for point, level, wanted in spots
        if wanted < size
    )


def _outline(ring: LinearRing) -> mesher.Outline:
    """A round one goes to the mesher as a circle, not as the polygon that stands for it."""
    circle = as_circle(ring)
    return mesher.Circle(*circle) if circle else tuple((y, z) for y, z in ring.coords[:-1])


def _wall(wall: Wall, half_plate: float) -> mesher.Wall:
    """Walls reach the plate's mid-surface, so each is half a plate higher than its real self."""
    height = wall.height + half_plate
    openings = tuple(
        mesher.Opening(hole.distance, hole.level + half_plate, hole.width, hole.height, hole.round)
        for hole in wall.openings
    )
    return mesher.Wall(
        wall.start,
        wall.end,
        -height if wall.body == "lug" else height,
        wall.centre,
        tuple((distance, level + half_plate) for distance, level in wall.top),
        openings,
    )
