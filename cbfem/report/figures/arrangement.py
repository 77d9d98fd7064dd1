"""Dimensioned views of any joint, with the names of its parts and the sizes of its welds."""

import math
from collections.abc import Iterator

import numpy as np
import shapely
from matplotlib.figure import Figure
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.members import Member
from cbfem.report.figures import footing, plan
from cbfem.report.figures.paper import FAINT, lettering, new_figure
from cbfem.report.figures.projection import PLAN, Image, View, project, views
from cbfem.report.figures.sheet import FAR_SIDES, NEAR_SIDES, TIER, Box, Sheet
from cbfem.report.solids.bodies import bodies
from cbfem.report.solids.fasteners import fasteners
from cbfem.report.solids.welds import all_welds
from cbfem.report.units import Units
from cbfem.report.wording import weld_mark

WELD_COLOUR = "#b4560a"
_FILLS = {
    "member": "#cdd4de",
    "plate": plan.PLATE,
    "weld": "#f0b36b",
    "shank": "#7d8794",
    "nut": "#a9b1bc",
}
_MARGINS = (42.0, 40.0, 62.0, 74.0)
_MOST_STATIONS = 12
_MOST_EDGES = 7
_MOST_LABELS = 40


class Arrangement:
    def __init__(self, assembly: Assembly, units: Units) -> None:
        self.views = views(assembly)
        self._assembly, self._units = assembly, units
        self._bodies = bodies(assembly)
        self._fasteners = list(fasteners(assembly))
        self._projected: dict[View, list[Image]] = {}

    def is_narrow(self, view: View) -> bool:
        """Whether it stays legible on half the page."""
        return _aspect(self._bounds(self._images(view), view)) > 0.6

    def _images(self, view: View) -> list[Image]:
        if view not in self._projected:
            self._projected[view] = project(self._bodies, view)
        return self._projected[view]

    def figure(self, view: View, width: float, tallest: float) -> Figure:
        """Sizes are in points."""
        images = self._images(view)
        bounds = self._bounds(images, view)
        aspect = _aspect(bounds)
        drawn = min((width - sum(_MARGINS[::2])) * aspect, tallest - sum(_MARGINS[1::2]))
        height = max(drawn, 40.0) + sum(_MARGINS[1::2])
        figure = new_figure(width, height)
        sheet = Sheet(figure, (0, 0, width, height), bounds, _MARGINS)
        sheet.title("Plan" if view is PLAN else view.name)
        bars = []
        if (foundation := self._assembly.foundation) and view is not PLAN:
            footing.draw_footing(sheet, foundation, view)
            bars = footing.draw_bars(sheet, foundation, view, self._units)
        lines = _draw_images(sheet, images)
        self._number_fasteners(sheet, view)

        tiers = []
        for axis, (near, far) in enumerate(zip(NEAR_SIDES, FAR_SIDES, strict=True)):
            direction = view.axes[axis]
            sheet.dimensions(near, self._fastener_chains(direction), self._units)
            tiers.append(sheet.dimensions(far, self._part_chains(direction), self._units))
        sheet.coordinate_axes(*view.axis_names, TIER * max(tiers) + 14)
        for text, place in bars:
            sheet.label(text, place, lines, footing.BAR)
        self._name_parts(sheet, view, lines)
        for mark, place in self._weld_marks(images, view):
            sheet.label(mark, place, lines, WELD_COLOUR)
        return figure

    def _bounds(self, images: list[Image], view: View) -> Box:
        """An elevation of a base shows some of the concrete round its anchors."""
        left, low, right, high = shapely.total_bounds([image.silhouette for image in images])
        if self._assembly.foundation is None or view is PLAN:
            return left, low, right, high
        spare = 0.06 * (right - left)
        return left - spare, low - spare, right + spare, high

    def _number_fasteners(self, sheet: Sheet, view: View) -> None:
        """Those that are seen end on; of several in line, the nearest."""
        eye, nearest = view.axes[2], {}
        for each in sorted(self._fasteners, key=lambda each: each.frame.origin @ eye):
            if abs(each.frame.axes[0] @ eye) > 0.6:
                nearest[tuple(view.flat(each.frame.origin).round())] = each
        places = np.array([view.flat(each.frame.origin) for each in nearest.values()])
        plan.draw_numbers(sheet, places, [each.number for each in nearest.values()])

    def _fastener_chains(self, direction: Floats) -> list[list[float]]:
        """The anchors on their plate; without a foundation, the bolts on the loose plates."""
        foundation = self._assembly.foundation
        if foundation and direction[0]:
            feet = [-foundation.gap - anchor.group.embedment for anchor in foundation.anchors]
            return [[*feet, -foundation.gap, 0.0, foundation.plate.thickness]]
        placed = self._fasteners[: len(foundation.anchors)] if foundation else self._fasteners
        bolts = (bolt for group in self._assembly.bolts for bolt in group.bolts)
        plies = {ply.plate.name for bolt in bolts for ply in bolt.plies if ply.plate.wall is None}
        names = {foundation.plate.name} if foundation else plies
        edges = [edge for name in names for edge in self._extent(name, direction)]
        across = (each for each in placed if abs(each.frame.axes[0] @ direction) < 0.01)
        rows = sorted({round(float(each.frame.origin @ direction), 2) for each in across})
        overall = [min(edges), max(edges)] if edges else []
        return [
            [*overall, *(rows if len(rows) <= _MOST_STATIONS else (rows[0], rows[-1]))],
            overall,
        ]

    def _part_chains(self, direction: Floats) -> list[list[float]]:
        """The members that lie square to `direction`, and then the plates."""
        plates = self._plate_stations(direction)
        overall = [min(plates), max(plates)] if plates else []
        if (foundation := self._assembly.foundation) and not direction[0]:
            overall = self._extent(foundation.plate.name, direction)
        members = []
        for member in self._assembly.members:
            along = float(member.frame.axes[0] @ direction)
            if abs(along) < 1e-6:
                members += self._extent(member.name, direction)
            elif abs(along) > 1 - 1e-6:
                start = float(member.frame.origin @ direction)
                for hole in (hole for wall in member.walls for hole in wall.openings):
                    plates += [start + along * (hole.level + s * hole.height / 2) for s in (-1, 1)]
        if not members:
            return [plates]
        is_plain = len(set(np.round(plates, 1))) <= 2
        return [[*overall, *members], [] if is_plain else plates]

    def _plate_stations(self, direction: Floats) -> list[float]:
        """The extents of the plates that lie along the axes; of many, of those seen on edge."""
        members = {member.name for member in self._assembly.members}
        every, on_edge = [], []
        for plate in self._assembly.plates:
            normal = np.abs(plate.frame.axes[0])
            is_square = normal.max() > 1 - 1e-9 or (self._assembly.foundation and direction[0])
            if is_square and plate.part not in members:
                extent = self._extent(plate.part, direction)
                every += extent
                on_edge += extent * bool(normal @ np.abs(direction) > 1 - 1e-9)
        if len(set(np.round(every, 1))) <= _MOST_EDGES:
            return every
        return [min(every), max(every), *on_edge]

    def _extent(self, name: str, direction: Floats) -> list[float]:
        body = next(body for body in self._bodies if body.name == name)
        along = body.corners @ direction
        return [float(along.min()), float(along.max())]

    def _name_parts(self, sheet: Sheet, view: View, lines: BaseGeometry) -> None:
        """What the main view has named gets no leader in the others."""
        main, images = self._images(self.views[0]), self._images(view)
        members = {member.name: member for member in self._assembly.members}
        named = {image.body.name for image in main if image.visible and images is not main}
        steel = [
            image for image in images if image.body.kind in ("member", "plate") and image.visible
        ]
        for image in steel[:_MOST_LABELS]:
            name = image.body.name
            is_new = name in members and name not in named
            text = f"{name}, {members[name].section.name}" if is_new else name
            slope = _slope(members[name], view) if name in members else ""
            leader = bool(slope) or name not in named
            sheet.label(lettering(text, 30) + slope, _largest(image), lines, leader=leader)

    def _weld_marks(self, images: list[Image], view: View) -> Iterator[tuple[str, BaseGeometry]]:
        """One for each size of weld on each part. The ribs count as one part."""
        seen = {image.body.name: image for image in images if image.visible}
        marked = set()
        for weld in all_welds(self._assembly):
            is_rib = weld.plate.wall is not None and weld.plate.wall.body == "rib"
            mark = weld_mark(weld.throat, self._assembly.code, self._units.size)
            key = ("rib" if is_rib else weld.plate.part, mark)
            if key in marked or (weld.name if weld.throat else weld.plate.part) not in seen:
                continue
            marked.add(key)
            middle = shapely.get_coordinates(weld.line.interpolate(0.3, normalized=True))
            on_seam = shapely.Point(view.flat(weld.plate.in_space(middle))[0])
            yield mark, _largest(seen[weld.name]) if weld.throat else on_seam


