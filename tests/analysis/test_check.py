"""The verdict: only a load that is carried whole and in balance can pass."""

import gc
import json
from dataclasses import replace

import pytest

import cbfem
from cbfem.analysis import loading
from cbfem.fem.newton import Newton
from cbfem.model.model import Model
from tests.joints import example, scaled, solved

JOINT = example("heb240-biaxial")


@pytest.mark.parametrize("load", [{"N": -400, "My": 80, "Mz": 25}, {"N": -1000}, {"N": 200}])
def test_ten_times_the_resistance_fails_with_the_share_that_was_reached(load):
    at_limit = cbfem.resistance(JOINT, [load]).cases[0].load
    result = cbfem.check(JOINT, [scaled(at_limit, 10)])
    case = result.cases[0]
    assert result.status == case.status == "fail"
    assert 0.1 <= case.load_factor < 0.5
    assert case.utilisation > 1
    assert json.dumps(result.to_dict(), allow_nan=False)


def test_a_solve_that_stops_short_is_undecided_and_says_so(monkeypatch):
    solve_to_load = loading.solve_to_load
    monkeypatch.setattr(
        loading,
        "solve_to_load",
        lambda session, load: replace(solve_to_load(session, load / 2), factor=0.5),
    )
    result = cbfem.check(JOINT)
    assert (result.status, result.cases[0].load_factor) == ("undecided", 0.5)
    assert result.utilisation < 1
    assert any("stopped at 50.0 %" in warning for warning in result.warnings)


def test_a_solver_that_never_converges_passes_nothing(monkeypatch):
    iterate = Newton._iterate

    def only_when_unloaded(newton, *arguments):
        return replace(iterate(newton, *arguments), converged=not newton.loading.varied.any())

    monkeypatch.setattr(Newton, "_iterate", only_when_unloaded)
    coarse, light = JOINT.replace({"mesh.size": 30}), [{"N": -100, "My": 5}]
    assert cbfem.check(coarse, light).status == "undecided"
    for analysis in (cbfem.resistance, cbfem.stiffness, cbfem.compare, cbfem.buckling):
        assert analysis(coarse, light).cases[0].status == "undecided"


def test_a_state_out_of_balance_is_undecided(monkeypatch):
    monkeypatch.setattr(Model, "imbalance", lambda *_: 0.002)
    assert solved(JOINT).status == "undecided"


def test_one_failing_case_fails_the_joint_and_each_check_names_its_case():
    loads = [{"name": "light", "N": -50}, {"name": "crushing", "N": -2500}, {"name": "up", "N": 90}]
    result = cbfem.check(JOINT, loads)
    assert [case.status for case in result.cases] == ["pass", "fail", "pass"]
    assert result.status == "fail"
    governing = {entry.id: entry.case for entry in result.governing}
    assert (governing["concrete.bearing"], governing["anchor.cone"]) == ("crushing", "up")


def figures(case):
    tensions = [anchor.tension for anchor in case.anchors]
    return [case.load_factor, case.utilisation, *case.rotation, *tensions]


def test_a_case_does_not_depend_on_its_neighbours_or_on_the_workers():
    loads = [{"name": f"{n}", "N": -100 * n, "My": 110 - 25 * n, "Mz": 4 * n} for n in range(6)]
    joint = JOINT.replace({"mesh.size": 30})
    in_order = cbfem.check(joint, loads).cases
    backwards = cbfem.check(joint, loads[::-1]).cases[::-1]
    assert list(map(figures, backwards)) == list(map(figures, in_order))
    shared = cbfem.check(joint, loads[::-1], jobs=2).cases[::-1]
    assert list(map(figures, shared)) == list(map(figures, in_order))


def test_a_finished_check_frees_its_model_at_once():
    gc.collect()
    gc.disable()
    try:
        before = sum(type(item) is Model for item in gc.get_objects())
        solved(JOINT)
        assert sum(type(item) is Model for item in gc.get_objects()) == before
    finally:
        gc.enable()


def test_friction_alone_fails_under_uplift():
    case = solved(JOINT.replace({"shear.transfer": "friction"}), N=50, Vz=10)
    assert (case.status, case.governing) == ("fail", "shear.friction")


def test_a_coarse_mesh_is_warned_of_and_a_huge_one_refused():
    assert "unsafe side" in " ".join(cbfem.check(JOINT.replace({"mesh.size": 25})).warnings)
    with pytest.raises(cbfem.InputError, match=r"mesh\.size.*300,000"):
        cbfem.check(JOINT.replace({"mesh.size": 0.1}))


def test_a_brace_that_no_case_loads_is_named_in_the_headline():
    joint = example("braced", {"mesh.size": 25})
    (caution,) = cbfem.check(joint, [cbfem.Load(N=-100)]).cautions
    assert caution.startswith("brace has no load")
