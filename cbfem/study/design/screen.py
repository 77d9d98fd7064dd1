"""What a worker does: it tries variants that share a model, until each fails or has passed."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from cbfem.analysis.cases import one_thread
from cbfem.analysis.loading import solve_case
from cbfem.analysis.loads import limit_states, named_loads
from cbfem.analysis.records import case_result
from cbfem.analysis.session import Session, State
from cbfem.design.code import Checker, design_code
from cbfem.design.records import Outcome
from cbfem.files.load_table import LoadTable
from cbfem.joints import Joint, Load, assemble
from cbfem.model.forces import Forces
from cbfem.results import UTILISATION_CAP, CaseResult
from cbfem.study.design import statics
from cbfem.study.design.grid import Candidate

_LOADS_FOR_STATICS = 8


@dataclass(frozen=True)
class Verdict:
    status: Literal["pass", "fail", "undecided", "fails by statics"]
    overload: float = 0.0
    """Its worst load case is at least this bad."""
    case: int | None = None
    """The index of the load case that stopped it."""


@dataclass(frozen=True)
class Task:
    candidates: Sequence[Candidate]
    first_cases: Sequence[int]
    """The indices of the load cases to try before the others."""


@dataclass
class Screening:
    verdicts: dict[int, Verdict] = field(default_factory=dict)
    """By the variant's number."""
    solves: int = 0


def overload(case: CaseResult) -> float:
    """The utilisation, raised where only a share of the load was reached."""
    return case.utilisation / max(case.load_factor, 1 / UTILISATION_CAP)


@dataclass(frozen=True)
class Screen:
    joint: Joint
    """Without loads of its own, which every variant would read again."""
    loads: LoadTable
    target: float

    def __call__(self, task: Task) -> Screening:
        found, left = Screening(), {}
        for candidate in task.candidates:
            variant = self.joint.replace(candidate.settings)
            if verdict := self._without_solving(variant):
                found.verdicts[candidate.number] = verdict
            else:
                left[candidate.number] = variant
        if left:
            with one_thread():
                self._solve(left, task.first_cases, found)
        return found

    def _without_solving(self, variant: Joint) -> Verdict | None:
        assembly = assemble(variant)
        checker = design_code(assembly.code).checker(assembly, False)
        if checker.without_service_load and self._lacks_service_load:
            return Verdict("undecided")
        if (foundation := assembly.foundation) is None:
            return None
        loads = statics.resultants(assembly, foundation, named_loads(variant, self._most_lifting))
        tension = statics.least_anchor_tension(foundation, loads)
        used = statics.proven_utilisation(checker, len(foundation.anchors), tension, self.target)
        return Verdict("fails by statics", used) if used > self.target else None

    @cached_property
    def _lacks_service_load(self) -> bool:
        return {False} in limit_states(self.loads, self.loads.supports)

    @cached_property
    def _most_lifting(self) -> list[Load]:
        """Any loads may serve a proof. These few pull hardest on the joint as it was given."""
        assembly = assemble(self.joint)
        if (foundation := assembly.foundation) is None:
            return list(self.loads)
        each = (
            statics.resultants(assembly, foundation, [load])
            for load in named_loads(self.joint, self.loads)
        )
        tensions = [statics.least_anchor_tension(foundation, loads) for loads in each]
        ranked = sorted(range(len(tensions)), key=lambda index: -tensions[index])
        return [self.loads[index] for index in ranked[:_LOADS_FOR_STATICS]]

    def _solve(self, left: dict[int, Joint], first: Sequence[int], found: Screening) -> None:
        meshed = next(iter(left))
        whole = Session(left[meshed])
        loads = named_loads(whole.joint, self.loads)
        code = design_code(whole.assembly.code)
        checkers = {
            (number, service): code.checker(assemble(variant), service)
            for number, variant in left.items()
            for service in {load.service for load in self.loads}
        }
        for index in dict.fromkeys([*first, *range(len(self.loads))]):
            load = loads[index]
            session = whole.for_load(load)
            state = solve_case(session, load)
            found.solves += 1
            for number in list(left):
                checker = checkers[number, load.service]
                own = state if number == meshed else _with_anchorage_of(checker, session, state)
                verdict = self._verdict(case_result(session, load, own), index)
                if verdict.status != "pass":
                    found.verdicts[number] = verdict
                    del left[number]
            if not left:
                return
        found.verdicts |= dict.fromkeys(left, Verdict("pass"))

    def _verdict(self, case: CaseResult, index: int) -> Verdict:
        status = "fail" if case.utilisation > self.target else case.status
        return Verdict(status, overload(case), index)


def _with_anchorage_of(checker: Checker, session: Session, state: State) -> State:
    """The state of a variant that differs from the session's only inside the concrete."""
    forces, elastic = _on_foundation(state.forces), _on_foundation(state.on_concrete)
    old, new = session.checker.run(forces, True, elastic), checker.run(forces, True, elastic)
    replaced = {check.id for check in old.checks} | {mode.id for mode in old.unchecked}
    checks = [check for check in state.outcome.checks if check.id not in replaced]
    unchecked = [mode for mode in state.outcome.unchecked if mode.id not in replaced]
    return replace(state, outcome=Outcome((*checks, *new.checks), (*unchecked, *new.unchecked), ()))


def _on_foundation(forces: Forces) -> Forces:
    return Forces(forces.load, anchors=forces.anchors, contact=forces.contact, shear=forces.shear)
