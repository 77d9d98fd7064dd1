"""The hand method against Design Guide 1 (3rd edition), and the finite elements against it."""

import pytest
from pytest import approx

import cbfem
from cbfem.component_method import NotCovered, assess, diagram
from cbfem.quantities import displayed
from tests.joints import example, worst
from tests.us.rig import published


def by_hand(settings):
    joint = example("us-large-moment", settings)
    result = assess(joint, joint.loads[0])
    numbers = {k: v for k, v in result.values.items() if not isinstance(v, str)}
    return result, {symbol: displayed(number, "US")[0] for symbol, number in numbers.items()}


def agree(values, printed):
    assert {symbol: values[symbol] for symbol in printed} == approx(printed, rel=0.005)


def test_example_4_7_1_axial_force():
    plate = {"plate.size": [20, 22], "plate.thickness": 1.5, "anchors.grid.spacing": [12, 17.5]}
    load = {"loads.N": -700, "loads.My": 0, "concrete.bearing_strength": 0.65 * 0.85 * 3}
    result, values = by_hand(plate | load)
    agree(values, {"m": 4.97, "n": 5.12, "l": 5.12, "phi P_p": 729, "t_req, bearing": 1.36})
    assert (result.load_factor, result.governing) == (approx(729.3 / 700), "concrete in bearing")


def test_example_4_7_10_small_moment():
    rods = {"anchors.size": "3/4 in", "anchors.grid.spacing": [12, 16]}
    result, values = by_hand({"plate.size": [19, 19], "loads.My": 940 / 12} | rods)
    agree(values, {"e_crit": 5.02, "Y": 14.0, "f_p": 1.41, "m": 3.47, "t_req, bearing": 1.16})
    assert result.values["moment"] == "small"


def test_example_4_7_11_large_moment():
    _, values = by_hand({})
    agree(values, {"e_crit": 8.13, "Y": 8.60, "x": 3.35, "n": 6.12, "t_req, bearing": 1.92})
    # The guide rounds Y to 8.60 in before it finds T = 42.0 kip from it.
    assert values["T"] == approx(48.62 * values["Y"] - 376) == approx(42.0, rel=0.02)
    assert values["t_req, tension"] == approx(0.755, rel=0.01)


def test_the_diagram_runs_from_the_rods_strength_to_the_concretes():
    points = diagram(example("us-large-moment"), "N-My")
    kips = [point.N / 4.448222 for point in points]
    assert (max(kips), min(kips)) == approx((4 * 0.75 * 0.969 * 58, -2.21 * 22 * 24), rel=1e-3)
    assert points[0] == points[-1]


def test_tension_in_rods_between_the_flanges_is_refused():
    joint = published("uplift")
    with pytest.raises(NotCovered, match="inside the column's outline"):
        assess(joint, joint.loads[0])


def test_a_very_thick_plate_approaches_the_guides_rigid_one():
    stiff = {
        "plate.thickness": 4,
        "plate.steel": {"fy": 150, "fu": 160},
        "column.steel": {"fy": 150, "fu": 160},
        "column.weld": "butt",
    }
    joint = example("us-large-moment", stiff | {"mesh.size": 2.5, "loads.N": -150})
    case = cbfem.compare(joint).cases[0]
    assert case.resistance_ratio == approx(1, abs=0.03)


def test_one_joint_in_both_systems_of_units_gives_the_same_json():
    in_us = published("lug", {"mesh.size": 2, "anchors.grade": "F1554-55"})
    in_si = cbfem.Joint(
        code="AISC",
        column={"section": "W14x90", "steel": "A992", "weld": "butt"},
        plate={"size": [381, 381], "thickness": 25.4, "steel": "A572-50"},
        anchors={"size": "3/4 in", "grade": "F1554-55", "embedment": 304.8, "hole": "oversized"}
        | {"grid": {"count": [2, 2], "spacing": [215.9, 215.9]}},
        concrete={"grade": "4 ksi", "size": [7620, 762], "depth": 1524},
        grout={"thickness": 50.8},
        shear={
            "transfer": "lug",
            "lug": {"width": 203.2, "thickness": 25.4, "depth": 101.6, "weld": "butt"},
        },
        mesh={"size": 50.8},
        loads={"Vz": 111.205540382},
    )
    result = cbfem.check(in_us)
    assert result.to_dict() == cbfem.check(in_si).to_dict()
    assert worst(result.cases[0], "lug.edge").utilisation == approx(25 / 26.06, rel=1e-3)
