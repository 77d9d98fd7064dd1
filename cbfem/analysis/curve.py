"""The load and the joint's deformation along a load path that has been walked to its limit."""

from bisect import insort
from dataclasses import dataclass

import numpy as np

from cbfem.analysis.loading import solve_onwards
from cbfem.analysis.loads import History
from cbfem.analysis.session import Session
from cbfem.fem.newton import Step
from cbfem.fem.path import LoadPath

_LONGEST_CHORD = 0.1
"""Of the curve drawn in a unit square."""
_MAX_POINTS = 30


@dataclass(frozen=True, order=True)
class CurvePoint:
    """A moment in Nmm and the rotation about its axis, or an axial force in N and the stretch.

    The deformation counts from the held load on.
    """

    work: float
    load: float
    deformation: float
    anchor_tension: float

    @property
    def secant(self) -> float | None:
        """None where other loads deform the joint against this one."""
        return self.load / self.deformation if self.deformation > 0 else None


class LoadCurve:
    """Create it before anything else is done with `path`, whose last step is the resistance."""

    def __init__(self, session: Session, history: History, path: LoadPath) -> None:
        self._session, self._history, self._path = session, history, path
        axial, _, _, _, *moments = history.varied[:6]
        leading = np.array([0.0 if any(moments) else axial, *moments])
        self._size = float(np.linalg.norm(leading))
        self._direction = leading / self._size
        self._start = session.model.deformation(path.steps[0].trial, history.held)
        self._passed = list(path.steps)

    def initial(self) -> CurvePoint | None:
        """At two thirds of the resistance."""
        return self._point_if_solved(self._path.revisit_factor(2 / 3 * self._passed[-1].factor))

    def at_load(self) -> CurvePoint | None:
        """At the load itself, even beyond the resistance; None if it cannot be reached."""
        if self._passed[-1].factor >= 1:
            return self._point_if_solved(self._path.revisit_factor(1.0))
        step = solve_onwards(self._session, self._path)
        return self._point_if_solved(step) if step.factor == 1 else None

    def curve(self, known: list[CurvePoint]) -> list[CurvePoint]:
        """Up to the resistance, through `known`, with the longest chords halved."""
        points = [self._point(step) for step in self._passed]
        points = sorted({*points, *(point for point in known if point.work < points[-1].work)})
        while len(points) < _MAX_POINTS:
            plotted = np.array([(point.load, point.deformation) for point in points])
            chords = np.linalg.norm(np.diff(plotted / np.abs(plotted).max(axis=0), axis=0), axis=1)
            longest = int(np.argmax(chords))
            if chords[longest] <= _LONGEST_CHORD:
                break
            halfway = (points[longest].work + points[longest + 1].work) / 2
            middle = self._point_if_solved(self._path.revisit_work(halfway))
            if middle is None:
                break
            insort(points, middle)
        return points

    def _point_if_solved(self, step: Step) -> CurvePoint | None:
        return self._point(step) if step.converged else None

    def _point(self, step: Step) -> CurvePoint:
        model = self._session.model
        deformation = model.deformation(step.trial, self._history.at(step.factor)) - self._start
        return CurvePoint(
            self._path.work(step),
            step.factor * self._size,
            float(deformation @ self._direction),
            model.largest_tension(step.trial),
        )
