"""The plates and members that are meshed each on its own."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from cbfem.arrays import Floats, Ints
from cbfem.errors import InputError
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.members import Member, wall_length
from cbfem.geometry.panels import midline
from cbfem.geometry.plates import Plate
from cbfem.model import mesher
from cbfem.model.grading import default_size, sheet_of

_JOINED = 1e-4
"""In mm, between the mid-lines of walls that meet."""
_ROWS_PER_DEPTH = 5
"""The fewest rows of a stub over a length of its depth, so that it can buckle locally."""


@dataclass(frozen=True)
class PartMesh:
    nodes: Floats
    quads: Ints
    """Each has its plate's normal. Only the walls of one member share nodes."""
    plate_of_quad: Ints
    """Index into `Assembly.plates`."""


def mesh_parts(assembly: Assembly, size: float) -> PartMesh:
    """All but the foundation's plates."""
    nodes, quads, plate_of_quad = [np.empty((0, 3))], [np.empty((0, 4), np.int64)], list[int]()
    known: list[tuple[mesher.Sheet, mesher.SheetMesh]] = []
    for member, sheets in _parts(assembly, size):
        try:
            if member:
                highest = member.depth / _ROWS_PER_DEPTH * size / default_size(assembly)
                meshes = mesher.mesh_member(list(sheets.values()), max(highest, 2 * size))
            else:
                meshes = [_loose_mesh(sheet, known) for sheet in sheets.values()]
        except mesher.MeshingError as error:
            raise InputError(f"{next(iter(sheets)).part} cannot be meshed. {error}") from error
        points: list[Floats] = []
        own_quads = []
        for plate, mesh in zip(sheets, meshes, strict=True):
            own_quads.append(mesh.quads + sum(map(len, points)))
            points.append(plate.in_space(mesh.points))
            plate_of_quad += [assembly.plates.index(plate)] * len(mesh.quads)
        kept, number = mesher.merge_nodes(np.vstack(points))
        quads.append(number[np.vstack(own_quads)] + sum(map(len, nodes)))
        nodes.append(np.vstack(points)[kept])
    return PartMesh(np.vstack(nodes), np.vstack(quads), np.array(plate_of_quad, np.int64))


def _loose_mesh(
    sheet: mesher.Sheet, known: list[tuple[mesher.Sheet, mesher.SheetMesh]]
) -> mesher.SheetMesh:
    """Equal plates get one mesh, so that their nodes face each other."""
    for other, mesh in known:
        if sheet.is_like(other):
            return mesh
    known.append((sheet, mesher.mesh_sheet(sheet)))
    return known[-1][1]


def expected_part_elements(assembly: Assembly, size: float) -> int:
    sheets = (sheet for _, own in _parts(assembly, size) for sheet in own.values())
    return sum(mesher.estimate_sheet_quads(sheet) for sheet in sheets)


def _parts(
    assembly: Assembly, size: float
) -> Iterator[tuple[Member | None, dict[Plate, mesher.Sheet]]]:
    """The walls of each member, and then each loose plate."""
    columns = assembly.foundation.columns if assembly.foundation else ()
    for member in assembly.members:
        if member not in columns:
            yield member, _walls(assembly, member, size)
    for plate in assembly.loose_plates:
        if not plate.outline.is_empty:
            yield None, {plate: sheet_of(assembly, plate, size)}


def _walls(assembly: Assembly, member: Member, size: float) -> dict[Plate, mesher.Sheet]:
    junctions = _junctions(member)
    lengths = dict(zip(member.plates, map(wall_length, member.walls), strict=True))

    def is_smooth(junction: dict[Plate, float]) -> bool:
        """A tee or a bend, where a weld round the section has no tip."""
        return any(not plate.is_flat or 0 < u < lengths[plate] for plate, u in junction.items())

    sheets = {}
    for plate in member.plates:
        if not plate.outline.is_empty:
            seams = [
                (number, each[plate]) for number, each in enumerate(junctions) if plate in each
            ]
            smooth = [u for number, u in seams if is_smooth(junctions[number])]
            sheets[plate] = sheet_of(assembly, plate, size, seams, smooth)
    return sheets


def _junctions(member: Member) -> list[dict[Plate, float]]:
    """For each line along the member where walls meet: those walls, and its u on each."""
    lines = [midline(wall) for wall in member.walls]
    first, second = shapely.STRtree(lines).query(lines, "intersects")
    crossings = (lines[i] & lines[j] for i, j in zip(first, second, strict=True) if i < j)
    candidates = [end for wall in member.walls for end in (wall.start, wall.end)]
    candidates += [(each.x, each.y) for each in crossings if each.geom_type == "Point"]

    points: list[tuple[float, float]] = []
    for point in candidates:
        if all(math.dist(point, other) > _JOINED for other in points):
            points.append(point)
    places = member.frame.to_global([(0.0, *point) for point in points])
    junctions: list[dict[Plate, float]] = [{} for _ in points]
    for plate, wall in zip(member.plates, member.walls, strict=True):
        under, levels = plate.locate(places)
        length = wall_length(wall)
        for junction, u, level in zip(junctions, under[:, 0].tolist(), levels, strict=True):
            if abs(level) < _JOINED and -_JOINED < u < length + _JOINED:
                junction[plate] = next((end for end in (0.0, length) if abs(u - end) < _JOINED), u)
    return [junction for junction in junctions if len(junction) > 1]
