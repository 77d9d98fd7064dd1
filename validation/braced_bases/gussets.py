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


def whitmore_and_thornton(assembly: Assembly, *, into_supports: bool) -> tuple[float, float]:
    """In kN, for a welded brace on an upright column.

    The section ends at a free edge. Where it runs into the column or the plate, it goes on at the
    gusset's thickness if `into_supports`, and else ends there too.
    """
    (gusset,), brace = assembly.loose_plates, assembly.members[1]
    welds = [weld for weld in assembly.welds if weld.plate.part == brace.name]
    points = brace.frame.to_local(np.vstack([weld.points(10.0) for weld in welds]))
    spread = float(np.ptp(points[:, 0])) * math.tan(math.radians(30))
    ends = [(0.0, 0.0, points[:, 2].min() - spread), (0.0, 0.0, points[:, 2].max() + spread)]
    face, foot, _, _ = gusset.outline.bounds
    supports = shapely.box(-5000, -5000, 5000, 5000) - shapely.box(face, foot, 5000, 5000)
    steel = gusset.outline | supports if into_supports else gusset.outline
    section = shapely.LineString(gusset.locate(brace.frame.to_global(ends))[0]) & steel
    squash = section.length * gusset.thickness * _FY / 1e3

    backwards = -gusset.frame.axes[1:] @ brace.frame.axes[0]
    starts = [*shapely.get_coordinates(section)[[0, -1]], gusset.locate(brace.frame.origin)[0]]
    rays = (shapely.LineString([start, start + 5000 * backwards]) for start in starts)
    length = np.mean([(ray & gusset.outline).length for ray in rays])
    slenderness = 0.65 * length * math.sqrt(12) / gusset.thickness / (math.pi * math.sqrt(_E / _FY))
    phi = (1 + 0.49 * (slenderness - 0.2) + slenderness**2) / 2
    return squash, squash * min(1.0, 1 / (phi + math.sqrt(phi**2 - slenderness**2)))


def table() -> Iterator[str]:
    yield "| Gusset | Brace in | cbfem, kN | Closed form, kN | Ratio | Gusset alone | Governs |"
    yield "|---|---|---:|---:|---:|---:|---|"
    for name, settings in CASES.items():
        session = Session(example("braced", _STRONG_BASE).replace(settings))
        whole = whitmore_and_thornton(session.assembly, into_supports=True)
        cut = whitmore_and_thornton(session.assembly, into_supports=False)
        for index, (way, force) in enumerate((("tension", 100), ("compression", -100))):
            limit = limit_of(session, N=min(-force, 0), members={"brace": {"N": force}})
            ours = 100 * limit.factor
            ratios = f"{ours / whole[index]:.2f} | {ours / cut[index]:.2f}"
            forces = f"{ours:.0f} | {whole[index]:.0f}"
            yield f"| {name} | {way} | {forces} | {ratios} | {governing(limit)} |"
