"""The pictures and tables of one governing load case."""

import base64
from collections.abc import Sequence
from typing import Any

import numpy as np

from cbfem.analysis.details import Details, Inspector
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.model.fields import Fields
from cbfem.report.document.blocks import Picture, Table, embedded, rules
from cbfem.report.document.loads import load_words
from cbfem.report.document.pages import Section, Writer
from cbfem.report.figures import case_plans
from cbfem.report.figures.colours import PALETTE
from cbfem.report.figures.paper import PAGE_WIDTH
from cbfem.report.figures.picture import picture
from cbfem.report.shapes import as_one, painted_case
from cbfem.report.solids.camera import Camera
from cbfem.report.solids.coarse import CoarseMesh
from cbfem.report.solids.raster import Raster
from cbfem.report.solids.solid import Solid, plates
from cbfem.report.units import Units
from cbfem.report.wording import check_name
from cbfem.results import CaseResult

_MOST_ELEMENTS = 20_000
_MOST_AREAS = 8
_FORCES = {"tension": "Tension|kN", "shear_y": "Shear y|kN", "shear_z": "Shear z|kN"}
_PIXELS = (1000, 860)
"""report.css gives the canvas that covers the picture the same shape."""


def is_proven(case: CaseResult) -> bool:
    return case.load_factor >= 1 and case.status != "undecided"


def case_section(
    writer: Writer, inspector: Inspector, index: int, case: CaseResult, doubt: str, in_full: bool
) -> Section:
    """`in_full` gives the values of every check, and not only its result."""
    assembly, details, units = inspector.assembly, inspector.details(case), writer.units
    content = _in_space(assembly, details.fields, units)
    if assembly.foundation:
        content["pictures"] = _in_plan(assembly.foundation, details, units, content["pictures"])
    tables = (_anchor_forces(case, units), _bolt_forces(case, units))
    return writer.section(
        f"case-{index + 1}",
        f"Load case “{case.name}”",
        "case",
        in_full=in_full,
        case=case,
        load=load_words(case.load, units),
        proven=is_proven(case),
        doubt=doubt,
        rules=rules(case.checks),
        tables=[table for table in tables if table.rows],
        reactions=_reactions(case, units),
        **content,
    )


def _in_plan(
    foundation: Foundation, details: Details, units: Units, welds: list[Picture]
) -> list[Picture]:
    case, pictures = details.case, []
    if case.concrete and not foundation.stand_off:
        pressure = case_plans.contact_pressure(foundation, case.concrete, details.fields, units)
        words = "Contact pressure, with the effective area A_eff and the code's area A_code."
        pictures.append(Picture.of(pressure, words))
    words = "Anchor forces." + " Compression is negative." * foundation.stand_off
    pictures += [Picture.of(case_plans.anchor_forces(foundation, case, units), words), *welds]
    for check_id, area in details.breakout_areas[:_MOST_AREAS]:
        words = f"{check_name(check_id).capitalize()}: the breakout body in plan."
        pictures.append(Picture.of(case_plans.breakout_area(foundation, area, units), words))
    return pictures


def _in_space(assembly: Assembly, fields: Fields, units: Units) -> dict[str, Any]:
    shows = ("stress", "strain")
    painted = [painted_case(assembly, fields, show, units, _MOST_ELEMENTS) for show in shows]
    shapes, camera = [as_one(each.shapes) for each in painted], painted[0].camera
    raster, pictures = Raster(shapes[0].solid, camera, *_PIXELS), []
    for each, shape in zip(painted, shapes, strict=True):
        page = picture(raster.paint(shape.tones, PALETTE), camera, each.scale, PAGE_WIDTH / 2)
        pictures.append((each.scale.title, embedded(page, "png", 240)))
    paints = [_packed(np.rint(shape.tones), "u1") for shape in shapes]
    return {
        "fields": pictures,
        "model": _model(shapes[0].solid, camera) | {"paints": paints},
        "scale": f"{painted[0].deformation:.0f}",
        "places": [each.peak_in for each in painted],
        "merged": len(fields.mesh.quads) > _MOST_ELEMENTS,
        "displacement": float(np.linalg.norm(fields.displacement, axis=1).max()),
        "pictures": [_welds(fields, camera)] if fields.welds else [],
    }


