"""The anchors' holes in the base plate, which may be pushed in any direction."""

import math

import numpy as np
import shapely
from numpy.lib.stride_tricks import sliding_window_view

from cbfem.arrays import Floats
from cbfem.design.bolting.blocks import Block, blocks
from cbfem.design.bolting.edges import Edges
from cbfem.design.bolting.patterns import Pattern, spacings_ahead
from cbfem.design.memo import Memo
from cbfem.design.plate_edges import PlateEdges
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.plates import Hole, as_circle

FAR = 4.0
"""In hole diameters: a wider spacing has no effect on bearing, and is given as this."""

_STEPS = 120
_ANGLES = np.arange(_STEPS) * 2 * math.pi / _STEPS
_DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_MOST_ROWS = 4


class AnchorHoles:
    """e_1 and p_1 are the least distances within 45 degrees of the force; e_2 and p_2 across it."""

    def __init__(self, foundation: Foundation) -> None:
        self._anchors, self._edges = foundation.anchors, PlateEdges(foundation.plate.outline)
        self._points = np.array([(anchor.y, anchor.z) for anchor in self._anchors], dtype=float)
        self._tables = Memo(self._tabulate)

    def distances(self, index: int, push_y: float, push_z: float) -> list[float]:
        """e_1, e_2, p_1 and p_2 of an anchor that pushes the plate that way."""
        step, share = divmod(math.atan2(push_z, push_y) / (2 * math.pi) * _STEPS, 1)
        table = self._tables[index]
        before, after = table[int(step) % _STEPS], table[(int(step) + 1) % _STEPS]
        distances: list[float] = (before + share * (after - before)).tolist()
        return distances

    def _tabulate(self, index: int) -> Floats:
        anchor, point = self._anchors[index], self._points[index]
        slot_end = anchor.slot_travel / 2 * np.array(anchor.slot_direction)
        ends = [point + slot_end, point - slot_end] if anchor.slot_travel else [point]
        to_edge = np.min([self._edges.distances(end, _DIRECTIONS) for end in ends], axis=0)
        eighth = _STEPS // 8
        e_1 = sliding_window_view(np.pad(to_edge, eighth, "wrap"), 2 * eighth + 1).min(axis=1)
        spacings = spacings_ahead(self._points, index, _DIRECTIONS)
        p_1 = np.minimum(spacings, FAR * anchor.hole_diameter)
        return np.column_stack([e_1, _to_either_side(e_1), p_1, _to_either_side(p_1)])


def anchor_blocks(foundation: Foundation, allowance: float = 0.0) -> list[Block]:
    """Of the first rows of anchors towards each side of the plate and of the anchor pattern.

    Each hole counts as wider by `allowance`.
    """
    plate, anchors = foundation.plate, foundation.anchors
    holes = [Hole((a.y, a.z), a.hole_diameter + a.slot_travel + allowance, 0.0) for a in anchors]
    pattern = Pattern(holes, Edges(plate.outline))
    shapes = [shapely.multipoints(pattern.points)]
    if as_circle(plate.outline.exterior) is None:
        shapes.append(plate.outline)
    angles = {}
    for shape in shapes:
        corners = shapely.get_coordinates(shape.convex_hull.simplify(1e-6))
        for y, z in np.diff(corners, axis=0):
            for quarter in range(4):
                angle = math.atan2(z, y) + quarter * math.pi / 2
                angles[round(math.degrees(angle) * 1000) % 360_000] = angle
    directions = [np.array([math.cos(angle), math.sin(angle)]) for angle in angles.values()]
    return blocks(pattern, directions, plate.thickness, _MOST_ROWS)


def _to_either_side(ahead: Floats) -> Floats:
    quarter = _STEPS // 4
    return np.minimum(np.roll(ahead, quarter), np.roll(ahead, -quarter))
