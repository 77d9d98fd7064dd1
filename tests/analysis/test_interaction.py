"""Diagrams of a doubly symmetric base: symmetry and convexity are what is expected."""

import numpy as np
import pytest
import shapely

import cbfem
from cbfem.analysis import interaction as analysis
from cbfem.results import DiagramPoint
from tests.joints import example

JOINT = example("heb240-biaxial").replace({"mesh.size": 35})


def traced(plane, **options):
    result = cbfem.interaction(JOINT, plane=plane, points=16, jobs=1, **options)
    assert result.points[0] == result.points[-1]
    assert {point.status for point in result.points} == {"found"}
    assert all(point.governing for point in result.points)
    axes = plane.split("-")
    points = np.array([[getattr(point, axis) for axis in axes] for point in result.points[:-1]])
    return result, points


def assert_symmetric(points, mirror):
    size = np.abs(points).max(axis=0)
    gaps = np.linalg.norm((points[:, None] - points * mirror) / size, axis=2).min(axis=1)
    assert gaps.max() < 0.01


def assert_no_spike(points):
    diagram = shapely.Polygon(points / np.abs(points).max(axis=0))
    assert diagram.is_valid
    assert diagram.exterior.hausdorff_distance(diagram.convex_hull.exterior) < 0.05


def test_the_n_my_diagram_is_symmetric_and_smooth_and_marks_the_load():
    result, points = traced("N-My", component_method=True)
    assert_symmetric(points, [1, -1])
    assert_no_spike(points)
    crushing = min(point.N for point in result.component_method)
    assert points[:, 0].min() == pytest.approx(crushing, rel=0.1)
    assert [(load.N, load.My, load.in_plane) for load in result.loads] == [(-400, 80, False)]


def test_the_my_mz_diagram_keeps_its_axial_force_and_both_symmetries():
    result, points = traced("My-Mz")
    assert {point.N for point in result.points} == {-400}
    assert_symmetric(points, [1, -1])
    assert_symmetric(points, [-1, 1])
    assert_no_spike(points)
    assert shapely.Polygon(points).contains(shapely.Point(80, 25))


@pytest.mark.parametrize(
    ("options", "word"),
    [({"plane": "N-V"}, "N-My"), ({"points": 3}, "8 to 360"), ({"axial_force": -5}, "varies")],
)
def test_a_bad_argument_is_named(options, word):
    with pytest.raises(cbfem.InputError, match=word):
        cbfem.interaction(JOINT, **options)


def test_a_diagram_takes_more_points_where_it_bends(monkeypatch):
    """Its rays end on a square, whose corners the first points miss."""

    def on_square(session, history):
        moments = history.varied[4:] / 1e6
        factor = 50 / np.abs(moments).max()
        return analysis._Ray(DiagramPoint(0.0, *(factor * moments), "weld.stress"), factor, (), [])

    monkeypatch.setattr(analysis, "_shoot", on_square)
    coarse, refined = (
        cbfem.interaction(JOINT, plane="My-Mz", points=points, jobs=1).points
        for points in (20, None)
    )
    areas = [shapely.Polygon([(p.My, p.Mz) for p in points]).area for points in (coarse, refined)]
    assert areas[0] < 0.97 * 100**2 and areas[1] == pytest.approx(100**2, rel=0.005)
    assert len(refined) < 60
