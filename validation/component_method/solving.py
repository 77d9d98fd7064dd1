"""Both methods' answers for each load on a base, on the steel and bearing checks that both make."""

from dataclasses import dataclass

import numpy as np
import shapely

from cbfem.analysis.cases import one_thread
from cbfem.analysis.curve import LoadCurve
from cbfem.analysis.loads import to_user
from cbfem.analysis.records import case_result
from cbfem.analysis.search import find_limit
from cbfem.analysis.session import Session, State
from cbfem.analysis.stiffness import has_moment, secant_of
from cbfem.component_method import assess
from cbfem.design.records import KN
from cbfem.joints import Load
from cbfem.results import CaseResult, LoadValues, MethodResult
from validation.component_method.bases import Base


@dataclass(frozen=True)
class Reactions:
    """How the finite element model holds its resistance, in the component method's terms.

    kN, kNm and mm. Contact beyond A_code on the lifted side is prying, and counts with the anchors.
    """

    bearing: float
    beyond_code_area: float
    bearing_lever: float
    peak_pressure: float
    """As a share of f_jd."""
    net_pull: float
    """The lifted side's anchors, less their prying force."""
    pull_moment: float


@dataclass(frozen=True)
class Point:
    """One load's direction on one base. All of the load rises together."""

    base: Base
    load: Load
    found: bool
    factor: float
    resistance: LoadValues
    governing: str
    stiffness: float | None
    state: CaseResult
    """The finite element model at its resistance."""
    reactions: Reactions
    method: MethodResult
    """The component method without prying: modes 1-2 and 3."""
    with_prying: MethodResult
    by_default: MethodResult
    """With or without prying by the L_b* limit, as `cbfem compare` has it."""

    @property
    def name(self) -> str:
        return f"{self.base.family} {self.base.name.removeprefix(self.base.family + ' ')}"

    @property
    def moment(self) -> float:
        return self.resistance.My + self.resistance.Mz

    @property
    def ratio(self) -> float:
        return self.factor / self.method.load_factor

    @property
    def stiffness_ratio(self) -> float | None:
        theirs = self.by_default.initial_stiffness
        return self.stiffness / theirs if self.stiffness and theirs else None


def solve_base(base: Base) -> list[Point]:
    with one_thread():
        session = Session(base.joint)
        return [_solve(base, session, load) for load in base.joint.loads]


def _solve(base: Base, session: Session, load: Load) -> Point:
    history = session.history(load, hold=None)
    limit = find_limit(session, history, anchorage=False)
    state = case_result(session, load, limit.state)
    stiffness = None
    if has_moment(load) and limit.found and limit.path is not None:
        stiffness = secant_of(LoadCurve(session, history, limit.path).initial())
    return Point(
        base,
        load,
        limit.found,
        limit.factor,
        to_user(history.at(limit.factor)),
        limit.governing,
        stiffness,
        state,
        _reactions(session, limit.state, load),
        method=assess(base.joint, load, prying=False),
        with_prying=assess(base.joint, load, prying=True),
        by_default=assess(base.joint, load),
    )


def _reactions(session: Session, state: State, load: Load) -> Reactions:
    ground = session.model.ground
    assert ground is not None
    (concrete,) = ground.concrete
    pressure = concrete.pressure(state.step.trial.state(concrete.springs))
    contact, tension = pressure * concrete.areas / KN, state.forces.anchors.tension / KN
    lifted_side = np.array([-1.0, 0.0] if load.Mz else [0.0, 1.0])
    levers = concrete.plan @ lifted_side
    anchor_levers = np.array([(a.y, a.z) for a in ground.foundation.anchors]) @ lifted_side
    beyond = ~shapely.intersects_xy(concrete.bed.area.buffer(1e-3), *concrete.plan.T)
    prying = np.where(beyond & (levers > 0), contact, 0.0)
    bearing = contact - prying
    return Reactions(
        bearing=float(bearing.sum()),
        beyond_code_area=float(bearing[beyond].sum()),
        bearing_lever=float(-bearing @ levers / bearing.sum()) if bearing.any() else 0.0,
        peak_pressure=float(pressure.max() / concrete.bed.strength),
        net_pull=float(tension[anchor_levers > 0].sum() - prying.sum()),
        pull_moment=float(tension @ anchor_levers - prying @ levers) / 1e3,
    )
