"""cbfem's CPU time on one load case, by phase."""

import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import Any
from unittest.mock import patch

from cbfem.analysis import session as session_module
from cbfem.analysis.cases import one_thread
from cbfem.analysis.loading import solve_case
from cbfem.analysis.records import case_result
from cbfem.analysis.session import Session, State
from cbfem.fem.structure import Structure
from cbfem.joints import Joint

PHASES = ("mesh", "build", "factorise", "solve", "element work", "rest of Newton", "checks")


class PhaseClock:
    """Time counts towards the innermost phase alone."""

    def __init__(self, now: Callable[[], float] = time.process_time) -> None:
        self.seconds = dict.fromkeys(PHASES, 0.0)
        self._now, self._since = now, now()
        self._open: list[str] = []

    @contextmanager
    def phase(self, name: str) -> Iterator[None]:
        """Also serves as a decorator."""
        self._book()
        self._open.append(name)
        try:
            yield
        finally:
            self._book()
            self._open.pop()

    def _book(self) -> None:
        now = self._now()
        if self._open:
            self.seconds[self._open[-1]] += now - self._since
        self._since = now


@dataclass(frozen=True)
class TimedSolve:
    session: Session
    state: State
    phases: dict[str, float]

    @property
    def whole(self) -> float:
        return sum(self.phases.values())

    @property
    def build_and_solve(self) -> float:
        return self.whole - self.phases["mesh"] - self.phases["checks"]


def timed_solves(joint: Joint) -> Iterator[TimedSolve]:
    """The joint's first load, again and again, after a run that loads the kernels."""
    session = Session(joint)
    case_result(session, joint.loads[0], solve_case(session, joint.loads[0]))
    factor = type(session.model.structure.elastic_factor)
    while True:
        with one_thread():
            run = _run(joint, factor)
        yield run


def timed_solve(joint: Joint, repeats: int) -> TimedSolve:
    """The best of `repeats`."""
    return min(islice(timed_solves(joint), repeats), key=lambda run: run.whole)


def _run(joint: Joint, factor: type) -> TimedSolve:
    clock, load = PhaseClock(), joint.loads[0]
    watched: tuple[tuple[Any, str, str], ...] = (
        (session_module, "mesh_assembly", "mesh"),
        (factor, "__init__", "factorise"),
        (factor, "update", "factorise"),
        (factor, "solve", "solve"),
        (Structure, "evaluate", "element work"),
        (Structure, "tangent", "element work"),
        (Session, "state", "checks"),
    )
    with ExitStack() as patches:
        for owner, name, phase in watched:
            timed = clock.phase(phase)(getattr(owner, name))
            patches.enter_context(patch.object(owner, name, timed))
        with clock.phase("build"):
            session = Session(joint)
        with clock.phase("rest of Newton"):
            state = solve_case(session, load)
    with clock.phase("checks"):
        case_result(session, load, state)
    return TimedSolve(session, state, clock.seconds)
