"""Bolts between plates."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from cbfem.arrays import Floats
from cbfem.geometry.frames import Frame
from cbfem.geometry.plates import Hole, Plate
from cbfem.keys.bolts import Bolts

HoleKind = Literal["normal", "oversized", "slotted"]

WIDEST_GAP = 60.0
"""In mm: plates that are further apart along a bolt's axis are not in its grip."""
_PARALLEL = 0.9998


@dataclass(frozen=True, eq=False)
class Ply:
    """One plate that a bolt passes through."""

    plate: Plate
    hole: Hole
    kind: HoleKind
    level: float
    """Of its mid-surface, along the group's x."""


@dataclass(frozen=True, eq=False)
class Bolt:
    number: int
    """From 1 over the whole joint, in input order."""
    position: Floats
    """In space, on its axis, in the middle of its grip."""
    plies: tuple[Ply, ...]
    """At least two, from the head to the nut."""

    @property
    def grip(self) -> float:
        first, last = self.plies[0], self.plies[-1]
        return last.level - first.level + (first.plate.thickness + last.plate.thickness) / 2

    @property
    def gaps(self) -> list[float]:
        """The room between the plies at each shear plane, which a packing fills."""
        return [
            max(0.0, high.level - low.level - (low.plate.thickness + high.plate.thickness) / 2)
            for low, high in pairwise(self.plies)
        ]


@dataclass(frozen=True, eq=False)
class BoltGroup:
    """Like bolts. The frame's x runs along them from head to nut, and its y and z along their rows.

    Category, preload and the like are in `keys`, in the file's units.
    """

    name: str
    keys: Bolts
    frame: Frame
    bolts: tuple[Bolt, ...]
    diameter: float
    stress_area: float
    fy: float
    fu: float
    elongation: float
    """At fracture, as a ratio."""
    normal_hole: float
    washer_diameter: float
    washer_thickness: float
    head_height: float
    nut_height: float
    nut_mean_width: float
    """The mean of the widths across flats and across points."""

    def stretch_length(self, bolt: Bolt) -> float:
        """The grip, two washers, and half of the head and of the nut."""
        return bolt.grip + 2 * self.washer_thickness + (self.head_height + self.nut_height) / 2


def plates_on_axis(
    point: Floats, axis: Floats, plates: Sequence[Plate]
) -> Iterator[tuple[Plate, Floats, float]]:
    """The flat plates that a line meets squarely, each with the (u, v) and the distance there."""
    for plate in plates:
        alignment = float(plate.frame.axes[0] @ axis)
        if plate.is_flat and abs(alignment) > _PARALLEL:
            distance = -float(plate.locate(point)[1]) / alignment
            centre = plate.locate(point + distance * axis)[0]
            if plate.covers(centre[np.newaxis])[0]:
                yield plate, centre, distance
