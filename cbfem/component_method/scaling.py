"""Scaling a load until something gives way."""

from collections.abc import Callable

from cbfem.joints import Load
from cbfem.results import LoadValues

_BISECTIONS = 40


def scaled(load: Load, factor: float, hold: str | None) -> LoadValues:
    N = load.N if hold == "N" else factor * load.N
    Vy, Vz, Mx, My, Mz = (factor * part for part in (load.Vy, load.Vz, load.Mx, load.My, load.Mz))
    return LoadValues(N, Vy, Vz, Mx, My, Mz)


def first_breach(breach_at: Callable[[float], str | None]) -> tuple[float, str]:
    """The largest factor that breaches nothing, and what gives way just past it."""
    if governing := breach_at(0.0):
        return 0.0, governing
    holds, fails = 0.0, 1.0
    while not (governing := breach_at(fails)):
        holds, fails = fails, 4 * fails
    for _ in range(_BISECTIONS):
        middle = (holds + fails) / 2
        if breached := breach_at(middle):
            fails, governing = middle, breached
        else:
            holds = middle
    return holds, governing
