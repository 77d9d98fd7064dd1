"""The joint seen from above: the dimensioned plan, and the parts that every plan shares."""

from typing import Any

import numpy as np
import shapely
from matplotlib.figure import Figure
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.report.figures.paper import FAINT, INK, PAGE_WIDTH, TEXT, new_figure
from cbfem.report.figures.sheet import TIER, Box, Sheet, Side

PLATE, WALL, CONCRETE = "#eef1f5", "#8e9aab", "#f1eee7"
NEAR_SIDES: tuple[Side, Side] = ("bottom", "left")
"""Where the dimensions along y and along z stand."""
_FAR_SIDES: tuple[Side, Side] = ("top", "right")
_MOST_CORNERS = 24


def plate_plan(foundation: Foundation) -> Figure:
    left, bottom, right, top = bounds = plan_bounds(foundation)
    height = float(np.clip(370 * (top - bottom) / (right - left), 120, 255)) + 110
    figure = new_figure(PAGE_WIDTH, height)
    sheet = Sheet(figure, (0, 0, PAGE_WIDTH, height), bounds, (45, 42, 66, 66))
    sheet.shape(foundation.plate.outline, PLATE, lw=0.9)
    draw_walls(sheet, foundation)
    washers = [anchor.washer_outline() for anchor in foundation.anchors]
    sheet.shape(shapely.MultiPolygon(washers), ec=FAINT, lw=0.4)
    draw_anchors(sheet, foundation)

    corners = _corners(foundation.plate.outline)
    column = foundation.footprint
    if any(wall.body == "rib" for wall in foundation.walls):
        reach = [end for w in foundation.walls if w.body == "rib" for end in (w.start, w.end)]
        column = shapely.MultiPoint(reach).union(column)
    tiers = []
    for axis, (near, far) in enumerate(zip(NEAR_SIDES, _FAR_SIDES, strict=True)):
        edges = foundation.plate.outline.bounds[axis::2]
        rows = anchor_places(foundation)[:, axis]
        chains = [[*edges, *rows], edges]
        if len(set(rows.round(1))) > 12:
            chains[0] = [*edges, rows.min(), rows.max()]
        _lead_out(sheet, anchor_places(foundation), axis, chains[0])
        sheet.dimensions(near, chains)
        steel = [*edges, *column.bounds[axis::2], foundation.origin[axis]]
        outline = [*edges, *corners[:, axis]]
        chains = [steel, outline] if len(set(np.round(outline, 1))) > 2 else [steel]
        tiers.append(sheet.dimensions(far, chains))
    sheet.coordinate_axes("y", "z", TIER * max(tiers) + 20)
    return figure


def _lead_out(sheet: Sheet, places: Any, axis: int, stations: list[float]) -> None:
    """Faint lines from the anchors at `stations` to their dimensions, below or on the left."""
    lines = []
    for place in places[np.isin(places[:, axis], stations)]:
        foot = place.copy()
        foot[1 - axis] = sheet.bounds[1 - axis]
        lines += [place, foot, (np.nan, np.nan)]
    sheet.line(lines, color=FAINT, lw=0.25)


def _corners(plate: shapely.Polygon) -> Any:
    """Of the outline and the holes; a round one has only its extremes."""
    found = []
    for ring in shapely.get_rings(plate):
        is_round = len(ring.coords) > _MOST_CORNERS
        found.append(shapely.get_coordinates(ring.envelope if is_round else ring))
    return np.vstack(found)


def plan_bounds(foundation: Foundation) -> Box:
    left, bottom, right, top = shapely.total_bounds(
        [foundation.plate.outline, foundation.footprint]
    )
    return left, bottom, right, top


def anchor_places(foundation: Foundation) -> Any:
    return np.array([(anchor.y, anchor.z) for anchor in foundation.anchors])


def anchor_spacing(sheet: Sheet, foundation: Foundation) -> float:
    """The least distance between two anchors on paper, in points."""
    places = anchor_places(foundation)
    return float(KDTree(places).query(places, k=2)[0][:, 1].min()) / sheet.point


def draw_walls(sheet: Sheet, foundation: Foundation, fill: str = WALL) -> None:
    sheet.shape(foundation.footprint, fill, lw=0.5)
    if foundation.lug_footprint is not None:
        sheet.shape(foundation.lug_footprint, ls=(0, (3, 2)))


def draw_holes(sheet: Sheet, foundation: Foundation) -> None:
    sheet.shape(
        shapely.MultiPolygon([_hole(anchor) for anchor in foundation.anchors]),
        "white",
        lw=0.5,
        zorder=3.5,
    )


def draw_anchors(sheet: Sheet, foundation: Foundation) -> None:
    """Holes with their numbers. Where they crowd, the numbers shrink, and then thin out."""
    draw_holes(sheet, foundation)
    spacing = anchor_spacing(sheet, foundation)
    digits = max(2, len(str(len(foundation.anchors))))
    fitting = spacing / (0.64 * digits + 0.5)
    size = float(np.clip(fitting, 4.0, TEXT))
    for anchor in foundation.anchors[:: int(np.ceil(size / min(fitting, size)))]:
        fits = anchor.hole_diameter / sheet.point > size * (0.64 * len(str(anchor.number)) + 0.3)
        badge = None if fits else {"boxstyle": "circle,pad=0.12", "fc": "w", "ec": INK, "lw": 0.4}
        sheet.text(
            (anchor.y, anchor.z), str(anchor.number), size=size, bbox=badge, va="center_baseline"
        )


def _hole(anchor: Anchor) -> BaseGeometry:
    centre = np.array([anchor.y, anchor.z])
    travel = anchor.slot_travel / 2 * np.array(anchor.slot_direction)
    slot = shapely.MultiPoint([centre - travel, centre + travel]).convex_hull
    return slot.buffer(anchor.hole_diameter / 2, quad_segs=8)
