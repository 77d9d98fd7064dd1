"""The most used of the blocks that could tear out of one plate."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from cbfem.arrays import Floats
from cbfem.design.bolting.blocks import Block
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, ratio
from cbfem.quantities import Force
from cbfem.results import Check

_NEARLY_ONE = 1.001


@dataclass(frozen=True)
class Tear:
    block: Block
    force: float
    """Along the block's direction."""
    is_eccentric: bool
    k_oblique: float
    """What the force towards the block's other edge adds."""

    def with_oblique(self, check: Check) -> Check:
        """`check` is that of `force` alone."""
        if self.k_oblique < _NEARLY_ONE:
            return check
        return replace(
            check,
            demand=self.k_oblique * check.demand,
            utilisation=self.k_oblique * check.utilisation,
            formula=f"{check.formula}; demand = k_oblique F, since the corner is pushed towards "
            "both its edges, and the two uses add as squares",
            values=check.values | {"F": Force(self.force / KN), "k_oblique": self.k_oblique},
        )


class Tearing:
    """A corner tears along the same two lines whichever of its edges it is pushed towards.

    Its uses in the two directions are therefore combined on an ellipse. `resistance` takes a block
    and whether its load is eccentric.
    """

    def __init__(self, blocks: Sequence[Block], resistance: Callable[[Block, bool], float]) -> None:
        self._resistances = {b: (resistance(b, False), resistance(b, True)) for b in blocks}
        corners = {_key(b.members, b.direction, b.flank): b for b in blocks if b.flank is not None}
        self._turned = {
            block: corners.get(_key(block.members, block.flank, block.direction))
            for block in blocks
            if block.flank is not None
        }

    def worst(self, forces: Floats) -> Tear | None:
        """`forces` act on the plate at each hole."""
        worst, most = None, 0.0
        for block, resistances in self._resistances.items():
            force = float(block.pushes(forces).sum())
            if force <= NEGLIGIBLE_FORCE:
                continue
            aside = self._use_aside(block, forces)
            if math.hypot(ratio(force, min(resistances)), aside) <= most:
                continue
            is_eccentric = block.is_eccentric(forces)
            own = ratio(force, resistances[is_eccentric])
            if (use := math.hypot(own, aside)) > most:
                worst, most = Tear(block, force, is_eccentric, math.hypot(1, aside / own)), use
        return worst

    def _use_aside(self, block: Block, forces: Floats) -> float:
        """By the resultant alone, since a couple on the holes does not move the corner that way."""
        if (turned := self._turned.get(block)) is None:
            return 0.0
        force = float(forces[block.members].sum(axis=0) @ turned.direction)
        if force <= NEGLIGIBLE_FORCE:
            return 0.0
        return ratio(force, self._resistances[turned][turned.is_eccentric(forces)])


def _key(*arrays: np.ndarray) -> tuple[float, ...]:
    return tuple(np.round(np.concatenate(arrays), 4).tolist())
