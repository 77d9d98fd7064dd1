"""The finite element result beside the component method's."""

from functools import partial

from cbfem.analysis.cases import Progress, one_thread, solve_each
from cbfem.analysis.curve import LoadCurve
from cbfem.analysis.loads import (
    History,
    Loads,
    as_given,
    checked_hold,
    named_loads,
    table_doubts,
    table_warnings,
)
from cbfem.analysis.resistance import (
    SEARCHES_PER_PROCESS,
    all_warnings,
    limit_warnings,
    resistance_case,
)
from cbfem.analysis.search import Limit, find_limit
from cbfem.analysis.session import Session
from cbfem.analysis.stiffness import classes, has_moment, secant_of
from cbfem.component_method import NotCovered, assess, require_covered
from cbfem.joints import Joint, Load
from cbfem.results import CompareCase, CompareResult, MethodResult


def compare(
    joint: Joint,
    loads: Loads = None,
    *,
    hold: str | None = None,
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> CompareResult:
    """Resistance and stiffness by both methods, on the steel and bearing checks that both make.

    Raises InputError, with the reason, for a joint that the component method does not cover.
    """
    cases, hold = named_loads(joint, loads), checked_hold(hold)
    require_covered(joint)
    with one_thread():
        session, found = solve_each(
            joint, partial(_compare, hold), cases, jobs, progress, SEARCHES_PER_PROCESS
        )
        head = session.head(*table_warnings(joint, loads), *all_warnings(found)) | table_doubts(
            loads
        )
    return CompareResult(**head, hold=hold, cases=tuple(case for case, _ in found))


def _compare(hold: str | None, session: Session, load: Load) -> tuple[CompareCase, list[str]]:
    session = session.for_load(load)
    history = session.history(load, hold)
    shared = find_limit(session, history, anchorage=False)
    ours = _finite_element_result(session, load, history, shared)
    complete = find_limit(session, history)
    theirs = refusal = None
    try:
        theirs = assess(session.joint, load, hold)
    except NotCovered as error:
        refusal = str(error)
    case = CompareCase(
        name=load.name,
        status=complete.status if shared.status == "found" else "undecided",
        load=as_given(load),
        cbfem=ours,
        component_method=theirs,
        refusal=refusal,
        resistance_ratio=_ratio(ours.load_factor, theirs.load_factor if theirs else None),
        stiffness_ratio=_ratio(
            ours.initial_stiffness, theirs.initial_stiffness if theirs else None
        ),
        all_checks=resistance_case(session, load.name, history, complete),
    )
    warnings = [*limit_warnings(load.name, history, shared)]
    warnings += limit_warnings(load.name, history, complete)
    if complete.found and complete.factor < 0.99 * shared.factor:
        warnings.append(
            f"{load.name}: {complete.governing}, which this comparison leaves out, limits the "
            f"load factor to {complete.factor:.3g}."
        )
    return case, warnings


def _finite_element_result(
    session: Session, load: Load, history: History, limit: Limit
) -> MethodResult:
    initial = None
    if has_moment(load) and limit.found and limit.path is not None and limit.factor > 0:
        initial = secant_of(LoadCurve(session, history, limit.path).initial())
    values: dict[str, float | str] = {}
    for check in sorted(limit.state.outcome.checks, key=lambda check: -check.utilisation):
        values.setdefault(check.id, check.utilisation)
    at_limit = session.to_user(history.at(limit.factor))
    own_class = classes(session, initial, load)[0]
    return MethodResult(limit.factor, at_limit, limit.governing, initial, own_class, values)


def _ratio(ours: float | None, theirs: float | None) -> float | None:
    return ours / theirs if ours is not None and theirs else None
