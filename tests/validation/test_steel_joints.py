"""The cheapest worked examples and specimens. `python -m validation` runs them all."""

import pytest

import cbfem
from validation.experiments.prediction import as_measured, predict
from validation.experiments.specimens import specimens
from validation.steel_joints import solve
from validation.steel_joints.cases import CASES, read

BY_NAME = {case.name: case for case in CASES}


@pytest.mark.parametrize(
    "name", ["Double cover, 2 M20 4.8", "Double cover, preloaded", "Plate on an unstiffened flange"]
)
def test_a_worked_example_lies_in_its_band(name):
    assert BY_NAME[name].in_band(solve(BY_NAME[name]).resistance)


@pytest.mark.parametrize(
    ("thickness", "governing", "pries"),
    [(15, "plate.strain", True), (25, "bolt.tension", True), (50, "bolt.tension", False)],
    ids=["mode 1", "mode 2", "mode 3"],
)
def test_godrichs_t_stub_passes_through_its_three_modes(thickness, governing, pries):
    case = BY_NAME[f"T-stub, t = {thickness}"]
    limit = cbfem.resistance(case.joint()).cases[0]
    bolt = max(check.demand for check in limit.checks if check.id == "bolt.tension")
    assert limit.governing == governing
    assert (2 * bolt > 1.01 * limit.load.N) == pries
    assert case.in_band(limit.load.N)


def test_a_flange_that_hardens_along_a_curve_is_stronger_and_warned_of():
    steel = {"fy": 235, "fu": 360, "curve": [{"strain": 5, "stress": 350}]}
    joint = read("t-stub").replace({"plate.thickness": 12})
    plain, hardened = (cbfem.resistance(j) for j in (joint, joint.replace({"plate.steel": steel})))
    # The faces gain 43 % by the limit of strain, and the steel within them less.
    assert 1.1 < hardened.cases[0].load.N / plain.cases[0].load.N < 1.43
    assert any("research" in warning for warning in hardened.warnings)
    assert not any("research" in warning for warning in plain.warnings)


def test_the_37_specimens_are_27_joints():
    assert len(specimens()) == 37
    assert len({each.joint for each in specimens()}) == 27


def test_bursi_and_jasparts_t_stub_stays_under_its_measured_curve():
    (specimen,) = (each for each in specimens() if each.name == "T1")
    predicted = predict(specimen.joint)
    assert 0.85 * specimen.knee < predicted.resistance < specimen.peak
    # Two webs of 7.1 x 80 mm stretch over 139.3 mm each, in series with the joint.
    webs = 2 * 139.3 / (210 * 7.1 * 80)
    assert 1 / as_measured(specimen, predicted) == pytest.approx(1 / predicted.stiffness + webs)
