"""The pictures and tables of one governing load case."""

import base64
from typing import Any

import numpy as np

from cbfem.analysis.details import Inspector
from cbfem.geometry.assembly import Assembly
from cbfem.model.fields import Fields
from cbfem.report.document.blocks import Table, embedded, rules
from cbfem.report.figures import case_plans
from cbfem.report.figures.colours import PALETTE
from cbfem.report.figures.paper import PAGE_WIDTH
from cbfem.report.figures.picture import picture
from cbfem.report.shapes import as_one, painted_case
from cbfem.report.solids.camera import Camera
from cbfem.report.solids.coarse import CoarseMesh
from cbfem.report.solids.raster import Raster
from cbfem.report.solids.solid import Solid, plates
from cbfem.report.terminal.sections import load_words
from cbfem.report.units import Units
from cbfem.report.wording import figure, number
from cbfem.results import CaseResult

_MOST_ELEMENTS = 20_000
_PIXELS = (1000, 860)
"""report.css gives the canvas that covers the picture the same shape."""


def case_pages(inspector: Inspector, index: int, case: CaseResult) -> dict[str, Any]:
    assembly, details, units = inspector.assembly, inspector.details(case), Units()
    foundation, fields, areas = assembly.foundation, details.fields, details.breakout_areas
    pages: dict[str, Any] = {
        "index": index,
        "case": case,
        "load": load_words(case.load),
        "rules": rules(case.checks),
        "anchors": _anchor_forces(case),
        "reactions": _reactions(case),
        "anchor_forces": embedded(case_plans.anchor_forces(foundation, case, units)),
        "pressure": None,
        "breakout": embedded(case_plans.breakout_areas(foundation, areas)) if areas else None,
    }
    if not foundation.stand_off:
        pages["pressure"] = embedded(
            case_plans.contact_pressure(foundation, case.concrete, fields, units)
        )
    return pages | _in_space(assembly, fields, units)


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
        "pictures": pictures,
        "model": _model(shapes[0].solid, camera) | {"paints": paints},
        "scale": f"{painted[0].deformation:.0f}",
        "places": [each.peak_in for each in painted],
        "merged": len(fields.mesh.quads) > _MOST_ELEMENTS,
        "displacement": units.number(np.linalg.norm(fields.displacement, axis=1).max(), "mm"),
        "welds": _welds(fields, camera) if fields.welds else None,
    }


def _welds(fields: Fields, camera: Camera) -> str:
    mesh = CoarseMesh(fields.mesh, _MOST_ELEMENTS).mesh
    solid = plates(mesh, np.zeros_like(mesh.nodes))
    raster = Raster(solid, camera, 700, 560)
    ghost = 0.55 + 0.45 * raster.paint(np.zeros(len(solid.points)), PALETTE)
    return embedded(case_plans.weld_utilisation(fields, raster, ghost), "png", 200)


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


def _anchor_forces(case: CaseResult) -> Table:
    columns = {"tension": "Tension|kN", "shear_y": "Shear y|kN", "shear_z": "Shear z|kN"}
    if any(anchor.moment_y or anchor.moment_z for anchor in case.anchors):
        columns |= {"moment_y": "My|kNm", "moment_z": "Mz|kNm"}
    units = {key: heading.partition("|")[2] for key, heading in columns.items()}
    rows = [
        [str(count), *(figure(getattr(anchor, key), unit) for key, unit in units.items())]
        for count, anchor in enumerate(case.anchors, start=1)
    ]
    return Table("Forces on the anchors", ["Anchor|", *columns.values()], rows)


def _reactions(case: CaseResult) -> list[tuple[str, str]]:
    concrete = case.concrete
    entries = [("sum of anchor forces", number(sum(a.tension for a in case.anchors), "kN"))]
    entries.append(("contact force", number(concrete.force, "kN")))
    if concrete.force > 0:
        entries += [
            ("acting at y, z", f"{figure(concrete.y, 'mm')}, {number(concrete.z, 'mm')}"),
            ("of which prying", number(concrete.prying_force, "kN")),
            ("subgrade modulus", f"{concrete.subgrade_modulus:.4g} N/mm³"),
        ]
    for name, taken in (("friction", case.friction), ("lug", case.lug)):
        if taken.Vy or taken.Vz or taken.Mx:
            shears = f"{figure(taken.Vy, 'kN')}, {number(taken.Vz, 'kN')}"
            entries.append((f"{name}: Vy, Vz; Mx", f"{shears}; {number(taken.Mx, 'kNm')}"))
    about_y, about_z = case.rotation
    entries.append(("rotation about y, z", f"{figure(about_y, 'mrad')}, {number(about_z, 'mrad')}"))
    entries.append(("equilibrium residual", f"{100 * case.equilibrium_residual:.2g} % of the load"))
    return entries
