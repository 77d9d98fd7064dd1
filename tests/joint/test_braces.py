"""Braces and their gussets as parts in space, without finite elements."""

import math
import tomllib
from pathlib import Path

import numpy as np
import pytest
import shapely

import cbfem
from cbfem.joints import assemble

BRACED = cbfem.read(Path(__file__).parents[2] / "examples" / "braced.toml")
BOLTS = {"bolts": {"size": "M20", "grade": "8.8", "count": [2, 1], "pitch": 70}}
BRACE = {"section": "SHS 80x5", "steel": "S355", "side": "+z", "connection": {"weld": 4}}
ANGLE = {"braces.section": "L 90x9", "braces.connection": BOLTS}
TWO = [
    BRACE | {"slope": 50, "gusset": {"thickness": 10, "weld": 5}},
    BRACE | {"name": "strut", "slope": 0, "offset": 130},
]


def built(settings):
    return assemble(BRACED.replace(settings))


def lengths(assembly, part):
    return [round(weld.line.length) for weld in assembly.welds if weld.plate.part == part]


@pytest.mark.parametrize(
    ("side", "plan", "wall"),
    [
        ("-z", (0, -1), "column flange -z"),
        ("Y", (1, 0), "column web"),
        (180, (-1, 0), "column web"),
    ],
)
def test_a_brace_pulls_along_its_axis_through_the_columns_foot(side, plan, wall):
    assembly = built({"braces.side": side, "braces.slope": 30})
    pull = assembly.resultant(np.eye(12)[6], assembly.foundation.load_frame)
    assert pull == pytest.approx([0.5, *np.multiply(plan, math.sqrt(0.75)), 0, 0, 0], abs=1e-9)
    hosts = {weld.hosts[0].name for weld in assembly.welds if weld.plate.part == "brace gusset"}
    assert hosts == {"base plate", wall}


@pytest.mark.parametrize(
    ("section", "count"), [("CHS 114.3x5", 4), ("HEA 120", 4), ("UPN 120", 2), ("L 80x8", 2)]
)
def test_a_welded_brace_has_the_welds_that_were_typed_and_no_more(section, count):
    assert lengths(built({"braces.section": section}), "brace") == [150] * count


def test_a_bolted_tube_gets_a_fork_in_double_shear():
    (group,) = built({"braces.connection": BOLTS}).bolts
    first, second = group.bolts
    assert [ply.plate.thickness for ply in first.plies] == [8, 12, 8]
    assert math.dist(first.position, second.position) == pytest.approx(70)


def test_a_single_angle_is_loaded_in_the_faying_plane_and_a_pair_in_the_middle():
    single, pair = built(ANGLE), built(ANGLE | {"braces.double": True})
    assert abs(single.members[1].load_frame.origin[1]) == pytest.approx(6)
    assert pair.members[1].load_frame.origin[1] == pytest.approx(0)
    assert [len(each.bolts[0].bolts[0].plies) for each in (single, pair)] == [2, 3]
    assert pair.members[1].section.area == pytest.approx(2 * single.members[1].section.area)


def test_the_force_passes_through_a_single_bolt():
    assembly = built(ANGLE | {"braces.connection.bolts.count": 1})
    bolt = assembly.members[1].load_frame.to_local(assembly.bolts[0].bolts[0].position)
    assert bolt[2] == pytest.approx(0, abs=1e-6)


def test_a_gusset_stands_within_the_plate_and_arches_over_an_anchor():
    (gusset,) = built({"anchors.grid": {"count": [3, 2], "spacing": [110, 400]}}).loose_plates
    assert gusset.outline.distance(shapely.box(178, 0, 222, 50)) > 6 * math.sqrt(2)
    (gusset,) = built({}).loose_plates
    assert gusset.outline.bounds[2] > 280 > (gusset.outline & shapely.box(0, 0, 999, 1)).bounds[2]


def test_a_given_outline_is_cut_to_the_column():
    outline = [[0, 0], [270, 0], [400, 280], [300, 380], [0, 380]]
    assembly = built({"braces.gusset.outline": outline})
    assert assembly.loose_plates[0].outline.bounds == pytest.approx((120, 0, 400, 380))
    assert lengths(assembly, "brace") == [150] * 4


def test_braces_in_one_plane_share_a_gusset():
    assembly = built({"braces": TWO})
    assert [plate.name for plate in assembly.loose_plates] == ["brace gusset"]
    assert lengths(assembly, "strut") == lengths(assembly, "brace") == [120] * 4


def test_a_gusset_hangs_from_the_column_where_the_plate_has_no_room_for_it():
    assembly = built({"plate.size": [400, 260], "anchors.grid.spacing": [300, 120], "shear": None})
    assert len(lengths(assembly, "brace gusset")) == 1
    assert assembly.loose_plates[0].outline.bounds[1] > 10


def test_a_gusset_between_two_chairs_carries_their_top_plates():
    chair = {"height": 200, "top_thickness": 25, "side_thickness": 12, "weld": 6}
    assembly = built({"anchors.chair": chair, "anchors.grid.spacing": [130, 380]})
    on_gusset = {w.plate.part for w in assembly.welds if w.hosts[0].name == "brace gusset"}
    assert on_gusset == {"brace", "chair 2 top", "chair 3 top"}


def test_a_name_with_a_space_is_written_so_that_it_reads_back():
    joint = BRACED.replace({"braces.name": "tie 1", "loads": [{"members": {"tie 1": {"N": 5}}}]})
    assert cbfem.Joint(**tomllib.loads(joint.to_toml())) == joint


RIB = {"start": [0, 120], "end": [0, 250], "height": 100, "thickness": 10, "weld": 5}


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"braces.side": "up"}, r"side = 'up'.*\+z"),
        ({"braces.slope": 0}, "does not come clear of the base plate"),
        ({"braces.offset": [400, 0]}, "passes by column"),
        ({"braces.gusset": None}, r"braces\[1\].gusset is missing"),
        ({"braces.name": "column"}, "called 'column' too"),
        ({"braces.double": True}, "no room for two"),
        ({"braces.column": "colum"}, "no column is called"),
        ({"braces.section": "CHS 33.7x3", "braces.connection": BOLTS}, "slot of 28 mm"),
        ({"braces.gusset.outline": [[0, 0], [250, 0], [0, 250]]}, "further out along the brace"),
        ({"braces.side": 45, "column.section": "SHS 200x10"}, "at a corner"),
        ({"ribs": RIB}, r"runs through ribs\[1\]"),
        (ANGLE | {"braces.connection.bolts.count": [2, 2]}, "washers do not fit"),
        (ANGLE | {"braces.connection.weld": 5}, "weld has no effect"),
        ({"braces": [TWO[0], TWO[1] | {"gusset": {"thickness": 8, "weld": 5}}]}, "share it"),
    ],
)
def test_what_cannot_be_built_is_refused_with_its_cure(settings, words):
    with pytest.raises(cbfem.InputError, match=words):
        built(settings)
