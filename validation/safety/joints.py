"""Random joints of ordinary size, with every kind of anchor, foundation and load.

Half have a foundation so strong that the steelwork governs. The others have edges, weak grout,
anchors whose data are missing, and the like.
"""

import math
import random
from typing import Any

import shapely

from cbfem import InputError, Joint, Load
from cbfem.design.eurocode.anchorage.anchor_conditions import anchor_conditions
from cbfem.design.eurocode.anchorage.anchorage import Anchorage
from cbfem.design.eurocode.base_conditions import base_conditions
from cbfem.geometry.foundation import Foundation
from validation.random_joints import Builder, Table, lay_out

_THIN_TUBES = ("SHS 200x5", "SHS 200x6.3", "RHS 250x150x6.3", "CHS 219.1x4", "CHS 273x5")
_SLENDER = (
    "IPE 450",
    "HEA 280",
    "SHS 250x5",
    {"shape": "I", "h": 400, "b": 260, "tw": 5, "tf": 8},
)
_SHARE_UNSCREENED = 0.15
"""Of the joints. The others break no rule of detailing, which would hide their mechanics."""
_MOST_ANCHORS = 6
_MOST_DIVISIONS = 150
"""Of all walls in plan, into elements of about the default size. It bounds the solve's time."""


def loaded_joint(seed: int) -> Joint:
    """The same joint for the same seed, with one light load whose direction is what counts."""
    draw = random.Random(seed)
    # Drawn once, or the limit on size would leave few joints with ribs.
    sturdy, ribbed = draw.random() < 0.5, draw.random() < 0.4
    may_break_rules = draw.random() < _SHARE_UNSCREENED
    while True:
        try:
            joint = _VariedBuilder(draw, f"safety joint {seed}", sturdy, ribbed).build()
        except InputError:
            continue
        foundation = lay_out(joint)
        if _is_ordinary(joint, foundation) and (may_break_rules or _is_well_detailed(foundation)):
            return joint.replace({"loads": [_load(draw, foundation)]})


def _is_well_detailed(foundation: Foundation) -> bool:
    return not base_conditions(foundation) and not anchor_conditions(Anchorage(foundation))


def _is_ordinary(joint: Any, foundation: Foundation) -> bool:
    """Judged without the mesher, so that a seed keeps its joint when the mesh changes."""
    depth = foundation.column_depth
    size = min(joint.plate.thickness / 2, depth / 16, *(1.25 * rib.thickness for rib in joint.ribs))
    # A rib is meshed finely up its whole height, and the column beside it too.
    length = sum(math.dist(wall.start, wall.end) for wall in foundation.walls)
    length += sum(rib.count * rib.height for rib in joint.ribs)
    return len(foundation.anchors) <= _MOST_ANCHORS and length <= _MOST_DIVISIONS * size


def _load(draw: random.Random, foundation: Foundation) -> Load:
    depth = foundation.column_depth / 1e3
    axial = draw.choice((-30, -30, -10, -10, 0, 5, 10))
    sizes = {"Vy": 1.0, "Vz": 1.5, "Mx": 0.3 * depth, "My": 10 * depth, "Mz": 6 * depth}
    chances = {"Vy": 0.3, "Vz": 0.5, "Mx": 0.2, "My": 0.7, "Mz": 0.4}
    if foundation.shear.transfer == "friction":
        axial = -30  # Without compression it resists nothing, and there is nothing to ask.
    elif draw.random() < 0.25:
        sizes[draw.choice(("Vz", "Mx"))] *= 20
        chances |= {"Vz": 0.8, "Mx": 0.6}
    others: Table = {
        symbol: round(draw.gauss(0, size), 3)
        for symbol, size in sizes.items()
        if draw.random() < chances[symbol]
    }
    return Load(name="drawn", N=axial if axial or any(others.values()) else 10, **others)


