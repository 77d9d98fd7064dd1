"""cbfem against OpenSees on a coarse mesh, and the search for OpenSees's best setting."""

from dataclasses import replace
from math import inf

import numpy as np
import pytest

import cbfem
from benchmarks import speed
from benchmarks.joints import JOINTS, with_mesh_size
from benchmarks.peer.export import export
from benchmarks.peer.records import Answer
from benchmarks.peer.run import INSTALL, opensees_version, run_opensees
from benchmarks.peer.tuning import SAME_LAWS, fastest
from benchmarks.phases import timed_solve
from benchmarks.process import ProcessError
from cbfem.analysis.loads import to_model


@pytest.fixture(scope="module")
def solve():
    return timed_solve(with_mesh_size(cbfem.read(JOINTS["heb240-biaxial"]), 30), repeats=1)


@pytest.fixture(scope="module")
def model(solve):
    load = to_model(solve.session.joint.loads[0])
    return export(solve.session.model, load, solve.state.step.trial.displacement)


@pytest.fixture(scope="module")
def opensees():
    if opensees_version() is None:
        pytest.skip(INSTALL)


def test_the_peers_nodal_loads_add_up_to_the_files_load(model):
    forces = model.loads[:, :3] * model.length**2
    moments = model.loads[:, 3:] * model.length**3 + np.cross(model.nodes * model.length, forces)
    assert forces.sum(axis=0) / 1e3 == pytest.approx([-400, 0, 0], abs=0.4)
    assert moments.sum(axis=0) / 1e6 == pytest.approx([0, 80, 25], abs=0.1)


def test_opensees_gives_the_same_answers_with_the_same_laws(solve, opensees):
    both = speed.compare(solve, SAME_LAWS, repeats=1)
    ours, theirs = both.ours, both.theirs
    assert theirs.anchor_forces == pytest.approx(ours.anchor_forces, abs=0.01 * 95)
    assert theirs.end_rotation == pytest.approx(ours.end_rotation, rel=0.03)


@pytest.mark.slow
def test_opensees_agrees_on_the_ribbed_joint(opensees):
    ribbed = timed_solve(with_mesh_size(cbfem.read(JOINTS["heb300-ribbed"]), 40), repeats=1)
    both = speed.compare(ribbed, speed.TUNED["heb300-ribbed"], repeats=1)
    assert both.ours.agrees_with(both.theirs)


def test_a_setting_that_opensees_refuses_gives_no_answer(model, opensees):
    with pytest.raises(ProcessError):
        run_opensees(model, replace(SAME_LAWS, element="NoSuchShell"), timeout=20)


@pytest.mark.parametrize(
    ("forces", "rotation", "agrees"),
    [
        ([11.9, 100], [4, 2.1], True),
        ([12.1, 100], [4, 2], False),
        ([10, 100], [4, 2.3], False),
        ([np.nan, 100], [4, 2], False),
    ],
)
def test_answers_agree_within_shares_of_the_largest(forces, rotation, agrees):
    ours = Answer(np.array([10.0, 100.0]), np.array([4.0, 2.0]), 1.0)
    assert ours.agrees_with(Answer(np.array(forces), np.array(rotation), 1.0)) == agrees


def test_the_search_finds_a_choice_that_pays_only_after_a_later_one():
    tried = []

    def cost(setting, best):
        tried.append(setting)
        if setting.element == "ShellDKGQ":
            return inf
        banded = {"AMD": 2.0}.get(setting.numberer, 50.0)
        by_system = banded if setting.system == "BandSPD" else 10.0
        return by_system + setting.steps - (setting.numberer == "AMD")

    assert fastest(cost, SAME_LAWS) == replace(SAME_LAWS, system="BandSPD", numberer="AMD")
    assert len(tried) == len(set(tried))
