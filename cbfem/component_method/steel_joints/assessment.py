"""Which method a steel joint gets, and its resistance, stiffness and class under one load."""

from dataclasses import replace

import numpy as np

from cbfem.arrays import Floats
from cbfem.component_method.classification import NMM_PER_MNM, classify_beam_joint
from cbfem.component_method.coverage import refusal
from cbfem.component_method.scaling import first_breach, scaled
from cbfem.component_method.steel_joints.end_plate import EndPlate
from cbfem.component_method.steel_joints.fin_plate import FinPlate
from cbfem.component_method.steel_joints.parts import COMPONENTS, Loads, Method
from cbfem.component_method.steel_joints.tension_splices import ring_flange, t_stub_splice
from cbfem.component_method.steel_joints.welded import WeldedBeam, WeldedFlat
from cbfem.geometry.assembly import Assembly
from cbfem.joints import Joint, Load, assemble
from cbfem.results import LoadValues, MethodResult

_UNITS = np.repeat([1e3, 1e6], 3)


def method_for(joint: Joint, assembly: Assembly) -> Method:
    if joint.code != "EN":
        raise refusal("a steel joint under AISC")
    if joint.type not in ("splice", "end-plate", "welded", "fin-plate"):
        raise refusal(f'a joint of type "{joint.type}"')
    for key in ("plates", "members", "welds", "ribs", "haunch"):
        if getattr(joint, key, None):
            raise refusal(f"a joint that has the key {key}")
    member = assembly.members[0]
    is_flat = len(member.walls) == 1
    if joint.type == "fin-plate":
        return FinPlate(assembly)
    if joint.type == "welded":
        return WeldedFlat(assembly) if is_flat else WeldedBeam(assembly)
    if joint.type == "splice" and (is_flat or member.section.shape == "CHS"):
        return t_stub_splice(assembly) if is_flat else ring_flange(assembly)
    return EndPlate(assembly, has_column=joint.type == "end-plate")


def assess_steel_joint(joint: Joint, load: Load, hold: str | None) -> MethodResult:
    assembly = assemble(joint)
    method, first = method_for(joint, assembly), assembly.loaded_members[0]

    def loads_at(factor: float) -> Loads:
        own = _scaled(load, factor, hold)
        return {name: _vector(each) for name, each in ({first.name: own} | own.members).items()}

    def breach_at(factor: float) -> str | None:
        uses = method(loads_at(factor)).uses
        worst = max(uses, key=uses.__getitem__)
        return worst if uses[worst] > 1 else None

    if method(loads_at(1e6)).uses == method(loads_at(2e6)).uses:
        raise refusal("a load that leaves nothing to scale")
    factor, governing = first_breach(breach_at)
    found, stiffness, class_ = method(loads_at(factor or 1.0)), None, None
    if found.stiffness is not None:
        found.values["S_j,ini"] = stiffness = found.stiffness / NMM_PER_MNM
        braced, unbraced = classify_beam_joint(first, stiffness, load.My, load.Mz)
        class_ = braced if first.is_braced else unbraced
    values = {key: v if isinstance(v, str) else float(v) for key, v in found.values.items()}
    values["not checked"] = method.not_checked
    return MethodResult(factor, _scaled(load, factor, hold), governing, stiffness, class_, values)


def _scaled(load: Load, factor: float, hold: str | None) -> LoadValues:
    """Only the first member's axial force is held."""
    others = {
        name: LoadValues(*(factor * getattr(each, key) for key in COMPONENTS))
        for name, each in load.members.items()
    }
    return replace(scaled(load, factor, hold), members=others, service=load.service)


def _vector(load: LoadValues) -> Floats:
    return np.asarray(_UNITS * [getattr(load, key) for key in COMPONENTS])
