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
_NOTABLE_STRAIN, _SHORT_STEP = 0.5, 0.26
"""Past this share of the strain limit, a load is retraced in steps of this share of its work."""


def solve_case(session: Session, load: Load) -> State:
    whole = session.to_model(load)
    step = solve_to_load(session, whole)
    state = session.state(step, step.factor * whole)
    strain = max(plate.averaged for plate in state.forces.plates) / session.model.laws.strain_limit
    if state.fails or step.factor < 1 or strain < _NOTABLE_STRAIN:
        return state
    # One long step misses the strain of a flow that turns on its way, by a fifth or so.
    path = session.path(History(np.zeros_like(whole), whole))
    path.direction, work = step.trial.displacement, _SHORT_STEP * path.work(step)
    step = _walk(session, path, work, longest_step=work)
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


def _walk(session: Session, path: LoadPath, work: float, longest_step: float = np.inf) -> Step:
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
        done = path.work(step)
        work = min(done / max(reached, 1 / _MAX_GROWTH), done + longest_step)
    return path.last
