"""Newton-Raphson with a line search, for one load step.

A factorisation costs as much as several iterations. So a factor is kept, improved by BFGS
updates, for as long as the unbalanced forces fall quickly, and renewed when they do not.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Floats
from cbfem.fem.linear import SingularError
from cbfem.fem.structure import Structure, Trial

TOLERANCE = 3e-4
"""The sum of all unbalanced forces' sizes over that of the loads'."""
_RESULTANT_TOLERANCE = 5e-5

_MAX_ITERATIONS = 150
_SLOW_FALL = 0.6
_MIN_AGE = 3
_LINE_TOLERANCE = 0.5
_MAX_LINE_TRIALS = 20

Solve = Callable[[Floats], Floats]


@dataclass(frozen=True)
class Loading:
    """The load at a factor is `held + factor * varied`."""

    held: Floats
    varied: Floats

    @classmethod
    def proportional(cls, load: Floats) -> "Loading":
        return cls(np.zeros_like(load), load)

    def at(self, factor: float) -> Floats:
        return self.held + factor * self.varied


@dataclass(frozen=True)
class Step:
    trial: Trial
    factor: float
    converged: bool


class Newton:
    """Steps along one loading, on the corrected elastic factor until that is too slow."""

    def __init__(self, structure: Structure, loading: Loading) -> None:
        self.structure, self.loading = structure, loading
        self._solve: Solve = structure.elastic_factor.solve
        self._has_factorised = False
        self._is_weakly_coupled = True
        self._under_load: Floats | None = None
        self._updates: list[tuple[Floats, Floats, float]] = []

    def to_factor(
        self,
        committed: Trial,
        guess: Floats,
        factor: float,
        too_far: Callable[[Trial], bool] = lambda _: False,
    ) -> Step:
        """Load control. Gives up at the first iterate that has gone `too_far`."""
        return self._iterate(committed, guess, factor, too_far)

    def to_work(self, committed: Trial, guess: Floats) -> Step:
        """Displacement control: finds the factor at which the varied load moves as in `guess`."""
        return self._iterate(committed, guess, None, lambda _: False)

    def _iterate(
        self, committed: Trial, guess: Floats, given: float | None, too_far: Callable[[Trial], bool]
    ) -> Step:
        structure = self.structure
        trial = structure.evaluate(guess, committed)
        self._updates.clear()
        is_corrected = self._has_factorised
        last_error, factor = np.inf, given or 0.0
        for _ in range(_MAX_ITERATIONS):
            if given is None and not is_corrected:
                is_corrected = self._correct(trial)
            factor = self._balancing_factor(trial) if given is None else given
            load = self.loading.at(factor)
            residual = load - trial.forces
            error = structure.magnitude(residual)
            size = structure.load_magnitude(load)
            missed = np.abs(structure.resultants @ residual).sum()
            if error <= TOLERANCE * size and missed <= _RESULTANT_TOLERANCE * size:
                return Step(trial, factor, converged=True)
            if not np.isfinite(error) or too_far(trial):
                break
            if not is_corrected:
                is_corrected = self._correct(trial)
            if error > _SLOW_FALL * last_error and len(self._updates) >= _MIN_AGE:
                self._renew(trial)
            last_error = error

            direction = self._direction(residual, keep_work=given is None)
            following = self._search_line(committed, trial, direction, load)
            moved = following.displacement - trial.displacement
            resisted = following.forces - trial.forces
            curvature = float(moved @ resisted)
            if curvature > 0:
                self._updates.append((moved, resisted, curvature))
            else:
                self._renew(following)
            trial = following
        return Step(trial, factor, converged=False)

    def _correct(self, trial: Trial) -> bool:
        self._solve, self._under_load = self.structure.corrected_solve(trial), None
        return True

    def _renew(self, trial: Trial) -> None:
        """Factorise the consistent tangent, stiffened a little if round-off leaves it singular."""
        structure = self.structure
        tangent = structure.tangent(trial)
        self._solve = structure.elastic_factor.solve
        for share in (0.0, 1e-6, 1e-3):
            try:
                values = tangent + share * structure.elastic if share else tangent
                rough = structure.factorise_roughly(values) if self._is_weakly_coupled else None
                self._is_weakly_coupled = rough is not None
                self._solve = (rough or structure.factorise(values)).solve
                break
            except SingularError:
                continue
        self._under_load, self._has_factorised = None, True
        self._updates.clear()

    def _response_to_load(self) -> Floats:
        """The displacements under the varied load, scaled to unit work."""
        if self._under_load is None:
            response = self._solve(self.loading.varied)
            self._under_load = response / (response @ self.loading.varied)
        return self._under_load

    def _balancing_factor(self, trial: Trial) -> float:
        return float(self._response_to_load() @ (trial.forces - self.loading.held))

    def _direction(self, residual: Floats, keep_work: bool) -> Floats:
        """The two-loop recursion of limited-memory BFGS round the factor."""
        shares = []
        for moved, resisted, curvature in reversed(self._updates):
            shares.append(moved @ residual / curvature)
            residual = residual - shares[-1] * resisted
        direction = self._solve(residual)
        if keep_work:
            direction = direction - (direction @ self.loading.varied) * self._response_to_load()
        for (moved, resisted, curvature), share in zip(
            self._updates, reversed(shares), strict=True
        ):
            direction = direction + (share - resisted @ direction / curvature) * moved
        return direction

    def _search_line(
        self, committed: Trial, start: Trial, direction: Floats, load: Floats
    ) -> Trial:
        """Go until the unbalanced forces do little work along `direction`.

        The step's energy is convex, so that work falls steadily and its zero can be bracketed.
        """
        initial = float(direction @ (load - start.forces))
        near, near_work, far, far_work = 0.0, initial, np.inf, 0.0
        length = 1.0
        for _ in range(_MAX_LINE_TRIALS):
            trial = self.structure.evaluate(start.displacement + length * direction, committed)
            work = float(direction @ (load - trial.forces))
            if abs(work) <= _LINE_TOLERANCE * abs(initial):
                break
            if work > 0:
                near, near_work = length, work
            else:
                far, far_work = length, work
            if np.isinf(far):
                length *= initial / max(initial - work, initial / 10)
            else:
                share = near_work / (near_work - far_work)
                length = near + (far - near) * (max(share, 0.2) if near else share)
        return trial
