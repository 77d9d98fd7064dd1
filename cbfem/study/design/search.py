"""The search through a grid. Every variant cheaper than the winner is shown not to pass.

Nothing is passed over on a belief, such as that a thicker plate is safer. The work is saved by
going in the order of cost, and by trying first the load cases that have stopped other variants.
"""

import math
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field

from cbfem.analysis.cases import Progress
from cbfem.analysis.check import check
from cbfem.analysis.workers import Failure, run_tasks
from cbfem.joints import Joint
from cbfem.results import CheckResult, Margin
from cbfem.study.design.grid import Candidate, Grid
from cbfem.study.design.screen import Screen, Task, Verdict, overload

_LEAST_GROUPS_FOR_WORKERS = 12

Checked = tuple[Candidate, CheckResult]


@dataclass
class Search:
    joint: Joint
    screen: Screen
    grid: Grid
    jobs: int | None
    scheduler: str | None
    progress: Progress
    verdicts: dict[int, Verdict] = field(default_factory=dict)
    errors: dict[int, str] = field(default_factory=dict)
    """Of the variants that could not be solved."""
    solved: int = 0
    solves: int = 0
    _first_cases: list[int] = field(default_factory=list)
    _best: Candidate | None = None

    def __post_init__(self) -> None:
        self.candidates = sorted(each for group in self.grid.groups for each in group)

    def cheapest(self) -> Checked | None:
        """The winner with its proof, which is the check that the command `check` makes."""
        while True:
            self._screen_cheaper_than_best()
            if self._best is None:
                return None
            proof = self._check(self._variant(self._best), "governing")
            if proof.status == "pass" and proof.utilisation <= self.screen.target:
                return self._best, proof
            self.verdicts[self._best.number] = Verdict("undecided", _overload(proof))
            self._best = min(self._with_status("pass"), default=None)

    def nearest(self) -> Checked | None:
        """Where none passes: of the variants that were solved, the least overloaded."""
        failed = [*self._with_status("fail"), *self._with_status("undecided")]
        bounds = {number: verdict.overload for number, verdict in self.verdicts.items()}
        ranked = sorted(
            failed or self._with_status("fails by statics"),
            key=lambda each: (bounds[each.number], each),
        )
        found: Checked | None = None
        least = (math.inf, 0)
        for candidate in ranked if failed else ranked[:1]:
            if (bounds[candidate.number], candidate.number) > least:
                break
            variant = self._variant(candidate)
            if found and self._worst_case_of(found[1], variant) > least[0]:
                continue
            result = self._check(variant, "none")
            if (_overload(result), candidate.number) < least:
                found, least = (candidate, result), (_overload(result), candidate.number)
        return found

    def _screen_cheaper_than_best(self) -> None:
        jobs = self.jobs
        if jobs is None and len(self.grid.groups) < _LEAST_GROUPS_FOR_WORKERS:
            jobs = 1
        given: list[Task] = []
        outcomes = run_tasks(self.screen, self._tasks(given), jobs=jobs, scheduler=self.scheduler)
        self._report()
        with closing(outcomes):
            for index, outcome in outcomes:
                candidates = given[index].candidates
                if isinstance(outcome, Failure):
                    self.errors |= {each.number: outcome.message for each in candidates}
                else:
                    self.solved += outcome.solves > 0
                    self.solves += outcome.solves
                    for candidate in candidates:
                        self._file(candidate, outcome.verdicts[candidate.number])
                if not self._report():
                    break  # What still runs is dearer than the best.

    def _tasks(self, given: list[Task]) -> Iterator[Task]:
        """Drawn as workers fall free, so that each knows what has been learnt."""
        for group in self.grid.groups:
            if candidates := list(filter(self._is_open, group)):
                given.append(Task(candidates, tuple(self._first_cases)))
                yield given[-1]

    def _file(self, candidate: Candidate, verdict: Verdict) -> None:
        self.verdicts[candidate.number] = verdict
        if verdict.status == "pass":
            self._best = min(candidate, self._best or candidate)
        elif verdict.case is not None:
            self._first_cases = list(dict.fromkeys([verdict.case, *self._first_cases]))

    def _is_open(self, candidate: Candidate) -> bool:
        is_tried = candidate.number in self.verdicts or candidate.number in self.errors
        return not is_tried and (self._best is None or candidate < self._best)

    def _report(self) -> int:
        """Tell the progress, and give the number of variants that are still open."""
        count = sum(map(self._is_open, self.candidates))
        self.progress(len(self.candidates) - count, len(self.candidates))
        return count

    def _with_status(self, status: str) -> list[Candidate]:
        verdicts = ((each, self.verdicts.get(each.number)) for each in self.candidates)
        return [each for each, verdict in verdicts if verdict and verdict.status == status]

    def _variant(self, candidate: Candidate) -> Joint:
        return self.joint.replace(candidate.settings)

    def _check(self, variant: Joint, margin: Margin) -> CheckResult:
        self.solves += len(self.screen.loads)
        return check(variant, self.screen.loads, margin=margin, jobs=self.jobs)

    def _worst_case_of(self, other: CheckResult, variant: Joint) -> float:
        """The variant's overload in the load case that is worst for another."""
        pairs = zip(other.cases, self.screen.loads, strict=True)
        _, load = max(pairs, key=lambda pair: overload(pair[0]))
        self.solves += 1
        return _overload(check(variant, [load]))


def _overload(result: CheckResult) -> float:
    return max(map(overload, result.cases))
