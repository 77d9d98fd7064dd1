"""Bring a joint to a load, or as near to it as its steel can deform."""

import numpy as np

from cbfem.analysis.loads import History
from cbfem.analysis.session import Session, State
from cbfem.arrays import Floats
from cbfem.fem.newton import Step
from cbfem.fem.path import LoadPath
from cbfem.joints import Load

OVERSTRAIN = 3.0
"""The solve stops at about this many times the limits of strain and deformation."""

_MAX_STEPS = 40
_MAX_GROWTH = 4.0


def solve_case(session: Session, load: Load) -> State:
    whole = session.to_model(load)
    step = solve_to_load(session, whole)
    return session.state(step, step.factor * whole)


def solve_to_load(session: Session, load: Floats) -> Step:
    """A converged step with a factor of 1, or of the share of `load` that was reached."""
    path = session.path(History(np.zeros_like(load), load))
    return solve_onwards(session, path)


def solve_onwards(session: Session, path: LoadPath) -> Step:
    """Most loads take one step. The others are walked until the load or the limit is reached."""
    overstrain = session.model.overstrain
    if len(path.steps) > 1:
        return _walk(session, path, 2 * path.work(path.last))
    path.predict(1.0)
    step = path.try_factor(1.0, too_far=lambda trial: overstrain(trial) > 2 * OVERSTRAIN)
    return step if step.converged else _walk(session, path, _work_at_limit(session, path))


def _work_at_limit(session: Session, path: LoadPath) -> float:
    """Where the direction in which the first try ran away reaches the limits.

    In balance the strains gather in yield lines, and are some three times higher at that work.
    """
    start, scale = path.last.trial, 1.0
    for _ in range(_MAX_STEPS):
        trial = path.structure.evaluate(start.displacement + scale * path.direction, start)
        excess = session.model.overstrain(trial)
        if excess <= 1.2:
            break
        scale /= excess if np.isfinite(excess) else 100.0
    return scale * float(path.direction @ path.loading.varied)


def _walk(session: Session, path: LoadPath, work: float) -> Step:
    for _ in range(_MAX_STEPS):
        step = path.try_work(work)
        if not step.converged:
            break
        done, reached = path.work(path.last), session.model.overstrain(step.trial) / OVERSTRAIN
        if reached > 2:
            work = done + (path.work(step) - done) / min(reached, _MAX_GROWTH)
            continue
        path.commit(step)
        if step.factor >= 1:
            exact = path.revisit_factor(1.0)
            return exact if exact.converged else path.steps[-2]
        if reached >= 2 / 3:
            break
        work = path.work(step) / max(reached, 1 / _MAX_GROWTH)
    return path.last
