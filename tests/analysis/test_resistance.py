"""Resistance and stiffness, beside `check` and beside closed forms."""

import math

import numpy as np
import pytest

import cbfem
from tests.joints import example, scaled

JOINT = example("heb240-biaxial", {"mesh.size": 20})


@pytest.mark.parametrize(
    "name", ["heb240-biaxial", "heb240-compression", "shs150-bending", "pedestal", "stand-off"]
)
def test_check_passes_just_below_the_resistance_and_fails_just_above(name):
    joint = example(name, {"mesh.size": 20})
    found = cbfem.resistance(joint).cases[0]
    below, above = cbfem.check(joint, [scaled(found.load, 0.98), scaled(found.load, 1.02)]).cases
    assert (found.status, below.status, above.status) == ("found", "pass", "fail")
    assert above.governing == found.governing


def test_a_stiff_plate_lifts_at_its_anchors_steel_resistance():
    """EN 1992-4 7.2.1.3: f_uk A_s / 1.5 for each of four M20 8.8."""
    joint = JOINT.replace(
        {"plate.thickness": 50, "anchors.embedment": 700, "concrete.size": [4000, 4000]}
    )
    found = cbfem.resistance(joint, [{"N": 100}]).cases[0]
    assert found.governing == "anchor.steel_tension"
    assert 0.995 <= found.load.N / (4 * 800 * 245 / 1.5 / 1000) <= 1


def test_holding_n_makes_the_base_stiffer_and_keeps_its_resistance():
    proportional = cbfem.stiffness(JOINT, [{"N": -400, "My": 80}]).cases[0]
    at_limit = cbfem.resistance(JOINT, [{"N": -400, "My": 80}]).cases[0].load
    held = cbfem.stiffness(JOINT, [{"N": at_limit.N, "My": 80}], hold="N").cases[0]
    assert held.initial > 1.05 * proportional.initial
    assert held.moment_resistance == pytest.approx(proportional.moment_resistance, rel=0.03)


def test_the_curve_rises_through_both_secants_to_the_resistance():
    case = cbfem.stiffness(JOINT).cases[0]
    moment, rotation = np.array(case.curve.moment), np.array(case.curve.rotation)
    assert (np.diff(moment) > 0).all() and (np.diff(rotation) > 0).all()
    assert (moment[0], rotation[0]) == (0, 0)
    at_load, two_thirds = math.hypot(80, 25), 2 / 3 * moment[-1]
    assert case.secant == pytest.approx(at_load / np.interp(at_load, moment, rotation))
    assert case.initial == pytest.approx(two_thirds / np.interp(two_thirds, moment, rotation))
    factor = cbfem.resistance(JOINT).cases[0].load_factor
    assert case.moment_resistance == pytest.approx(factor * at_load)


@pytest.mark.parametrize(("length", "unbraced"), [(4_000, "semi-rigid"), (60_000, "rigid")])
def test_the_class_follows_the_columns_length(length, unbraced):
    """EN 1993-1-8 5.2.2.5: rigid from 30 E I / L, which is 177 and 12 MNm/rad here."""
    joint = JOINT.replace({"column.length": length})
    case = cbfem.stiffness(joint, [{"N": -400, "My": 80}]).cases[0]
    assert 12 < case.initial < 177
    assert case.class_unbraced == unbraced


def test_what_has_no_answer_is_said():
    nothing = cbfem.resistance(JOINT, [{"N": -400}], hold="N")
    assert nothing.cases[0].status == "undecided"
    assert "nothing to scale" in " ".join(nothing.warnings)
    crushed = cbfem.resistance(JOINT, [{"N": -2000, "My": 10}], hold="N")
    assert (crushed.cases[0].load_factor, crushed.cases[0].governing) == (0, "concrete.bearing")
    with pytest.raises(cbfem.InputError, match="needs a moment"):
        cbfem.stiffness(JOINT, [{"N": -400}], hold="N")


@pytest.mark.parametrize("load", [{"N": 20, "Vz": 3, "Mz": 9}, {"Vy": 5}])
def test_friction_without_compression_has_no_resistance(load):
    result = cbfem.resistance(JOINT.replace({"shear.transfer": "friction"}), [load])
    assert (result.cases[0].load_factor, result.cases[0].governing) == (0, "shear.friction")
    assert "any share of this load fails" in " ".join(result.warnings)


def test_compare_refuses_a_ribbed_base_with_the_reason():
    with pytest.raises(cbfem.InputError, match="rib"):
        cbfem.compare(example("ribbed"))
