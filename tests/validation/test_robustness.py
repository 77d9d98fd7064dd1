"""A few of the random joints, and the study's own verdict."""

import pytest

from validation import robustness
from validation.draws import Draw
from validation.random_joints import random_joint


@pytest.mark.parametrize("seed", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in (1, 2, 3))])
def test_a_random_joint_is_answered_in_balance(seed):
    tally = robustness.try_joint(Draw(seed))
    assert (tally.solves, tally.inverted) == (6, 0)
    assert (tally.undecided, tally.contradicted) == ([], [])
    assert tally.imbalance < 1e-3


def test_a_seed_always_gives_the_same_joint():
    assert random_joint(7) == random_joint(7) != random_joint(8)


@pytest.mark.parametrize(
    ("flaw", "status"),
    [({}, 0), ({"inverted": 1}, 1), ({"imbalance": 0.002}, 1), ({"undecided": ["check"]}, 1)],
)
def test_a_flaw_fails_the_study(monkeypatch, flaw, status):
    monkeypatch.setattr(robustness, "try_joint", lambda seed: robustness.Tally(solves=6, **flaw))
    assert robustness.main(["--count", "1", "--jobs", "1"]) == status
