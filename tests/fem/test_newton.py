"""Load steps and load paths on two springs side by side, whose curve is known in closed form."""

import numpy as np
import pytest

from cbfem.fem.laws import Bilinear
from cbfem.fem.newton import Loading, Newton
from cbfem.fem.path import LoadPath
from cbfem.fem.springs import Springs
from cbfem.fem.structure import Structure

PULL = Loading.proportional(np.array([100.0]))


def pair(slope_ratio):
    """Each has a stiffness of 100. They yield at stretches of 1 and 3."""
    law = Bilinear(np.full(2, 100.0), np.array([100.0, 300.0]), slope_ratio, one_sided=False)
    return Structure([Springs(np.zeros((2, 1), dtype=int), np.ones((2, 1, 1)), law)], np.ones(1))


@pytest.mark.parametrize(("factor", "stretch"), [(1.0, 0.5), (3.1, 2.0), (5.2, 8.0), (-3.1, -2.0)])
def test_load_control_finds_the_stretch(factor, stretch):
    structure = pair(0.1)
    step = Newton(structure, PULL).to_factor(structure.unloaded, np.zeros(1), factor)
    assert step.converged
    assert step.trial.displacement == pytest.approx([stretch], rel=2e-3)


def test_a_load_past_collapse_does_not_converge():
    structure = pair(0.0)
    step = Newton(structure, PULL).to_factor(
        structure.unloaded, np.zeros(1), 4.1, too_far=lambda trial: trial.displacement[0] > 100
    )
    assert not step.converged


def test_work_control_finds_the_factor_on_top_of_a_held_load():
    structure = pair(0.1)
    newton = Newton(structure, Loading(held=np.array([60.0]), varied=np.array([100.0])))
    step = newton.to_work(structure.unloaded, np.array([2.0]))
    assert step.converged
    assert step.factor == pytest.approx(2.5, rel=1e-3)


def test_a_path_reaches_the_plateau_and_can_be_revisited():
    structure = pair(0.0)
    path = LoadPath(structure, PULL, structure.unloaded)
    for stretch in (0.5, 2.5, 10.0):
        path.commit(path.try_work(100 * stretch))
    assert [step.factor for step in path.steps] == pytest.approx([0, 1, 3.5, 4], rel=1e-3)
    assert path.revisit_factor(3.0).trial.displacement == pytest.approx([2.0], rel=2e-3)
    assert path.revisit_work(150.0).factor == pytest.approx(2.5, rel=1e-3)
