"""Plates that are meshed in their own plane."""

import numpy as np
import pytest
import shapely

from meshing import Hole, Sheet, mesh_sheet
from meshing.fitting import fitted_curves
from meshing.quality import least_sine
from meshing.rings import spine
from meshing.sheets import as_points


def random_sheet(seed):
    """A star-shaped plate with a cut-out, close holes, and lines that cross all of them."""
    rng = np.random.default_rng(seed)
    count = rng.integers(4, 10)
    angles = 2 * np.pi * (np.arange(count) + rng.uniform(0, 0.8, count)) / count
    corners = rng.uniform(80, 250, count) * np.exp(1j * angles)
    outline = shapely.Polygon(np.column_stack([corners.real, corners.imag]))
    outline -= shapely.Point(rng.uniform(-150, 150, 2)).buffer(rng.uniform(5, 60), quad_segs=90)
    holes, room = [], outline
    for centre in rng.uniform(-150, 150, (12, 2)).tolist():
        hole = Hole(tuple(centre), 22.0, 37.0, rng.choice([0.0, 0.0, 20.0]), (0.6, 0.8))
        if room.contains(spine(hole).buffer(12)):
            holes.append(hole)
            room -= spine(hole).buffer(11)
    lines = [shapely.LineString(ends) for ends in rng.uniform(-200, 200, (3, 2, 2))]
    edge = max(shapely.get_parts(outline), key=lambda part: part.area).exterior
    size = rng.uniform(5, 20)
    welded = (shapely.LineString(edge.coords[:2]),)
    return Sheet(outline, size, 3 * size, size / 6, size / 2, (*holes,), (*lines,), welded)


@pytest.mark.parametrize("seed", range(8))
def test_a_random_sheet_is_covered_by_convex_quads(seed):
    sheet = random_sheet(seed)
    mesh = mesh_sheet(sheet)
    corners = mesh.points[mesh.quads]
    assert least_sine(corners @ [1, 1j]).min() > 0.005
    net = sheet.outline.area - sum(spine(hole).buffer(11).area for hole in sheet.holes)
    assert shapely.area(shapely.polygons(corners)).sum() == pytest.approx(net, rel=0.01)


def test_a_rounded_rectangle_is_four_lines_and_four_arcs():
    ring = shapely.box(0, 0, 200, 100).buffer(25, quad_segs=30).exterior
    curves = fitted_curves(as_points(ring))
    assert sorted(round(curve.length) for curve in curves) == [39] * 4 + [100] * 2 + [200] * 2


def test_the_first_row_along_a_weld_is_thin():
    weld = shapely.LineString([(0, 0), (200, 0)])
    mesh = mesh_sheet(Sheet(shapely.box(0, 0, 200, 150), 10, 30, 3, 10, welded=(weld,)))
    heights = mesh.points[mesh.quads][..., 1]
    on_weld = (heights == 0).sum(axis=1) == 2
    assert on_weld.sum() >= 20
    assert heights[on_weld].max() < 4
