"""A base on four chairs in uplift, against a model-made calculation by yield lines."""

import math
from collections.abc import Iterator

from cbfem import Joint
from cbfem.analysis.session import Session
from validation.braced_bases.shared import example, governing, limit_of

_FY = 235.0
_HOLE, _WASHER, _ANCHOR = 33.0, 56.0, 561 * 800 / 1.5 / 1e3
"""Of an M30 of class 8.8. Its resistance in kN is A_s f_uk / gamma_Ms of EN 1992-4."""
_CLEAR, _TO_FLANGE, _TO_EDGE = 100.0, 70.0, 50.0
"""Between the side plates, and from the anchor to the flange and to the top plate's free edge."""
THICKNESSES = (8, 10, 12, 30)


def by_yield_lines(thickness: float) -> float:
    """In kN for one anchor, whose force acts on the mean circle of its washer.

    The top plate is clamped on three sides. It fails by a fan round the hole, or by three flat
    panels whose ridge runs from the hole to the free edge.
    """
    moment, half = _FY * thickness**2 / 4, _CLEAR / 2
    hole, ring = _HOLE / 2, (_HOLE + _WASHER) / 4
    fan = 2 * math.pi * moment * (2 - hole / half) / (1 - ring / half)
    sides = 2 * (2 * (_TO_FLANGE + _TO_EDGE) - _HOLE) / half
    back = (4 * half - _HOLE * math.sqrt(0.5)) / _TO_FLANGE
    angles = [math.radians(degrees + 0.5) for degrees in range(360)]
    sags = [
        1 - ring * max(abs(math.cos(angle)) / half, math.sin(angle) / _TO_FLANGE)
        for angle in angles
    ]
    panels = moment * (sides + back) / (sum(sags) / len(sags))
    return min(fan / 1e3, panels / 1e3, _ANCHOR)


def base(thickness: float) -> Joint:
    chair = {"height": 250, "top_thickness": thickness, "side_thickness": 20, "weld": "butt"}
    settings = {
        "column.weld": "butt",
        "anchors.grid.spacing": [_CLEAR + 20, 300 + 2 * _TO_FLANGE],
        "anchors.chair": chair | {"width": _CLEAR, "steel": "S235"},
        "shear": None,
    }
    return example("chairs", settings)


def table() -> Iterator[str]:
    yield "| Top plate | cbfem, kN an anchor | Calculation, kN | Ratio | Governs |"
    yield "|---|---:|---:|---:|---|"
    for thickness in THICKNESSES:
        limit = limit_of(Session(base(thickness)), N=400)
        ours, theirs, check = 100 * limit.factor, by_yield_lines(thickness), governing(limit)
        yield f"| {thickness} mm | {ours:.0f} | {theirs:.0f} | {ours / theirs:.2f} | {check} |"
