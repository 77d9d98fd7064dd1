"""Everything that holds the plate to the concrete: anchors, their holes, friction and a lug."""

from functools import cached_property

from cbfem.design.anchorage.groups import groups_of
from cbfem.design.conditions import check_conditions
from cbfem.design.eurocode.anchorage.anchor_conditions import anchor_conditions
from cbfem.design.eurocode.anchorage.anchor_shear import shear_resistance
from cbfem.design.eurocode.anchorage.anchor_steel import GroupSteel
from cbfem.design.eurocode.anchorage.anchorage import Anchorage
from cbfem.design.eurocode.anchorage.block_tearing import BlockTearing
from cbfem.design.eurocode.anchorage.concrete_modes import ConcreteModes
from cbfem.design.eurocode.anchorage.plate_holes import PlateHoles
from cbfem.design.eurocode.anchorage.shear_transfer import check_shear_transfer
from cbfem.design.eurocode.anchorage.strengths import is_loose
from cbfem.design.records import Findings
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import Forces


class Fastening:
    def __init__(self, foundation: Foundation) -> None:
        self._foundation = foundation
        self._steel = [GroupSteel(foundation, members) for members in groups_of(foundation)]
        self._holes = PlateHoles(foundation)
        self._tearing = BlockTearing(foundation)
        self._conditions = anchor_conditions(Anchorage(foundation))

    def check(self, forces: Forces, on_concrete: Forces | None) -> Findings:
        """Without `on_concrete`, the concrete's breakout modes are left out."""
        foundation, found = self._foundation, Findings()
        anchors_in_shear = 0.0
        for group in self._steel:
            resistance = shear_resistance(foundation, group.anchor, forces)
            group.check(forces.anchors, resistance, found)
            if not is_loose(group.anchor):
                anchors_in_shear += len(group.members) * resistance.value
        check_shear_transfer(foundation, forces, anchors_in_shear, found)
        self._holes.check(forces.anchors, found)
        self._tearing.check(forces.anchors.shear, found)
        if on_concrete is not None:
            self.concrete.check(on_concrete, found)
        check_conditions(self._conditions, forces, found)
        return found

    @cached_property
    def concrete(self) -> ConcreteModes:
        return ConcreteModes(self._foundation)
