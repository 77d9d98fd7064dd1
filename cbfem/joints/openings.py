"""Openings in a member's walls."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import shapely

from cbfem.catalogue.sections import Profile
from cbfem.catalogue.sections.midlines import round_tube
from cbfem.errors import InputError, suggestion
from cbfem.geometry.sections import Point, WallOpening
from cbfem.geometry.strips import SAME, Strip, mean, turned
from cbfem.joints.outlines import LEAST_LIGAMENT
from cbfem.keys.steelwork import Opening

_TUBE_SIDES = {"+y": 0.0, "+z": 90.0, "-y": 180.0, "-z": 270.0}
_ALIASES = {
    "topflange": "flange+z",
    "bottomflange": "flange-z",
    "stem": "web",
    "wall": "+y",
}
_WIDEST_ARC = 90.0
_WIDEST_OPENING = 85.0
"""Degrees of a round tube: an opening must lie within one arc."""


@dataclass(frozen=True)
class _Cut:
    key: str
    wall: str
    centre: Point
    """In the section's own axes."""
    opening: WallOpening


def with_openings(profile: Profile, openings: Sequence[Opening], key: str = "column") -> Profile:
    """A profile in its own axes, with the openings set in its strips."""
    if not openings:
        return profile
    cuts = [_cut(profile, given, f"{key}.openings[{n}]") for n, given in enumerate(openings, 1)]
    strips = list(profile.strips)
    if profile.section.shape == "CHS":
        strips = round_tube(profile.section.h, profile.section.tw, _seams(cuts, strips[0].radius))
    placed: list[tuple[str, int, WallOpening]] = []
    for cut in cuts:
        index = _strip_that_takes(cut, strips)
        opening = replace(cut.opening, distance=strips[index].distance_along(cut.centre))
        for other in strips:
            if other is not strips[index] and crosses(other, strips[index], opening):
                raise InputError(
                    f"{cut.key} cuts into {other.name!r}, which joins {cut.wall!r} there. "
                    "Change its offset or make it narrower."
                )
        strips[index] = replace(strips[index], openings=(*strips[index].openings, opening))
        placed.append((cut.key, index, opening))
    for (first_key, first_index, first), (key, index, second) in combinations(placed, 2):
        if index == first_index and _outline(first).distance(_outline(second)) < LEAST_LIGAMENT:
            raise InputError(f"{key} overlaps {first_key}. Move them apart, or give one opening.")
    return replace(profile, strips=tuple(strips))


def crosses(other: Strip, wall: Strip, opening: WallOpening) -> bool:
    """Whether a straight plate stands in the width of an opening in `wall`."""
    if other.centre is not None or (other.name == wall.name):
        return False
    return any(
        abs(wall.distance_along(point) - opening.distance)
        < (opening.width + other.nominal) / 2 - SAME
        for point in wall.meetings(other)
    )


def _cut(profile: Profile, given: Opening, key: str) -> _Cut:
    width, height = given.size or (given.diameter or 0.0, given.diameter or 0.0)
    if min(width, height) < 2 * LEAST_LIGAMENT:
        raise InputError(f"{key} is only {min(width, height):g} mm across. Give its size in mm.")
    if given.height - height / 2 < LEAST_LIGAMENT:
        raise InputError(
            f"{key} reaches down to the plate. height is that of its centre above the plate: "
            f"give at least {height / 2 + LEAST_LIGAMENT:g}."
        )
    opening = WallOpening(0.0, given.height, width, height, given.size is None)
    if profile.section.shape == "CHS":
        radius = profile.strips[0].radius
        side = _wall_named(given.wall, list(_TUBE_SIDES), key)
        angle = _TUBE_SIDES[side] + math.degrees(given.offset / radius)
        return _Cut(key, "wall", turned((radius, 0.0), angle), opening)

    flats = [strip for strip in profile.strips if strip.centre is None]
    name = _wall_named(given.wall, list(dict.fromkeys(strip.name for strip in flats)), key)
    pieces = [strip for strip in flats if strip.name == name]
    along_y, along_z = pieces[0].direction_at(0)
    backwards = profile.section.shape != "walls" and along_y + along_z < 0
    offset = -given.offset if backwards else given.offset
    y, z = mean([pieces[0].start, pieces[-1].end])
    return _Cut(key, name, (y + offset * along_y, z + offset * along_z), opening)


