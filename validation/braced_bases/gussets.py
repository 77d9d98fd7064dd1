"""A gusset against Whitmore's section in tension, and Thornton's strut in compression.

Whitmore (1952) spreads the force at 30 degrees from the first fastener to the last. Thornton (1984)
takes that section as a strut with K = 0.65, over the mean of its distances to the supports at its
middle and its two ends. Both are given from memory. The strut is put on curve c of EN 1993-1-1.
"""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from cbfem import Load
from cbfem.analysis.session import Session
from cbfem.geometry.assembly import Assembly
from validation.braced_bases.shared import example, governing, limit_of

_FY, _E = 235.0, 210_000.0
_STRONG_BASE = {
    "plate.thickness": 40,
    "column.section": "HEM 240",
    "column.weld": "butt",
    "anchors.size": "M30",
    "anchors.grade": "10.9",
    "shear.lug": {"section": "HEM 160", "depth": 300, "weld": "butt"},
    "concrete.size": [8000, 8000],
    "concrete.grade": "C50/60",
    "braces.steel": "S460",
    "braces.length": 2000,
    "braces.gusset": {"thickness": 6, "weld": "butt", "steel": "S235"},
    "braces.section": "CHS 114.3x10",
    "braces.connection": {"weld": 10, "length": 150},
    "loads": None,
}
"""So that nothing but the gusset governs."""
_CHANNELS = {"braces.section": "UPN 120", "braces.double": True, "braces.connection.weld": 6}
CASES: dict[str, dict[str, Any]] = {
    "Tube at 45°, 4 mm": {"braces.gusset.thickness": 4},
    "Tube at 45°, 8 mm": {"braces.gusset.thickness": 8},
    "Tube at 30°, 6 mm": {"braces.slope": 30, "braces.connection.length": 100},
    "Two channels at 55°, 6 mm": _CHANNELS | {"braces.slope": 55},
}


def whitmore_and_thornton(assembly: Assembly) -> tuple[float, float]:
    """In kN, for a welded brace. Only the part of the section that lies in the gusset counts."""
    (gusset,), brace = assembly.loose_plates, assembly.members[1]
    welds = [weld for weld in assembly.welds if weld.plate.part == brace.name]
    points = brace.frame.to_local(np.vstack([weld.points(10.0) for weld in welds]))
    spread = float(np.ptp(points[:, 0])) * math.tan(math.radians(30))
    ends = [(0.0, 0.0, points[:, 2].min() - spread), (0.0, 0.0, points[:, 2].max() + spread)]
    section = shapely.LineString(gusset.locate(brace.frame.to_global(ends))[0]) & gusset.outline
    squash = section.length * gusset.thickness * _FY / 1e3

    backwards = -gusset.frame.axes[1:] @ brace.frame.axes[0]
    starts = [*shapely.get_coordinates(section), gusset.locate(brace.frame.origin)[0]]
    rays = (shapely.LineString([start, start + 5000 * backwards]) for start in starts)
    length = np.mean([(ray & gusset.outline).length for ray in rays])
    slenderness = 0.65 * length * math.sqrt(12) / gusset.thickness / (math.pi * math.sqrt(_E / _FY))
    phi = (1 + 0.49 * (slenderness - 0.2) + slenderness**2) / 2
    return squash, squash * min(1.0, 1 / (phi + math.sqrt(phi**2 - slenderness**2)))


def compare(settings: dict[str, Any]) -> Iterator[tuple[float, float, str]]:
    """Our resistance, the closed form's and what governs: in tension, and then in compression."""
    session = Session(example("braced", _STRONG_BASE).replace(settings))
    for sign, closed_form in zip((1, -1), whitmore_and_thornton(session.assembly), strict=True):
        limit = limit_of(session, Load(N=-100 * (sign > 0), members={"brace": {"N": 100 * sign}}))
        yield 100 * limit.factor, closed_form, governing(limit)


def table() -> Iterator[str]:
    yield "| Gusset | Brace in | cbfem, kN | Whitmore or Thornton, kN | Ratio | Governs |"
    yield "|---|---|---:|---:|---:|---|"
    for name, settings in CASES.items():
        for way, found in zip(("tension", "compression"), compare(settings), strict=True):
            ours, theirs, check = found
            yield f"| {name} | {way} | {ours:.0f} | {theirs:.0f} | {ours / theirs:.2f} | {check} |"
