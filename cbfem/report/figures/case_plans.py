"""One load case: contact pressure, anchor forces and breakout areas in plan, and welds in space."""

from typing import Any

import numpy as np
import shapely
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.tri import Triangulation
from shapely.geometry.base import BaseGeometry

from cbfem.geometry.foundation import Foundation
from cbfem.model.fields import Fields
from cbfem.report.figures import plan
from cbfem.report.figures.colours import PALETTE, STEEL, ColourScale, colours_of
from cbfem.report.figures.paper import FAINT, INK, PAGE_WIDTH, RED, TEXT, new_figure
from cbfem.report.figures.picture import LEGEND_HEIGHT, show_image
from cbfem.report.figures.sheet import NEAR_SIDES, Sheet
from cbfem.report.solids.raster import Raster
from cbfem.report.units import Units
from cbfem.report.wording import percent
from cbfem.results import CaseResult, ConcreteResult

_HALF = PAGE_WIDTH / 2
_KEY_HEIGHT = 24.0
_ROOM_FOR_ARROWS, _ROOM_FOR_FORCES = 12.0, 36.0
"""Between two anchors on paper, in points. Where there is less, the table must do."""


def contact_pressure(
    foundation: Foundation, concrete: ConcreteResult, fields: Fields, units: Units
) -> Figure:
    pressure = units.value(fields.contact_pressure, "MPa")
    scale = ColourScale.up_to(
        float(pressure.max()), f"Contact pressure, {units.unit('MPa')}", nil="none"
    )
    page, sheet = _plate_sheet(foundation, scale)
    sheet.shape(foundation.plate.outline, PALETTE[STEEL], zorder=0)
    if pressure.max() > 1e-6:
        quads = fields.mesh.quads[fields.mesh.plate_of_quad == 0]
        triangles = np.vstack([quads[:, [0, 1, 2]], quads[:, [0, 2, 3]]])
        surface = Triangulation(fields.mesh.nodes[:, 1], fields.mesh.nodes[:, 2], triangles)
        levels = np.linspace(1e-3 * pressure.max(), pressure.max(), 64)
        colours = colours_of(scale.tones(levels[1:]))
        sheet.axes.tricontourf(surface, pressure, levels=levels, colors=colours, zorder=1)
        sheet.axes.set_rasterization_zorder(1.5)
    sheet.shape(foundation.plate.outline)
    sheet.shape(foundation.footprint, ec="white", lw=0.6)
    plan.draw_holes(sheet, [anchor.hole for anchor in foundation.anchors])
    code: dict[str, Any] = {"lw": 0.9, "ls": (0, (3, 2))}
    sheet.shape(fields.code_area, **code)
    sheet.shape(fields.effective_area, lw=1.6, ec="black")
    effective, whole = concrete.effective_area, concrete.code_area
    key = {
        rf"$A_\mathrm{{eff}}$ = {units.number(effective, 'mm²')}": Line2D(
            [], [], c="black", lw=1.6
        ),
        rf"$A_\mathrm{{code}}$ = {units.number(whole, 'mm²')}": Line2D([], [], c=INK, **code),
    }
    _key(page, key)
    return page


def anchor_forces(foundation: Foundation, case: CaseResult, units: Units) -> Figure:
    tension = np.array([anchor.tension for anchor in case.anchors])
    title = "Axial force in the anchors" if foundation.stand_off else "Anchor tension"
    sizes = units.value(np.abs(tension), "kN")
    scale = ColourScale.up_to(float(sizes.max()), f"{title}, {units.unit('kN')}", nil="none")
    page, sheet = _plate_sheet(foundation, scale)
    sheet.shape(foundation.plate.outline, plan.PLATE)
    plan.draw_walls(sheet, foundation)
    places = plan.anchor_places(foundation)
    spacing = plan.spacing_on_paper(sheet, places)
    diameter = float(np.clip(0.95 * spacing, 3.5, 17.0))
    colours = colours_of(scale.tones(sizes))
    sheet.axes.scatter(
        places[:, 0],
        places[:, 1],
        diameter**2,
        colours,
        edgecolors=INK,
        linewidths=diameter / 40,
        zorder=5.5,
    )

    key = {}
    shear = np.array([(anchor.shear_y, anchor.shear_z) for anchor in case.anchors])
    sizes = np.linalg.norm(shear, axis=1)
    for place, force, size in zip(places, shear, sizes, strict=True):
        if spacing > _ROOM_FOR_ARROWS and size > max(0.005, 0.02 * sizes.max()):
            reach = diameter / 2 + min(16, spacing) * size / sizes.max()
            sheet.arrow(place, place + force / size * reach * sheet.point, RED, 1.0)
            label = f"shear on the anchor, up to {units.number(sizes.max(), 'kN')}"
            key[label] = Line2D([], [], c=RED, lw=1, marker=">", ms=3)
    badge = {"boxstyle": "circle,pad=0.1", "fc": "white", "ec": "none"}
    backing = {"boxstyle": "round,pad=0.12", "fc": "white", "ec": FAINT, "lw": 0.3}
    for index, (place, force) in enumerate(zip(places, tension, strict=True)):
        if diameter > 11:
            sheet.text(
                place, str(index + 1), size=0.38 * diameter, bbox=badge, va="center_baseline"
            )
        if spacing > _ROOM_FOR_FORCES and abs(force) >= 0.005:
            away = -15 if shear[index, 1] > 0 else 15
            beside = (place[0], place[1] + away * sheet.point)
            sheet.text(beside, units.figure(force, "kN"), size=TEXT - 0.5, bbox=backing)
    _key(page, key)
    return page


