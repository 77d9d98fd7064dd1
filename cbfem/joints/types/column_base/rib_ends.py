"""Carrying a rib from where it was typed to the mid-lines of the column that it touches."""

import math
from dataclasses import replace

import shapely

from cbfem.catalogue.sections import Profile
from cbfem.geometry.joining import PARALLEL, WELDED_GAP, closest, sine_between, touching_distance
from cbfem.geometry.sections import Point
from cbfem.geometry.strips import SAME, Strip, difference, mean

_GLANCING = 0.5
"""The sine of the least angle at which a rib meets a rounded corner without leaving a needle."""


class ColumnFaces:
    """What a rib can be welded to."""

    def __init__(self, column: Profile) -> None:
        self.strips = column.strips
        self.skin = shapely.union(column.solid, column.footprint).buffer(10 * SAME)
        """The column with both its fillets and its square corners, grown past round-off."""
        shapely.prepare(self.skin)
        self._radius = column.section.r
        self._round = column.section.shape == "CHS"
        rounded = [strip for strip in self.strips if strip.centre is not None]
        if rounded:
            tips = [] if self._round else [(strip.middle, strip) for strip in rounded]
        else:
            tips = [(end, strip) for strip in self.strips for end in strip.ends]
        self._tips = tips
        """Edges and corners, each with a wall that it belongs to."""

    def carry(self, rib: Strip) -> Strip:
        """The rib with every end, or side, that touches the column moved on to a mid-line."""
        rib = self._against_tips(rib)
        start, end = (self._carried(rib, point) for point in rib.ends)
        return replace(rib, start=start, end=end)

    def holds(self, point: Point) -> bool:
        return any(strip.holds(point) for strip in self.strips)

    def _against_tips(self, rib: Strip) -> Strip:
        """A side plate, which lies against the flanges' tips, moves across to pass through them."""
        touched = [tip for tip, wall in self._tips if self._lies_against(rib, tip, wall)]
        touched.sort(key=rib.distance_along)
        if not touched:
            return rib
        if math.dist(touched[0], touched[-1]) > rib.nominal + 2 * WELDED_GAP:
            line = replace(rib, start=touched[0], end=touched[-1])
            start, end = (line.point_at(line.distance_along(point)) for point in rib.ends)
            return replace(rib, start=start, end=end)
        tip = mean(touched)
        return rib.placed(0, difference(tip, rib.point_at(rib.distance_along(tip))))

    def _lies_against(self, rib: Strip, tip: Point, wall: Strip) -> bool:
        if wall.centre is not None or sine_between(rib, wall, tip) < PARALLEL:
            return False
        along, overhang = rib.distance_along(tip), wall.nominal / 2 + WELDED_GAP
        beside = math.dist(rib.point_at(along), tip) <= rib.nominal / 2 + WELDED_GAP
        if not (beside and -overhang <= along <= rib.length + overhang):
            return False
        owners = [strip for strip in self.strips if strip.holds(tip)]
        return not any(owner.holds(at) for owner in owners for at in owner.crossings(rib))

    def _carried(self, rib: Strip, end: Point) -> Point:
        along_y, along_z = rib.direction_at(0)
        half = rib.nominal / 2
        edge = [(end[0] + s * half * along_z, end[1] - s * half * along_y) for s in (1, -1)]
        if not shapely.dwithin(self.skin, shapely.LineString(edge), WELDED_GAP):
            return end
        tips = [(tip, wall) for tip, wall in self._tips if self._near(rib, end, tip, wall)]
        in_line = [
            tip
            for tip, wall in tips
            if wall.centre is None and sine_between(rib, wall, tip) < PARALLEL
        ]
        target = closest(end, [*self._ahead(rib, end), *in_line] or [tip for tip, _ in tips])
        # A sliver of wall beside the rib could not be meshed.
        return closest(target, [tip for tip, _ in tips if math.dist(tip, target) <= WELDED_GAP])

    def _near(self, rib: Strip, end: Point, tip: Point, wall: Strip) -> bool:
        reach = math.sqrt(2) * ((wall.nominal + rib.nominal) / 2 + WELDED_GAP)
        if wall.centre is not None:
            reach += wall.radius
        return math.dist(end, tip) <= min(reach, math.dist(rib.middle, tip))

    def _ahead(self, rib: Strip, end: Point) -> list[Point]:
        """Where the rib's own line meets a mid-line near one of its ends."""
        points = []
        for wall in self.strips:
            least_sine = PARALLEL if wall.centre is None or self._round else _GLANCING
            for point in filter(wall.holds, wall.crossings(rib)):
                sine = sine_between(rib, wall, point)
                if sine < least_sine:
                    continue
                reach = touching_distance(rib, wall, sine, WELDED_GAP) + self._radius
                if math.dist(end, point) <= min(reach, math.dist(rib.middle, point) + SAME):
                    points.append(point)
        return points
