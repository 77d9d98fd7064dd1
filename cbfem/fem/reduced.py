"""A reduced basis for soft springs that go slack, such as a bed of concrete and its anchors.

Lifting off changes the stiffness a great deal, but only for a few dozen smooth shapes: in any
finer one the plate is far stiffer than its bed. So the contact is solved in those shapes as a
predictor, and the one elastic factor, corrected in them, stands in for the tangent's. Convergence
is still judged on the full model.

In what follows, a spring's `loss` is its elastic force less its true one.
"""

from collections.abc import Callable, Sequence

import numpy as np
from scipy.linalg import lapack
from scipy.sparse import coo_array, csr_array, vstack

from cbfem.arrays import Floats
from cbfem.fem.linear import Factor, SingularError
from cbfem.fem.springs import Springs, SpringState

_SHAPES, _BLOCK = 64, 8
_SEED = 1993
_LARGEST_SHARE = 0.6
"""If springs give more than this of the stiffness of half the shapes, the bed is too stiff."""
_MAX_ITERATIONS = 25
_MAX_CORRECTIONS = 4
_STEADYING = 1e-8


class ReducedBasis:
    """The shapes in which `springs` hold the largest share of the elastic stiffness.

    They depend on the structure alone, so no load's result depends on another's.
    """

    def __init__(self, springs: Sequence[Springs], factor: Factor, size: int) -> None:
        self._factor = factor
        self._operator = csr_array(vstack([_operator(each, size) for each in springs]))
        self._transposed = csr_array(self._operator.T)
        self._stiffness = np.concatenate([each.law.stiffness for each in springs])
        self._ends = np.cumsum([len(each.dofs) for each in springs]).tolist()

        # A block Krylov space: the responses to seeded random forces, then to those that the
        # springs answer with, and so on. Forces are in units that make the springs alike.
        root = np.sqrt(self._stiffness)[:, None]
        patterns, responses = np.empty((len(root), 0)), []
        block = np.random.default_rng(_SEED).normal(size=(len(root), _BLOCK))
        while patterns.shape[1] < min(_SHAPES, len(root)):
            block = np.linalg.qr(np.hstack([patterns, block]))[0][:, patterns.shape[1] :]
            patterns = np.hstack([patterns, block])
            responses.append(factor.solve((self._transposed @ (root * block)).T))
            block = root * (self._operator @ responses[-1].T)
        forces, shapes = root * patterns, np.vstack(responses)
        stretches = self._operator @ shapes.T
        # Scaled so that the elastic stiffness is the identity.
        shares, turn = np.linalg.eigh(stretches.T @ forces)
        kept = shares > 1e-10
        scale = turn[:, kept] / np.sqrt(shares[kept])
        self._shapes = scale.T @ shapes
        self._stretches, self._forces = stretches @ scale, forces @ scale
        self.is_useful = len(root) <= _SHAPES or np.median(shares) < _LARGEST_SHARE

    def corrected(self, states: Sequence[SpringState]) -> Callable[[Floats], Floats]:
        """Solves with the elastic matrix less what the springs have lost, by Woodbury's formula."""
        lost = self._stiffness - np.concatenate([state.tangent[:, 0, 0] for state in states])
        factor = _cholesky(np.eye(len(self._shapes)) - self._reduced(lost))

        def solve(loads: Floats) -> Floats:
            elastic = self._shapes @ loads
            extra = lapack.dpotrs(factor, elastic)[0] - elastic
            solution: Floats = self._factor.solve(loads) + extra @ self._shapes
            return solution

        return solve

    def predicted(self, springs: Sequence[Springs], elastic: Floats, tolerance: float) -> Floats:
        """The displacement if only the springs left their law's first branch, from no load.

        `elastic` is that with no spring slack. The springs' forces should miss by `tolerance`.
        """
        displacement, applied = elastic, np.zeros(len(self._stiffness))
        matrix, lost = np.eye(len(self._shapes)), np.zeros(len(applied))
        for correction in range(_MAX_CORRECTIONS):
            start, amplitudes = self._operator @ displacement, np.zeros(len(matrix))
            for iteration in range(_MAX_ITERATIONS):
                loss, now_lost = self._losses(springs, start + self._stretches @ amplitudes)
                change, lost = now_lost - lost, now_lost
                if not change.any() and (iteration or not loss.any()):
                    break
                matrix -= self._reduced(change)
                unbalanced = (loss - applied) @ self._stretches - amplitudes
                amplitudes = amplitudes + lapack.dpotrs(_cholesky(matrix), unbalanced)[0]
            else:
                raise SingularError
            missed = np.abs(loss - applied - self._forces @ amplitudes).sum()
            if missed <= tolerance or correction == _MAX_CORRECTIONS - 1:
                break
            applied = loss
            displacement = elastic + self._factor.solve(self._transposed @ applied)
        predicted: Floats = displacement + amplitudes @ self._shapes
        return predicted

    def _losses(self, springs: Sequence[Springs], stretch: Floats) -> tuple[Floats, Floats]:
        """Of each spring's force and of its stiffness."""
        loss, lost, start = self._stiffness * stretch, self._stiffness.copy(), 0
        for each, end in zip(springs, self._ends, strict=True):
            own = stretch[start:end, None]
            state = each.law(own, np.zeros_like(own))
            loss[start:end] -= state.force[:, 0]
            lost[start:end] -= state.tangent[:, 0, 0]
            start = end
        return loss, lost

    def _reduced(self, stiffness: Floats) -> Floats:
        changed = np.flatnonzero(stiffness)
        stretches = self._stretches[changed]
        matrix: Floats = (stretches.T * stiffness[changed]) @ stretches
        return matrix


def _operator(springs: Springs, size: int) -> coo_array:
    rows = np.broadcast_to(np.arange(len(springs.dofs))[:, None], springs.dofs.shape)
    entries = (springs.operator[:, 0].ravel(), (rows.ravel(), springs.dofs.ravel()))
    return coo_array(entries, (len(springs.dofs), size))


def _cholesky(matrix: Floats) -> Floats:
    factor, failed = lapack.dpotrf(matrix + _STEADYING * np.eye(len(matrix)))
    if failed:
        raise SingularError
    return np.asarray(factor)
