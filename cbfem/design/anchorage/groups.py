"""What every concrete mode needs to know of the anchors and the block."""

from collections.abc import Iterable, Sequence

import numpy as np

from cbfem.arrays import Floats
from cbfem.design.anchorage.anchors import is_notable
from cbfem.design.anchorage.block import Block
from cbfem.design.anchorage.subsets import Subset
from cbfem.design.records import Findings, name_anchors
from cbfem.geometry.foundation import Anchor, Foundation


def groups_of(foundation: Foundation) -> list[Subset]:
    """The anchors of each group of the joint file."""
    groups: dict[int, list[int]] = {}
    for index, anchor in enumerate(foundation.anchors):
        groups.setdefault(anchor.group_index, []).append(index)
    return [tuple(members) for members in groups.values()]


class AnchorsInBlock:
    """Each code adds the strength of the concrete and its safety factors."""

    def __init__(self, foundation: Foundation) -> None:
        self.foundation = foundation
        self.anchors = foundation.anchors
        self.groups = groups_of(foundation)
        self.block = Block(
            foundation, np.array([(a.y, a.z) for a in foundation.anchors], dtype=float)
        )
        self.concrete = foundation.concrete

    def one_of_each_group(self, subset: Iterable[int]) -> list[Anchor]:
        """One anchor of each group among these. A mixed set is checked as if all were the worst."""
        return list({self.anchors[i].group_index: self.anchors[i] for i in subset}.values())

    def edge_distance(self, subset: Subset) -> float:
        return min(self.block.edge_distances[i] for i in subset)

    def nearest_spacings(self) -> Floats:
        points = self.block.points
        apart = np.linalg.norm(points[:, None] - points, axis=2)
        np.fill_diagonal(apart, np.inf)
        return np.asarray(apart.min(axis=1))

    def report_missing(
        self,
        found: Findings,
        check_id: str,
        lacking: Iterable[int],
        loads: Sequence[float],
        keys: str,
        blocks_pass: bool = True,
    ) -> None:
        """List a mode as unchecked, if any of the anchors that lack its data is loaded."""
        lacking = tuple(lacking)
        if any(is_notable(self.anchors[i], loads[i]) for i in lacking):
            groups = {self.anchors[i].group_index for i in lacking}
            whole = (i for i, anchor in enumerate(self.anchors) if anchor.group_index in groups)
            found.skip(check_id, f"{name_anchors(whole)}: give {keys}", blocks_pass)
