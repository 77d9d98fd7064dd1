"""The joint seen from the side, and its place on the concrete block.

An elevation's `axis` is the plan coordinate that runs to the right: 0 for y, 1 for z.
"""

import math

import numpy as np
import shapely
from matplotlib.figure import Figure
from shapely import affinity, box
from shapely.geometry.base import BaseGeometry

from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.geometry.sections import Wall, WallOpening
from cbfem.geometry.strips import Strip
from cbfem.report.figures.paper import FAINT, PAGE_WIDTH, new_figure
from cbfem.report.figures.plan import (
    CONCRETE,
    NEAR_SIDES,
    PLATE,
    WALL,
    anchor_places,
    draw_holes,
    draw_walls,
    plan_bounds,
)
from cbfem.report.figures.sheet import TIER, Box, Sheet
from cbfem.report.solids.solid import head_height, head_width

_HALF = PAGE_WIDTH / 2
_GROUT, _COLUMN, _RIB, _ROD = "#d9d2c0", "#dde2e9", "#bcc6d3", "#5d6775"


def elevations(foundation: Foundation) -> Figure:
    """Both ways, at one scale. The block is cut off round the anchors."""
    plan = np.reshape(plan_bounds(foundation), (2, 2))
    half_width = 0.58 * np.ptp(plan, axis=0).max()
    deepest = max(anchor.group.embedment + 2 * anchor.diameter for anchor in foundation.anchors)
    lugs = [wall.height for wall in foundation.walls if wall.body == "lug"]
    low, high = -max([foundation.gap + deepest, *lugs]) * 1.04, _column_top(foundation)
    height = min(235.0, 175 * (high - low) / (2 * half_width)) + 72
    figure = new_figure(PAGE_WIDTH, height)
    for axis, name in enumerate("yz"):
        middle = plan[:, axis].mean()
        bounds = (middle - half_width, low, middle + half_width, high)
        sheet = Sheet(figure, (axis * _HALF, 0, _HALF, height), bounds, (40, 24, 40, 46))
        _draw_side(sheet, foundation, axis)
        sheet.title(f"Seen from {('−z', '+y')[axis]}")
        top = foundation.plate.thickness
        ribs = [top + wall.height for wall in foundation.walls if wall.body == "rib"]
        feet = [-foundation.gap - anchor.group.embedment for anchor in foundation.anchors]
        chains = [[*feet, -foundation.gap, 0, top, *ribs], [0, *(-depth for depth in lugs)]]
        sheet.dimensions("left", chains)
        sheet.dimensions("right", [_opening_levels(foundation)])
        rows, edges = anchor_places(foundation)[:, axis], foundation.plate.outline.bounds[axis::2]
        sheet.dimensions("bottom", [[*edges, rows.min(), rows.max()]])
        sheet.coordinate_axes(name, "x", TIER + 8)
    return figure


def block_drawing(foundation: Foundation) -> Figure:
    """The whole block in plan and elevation, with the anchors' distances from its edges."""
    height = 215.0
    figure = new_figure(PAGE_WIDTH, height)
    sheet = Sheet(figure, (0, 0, _HALF, height), foundation.block.bounds, (40, 40, 30, 40))
    draw_block(sheet, foundation)
    sheet.title("Plan")
    places = anchor_places(foundation)
    for axis, side in enumerate(NEAR_SIDES):
        edges = foundation.block.bounds[axis::2]
        chain = [*edges, places[:, axis].min(), places[:, axis].max()]
        sheet.dimensions(side, [chain, edges])
    sheet.coordinate_axes("y", "z", 16)

    left, right = foundation.block.bounds[::2]
    surface = -foundation.gap
    bottom = surface - foundation.concrete.depth
    bounds: Box = (left, bottom, right, _column_top(foundation))
    sheet = Sheet(figure, (_HALF, 0, _HALF, height), bounds, (40, 40, 30, 40))
    _draw_side(sheet, foundation, 0)
    sheet.title("Seen from −z")
    foot = surface - max(anchor.group.embedment for anchor in foundation.anchors)
    sheet.dimensions("left", [[bottom, foot, surface], [bottom, surface]])
    sheet.dimensions("bottom", [[left, right]])
    sheet.coordinate_axes("y", "x", 16)
    return figure


def draw_block(sheet: Sheet, foundation: Foundation, area: BaseGeometry | None = None) -> None:
    """In plan, with the joint on it and a breakout `area` under the joint."""
    sheet.shape(foundation.block, CONCRETE, lw=0.9)
    if area is not None:
        sheet.shape(area, "#f6c9a0", ec="#c4580a", lw=0.8)
    sheet.shape(foundation.plate.outline, PLATE if area is None else "none")
    draw_walls(sheet, foundation)
    draw_holes(sheet, foundation)


def _opening_levels(foundation: Foundation) -> list[float]:
    top = foundation.plate.thickness
    openings = [opening for wall in foundation.walls for opening in wall.openings]
    return [top, *(top + o.level + side * o.height / 2 for o in openings for side in (-1, 1))]


