"""Parts whose steel is in the same place.

Two plates overlap only if an edge of one runs through the other, so points on edges are tried.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import permutations

import numpy as np
import shapely

from cbfem.arrays import Flags, Floats
from cbfem.errors import InputError
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.plates import Plate

OVERLAP = 1.0
"""In mm: parts may reach this far into each other, since sizes are rounded."""
_SPACING = 1.5
_PARALLEL = 0.999


class Solid:
    """A plate less a skin of about half of OVERLAP."""

    def __init__(self, plate: Plate) -> None:
        self.plate = plate
        self._half = max(plate.thickness - OVERLAP, plate.thickness / 2) / 2
        self._core = plate.outline.buffer(-0.4 * OVERLAP, join_style="mitre")
        corners = plate.edge_points(plate.radius / 8 if not plate.is_flat else 1e6)
        margin = plate.thickness if plate.is_flat else plate.thickness + plate.radius / 100
        self.low, self.high = corners.min(axis=0) - margin, corners.max(axis=0) + margin

    @cached_property
    def edges(self) -> Floats:
        """(3, points, 3) round it: on its mid-surface, and just under either face."""
        inset = self.plate.outline.buffer(-0.6 * OVERLAP, join_style="mitre")
        points = shapely.get_coordinates(inset.segmentize(_SPACING))
        levels = 0.999 * self._half * np.array([0, 1, -1])
        return np.array([self.plate.in_space(points, level) for level in levels])

    def is_near(self, low: Floats, high: Floats) -> bool:
        return bool((self.low < high).all() and (low < self.high).all())

    def holds(self, points: Floats) -> Flags:
        under, levels = self.plate.locate(points)
        inside = np.abs(levels) < self._half
        inside[inside] = shapely.contains_xy(self._core, *under[inside].T)
        return inside


def shown_in_space(point: Floats) -> str:
    return "[" + ", ".join(f"{round(value) + 0:g}" for value in point.tolist()) + "]"


def check_above_ground(assembly: Assembly, solids: Sequence[Solid]) -> None:
    if assembly.foundation is None:
        return
    for solid in solids[len(assembly.foundation.plates) :]:
        if solid.low[0] < 0 and (depth := -solid.edges[0, :, 0].min(initial=0.0)) > 0:
            raise InputError(
                f"{solid.plate.name} reaches {depth + OVERLAP / 2:.0f} mm below the base plate's "
                "underside, where the grout and the concrete are. Raise it or cut it off there. "
                "For a shear lug, use [lug]."
            )


def check_overlaps(assembly: Assembly, solids: Sequence[Solid]) -> None:
    grounded = set(assembly.foundation.plates if assembly.foundation else ())
    welded = {frozenset((weld.plate.part, weld.hosts[0].part)) for weld in assembly.welds}
    for solid, other in permutations(solids, 2):
        plate, host = solid.plate, other.plate
        if plate.part == host.part or {plate, host} <= grounded:
            continue
        if not other.is_near(solid.low, solid.high):
            continue
        # The corner of a sloping edge is ground off for its weld, so only its middle counts.
        is_prepared = frozenset((plate.part, host.part)) in welded and not _parallel(plate, host)
        points = solid.edges[0] if is_prepared else solid.edges.reshape(-1, 3)
        if (inside := other.holds(points)).any():
            place = points[inside][np.count_nonzero(inside) // 2]
            raise InputError(
                f"{plate.name} runs into {host.name} near {shown_in_space(place)}. Move one of "
                "them, or cut it back so that it ends at the other's face."
            )


def _parallel(plate: Plate, other: Plate) -> bool:
    alignment = abs(float(plate.frame.axes[0] @ other.frame.axes[0]))
    return plate.is_flat and other.is_flat and alignment > _PARALLEL
