"""Rows of anchors along a side face: the shear on them, and those whose heads are near it."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from cbfem.arrays import Floats
from cbfem.design.anchorage.anchors import HEADED, SLOT_ALONG_FORCE
from cbfem.design.anchorage.faces import ROW_DEPTH, Face
from cbfem.design.anchorage.groups import AnchorsInBlock
from cbfem.design.anchorage.subsets import Subset, Subsets, fade, loaded
from cbfem.geometry.foundation import Anchor


class RowPart(NamedTuple):
    """Some anchors, by their `places` in a row, and the shear on them."""

    places: Subset
    towards: float
    along: float
    moment: float
    """Of the shear towards the edge, about their centroid."""
    k_fade: float

    @property
    def force(self) -> float:
        return math.hypot(self.towards, self.along)


class EdgeRow:
    """A row that takes its own shear, and that of the `others` towards the face."""

    def __init__(self, anchorage: AnchorsInBlock, face: Face, row: Subset, others: Subset) -> None:
        self.face, self.row = face, row
        self.c_1 = min(face.distances[i] for i in row)
        self.subsets = face.subsets(row)
        self._members = list(row)
        self._shares = np.zeros((len(row), len(anchorage.anchors)))
        self._shares[range(len(row)), self._members] = 1.0
        bearing = np.array([_bears(anchorage.anchors[i], face) for i in row])
        self.bears = bool(bearing.any())
        if others and self.bears:
            # Each of the others hands its shear to the row's anchor that is most nearly in line.
            positions = np.array(face.positions)
            aside = np.abs(positions[self._members, None] - positions[list(others)])
            aside[~bearing] = np.inf
            in_line = aside <= aside.min(axis=0) + 1e-3
            self._shares[:, list(others)] = in_line / in_line.sum(axis=0)

    def loads(self, shears: Floats) -> tuple[list[float], list[float]]:
        """On each anchor of the row, towards the edge and along it. Shear away is left out."""
        towards = self._shares @ np.maximum(shears @ self.face.normal, 0.0)
        return towards.tolist(), (shears[self._members] @ self.face.tangent).tolist()

    def parts(self, towards: list[float], along: list[float]) -> Iterator[RowPart]:
        """Each set of the row's anchors that may break out together under these `loads`."""
        sizes = list(map(math.hypot, towards, along))
        group = loaded(sizes)
        for places in self.subsets.of(group, sizes) if group else ():
            positions = [self.face.positions[self.row[place]] for place in places]
            centroid = sum(positions) / len(positions)
            normal = parallel = moment = 0.0
            for place, position in zip(places, positions, strict=True):
                normal += towards[place]
                parallel += abs(along[place])
                moment += towards[place] * (position - centroid)
            yield RowPart(places, normal, parallel, moment, fade(sizes, places))


def _bears(anchor: Anchor, face: Face) -> bool:
    return not anchor.slides or abs(face.normal @ anchor.slot_direction) < SLOT_ALONG_FORCE


def rows_near_faces(
    anchorage: AnchorsInBlock, spread: float, is_near: Callable[[float, float], bool]
) -> list[tuple[Face, Subset, Subsets]]:
    """The rows of headed anchors that may burst a face. `is_near` takes c and h_ef."""
    block = anchorage.block
    depths = {
        i: anchor.group.embedment
        for i, anchor in enumerate(anchorage.anchors)
        if anchor.group.type in HEADED and is_near(block.edge_distances[i], anchor.group.embedment)
    }
    found = []
    for angle in block.edge_angles() if depths else ():
        face = Face(block, angle, spread)
        for row in face.rows(i for i in depths if is_near(face.distances[i] - 1e-6, depths[i])):
            # On a circle, an anchor that meets this face at a slant has a nearer one of its own.
            is_own = any(face.distances[i] <= ROW_DEPTH * block.edge_distances[i] for i in row)
            if is_own or not block.is_round:
                found.append((face, row, face.subsets(row)))
    return found