def _column_top(foundation: Foundation) -> float:
    """A little above the last rib or opening."""
    top = foundation.plate.thickness
    ribs = [top + wall.height for wall in foundation.walls if wall.body == "rib"]
    stub = top + max(wall.height for wall in foundation.walls if wall.body == "member")
    clear = 0.5 * foundation.column_depth
    return min(stub, max([*ribs, *_opening_levels(foundation)]) + clear)


def _draw_side(sheet: Sheet, foundation: Foundation, axis: int) -> None:
    window, top = box(*sheet.bounds), foundation.plate.thickness
    left, right = foundation.block.bounds[axis::2]
    block = box(left, -foundation.gap - foundation.concrete.depth, right, -foundation.gap)
    sheet.shape(block & window, CONCRETE, ec="none")
    for face in shapely.get_parts(block.exterior & window):
        sheet.line(shapely.get_coordinates(face), lw=0.9)
    left, right = foundation.plate.outline.bounds[axis::2]
    if foundation.gap and not foundation.stand_off:
        sheet.shape(box(left, -foundation.gap, right, 0), _GROUT, ec=FAINT, lw=0.4)

    # Far parts first, so that near ones cover them.
    towards_eye = np.array([(0, -1), (1, 0)][axis])
    parts = []
    for wall in foundation.walls:
        nearness = np.add(wall.start, wall.end) @ towards_eye / 2
        fill = _COLUMN if wall.body == "member" else _RIB
        parts.append((nearness, _wall_side(wall, axis, top) & window, fill))
    rows = sorted(foundation.anchors, key=lambda anchor: (anchor.y, anchor.z) @ towards_eye)
    nearest = {(round((a.y, a.z)[axis]), a.group_index): a for a in rows}
    for anchor in nearest.values():
        nearness = (anchor.y, anchor.z) @ towards_eye
        parts.append((nearness, _anchor_side(foundation, anchor, axis), _ROD))
    for _, shape, fill in sorted(parts, key=lambda part: part[0]):
        sheet.shape(shape, fill, lw=0.4)
    sheet.shape(box(left, 0, right, top), WALL)


def _wall_side(wall: Wall, axis: int, plate_top: float) -> BaseGeometry:
    strip = Strip(
        wall.name, wall.start, wall.end, wall.thickness, wall.thickness, centre=wall.centre
    )
    left, right = strip.solid().bounds[axis::2]
    if wall.body == "lug":
        return box(left, -wall.height, right, 0)

    def seen(profile: BaseGeometry, face: int) -> BaseGeometry:
        """A shape in (distance along the wall, height), on one of the wall's faces."""
        points = []
        for distance, level in shapely.get_coordinates(profile):
            along_y, along_z = strip.direction_at(distance)
            offset = face * wall.thickness / 2 * (along_z, -along_y)[axis]
            points.append((strip.point_at(distance)[axis] + offset, plate_top + level))
        return shapely.MultiPoint(points).convex_hull

    side = box(left, plate_top, right, plate_top + wall.height)
    if wall.top:
        profile = shapely.MultiPoint([(0, 0), *wall.top, (math.dist(wall.start, wall.end), 0)])
        side = shapely.GeometryCollection([seen(profile, 1), seen(profile, -1)]).convex_hull
    for opening in wall.openings:
        hole = seen(_opening(opening), 1) & seen(_opening(opening), -1)
        side = side - hole if hole.area > 0 else side
    return side


def _opening(opening: WallOpening) -> BaseGeometry:
    unit = shapely.Point(0, 0).buffer(0.5) if opening.round else box(-0.5, -0.5, 0.5, 0.5)
    matrix = [opening.width, 0, 0, opening.height, opening.distance, opening.level]
    return affinity.affine_transform(unit, matrix)


def _anchor_side(foundation: Foundation, anchor: Anchor, axis: int) -> BaseGeometry:
    at = (anchor.y, anchor.z)[axis]
    foot = -foundation.gap - anchor.group.embedment
    nut = foundation.plate.thickness + anchor.washer_thickness
    pieces = [
        (anchor.diameter, foot, nut + anchor.nut_height + anchor.diameter / 2),
        (anchor.washer_diameter, foundation.plate.thickness, nut),
        (anchor.nut_mean_width, nut, nut + anchor.nut_height),
        (head_width(anchor), foot - head_height(anchor), foot),
        (anchor.nut_mean_width * foundation.stand_off, -anchor.nut_height, 0),
    ]
    shapes = [
        box(at - width / 2, low, at + width / 2, high) for width, low, high in pieces if width
    ]
    if anchor.group.type == "hooked":
        hook = anchor.group.hook_length or 3 * anchor.diameter
        inwards = math.copysign(hook + anchor.diameter / 2, -at)
        start = at - math.copysign(anchor.diameter / 2, inwards)
        shapes.append(box(start, foot - anchor.diameter, at + inwards, foot))
    return shapely.union_all(shapes)
