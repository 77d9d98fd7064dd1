"""Ribs, openings, plates and lugs in their places. An HEB 240's flanges lie at z = ±111.5."""

import math

import numpy as np
import pytest
import shapely

from cbfem.files.joint_file import read_joint
from cbfem.joints import assemble
from tests.joint.bases import AWKWARD, CONCAVE, foundation, lug, rib, side_plate
from tests.joints import EXAMPLES, mesh_of


def ribs_of(*ribs, **keys):
    return [wall for wall in foundation(ribs=ribs, **keys).walls if wall.body == "rib"]


@pytest.mark.parametrize("z", [103, 111.5, 120, 120.5, 122])
def test_an_end_at_a_flange_is_carried_to_its_mid_line(z):
    for typed in (rib((50, z), (50, 250)), rib((50, 250), (50, z))):
        (wall,) = ribs_of(typed)
        assert (wall.start, wall.end) == ((50, 111.5), (50, 250))


@pytest.mark.parametrize(
    ("section", "start", "end", "joint"),
    [
        ("HEB 240", (120.5, 111.5), (220, 111.5), (120, 111.5)),
        ("HEB 240", (120, 115), (220, 115), (120, 111.5)),
        ("HEB 240", (120, 120), (190, 190), (111.5, 111.5)),
        ("HEB 240", (0.5, 120), (0.5, 220), (0, 111.5)),
        ("HEB 240", (5, 0), (220, 0), (0, 0)),
        ("SHS 200x10", (100, 100), (190, 190), (95, 95)),
        ("SHS 200x10 cold-formed", (100, 100), (190, 190), (75 + 20 / math.sqrt(2),) * 2),
        ("CHS 210x10", (60, 86.2), (60, 220), (60, 80)),
    ],
)
def test_where_a_rib_joins(section, start, end, joint):
    (wall,) = ribs_of(rib(start, end), section=section)
    assert wall.start == pytest.approx(joint)
    assert wall.end == end


def test_a_rib_beside_a_tip_moves_across_to_it():
    (wall,) = ribs_of(rib((125.5, 120), (125.5, 220)))
    assert (wall.start, wall.end) == ((120, 111.5), (120, 220))


def test_ribs_between_walls_and_on_each_other():
    between, outer = ribs_of(rib((80, -103), (80, 103)), rib((200, 0), (86, 0)))
    assert (between.start, between.end) == ((80, -111.5), (80, 111.5))
    assert (outer.name, outer.start) == ("rib 2", (80, 0))


def test_a_side_plate_passes_through_both_tips_and_bears_where_it_was_typed():
    laid_out = foundation(ribs=[side_plate(125, 220, taper=(60, 90))])
    wall = laid_out.walls[-1]
    assert (wall.start, wall.end) == ((120, -220), (120, 220))
    assert wall.top == ((0, 60), (60, 150), (380, 150), (440, 60))
    assert laid_out.footprint.bounds == (-120, -220, 130, 220)


@pytest.mark.parametrize(
    ("taper", "top"),
    [
        (False, ()),
        (True, ((0, 150), (33.5, 150), (138.5, 25))),
        ((50, 40), ((0, 150), (88.5, 150), (138.5, 110))),
        ((130, 150), ((0, 150), (8.5, 150), (138.5, 0))),
    ],
)
def test_the_free_corner_is_cut(taper, top):
    (wall,) = ribs_of(rib((0, 250), (0, 120), taper=taper))
    assert wall.top == top


def test_copies_turn_about_the_column_and_are_exactly_symmetric():
    walls = ribs_of(rib((105, 0), (220, 0), count=12, taper=True), section="CHS 210x10")
    ends = {(*wall.start, *wall.end) for wall in walls}
    assert ends == {(-a, b, -c, d) for a, b, c, d in ends} == {(b, a, d, c) for a, b, c, d in ends}
    assert len({wall.top for wall in walls}) == 1
    moved = ribs_of(rib((30, 120), (30, 200), count=2), column={"position": (30, 0)})
    assert moved[1].end == (30, -200)


def test_ribs_count_in_the_footprint():
    added = (
        foundation(ribs=[rib((0, 120), (0, 250), count=2)]).footprint.area
        - foundation().footprint.area
    )
    assert added == pytest.approx(2 * 130 * 10)


def test_the_stub_reaches_past_the_last_rib_or_opening():
    ribs = [rib((0, 120), (0, 250))]
    assert foundation(ribs=ribs).walls[0].height == 150 + 300
    column = {"openings": [{"height": 200, "size": (60, 80)}]}
    assert foundation(ribs=ribs, column=column).walls[0].height == 240 + 300


@pytest.mark.parametrize(
    ("section", "wall", "rotation", "centre"),
    [
        ("HEB 240", "web", 0, (0, 40)),
        ("HEB 240", "Top flange", 90, (-111.5, 40)),
        ("SHS 200x10", "flange +z", 0, (40, 95)),
        ("SHS 200x10", "-y", 0, (-95, 40)),
        ("CHS 210x10", "+z", 0, (-100 * math.sin(0.4), 100 * math.cos(0.4))),
    ],
)
def test_an_opening_is_cut_where_it_was_asked_for(section, wall, rotation, centre):
    opening = {"wall": wall, "height": 100, "offset": 40, "diameter": 40}
    column = {"openings": [opening], "rotation": rotation}
    mesh = mesh_of(foundation(section, column=column), size=25)
    from_centre = np.linalg.norm(mesh.nodes - (25 + 100, *centre), axis=1)
    assert np.sort(from_centre)[:8] == pytest.approx([20] * 8, rel=0.01)


def test_an_outline_may_run_either_way_and_be_closed():
    anchors = {"positions": [(-250, -250)]}
    for outline in (CONCAVE, CONCAVE[::-1], [*CONCAVE, CONCAVE[0]]):
        plate = {
            "size": None,
            "outline": outline,
            "holes": [{"position": (200, 0), "size": (40, 50)}],
        }
        laid_out = foundation(plate=plate, anchors=anchors)
        assert laid_out.plate.outline.area == 600 * 600 - 150 * 100 - 150 * 100 / 2 - 40 * 50


def test_a_lug_hangs_under_the_column():
    shear = lug(width=200, thickness=25, rotation=90)
    laid_out = foundation(column={"position": (10, 20)}, shear=shear)
    wall = laid_out.walls[-1]
    assert (wall.body, wall.start, wall.end, wall.height) == ("lug", (10, -80), (10, 120), 130)
    assert laid_out.lug_footprint.bounds == pytest.approx((-2.5, -80, 22.5, 120))


def test_a_stand_off_is_an_open_gap():
    laid_out = foundation(grout={"stand_off": 45})
    assert (laid_out.gap, laid_out.stand_off, foundation().stand_off) == (45, True, False)


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_joints_mesh_with_every_rib_joined(name):
    laid_out = foundation(**AWKWARD[name], mesh={"size": 25})
    mesh = mesh_of(laid_out)
    assert set(mesh.wall_of_quad) == {-1, *range(len(laid_out.walls))}
    for number, wall in enumerate(laid_out.walls):
        if wall.body == "rib":
            own = mesh.wall_of_quad == number
            shared = np.intersect1d(mesh.quads[own], mesh.quads[~own])
            assert mesh.nodes[shared, 0].max() >= 25 + 80 - 1e-6


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_every_example_can_be_built(path):
    assembly = assemble(read_joint(path))
    assert assembly.loaded_members
    if foundation := assembly.foundation:
        assert shapely.buffer(foundation.plate.outline, 0.1).covers(foundation.footprint)
