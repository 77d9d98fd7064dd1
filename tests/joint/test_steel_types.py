"""Where each type of steel joint puts its parts and its load. Nothing here is meshed."""

import math
import tomllib

import numpy as np
import pytest

import cbfem
from cbfem import templates
from cbfem.joints import assemble, assumptions
from tests.joints import example
from validation.steel_joints_random import KINDS, random_steel_joint


def template(name, **settings):
    joint = cbfem.Joint(**tomllib.loads(templates.text(name)))
    return joint.replace({key.replace("__", "."): value for key, value in settings.items()})


def extent(assembly, part):
    """The least and the greatest [x, y, z] of a part's mid-surfaces."""
    plates = [plate for plate in assembly.plates if part in (plate.name, plate.part)]
    points = np.vstack([plate.edge_points(50.0) for plate in plates])
    return points.min(axis=0), points.max(axis=0)


def test_the_halves_of_a_splice_line_up_whatever_the_section():
    beam = {"section": "L 80x8", "steel": "S235", "weld": 4, "rotation": 15, "position": [5, -30]}
    built = assemble(template("splice", beam=beam))
    for near, far in zip(extent(built, "beam"), extent(built, "beam 2"), strict=True):
        assert near[1:] == pytest.approx(far[1:], abs=1e-6)


def test_a_splices_ribs_are_welded_to_beam_and_plate_on_both_sides():
    rib = {"start": [0, 115], "end": [0, 200], "height": 100, "thickness": 8, "weld": 4}
    welds = assemble(template("splice", ribs=[rib])).welds
    lengths = {weld.name: weld.line.length for weld in welds if weld.name.startswith("rib")}
    expected = {"rib 1 to beam flange +z": 100, "rib 1 to end plate": 85}
    expected |= {"rib 1 of beam 2 to beam 2 flange +z": 100, "rib 1 of beam 2 to end plate 2": 85}
    assert lengths == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize(("at", "lever"), [("face", 100), ("axis", 0)])
def test_the_shear_turns_the_column_by_its_distance_from_the_axis(at, lever):
    built = assemble(template("end-plate", beam__load_at=at))
    loads = np.zeros(12)
    loads[2] = -1.0
    on_column = built.resultant(loads, built.members[1].load_frame)
    assert (on_column[0], abs(on_column[4])) == pytest.approx((-1, lever))


def test_equal_moments_on_two_beams_balance():
    built = assemble(template("end-plate", beam__both_sides=True))
    assert [len(group.bolts) for group in built.bolts] == [6, 6]
    loads = np.zeros(18)
    loads[[4, 10]] = 1.0
    assert built.resultant(loads, built.members[2].load_frame) == pytest.approx(np.zeros(6))


def test_one_set_of_bolts_holds_two_beams_on_a_web():
    settings = {"beam__both_sides": True, "column__face": "web", "column__section": "HEB 300"}
    (group,) = assemble(template("end-plate", **settings)).bolts
    assert {len(bolt.plies) for bolt in group.bolts} == {3}


@pytest.mark.parametrize("length", [900, 2400])
def test_a_haunch_under_a_sloping_beam_is_joined_all_round(length):
    built = assemble(example("end-plate-haunch").replace({"haunch.length": length}))
    hosts = {(w.plate.name, w.hosts[0].name) for w in built.welds if "haunch" in w.plate.name}
    assert len(hosts) == 5
    slope = math.radians(6)
    top = 20 * math.tan(slope) + 150 / math.cos(slope)
    assert extent(built, "column")[1][2] == pytest.approx(top + 25)
    heel = extent(built, "haunch flange")[0][2]
    assert heel == pytest.approx(top - 300 / math.cos(slope) - 270 + 10.7 / 2, abs=0.5)
    assert extent(built, "bottom stiffener +y")[0][2] == pytest.approx(heel)


@pytest.mark.parametrize(("at", "x"), [("bolts", 55), ("face", 0), ("axis", -100)])
def test_a_fin_plates_hinge_lies_in_the_faying_plane(at, x):
    beam = assemble(template("fin-plate", beam__load_at=at)).members[0]
    assert beam.load_frame.origin == pytest.approx([x, -7.1 / 2, 0])


def test_a_notch_takes_the_flange_back_and_the_tops_are_level():
    built = assemble(example("fin-plate-notched"))
    assert extent(built, "beam flange +z")[0][0] == pytest.approx(10 + 90)
    assert extent(built, "beam flange -z")[0][0] == pytest.approx(10)
    assert extent(built, "girder flange +z")[0][2] == pytest.approx(150 - 13.5 / 2)


def test_a_rigid_support_is_said_to_be_unchecked():
    assert "not checked" in assumptions(template("fin-plate", column=None))[0]


def test_packings_fill_the_step_to_a_thinner_member():
    thinner = {"section": {"shape": "flat", "h": 150, "t": 8}, "steel": "S355"}
    near, far = assemble(template("lap", beam_2=thinner)).bolts
    assert (near.bolts[0].gaps, far.bolts[0].gaps) == (pytest.approx([0, 0]), pytest.approx([2, 2]))


def test_inner_covers_give_the_flange_bolts_two_planes():
    inner = {"flange_covers.inner": {"width": 56, "thickness": 8}, "covers.size": [190, 200]}
    built = assemble(example("lap-beam-splice").replace(inner))
    assert {len(bolt.plies) for group in built.bolts for bolt in group.bolts} == {3}


def test_a_welded_single_lap_has_a_fillet_at_each_end():
    built = assemble(template("lap", covers=None, overlap={"length": 100, "weld": 5}))
    assert [(w.seam, round(w.line.length)) for w in built.welds] == [("lap", 150)] * 2
    assert built.members[0].load_frame.origin == pytest.approx([0, 0, 0])


def test_a_flange_that_overhangs_the_column_is_warned_of():
    assert not assumptions(template("welded"))
    warnings = assumptions(template("welded", beam__section="HEA 300"))
    assert len(warnings) == 2
    assert "of the 300 mm of beam flange +z" in warnings[0]


@pytest.mark.parametrize(
    ("name", "settings", "advice"),
    [
        ("welded", {"column__section": "CHS 219.1x8", "stiffeners": None}, "round tube"),
        ("welded", {"column__section": "SHS 200x8"}, "stiffeners are for"),
        ("welded", {"haunch": {"depth": 30, "length": 2000}}, "too shallow"),
        ("fin-plate", {"beam__notch": {"length": 80, "top": 5}}, "inside the flange"),
        ("fin-plate", {"beam__section": "RHS 300x200x10"}, "no web to bolt"),
        ("lap", {"covers": None}, "needs overlap"),
        ("lap", {"covers__bolts__grid__centre": [0, 0]}, "mirror image"),
        ("splice", {"bolts": None}, "bolts is missing"),
    ],
)
def test_refusals(name, settings, advice):
    with pytest.raises(cbfem.InputError, match=advice):
        assemble(template(name, **settings))


@pytest.mark.parametrize("kind", KINDS)
def test_a_random_joint_reads_back_from_its_file(kind):
    joint = random_steel_joint(3, kind)
    assert cbfem.Joint(**tomllib.loads(joint.to_toml())) == joint
    assert joint.type == kind
