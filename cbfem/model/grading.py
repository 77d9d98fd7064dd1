"""Where each plate needs small elements, and how small."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.frames import unit
from cbfem.geometry.joining import WELDED_GAP
from cbfem.geometry.members import Member, wall_length
from cbfem.geometry.plates import Hole, Plate
from cbfem.geometry.sections import Point
from cbfem.geometry.welds import Weld
from cbfem.model import mesher
from cbfem.model.thickness import EFFECTIVE_LEG

# Strain is averaged over a plate's thickness, but can gather in a band of any width. The elements
# that may hold such a band have these sizes on the default mesh, in thicknesses of the plate.
FIRST_ROW = 0.15
AT_TIP = 0.9
"""Of a cell, which is two elements wide."""

_THINNEST_PLATE = 0.6
"""However thin a plate, its elements are at least this share of the mesh's size."""
_LARGEST = 3.0
"""In sizes, on a loose plate. A member's walls may have twice that."""
_ACROSS_WALL = 6
_TURN_OF_TUBE = math.radians(15)
_SPACING = 4.0
"""In mm, between the points by which a weld is traced on its host."""
_INSIDE_ROOT = 0.6
"""A rolled root is thin near its toe, and yields there. It gets a line at this share of r too."""
_ROOT_REACH = 0.4
"""How far along a flange a bolt's yield lines reach, in the flange's widths."""


def default_size(assembly: Assembly) -> float:
    """A base plate sets it, since its yield lines are as wide as it is thick."""
    depth, foundation = assembly.depth, assembly.foundation
    if foundation is None:
        return round(min(max(depth / 32, 10.0), depth / 8), 1)
    size = min(foundation.plate.thickness / 2, depth / 16)
    # Ribs and lugs yield at their corners, over a width of about their own thickness.
    for wall in foundation.walls:
        if wall.body != "member":
            size = min(size, 1.25 * wall.thickness)
    return round(max(size, depth / 100), 1)


def sheet_of(
    assembly: Assembly,
    plate: Plate,
    size: float,
    seams: Sequence[tuple[int, float]] = (),
    smooth_seams: Sequence[float] = (),
) -> mesher.Sheet:
    """A weld that ends at one of `smooth_seams` goes on in another wall, so it has no tip there."""
    default = default_size(assembly)
    thickness = plate.thickness * size / default
    own = min(max(thickness, _THINNEST_PLATE * size), size)
    left, low, right, high = plate.outline.bounds
    across = min(right - left, high - low) / _ACROSS_WALL * size / default
    across = min(across, plate.radius * _TURN_OF_TUBE * size / default)
    largest = min(
        max(across, own if plate.is_flat else own / 2), _LARGEST * size * (1 + bool(seams))
    )

    welded = [weld.line for weld in assembly.welds if weld.plate is plate]
    ends = [line.coords[end] for line in welded for end in (0, -1)]
    spots = [(u, v) for u, v in ends if all(abs(u - seam) > 2.0 for seam in smooth_seams)]
    under_welds = _hard_spots(assembly, [w for w in assembly.welds if plate in w.hosts], plate)
    spots += _hard_spots(assembly, [w for w in assembly.welds if w.plate is plate], plate)
    return mesher.Sheet(
        outline=plate.outline,
        size=own,
        largest=largest,
        first_row=min(max(FIRST_ROW * thickness, own / 10), own / 2),
        at_corners=min(max(AT_TIP / 2 * thickness, own / 3), own),
        holes=tuple(mesher_hole(hole) for hole in assembly.holes(plate)),
        lines=(*_weld_toes(assembly, plate), *_root_toes(assembly, plate)),
        welded=tuple(welded),
        pressed=tuple(_pressed_lines(assembly, plate)),
        spots=tuple(spots),
        hard_spots=tuple(under_welds),
        seams=tuple(seams),
    )


def _hard_spots(assembly: Assembly, welds: Sequence[Weld], plate: Plate) -> list[Point]:
    """Where on `plate` the welds cross a wall behind their host, which draws their force."""
    spots = []
    for weld in (weld for weld in welds if weld.seam == "tee"):
        host, points = weld.hosts[0], weld.points(_SPACING)
        steps = np.diff(points, axis=0)
        for wall in assembly.plates:
            if wall.part != host.part or wall.name == host.name:
                continue
            under, levels = wall.locate(points)
            crosses = np.diff(levels > 0) & wall.covers(under[1:], host.thickness)
            crosses &= np.abs(np.diff(levels)) > np.linalg.norm(steps, axis=1) / 2
            shares = levels[:-1][crosses] / -np.diff(levels)[crosses]
            found = points[:-1][crosses] + shares[:, None] * steps[crosses]
            spots += [(u, v) for u, v in plate.locate(found)[0].tolist()]
    return spots


