"""The moment-rotation curve, the joint's stiffness and its class."""

from functools import partial

from cbfem.analysis.cases import Progress, one_thread, solve_each
from cbfem.analysis.curve import CurvePoint, LoadCurve
from cbfem.analysis.loads import (
    Loads,
    as_given,
    checked_hold,
    named_loads,
    table_doubts,
    table_warnings,
)
from cbfem.analysis.records import MRAD
from cbfem.analysis.resistance import SEARCHES_PER_PROCESS, all_warnings, limit_warnings
from cbfem.analysis.search import Limit, find_limit
from cbfem.analysis.session import Session
from cbfem.component_method.classification import classify, classify_beam_joint
from cbfem.design.records import KN, KNM
from cbfem.errors import InputError
from cbfem.joints import Joint, Load
from cbfem.results import Curve, StiffnessCase, StiffnessResult

_MNM = 1e9


def stiffness(
    joint: Joint,
    loads: Loads = None,
    *,
    hold: str | None = None,
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> StiffnessResult:
    """Trace each load's moment-rotation curve up to the resistance, and classify the joint.

    A load with no moment gives the axial force against the displacement along the member.
    With `hold="N"` the axial force is applied first and kept; else all components rise together.
    """
    cases, hold = named_loads(joint, loads), checked_hold(hold)
    if not any(_has_curve(load, hold) for load in cases):
        raise InputError(
            "loads: a stiffness needs a moment, or an axial force that is not held. "
            "Give a load My, Mz or N."
        )
    with one_thread():
        session, found = solve_each(
            joint, partial(_trace, hold), cases, jobs, progress, SEARCHES_PER_PROCESS
        )
        warnings = [*table_warnings(joint, loads), *all_warnings(found)]
        first = session.assembly.loaded_members[0]
        if first.length is None and any(map(has_moment, cases)):
            noun = "base" if session.assembly.foundation else "joint"
            warnings.append(f"The {noun} is not classified: give {first.name}.length.")
        head = session.head(*warnings) | table_doubts(loads)
    return StiffnessResult(**head, hold=hold, cases=tuple(case for case, _ in found))


def has_moment(load: Load) -> bool:
    return bool(load.My or load.Mz)


def _has_curve(load: Load, hold: str | None) -> bool:
    return has_moment(load) or (hold is None and load.N != 0)


def secant_of(point: CurvePoint | None) -> float | None:
    """In MNm/rad."""
    return None if point is None or point.secant is None else point.secant / _MNM


def classes(session: Session, initial: float | None, load: Load) -> tuple[str | None, ...]:
    """In the joint's own frame, in a braced one and in an unbraced one."""
    if initial is None:
        return None, None, None
    first = session.assembly.loaded_members[0]
    by_rule = classify if session.assembly.foundation else classify_beam_joint
    braced, unbraced = by_rule(first, initial, load.My, load.Mz)
    return braced if first.is_braced else unbraced, braced, unbraced


def _trace(hold: str | None, session: Session, load: Load) -> tuple[StiffnessCase, list[str]]:
    session = session.for_load(load)
    if not _has_curve(load, hold):
        nothing = _case(session, load, Limit(session.unloaded(), "", found=False), [], None, None)
        return nothing, [f"{load.name}: no moment or axial force rises, so there is no stiffness."]
    history = session.history(load, hold)
    limit = find_limit(session, history)
    warnings = limit_warnings(load.name, history, limit)
    if limit.path is None or limit.factor == 0:
        return _case(session, load, limit, [], None, None), warnings

    traced = LoadCurve(session, history, limit.path)
    initial = traced.initial() if limit.found else None
    at_load = traced.at_load()
    curve = traced.curve([point for point in (initial, at_load) if point is not None])
    if limit.found and limit.factor < 1:
        warnings.append(f"{load.name}: the load exceeds the resistance, at which the curve ends.")
    if initial is not None and initial.secant is None:
        warnings.append(f"{load.name}: the other forces deform the joint against the load.")
    return _case(session, load, limit, curve, initial, at_load), warnings


def _case(
    session: Session,
    load: Load,
    limit: Limit,
    points: list[CurvePoint],
    at_two_thirds: CurvePoint | None,
    at_load: CurvePoint | None,
) -> StiffnessCase:
    tensions = tuple(point.anchor_tension / KN for point in points)
    initial = secant = axial = None
    if has_moment(load):
        initial, secant = secant_of(at_two_thirds), secant_of(at_load)
        moments = tuple(point.load / KNM for point in points)
        curve = Curve(moments, tuple(point.deformation / MRAD for point in points), tensions)
    else:
        axial = at_two_thirds.secant / KN if at_two_thirds and at_two_thirds.secant else None
        forces = tuple(point.load / KN for point in points)
        curve = Curve((), (), tensions, forces, tuple(point.deformation for point in points))
    own, braced, unbraced = classes(session, initial, load)
    return StiffnessCase(
        name=load.name,
        status=limit.status if initial or axial else "undecided",
        initial=initial,
        secant=secant,
        class_=own,
        class_braced=braced,
        class_unbraced=unbraced,
        moment_resistance=curve.moment[-1] if curve.moment else 0.0,
        rotation_at_resistance=curve.rotation[-1] if curve.moment else 0.0,
        governing=limit.governing,
        load=as_given(load),
        curve=curve,
        unchecked=limit.state.outcome.unchecked,
        axial=axial,
    )
