"""`python -m benchmarks`, on small counts."""

import sys
from dataclasses import replace

import numpy as np
import pytest

import cbfem
from benchmarks import __main__ as dispatcher
from benchmarks import elements, speed, throughput
from benchmarks.fresh_check import fresh_check
from benchmarks.joints import JOINTS, MANY_ANCHORS, REFERENCE, with_mesh_size
from benchmarks.peer.run import INSTALL
from benchmarks.phases import PHASES, timed_solve
from benchmarks.problems import PROBLEMS
from benchmarks.process import Finished
from benchmarks.scaling import refined
from tests.joints import lay_out, mesh_of

COARSE = ["shs150-bending", "--mesh-size", "30", "--repeats", "1"]


@pytest.fixture
def without_the_command(monkeypatch):
    monkeypatch.setattr(speed, "run_python", lambda *_: Finished(0, "", "", 1.0, 1.0, 100.0))


def dispatch(monkeypatch, *arguments):
    monkeypatch.setattr(sys, "argv", ["benchmarks", *arguments])
    return dispatcher.main()


def test_an_unknown_benchmark_lists_the_known_ones(monkeypatch, capsys):
    assert dispatch(monkeypatch, "sped") == 2
    assert "throughput" in capsys.readouterr().err


@pytest.mark.parametrize(
    "arguments",
    [["speed", "heb"], ["speed", "--mesh-size", "nan"], ["throughput", "--cases", "0"]],
    ids=" ".join,
)
def test_a_bad_option_is_named(monkeypatch, capsys, arguments):
    with pytest.raises(SystemExit, match="2"):
        dispatch(monkeypatch, *arguments)
    assert repr(arguments[-1]) in capsys.readouterr().err


@pytest.mark.parametrize(("error", "status"), [(1.01, 0), (1.03, 1), (np.nan, 1)])
def test_elements_fails_when_a_problem_misses(monkeypatch, capsys, error, status):
    problem = replace(PROBLEMS[0], reference=2.0, solve=lambda: 2 * error, tolerance=0.02)
    monkeypatch.setattr(elements, "PROBLEMS", [problem])
    assert dispatch(monkeypatch, "elements") == status
    assert ("Outside its limit" in capsys.readouterr().out) == bool(status)


def test_speed_without_opensees_says_what_to_install(monkeypatch, capsys, without_the_command):
    monkeypatch.setattr(speed, "opensees_version", lambda: None)
    assert speed.main(COARSE) == 1
    printed = capsys.readouterr().out
    assert INSTALL in printed
    assert "element work" in printed


def test_speed_fails_when_the_answers_differ(monkeypatch, capsys, without_the_command):
    wrong = speed.Answer(np.zeros(4), np.zeros(2), 1.0)
    monkeypatch.setattr(speed, "opensees_version", lambda: "3")
    monkeypatch.setattr(speed, "run_opensees", lambda *_: wrong)
    assert speed.main(COARSE) == 1
    assert "DISAGREE" in capsys.readouterr().out


def test_the_ribbed_joint_carries_its_load_through_every_phase():
    solve = timed_solve(with_mesh_size(cbfem.read(JOINTS["heb300-ribbed"]), 30), repeats=1)
    assert solve.state.step.factor == 1
    assert [phase for phase in PHASES if solve.phases[phase] == 0] == []


def test_the_tower_has_200_anchors():
    assert len(lay_out(cbfem.read(MANY_ANCHORS)).anchors) == 200


def test_refining_gives_at_least_the_elements_asked_for():
    joint = refined(cbfem.read(REFERENCE), 3000)
    assert 3000 <= len(mesh_of(lay_out(joint), joint.mesh.size).quads) < 3600


def test_combinations_are_seeded_and_a_longer_list_starts_with_a_shorter():
    assert throughput.combinations(20)[:5] == throughput.combinations(5)


def test_a_fresh_process_gives_this_ones_result():
    joint, loads = with_mesh_size(cbfem.read(REFERENCE), 30), throughput.combinations(2)
    here, fresh = cbfem.check(joint, loads), fresh_check(joint, loads)
    assert (fresh.elements, fresh.status) == (here.mesh.elements, here.status)
    assert fresh.utilisation == pytest.approx(here.utilisation)
