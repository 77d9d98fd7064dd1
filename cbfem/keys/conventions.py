"""The `code` and `units` of the joint that is being read, on which its other keys depend."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Literal, NamedTuple

from cbfem.quantities import System

Code = Literal["EN", "AISC"]


class Conventions(NamedTuple):
    units: System = "SI"
    code: Code | None = None
    """None for a table that is made on its own, which may have the keys of either code."""


_CURRENT: ContextVar[Conventions] = ContextVar("conventions")


def conventions() -> Conventions:
    return _CURRENT.get(Conventions())


@contextmanager
def reading_as(units: System, code: Code | None = None) -> Iterator[None]:
    """Inside it, bare numbers are in these units, and keys are those of this code."""
    token = _CURRENT.set(Conventions(units, code))
    try:
        yield
    finally:
        _CURRENT.reset(token)
