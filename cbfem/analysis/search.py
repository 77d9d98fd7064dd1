"""Walk one load path until the first check reaches 1.

Each check is extrapolated over the load's work, in which strains are as nearly linear as forces.
A step that fails is not committed: it only bounds the next one.
"""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from cbfem.analysis.loading import solve_to_load
from cbfem.analysis.loads import History
from cbfem.analysis.session import BALANCE, Session, State
from cbfem.fem.newton import Step
from cbfem.fem.path import LoadPath
from cbfem.results import Finding

PRECISION = 2e-3
"""The load factor found lies at most this share below the true one."""

_MAX_STEPS = 60
_MAX_GROWTH = 3.0
_SHORT_GROWTH, _LIGHT_LOAD = 1.25, 0.1
"""Short steps grow by the first, from the second as a share of the usual first step."""
_NEAR_ENOUGH = 0.995
_FIRST_STRESS = 1.5
"""The first step goes to where a joint that neither lifts nor yields would be used this much."""
_NOTHING = 1e-4
"""A joint that fails at this share of the first step has no resistance to the load."""
_UNUSED = 0.01
"""Nor has one that fails just past this utilisation: only a negligible force kept it passing."""


@dataclass(frozen=True)
class Limit:
    """`state` is the last that passed; if `found`, the check `governing` fails just beyond it."""

    state: State
    governing: str
    found: bool
    path: LoadPath | None = None

    @property
    def status(self) -> Finding:
        return "found" if self.found and not self.state.lacks_data else "undecided"

    @property
    def factor(self) -> float:
        return 0.0 if self.path is None else self.state.step.factor


@dataclass(frozen=True)
class _Point:
    work: float
    state: State

    def utilisations(self) -> dict[tuple[str, str], float]:
        found: dict[tuple[str, str], float] = {}
        for check in self.state.outcome.checks:
            key = (check.id, check.part)
            found[key] = max(check.utilisation, found.get(key, 0.0))
        return found


def find_limit(session: Session, history: History, anchorage: bool = True) -> Limit:
    """`anchorage=False` leaves out the anchors' concrete modes."""
    held = solve_to_load(session, history.held)
    start = session.state(held, held.factor * history.held, anchorage)
    if start.fails:
        return Limit(start, start.governing.id, found=True)
    if held.factor < 1 or not history.varied.any():
        return Limit(start, "", found=False)
    # Buckling modes cost as much as the steps, and seldom govern. So they are first sought only at
    # the limit that the other checks give.
    search = partial(_Search, session, history, start, anchorage)
    limit = search(buckling=False).run()
    if _stops_sliding(session, history, limit):
        search = partial(search, short_steps=True)
        limit = search(buckling=False).run()
    if not session.checker.slender_plates:
        return limit
    state = session.state(limit.state.step, limit.state.loads, anchorage)
    if not state.fails:
        return replace(limit, state=state)
    return search(buckling=True).run()


def _stops_sliding(session: Session, history: History, limit: Limit) -> bool:
    """Whether friction holds at the limit, but leaves a lighter load to the anchors.

    The contact moves as the base yields, and with it the torsion on friction. The anchors may then
    fail in a range of load that a long step passes over.
    """
    if limit.path is None or not limit.state.forces.shear.friction.any():
        return False
    light = limit.path.revisit_factor(_LIGHT_LOAD * limit.factor)
    lighter = (light, *limit.path.steps[1:])
    forces = (session.model.forces(step.trial, history.at(step.factor)) for step in lighter)
    return not all(each.shear.friction.any() for each in forces)


