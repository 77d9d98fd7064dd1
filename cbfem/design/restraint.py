"""How each loose plate is held against buckling."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np
import shapely

from cbfem.geometry.assembly import Assembly
from cbfem.geometry.links import linked
from cbfem.geometry.plates import Plate

_PARALLEL = 0.99
_STANDS_ON = 0.5
"""The least cosine between a member's axis and the normal of its end plate."""


class Restraints:
    def __init__(self, assembly: Assembly) -> None:
        self._assembly = assembly
        grounded = assembly.foundation.plates if assembly.foundation else ()
        self._links = [{weld.plate.part, weld.hosts[0].part} for weld in assembly.welds]
        bolts = (bolt for group in assembly.bolts for bolt in group.bolts)
        self._links += [{ply.plate.part for ply in bolt.plies} for bolt in bolts]
        self._links.append({plate.part for plate in grounded})

    def sways(self, plate: Plate) -> bool:
        """Whether nothing but it, and plates parallel to it, joins the parts that it touches."""
        if self.is_end_plate(plate):
            return False
        loose = self._assembly.loose_plates
        gone = {p.part for p in loose if abs(p.frame.axes[0] @ plate.frame.axes[0]) > _PARALLEL}
        beside = linked({plate.part}, (link & gone for link in self._links))
        touched = set().union(*(link for link in self._links if link & beside)) - gone
        # A bolt through the plate joins its neighbours only by way of the plate.
        others = [link for link in self._links if not link & gone]
        return len(touched) > 1 and not touched <= linked({min(touched)}, others)

    def is_panel(self, plate: Plate) -> bool:
        """Whether walls or welds hold it along two directions, so that it cannot act as a strut."""
        if self.is_end_plate(plate):
            return True
        chords = [
            np.ptp(shapely.get_coordinates(line)[[0, -1]], axis=0) for line in self._welds(plate)
        ]
        units = [chord / max(np.linalg.norm(chord), 1e-9) for chord in chords]
        return any(abs(one @ other) < _PARALLEL for one, other in combinations(units, 2))

    def reach(self, plate: Plate) -> float:
        """The furthest that any point of it lies from its welds and holes."""
        held = [*(hole.spine() for hole in self._assembly.holes(plate)), *self._welds(plate)]
        left, low, right, high = plate.outline.bounds
        grid = shapely.points(
            *np.meshgrid(np.linspace(left, right, 21), np.linspace(low, high, 21))
        )
        samples = np.append(grid[shapely.intersects(plate.outline, grid)], plate.outline.centroid)
        return float(shapely.distance(shapely.union_all(held), samples).max())

    def chains(self, plates: Sequence[Plate]) -> list[tuple[Plate, ...]]:
        """Those of `plates` that are bolted or welded to each other."""
        names = {plate.part for plate in plates}
        links = [link & names for link in self._links]
        chains = (linked({plate.part}, links) for plate in plates)
        return list(dict.fromkeys(tuple(p for p in plates if p.part in chain) for chain in chains))

    def is_end_plate(self, plate: Plate) -> bool:
        """Whether a member's end stands on it, and it lies against another plate."""
        assembly = self._assembly
        standing = {w.plate.part for w in assembly.welds if w.seam == "tee" and plate in w.hosts}
        axes = (member.frame.axes[0] for member in assembly.members if member.name in standing)
        lies_on_another = any(plate in (each.plate, each.host) for each in assembly.contacts)
        return lies_on_another and any(abs(x @ plate.frame.axes[0]) > _STANDS_ON for x in axes)

    def _welds(self, plate: Plate) -> list[shapely.LineString]:
        own = (weld for weld in self._assembly.welds if plate in (weld.plate, *weld.hosts))
        return [shapely.LineString(plate.locate(weld.points(10.0))[0]) for weld in own]
