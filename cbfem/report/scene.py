"""What the 3D view shows: which load case, which field, and on what shape."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, get_args

import numpy as np

from cbfem.analysis.check import check
from cbfem.analysis.details import Details, Inspector
from cbfem.analysis.loads import named_loads
from cbfem.analysis.verdicts import case_named, deciding_case
from cbfem.arrays import Floats
from cbfem.errors import InputError
from cbfem.geometry.assembly import Assembly
from cbfem.joints import Joint, Load, assemble
from cbfem.report import Show
from cbfem.report.figures.colours import ColourScale
from cbfem.report.shapes import (
    Shape,
    as_one,
    assembly_shapes,
    concrete_shape,
    mesh_shapes,
    painted_case,
)
from cbfem.report.solids.camera import Camera, upright
from cbfem.report.units import Units
from cbfem.report.wording import counted, factor, percent
from cbfem.results import CaseResult, CheckResult

_FROM_BELOW = Camera(elevation=-50.0)
_LARGEST_BLOCK = 3.0
"""Times the steelwork's size. Of a larger block, only the part round the joint is in view."""


@dataclass(frozen=True)
class Scene:
    steel: Shape
    block: Shape | None
    in_view: Floats
    """The points that the picture must hold."""
    camera: Camera
    scale: ColourScale | None
    has_edges: bool
    names: str
    """The joint's and the load case's, as the user wrote them."""
    remark: str


def compose(subject: Any, show: str | None, case: str | int | None) -> Scene:
    joint = subject if isinstance(subject, Joint) else getattr(subject, "joint", None)
    if not isinstance(joint, Joint):
        raise InputError(
            "Give a joint or a result of one joint. Read a file with cbfem.read(path)."
        )
    if show is None:
        show = "stress" if isinstance(subject, CheckResult) or case is not None else "geometry"
    if show not in get_args(Show):
        raise InputError(f"show is {show!r}. Give one of {', '.join(get_args(Show))}.")
    if show in ("geometry", "mesh"):
        return _unloaded(joint, has_edges=show == "mesh")
    assembly = assemble(joint)
    if show == "pressure" and assembly.foundation is None:
        raise InputError("This joint stands on no concrete, so it has no pressure. Show stress.")
    load = chosen_case(subject if isinstance(subject, CheckResult) else joint, case)
    return _loaded(assembly, Inspector(joint).details(load), show, Units.of(joint))


def chosen_case(subject: Joint | CheckResult, case: str | int | None) -> CaseResult | Load:
    """By its name, or else by its number from 1; by default the one behind the verdict."""
    cases: Sequence[CaseResult | Load] = (
        subject.cases if isinstance(subject, CheckResult) else named_loads(subject, None)
    )
    if case is None:
        if len(cases) == 1:
            return cases[0]
        result = subject if isinstance(subject, CheckResult) else check(subject)
        return deciding_case(result.cases)
    return case_named(cases, case)


def _unloaded(joint: Joint, has_edges: bool) -> Scene:
    assembly = assemble(joint)
    if has_edges:
        mesh = Inspector(joint).shells
        steel, remark = as_one(mesh_shapes(assembly, mesh)), f"Mesh of {len(mesh.quads)} elements"
    else:
        steel, remark = as_one(assembly_shapes(assembly)), "Geometry"
    block, in_view = concrete_shape(assembly), steel.solid.points
    if block and not has_edges and _size(block) < _LARGEST_BLOCK * _size(steel):
        in_view = np.vstack([in_view, block.solid.points])
    return Scene(steel, block, in_view, upright(assembly), None, has_edges, joint.name, remark)


def _size(shape: Shape) -> float:
    return float(np.ptp(shape.solid.points, axis=0).max())


def _loaded(assembly: Assembly, details: Details, show: str, units: Units) -> Scene:
    case, painted = details.case, painted_case(assembly, details.fields, show, units)
    steel = as_one(painted.shapes)
    remark = f"{case.status.upper()}, utilisation {percent(case.utilisation)}"
    if case.load_factor < 1:
        remark += f", at only {factor(case.load_factor)} times the load"
    if modes := {mode.id for mode in case.unchecked}:
        remark += f", {counted(len(modes), 'mode')} unchecked"
    return Scene(
        steel,
        None if show == "pressure" else concrete_shape(assembly),
        steel.solid.points,
        _FROM_BELOW if show == "pressure" else painted.camera,
        painted.scale,
        has_edges=False,
        names=", ".join(filter(None, (assembly.name, case.name))),
        remark=f"{remark}. Deformation scale {painted.deformation:.0f} : 1",
    )
