"""The factor to resistance of a load case that has been checked.

The check goes to the load in few steps, and the search walks up to the resistance. Near the limit
the two can differ a little, and what is reported must not contradict itself.
"""

from dataclasses import replace

from cbfem.analysis.search import PRECISION, Limit, find_limit
from cbfem.analysis.session import Session
from cbfem.results import CaseResult

_AGREEMENT = 2.5 * PRECISION
"""The search's precision, and as much again for yielding that depends on the steps taken."""
_JUST_UNDER_ONE = 1 - PRECISION / 2


def with_margin(session: Session, case: CaseResult) -> CaseResult:
    """The case with its `resistance_factor`, or with a warning that says why it has none."""
    session = session.for_load(case.load)
    history = session.history(case.load, hold=None)
    limit = find_limit(session, history)
    if not limit.found and not history.varied.any():
        return _without_factor(case, "there is no load")
    return reconciled(case, limit)


def reconciled(case: CaseResult, limit: Limit) -> CaseResult:
    factor = limit.factor
    if not limit.found:
        stop = f"the search stopped at {factor:.3g} times the load, before any check reached 1"
        return _without_factor(case, f"{stop}. Try another mesh.size")
    if case.status == "fail":
        if factor > 1 + _AGREEMENT:
            return _without_factor(case, f"the load fails, though {factor:.3g} times it passes")
        return replace(case, resistance_factor=min(factor, _JUST_UNDER_ONE))
    if factor < 1 - _AGREEMENT:
        # A load rises from nothing, so it is not proven if it fails on its way.
        warning = f"{case.name}: {limit.governing} fails at {factor:.3g} times the load."
        warnings = (*case.warnings, warning)
        return replace(case, status="undecided", resistance_factor=factor, warnings=warnings)
    if limit.state.lacks_data:
        rest = f"the checks that were made reach 1 at {factor:.3g} times the load"
        return _without_factor(case, f"a failure mode is still to settle; {rest}")
    return replace(case, resistance_factor=max(factor, 1.0))


def _without_factor(case: CaseResult, why: str) -> CaseResult:
    warning = f"{case.name}: no factor to resistance is given, since {why}."
    return replace(case, warnings=(*case.warnings, warning))
