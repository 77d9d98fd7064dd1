"""A solved state as the result of a load case, in the user's units."""

import math

from cbfem.analysis.loads import as_given
from cbfem.analysis.session import BALANCE, Session, State
from cbfem.arrays import Floats
from cbfem.design.records import KN, KNM, bearing_stress
from cbfem.joints import Load
from cbfem.model.forces import AnchorForces, BoltForces, ContactForces, WeldStress
from cbfem.model.ground import Ground
from cbfem.model.laws import Bed
from cbfem.results import (
    AnchorResult,
    BoltResult,
    CaseResult,
    Check,
    ConcreteResult,
    PlateResult,
    ShearResult,
    Status,
    WeldResult,
)

PER_CENT, MRAD = 1e-2, 1e-3


def case_result(session: Session, load: Load, state: State) -> CaseResult:
    forces, outcome = state.forces, state.outcome
    status, doubts = _verdict(session, load, state)
    weld_checks = [check for check in outcome.checks if check.id == "weld.stress"]
    _, about_y, about_z = (session.model.deformation(state.step.trial, state.loads) / MRAD).tolist()
    ground = session.model.ground
    return CaseResult(
        name=load.name,
        status=status,
        utilisation=state.utilisation,
        governing=state.governing.id,
        load=as_given(load),
        load_factor=state.step.factor,
        rotation=(about_y, about_z),
        plates=tuple(
            PlateResult(
                plate.name, plate.averaged / PER_CENT, plate.peak / PER_CENT, plate.von_mises
            )
            for plate in forces.plates
        ),
        anchors=_anchors(ground, forces.anchors) if ground else (),
        concrete=_concrete(ground.beds, forces.contact) if ground else None,
        friction=_shear(forces.shear.friction) if ground else None,
        lug=_shear(forces.shear.lug) if ground else None,
        welds=tuple(map(_weld, forces.welds, weld_checks)),
        checks=outcome.checks,
        unchecked=outcome.unchecked,
        equilibrium_residual=state.imbalance,
        warnings=(*doubts, *outcome.warnings),
        bolts=tuple(map(_bolt, forces.bolts)),
    )


def _verdict(session: Session, load: Load, state: State) -> tuple[Status, tuple[str, ...]]:
    """Only a state that carries the whole load, in balance and with its data complete, passes."""
    if state.fails:
        return "fail", ()
    bolts = session.model.bolts
    if state.step.factor < 1 and bolts and bolts.overturn(state.step.trial) > 1:
        turns = "a part turns about the one bolt that holds it. Add a bolt, or remove that moment"
        return "undecided", (f"{load.name}: {turns}.",)
    if state.step.factor < 1:
        doubt = f"the solve stopped at {100 * state.step.factor:.1f} % of the load"
    elif not state.imbalance <= BALANCE:
        doubt = f"the reactions miss the load by {100 * state.imbalance:.2f} %"
    else:
        return ("undecided" if state.lacks_data else "pass"), ()
    return "undecided", (f"{load.name}: {doubt}, and no check fails. Try another mesh.size.",)


def _anchors(ground: Ground, forces: AnchorForces) -> tuple[AnchorResult, ...]:
    tension, shear, moment = forces.tension / KN, forces.shear / KN, forces.moment / KNM
    rows = zip(ground.foundation.anchors, tension.tolist(), shear + 0.0, moment + 0.0, strict=True)
    return tuple(
        AnchorResult(anchor.y, anchor.z, pull, *across.tolist(), *bending.tolist())
        for anchor, pull, across, bending in rows
    )


def _bolt(forces: BoltForces) -> BoltResult:
    x, y, z = (forces.bolt.position.round(6) + 0.0).tolist()
    _, own_y, own_z = (forces.group.frame.to_local(forces.bolt.position).round(6) + 0.0).tolist()
    shear_y, shear_z = max((forces.shear / KN + 0.0).tolist(), key=lambda pair: math.hypot(*pair))
    tension = forces.tension / KN
    return BoltResult(forces.group.name, own_y, own_z, (x, y, z), tension, shear_y, shear_z)


def _concrete(beds: tuple[Bed, ...], contact: ContactForces) -> ConcreteResult:
    """Under several columns, the areas and stresses are those of the most stressed."""
    column = contact.column
    bed = beds[[region.column for region in contact.by_region].index(column)]
    return ConcreteResult(
        force=contact.force / KN,
        y=contact.y,
        z=contact.z,
        effective_area=column.area,
        stress=bearing_stress(column),
        strength=bed.strength,
        prying_force=contact.prying.force / KN,
        code_area=bed.area.area,
        subgrade_modulus=bed.modulus,
    )


def _shear(taken: Floats) -> ShearResult:
    return ShearResult(*(taken / [KN, KN, KNM, KNM, KNM] + 0.0).tolist())


def _weld(weld: WeldStress, check: Check) -> WeldResult:
    return WeldResult(
        name=weld.name,
        throat=weld.throat,
        length=weld.length,
        stress=float(check.values["sigma_w"]),
        sigma_perp=weld.sigma_perp,
        tau_perp=weld.tau_perp,
        tau_parallel=weld.tau_parallel,
        plastic_strain=weld.plastic_strain / PER_CENT,
        utilisation=check.utilisation,
    )
