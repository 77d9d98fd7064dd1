"""The resistance, stiffness and class of a joint under one load."""

from dataclasses import dataclass
from math import hypot

import numpy as np

from cbfem.component_method import design_guide
from cbfem.component_method.assembly import Assembly, assemble
from cbfem.component_method.classification import NMM_PER_MNM, classify
from cbfem.component_method.coverage import refusal, require_plane_load
from cbfem.component_method.plan import Array, symmetric_plan
from cbfem.component_method.plastic import Limit
from cbfem.component_method.scaling import first_breach, scaled
from cbfem.component_method.shear import SHEAR, ShearTransfer, shear_transfer, tension_share
from cbfem.component_method.springs import initial_stiffness
from cbfem.component_method.steel_joints.assessment import assess_steel_joint, method_for
from cbfem.component_method.welds import WELD
from cbfem.component_method.yield_lines import yield_lines
from cbfem.errors import InputError
from cbfem.joints import Joint, Load
from cbfem.joints import assemble as assemble_joint
from cbfem.joints.joint import DEFAULT_TYPE
from cbfem.results import LoadValues, MethodResult

NOT_CHECKED = (
    "the anchors' concrete failure modes; punching and block tearing of the plate; "
    "shear and local buckling of the column"
)

_NO_SHEAR = ShearTransfer(0.0, 0.0, True, {})


@dataclass(frozen=True)
class _Forces:
    """In N and mm. `M` is not negative, and `shear` is in the column's axes."""

    N: float
    M: float
    shear: Array


def require_covered(joint: Joint) -> None:
    """Raise NotCovered, with the reason, if the method covers no load on this joint."""
    if joint.type != DEFAULT_TYPE:
        method_for(joint, assemble_joint(joint))
    elif joint.code == "AISC":
        design_guide.covered_plan(joint)
    else:
        yield_lines(symmetric_plan(assemble_joint(joint)))


def assess(
    joint: Joint, load: Load, hold: str | None = None, *, prying: bool | None = None
) -> MethodResult:
    """The factor on `load` at the resistance, with the stiffness and class at that eccentricity.

    With hold="N" the axial force is kept and the rest is scaled; the factor is 0 if N alone is
    too much. `prying` is None to follow the L_b* limit, False for modes 1-2 and 3, and True for
    modes 1, 2 and 3. Raises NotCovered for a joint or load outside the method.
    """
    if hold not in (None, "N"):
        raise InputError(f"hold is {hold!r}; it can be 'N' or left out.")
    if joint.type != DEFAULT_TYPE:
        return assess_steel_joint(joint, load, hold)
    if joint.code == "AISC":
        return design_guide.assess(joint, load, hold)
    plan = symmetric_plan(assemble_joint(joint))
    require_plane_load(load)
    has_shear, has_moment = bool(load.Vy or load.Vz), bool(load.My or load.Mz)
    if not (has_shear or has_moment or (load.N and hold is None)):
        raise refusal("a load that leaves nothing to scale")
    base = assemble(plan, plan.own_axis("z" if abs(load.Mz) > abs(load.My) else "y"), prying)
    transfer = shear_transfer(plan) if has_shear else _NO_SHEAR

    without_shear = base.limits(1.0, np.zeros(2))

    def breach_at(factor: float) -> str | None:
        trial = _forces(base, scaled(load, factor, hold))
        return _breach(base, transfer, trial) if has_shear else _exceeded(without_shear, trial)

    factor, governing = first_breach(breach_at)
    at_resistance = scaled(load, factor, hold)
    forces = _forces(base, at_resistance)
    values = _values(base, transfer, forces)

    stiffness = class_ = None
    if has_moment:
        bent = forces if factor > 0 else _forces(base, scaled(load, 1.0, hold))
        stiffness, spring_values = initial_stiffness(base, bent.N, bent.M)
        stiffness /= NMM_PER_MNM
        values |= spring_values | {"S_j,ini": stiffness}
        braced, unbraced = classify(plan.column, stiffness, load.My, load.Mz)
        if braced and unbraced:
            values |= {"class, braced": braced, "class, unbraced": unbraced}
        class_ = braced if plan.column.is_braced else unbraced
    values["not checked"] = NOT_CHECKED
    return MethodResult(factor, at_resistance, governing, stiffness, class_, values)


def _forces(base: Assembly, load: LoadValues) -> _Forces:
    shear = (load.Vy, load.Vz) if base.plan.own_axis("y") == "y" else (load.Vz, load.Vy)
    return _Forces(load.N * 1e3, hypot(load.My, load.Mz) * 1e6, np.array(shear) * 1e3)


def _breach(base: Assembly, transfer: ShearTransfer, forces: _Forces) -> str | None:
    """The component that these forces exceed, if any."""
    anchor_use = transfer.anchor_use(hypot(*forces.shear), forces.N)
    if anchor_use > 1:
        return SHEAR
    if not base.welds.carries_shear(forces.shear):
        return WELD
    return _exceeded(base.limits(tension_share(anchor_use), forces.shear), forces)


def _exceeded(limits: list[Limit], forces: _Forces) -> str | None:
    for limit in limits:
        if not limit.holds(forces.N, forces.M):
            return limit.label(forces.N)
    return None


def _values(base: Assembly, transfer: ShearTransfer, forces: _Forces) -> dict[str, float | str]:
    share = tension_share(transfer.anchor_use(hypot(*forces.shear), forces.N))
    values = dict(base.zone.values)
    if base.strips.flange_resistance is not None:
        values["F_c,fc,Rd"] = base.strips.flange_resistance / 1e3
    values |= _t_stub_values(base, share) | base.forces_at(forces.N, share)
    values["M_j,Rd"] = base.bearing_limit(share).moment(forces.N) / 1e6
    values["N_pl,Rd"] = float(base.column.N[0]) / 1e3
    values["M_N,Rd"] = base.column.moment(forces.N) / 1e6
    if welds := base.welds.limit(base.axis, forces.shear):
        values["M_w,Rd"] = welds.moment(forces.N) / 1e6
    if transfer is not _NO_SHEAR:
        values |= transfer.values_at(forces.N) | {"share of F_t,Rd left by shear": share}
    return values


def _t_stub_values(base: Assembly, share: float) -> dict[str, float | str]:
    """Those of the leading anchor, then those of each anchor with a different T-stub."""
    leading = base.leading_anchor(share)
    values = base.stubs[leading].values(share)
    shown = set()
    for index in (leading, *range(len(base.stubs))):
        stub = base.stubs[index]
        kind = (stub.lines.position, round(stub.lines.m), round(stub.pattern[1]))
        if kind not in shown and index != leading:
            values |= {f"{key}, anchor {index + 1}": v for key, v in stub.values(share).items()}
        shown.add(kind)
    return values
