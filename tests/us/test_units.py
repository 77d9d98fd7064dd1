"""Joints in US units, and the keys that depend on the code."""

import tomllib

import pytest
from pytest import approx

import cbfem
from cbfem.catalogue.sections.names import reading
from cbfem.joints import assemble, json_schema
from cbfem.joints.joint import TYPES
from cbfem.quantities import Force, Length, displayed, in_prose, in_system, inches
from tests.joints import example
from tests.us.rig import published


def test_bare_numbers_are_inches_kips_and_ksi_or_psi():
    joint = published("bonded", {"anchors.size": 0.75, "plate.steel": {"fy": 36, "fu": 58000}})
    assert (joint.plate.thickness, joint.anchors[0].size) == (76.2, "0.75 in")
    assert (joint.loads[0].N, joint.loads[0].My) == approx((88.9644, -2.26015), rel=1e-5)
    assert (joint.plate.steel.fy, joint.plate.steel.fu) == approx((248.211, 399.896), rel=1e-5)
    assert joint.anchors[0].bond_strength == approx(9.30792, rel=1e-5)
    assert joint.replace({"concrete.grade": 5}).concrete.grade == "5 ksi"
    assert joint.replace({"concrete.grade": "4000"}).concrete.grade == "4000 psi"
    assert joint.replace({"concrete.depth": "1'-2 1/2\""}).concrete.depth == 368.3
    assert joint.replace({"concrete.depth": Length(400)}).concrete.depth == 400


@pytest.mark.parametrize("name", ["heb240-biaxial", "ribbed", "braced", "end-plate"])
@pytest.mark.parametrize("settings", [{"units": "US"}, {"units": "US", "code": "AISC"}])
def test_changing_units_or_code_changes_no_size_and_the_file_reads_back(name, settings):
    joint = example(name)
    changed = joint.replace(settings)
    assert cbfem.Joint(**tomllib.loads(changed.to_toml())) == changed
    assert cbfem.Joint.model_validate_json(changed.model_dump_json()) == changed
    assert changed.replace({"units": "SI", "code": "EN"}) == joint


def test_a_class_typed_as_a_number_stays_a_class_in_us_units():
    joint = example("pinned", {"concrete.grade": 25}).replace({"units": "US"})
    assert joint.concrete.grade == "C25/30"


def test_a_us_joint_is_saved_in_its_own_units():
    text = published("uplift").to_toml()
    assert "thickness = 1\n" in text and "web = {leg = 0.1875}" in text and "N = 70\n" in text


def test_a_bare_weld_is_the_leg_under_aisc_and_the_throat_under_en():
    joint = published("shear", {"factors": None})
    assert joint.replace({"column.weld": 0.25}).column.weld == approx(6.35 / 2**0.5)
    as_throat = joint.replace({"code": "EN", "column.weld": 0.25})
    assert as_throat.column.weld == 6.35
    assert "taken as the throat" in cbfem.joints.assumptions(as_throat)[0]


@pytest.mark.parametrize(
    ("code", "key", "value"),
    [
        ("AISC", "factors.gamma_M2", 1.25),
        ("AISC", "anchors.cut_thread", True),
        ("AISC", "concrete.dense_reinforcement", False),
        ("EN", "concrete.supplementary_reinforcement", False),
        ("EN", "factors.electrode", "E80"),
    ],
)
def test_a_key_of_the_other_code_is_an_error_that_says_so(code, key, value):
    with pytest.raises(
        cbfem.InputError, match=f'{key.split(".")[1]} belongs to code = "(?!{code})'
    ):
        example("pinned", {"code": code, key: value})


def test_defaults_that_depend_on_the_code_follow_it_unless_they_were_typed():
    joint = published("friction")
    assert (joint.shear.friction, joint.replace({"code": "EN"}).shear.friction) == (0.4, 0.2)
    assert joint.replace({"shear.friction": 0.2}).replace({"name": "A"}).shear.friction == 0.2


def test_a_slip_of_units_is_refused_in_inches():
    with pytest.raises(cbfem.InputError, match=r"0\.0394 to 39\.4 in\. A bare number is in inches"):
        published("uplift", {"plate.thickness": 50})


def test_a_clash_is_told_in_inches():
    with pytest.raises(cbfem.InputError, match=r"at \[-7, -4.25\] in has its hole"):
        published("lug", {"anchors.grid.spacing.y": 14})


@pytest.mark.parametrize(
    ("settings", "sizes"),
    [
        ({"anchors.hole": "oversized"}, (1.5625, 2.5, 0.3125)),
        ({"anchors.hole": "DG1", "code": "EN"}, (1.5625, 2.5, 0.3125)),
        ({"anchors.hole": "oversized", "anchors.size": "1-1/8 in"}, (2, 3.375, 0.5)),
        ({"anchors.hole": 1.5, "anchors.washer.thickness": 0.5}, (1.5, 2.5, 0.5)),
    ],
)
def test_holes_and_washers_of_the_aisc_manuals_table_14_2(settings, sizes):
    rod = assemble(published("uplift", settings)).foundation.anchors[0]
    found = (rod.hole_diameter, rod.washer_diameter, rod.washer_thickness)
    assert [size / 25.4 for size in found] == approx(sizes) and rod.washer_square


@pytest.mark.parametrize(
    ("section", "steel", "wall", "F_y"),
    [
        ("Pipe 3 STD", "A53-B", 0.201, 35),
        ("PIPE3-1/2XS", "ASTM A53 Gr. B", 0.296, 35),
        ("HSS 4x4x1/4", "A500-C", 0.233, 50),
        ("HSS 4.000x0.250", "A500-B", 0.233, 42),
    ],
)
def test_tubes_have_the_design_wall_and_strength_of_the_aisc_manual(section, steel, wall, F_y):
    joint = published("lug", {"column.section": section, "column.steel": steel})
    found = assemble(joint).foundation.walls[0]
    assert (found.nominal / 25.4, found.steel.fy / 6.895) == approx((wall, F_y), rel=4e-3)


def test_display():
    assert in_system(25.4, "mm", "US") == (approx(1), "in")
    assert in_system(5.0, "%", "US") == (5.0, "%")
    assert displayed(Force(4.448222), "US") == (approx(1), "kip")
    assert displayed(0.7, "US") == (0.7, "")
    assert [inches(mm) for mm in (31.75, 7.9375, 50.8, -6.35, 30)] == [
        "1-1/4",
        "5/16",
        "2",
        "-1/4",
        "1.18",
    ]
    text = "anchors 1, 2: a 254 x 127 mm plate, at 34.5 MPa; give '20 mm'"
    assert in_prose(text, "US") == "anchors 1, 2: a 10 x 5 in plate, at 5 ksi; give '20 mm'"
    assert in_prose(text, "SI") == text


@pytest.mark.parametrize("joint_type", TYPES.words)
def test_every_type_has_a_schema_in_both_systems(joint_type):
    for units, least in (("SI", 0.1), ("US", 0.1 / 25.4)):
        size = json_schema(joint_type, units)["properties"]["mesh"]["properties"]["size"]
        assert size["anyOf"][0]["minimum"] == approx(least)


def test_an_angle_in_inches():
    size = reading("L6x3-1/2x3/8").size
    assert (size.h, size.b, size.tw) == (152.4, 88.9, 9.525)
