"""Compilation of the inner loops.

numba's cache misses edits to a callee in another file, so no kernel calls across files.
"""

import logging
import pickle
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any, TypeVar, cast

import numba
from numba.core import caching, event, serialize
from numba.core.runtime import rtsys

Function = TypeVar("Function", bound=Callable[..., Any])

# Not "nnan" or "ninf": a diverged iteration must stay recognisable.
_FAST_MATH = {"contract", "reassoc", "arcp", "nsz"}
# A callee that is not inlined is optimised once when fresh and twice when cached. Its round-off
# then differs, and a result would depend on the process that solved it.
_OPTIONS = {"fastmath": _FAST_MATH, "error_model": "numpy", "forceinline": True}


def kernel(function: Function) -> Function:
    """Compile on first use, and keep the result on disk if any folder is writable."""
    compiled = numba.njit(**_OPTIONS)(function)
    with suppress(RuntimeError, OSError):
        compiled._cache = _ForgivingCache(function)  # what `cache=True` does with numba's own
    return cast(Function, compiled)


class _ForgivingCache(caching.FunctionCache):  # type: ignore[misc]
    """A cache only saves time, so one that is damaged, read-only or full must not stop a run."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        files: Any = vars(self)["_cache_file"]
        self._cache_file = _SealedFiles(files, self._impl.locator.get_source_stamp())

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            # numba's own method first imports all that it needs to compile, which takes as long
            # as a check. Loading needs only its runtime.
            rtsys.initialize(context)
            return self._load_overload(signature, context)
        except Exception:  # A damaged pickle can raise anything.
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):
            super().save_overload(signature, compiled)


class _SealedFiles:
    """numba's files with a checksum, since damaged machine code would crash or miscalculate.

    An entry also names its source and key. numba writes the index first, so on a full disk a new
    index can point to an old entry.
    """

    def __init__(self, files: Any, source_stamp: Any) -> None:
        self._files, self._source_stamp = files, source_stamp

    def flush(self) -> None:
        self._files.flush()

    def save(self, key: Any, data: Any) -> None:
        payload = serialize.dumps((self._source_stamp, key, data))
        self._files.save(key, (zlib.crc32(payload), payload))

    def load(self, key: Any) -> Any:
        entry = self._files.load(key)
        if entry is None or entry[0] != zlib.crc32(entry[1]):
            return None
        source_stamp, saved_key, data = pickle.loads(entry[1])
        return data if (source_stamp, saved_key) == (self._source_stamp, key) else None


@cache
def _announce_compilation() -> None:
    logging.getLogger("cbfem").info("Compiling the solver's kernels; later runs start faster.")


class _CompilationListener(event.Listener):  # type: ignore[misc]
    def on_start(self, started: Any) -> None:
        if started.data["dispatcher"].py_func.__module__.startswith("cbfem."):
            _announce_compilation()

    def on_end(self, ended: Any) -> None:
        """Only the start is announced."""


event.register("numba:compile", _CompilationListener())
