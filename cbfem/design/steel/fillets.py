"""The sizes of fillet welds, on which every code sets conditions."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import combinations

import numpy as np
import shapely
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from cbfem.arrays import Floats
from cbfem.design.conditions import IsLoaded
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.sections import Wall
from cbfem.geometry.welds import Weld, nearest_face
from cbfem.model.forces import Forces
from cbfem.model.wall_welds import room_on_plate

_ROUND_CORNER = 5.0
"""In mm, beside the thickness: the gap that a run may bridge between the mid-lines of walls."""
_NEGLIGIBLE_STRESS = 0.1
"""In MPa. Anything smaller is the solver's round-off."""


def fillet_rooms(foundation: Foundation, wall: Wall, most: float) -> Floats:
    """The plate beside the wall's welded faces, up to `most`, at points clear of its ends."""
    start, end = np.array(wall.start), np.array(wall.end)
    points = start + np.linspace(0.1, 0.9, 9)[:, None] * (end - start)
    right = np.array([end[1] - start[1], start[0] - end[0]]) / math.dist(wall.start, wall.end)
    normals = np.tile(right, (len(points), 1))
    if wall.centre is not None:
        radial = points - wall.centre
        radial /= np.linalg.norm(radial, axis=1, keepdims=True)
        points = wall.centre + math.dist(wall.start, wall.centre) * radial
        normals = radial * np.sign(radial @ right)[:, None]
    outwards = np.multiply.outer(wall.welded_sides, normals).reshape(-1, 2)
    faces = np.tile(points, (len(wall.welded_sides), 1)) + outwards * wall.thickness / 2
    return room_on_plate(foundation.plate.outline, faces, outwards, most)


def weld_is_loaded(start_of_name: str, forces: Forces) -> bool:
    return any(
        math.hypot(weld.sigma_perp, weld.tau_perp, weld.tau_parallel) > _NEGLIGIBLE_STRESS
        for weld in forces.welds
        if weld.name.startswith(start_of_name)
    )


@dataclass(frozen=True)
class FilletRun:
    """Fillets of one size that run on into each other."""

    part: str
    """As a check names it."""
    throat: float
    length: float
    """Infinite where it runs all round a member's section."""
    thinner: float
    """The thickness of the thinner of the parts that it joins."""
    is_loaded: IsLoaded


def wall_runs(foundation: Foundation) -> Iterator[FilletRun]:
    """Of the walls that stand on the foundation's plate."""
    for name, wall in {wall.name: wall for wall in foundation.walls}.items():
        if wall.throat is None:
            continue
        length = math.inf
        if wall.body != "member" and wall.centre is None:
            length = sum(math.dist(w.start, w.end) for w in foundation.walls if w.name == name)
            length = min(length, wall.height) if wall.body == "rib" else length
        thinner = min(wall.nominal, foundation.plate.thickness)
        is_loaded = partial(weld_is_loaded, f"{name} to ")
        yield FilletRun(f"fillet of {name}", wall.throat, length, thinner, is_loaded)


def part_runs(assembly: Assembly) -> Iterator[FilletRun]:
    """Of all other welds: for each name and size, the shortest."""
    fillets = [weld for weld in assembly.welds if weld.throat]
    if not fillets:
        return
    shortest: dict[tuple[str, float], tuple[float, Weld]] = {}
    for weld, length in zip(fillets, _run_lengths(fillets), strict=True):
        kind = (weld.name, weld.throat or 0.0)
        if length < shortest.get(kind, (math.inf,))[0]:
            shortest[kind] = (length, weld)
    for (name, throat), (length, weld) in shortest.items():
        thinner = min(weld.plate.thickness, weld.hosts[0].thickness)
        yield FilletRun(f"fillet of {name}", throat, length, thinner, partial(weld_is_loaded, name))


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


def widest_opening(weld: Weld) -> float:
    """In degrees, between the faces that a tee's fillets join."""
    points = shapely.get_coordinates(weld.line.segmentize(10.0))
    normals = nearest_face(weld.hosts, weld.plate.in_space(points))[2]
    leaning = np.abs(np.sum(weld.plate.axes_at(points)[:, 0] * normals, axis=1)).max()
    return 90 + math.degrees(math.asin(min(float(leaning), 1.0)))
