"""Chairs, a tilted column and several columns as parts in space, without finite elements."""

import math
from pathlib import Path

import numpy as np
import pytest

import cbfem
from cbfem.joints import assemble

EXAMPLES = Path(__file__).parents[2] / "examples"
ROUND = {"column.section": "CHS 323.9x10", "column.weld": 6, "plate.diameter": 660}


def built(name, settings):
    return assemble(cbfem.read(EXAMPLES / f"{name}.toml").replace(settings))


@pytest.mark.parametrize(
    ("settings", "tops", "sides"),
    [
        ({}, 2, 6),
        ({"anchors.grid.spacing": [180, 440]}, 2, 8),
        ({"anchors.grid.spacing": [300, 460], "plate.size": [480, 600]}, 2, 8),
        ({"anchors.grid.spacing": [160, 130]}, 2, 2),
        (ROUND | {"anchors.circle": {"count": 4, "diameter": 480}}, 4, 8),
        (ROUND | {"anchors.circle": {"count": 12, "diameter": 480}}, 1, 12),
        ({"column.section": "SHS 200x10", "anchors.grid.spacing": [300, 300]}, 4, 8),
    ],
    ids=["shared", "apart", "splayed", "between flanges", "round", "ring", "corners"],
)
def test_every_nut_bears_on_a_top_plate_that_is_welded_to_its_sides(settings, tops, sides):
    assembly = built("chairs", settings)
    foundation = assembly.foundation
    assert (len(assembly.loose_plates), len(foundation.ribs)) == (tops, sides)
    assert {foundation.grip(anchor) for anchor in foundation.anchors} == {25 + 250}
    under_tops = {weld.plate.part for weld in assembly.welds if weld.hosts[0].name.endswith("top")}
    assert under_tops == {rib.name for rib in foundation.ribs}


def test_a_washer_that_is_welded_to_a_chair_does_not_lock_the_anchor_in_the_plate():
    washer = {"diameter": 60, "thickness": 10, "welded": True}
    anchors = built("chairs", {"anchors.washer": washer}).foundation.anchors
    assert not any(anchor.is_locked for anchor in anchors)


def test_a_tilted_column_is_loaded_in_its_own_axes_and_cut_at_the_plate():
    assembly = built("tilted", {"column.tilt": [0, 30], "anchors.grid.spacing": [180, 390]})
    pull = assembly.resultant(np.eye(6)[0], assembly.foundation.load_frame)
    assert pull == pytest.approx([math.sqrt(0.75), 0, 0.5, 0, 0, 0])
    lowest = [plate.edge_points(50)[:, 0].min() for plate in assembly.members[0].plates]
    assert lowest == pytest.approx([25] * 3, abs=1e-3)
    assert (assembly.foundation.columns, len(assembly.welds)) == ((), 3)


def test_ribs_are_cut_to_a_tilted_column():
    rib = {"start": [0, 100], "end": [0, 210], "height": 100, "thickness": 10, "weld": 5}
    assembly = built("tilted", {"ribs": rib | {"count": 2}})
    on_column = [w for w in assembly.welds if w.plate.part[:3] == "rib" and w.hosts[0].wall]
    slant = 100 / math.cos(math.radians(10))
    assert [weld.line.length for weld in on_column] == pytest.approx([slant] * 2, abs=1)


def test_the_first_column_takes_the_main_load_even_if_it_alone_is_tilted():
    assembly = built("two-columns", {"columns[1].tilt": [-10, 0]})
    assert [member.name for member in assembly.loaded_members] == ["left", "right"]
    assert [column.name for column in assembly.foundation.columns] == ["right"]


def test_a_rib_may_join_two_columns():
    rib = {"start": [-155.5, 0], "end": [155.5, 0], "height": 100, "thickness": 10, "weld": 5}
    (wall,) = built("two-columns", {"ribs": rib}).foundation.ribs
    assert math.dist(wall.start, wall.end) == pytest.approx(320)


@pytest.mark.parametrize(
    ("name", "settings", "words"),
    [
        ("chairs", {"anchors.chair.height": 30}, "at least 50 mm"),
        (
            "chairs",
            {"anchors.grid.spacing": [480, 380], "plate.size": [600, 600]},
            "in front of no face",
        ),
        ("chairs", {"anchors.chair.width": 40}, "hole through the weld"),
        ("tilted", {"column.tilt": [0, 30]}, "no room for its nut"),
        ("tilted", {"column": None}, "column is missing"),
        ("two-columns", {"columns[2].position": [0, 0]}, "right overlaps or touches left"),
        ("two-columns", {"columns.name": "post"}, "a name of its own"),
    ],
)
def test_what_cannot_be_built_is_refused_with_its_cure(name, settings, words):
    with pytest.raises(cbfem.InputError, match=words):
        built(name, settings)
