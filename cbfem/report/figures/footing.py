"""The concrete under a base: in its elevations, and as a drawing of its own."""

import numpy as np
import shapely
from matplotlib.figure import Figure
from shapely import box

from cbfem.geometry.foundation import Foundation
from cbfem.keys.foundation import Bars
from cbfem.report.figures import plan
from cbfem.report.figures.paper import FAINT, PAGE_WIDTH, new_figure
from cbfem.report.figures.projection import View
from cbfem.report.figures.sheet import NEAR_SIDES, Sheet
from cbfem.report.units import Units

BAR = "#9c3d22"
_GROUT = "#d9d2c0"
_COVER = 40.0
"""In mm. A joint file does not say where bars lie, so their places only show the idea."""


def draw_footing(sheet: Sheet, foundation: Foundation, view: View) -> None:
    """From the side, as if cut open, and no further than the sheet's bounds."""
    window = box(*sheet.bounds)
    left, right = _span(foundation.block, view)
    block = box(left, -foundation.gap - foundation.concrete.depth, right, -foundation.gap)
    sheet.shape(block & window, plan.CONCRETE, ec="none", zorder=0)
    for face in shapely.get_parts(block.exterior & window):
        sheet.line(shapely.get_coordinates(face), lw=0.9, zorder=1)
    left, right = _span(foundation.plate.outline, view)
    if foundation.gap and not foundation.stand_off:
        sheet.shape(box(left, -foundation.gap, right, 0), _GROUT, ec=FAINT, lw=0.4, zorder=1)


def draw_bars(
    sheet: Sheet, foundation: Foundation, view: View, units: Units
) -> list[tuple[str, shapely.Point]]:
    """Returns the label of each kind of bar, with its place."""
    bars, labels = foundation.concrete.reinforcement, []
    first, last = _span(shapely.multipoints(plan.anchor_places(foundation)), view)
    left, right = np.clip(_span(foundation.block, view), *sheet.bounds[::2])
    left, right = left + _COVER, right - _COVER
    top = -foundation.gap - _COVER
    if bars.tension:
        for row, inwards in ((first, 1), (last, -1)):
            leg = float(np.clip(row - inwards * 1.5 * _COVER, left, right))
            hook = [(leg + inwards * _COVER, top)] * bars.tension.hooked
            sheet.line([(leg, sheet.bounds[1]), (leg, top), *hook], color=BAR, lw=1.3)
        place = shapely.Point(leg, (top + sheet.bounds[1]) / 2)
        labels.append((_called(bars.tension, "tension", units), place))
    if bars.shear:
        level = top - _COVER / 2
        sheet.line([(left, level), (right, level)], color=BAR, lw=1.3)
        labels.append(
            (_called(bars.shear, "shear", units), shapely.Point((left + right) / 2, level))
        )
    return labels


def _called(bars: Bars, purpose: str, units: Units) -> str:
    return f"{bars.count} legs Ø{units.size(bars.diameter)} for {purpose}"


def block_drawing(foundation: Foundation, units: Units) -> Figure:
    """The whole block in plan, with the outer anchors' distances from its edges."""
    width, height = PAGE_WIDTH / 2, 215.0
    figure = new_figure(width, height)
    sheet = Sheet(figure, (0, 0, width, height), foundation.block.bounds, (40, 40, 30, 42))
    plan.draw_block(sheet, foundation)
    sheet.title(f"Concrete block, {units.size(foundation.concrete.depth)} deep")
    places = plan.anchor_places(foundation)
    for axis, side in enumerate(NEAR_SIDES):
        edges = foundation.block.bounds[axis::2]
        chain = [*edges, places[:, axis].min(), places[:, axis].max()]
        sheet.dimensions(side, [chain, edges], units)
    sheet.coordinate_axes("y", "z", 14)
    return figure


def _span(in_plan: shapely.Geometry, view: View) -> tuple[float, float]:
    across = shapely.get_coordinates(in_plan) @ view.axes[0, 1:]
    return across.min(), across.max()
