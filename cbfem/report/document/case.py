"""The pictures and tables of one governing load case."""

import base64
from typing import Any

import numpy as np

from cbfem.analysis.details import Inspector
from cbfem.geometry.foundation import Foundation
from cbfem.model.fields import Fields
from cbfem.report.document.blocks import Table, embedded, rules
from cbfem.report.figures import case_plans
from cbfem.report.figures.bands import STEEL, banded_field
from cbfem.report.figures.paper import PAGE_WIDTH
from cbfem.report.figures.picture import picture
from cbfem.report.solids.camera import deformation_scale, facing
from cbfem.report.solids.coarse import CoarseMesh
from cbfem.report.solids.raster import Raster
from cbfem.report.solids.solid import Solid, anchors, joined, plates
from cbfem.report.terminal.sections import load_words
from cbfem.report.wording import figure, number
from cbfem.results import CaseResult

_MOST_ELEMENTS = 20_000
_PIXELS = (1000, 860)
"""report.css gives the canvas that covers the picture the same shape."""


def case_pages(inspector: Inspector, index: int, case: CaseResult) -> dict[str, Any]:
    foundation, details = inspector.assembly.foundation, inspector.details(case)
    fields, areas = details.fields, details.breakout_areas
    pages: dict[str, Any] = {
        "index": index,
        "case": case,
        "load": load_words(case.load),
        "rules": rules(case.checks),
        "anchors": _anchor_forces(case),
        "reactions": _reactions(case),
        "anchor_forces": embedded(case_plans.anchor_forces(foundation, case)),
        "pressure": None,
        "breakout": embedded(case_plans.breakout_areas(foundation, areas)) if areas else None,
    }
    if not foundation.stand_off:
        pages["pressure"] = embedded(case_plans.contact_pressure(foundation, case, fields))
    return pages | _in_space(foundation, fields)


def _in_space(foundation: Foundation, fields: Fields) -> dict[str, Any]:
    coarse = CoarseMesh(fields.mesh, _MOST_ELEMENTS)
    scale = deformation_scale(fields.mesh, fields.displacement)
    shift = scale * fields.displacement
    steel = plates(coarse.mesh, coarse.at_nodes(shift))
    solid = joined([steel, anchors(foundation, fields.mesh, shift, embedded=False)])
    camera = facing(fields.mesh, fields.von_mises)
    raster = Raster(solid, camera, *_PIXELS)

    pictures, paints, places = [], [], []
    for show in ("stress", "strain"):
        values, bands = banded_field(foundation, fields, show)
        colours = bands.face_index(coarse.at_elements(values), solid.element)
        page = picture(raster.paint(bands.palette[colours]), camera, bands, PAGE_WIDTH / 2)
        places.append(
            fields.mesh.plate_names[fields.mesh.plate_of_quad[values.argmax()]] * bool(values.any())
        )
        pictures.append((bands.title, embedded(page, "png", 240)))
        palette = np.rint(255 * bands.palette).astype(int).tolist()
        paints.append({"palette": palette, "colours": _packed(colours, "u1")})

    welds = None
    if fields.welds:
        still = Raster(plates(coarse.mesh, np.zeros_like(coarse.mesh.nodes)), camera, 700, 540)
        ghost = 0.55 + 0.45 * still.paint(np.tile(STEEL, (len(steel.faces), 1)))
        welds = embedded(case_plans.weld_utilisation(foundation, fields, still, ghost))
    return {
        "pictures": pictures,
        "model": _model(solid) | {"camera": [camera.azimuth, camera.elevation], "paints": paints},
        "scale": f"{scale:.0f}",
        "places": places,
        "merged": coarse.merged,
        "displacement": f"{np.linalg.norm(fields.displacement, axis=1).max():.2f}",
        "welds": welds,
    }


def _model(solid: Solid) -> dict[str, Any]:
    """The solid for turn.js, about its middle and scaled to 16-bit whole numbers."""
    points = solid.points - (solid.points.min(axis=0) + solid.points.max(axis=0)) / 2
    whole = np.rint(32_000 * points / np.abs(points).max())
    return {"points": _packed(whole, "<i2"), "faces": _packed(solid.faces, "<u4")}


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
