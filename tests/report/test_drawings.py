from itertools import combinations

import numpy as np
import pytest
import shapely
from matplotlib.backends.backend_agg import FigureCanvasAgg

from cbfem.joints import assemble
from cbfem.report.drawings import drawing_svg
from cbfem.report.figures.arrangement import Arrangement
from cbfem.report.figures.colours import BEYOND, HIGHEST, LOWEST, STEEL, ColourScale
from cbfem.report.figures.details import detail_drawing, details
from cbfem.report.figures.projection import PLAN, project, views
from cbfem.report.solids.bodies import bodies
from cbfem.report.units import Units
from tests.joints import example


def texts(figure):
    return [text for axes in figure.axes for text in axes.texts if text.get_text()]


def lettering(joint, view=0):
    drawn = Arrangement(assemble(joint), Units.of(joint))
    figure = drawn.figure(drawn.views[view], 510, 335)
    return {text.get_text(): text.get_position() for text in texts(figure)}


def test_the_plan_has_the_files_dimensions_and_numbers_its_anchors(base):
    places = lettering(base)
    assert {"330", "440", "65", "200", "50", "340", "y", "z", "a 8"} <= places.keys()
    assert [places[number] for number in "1234"] == list(base.anchors[0].positions)


def test_ribs_bars_slopes_and_inches_are_lettered():
    assert {"rib 1", "rib 2", "145"} <= lettering(example("ribbed")).keys()
    assert "8 legs Ø12 for tension" in lettering(example("pedestal-reinforced"), 1)
    assert "brace, at 45°" in lettering(example("braced"), 2)
    assert {"18-1/2", "2-3/4", "5/16 leg"} <= lettering(example("us-large-moment")).keys()


@pytest.mark.parametrize("name", ["irregular", "lug", "braced-bolted", "end-plate-haunch"])
def test_no_lettering_overlaps_or_leaves_the_page(name):
    assembly = assemble(example(name))
    drawn = Arrangement(assembly, Units())
    figures = [drawn.figure(view, 510, 335) for view in drawn.views]
    for figure in (*figures, detail_drawing(assembly, details(assembly)[0], Units())):
        renderer = FigureCanvasAgg(figure).get_renderer()
        boxes = [text.get_window_extent(renderer) for text in texts(figure)]
        assert len(boxes) > 5
        assert all(figure.bbox.count_contains(box.corners()) == 4 for box in boxes)
        assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))


@pytest.mark.parametrize("name", ["chairs", "end-plate"])
def test_what_is_visible_covers_the_silhouette_once(name):
    assembly = assemble(example(name))
    for view in views(assembly):
        images = project(bodies(assembly), view)
        whole = shapely.union_all([image.silhouette for image in images]).area
        visible = sum(shape.area for image in images for shape in image.visible)
        assert visible == pytest.approx(whole, rel=0.01)


def test_the_plate_hides_the_lug_and_not_the_column():
    seen = {
        each.body.name: each.visible for each in project(bodies(assemble(example("lug"))), PLAN)
    }
    assert seen["lug"] == []
    # HEB 240 without its roots: two flanges of 240 x 17, and a web of 206 x 10.
    assert sum(shape.area for shape in seen["column"]) == pytest.approx(10_220, rel=1e-3)


def test_like_ribs_share_one_detail():
    assert [len(detail.plates) for detail in details(assemble(example("mast")))] == [1, 12]


def test_a_view_is_svg_in_which_a_name_is_not_markup():
    joint = example("braced").replace({"loads": [], "braces.name": "<b>$\\x$"})
    svg = drawing_svg(joint, width=300)
    assert 'width="300pt"' in svg
    assert "<b>" not in svg


def test_a_scale_keeps_nil_and_overload_apart():
    scale = ColourScale("%", np.array([0.0, 50.0, 100.0]), nil="none", beyond=True)
    tones = scale.tones(np.array([0, 0.01, 50, 100, 100.1]))
    assert tones == pytest.approx([STEEL, LOWEST, (LOWEST + HIGHEST) / 2, HIGHEST, BEYOND], abs=0.1)
