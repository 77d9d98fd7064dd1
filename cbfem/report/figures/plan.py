"""The parts that every plan of a foundation shares."""

from typing import Any

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from cbfem.geometry.foundation import Foundation
from cbfem.geometry.plates import Hole
from cbfem.report.figures.paper import INK, TEXT
from cbfem.report.figures.sheet import Box, Sheet

PLATE, WALL, CONCRETE = "#eef1f5", "#8e9aab", "#f1eee7"


def plan_bounds(foundation: Foundation) -> Box:
    left, bottom, right, top = shapely.total_bounds(
        [foundation.plate.outline, foundation.footprint]
    )
    return left, bottom, right, top


def anchor_places(foundation: Foundation) -> Any:
    return np.array([(anchor.y, anchor.z) for anchor in foundation.anchors])


def spacing_on_paper(sheet: Sheet, places: Any) -> float:
    """The least distance between two places, in points."""
    return float(KDTree(places).query(places, k=2)[0][:, 1].min()) / sheet.point


def draw_walls(sheet: Sheet, foundation: Foundation, fill: str = WALL) -> None:
    sheet.shape(foundation.footprint, fill, lw=0.5)
    if foundation.lug_footprint is not None:
        sheet.shape(foundation.lug_footprint, ls=(0, (3, 2)))


def draw_holes(sheet: Sheet, holes: list[Hole]) -> None:
    sheet.shape(shapely.MultiPolygon(list(map(_outline, holes))), "white", lw=0.5, zorder=3.5)


def draw_block(sheet: Sheet, foundation: Foundation, area: BaseGeometry | None = None) -> None:
    """As far as the sheet's bounds, with the joint on it and a breakout `area` under that."""
    window = shapely.box(*sheet.bounds)
    sheet.shape(foundation.block & window, CONCRETE, ec="none")
    for side in shapely.get_parts(foundation.block.exterior & window.buffer(0.01)):
        if not side.is_empty:
            sheet.line(shapely.get_coordinates(side), lw=0.9)
    if area is not None:
        sheet.shape(area, "#f6c9a0", ec="#c4580a", lw=0.8)
    sheet.shape(foundation.plate.outline, PLATE if area is None else "none")
    draw_walls(sheet, foundation)
    draw_holes(sheet, [anchor.hole for anchor in foundation.anchors])


def draw_numbers(sheet: Sheet, places: Any, numbers: list[int]) -> None:
    """Of anchors or bolts. Where they crowd, the numbers shrink, and then thin out."""
    if not numbers:
        return
    digits = max(2, len(str(max(numbers))))
    fitting = max(spacing_on_paper(sheet, places) / (0.64 * digits + 0.5), 0.5)
    size = float(np.clip(fitting, 4.0, TEXT - 1))
    step = int(np.ceil(size / min(fitting, size)))
    badge = {"boxstyle": "circle,pad=0.14", "fc": "w", "ec": INK, "lw": 0.4}
    for place, number in zip(places[::step], numbers[::step], strict=True):
        sheet.text(place, str(number), size=size, bbox=badge, va="center_baseline")
        sheet.keep_clear(shapely.Point(place), size)


def _outline(hole: Hole) -> BaseGeometry:
    return hole.spine().buffer(hole.diameter / 2, quad_segs=8)
