"""The anchors in their block, with the partial factors of EN 1992-4."""

from collections.abc import Iterable

from cbfem.codes.en1992_4 import tension
from cbfem.design.anchorage.groups import AnchorsInBlock
from cbfem.design.eurocode.anchorage.anchor_data import gamma_inst
from cbfem.geometry.foundation import Foundation


class Anchorage(AnchorsInBlock):
    def __init__(self, foundation: Foundation) -> None:
        super().__init__(foundation)
        self.fck = min(foundation.fck, tension.MAX_F_CK)
        self.gamma_c = foundation.factors.gamma_c

    def gamma_tension(self, subset: Iterable[int]) -> float:
        """gamma_Mc in tension, Table 4.1."""
        return self.gamma_c * max(gamma_inst(anchor) for anchor in self.one_of_each_group(subset))
