"""A load path: converged steps along one loading, each committed on the one before.

Steps are controlled by the work of the varied load, which keeps rising where the load itself
levels off on a plastic mechanism.
"""

from bisect import bisect_left
from collections.abc import Callable
from contextlib import suppress

from cbfem.arrays import Floats
from cbfem.fem.linear import SingularError
from cbfem.fem.newton import TOLERANCE, Loading, Newton, Step
from cbfem.fem.structure import Structure, Trial

_MAX_CUTS = 5


class LoadPath:
    """Starts from `start`, which is in balance with the held load.

    `elastic` is the displacement under the varied load if nothing yields or lifts, where known.
    """

    def __init__(
        self, structure: Structure, loading: Loading, start: Trial, elastic: Floats | None = None
    ) -> None:
        self.structure, self.loading = structure, loading
        self.newton = Newton(structure, loading)
        self.steps = [Step(start, 0.0, converged=True)]
        self.direction = (
            structure.elastic_factor.solve(loading.varied) if elastic is None else elastic
        )
        """The latest estimate of how the structure moves on from the last step."""

    @property
    def last(self) -> Step:
        return self.steps[-1]

    def work(self, step: Step) -> float:
        """The varied load times the displacement since the start."""
        moved = step.trial.displacement - self.steps[0].trial.displacement
        return float(self.loading.varied @ moved)

    def predict(self, factor: float) -> None:
        """Aim the first step as the bedding would lift under `factor` times the load alone."""
        structure = self.structure
        if structure.basis is not None and self.last.trial is structure.unloaded:
            tolerance = TOLERANCE * structure.load_magnitude(self.loading.at(factor))
            with suppress(SingularError):
                elastic = factor * self.direction
                lifted = structure.basis.predicted(structure.bedding, elastic, tolerance)
                self.direction = lifted / factor

    def try_factor(self, factor: float, too_far: Callable[[Trial], bool]) -> Step:
        """One step under load control. If it runs away, its direction is kept for the next try."""
        start = self.last
        guess = start.trial.displacement + (factor - start.factor) * self.direction
        step = self.newton.to_factor(start.trial, guess, factor, too_far)
        moved = step.trial.displacement - start.trial.displacement
        if moved @ self.loading.varied > 0:
            self.direction = moved
        return step

    def try_work(self, work: float) -> Step:
        """One step to `work`, cut back for as long as it does not converge."""
        start = self.last.trial
        increment = work - self.work(self.last)
        for _ in range(_MAX_CUTS):
            guess = start.displacement + self._scaled(self.direction, increment)
            step = self.newton.to_work(start, guess)
            if step.converged:
                self.direction = step.trial.displacement - start.displacement
                break
            increment /= 4
        return step

    def commit(self, step: Step) -> None:
        self.steps.append(step)

    def revisit_factor(self, factor: float) -> Step:
        """The state at a factor that the committed steps have passed."""
        before, guess = self._between([step.factor for step in self.steps], factor)
        return self.newton.to_factor(before.trial, guess, factor)

    def revisit_work(self, work: float) -> Step:
        """The state at a work that the committed steps have passed."""
        before, guess = self._between([self.work(step) for step in self.steps], work)
        return self.newton.to_work(before.trial, guess)

    def _between(self, marks: list[float], mark: float) -> tuple[Step, Floats]:
        after = min(max(bisect_left(marks, mark), 1), len(marks) - 1)
        share = (mark - marks[after - 1]) / (marks[after] - marks[after - 1])
        first, second = (step.trial.displacement for step in self.steps[after - 1 : after + 1])
        return self.steps[after - 1], first + share * (second - first)

    def _scaled(self, direction: Floats, work: float) -> Floats:
        return direction * (work / float(direction @ self.loading.varied))
