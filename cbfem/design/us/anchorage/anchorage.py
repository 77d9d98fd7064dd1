"""The anchors in their block, with the strengths and factors of ACI 318-19."""

from collections.abc import Iterable

from cbfem.catalogue import materials
from cbfem.codes import aci318
from cbfem.design.anchorage.anchors import POST_INSTALLED, head_area
from cbfem.design.anchorage.groups import AnchorsInBlock
from cbfem.geometry.foundation import Anchor, Foundation

WORST_CATEGORY = 3


def is_post_installed(anchor: Anchor) -> bool:
    return anchor.group.type in POST_INSTALLED


def category(anchor: Anchor) -> int | None:
    return (anchor.group.category or WORST_CATEGORY) if is_post_installed(anchor) else None


def has_head_size(anchor: Anchor) -> bool:
    return bool(anchor.group.head_size or anchor.group.head_diameter)


def bearing_area(anchor: Anchor) -> float:
    """A_brg of the head that is given, or else of a nut: a heavy hex one on a rod in inches."""
    if has_head_size(anchor):
        return head_area(anchor)
    flats = materials.bolt_size(anchor.group.size, "anchors.size").nut_flats
    return aci318.hexagon_bearing_area(flats, anchor.diameter)


class Anchorage(AnchorsInBlock):
    def __init__(self, foundation: Foundation) -> None:
        super().__init__(foundation)
        self.f_c = aci318.concrete_strength(
            foundation.fck, any(map(is_post_installed, self.anchors))
        )
        concrete, bars = self.concrete, self.concrete.reinforcement
        self.phi_shear = aci318.phi_shear(concrete.supplementary_reinforcement)
        self.psi_c_shear = aci318.psi_c_shear(concrete.cracked, bars.edge, bars.edge_bar)
        supplementary = concrete.supplementary_reinforcement
        self._phis = [aci318.phi_tension(category(each), supplementary) for each in self.anchors]

    def phi_tension(self, subset: Iterable[int]) -> float:
        """Of breakout, blow-out and bond."""
        return min(self._phis[i] for i in subset)
