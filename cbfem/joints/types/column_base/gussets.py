"""A gusset's outline, and the place of each brace on it. All is in the (u, v) of its elevation."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats
from cbfem.errors import InputError
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.sections import Point
from cbfem.joints.types.column_base.brace_ends import BraceEnd
from cbfem.joints.types.column_base.elevation import (
    FAR,
    Elevation,
    Prism,
    leg,
    nut_room,
    rounded_up,
)

_SPREAD = math.tan(math.radians(30))
"""Whitmore's, at which the gusset widens from its edge towards the column."""
_CLEARANCE = 15.0
"""In mm, between a brace and the toe of any weld or anything else."""
_LONGEST_SETBACK = 3000.0
_SHORTEST_EDGE = 40.0
"""In mm, of an edge that is worth welding."""
_ABOVE_PLATE = shapely.box(-FAR, 0.0, FAR, FAR)


@dataclass(frozen=True)
class Axis:
    """A brace's axis in the gusset's plane. Points on the brace are (along, across)."""

    end: BraceEnd
    work_point: Point

    @property
    def _directions(self) -> Floats:
        slope = math.radians(self.end.given.slope)
        return np.array([[math.cos(slope), math.sin(slope)], [-math.sin(slope), math.cos(slope)]])

    def placed(self, shape: BaseGeometry) -> BaseGeometry:
        return shapely.transform(shape, lambda points: self.work_point + points @ self._directions)

    def lane(self, start: float, half_width: float) -> BaseGeometry:
        """The strip that the brace takes up from `start` outwards."""
        return self.placed(shapely.box(start, -half_width, FAR / 2, half_width))

    def leaves(self, shape: BaseGeometry, half_width: float) -> float:
        """How far along the axis a strip of that half-width is clear of `shape`."""
        inside = shapely.get_coordinates(shape.intersection(self.lane(0.0, half_width)))
        return float(np.max((inside - self.work_point) @ self._directions[0], initial=0.0))


class GussetPlane:
    """The room that the column, the plate and the rest leave for one gusset and its braces."""

    def __init__(
        self, view: Elevation, column: Prism, others: Sequence[Prism], foundation: Foundation
    ) -> None:
        self._view, self._column, self._others = view, column, others
        self._plate = foundation.plate.outline
        self._nuts = [nut_room(anchor) for anchor in foundation.anchors]

    def fit(self, axes: Sequence[Axis]) -> tuple[BaseGeometry, list[float]]:
        """The outline, and how far along its axis each brace's connection begins."""
        gusset, key = axes[0].end.gusset, f"{axes[0].end.key}.gusset"
        behind = self._view.shadow(self._column, gusset.thickness / 2, from_behind=True)
        if behind.is_empty or behind.bounds[1] > 0:
            raise InputError(
                f"{key} passes by {self._column.name} without meeting it. Change side or offset."
            )
        room = _ABOVE_PLATE.difference(behind)
        if gusset.outline:
            outline = _drawn(gusset.outline, room, f"{key}.outline")
            setbacks = [self._setback_on(outline, axis) for axis in axes]
        else:
            setbacks = self._least_setbacks(axes)
            outline = self._fitted(axes, setbacks, room)
        for other in self._others:
            if self._view.shadow(other, gusset.thickness / 2 - 0.1).intersection(outline).area > 1:
                raise InputError(
                    f"{key} runs through {other.name}. Move or remove that, or change the "
                    "brace's side or offset. A gusset stiffens the plate as a rib does."
                )
        return outline, setbacks

    def _obstacles(self, end: BraceEnd) -> dict[str, BaseGeometry]:
        half = end.section.half_width + _CLEARANCE
        found = {each.name: self._view.shadow(each, half) for each in (*self._others, *self._nuts)}
        found[self._column.name] = self._view.shadow(self._column, half, from_behind=True)
        return found | {"the base plate and the floor": shapely.box(-FAR, -FAR, FAR, 0.0)}

    def _least_setbacks(self, axes: Sequence[Axis]) -> list[float]:
        setbacks: list[float] = []
        for axis in axes:
            end, obstacles = axis.end, self._obstacles(axis.end)
            for earlier, start in zip(axes, setbacks, strict=False):
                obstacles[earlier.end.given.name] = earlier.lane(start, earlier.end.nose)
            clearance = _CLEARANCE + leg(end.gusset.weld)
            needs = {
                name: axis.leaves(shape.buffer(clearance), end.half_depth)
                for name, shape in obstacles.items()
            }
            worst = max(needs, key=needs.__getitem__)
            if needs[worst] > _LONGEST_SETBACK:
                raise InputError(
                    f"{end.key}: {end.given.name} does not come clear of {worst} within "
                    f"{_LONGEST_SETBACK:g} mm. Change its slope, side or offset."
                )
            setbacks.append(rounded_up(needs[worst]))
        return setbacks

    def _setback_on(self, outline: BaseGeometry, axis: Axis) -> float:
        """On a given outline, the connection ends where the brace leaves the gusset."""
        end = axis.end
        setback = axis.leaves(outline, end.half_depth) - end.lap
        for name, shape in self._obstacles(end).items():
            if (lack := axis.leaves(shape, end.half_depth) - setback) > 0:
                raise InputError(
                    f"{end.key}: on the gusset's given outline, {end.given.name} would run into "
                    f"{name}. Draw the outline {math.ceil(lack)} mm further out along the brace, "
                    "or remove outline to have one made."
                )
        return setback

    def _fitted(
        self, axes: Sequence[Axis], setbacks: Sequence[float], room: BaseGeometry
    ) -> BaseGeometry:
        gusset, floor, face = axes[0].end.gusset, 0.0, _face(room, 0.0)
        spans = self._view.spans(self._plate, gusset.thickness / 2)
        edge = next((last for first, last in spans if first <= face < last), face)
        # A skew edge of the plate is nearer on one face of the gusset than on the other.
        edge -= max(leg(gusset.weld), gusset.thickness / 2)
        if edge - face < _SHORTEST_EDGE / 2:
            # There is no room to stand on the plate, so the gusset hangs from the column.
            floor = _CLEARANCE
            face = edge = _face(room, floor)
        room = room.intersection(shapely.box(-FAR, floor, FAR, FAR))
        toe = min(face + _SHORTEST_EDGE, edge)
        corners = [(face, floor), (toe, floor), (face, floor + _SHORTEST_EDGE)]
        for axis, setback in zip(axes, setbacks, strict=True):
            corners += _spread(axis, setback, room, edge)
        # Drawn on into the column, which levels a top edge that would fall towards it.
        corners += [(u - FAR / 2, v) for u, v in corners if room.boundary.dwithin(_at(u, v), 0.01)]
        outline = shapely.MultiPoint(corners).convex_hull.intersection(room)
        for axis, setback in zip(axes, setbacks, strict=True):
            outline = outline.difference(axis.lane(setback + axis.end.lap + 1e-6, axis.end.nose))
        for nut in self._nuts:
            outline = self._clear_of(nut, outline, gusset.thickness / 2 + leg(gusset.weld))
        return _largest(outline).simplify(0.05)

    def _clear_of(self, nut: Prism, outline: BaseGeometry, half_width: float) -> BaseGeometry:
        """With an arch over an anchor that is in the way, and no stump left beside the arch."""
        # A washer may graze the toe of a fillet.
        if not self._view.spans(nut.plan, half_width - 1):
            return outline
        ((first, last),) = self._view.spans(nut.plan, FAR / 2)
        middle, radius = (first + last) / 2, (last - first) / 2 + half_width
        spine = [(middle, -radius), (middle, max(nut.height - radius / 2, 0.0))]
        arch = shapely.LineString(spine).buffer(radius, quad_segs=2)
        if not arch.intersects(outline):
            return outline
        if not outline.dwithin(_at(middle + radius + _SHORTEST_EDGE, 0.0), 0.01):
            arch = shapely.union(arch, shapely.box(middle, -radius, FAR, arch.bounds[3]))
        return outline.difference(arch)