def _slope(member: Member, view: View) -> str:
    """Of a member that slants in the plane of the paper, from the paper's level."""
    across, up, towards = np.abs(view.axes @ member.frame.axes[0])
    if towards > 1e-6 or min(across, up) < 1e-6:
        return ""
    return f", at {round(math.degrees(math.atan2(up, across)), 1):g}°"


def _aspect(bounds: Box) -> float:
    return (bounds[3] - bounds[1]) / (bounds[2] - bounds[0])


def _largest(image: Image) -> BaseGeometry:
    pieces = shapely.get_parts(image.visible)
    return pieces[shapely.area(pieces).argmax()]


def _draw_images(sheet: Sheet, images: list[Image]) -> BaseGeometry:
    """Hidden plates and the hidden parts of shanks are dashed. Returns the visible lines."""
    for kind, fill in _FILLS.items():
        shapes = [shape for image in images if image.body.kind == kind for shape in image.visible]
        edge = {"ec": WELD_COLOUR, "lw": 0.3} if kind == "weld" else {"lw": 0.5}
        sheet.shape(shapely.GeometryCollection(list(shapely.get_parts(shapes))), fill, **edge)
    hidden = [
        image.silhouette
        for image in images
        if image.body.kind == "shank" or (image.body.kind == "plate" and not image.visible)
    ]
    dashed = {"ec": FAINT, "lw": 0.4, "ls": (0, (3, 2))}
    sheet.shape(shapely.GeometryCollection(list(shapely.get_parts(hidden))), **dashed)
    parts = shapely.get_parts([shape for image in images for shape in image.visible])
    lines = shapely.multilinestrings(shapely.get_rings(parts))
    shapely.prepare(lines)
    return lines