def _welds(fields: Fields, camera: Camera) -> Picture:
    mesh = CoarseMesh(fields.mesh, _MOST_ELEMENTS).mesh
    solid = plates(mesh, np.zeros_like(mesh.nodes))
    raster = Raster(solid, camera, 700, 560)
    ghost = 0.55 + 0.45 * raster.paint(np.zeros(len(solid.points)), PALETTE)
    words = "The fillet welds, seen through the steel."
    return Picture.of(case_plans.weld_utilisation(fields, raster, ghost), words, "png")


def _model(solid: Solid, camera: Camera) -> dict[str, Any]:
    """The solid for turn.js, about its middle and scaled to 16-bit whole numbers."""
    points = solid.points - (solid.points.min(axis=0) + solid.points.max(axis=0)) / 2
    whole = np.rint(32_000 * points / np.abs(points).max())
    return {
        "points": _packed(whole, "<i2"),
        "faces": _packed(solid.faces, "<u4"),
        "camera": [camera.azimuth, camera.elevation],
        "basis": camera.basis().tolist(),
        "palette": np.rint(255 * PALETTE).astype(int).tolist(),
    }


def _packed(values: Any, kind: str) -> str:
    return base64.b64encode(values.astype(kind).tobytes()).decode()


def _anchor_forces(case: CaseResult, units: Units) -> Table:
    columns = dict(_FORCES)
    if any(anchor.moment_y or anchor.moment_z for anchor in case.anchors):
        columns |= {"moment_y": "My|kNm", "moment_z": "Mz|kNm"}
    rows = _force_rows(case.anchors, columns, units)
    return Table("Forces on the anchors", ["Anchor|", *columns.values()], rows)


def _bolt_forces(case: CaseResult, units: Units) -> Table:
    note = "Shear is that of the most loaded plane, along the group's rows."
    rows = _force_rows(case.bolts, _FORCES, units)
    return Table("Forces on the bolts", ["Bolt|", *_FORCES.values()], rows, note)


def _force_rows(fasteners: Sequence[Any], columns: dict[str, str], units: Units) -> list[list[str]]:
    kinds = {key: heading.partition("|")[2] for key, heading in columns.items()}
    return [
        [str(number), *(units.figure(getattr(each, key), unit) for key, unit in kinds.items())]
        for number, each in enumerate(fasteners, start=1)
    ]


def _reactions(case: CaseResult, units: Units) -> list[tuple[str, str]]:
    def pair(first: float, second: float, unit: str) -> str:
        return f"{units.figure(first, unit)}, {units.number(second, unit)}"

    entries = []
    for name, fasteners in (("anchors", case.anchors), ("bolts", case.bolts)):
        if fasteners:
            total = sum(each.tension for each in fasteners)
            entries.append((f"tension of all {name}", units.number(total, "kN")))
    if concrete := case.concrete:
        entries.append(("contact force", units.number(concrete.force, "kN")))
    if concrete and concrete.force > 0:
        modulus = units.value(concrete.subgrade_modulus, "N/mm³")
        entries += [
            ("acting at y, z", pair(concrete.y, concrete.z, "mm")),
            ("of which prying", units.number(concrete.prying_force, "kN")),
            ("subgrade modulus", f"{modulus:.4g} {units.unit('N/mm³')}"),
        ]
    for name, taken in (("friction", case.friction), ("lug", case.lug)):
        if taken and (taken.Vy or taken.Vz or taken.Mx):
            forces = f"{pair(taken.Vy, taken.Vz, 'kN')}; {units.number(taken.Mx, 'kNm')}"
            entries.append((f"{name}: Vy, Vz; Mx", forces))
    entries.append(("rotation about y, z", pair(*case.rotation, "mrad")))
    entries.append(("equilibrium residual", f"{100 * case.equilibrium_residual:.2g} % of the load"))
    return entries
