"""Solve each load case and check it."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import get_args

from cbfem.analysis.cases import Progress, one_thread, solve_each
from cbfem.analysis.details import pyvista_mesh
from cbfem.analysis.loading import solve_case
from cbfem.analysis.loads import (
    Loads,
    is_provable,
    limit_states,
    named_loads,
    supports_of,
    table_doubts,
    table_warnings,
)
from cbfem.analysis.margin import with_margin
from cbfem.analysis.records import case_result
from cbfem.analysis.resistance import SEARCHES_PER_PROCESS
from cbfem.analysis.session import Session
from cbfem.analysis.verdicts import deciding_case, overall, proven
from cbfem.errors import InputError
from cbfem.joints import Joint, Load
from cbfem.results import CaseResult, CheckResult, GoverningCase, Margin

_ULTIMATE = "load.ultimate"
"""What a load in service leaves unchecked, which blocks a pass if there is no other load."""
_LEAST_CASES_FOR_WORKERS = 24


def check(
    joint: Joint,
    loads: Loads = None,
    *,
    margin: Margin = "none",
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> CheckResult:
    """Solve the joint under each load, or under its own loads, and make every check.

    `margin` says which cases get a `resistance_factor`: the "governing" one, "all" or "none".
    `jobs` is the number of processes; None uses every core where that pays. `progress` is called
    with the number of cases done and their total.
    """
    return check_on(joint, loads, margin, jobs, progress)


def check_on(
    subject: Joint | Session,
    loads: Loads,
    margin: Margin,
    jobs: int | None,
    progress: Progress | None,
) -> CheckResult:
    """As `check`, but a ready session spares the meshing and the factorisation."""
    joint = subject.joint if isinstance(subject, Session) else subject
    cases, margin = named_loads(joint, loads), _checked_margin(margin)
    tasks = list(zip(cases, limit_states(cases, supports_of(loads)), strict=True))
    solve = partial(_check_case, margin == "all", is_provable(loads))
    per_process = SEARCHES_PER_PROCESS if margin == "all" else _LEAST_CASES_FOR_WORKERS
    with one_thread():
        session, results = solve_each(subject, solve, tasks, jobs, progress, per_process)
        if margin == "governing":
            results = _with_governing_margin(session, results)
        warnings = (warning for case in results for warning in case.warnings)
        idle, doubts = _idle_members(session, cases), table_doubts(loads)
        doubts["cautions"] += idle
        return CheckResult(
            **session.head(*table_warnings(joint, loads), *idle, *warnings),
            **doubts,
            status=overall(results),
            utilisation=max(case.utilisation for case in results),
            governing=_governing_cases(results),
            cases=tuple(results),
            margin=margin,
            _mesh_of=pyvista_mesh,
        )


def _idle_members(session: Session, cases: Iterable[Load]) -> tuple[str, ...]:
    """A brace whose force was given to the column would leave its gusset unproved."""
    named = {name for load in cases for name in load.members}
    return tuple(
        f"{member.name} has no load in any case, so its connection is not proved. Give "
        f"members = {{{member.name} = {{N = ...}}}}, or a column {member.name}.N in the table."
        for member in session.assembly.loaded_members[1:]
        if member.name not in named and not member.is_support
    )


def _checked_margin(margin: str) -> Margin:
    choices: tuple[Margin, ...] = get_args(Margin)
    for choice in choices:
        if isinstance(margin, str) and margin.casefold() == choice:
            return choice
    raise InputError(f"margin is {margin!r}. Give one of {', '.join(map(repr, choices))}.")


def _check_case(
    margin: bool, provable: bool, session: Session, task: tuple[Load, set[bool]]
) -> CaseResult:
    load, in_service = task
    session = session.for_load(load)
    case = case_result(session, load, solve_case(session, load))
    if True not in in_service and (unchecked := session.checker.without_service_load):
        case, provable = replace(case, unchecked=(*case.unchecked, *unchecked)), False
    if False in in_service:
        case = replace(case, unchecked=tuple(u for u in case.unchecked if u.id != _ULTIMATE))
    else:
        blocking = (
            replace(u, blocks_pass=u.blocks_pass or u.id == _ULTIMATE) for u in case.unchecked
        )
        case, provable = replace(case, unchecked=tuple(blocking)), False
    case = replace(case, status=proven(case.status, provable))
    return with_margin(session, case) if margin else case


def _with_governing_margin(session: Session, cases: list[CaseResult]) -> list[CaseResult]:
    """The most used case is nearly always the one behind the verdict. If not, both get theirs."""
    deciding, most_used = deciding_case(cases), max(cases, key=lambda case: case.utilisation)
    return [
        with_margin(session, case) if case is deciding or case is most_used else case
        for case in cases
    ]


def _governing_cases(cases: Iterable[CaseResult]) -> tuple[GoverningCase, ...]:
    worst: dict[str, GoverningCase] = {}
    for case in cases:
        for item in case.checks:
            if item.id not in worst or item.utilisation > worst[item.id].utilisation:
                worst[item.id] = GoverningCase(item.id, case.name, item.part, item.utilisation)
    return tuple(sorted(worst.values(), key=lambda entry: -entry.utilisation))
