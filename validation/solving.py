"""Solving a study's cases in worker processes, where none may be missing."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from cbfem import InputError
from cbfem.analysis.workers import Failure, run_tasks

Task = TypeVar("Task")
Result = TypeVar("Result")


def solve_all(
    solve: Callable[[Task], Result], tasks: Sequence[Task], jobs: int | None
) -> list[Result]:
    """In the order of `tasks`."""
    solved, results = dict(run_tasks(solve, tasks, jobs=jobs)), []
    for index in range(len(tasks)):
        if isinstance(result := solved[index], Failure):
            raise InputError(f"Case {index + 1} of the study: {result.message}")
        results.append(result)
    return results