def _at(u: float, v: float) -> BaseGeometry:
    return shapely.Point(u, v)


def _face(room: BaseGeometry, level: float) -> float:
    """The u of the column's face at that height."""
    return float(room.intersection(shapely.LineString([(-FAR, level), (FAR, level)])).bounds[0])


def _largest(shape: BaseGeometry) -> BaseGeometry:
    return max(shapely.get_parts(shape), key=lambda part: part.area)


def _spread(axis: Axis, setback: float, room: BaseGeometry, edge: float) -> list[Point]:
    """The corners of the wedge that widens from the brace's connection to column and plate."""
    nose, tip = axis.end.nose, setback + axis.end.lap
    wide = nose + _SPREAD * (tip + FAR / 10)
    wedge = axis.placed(Polygon([(tip, -nose), (tip, nose), (-FAR / 10, wide), (-FAR / 10, -wide)]))
    near = _largest(wedge.intersection(room))
    corners = [(u, v) for u, v in shapely.get_coordinates(near).tolist()]
    floor = room.bounds[1]
    if not any(v < floor + 0.01 and u > edge for u, v in corners):
        return corners
    # The gusset overhangs the plate. It keeps what it can of Whitmore's width, well above it.
    whitmore = axis.placed(_at(setback, -nose - _SPREAD * axis.end.lap))
    corners = [(min(u, edge), floor) if v < floor + 0.01 else (u, v) for u, v in corners]
    lowest = floor + max(_CLEARANCE, _SPREAD * (whitmore.x - edge))
    return [*corners, (whitmore.x, max(whitmore.y, lowest))]


def _drawn(corners: Sequence[Point], room: BaseGeometry, key: str) -> BaseGeometry:
    """A given outline, less what lies in the column or below the plate's top face."""
    drawn = Polygon(corners)
    if not drawn.is_valid:
        raise InputError(f"{key} crosses itself. List its corners in order round it.")
    outline = drawn.intersection(room)
    if outline.area < 1:
        raise InputError(
            f"{key} lies within the column or below the plate. Give its corners as "
            "[out from the column's axis, above the plate's top face]."
        )
    return _largest(outline)
