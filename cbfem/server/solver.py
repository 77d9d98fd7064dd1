"""Warm solver processes, so that a slow or crashing solve never takes the page with it.

A job that is no longer wanted is asked to stop, which it does at its next step. If that takes
long, the next job goes to a spare process, and the slow one is replaced in the background.
"""

import asyncio
import multiprocessing
import signal
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from cbfem.errors import InputError
from cbfem.keys.problems import as_one_error, problems_in
from cbfem.server.jobs import Progress, warm_up

Result = TypeVar("Result")

_GRACE = 0.3
"""Seconds that a job waits for the process that has the model, before it takes the spare."""
_PATIENCE = 5.0
"""Seconds after which a job that was asked to stop is killed."""
_POLL = 0.01


class CrashError(Exception):
    """The solver stopped for a reason that says nothing about the joint."""


class Solver:
    def __init__(self) -> None:
        self.workers: list[Worker] = []
        """The first was used last."""

    @property
    def is_warm(self) -> bool:
        return any(worker.is_warm for worker in self.workers)

    def start(self) -> None:
        if not self.workers:
            self.workers.append(Worker(self._replace))

    async def run(
        self, job: Callable[..., Result], *arguments: object, progress: Progress | None = None
    ) -> Result:
        """`job(progress, *arguments)` in another process. Cancelling the call stops the job."""
        worker = await self._free_worker()
        try:
            result: Result = await worker.begin(job, arguments, progress)
        except asyncio.CancelledError:
            worker.abandon()
            raise
        return result

    def close(self) -> None:
        workers, self.workers = self.workers, []
        for worker in workers:
            worker.process.kill()
            worker.process.join()

    async def _free_worker(self) -> "Worker":
        self.start()
        deadline = time.monotonic() + _GRACE
        while self.workers:
            if self.workers[0].is_free:
                return self.workers[0]
            if time.monotonic() > deadline:
                if len(self.workers) == 1 and self.is_warm:
                    self.workers.append(Worker(self._replace))
                if self.workers[-1].is_free:
                    self.workers.reverse()
                    continue
            await asyncio.sleep(_POLL)
        raise CrashError("it could not start. Run `cbfem check` on the file to see why")

    def _replace(self, dead: "Worker") -> None:
        if dead in self.workers:
            self.workers.remove(dead)
            # One that died as it started would only do so again.
            if dead.is_warm:
                self.workers.append(Worker(self._replace))


class Worker:
    """One process, with one job at a time. Its first is to warm up."""

    def __init__(self, on_exit: Callable[["Worker"], None]) -> None:
        # Not a fork, which would copy the server's threads and sockets.
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self.process = context.Process(target=_work, args=(far_end,))
        # It inherits this, so that Ctrl-C cannot make it print while it loads.
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            self.process.start()
        finally:
            signal.signal(signal.SIGINT, handler)
        far_end.close()
        self.is_warm = self.is_free = False
        self._on_exit = on_exit
        self._loop = asyncio.get_running_loop()
        self._answer: asyncio.Future[Any] | None = None
        self._progress: Progress | None = None
        self._killing: asyncio.TimerHandle | None = None
        threading.Thread(target=self._listen, daemon=True).start()

    def begin(
        self, job: Callable[..., Any], arguments: tuple[object, ...], progress: Progress | None
    ) -> asyncio.Future[Any]:
        self._send((job, arguments))
        self.is_free, self._progress = False, progress
        self._answer = self._loop.create_future()
        return self._answer

    def abandon(self) -> None:
        if self._answer is not None and self._answer.cancelled():
            self._progress = None
            self._send(None)
            self._killing = self._loop.call_later(_PATIENCE, self.process.kill)

    def _send(self, message: object) -> None:
        with suppress(OSError):  # The listener reports a death.
            self._pipe.send(message)

    def _listen(self) -> None:
        with suppress(RuntimeError):  # The server has stopped.
            with suppress(EOFError, OSError):
                while True:
                    self._loop.call_soon_threadsafe(self._heard, *self._pipe.recv())
            self._loop.call_soon_threadsafe(self._died)

    def _heard(self, kind: str, value: Any) -> None:
        if kind == "progress":
            if self._progress is not None:
                self._progress(*value)
        else:
            self.is_warm = self.is_free = True
            self._finish(value)

    def _died(self) -> None:
        self.is_free = False
        self._finish(CrashError("its process ended, perhaps for lack of memory"))
        self._pipe.close()
        self._on_exit(self)

    def _finish(self, value: Any) -> None:
        answer, self._answer = self._answer, None
        if self._killing is not None:
            self._killing.cancel()
        if answer is None or answer.done():
            return
        if isinstance(value, Exception):
            answer.set_exception(value)
        else:
            answer.set_result(value)


# What follows runs in the worker.


class _Stopped(BaseException):
    """Not an Exception, which a search would take for one variant's failure and go on."""


def _work(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The server decides when to stop.

    def progress(done: int, total: int) -> None:
        if pipe.poll():
            raise _Stopped
        pipe.send(("progress", (done, total)))

    with suppress(EOFError, OSError):  # The server has gone.
        pipe.send(("answer", _attempt(warm_up, progress)))
        while True:
            if message := pipe.recv():
                job, arguments = message
                pipe.send(("answer", _attempt(job, progress, *arguments)))


def _attempt(job: Callable[..., Any], *arguments: object) -> Any:
    try:
        return job(*arguments)
    except _Stopped:
        return None
    except InputError as error:
        return as_one_error(problems_in(error))
    except Exception as error:
        summary = next(iter(str(error).splitlines()), "")[:200]
        return CrashError(f"{type(error).__name__}: {summary}".removesuffix(": "))
