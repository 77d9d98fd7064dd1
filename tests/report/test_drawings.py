from itertools import combinations

import numpy as np
import pytest
from cbfem.report.figures.bands import Bands
from cbfem.report.figures.elevation import block_drawing, elevations
from matplotlib.backends.backend_agg import FigureCanvasAgg

from cbfem.report.figures.plan import plate_plan
from tests.joints import example, lay_out


def texts(figure):
    return [text for axes in figure.axes for text in axes.texts if text.get_text()]


def test_the_plan_has_the_files_dimensions_and_numbers_its_anchors(base):
    places = {text.get_text(): text.get_position() for text in texts(plate_plan(lay_out(base)))}
    assert {"330", "440", "65", "200", "50", "340", "y", "z"} <= places.keys()
    assert [places[number] for number in "1234"] == list(base.anchors[0].positions)


@pytest.mark.parametrize("name", ["irregular", "mast", "lug", "channel"])
def test_no_lettering_overlaps_or_leaves_the_page(name):
    foundation = lay_out(example(name))
    for draw in (plate_plan, elevations, block_drawing):
        figure = draw(foundation)
        renderer = FigureCanvasAgg(figure).get_renderer()
        boxes = [text.get_window_extent(renderer) for text in texts(figure)]
        assert len(boxes) > 8
        assert all(figure.bbox.count_contains(box.corners()) == 4 for box in boxes)
        assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))


def test_bands_keep_nil_and_overload_apart():
    bands = Bands("%", np.array([0.0, 50.0, 100.0]), nil="none", beyond=True)
    assert bands.index(np.array([0, 0.1, 50.1, 100, 100.1])).tolist() == [0, 1, 2, 2, 3]
    assert len(np.unique(bands.palette, axis=0)) == 5
