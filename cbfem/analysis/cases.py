"""Many tasks on one joint, shared between this process and workers.

This process takes tasks too, so that nothing waits while the workers start. Each task starts from
the unloaded joint, so its result does not depend on who runs it or after what.
"""

import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import cache
from itertools import islice
from typing import Any, Generic, TypeVar

from threadpoolctl import ThreadpoolController

from cbfem.analysis.session import Session
from cbfem.analysis.workers import Failure, available_cores, run_in_pool
from cbfem.errors import InputError
from cbfem.joints import Joint, assemble
from cbfem.model.memory import processes_that_fit
from cbfem.model.mesh import expected_elements

Task = TypeVar("Task")
Result = TypeVar("Result")
Progress = Callable[[int, int], None]

_LARGEST_BATCH = 20


@cache
def _thread_pools() -> Any:
    return ThreadpoolController()


class _SharedLimit:
    """Where a limit is the whole process's, the first call in sets it and the last out lifts it.

    A thread of its own does both, since threadpoolctl lets no other thread lift it.
    """

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._calls = 0
        self._undo = ExitStack()

    def __enter__(self) -> None:
        with self._lock:
            if not self._calls:
                with suppress(RuntimeError):  # No thread can be started.
                    self._set()
            self._calls += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._calls -= 1
            if not self._calls:
                self._undo.close()

    def _set(self) -> None:
        in_force, lift = threading.Event(), threading.Event()
        keeper = threading.Thread(target=_hold, args=(_thread_pools(), in_force, lift), daemon=True)
        keeper.start()
        self._undo.callback(keeper.join)
        self._undo.callback(lift.set)
        in_force.wait()


def _hold(pools: Any, in_force: threading.Event, lift: threading.Event) -> None:
    try:
        with pools.limit(limits=1):
            in_force.set()
            lift.wait()
    finally:
        in_force.set()


_SHARED_LIMIT = _SharedLimit()


@contextmanager
def one_thread() -> Iterator[None]:
    """BLAS threads only slow these small matrices down, and change the last digits."""
    # The second limit is for the libraries that keep one for each thread.
    with _SHARED_LIMIT, _thread_pools().limit(limits=1):
        yield


def solve_each(
    joint: Joint | Session,
    solve: Callable[[Session, Task], Result],
    tasks: Sequence[Task],
    jobs: int | None,
    progress: Progress | None,
    tasks_per_process: int,
) -> tuple[Session, list[Result]]:
    """With `jobs=None`, a process for each `tasks_per_process`, as far as cores and memory go."""
    work = _Work(joint, solve)
    assembly = assemble(work.joint)  # Bad input is refused before any worker starts.
    if jobs is None:
        jobs = max(1, len(tasks) // tasks_per_process)
        if jobs > 1:
            jobs = processes_that_fit(min(jobs, available_cores()), expected_elements(assembly))
    if isinstance(jobs, bool) or not isinstance(jobs, int) or jobs < 1:
        raise InputError(f"jobs must be a whole number of at least 1, not {jobs!r}.")
    report = progress or (lambda done, total: None)
    results: dict[int, Result] = {}
    waiting = deque(enumerate(tasks))

    report(0, len(tasks))
    with closing(_Workers(work, waiting, results, min(jobs, len(tasks)) - 1)) as workers:
        for entry in _drain(waiting):
            results.update(work([entry]))
            report(len(results), len(tasks))
        workers.finish()
    # What a worker failed at is redone here, where its error can be raised as it is.
    results |= work((index, task) for index, task in enumerate(tasks) if index not in results)
    report(len(tasks), len(tasks))
    return work.session, [results[index] for index in range(len(tasks))]


class _Work(Generic[Task, Result]):
    """Builds its session on first use, in whichever process it has been sent to."""

    def __init__(self, joint: Joint | Session, solve: Callable[[Session, Task], Result]) -> None:
        self.joint = joint.joint if isinstance(joint, Session) else joint
        self._session = joint if isinstance(joint, Session) else None
        self._solve = solve

    def __reduce__(self) -> tuple[Any, ...]:
        return _Work, (self.joint, self._solve)

    @property
    def session(self) -> Session:
        if self._session is None:
            self._session = Session(self.joint)
        return self._session

    def __call__(self, tasks: Iterable[tuple[int, Task]]) -> dict[int, Result]:
        return {index: self._solve(self.session, task) for index, task in tasks}


class _Workers:
    """A thread that hands `waiting` tasks to `count` processes and files their `results`."""

    def __init__(
        self,
        work: _Work[Any, Any],
        waiting: deque[tuple[int, Any]],
        results: dict[int, Any],
        count: int,
    ) -> None:
        self._waiting, self._count = waiting, count
        self._stop = threading.Event()
        self._thread = None
        # A thread that never ran would keep the session's memory in a reference cycle.
        if count:
            self._thread = threading.Thread(target=self._feed, args=(work, results), daemon=True)
            self._thread.start()

    def _feed(self, work: _Work[Any, Any], results: dict[int, Any]) -> None:
        # Where no process can be started, this one does all the work.
        with suppress(OSError, RuntimeError):
            for _, done in run_in_pool(work, self._batches(), self._count, stop=self._stop):
                if not isinstance(done, Failure):
                    results.update(done)

    def _batches(self) -> Iterator[list[tuple[int, Any]]]:
        """Large, so that workers seldom wait for this busy process; but small towards the end."""
        while True:
            size = min(len(self._waiting) // (4 * (self._count + 1)), _LARGEST_BATCH)
            batch = list(islice(_drain(self._waiting), max(size, 1)))
            if not batch:
                return
            yield batch

    def finish(self) -> None:
        if self._thread is not None:
            self._thread.join()

    def close(self) -> None:
        self._waiting.clear()
        self._stop.set()
        self.finish()


def _drain(waiting: deque[tuple[int, Task]]) -> Iterator[tuple[int, Task]]:
    """Safe to run in two threads at once."""
    while True:
        try:
            entry = waiting.popleft()
        except IndexError:
            return
        yield entry