class _Search:
    def __init__(
        self,
        session: Session,
        history: History,
        start: State,
        anchorage: bool,
        buckling: bool,
        short_steps: bool = False,
    ) -> None:
        self._buckling = buckling
        self._growth = _SHORT_GROWTH if short_steps else _MAX_GROWTH
        self._first_stress = _FIRST_STRESS * (_LIGHT_LOAD if short_steps else 1.0)
        self.session, self.history, self.anchorage = session, history, anchorage
        self.path = session.path(history, start.step.trial)
        at_start = replace(start, step=self.path.last)
        self.passed = [_Point(0.0, at_start)]
        self.failed: _Point | None = None
        self._streak = 0
        """How many steps in a row have failed (negative) or passed since the first failure."""

    def run(self) -> Limit:
        work = first_work = self._first_work()
        for _ in range(_MAX_STEPS):
            step = self.path.try_work(work)
            if not step.converged:
                break
            self._record(step)
            if limit := self._limit(first_work):
                return limit
            work = self._extrapolate() if self.failed is None else self._interpolate(self.failed)
        return Limit(self.passed[-1].state, "", False, self.path)

    def _first_work(self) -> float:
        direction = self.path.direction
        scale = self._first_stress / self.session.model.elastic_usage(direction)
        self.path.predict(scale)
        return scale * float(direction @ self.path.loading.varied)

    def _record(self, step: Step) -> None:
        state = self.session.state(
            step, self.history.at(step.factor), self.anchorage, self._buckling
        )
        point = _Point(self.path.work(step), state)
        if state.fails:
            self.failed, self._streak = point, min(self._streak, 0) - 1
            return
        self.path.commit(step)
        self.passed.append(point)
        self._streak = max(self._streak, 0) + 1
        if self.failed is not None and point.work >= self.failed.work * (1 - 1e-9):
            self.failed = None

    def _limit(self, first_work: float) -> Limit | None:
        """None until a failing step has settled it."""
        if self.failed is None:
            return None
        governing, last = self.failed.state.governing.id, self.passed[-1].state
        is_close = self._is_close_to(self.failed)
        fails_at_once = self.failed.work < _NOTHING * first_work
        if fails_at_once or (is_close and last.utilisation < _UNUSED):
            return Limit(self.passed[0].state, governing, True, self.path)
        return Limit(last, governing, last.imbalance <= BALANCE, self.path) if is_close else None

    def _is_close_to(self, failed: _Point) -> bool:
        """Whether the last passing state may stand for the limit."""
        last = self.passed[-1]
        if failed.work < last.work * (1 + PRECISION / 2):
            return True
        factor = last.state.step.factor
        gap = failed.state.step.factor - factor
        return gap <= PRECISION * factor and last.state.utilisation >= _NEAR_ENOUGH

    def _extrapolate(self) -> float:
        """A little beyond the expected limit, so as to have it between two steps."""
        before, last = self.passed[-2:]
        expected = _crossing(before, last)
        ahead = max(1.05 * (expected - last.work), PRECISION / 2 * last.work)
        return min(last.work + ahead, self._growth * last.work)

    def _interpolate(self, failed: _Point) -> float:
        """Just short of the expected limit or, once there, just beyond it."""
        last = self.passed[-1]
        span = failed.work - last.work
        if self._streak <= -3 and last.work == 0:
            return failed.work / 100
        if abs(self._streak) >= 3:
            return last.work + span / 2
        expected = _crossing(last, failed)
        margin = PRECISION / 3 * expected
        work = expected - margin if expected - last.work > 2 * margin else expected + margin
        return float(np.clip(work, last.work + span / 100, failed.work - span / 100))


def _crossing(first: _Point, second: _Point) -> float:
    """The least work at which a straight line through some check's two values reaches 1."""
    earlier, least = first.utilisations(), np.inf
    for key, value in second.utilisations().items():
        start = earlier.get(key)
        if start is None:
            # Its part is named by the anchors in tension, and those have changed.
            start = max((u for (kind, _), u in earlier.items() if kind == key[0]), default=0.0)
        if value > start:
            least = min(
                least, first.work + (second.work - first.work) * (1 - start) / (value - start)
            )
    return float(least)