class _VariedBuilder(Builder):
    def __init__(self, draw: random.Random, name: str, sturdy: bool, ribbed: bool) -> None:
        self.sturdy, self.ribbed = sturdy, ribbed
        super().__init__(draw, name)

    def _add_steelwork(self) -> None:
        if self.ribbed:
            self._add_ribs(most=2)
        elif self.draw.random() < 0.3:
            self._add_opening()

    def _column(self) -> Table:
        draw, column = self.draw, super()._column()
        if draw.random() < 0.4:
            column["section"] = draw.choice(_THIN_TUBES if self.ribbed else _THIN_TUBES + _SLENDER)
        if draw.random() < 0.3:
            column["length"] = draw.choice((3000, 4000, 6000))
        return column

    def _group(self) -> Table:
        draw, bolt = self.draw, self.bolt
        group: Table = {"size": f"M{bolt}", "grade": draw.choice(("4.6", "5.6", "8.8", "10.9"))}
        if self.sturdy:
            anchorage = {"type": "washer-plate", "head_size": 3.5 * bolt, "head_thickness": bolt}
            return group | anchorage | {"embedment": 25 * bolt}
        group["embedment"] = draw.randint(7, 24) * bolt
        kind, data = draw.choice(list(self._data_by_type().items()))
        group |= {"type": kind} | {
            key: value for key, value in data.items() if draw.random() < 0.85
        }
        rare: Table = {
            "gamma_inst": draw.choice((1.0, 1.2, 1.4)),
            "minimum_edge_distance": 5 * bolt,
            "hole": draw.choice(("oversized", {"length": 2 * bolt, "along": "y"})),
            "filled": True,
        }
        group |= {key: value for key, value in rare.items() if draw.random() < 0.12}
        if draw.random() < 0.15:
            group["splitting_resistance"] = draw.randint(3, 8) * bolt
            group["splitting_edge_distance"] = 2 * group["embedment"]
        return group

    def _data_by_type(self) -> dict[str, Table]:
        draw, bolt = self.draw, self.bolt
        bond = draw.randint(5, 12)
        return {
            "headed": {"head_diameter": round(draw.uniform(1.5, 3) * bolt)},
            "washer-plate": {"head_size": 3 * bolt, "head_thickness": round(0.4 * bolt)},
            "hooked": {"hook_length": round(draw.uniform(2, 5) * bolt)},
            "bonded": {
                "bond_strength": bond,
                "bond_strength_uncracked": 1.6 * bond,
                "sustained_share": draw.choice((0.3, 0.7, 1.0)),
            },
            "mechanical": {"pull_out": draw.randint(2, 5) * bolt},
        }

    def _add_foundation(self) -> None:
        super()._add_foundation()
        draw, foundation = self.draw, self._foundation()
        self._keep(concrete=self._block(foundation))
        if not foundation.stand_off and foundation.gap and draw.random() < 0.6:
            strength = 60 if self.sturdy else draw.choice((5, 20, 30, 60))
            self._keep(grout={"thickness": draw.choice((8, 30, 50)), "strength": strength})
        if draw.random() < 0.15:
            self._keep(shear={"transfer": "friction-or-anchors"})
        if draw.random() < 0.3:
            self._keep(factors={"anchor_shear_rule": "EN 1993-1-8"})

    def _block(self, foundation: Foundation) -> Table:
        draw = self.draw
        block: Table = {"grade": draw.choice(("C20/25", "C30/37", "C50/60")), "depth": 1000}
        block["cracked"] = draw.random() < (0.3 if self.sturdy else 0.7)
        if self.sturdy:
            return block | {"size": [4000, 4000]}
        if draw.random() < 0.2:
            reach = shapely.hausdorff_distance(
                shapely.Point(0, 0), foundation.plate.outline.exterior
            )
            return block | {"diameter": round(2 * reach + draw.randint(60, 600))}
        left, bottom, right, top = foundation.plate.outline.bounds
        ledges = [draw.choice((30, 100, 300, 900)) for _ in range(4)]
        left, bottom = left - ledges[0], bottom - ledges[1]
        right, top = right + ledges[2], top + ledges[3]
        block["size"] = [round(right - left), round(top - bottom)]
        block["position"] = [round((left + right) / 2), round((bottom + top) / 2)]
        if draw.random() < 0.25:
            bars = {"count": 4, "diameter": 12, "anchorage_length": 6 * self.bolt, "hooked": True}
            block["reinforcement"] = {"tension": bars, "splitting": True, "edge": True}
        return block