def _wall_named(typed: str, names: list[str], key: str) -> str:
    def compact(name: str) -> str:
        return re.sub(r"[\s_]", "", name.casefold().replace("−", "-"))

    word = compact(typed)
    for wanted in (word, word.removeprefix("column"), _ALIASES.get(word)):
        for name in names:
            by_side = wanted in _TUBE_SIDES and name.endswith(f" {wanted}")
            if compact(name) == wanted or by_side:
                return name
    raise InputError(
        f"{key}.wall = {typed!r} is no wall of this section.{suggestion(typed, names)} "
        f"Its walls are {', '.join(map(repr, names))}."
    )


def _strip_that_takes(cut: _Cut, strips: list[Strip]) -> int:
    margin = cut.opening.width / 2 + LEAST_LIGAMENT
    for index, strip in enumerate(strips):
        on_it = strip.name == cut.wall and strip.holds(cut.centre)
        if on_it and margin <= strip.distance_along(cut.centre) <= strip.length - margin:
            return index
    raise InputError(
        f"{cut.key} does not fit within the wall {cut.wall!r}. Make it narrower, or give an "
        "offset nearer to 0, which is the wall's middle."
    )


def _outline(opening: WallOpening) -> shapely.Polygon:
    distance, level = opening.distance, opening.level
    across, up = opening.width / 2, opening.height / 2
    if opening.round:
        return shapely.Point(distance, level).buffer(across)
    return shapely.box(distance - across, level - up, distance + across, level + up)


def _seams(cuts: list[_Cut], radius: float) -> list[float]:
    """Rising angles that part a round tube into arcs, clear of its openings."""
    spans = _spans(cuts, radius)
    following = [*spans[1:], (spans[0][0] + 360, spans[0][1] + 360)]
    seams = []
    for (start, end), (next_start, next_end) in zip(spans, following, strict=True):
        spare, next_spare = (
            (_WIDEST_ARC - end + start) / 2,
            (_WIDEST_ARC - next_end + next_start) / 2,
        )
        between = next_start - end
        if between / 2 <= min(spare, next_spare):
            seams.append(end + between / 2)
            continue
        first, last = end + min(spare, between / 3), next_start - min(next_spare, between / 3)
        arcs = math.ceil((last - first) / _WIDEST_ARC - SAME)
        seams += [first + (last - first) * step / arcs for step in range(arcs + 1)]
    return seams


def _spans(cuts: list[_Cut], radius: float) -> list[tuple[float, float]]:
    """The ranges of angle that hold openings, in degrees."""
    own = []
    for cut in cuts:
        middle = math.degrees(math.atan2(cut.centre[1], cut.centre[0]))
        half = math.degrees((cut.opening.width / 2 + LEAST_LIGAMENT) / radius)
        own.append(((middle - half) % 360, (middle - half) % 360 + 2 * half))
    spans: list[tuple[float, float]] = []
    for start, end in sorted(own):
        if spans and start <= spans[-1][1]:
            start, end = spans[-1][0], max(end, spans.pop()[1])
        spans.append((start, end))
    while len(spans) > 1 and spans[0][0] + 360 <= spans[-1][1]:
        spans[-1] = (spans[-1][0], max(spans[-1][1], spans[0][1] + 360))
        del spans[0]
    if any(end - start > _WIDEST_OPENING for start, end in spans):
        widest = math.radians(_WIDEST_OPENING) * radius - 2 * LEAST_LIGAMENT
        raise InputError(
            f"{cuts[0].key.split('[')[0]}: an opening, or a stack of them, may take up "
            f"{math.floor(widest)} mm of this tube's circumference at most. Make it narrower."
        )
    return spans
