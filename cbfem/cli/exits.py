"""Exit statuses, and the last word on whatever ends a command early."""

import os
import traceback
from collections.abc import Iterable, Iterator

from cbfem.cli.streams import note
from cbfem.errors import InputError

DONE, FAILS, BAD_INPUT, UNDECIDED, INTERRUPTED = 0, 1, 2, 3, 130
BY_VERDICT = {"pass": DONE, "fail": FAILS, "undecided": UNDECIDED}


def status_of(statuses: Iterable[str]) -> int:
    """For an analysis that gives no verdict."""
    return UNDECIDED if {"undecided", "error"}.intersection(statuses) else DONE


def status_after(error: BaseException) -> int:
    """Say what went wrong, and give the exit status."""
    # Compiled code hands Ctrl-C on wrapped in another error.
    if any(isinstance(cause, KeyboardInterrupt) for cause in _causes(error)):
        return INTERRUPTED
    if os.environ.get("CBFEM_DEBUG", "") not in ("", "0"):
        note("".join(traceback.format_exception(error)))
    if isinstance(error, InputError):
        note(f"Error: {error}")
        return BAD_INPUT
    if isinstance(error, MemoryError):
        note("Error: out of memory. Give a larger mesh.size or fewer --jobs.")
        return UNDECIDED
    summary = next(iter(str(error).splitlines()), "")[:200]
    note(
        f"Error: cbfem stopped on an unexpected {type(error).__name__}"
        + (f": {summary}" if summary else "")
        + "\nThis says nothing about the joint. Set the environment variable CBFEM_DEBUG=1 to see "
        "the traceback."
    )
    return UNDECIDED


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    seen = set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or error.__context__
