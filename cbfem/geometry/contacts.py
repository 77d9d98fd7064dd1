"""Plates that lie face to face, and so press on each other."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.geometry.bolts import BoltGroup
from cbfem.geometry.plates import Plate

_TOUCHING = 0.5
_LEAST_AREA = 1.0


@dataclass(frozen=True, eq=False)
class Contact:
    """It passes compression alone, without friction."""

    plate: Plate
    host: Plate


def shadow(plate: Plate, on: Plate) -> BaseGeometry:
    """The outline of a flat plate in the (u, v) of a parallel one."""
    return shapely.transform(plate.outline, lambda points: on.locate(plate.in_space(points))[0])


def contacts(plates: Sequence[Plate], groups: Sequence[BoltGroup]) -> tuple[Contact, ...]:
    """Plates that touch, and the plies of a bolt, between which a packing fills any gap."""
    plies = (pairwise(bolt.plies) for group in groups for bolt in group.bolts)
    bolted = {frozenset((low.plate, high.plate)) for pairs in plies for low, high in pairs}
    found = []
    for pair in combinations((plate for plate in plates if plate.is_flat), 2):
        smaller, larger = sorted(pair, key=lambda plate: plate.outline.area)
        if frozenset(pair) in bolted or _touch(smaller, larger):
            found.append(Contact(smaller, larger))
    return tuple(found)


def _touch(plate: Plate, other: Plate) -> bool:
    if plate.part == other.part or abs(plate.frame.axes[0] @ other.frame.axes[0]) < 1 - 1e-6:
        return False
    gap = np.abs(other.locate(plate.frame.origin)[1]) - (plate.thickness + other.thickness) / 2
    if abs(gap) > _TOUCHING:
        return False
    return bool(shadow(plate, other).intersection(other.outline).area > _LEAST_AREA)
