"""The number of quads to expect, in closed form."""

import math

import shapely

from .curves import outline_curves, wall_curve
from .inputs import check_input, working_size
from .levels import AT_FOOT, AT_RIB_TOP, BESIDE_RIBS, BESIDE_WELDS, HIGHEST, ROW_GROWTH
from .plate import LARGEST, NEAR_WASHER, WASHER_REACH
from .shapes import Circle, Hole, Outline, Refinement, Shape, Wall
from .sheets import Sheet

_FREE_MESH = 1.35
"""Quads in a free mesh for each one in a grid of the same size."""
_QUADS_IN_RING = 20
_GRADED_ROWS = 3.0
"""The extra rows of elements on each side of a foot and round a washer."""


def estimate_quads(shape: Shape, size: float) -> int:
    """About how many quads `build_mesh` will make: within 30 % on usual shapes.

    The small elements in narrow gaps are not counted. They matter only in a coarse mesh.
    """
    check_input(shape, size)
    size = max(working_size(shape, size), 1e-100)
    area = _area(shape.outline) - sum(_area(cut_out) for cut_out in shape.cut_outs)
    area = max(area, 0.0)
    feet = sum(wall_curve(wall).length for wall in shape.walls) / size
    feet += sum(shapely.LineString(foot).length for foot in shape.feet) / size
    rims = sum(_round_ring(hole, size) for hole in shape.holes)
    sides = sum(len(outline_curves(outline)) for outline in (shape.outline, *shape.cut_outs))

    coarse = _FREE_MESH * area / (LARGEST * size) ** 2
    washers = sum(math.pi * hole.washer_diameter**2 / 4 for hole in shape.holes)
    near_washers = washers * ((1 + WASHER_REACH) ** 2 - 1) / (NEAR_WASHER * size) ** 2
    graded = min(_GRADED_ROWS * (2 * feet + rims) + near_washers, area / size**2 + 2 * rims)
    rings = sum(_ring_quads(hole, size) for hole in shape.holes)
    walls = sum(_wall_quads(wall, shape, size) for wall in shape.walls)
    refined = sum(_refinement_quads(each, shape, size) for each in shape.refinements)
    return math.ceil(coarse + graded + 6 * sides + rings + walls + refined)


def estimate_sheet_quads(sheet: Sheet) -> int:
    """About how many quads a loose plate or a member's wall will have: within a factor of 2."""
    lines: float = sum(line.length for line in sheet.lines) / sheet.size
    edges: float = sum(line.length for line in sheet.welded) / sheet.size
    rims = sum(_round_ring(hole, sheet.size) for hole in sheet.holes)
    rings = sum(_ring_quads(hole, sheet.size) for hole in sheet.holes)
    coarse: float = sheet.outline.area / sheet.largest**2
    return math.ceil(coarse + _GRADED_ROWS * (1.5 * lines + 2 * edges + rims) + rings)


def _refinement_quads(refinement: Refinement, shape: Shape, size: float) -> float:
    """Rings of smaller quads in the plate, and the narrow columns that rise from them."""
    rings = _graded_rows(min(refinement.share, 1.0), 1.0)
    rows = sum(_wall_quads(w, shape, size) * size / wall_curve(w).length for w in shape.walls[:1])
    return rings * (_QUADS_IN_RING + 2 * rows)


def _area(outline: Outline) -> float:
    if isinstance(outline, Circle):
        return math.pi * outline.diameter**2 / 4
    return float(shapely.Polygon(outline).area)


def _round_ring(hole: Hole, size: float) -> float:
    return max(16.0, (math.pi * hole.washer_diameter + 2 * hole.travel) / size)


def _ring_quads(hole: Hole, size: float) -> float:
    angle_step = min(2 * size / hole.washer_diameter, math.pi / 8)
    layers = math.log(hole.washer_diameter / hole.diameter) / (1.2 * angle_step)
    return _round_ring(hole, size) * max(1.0, layers)


def _wall_quads(wall: Wall, shape: Shape, size: float) -> float:
    height = abs(wall.height)
    same_side = [other for other in shape.walls if other.height * wall.height > 0]
    tallest = max(abs(other.height) for other in same_side)
    ribs = {abs(w.height) for w in same_side if w.top or w.height < tallest}
    openings = {(o.level, o.height) for other in same_side for o in other.openings}
    fine = min(height, max(ribs, default=0.0) + sum(extent for _, extent in openings))
    welded = min(height, max([fine, *(high for _, high in shape.fine_zones)]))

    rows = fine / (BESIDE_RIBS * size) + (welded - fine) / (BESIDE_WELDS * size)
    rows += (height - welded) / (HIGHEST * size)
    rows += _graded_rows(AT_FOOT, HIGHEST)
    rows += 2 * _graded_rows(AT_RIB_TOP, BESIDE_RIBS) * sum(rib <= height for rib in ribs)
    rows = min(rows, 2 + height / (AT_RIB_TOP * size))
    columns = max(2.0, wall_curve(wall).length / size + 1)
    return columns * rows * (0.6 if wall.top else 1.0)


def _graded_rows(least: float, greatest: float) -> float:
    """The extra rows that growth from the least height to the greatest takes."""
    return (math.log(greatest / least) - 1 + least / greatest) / ROW_GROWTH
