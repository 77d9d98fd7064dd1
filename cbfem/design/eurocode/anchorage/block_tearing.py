"""Block tearing: anchors in shear pulling a piece out of the base plate."""

from functools import cached_property

import numpy as np

from cbfem.arrays import Floats
from cbfem.design.bolting.anchor_holes import anchor_blocks
from cbfem.design.bolting.blocks import Block
from cbfem.design.eurocode.tearing import tearing_check, tearing_resistance
from cbfem.design.records import NEGLIGIBLE_FORCE, Findings, name_anchors
from cbfem.geometry.foundation import Foundation


class BlockTearing:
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
        return anchor_blocks(self._foundation)
