"""The factor on each load at which the first check reaches 1."""

from collections.abc import Iterable
from functools import partial

from cbfem.analysis.cases import Progress, one_thread, solve_each
from cbfem.analysis.loads import (
    History,
    Loads,
    checked_hold,
    named_loads,
    table_doubts,
    table_warnings,
)
from cbfem.analysis.search import Limit, find_limit
from cbfem.analysis.session import Session
from cbfem.joints import Joint, Load
from cbfem.results import ResistanceCase, ResistanceResult

SEARCHES_PER_PROCESS = 3


def resistance(
    joint: Joint,
    loads: Loads = None,
    *,
    hold: str | None = None,
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> ResistanceResult:
    """Raise each load until the first check of any kind reaches 1.

    With `hold="N"` the axial force is applied first and kept, and the factor is on the rest.
    """
    cases, hold = named_loads(joint, loads), checked_hold(hold)
    with one_thread():
        session, found = solve_each(
            joint, partial(_resist, hold), cases, jobs, progress, SEARCHES_PER_PROCESS
        )
        warnings = [*table_warnings(joint, loads), *all_warnings(found)]
        if not any(load.service for load in cases):
            unproved = session.checker.without_service_load
            warnings += [f"The resistance leaves this out: {mode.reason}." for mode in unproved]
        head = session.head(*warnings) | table_doubts(loads)
    return ResistanceResult(**head, hold=hold, cases=tuple(case for case, _ in found))


def all_warnings(found: Iterable[tuple[object, list[str]]]) -> list[str]:
    return [warning for _, warnings in found for warning in warnings]


def resistance_case(session: Session, name: str, history: History, limit: Limit) -> ResistanceCase:
    outcome = limit.state.outcome
    return ResistanceCase(
        name=name,
        status=limit.status,
        load_factor=limit.factor,
        governing=limit.governing,
        load=session.to_user(history.at(limit.factor)),
        checks=outcome.checks,
        unchecked=outcome.unchecked,
    )


def limit_warnings(name: str, history: History, limit: Limit) -> list[str]:
    """Why a resistance is nil or undecided, and what the checks warn of there."""
    warnings = list(limit.state.outcome.warnings)
    if limit.found and limit.path is None:
        warnings.append(f"{name}: the held axial force alone fails {limit.governing}.")
    elif limit.found and limit.factor == 0:
        warnings.append(f"{name}: any share of this load fails {limit.governing}.")
    elif not history.varied.any():
        warnings.append(f"{name}: the load has nothing to scale, so it has no resistance factor.")
    elif not limit.found:
        warnings.append(
            f"{name}: the solve stopped before any check reached 1, so the load shown is not the "
            "resistance. Try another mesh.size."
        )
    if limit.state.lacks_data:
        warnings.append(
            f"{name}: a failure mode is still to settle, so the resistance may be lower."
        )
    return warnings


def _resist(hold: str | None, session: Session, load: Load) -> tuple[ResistanceCase, list[str]]:
    session = session.for_load(load)
    history = session.history(load, hold)
    limit = find_limit(session, history)
    return resistance_case(session, load.name, history, limit), limit_warnings(
        load.name, history, limit
    )
