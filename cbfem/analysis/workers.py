"""Run one function on many tasks: in this process, in worker processes or on a Dask cluster."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, wait
from contextlib import closing, contextmanager
from typing import Any, Protocol

from cbfem.analysis.cluster import Cluster
from cbfem.analysis.shipping import DEAD_WORKER, Failure, PickledFunction, Result, Task, attempt
from cbfem.errors import InputError

__all__ = ["Failure", "available_cores", "run_in_pool", "run_tasks"]

_ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL", "NUMBA")} | {
    "VECLIB_MAXIMUM_THREADS": "1"
}


def available_cores() -> int:
    """The cores that this process may use, by its affinity and its container's quota."""
    from loky import cpu_count

    return int(cpu_count())


def run_tasks(
    function: Callable[[Task], Result],
    tasks: Iterable[Task],
    *,
    jobs: int | None,
    scheduler: str | None = None,
) -> Generator[tuple[int, Result | Failure], None, None]:
    """Yield (index of the task, its result) as the tasks finish.

    Each worker gets `function` once and keeps it, with whatever it caches. `tasks` is drawn
    only as workers fall free. `jobs=1` runs in this process and None uses every core; a cluster
    brings its own number of workers. Closing the iterator stops the workers.
    """
    if jobs is not None and (not isinstance(jobs, int) or jobs < 1):
        raise InputError(f"jobs must be a whole number of at least 1, not {jobs!r}.")
    jobs = jobs or available_cores()
    if scheduler is None and jobs == 1:
        return ((index, attempt(function, task)) for index, task in enumerate(tasks))
    return run_in_pool(function, tasks, jobs, scheduler)


class _Pool(Protocol):
    def has_room(self) -> bool: ...
    def is_busy(self) -> bool: ...
    def submit(self, index: int, task: Any) -> None: ...
    def next_finished(self) -> tuple[int, Any]: ...
    def close(self) -> None: ...


def run_in_pool(
    function: Callable[[Any], Any],
    tasks: Iterable[Any],
    jobs: int,
    scheduler: str | None = None,
    stop: threading.Event | None = None,
) -> Generator[tuple[int, Any], None, None]:
    """As `run_tasks`, but never in this process. Setting `stop` raises InterruptedError."""
    pickled = PickledFunction.of(function)
    pool: _Pool = (
        _Processes(pickled, jobs, stop) if scheduler is None else Cluster(pickled, scheduler)
    )
    waiting = enumerate(tasks)

    def fill() -> None:
        while pool.has_room() and (entry := next(waiting, None)):
            pool.submit(*entry)

    with closing(pool):
        fill()
        while pool.is_busy():
            finished = pool.next_finished()
            fill()  # first, so that no worker idles while the caller handles the result
            yield finished


class _Processes:
    """An executor for each worker, with one task at a time: a death then touches no other task."""

    def __init__(self, pickled: PickledFunction, jobs: int, stop: threading.Event | None) -> None:
        self._stop = stop or threading.Event()
        self._pickled = pickled
        self._jobs = jobs
        self._executors: list[Any] = []
        self._running: dict[Any, tuple[int, Any]] = {}

    def has_room(self) -> bool:
        return len(self._running) < self._jobs

    def is_busy(self) -> bool:
        return bool(self._running)

    def submit(self, index: int, task: Any) -> None:
        from loky import BrokenProcessPool

        busy = [executor for _, executor in self._running.values()]
        idle = [executor for executor in self._executors if executor not in busy]
        executor = idle[0] if idle else self._new_executor()
        try:
            with _interrupts_held():
                self._running[executor.submit(_run_in_process, task)] = (index, executor)
        except BrokenProcessPool:  # it died while idle
            self._discard(executor)
            self.submit(index, task)

    def next_finished(self) -> tuple[int, Any]:
        from loky import BrokenProcessPool

        while not (done := wait(self._running, 0.1, FIRST_COMPLETED).done):
            if self._stop.is_set():
                raise InterruptedError
        future = done.pop()
        index, executor = self._running.pop(future)
        try:
            return index, future.result()
        except BrokenProcessPool:
            self._discard(executor)
            return index, DEAD_WORKER
        except Exception as error:
            return index, Failure.of(error)

    def close(self) -> None:
        busy = [executor for _, executor in self._running.values()]
        with _interrupts_held():
            for executor in self._executors:
                executor.shutdown(kill_workers=executor in busy)

    def _new_executor(self) -> Any:
        from loky import ProcessPoolExecutor

        # loky starts a fresh interpreter and, unlike multiprocessing, never runs the main script.
        executor = ProcessPoolExecutor(
            1, initializer=_start_process, initargs=(self._pickled, os.getpid()), env=_ONE_THREAD
        )
        self._executors.append(executor)
        return executor

    def _discard(self, executor: Any) -> None:
        self._executors.remove(executor)
        executor.shutdown(kill_workers=True)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Workers inherit the blocked signal, so Ctrl-C cannot make them print while they start."""
    if sys.platform == "win32":
        yield
        return
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # starting it later would unblock the signal
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


# What follows runs in the workers.

_received: list[PickledFunction] = []


def _start_process(pickled: PickledFunction, parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides when to stop
    threading.Thread(target=_exit_with_parent, args=(parent,), daemon=True).start()
    _received.append(pickled)


def _exit_with_parent(parent: int) -> None:
    if sys.platform == "win32":
        multiprocessing.parent_process().join()
    else:
        while os.getppid() == parent:
            time.sleep(0.2)
    os._exit(1)


def _run_in_process(task: Any) -> Any:
    return _received[0].run(task)
