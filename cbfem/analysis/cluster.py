"""Tasks on an existing Dask cluster."""

import pickle
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from cbfem.analysis.shipping import DEAD_WORKER, Failure, PickledFunction
from cbfem.errors import InputError

CONNECT_SECONDS = 5


class Cluster:
    """An existing Dask cluster, kept supplied with two tasks for each of its threads."""

    def __init__(self, pickled: PickledFunction, address: str) -> None:
        self._address = address
        self._client = _connect(address)
        # As a task's result, not scattered data, it survives the loss of the worker that holds it.
        self._pickled = self._client.submit(_unchanged, pickled, pure=False)
        self._running: dict[Any, tuple[int, Any]] = {}
        self._suspects: deque[tuple[int, Any]] = deque()
        self._on_trial = False
        self._threads = 1
        self._counted_at = -float("inf")

    def has_room(self) -> bool:
        if self._suspects or self._on_trial:
            return False
        if time.monotonic() > self._counted_at + 2:  # clusters grow and shrink
            with self._connection():
                self._threads = max(1, sum(self._client.nthreads().values()))
            self._counted_at = time.monotonic()
        return len(self._running) < 2 * self._threads

    def is_busy(self) -> bool:
        return bool(self._running or self._suspects)

    def submit(self, index: int, task: Any) -> None:
        with self._connection():
            # Pickled, so that Dask does not look inside the task for graphs and keys of its own.
            future = self._client.submit(
                _run_on_cluster, self._pickled, pickle.dumps(task), pure=False
            )
        self._running[future] = (index, task)

    def next_finished(self) -> tuple[int, Any]:
        import distributed

        while True:
            # Dask blames every task that a dying worker held, so each is tried again on its own.
            if not self._running:
                self._on_trial = True
                self.submit(*self._suspects.popleft())
            with self._connection():
                done = distributed.wait(list(self._running), return_when="FIRST_COMPLETED").done
            future = done.pop()
            index, task = self._running.pop(future)
            was_alone, self._on_trial = self._on_trial, False
            try:
                return index, future.result()
            except distributed.KilledWorker:
                if was_alone:
                    return index, DEAD_WORKER
                self._suspects.append((index, task))
            except Exception as error:
                return index, Failure(f"The cluster could not run it: {error}", worker_lost=True)

    def close(self) -> None:
        self._client.close()

    @contextmanager
    def _connection(self) -> Iterator[None]:
        try:
            with self._client.as_current():
                yield
        except Exception as error:  # Dask has many kinds of error for this
            raise InputError(
                f"Lost the Dask scheduler at {self._address} ({error}). Start it and run again."
            ) from error


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "A scheduler needs Dask. Install cbfem with its extra 'cluster', "
            "or run: pip install 'dask[distributed]'"
        ) from None
    if not address.strip():  # Dask would start a cluster of its own
        raise InputError("The scheduler's address is empty. Give one like tcp://HOST:8786.")
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except Exception as error:
        raise InputError(
            f"No Dask scheduler answers at {address} ({error}). Check that it is running, "
            "and give its address like tcp://HOST:8786."
        ) from None


def _run_on_cluster(pickled: PickledFunction, task: bytes) -> Any:
    return pickled.run(pickle.loads(task))


def _unchanged(pickled: PickledFunction) -> PickledFunction:
    return pickled
