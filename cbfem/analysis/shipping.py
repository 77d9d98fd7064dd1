"""How a function reaches a worker, and how its errors come back."""

import pickle
import threading
import uuid
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Self, TypeVar

from cbfem.errors import InputError
from cbfem.version import __version__

Task = TypeVar("Task")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Failure:
    """Stands in for the result of a task that raised, or whose worker was lost."""

    message: str
    is_input_error: bool = False
    worker_lost: bool = False
    """The task itself may be sound, so it is worth another try."""

    @classmethod
    def of(cls, error: Exception) -> Self:
        if isinstance(error, InputError):
            return cls(str(error), is_input_error=True)
        return cls(f"{type(error).__name__}: {error}")


DEAD_WORKER = Failure("The worker died, perhaps for lack of memory.", worker_lost=True)


def attempt(function: Callable[[Task], Result], task: Task) -> Result | Failure:
    try:
        return function(task)
    except Exception as error:
        return Failure.of(error)


# One for each thread, since a Dask worker may have several and the function may hold state.
_kept = threading.local()


@dataclass(frozen=True)
class PickledFunction:
    """A pickled function, with a key by which a worker knows that it has unpacked it."""

    key: str
    version: str
    function: bytes

    @classmethod
    def of(cls, function: Callable[[Any], Any]) -> Self:
        from loky.backend.reduction import dumps  # also pickles functions of the main script

        return cls(uuid.uuid4().hex, __version__, bytes(dumps(function)))

    def run(self, task: Any) -> Any:
        """In a worker: the function's result for `task`, or a Failure."""
        if self.version != __version__:
            raise RuntimeError(f"a worker has cbfem {__version__}; install {self.version} there.")
        if getattr(_kept, "key", None) != self.key:
            _kept.function = pickle.loads(self.function)
            _kept.key = self.key
        return attempt(_kept.function, task)
