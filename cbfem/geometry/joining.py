"""Plates that touch, or nearly, are made to meet on their mid-lines.

No end's move depends on the order of the plates, so symmetric input stays symmetric.
"""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace

import shapely

from cbfem.geometry.sections import Point
from cbfem.geometry.strips import SAME, Strip, cross, difference, dot, mean

WELDED_GAP = 2.0 + SAME
"""In mm: the widest gap between two plates that a weld is taken to bridge."""

PARALLEL = math.sin(math.radians(10))
"""Plates at a smaller angle run along each other, and do not cross."""


def sine_between(strip: Strip, other: Strip, at: Point) -> float:
    """Of the angle at which a straight `strip` meets `other`."""
    return abs(cross(strip.direction_at(0), other.direction_at(other.distance_along(at))))


def touching_distance(strip: Strip, other: Strip, sine: float, gap: float) -> float:
    """How far short of `other`'s mid-line `strip` ends, if it stops `gap` from the face."""
    cosine = math.sqrt(max(1 - sine**2, 0.0))
    return (other.nominal / 2 + cosine * strip.nominal / 2 + gap) / sine


def closest(point: Point, candidates: Sequence[Point]) -> Point:
    """The nearest candidate, the mean of several that tie, or with none the point itself."""
    if not candidates:
        return point
    least = min(math.dist(point, candidate) for candidate in candidates)
    return mean([other for other in candidates if math.dist(point, other) < least + SAME])


def joined(strips: Sequence[Strip], gaps: Sequence[float], fixed: Collection[Point]) -> list[Strip]:
    """Straight strips with each end carried to any other that it touches, within its gap."""
    tree = shapely.STRtree([strip.solid() for strip in strips])
    result = []
    for index, (strip, gap) in enumerate(zip(strips, gaps, strict=True)):
        near = tree.query(tree.geometries[index], "dwithin", 2 * gap)
        others = [(strips[n], min(gap, gaps[n])) for n in near if n != index]
        start, end = (
            point if point in fixed else _carried(strip, point, others, fixed)
            for point in strip.ends
        )
        result.append(replace(strip, start=start, end=end))
    return result


def _carried(
    strip: Strip, end: Point, others: list[tuple[Strip, float]], fixed: Collection[Point]
) -> Point:
    targets = []
    for other, gap in others:
        if sine_between(strip, other, end) < PARALLEL:
            targets += _butt_joints(strip, end, other, gap, fixed)
        elif (crossing := _tee_or_corner(strip, end, other, gap)) is not None:
            nearest = other.nearest(crossing)
            stays = any(math.dist(nearest, tip) < SAME for tip in other.ends if tip in fixed)
            targets.append(nearest if stays else crossing)
    return closest(end, targets)


def _outwards(strip: Strip, end: Point, point: Point) -> float:
    """How far `point` lies beyond one of a strip's ends."""
    along = dot(difference(point, end), strip.direction_at(0))
    return along if end == strip.end else -along


def _tee_or_corner(strip: Strip, end: Point, other: Strip, gap: float) -> Point | None:
    (crossing,) = other.crossings(strip)
    sine = sine_between(strip, other, crossing)
    short = touching_distance(strip, other, sine, gap)
    past = touching_distance(strip, other, sine, min(gap, WELDED_GAP))
    beyond = math.dist(other.nearest(crossing), crossing)
    reaches = -min(past, strip.length / 2) <= _outwards(strip, end, crossing) <= short
    return crossing if reaches and beyond <= touching_distance(other, strip, sine, gap) else None


def _butt_joints(
    strip: Strip, end: Point, other: Strip, gap: float, fixed: Collection[Point]
) -> list[Point]:
    """Where two strips in line with each other meet end to end."""
    joints = []
    for tip in other.ends:
        faces_it = _outwards(other, tip, strip.middle) > 0 < _outwards(strip, end, other.middle)
        aside = abs(cross(difference(tip, end), strip.direction_at(0)))
        in_line = aside <= max(strip.nominal, other.nominal) / 2 + SAME
        if faces_it and in_line and abs(_outwards(strip, end, tip)) <= gap:
            joints.append(tip if tip in fixed else mean([end, tip]))
    return joints


def lie_along(strip: Strip, other: Strip) -> bool:
    """Whether a straight strip runs in another straight one, or lies flat against it."""
    if other.centre is not None or sine_between(strip, other, strip.start) >= PARALLEL:
        return False
    band = other.line().buffer((strip.nominal + other.nominal) / 2 + 0.01, cap_style="flat")
    return bool(band.intersection(strip.line()).length > 0.01)
