"""The questions, asked of one joint under its first load."""

import math
import random
from functools import cached_property

from cbfem import Joint, Load
from cbfem.analysis.cases import one_thread
from cbfem.analysis.loading import solve_case
from cbfem.analysis.records import case_result
from cbfem.analysis.search import Limit, find_limit
from cbfem.analysis.session import Session, State
from cbfem.model.strain import StrainAverage
from cbfem.results import CaseResult, Status
from validation.safety.bounds import upper_bound
from validation.safety.findings import Answers, Kind
from validation.safety.shedding import explain
from validation.safety.weaker import Change, draw_changes

JUST_ABOVE = 1.02
"""Far enough above the resistance that a new mesh alone does not turn the verdict."""

_BOUND_TOLERANCE = 1.01
"""The bound's cells are finite, which lowers it a little."""
_MESH_TOLERANCE, _COLUMN_TOLERANCE = 1.03, 1.02


class _Trial:
    """What `check` does with a multiple of the joint's load."""

    def __init__(self, session: Session, factor: float) -> None:
        self.session, self.factor = session, factor
        scaled = session.to_user(factor * session.to_model(session.joint.loads[0]))
        self.load = Load(**scaled.to_dict())
        self.state = solve_case(session, self.load)

    @cached_property
    def case(self) -> CaseResult:
        """Made only where it is needed, since its rotation costs a second model."""
        return case_result(self.session, self.load, self.state)

    @property
    def status(self) -> Status:
        return "fail" if self.state.fails else self.case.status

    @property
    def is_unsolved(self) -> bool:
        if self.status != "undecided":
            return False
        # To ask for missing data is an answer.
        return self.state.step.factor < 1 or not _only_asks_for_data(self.state)


def _only_asks_for_data(state: State) -> bool:
    """A mode can also block a pass because its own solve did not converge."""
    reasons = [mode.reason for mode in state.outcome.unchecked if mode.blocks_pass]
    return bool(reasons) and not any("converge" in reason for reason in reasons)


def examine(joint: Joint, seed: int) -> Answers:
    """Questions (a), (b) and (d)."""
    draw, answers = random.Random(seed), Answers()
    with one_thread():
        session = Session(joint)
        limit = _search(session, answers, "the resistance")
        if not limit.found:
            return answers
        answers.resistance, answers.governing = limit.factor, limit.governing
        _ask_bound(session, answers)
        if limit.factor:
            above = JUST_ABOVE * limit.factor
            _ask_ray(session, draw, answers)
        else:
            above = 1.0  # Any share fails, and the load as drawn is a light one.
        failing = _ask_verdict(session, above, answers)
        if failing.state.fails:
            for change in draw_changes(joint, failing.state.governing.id, draw):
                _ask_weaker(failing, change, answers)
    return answers


def examine_refined(joint: Joint, resistance: float) -> Answers:
    """Question (c), for a joint that resists `resistance` times its load."""
    answers = Answers()
    with one_thread():
        finer = joint.replace({"mesh.size": Session(joint).mesh.size / 2})
        _ask_lower(Session(finer), "mesh", _MESH_TOLERANCE, resistance, answers)
        whole = Session(joint, even_rows=True)
        _ask_lower(whole, "long column", _COLUMN_TOLERANCE, resistance, answers)
    return answers


def _ask_weaker(failing: _Trial, change: Change, answers: Answers) -> None:
    session = Session(failing.session.joint.replace({change.key: change.value}))
    trial = _check(session, failing.factor, answers, f" with {change}")
    answers.asked["weaker passes"] += 1
    if trial.status == "pass":
        kind, cause = explain(change, failing.case, trial.case, session)
        turn = f"{failing.factor:.4g} times the load fails, and passes with {change}"
        answers.note(kind, f"{turn}: {cause}")


def _ask_ray(session: Session, draw: random.Random, answers: Answers) -> None:
    """Each joint is tried at other shares, so that together they cover the whole ray."""
    for low, high in ((0.2, 0.85), (0.85, 0.98), (1.04, 1.2), (1.2, 1.8)):
        _ask_verdict(session, draw.uniform(low, high) * answers.resistance, answers)


def _ask_verdict(session: Session, factor: float, answers: Answers) -> _Trial:
    """No load under the resistance may fail, and none over it may be free of a failing check."""
    trial = _check(session, factor, answers)
    answers.asked["ray"] += 1
    if not trial.is_unsolved and trial.state.fails != (factor > answers.resistance):
        highest = trial.state.governing
        answers.note(
            "ray",
            f"the resistance is {answers.resistance:.4g} times the load ({answers.governing}), "
            f"yet at {factor:.4g} times it {highest.id} is {highest.utilisation:.3f}",
        )
    return trial


def _ask_bound(session: Session, answers: Answers) -> None:
    load = session.to_model(session.joint.loads[0])
    bound, mechanism = upper_bound(session.assembly, session.model.laws, load)
    text = f"the bound by {mechanism} is {bound:.4g}"
    _compare("bound", answers.resistance, bound, _BOUND_TOLERANCE, text, answers)


def _ask_lower(
    session: Session, kind: Kind, tolerance: float, resistance: float, answers: Answers
) -> None:
    model = f"mesh.size={session.mesh.size:g}" if kind == "mesh" else "the whole column"
    limit = _search(session, answers, f"the resistance with {model}")
    text = f"with {model} it is {limit.factor:.4g} ({limit.governing})"
    if limit.found and _fails_at_far_end(session, limit):
        answers.note("far end", f"{text}, against {resistance:.4g}")
    elif limit.found:
        _compare(kind, resistance, limit.factor, tolerance, text, answers)


def _fails_at_far_end(session: Session, limit: Limit) -> bool:
    """Free warping denies a tube its plastic moment there, which says nothing of the base."""
    base = session.model
    shells, mesh = limit.state.step.trial.state(base.shells), base.steelwork.whole
    if limit.governing != "plate.strain":
        return False
    worst = StrainAverage(base.steelwork).by_quad(shells)[0].argmax()
    corners = mesh.nodes[mesh.quads[worst]]
    return bool(worst >= session.mesh.elements) and any(
        end.member.frame.to_local(corners)[:, 0].min() > 0.9 * end.section.level
        for end in base.ends
    )


def _compare(
    kind: Kind, resistance: float, other: float, tolerance: float, text: str, answers: Answers
) -> None:
    if not resistance:
        return
    ratio = resistance / other if other > 0 else math.inf
    answers.asked[kind] += 1
    answers.ratios[kind] = ratio
    if ratio > tolerance:
        over = f"{100 * (ratio - 1):.1f} % too high"
        answers.note(kind, f"the resistance of {resistance:.4g} times the load is {over}: {text}")


def _search(session: Session, answers: Answers, what: str) -> Limit:
    limit = find_limit(session, session.history(session.joint.loads[0], hold=None))
    answers.asked["unsolved"] += 1
    if not limit.found or (limit.state.lacks_data and not _only_asks_for_data(limit.state)):
        answers.note("unsolved", f"{what} was not found beyond {limit.factor:.4g} times the load")
    return limit


def _check(session: Session, factor: float, answers: Answers, changed: str = "") -> _Trial:
    trial = _Trial(session, factor)
    answers.asked["unsolved"] += 1
    if trial.is_unsolved:
        answers.note("unsolved", f"{factor:.4g} times the load is undecided{changed}")
    return trial
