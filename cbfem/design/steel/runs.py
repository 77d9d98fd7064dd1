"""Each run of fillet in a joint, with the sizes on which the codes set conditions."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from cbfem.design.steel.fillets import fillet_rooms, weld_is_loaded
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.members import Member
from cbfem.geometry.welds import Weld
from cbfem.model.forces import Forces

_ROUND_CORNER = 5.0
"""In mm, beside the thickness: the gap that a run may bridge between the mid-lines of walls."""


@dataclass(frozen=True)
class Run:
    part: str
    weld_name: str
    """How the names of its welds start."""
    throat: float
    length: float
    """Infinite where it goes round a member or a curve."""
    thinner: float
    """The thickness of the thinner of the two parts."""

    def is_loaded(self, forces: Forces) -> bool:
        return weld_is_loaded(self.weld_name, forces)


def fillet_runs(assembly: Assembly) -> Iterator[Run]:
    if assembly.foundation:
        yield from wall_runs(assembly.foundation)
    yield from part_runs(assembly)


def part_runs(assembly: Assembly) -> Iterator[Run]:
    """Off the foundation's walls: for each name and size of weld, the shortest."""
    fillets = [weld for weld in assembly.welds if weld.throat]
    if not fillets:
        return
    measured = sorted(zip(_run_lengths(fillets), fillets, strict=True), key=lambda row: -row[0])
    for length, weld in {(row[1].name, row[1].throat): row for row in measured}.values():
        thinner = min(weld.plate.thickness, weld.hosts[0].thickness)
        yield Run(f"fillet of {weld.name}", weld.name, weld.throat or 0.0, length, thinner)


def _run_lengths(fillets: Sequence[Weld]) -> list[float]:
    """Each with the welds of its part that it runs on into, round a corner too."""
    points = [KDTree(weld.points(3.0)) for weld in fillets]
    linked = np.eye(len(fillets), dtype=bool)
    for (first, one), (second, other) in combinations(enumerate(fillets), 2):
        if one.plate.part == other.plate.part:
            reach = max(one.plate.thickness, other.plate.thickness) + _ROUND_CORNER
            linked[first, second] = points[first].count_neighbors(points[second], reach) > 0
    runs = connected_components(linked, directed=False)[1]
    lengths: list[float] = np.bincount(runs, [w.line.length for w in fillets])[runs].tolist()
    return lengths


def wall_runs(foundation: Foundation) -> Iterator[Run]:
    """Of the walls that stand on the foundation's plate."""
    for name, wall in {wall.name: wall for wall in foundation.walls}.items():
        if wall.throat is None:
            continue
        length = sum(math.dist(w.start, w.end) for w in foundation.walls if w.name == name)
        if wall.body == "member" or wall.centre is not None:
            length = math.inf
        elif wall.body == "rib":
            length = min(length, wall.height)
        thinner = min(wall.nominal, foundation.plate.thickness)
        yield Run(f"fillet of {name}", f"{name} to ", wall.throat, length, thinner)


def room_at_foot(foundation: Foundation, column: Member, enough: float) -> float:
    """The widest strip of plate beside any of its welded faces, looked for up to `enough`."""
    room = 0.0
    for wall in column.walls:
        if wall.throat is None or room >= enough:
            return enough
        room = max(room, float(fillet_rooms(foundation, wall, 2 * enough).max(initial=0.0)))
    return room
