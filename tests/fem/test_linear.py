"""The two sparse factors against each other and against LAPACK's dense solve."""

import numpy as np
import pytest

from benchmarks.problems import exact
from cbfem.fem import linear
from cbfem.fem.linear import Cholmod, SingularError, SuperLU, factorise


@pytest.fixture
def held_patch():
    sheet = exact.patch(exact.WARPED_NODES)
    sheet.fix(slice(2), *range(6))
    return sheet


def solution(kind, structure, loads):
    factor = kind(structure.pattern)
    factor.update(structure.elastic)
    return factor.solve(loads)


@pytest.mark.parametrize("kind", [Cholmod, SuperLU])
@pytest.mark.parametrize("shape", [(48,), (3, 48)], ids=["one load", "rows of loads"])
def test_a_factor_gives_the_dense_solution(held_patch, kind, shape):
    free = ~held_patch.is_fixed.ravel()
    loads = free * np.random.default_rng(0).normal(size=shape)
    expected = np.zeros(shape)
    expected[..., free] = np.linalg.solve(
        held_patch.stiffness()[np.ix_(free, free)], loads[..., free].T
    ).T
    found = solution(kind, held_patch.structure(), loads)
    np.testing.assert_allclose(found, expected, atol=1e-8 * np.abs(expected).max())


def test_superlu_gives_cholmods_solution_for_a_column_base(welded_base):
    structure = welded_base.model.structure
    loads = welded_base.model.load_vector(np.array([-3e5, 1e4, 2e4, 1e6, 4e7, 1e7]))
    expected = solution(Cholmod, structure, loads)
    found = solution(SuperLU, structure, loads)
    np.testing.assert_allclose(found, expected, atol=1e-7 * np.abs(expected).max())


@pytest.mark.parametrize("kind", [Cholmod, SuperLU])
def test_a_factor_takes_new_values_and_refuses_singular_ones(held_patch, kind):
    structure, loads = held_patch.structure(), np.ones(48)
    factor = kind(structure.pattern)
    with pytest.raises(SingularError):
        factor.update(0 * structure.elastic)
    factor.update(4 * structure.elastic)
    assert factor.solve(loads) == pytest.approx(solution(kind, structure, loads) / 4)


def test_cholmod_is_chosen_where_it_works(held_patch):
    assert isinstance(held_patch.structure().elastic_factor, Cholmod)


class Inaccurate(Cholmod):
    def solve(self, loads):
        return 1.0001 * super().solve(loads)


class NotANumber(Cholmod):
    def solve(self, loads):
        return np.nan * loads


class Refusing(Cholmod):
    def update(self, values):
        raise SingularError


@pytest.mark.parametrize("faulty", [Inaccurate, NotANumber, Refusing])
def test_superlu_is_chosen_when_cholmod_errs(held_patch, monkeypatch, faulty):
    structure, loads = held_patch.structure(), np.ones(48)
    expected = solution(Cholmod, structure, loads)
    monkeypatch.setattr(linear, "Cholmod", faulty)
    factor = factorise(structure.pattern, structure.elastic)
    assert isinstance(factor, SuperLU)
    assert factor.solve(loads) == pytest.approx(expected, rel=1e-6)


def test_a_mechanism_is_not_handed_to_superlu(held_patch):
    structure = held_patch.structure()
    unstable = structure.elastic.copy()
    unstable[structure.pattern.diagonal] *= 0.99
    with pytest.raises(SingularError):
        factorise(structure.pattern, unstable)
