"""A section given as flat walls."""

import math
from collections import Counter
from dataclasses import replace
from itertools import combinations, groupby, pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.catalogue.sections.profile import Profile, centred, properties
from cbfem.errors import InputError
from cbfem.geometry.joining import joined, lie_along
from cbfem.geometry.sections import Point, Section
from cbfem.geometry.strips import SAME, Strip
from cbfem.keys.steelwork import SectionTable, SectionWall

_MITRE_LIMIT = 1.0
"""How far a sharp corner may reach from where the mid-lines meet, in wall thicknesses."""


def built_up_profile(table: SectionTable, key: str) -> Profile:
    """The profile of the walls given at `key`, joined on their mid-lines."""
    walls = table.walls or ()
    keys = [f"{key}.walls[{number}]" for number in range(1, len(walls) + 1)]
    strips = [_strip(*given) for given in zip(walls, _names(walls), keys, strict=True)]
    strips = joined(strips, [strip.nominal / 2 + SAME for strip in strips], fixed=())
    _check(strips, keys)

    solid = shapely.union_all(
        [*(strip.solid() for strip in strips), *_corners(strips)], grid_size=1e-9
    )
    solid = shapely.set_precision(solid, 0)
    left, bottom, right, top = solid.bounds
    thicknesses = [strip.nominal for strip in strips]
    nominal = (top - bottom, right - left, min(thicknesses), max(thicknesses), 0.0)
    section = Section("built-up section", "walls", *nominal, *properties(solid))
    cells = _closed_cells(strips)
    thinned = _thinned(strips, solid.area)
    pieces = [piece for strip in thinned for piece in _by_welded_sides(strip, strips, cells)]
    return centred(Profile(section, tuple(pieces), solid, solid))


def _names(walls: tuple[SectionWall, ...]) -> list[str]:
    """Walls that have no name, or share one, get their number."""
    uses = Counter(wall.name for wall in walls)
    return [
        wall.name if wall.name and uses[wall.name] == 1 else f"{wall.name or 'wall'} {number}"
        for number, wall in enumerate(walls, 1)
    ]


def _strip(wall: SectionWall, name: str, key: str) -> Strip:
    length = math.dist(wall.start, wall.end)
    if not 1 <= wall.thickness < length <= 20_000:
        raise InputError(
            f"{key} is {length:g} mm long and {wall.thickness:g} mm thick. Give the two ends of "
            "its mid-line in mm; it must be at least 1 mm thick, and longer than it is thick."
        )
    along_z = abs(wall.end[1] - wall.start[1]) > abs(wall.end[0] - wall.start[0]) + SAME
    is_web = "web" in name.lower() or (along_z and "flange" not in name.lower())
    strip = Strip(name, wall.start, wall.end, wall.thickness, wall.thickness, weld=wall.weld)
    return replace(strip, role="web") if is_web else strip


def _check(strips: list[Strip], keys: list[str]) -> None:
    for strip, key in zip(strips, keys, strict=True):
        if strip.length < strip.nominal / 2:
            raise InputError(f"{key} lies within the walls that it joins. Remove or lengthen it.")
    for (first, first_key), (second, key) in combinations(zip(strips, keys, strict=True), 2):
        if lie_along(first, second):
            raise InputError(
                f"{key} overlaps {first_key}, or lies flat against it. Move one, or give the two "
                "as one wall of their total thickness."
            )


def _share_an_end(first: Strip, second: Strip) -> list[Point]:
    return [end for end in first.ends if any(math.dist(end, tip) < SAME for tip in second.ends)]


def _corners(strips: list[Strip]) -> list[BaseGeometry]:
    """The steel outside the mid-lines where two walls end on each other."""
    corners = []
    for first, second in combinations(strips, 2):
        for end in _share_an_end(first, second):
            reach = _MITRE_LIMIT * max(first.nominal, second.nominal)
            corner = shapely.Point(end).buffer(reach)
            for strip in (first, second):
                start, stop = strip.point_at(-reach), strip.point_at(strip.length + reach)
                corner &= replace(strip, start=start, end=stop).solid()
            corners.append(corner)
    return corners


def _thinned(strips: list[Strip], area: float) -> list[Strip]:
    """What the mid-lines count twice comes off the walls that end in others or cross them."""
    buried = [0.0] * len(strips)
    for (i, first), (j, second) in combinations(enumerate(strips), 2):
        points = first.meetings(second)
        if not points:
            continue
        meeting = sum(strip.holds(points[0]) for strip in strips)
        stops = [any(math.dist(end, points[0]) < SAME for end in s.ends) for s in (first, second)]
        if all(stops) and meeting == 2:
            continue
        overlap = first.solid().intersection(second.solid()).area
        share = 0.5 if stops[0] == stops[1] else float(stops[0])
        buried[i] += share * overlap
        buried[j] += (1 - share) * overlap
    excess = sum(strip.length * strip.nominal for strip in strips) - area
    if excess < SAME or sum(buried) < SAME:
        return strips
    return [
        replace(
            strip, thickness=round(strip.nominal - excess * own / sum(buried) / strip.length, 7)
        )
        for strip, own in zip(strips, buried, strict=True)
    ]


def _closed_cells(strips: list[Strip]) -> BaseGeometry:
    """All that the mid-lines enclose."""
    lines = shapely.union_all([strip.line().buffer(1e-3) for strip in strips])
    rings = [ring for part in shapely.get_parts(lines) for ring in part.interiors]
    return shapely.union_all([shapely.Polygon(ring) for ring in rings])


def _by_welded_sides(strip: Strip, strips: list[Strip], cells: BaseGeometry) -> list[Strip]:
    """No welder reaches into a closed cell. A wall is cut where it leaves one."""
    stops = {0.0, round(strip.length, 7)}
    for other in strips:
        stops |= {round(strip.distance_along(point), 7) for point in strip.meetings(other)}
    along_y, along_z = strip.direction_at(0)

    def open_sides(span: tuple[float, float]) -> tuple[int, ...]:
        y, z = strip.point_at(sum(span) / 2)
        return tuple(
            side
            for side in (1, -1)
            if not shapely.contains_xy(cells, y + side * 0.1 * along_z, z - side * 0.1 * along_y)
        )

    spans_between = [span for span in pairwise(sorted(stops)) if span[1] - span[0] > SAME]
    pieces = []
    for sides, group in groupby(spans_between, open_sides):
        spans = list(group)
        start, end = strip.point_at(spans[0][0]), strip.point_at(spans[-1][1])
        pieces.append(replace(strip, start=start, end=end, welded_sides=sides))
    return pieces
