"""Sparse Cholesky factors on a fixed pattern: CHOLMOD, or SuperLU where CHOLMOD misbehaves."""

from typing import Any, Protocol

import numpy as np
from cvxopt import cholmod, matrix, spmatrix
from scipy.sparse.linalg import splu

from cbfem.arrays import Floats
from cbfem.fem.assembly import Pattern

_ROUND_OFF = 1e-15


class SingularError(ArithmeticError):
    """The matrix is not positive definite."""


class Factor(Protocol):
    def update(self, values: Floats) -> None:
        """Factorise new values of the pattern."""

    def solve(self, loads: Floats) -> Floats:
        """For one vector, or for each row of a matrix."""

    def another(self, pattern: Pattern) -> "Factor":
        """An empty factor of the same kind."""


class Cholmod:
    """The ordering and the symbolic factorisation are done once."""

    def __init__(self, pattern: Pattern, shared: Any = None) -> None:
        self._pattern, self._matrix = pattern, shared
        if shared is None:
            rows, columns = matrix(pattern.rows.astype(np.int64)), matrix(pattern.columns)
            self._matrix = spmatrix(1.0, rows, columns, (pattern.size,) * 2)
        self._values = matrix(0.0, (len(pattern.rows), 1))
        self._factor = cholmod.symbolic(self._matrix)

    def another(self, pattern: Pattern) -> Factor:
        return Cholmod(pattern, self._matrix if pattern is self._pattern else None)

    def update(self, values: Floats) -> None:
        np.asarray(self._values)[:, 0] = values
        self._matrix.V = self._values
        try:
            cholmod.numeric(self._matrix, self._factor)
        except ArithmeticError as error:
            raise SingularError from error

    def solve(self, loads: Floats) -> Floats:
        columns = matrix(0.0, (loads.shape[-1], loads.size // loads.shape[-1]))
        solution: Floats = np.asarray(columns).T.reshape(loads.shape)
        solution[...] = loads
        cholmod.solve(self._factor, columns)
        return solution


class SuperLU:
    """Several times slower, but independent of the BLAS that is bundled with CHOLMOD."""

    def __init__(self, pattern: Pattern) -> None:
        self._pattern = pattern

    def another(self, pattern: Pattern) -> Factor:
        return SuperLU(pattern)

    def update(self, values: Floats) -> None:
        try:
            self._factor = splu(
                self._pattern.to_scipy(values),
                permc_spec="MMD_AT_PLUS_A",
                diag_pivot_thresh=0.0,
                options={"SymmetricMode": True},
            )
        except RuntimeError as error:
            raise SingularError from error

    def solve(self, loads: Floats) -> Floats:
        return np.ascontiguousarray(self._factor.solve(loads.T).T)


def factorise(pattern: Pattern, values: Floats) -> Factor:
    """A factor that has proved itself on one solve: old OpenBLAS errs on some new processors."""
    factor: Factor = Cholmod(pattern)
    if _proves_itself(factor, pattern, values):
        return factor
    stiffened = values.copy()
    stiffened[pattern.diagonal] *= 2
    if _proves_itself(factor, pattern, stiffened):
        # So the matrix is at fault, and SuperLU would take it in silence.
        raise SingularError
    factor = SuperLU(pattern)
    factor.update(values)
    return factor


def _proves_itself(factor: Factor, pattern: Pattern, values: Floats) -> bool:
    try:
        factor.update(values)
    except SingularError:
        return False
    known = np.cos(np.arange(pattern.size))
    loads = pattern.multiply(values, known)
    error = factor.solve(loads) - known
    miss = pattern.multiply(values, error)
    # The error lies along the softest mode. Round-off can leave a mechanism a tiny stiffness.
    is_held = error @ miss >= _ROUND_OFF * error @ (values[pattern.diagonal] * error)
    return bool(is_held and np.abs(miss).max() <= 1e-8 * np.abs(loads).max())