def weld_utilisation(fields: Fields, raster: Raster, ghost: Any) -> Figure:
    """On the pale picture `ghost`, through which the hidden welds show too."""
    points = np.vstack([weld.points for weld in fields.welds])
    used = np.concatenate([weld.utilisation for weld in fields.welds])
    order = np.argsort(used)
    points, used = points[order], used[order]
    title = f"Weld utilisation, % (ringed: {percent(used[-1])})"
    scale = ColourScale(title, np.linspace(0, 100, 6), beyond=True)
    colours = colours_of(scale.tones(100 * used))

    height = _HALF * raster.height / raster.width + LEGEND_HEIGHT
    page = new_figure(_HALF, height)
    axes = page.add_axes((0, LEGEND_HEIGHT / height, 1, 1 - LEGEND_HEIGHT / height))
    show_image(axes, ghost, raster.camera)
    size, at = float(np.clip(3000 / len(points), 3, 12)), raster.project(points)
    axes.scatter(at[:, 0], at[:, 1], size, colours, linewidths=0)
    axes.scatter(at[-1, 0], at[-1, 1], 70, "none", edgecolors="black", linewidths=1)
    scale.draw(page.add_axes((0, 0, 1, LEGEND_HEIGHT / height)))
    return page


def breakout_area(foundation: Foundation, area: BaseGeometry, units: Units) -> Figure:
    """With the distances from its bounds to the outer anchors."""
    height = 200.0
    page = new_figure(_HALF, height)
    # A block far larger than the breakout body is shown only near it.
    near = shapely.box(*shapely.total_bounds([foundation.plate.outline, area]))
    shown = foundation.block & near.buffer(near.length / 40, join_style="mitre")
    sheet = Sheet(page, (0, 0, _HALF, height), shown.bounds, (42, 42, 24, 24))
    plan.draw_block(sheet, foundation, area)
    places = plan.anchor_places(foundation)
    for axis, side in enumerate(NEAR_SIDES):
        edges = area.bounds[axis::2]
        sheet.dimensions(
            side, [[*edges, places[:, axis].min(), places[:, axis].max()], edges], units
        )
    sheet.coordinate_axes("y", "z", 11)
    return page


def _plate_sheet(foundation: Foundation, scale: ColourScale) -> tuple[Figure, Sheet]:
    height, below = 260.0, LEGEND_HEIGHT + _KEY_HEIGHT - 8
    page = new_figure(_HALF, height)
    sheet = Sheet(
        page, (0, below, _HALF, height - below), plan.plan_bounds(foundation), (24, 12, 24, 24)
    )
    sheet.coordinate_axes("y", "z", 14)
    scale.draw(page.add_axes((0, 0, 1, LEGEND_HEIGHT / height)))
    return page, sheet


def _key(page: Figure, entries: dict[str, Line2D]) -> None:
    if entries:
        above_legend = (0.5, LEGEND_HEIGHT / (72 * page.get_figheight()) - 0.02)
        page.legend(
            list(entries.values()),
            list(entries),
            loc="lower center",
            bbox_to_anchor=above_legend,
            ncols=2,
            frameon=False,
            fontsize=TEXT,
        )
