"""The breakout bodies of a shear lug, as ACI 318-19 17.11.3 draws them for both codes."""

from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats
from cbfem.codes import aci318
from cbfem.codes.en1992_4 import shear, tension
from cbfem.design.anchorage.block import Block
from cbfem.design.anchorage.faces import Face
from cbfem.design.records import Values
from cbfem.geometry.foundation import Foundation
from cbfem.quantities import Area, Length

_POINTS_ROUND_LUG = 32


@dataclass(frozen=True)
class LugWedge:
    face: Face
    c_1: float
    narrow_c_1: float
    """c'_1, which is less in a narrow, thin block."""
    area_ratio: float
    psi_s: float
    psi_h: float
    values: Values

    def load(self, force: Floats) -> tuple[float, float]:
        """Towards the edge and along it. Shear away from it is left out."""
        return max(0.0, float(force @ self.face.normal)), abs(float(force @ self.face.tangent))

    def outline(self) -> BaseGeometry:
        return self.face.outline(tuple(range(len(self.face.positions))))


def embedded_depth(foundation: Foundation) -> float:
    """Of the lug, below the concrete's top."""
    lug = foundation.shear.lug
    return max(0.0, lug.depth - foundation.gap) if lug else 0.0


def lug_wedges(foundation: Foundation) -> list[LugWedge]:
    """One towards each edge; none without a lug."""
    if foundation.lug_footprint is None:
        return []
    hull = foundation.lug_footprint.convex_hull
    points = shapely.get_coordinates(hull.segmentize(hull.length / _POINTS_ROUND_LUG))
    block = Block(foundation, points)
    return [_wedge(foundation, Face(block, angle, 1.5)) for angle in block.shear_angles()]


def _wedge(foundation: Foundation, face: Face) -> LugWedge:
    points, h = tuple(range(len(face.positions))), foundation.concrete.depth
    row = face.measure(points)
    c_1 = max(1.0, shear.narrow_edge_distance(row.c_1, row.c_2_max, h, 0.0))
    thickness = min(wall.thickness for wall in foundation.lug)
    h_sl = aci318.effective_lug_depth(embedded_depth(foundation), thickness)
    b, width = max(face.positions) - min(face.positions), face.width(points, c_1)
    area, reference = aci318.lug_breakout_area(width, b, h_sl, c_1, h), 4.5 * c_1**2
    psi_s, psi_h = tension.psi_s(row.c_2, 1.5 * c_1), shear.psi_h(c_1, h)
    values: Values = {
        "c_1": Length(row.c_1),
        "c'_1": Length(c_1),
        "c_2": Length(row.c_2),
        "h": Length(h),
        "h_sl": Length(h_sl),
        "b": Length(b),
    }
    values |= {
        "width": Length(width),
        "A": Area(area),
        "A0": Area(reference),
        "psi_s": psi_s,
        "psi_h": psi_h,
    }
    return LugWedge(face, row.c_1, c_1, area / reference, psi_s, psi_h, values)
