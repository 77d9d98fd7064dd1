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
from cbfem.geometry.foundation import Foundation
from cbfem.joints import Joint, Load
from cbfem.report import Show
from cbfem.report.figures.bands import FASTENER, STEEL, Bands, banded_field
from cbfem.report.solids.camera import Camera, deformation_scale, facing
from cbfem.report.solids.solid import Solid, anchors, concrete, joined, plates
from cbfem.report.wording import counted, factor, percent
from cbfem.results import CaseResult, CheckResult

_FROM_BELOW = Camera(elevation=-50.0)
_LARGEST_BLOCK = 3.0
"""Times the steelwork's size. Of a larger block, only the part round the joint is in view."""


@dataclass(frozen=True)
class Scene:
    steel: Solid
    """Plates and anchors."""
    colours: Floats
    """Of its faces."""
    block: Solid | None
    in_view: Floats
    """The points that the picture must hold."""
    camera: Camera
    bands: Bands | None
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
        return _unloaded(Inspector(joint), has_edges=show == "mesh")
    load = chosen_case(subject if isinstance(subject, CheckResult) else joint, case)
    inspector = Inspector(joint)
    return _loaded(joint.name, inspector.assembly.foundation, inspector.details(load), show)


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


def _unloaded(inspector: Inspector, has_edges: bool) -> Scene:
    foundation, mesh = inspector.assembly.foundation, inspector.shells
    still = np.zeros_like(mesh.nodes)
    steel = joined([plates(mesh, still), anchors(foundation, mesh, still, embedded=not has_edges)])
    colours = np.where(steel.element[:, None] >= 0, STEEL, FASTENER)
    remark = f"Mesh of {len(mesh.quads)} elements" if has_edges else "Geometry"
    block = concrete(foundation)
    fits = np.ptp(block.points, axis=0).max() < _LARGEST_BLOCK * np.ptp(steel.points, axis=0).max()
    in_view = np.vstack([steel.points, block.points]) if fits and not has_edges else steel.points
    name = inspector.assembly.name
    return Scene(steel, colours, block, in_view, Camera(), None, has_edges, name, remark)


def _loaded(name: str, foundation: Foundation, details: Details, show: str) -> Scene:
    fields, case = details.fields, details.case
    values, bands = banded_field(foundation, fields, show)
    scale = deformation_scale(fields.mesh, fields.displacement)
    shift = scale * fields.displacement
    rods = anchors(foundation, fields.mesh, shift, embedded=False)
    steel = joined([plates(fields.mesh, shift), rods])
    remark = f"{case.status.upper()}, utilisation {percent(case.utilisation)}"
    if case.load_factor < 1:
        remark += f", at only {factor(case.load_factor)} times the load"
    if modes := {mode.id for mode in case.unchecked}:
        remark += f", {counted(len(modes), 'mode')} unchecked"
    return Scene(
        steel,
        bands.palette[bands.face_index(values, steel.element)],
        None if show == "pressure" else concrete(foundation),
        steel.points,
        _FROM_BELOW if show == "pressure" else facing(fields.mesh, values),
        bands,
        has_edges=False,
        names=", ".join(filter(None, (name, case.name))),
        remark=f"{remark}. Deformation scale {scale:.0f} : 1",
    )