def mesher_hole(hole: Hole) -> mesher.Hole:
    return mesher.Hole(hole.centre, hole.diameter, hole.washer_diameter, hole.travel, hole.along)


def traces(weld: Weld, host: Plate) -> Iterator[tuple[Floats, Floats]]:
    """Stretches of a weld in a host's (u, v), each with the welded plate's normal there."""
    points = shapely.get_coordinates(weld.line.segmentize(_SPACING))
    under, levels = host.locate(weld.plate.in_space(points))
    reach = host.thickness + weld.plate.thickness + 2 * _SPACING
    is_near = host.covers(under, reach) & (np.abs(levels) < reach)
    normals = weld.plate.axes_at(points)[:, 0]
    across = unit(np.einsum("pka,pa->pk", host.axes_at(under)[:, 1:], normals))
    for near, run in groupby(range(len(points)), is_near.__getitem__):
        chosen = list(run)
        if near and len(chosen) > 1:
            yield under[chosen], across[chosen]


def _weld_toes(assembly: Assembly, host: Plate) -> list[LineString]:
    """Round the footprints of what stands on the plate, and along the edges that lap or abut it."""
    welds = [weld for weld in assembly.welds if host in weld.hosts]
    lines = [LineString(line) for w in welds if w.seam != "tee" for line, _ in traces(w, host)]
    lines += _footprints([weld for weld in welds if weld.seam == "tee"], host, 1.0)
    lines += _footprints([weld for weld in welds if weld.root_radius], host, _INSIDE_ROOT)
    return _within(lines, host.outline.buffer(WELDED_GAP, join_style="mitre"))


def _footprints(welds: Sequence[Weld], host: Plate, share_of_root: float) -> list[LineString]:
    areas = []
    for weld in welds:
        for points, across in traces(weld, host):
            front, back = (points + s * _toe(weld, s, share_of_root) * across for s in (1, -1))
            areas.append(shapely.Polygon([*front, *back[::-1]]).buffer(0))
    # This closes the cracks between the footprints of walls that meet.
    closed = shapely.union_all(areas).buffer(1.0, join_style="mitre")
    return list(shapely.get_rings(shapely.get_parts(closed.buffer(-1.0, join_style="mitre"))))


def _pressed_lines(assembly: Assembly, plate: Plate) -> list[LineString]:
    """Where a wall presses on it through another plate, as a beam's flange does on a column's."""
    pairs = [(each.plate, each.host) for each in assembly.contacts]
    touching = [other for pair in pairs if plate in pair for other in pair if other is not plate]
    lines = [
        LineString(plate.locate(weld.points(_SPACING))[0])
        for weld in assembly.welds
        if weld.seam == "tee" and weld.hosts[0] in touching and weld.plate.part != plate.part
    ]
    return _within(lines, plate.outline)


def _toe(weld: Weld, side: int, share_of_root: float) -> float:
    """From the welded plate's mid-surface."""
    leg = math.sqrt(2) * (weld.throat or 0.0) * (side in weld.sides)
    return weld.plate.thickness / 2 + max(EFFECTIVE_LEG * leg, share_of_root * weld.root_radius)


def _root_toes(assembly: Assembly, plate: Plate) -> list[LineString]:
    """Along a rolled flange beside its bolts."""
    member, holes = _member_of(assembly, plate), assembly.holes(plate)
    if member is None or plate.wall is None or not holes:
        return []
    section = member.section
    if section.shape not in ("I", "tee") or not plate.name.startswith(f"{member.name} flange"):
        return []
    middle, reach = wall_length(plate.wall) / 2, _ROOT_REACH * section.b
    toes = [section.tw / 2 + share * section.r for share in (_INSIDE_ROOT, 1.0)]
    lines = [
        LineString([(u, hole.centre[1] - reach), (u, hole.centre[1] + reach)])
        for hole in holes
        for toe in toes
        for u in (middle - toe, middle + toe)
    ]
    return _within(lines, plate.outline)


def _member_of(assembly: Assembly, plate: Plate) -> Member | None:
    return next((member for member in assembly.members if plate in member.plates), None)


def _within(lines: Sequence[BaseGeometry], area: BaseGeometry) -> list[LineString]:
    if not lines:
        return []
    parts = shapely.get_parts(shapely.union_all(lines) & area)
    merged = shapely.line_merge(shapely.MultiLineString([part for part in parts if part.length]))
    return [line.simplify(1e-3) for line in shapely.get_parts(merged)]
