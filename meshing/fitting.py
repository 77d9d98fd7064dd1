"""Lines and arcs in place of a polyline, whose many short sides would each need an element."""

import cmath
import math
from itertools import pairwise

import numpy as np

from .arrays import SAME_POINT, Floats, Points
from .curves import Curve

_DEVIATION = 0.1
"""In mm, of a curve from the polyline."""
_CORNER = math.radians(16)
_UNLIKE_SIDES = 6.0
"""Where one side is this many times as long as the next, a straight edge runs into a bend."""
_GREATEST_SWEEP = math.radians(91)


def fitted_curves(points: Points) -> list[Curve]:
    """Curves end to end along a polyline, which may be closed."""
    points = points[np.append(True, np.abs(np.diff(points)) > SAME_POINT)]
    if len(points) < 2:
        return []
    sides = np.diff(points)
    turns = sides / np.roll(sides, 1)
    is_break = np.abs(np.angle(turns)) > _CORNER
    is_break |= np.abs(np.log(np.abs(turns))) > math.log(_UNLIKE_SIDES)
    if abs(points[0] - points[-1]) <= SAME_POINT:
        first = int(np.argmax(is_break if is_break.any() else points[:-1].real))
        points = np.append(np.roll(points[:-1], -first), points[first])
        is_break = np.roll(is_break, -first)
    breaks = [0, *(1 + np.flatnonzero(is_break[1:])).tolist(), len(sides)]
    return [curve for first, last in pairwise(breaks) for curve in _fit(points[first : last + 1])]


def _fit(points: Points) -> list[Curve]:
    start, end = complex(points[0]), complex(points[-1])
    if len(points) == 2:
        return [Curve(start, end)]
    offsets = _offsets(points)
    furthest = 1 + int(np.argmax(offsets[1:-1]))
    if start != end:
        if offsets[furthest] <= _DEVIATION:
            return [Curve(start, end)]
        apex = complex(points[furthest])
        arc = Curve(start, end, 2 * cmath.phase((end - apex) / (apex - start)))
        if 0 < abs(arc.sweep) <= _GREATEST_SWEEP:
            probes = np.append(points, (points[1:] + points[:-1]) / 2)
            if np.abs(np.abs(probes - arc.centre) - arc.radius).max() <= _DEVIATION:
                return [arc]
    return _fit(points[: furthest + 1]) + _fit(points[furthest:])


def _offsets(points: Points) -> Floats:
    """From the chord, or from the start of a closed line."""
    chord, spans = points[-1] - points[0], points - points[0]
    return np.asarray(np.abs((spans / chord).imag * chord) if chord else np.abs(spans))
