"""Block tearing: anchors in shear pulling a piece out of the base plate."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from cbfem.arrays import Floats
from cbfem.codes.en1993_1_8 import bolts
from cbfem.design.anchorage.block import axes_at
from cbfem.design.plate_edges import PlateEdges
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values, name_anchors
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.plates import as_circle

BLOCK_TEARING = Rule(
    "plate.block_tearing",
    "EN 1993-1-8 3.10.2(3)",
    "V_eff,Rd = 0.5 f_u A_nt / gamma_M2 + f_y A_nv / (sqrt(3) gamma_M0)",
)

_MAX_ROWS = 4


@dataclass(frozen=True)
class _Piece:
    """What `members` would tear out by pushing along `direction`."""

    members: list[int]
    direction: Floats
    tension_area: float
    shear_area: float
    resistance: float


class BlockTearing:
    """Tries the first rows of anchors towards each side of the plate and of the anchor pattern."""

    def __init__(self, foundation: Foundation) -> None:
        self._foundation = foundation
        self._edges = PlateEdges(foundation.plate.outline)
        self._points = np.array(
            [(anchor.y, anchor.z) for anchor in foundation.anchors], dtype=float
        )
        self._holes = np.array([a.hole_diameter + a.slot_travel for a in foundation.anchors])

    def check(self, shears: Floats, found: Findings) -> None:
        if np.abs(shears).max() <= NEGLIGIBLE_FORCE or not self._pieces:
            return
        directions, members, resistances = self._table
        # The anchors push on the plate against the shear that they receive.
        forces = np.sum(np.maximum(-directions @ shears.T, 0.0) * members, axis=1)
        worst = int(np.argmax(forces / resistances))
        piece, steel = self._pieces[worst], self._foundation.plate.steel
        factors = self._foundation.factors
        values: Values = {"A_nt": piece.tension_area, "A_nv": piece.shear_area, "f_u": steel.fu}
        values |= {"f_y": steel.fy, "gamma_M0": factors.gamma_M0, "gamma_M2": factors.gamma_M2}
        values["direction"] = round(math.degrees(math.atan2(*piece.direction[::-1])), 6) % 360
        values["V_eff,Rd"] = piece.resistance / KN
        part = name_anchors(piece.members)
        found.add(BLOCK_TEARING.check(part, forces[worst], piece.resistance, values))

    @cached_property
    def _table(self) -> tuple[Floats, Floats, Floats]:
        members = np.zeros((len(self._pieces), len(self._points)))
        for row, piece in zip(members, self._pieces, strict=True):
            row[piece.members] = 1.0
        directions = np.array([piece.direction for piece in self._pieces])
        return directions, members, np.array([max(p.resistance, 1e-6) for p in self._pieces])

    @cached_property
    def _pieces(self) -> list[_Piece]:
        if len(self._points) < 2:
            return []
        return [piece for angle in self._angles() for piece in self._pieces_along(axes_at(angle))]

    def _angles(self) -> list[float]:
        shapes = [shapely.multipoints(self._points)]
        if as_circle(self._foundation.plate.outline.exterior) is None:
            shapes.append(self._foundation.plate.outline)
        angles = {}
        for shape in shapes:
            corners = shapely.get_coordinates(shape.convex_hull.simplify(1e-6))
            for y, z in np.diff(corners, axis=0):
                for quarter in range(4):
                    angle = math.atan2(z, y) + quarter * math.pi / 2
                    angles[round(math.degrees(angle) * 1000) % 360_000] = angle
        return list(angles.values())

    def _pieces_along(self, axes: Floats) -> Iterator[_Piece]:
        ahead = self._points @ axes[0]
        level = ahead.max()
        for _ in range(_MAX_ROWS):
            inside = ahead >= level - self._holes.min() / 2
            if inside.sum() > 1:
                yield self._weakest_piece(np.flatnonzero(inside), axes)
            if inside.all():
                return
            level = ahead[~inside].max()

    def _weakest_piece(self, members: NDArray[np.intp], axes: Floats) -> _Piece:
        """From each outer line of holes the tear runs ahead, in shear, or sideways, in tension."""
        forwards, sideways = axes
        ahead, aside = axes @ self._points[members].T
        hole = float(self._holes[members].max())
        corners, in_shear, in_tension = [], [], []
        for side in (-1, 1):
            line = np.flatnonzero(side * aside >= np.max(side * aside) - hole / 2)
            corner = self._points[members[line[np.argmin(ahead[line])]]]
            front, flank = self._edges.distances(corner, np.array([forwards, side * sideways]))
            corners.append(corner)
            in_shear.append(max(0.0, front - (len(line) - 0.5) * hole))
            in_tension.append(max(0.0, flank - hole / 2))

        back = shapely.LineString(corners)
        width = abs(float((corners[1] - corners[0]) @ sideways))
        solid = (
            back.intersection(self._foundation.plate.outline).length / back.length
            if width > 0
            else 0.0
        )
        holes_across = max(1, int(np.sum(ahead <= ahead.min() + hole / 2)) - 1)
        between = max(0.0, solid * width - holes_across * hole)
        paths = [
            (between, in_shear[0] + in_shear[1]),
            (between + in_tension[0], in_shear[1]),
            (between + in_tension[1], in_shear[0]),
        ]
        if width > hole:
            paths.append((in_tension[0] + in_tension[1], in_shear[0] + in_shear[1]))
        pieces = (self._piece(members.tolist(), forwards, *path) for path in paths)
        return min(pieces, key=lambda piece: piece.resistance)

    def _piece(self, members: list[int], direction: Floats, across: float, along: float) -> _Piece:
        steel, factors = self._foundation.plate.steel, self._foundation.factors
        t = self._foundation.plate.thickness
        resistance = bolts.block_tearing_resistance(
            across * t, along * t, steel.fu, steel.fy, factors.gamma_M0, factors.gamma_M2, True
        )
        return _Piece(members, direction, across * t, along * t, resistance)
