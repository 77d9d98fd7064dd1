"""From a loose plate, or the walls of one member, to verified meshes in their own planes.

A member is meshed freely only in the zone where it has holes, welds or cuts, and there only on the
walls that have them. All its seams have their nodes at the same stations, so the rest is grids.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np
import shapely

from .arrays import SAME_POINT, Floats, as_pairs, merge_nodes
from .drawing import Drawing
from .grids import column_breaks, extruded, graded, grid_patch, plain_member, row_shares
from .patches import Patch
from .quality import GOOD_SINE, LEAST_SINE, least_sine
from .rings import spine
from .session import gmsh_session
from .shapes import MeshingError
from .sheets import Sheet, SheetMesh, outline_rings
from .sizing import spread
from .triangles import FRONTAL, FRONTAL_FOR_QUADS, MESH_ADAPT, Triangulator

_MARGIN = 3.0
"""Between the last hole or weld and the end of the freely meshed zone, in sizes."""
_AREA_ERROR = 0.03
_ATTEMPTS = (
    (FRONTAL_FOR_QUADS, 1.0, True),
    (FRONTAL, 0.9, True),
    (FRONTAL_FOR_QUADS, 0.7, False),
    (MESH_ADAPT, 0.6, False),
    (FRONTAL, 0.4, False),
)
"""gmsh's algorithm, a factor on the size, and whether the mesh follows the sheets' lines."""
_ATTEMPTS_FOR_QUALITY = 2

_Mesher = Callable[[Sequence[Sheet], bool, Triangulator], list[list[Patch]]]


def mesh_sheet(sheet: Sheet) -> SheetMesh:
    """A plate on its own."""

    def attempt(sheets: Sequence[Sheet], lines: bool, gmsh: Triangulator) -> list[list[Patch]]:
        (drawing,), _ = _drawn([Drawing(sheets[0], sheet.outline)], lines, [])
        return [drawing.fill(np.empty(0), gmsh)]

    return _best([sheet], attempt)[0]


def mesh_member(sheets: Sequence[Sheet], highest_row: float) -> list[SheetMesh]:
    """Walls whose v runs along one member. Their nodes coincide on the seams."""
    if grids := plain_member(sheets, highest_row):
        return [_joined(patches) for patches in grids]
    return _best(sheets, partial(_member, highest=highest_row))


def _best(sheets: Sequence[Sheet], attempt: _Mesher) -> list[SheetMesh]:
    errors = []
    best, best_sine = None, 0.0
    with gmsh_session() as gmsh:
        for number, (algorithm, factor, lines) in enumerate(_ATTEMPTS):
            if best_sine > GOOD_SINE or (best is not None and number >= _ATTEMPTS_FOR_QUALITY):
                break
            finer = [replace(sheet, size=factor * sheet.size) for sheet in sheets]
            try:
                meshes = list(map(_joined, attempt(finer, lines, Triangulator(gmsh, algorithm))))
                sine = min(map(_verified_sine, sheets, meshes))
            except MeshingError as error:
                errors.append(error)
                continue
            if sine > best_sine:
                best, best_sine = meshes, sine
    if best is None:
        raise errors[-1]
    return best


def _drawn(
    drawings: list[Drawing], with_lines: bool, levels: list[float]
) -> tuple[list[Drawing], list[float]]:
    """The finished drawings, and the levels at which their seams must have a node."""
    steps = [Drawing.add_outline, Drawing.add_weld_ends] + [Drawing.add_lines] * with_lines
    for step in steps:
        for drawing in drawings:
            drawing.split_seams(levels)
            step(drawing)
            found = np.sort([*levels, *drawing.seam_levels()])
            levels = found[np.diff(found, prepend=-np.inf) > SAME_POINT].tolist()
    for drawing in drawings:
        drawing.split_seams(levels)
        drawing.finish()
    return drawings, levels


def _member(
    sheets: Sequence[Sheet], with_lines: bool, triangulator: Triangulator, highest: float
) -> list[list[Patch]]:
    left, start, right, end = shapely.total_bounds([sheet.outline for sheet in sheets]).tolist()
    size = max(sheet.size for sheet in sheets)
    low, high = _zone(sheets, start, end, _MARGIN * size)
    band = shapely.box(left - 1, low, right + 1, high)
    regions = [(sheet.outline & band).buffer(0) for sheet in sheets]
    free = {
        index: Drawing(sheet, region)
        for index, (sheet, region) in enumerate(zip(sheets, regions, strict=True))
        if not _is_plain(sheet, region, band)
    }
    drawings, levels = _drawn(list(free.values()), with_lines, [low, high])
    stations = _stations(drawings, levels, highest)
    loaded = {number for drawing in drawings for number, _ in drawing.sheet.seams}

    walls = []
    for index, sheet in enumerate(sheets):
        if index in free:
            patches = free[index].fill(stations, triangulator)
        else:
            sources = [(u, sheet.at_corners) for number, u in sheet.seams if number in loaded]
            patches = [grid_patch(graded(column_breaks(sheet), sources, sheet.largest), stations)]
        for level, far in ((low, start), (high, end)):
            if level != far:
                shares = row_shares(abs(far - level), 2 * size, highest)
                patches += extruded(patches, level, level + (far - level) * shares)
        walls.append(patches)
    return walls


def _zone(sheets: Sequence[Sheet], start: float, end: float, margin: float) -> tuple[float, float]:
    """The range of v outside which every wall is a plain strip."""
    levels: list[float] = []
    for sheet in sheets:
        washers = [spine(hole).buffer(hole.washer_diameter / 2) for hole in sheet.holes]
        for feature in (*sheet.lines, *sheet.welded, *sheet.pressed, *washers):
            levels += feature.bounds[1::2]
        for ring in outline_rings(sheet.outline):
            for first, last in pairwise(ring.tolist()):
                ends = np.array([first.imag, last.imag])
                is_end = any(np.abs(ends - level).max() < SAME_POINT for level in (start, end))
                if not is_end and abs(first.real - last.real) > SAME_POINT:
                    levels += ends.tolist()
    low, high = min(levels, default=start) - margin, max(levels, default=end) + margin
    return (low if low > start + margin else start), (high if high < end - margin else end)


def _is_plain(sheet: Sheet, region: shapely.Geometry, band: shapely.Geometry) -> bool:
    """Whether a wall is a bare rectangle from one end of the zone to the other."""
    if sheet.holes or sheet.lines or sheet.welded or sheet.pressed or region.is_empty:
        return False
    left, _, right, _ = region.bounds
    return math.isclose(region.area, (right - left) * (band.bounds[3] - band.bounds[1]))


def _stations(drawings: Sequence[Drawing], levels: Sequence[float], highest: float) -> Floats:
    """The v of the nodes on all seams."""
    stations = [levels[0]]
    seams = [(d, piece) for d in drawings for piece in d.pieces if piece.indices("seam")]
    for low, high in pairwise(levels):
        here = [(d, piece) for d, piece in seams if low < piece.curve.middle.imag < high]
        samples = np.linspace(low, high, 101)
        cells = np.full(len(samples), 2 * highest)
        for drawing, piece in here:
            cells = np.minimum(cells, drawing.sizes_at(piece.curve.start.real + 1j * samples))
        fractions = (spread(samples, cells, per_cell=2) - low) / (high - low)
        for drawing, piece in here:
            thinned = drawing.thinned(piece, fractions)
            if not np.array_equal(thinned, fractions):
                fractions = thinned
                break
        stations += [*(low + (high - low) * fractions[1:-1]), high]
    return np.array(stations)


def _joined(patches: Sequence[Patch]) -> SheetMesh:
    points = as_pairs(np.concatenate([patch.plan for patch in patches]))
    firsts = np.cumsum([0] + [len(patch.plan) for patch in patches[:-1]])
    quads = np.vstack([patch.quads + first for patch, first in zip(patches, firsts, strict=True)])
    kept, number = merge_nodes(points)
    used, quads = np.unique(number[quads], return_inverse=True)
    return SheetMesh(points[kept[used]], quads.reshape(-1, 4))


def _verified_sine(sheet: Sheet, mesh: SheetMesh) -> float:
    """The least sine of a corner's angle, if the quads are convex and cover the sheet."""
    corners = mesh.points[mesh.quads]
    sines = least_sine(corners @ np.array([1, 1j]))
    voids = sum(spine(hole).buffer(hole.diameter / 2).area for hole in sheet.holes)
    area = shapely.area(shapely.polygons(corners)).sum() + voids
    if not sines.min() > LEAST_SINE or abs(area / sheet.outline.area - 1) > _AREA_ERROR:
        u, v = corners[np.argmin(sines)].mean(axis=0)
        raise MeshingError(
            f"No sound element fits at [{u:.1f}, {v:.1f}] on it. Widen the gap or the corner "
            "there, or try another mesh size."
        )
    return float(sines.min())
