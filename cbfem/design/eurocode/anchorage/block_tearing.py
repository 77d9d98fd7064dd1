"""Block tearing: anchors in shear pulling a piece out of the base plate."""

import math
from functools import cached_property

import numpy as np
import shapely

from cbfem.arrays import Floats
from cbfem.design.bolting.blocks import Block, blocks
from cbfem.design.bolting.edges import Edges
from cbfem.design.bolting.patterns import Pattern
from cbfem.design.eurocode.tearing import tearing_check, tearing_resistance
from cbfem.design.records import NEGLIGIBLE_FORCE, Findings, name_anchors
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.plates import Hole, as_circle

_MAX_ROWS = 4


class BlockTearing:
    """Tries the first rows of anchors towards each side of the plate and of the anchor pattern."""

    def __init__(self, foundation: Foundation) -> None:
        self._foundation = foundation

    def check(self, shears: Floats, found: Findings) -> None:
        if np.abs(shears).max() <= NEGLIGIBLE_FORCE or not self._blocks:
            return
        directions, members, resistances = self._table
        # The anchors push on the plate against the shear that they receive.
        forces = np.sum(np.maximum(-directions @ shears.T, 0.0) * members, axis=1)
        worst = int(np.argmax(forces / resistances))
        block, plate = self._blocks[worst], self._foundation.plate
        part = name_anchors(block.members.tolist())
        found.add(tearing_check(part, forces[worst], block, plate, self._foundation.factors, True))

    @cached_property
    def _table(self) -> tuple[Floats, Floats, Floats]:
        plate, factors = self._foundation.plate, self._foundation.factors
        members = np.zeros((len(self._blocks), len(self._foundation.anchors)))
        for row, block in zip(members, self._blocks, strict=True):
            row[block.members] = 1.0
        resistances = [tearing_resistance(block, plate, factors, True) for block in self._blocks]
        directions = np.array([block.direction for block in self._blocks])
        return directions, members, np.maximum(resistances, 1e-6)

    @cached_property
    def _blocks(self) -> list[Block]:
        plate, anchors = self._foundation.plate, self._foundation.anchors
        holes = [Hole((a.y, a.z), a.hole_diameter + a.slot_travel, 0.0) for a in anchors]
        pattern = Pattern(holes, Edges(plate.outline))
        return blocks(pattern, self._directions(pattern.points), plate.thickness, _MAX_ROWS)

    def _directions(self, points: Floats) -> list[Floats]:
        shapes = [shapely.multipoints(points)]
        if as_circle(self._foundation.plate.outline.exterior) is None:
            shapes.append(self._foundation.plate.outline)
        angles = {}
        for shape in shapes:
            corners = shapely.get_coordinates(shape.convex_hull.simplify(1e-6))
            for y, z in np.diff(corners, axis=0):
                for quarter in range(4):
                    angle = math.atan2(z, y) + quarter * math.pi / 2
                    angles[round(math.degrees(angle) * 1000) % 360_000] = angle
        return [np.array([math.cos(angle), math.sin(angle)]) for angle in angles.values()]
