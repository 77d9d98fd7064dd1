"""The stations of a weld between two parts whose meshes do not match.

Each node of the welded edge follows a weighted mean of the host along its share of the weld. The
weights are the dual shape functions of the mortar method: an even force along the weld then reaches
the host as an even force, and neither mesh stiffens the other.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from cbfem.arrays import Floats, Ints
from cbfem.fem.arrays import sum_by
from cbfem.geometry.frames import unit
from cbfem.geometry.plates import Plate
from cbfem.geometry.welds import Weld, nearest_face
from cbfem.model.surfaces import Interpolation, Surfaces
from cbfem.model.weld_lines import (
    OVERHANG,
    FilletStations,
    Stations,
    WeldLine,
    access_distances,
    throat_share,
    without_slivers,
)

_NOTABLY_SHORT = 0.8
_ROOTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_SHAPE = np.column_stack([1 - _ROOTS, 1 + _ROOTS]) / 2
"""(samples, 2): the shape functions of an edge's two ends."""
_DUAL_SHAPE = 2 * _SHAPE - _SHAPE[:, ::-1]


@dataclass(frozen=True)
class _Points:
    """On the welded edge's mid-surface, with the directions there."""

    places: Floats
    inwards: Floats
    """Into the plate."""
    normal: Floats
    """The plate's."""
    away: Floats
    """The normal of the host's face, towards the plate."""
    off_face: Floats

    @classmethod
    def of(cls, weld: Weld, points: Floats, inwards: Floats) -> "_Points":
        """From (u, v) and the direction into the plate in (u, v)."""
        places, axes = weld.plate.in_space(points), weld.plate.axes_at(points)
        _, levels, normals = nearest_face(weld.hosts, places)
        away = normals * np.where(levels < 0, -1.0, 1.0)[:, None]
        off_face = np.abs(levels) - weld.hosts[0].thickness / 2
        return cls(
            places, np.einsum("pk,pka->pa", inwards, axes[:, 1:]), axes[:, 0], away, off_face
        )

    def root(self, weld: Weld, level: float) -> Floats:
        """Where the host's face meets the plate, `level` off its mid-surface; or a lap's root."""
        if weld.seam == "lap":
            return self.places - self.away * weld.plate.thickness / 2
        points = self.places + level * self.normal
        if weld.seam == "edge":
            return points
        height = self.off_face + level * np.vecdot(self.normal, self.away)
        depth: Floats = height / np.vecdot(self.inwards, self.away)
        return points - self.inwards * depth[:, None]

    def legs(self, weld: Weld, side: int) -> tuple[Floats, Floats]:
        """The directions of a fillet's legs: on the plate, and on the host."""
        if weld.seam == "lap":
            return self.away, -self.inwards
        in_face = self.normal - self.away * np.vecdot(self.normal, self.away)[:, None]
        return self.inwards, side * unit(in_face)


def part_weld(
    weld: Weld, surfaces: Surfaces, plates: Sequence[Plate], least_throat: float
) -> WeldLine | None:
    """None for a weld that is too short for the mesh. `plates` may stand in a fillet's way."""
    edges, inwards, lengths = _welded_edges(weld, surfaces)
    if not len(edges):
        return None
    edge = _Edge(weld, surfaces, edges, inwards, lengths)
    fillets, halves = [], []
    if weld.throat:
        fillets = [edge.fillet(weld.throat, side, plates, least_throat) for side in _sides(weld)]
    if weld.throat is None or (weld.seam == "tee" and (weld.bears or weld.throat == 0)):
        halves = [edge.half(side * weld.plate.thickness / 4) for side in (1, -1)]
    return WeldLine(weld.name, weld.plate, weld.hosts[0], weld.throat, (*fillets,), (*halves,))


def short_fillet_warnings(welds: Sequence[Weld], lines: Sequence[WeldLine]) -> Iterator[str]:
    """For the welds of which much less is counted than was drawn."""
    drawn: defaultdict[str, float] = defaultdict(float)
    for weld in welds:
        if weld.throat:
            drawn[weld.name] += weld.line.length * len(_sides(weld))
    for name, length in drawn.items():
        own = (fillet for line in lines if line.name == name for fillet in line.fillets)
        counted = sum(fillet.lengths.sum() for fillet in own)
        if counted < _NOTABLY_SHORT * length:
            yield (
                f"Only {counted / length:.0%} of the fillet of {name} is counted. The rest has no "
                "room for its leg, or no access."
            )


def _sides(weld: Weld) -> tuple[int, ...]:
    return weld.sides if weld.seam == "tee" else (1,)


def _welded_edges(weld: Weld, surfaces: Surfaces) -> tuple[Ints, Floats, Floats]:
    """The elements' edges on the weld, the (u, v) direction into each, and their welded lengths."""
    quads = surfaces.quads(weld.plate)
    edges = np.stack([quads, np.roll(quads, -1, axis=1)], axis=2).reshape(-1, 2)
    keys = edges.min(axis=1) * len(surfaces.nodes) + edges.max(axis=1)
    _, first, count = np.unique(keys, return_index=True, return_counts=True)
    free = first[count == 1]
    ends = weld.plate.locate(surfaces.nodes[edges[free]])[0]
    centres = weld.plate.locate(surfaces.nodes[quads[free // 4]])[0].mean(axis=1)

    spans, middles = ends[:, 1] - ends[:, 0], ends.mean(axis=1)
    lengths = np.linalg.norm(spans, axis=1)
    covered = np.ptp(shapely.line_locate_point(weld.line, shapely.points(ends)), axis=1)
    on_weld = shapely.distance(weld.line, shapely.points(middles)) < 0.15 * lengths
    on_weld &= covered > lengths / 2
    inwards = unit(spans[:, ::-1] * [-1.0, 1.0])
    inwards *= np.sign(np.vecdot(inwards, centres - middles))[:, None]
    return edges[free][on_weld], inwards[on_weld], np.minimum(covered, lengths)[on_weld]


class _Edge:
    def __init__(
        self, weld: Weld, surfaces: Surfaces, edges: Ints, inwards: Floats, lengths: Floats
    ) -> None:
        self._weld, self._surfaces, self._lengths = weld, surfaces, lengths
        self._nodes, station = np.unique(edges.ravel(), return_inverse=True)
        self._ends = ends = weld.plate.locate(surfaces.nodes[edges])[0]
        at_nodes = np.zeros((len(self._nodes), 2))
        np.add.at(at_nodes, station, np.repeat(inwards, 2, axis=0))
        places = weld.plate.locate(surfaces.nodes[self._nodes])[0]
        self._stations = _Points.of(weld, places, unit(at_nodes))
        samples = (_SHAPE @ ends).reshape(-1, 2)
        self._samples = _Points.of(weld, samples, np.repeat(inwards, len(_SHAPE), axis=0))
        # Each sample counts for both ends of its edge: these are (edges, samples, 2), flattened.
        self._station_of = np.repeat(station.reshape(-1, 2), len(_SHAPE), axis=0).ravel()
        self._sample_of = np.repeat(np.arange(len(samples)), 2)

    def half(self, level: float) -> Stations:
        weld, stations = self._weld, self._stations
        host = self._host(self._samples.root(weld, level))
        pull = stations.away if weld.seam == "tee" else stations.inwards
        lengths = sum_by(self._station_of, self._shares(_SHAPE))
        return Stations(self._nodes, host, stations.root(weld, level), pull, lengths)

    def fillet(
        self, throat: float, side: int, plates: Sequence[Plate], least_throat: float
    ) -> FilletStations:
        weld, plate = self._weld, self._weld.plate
        level, to_middle = side * plate.thickness / 2, throat / math.sqrt(8)
        is_tube = plate.wall is not None and len(plate.wall.welded_sides) == 1
        # A fillet round a hollow section has no local eccentricity.
        lever = 0.0 if is_tube else level
        beside = 0.0 if is_tube or weld.seam == "lap" else to_middle

        def foot(points: _Points) -> Floats:
            return points.root(weld, lever) + beside * points.legs(weld, side)[1]

        rising, outwards = self._stations.legs(weld, side)
        middles = foot(self._stations) + to_middle * rising
        if weld.seam == "lap":
            rising, outwards = outwards, rising
        counted = self._counted(throat, side, plates, least_throat)
        shares = self._shares(_SHAPE)
        lengths = sum_by(self._station_of, shares * counted[self._sample_of])
        return FilletStations(
            nodes=self._nodes,
            host=self._host(foot(self._samples)),
            points=middles,
            pull=rising,
            lengths=without_slivers(lengths, sum_by(self._station_of, shares)),
            outwards=outwards,
            along=unit(np.cross(rising, outwards)),
            shear_points=foot(self._stations),
        )

    def _counted(
        self, throat: float, side: int, plates: Sequence[Plate], least_throat: float
    ) -> Floats:
        """For each sample, the length of full fillet per length of the edge's mid-line."""
        weld, leg = self._weld, math.sqrt(2) * throat
        level = side * weld.plate.thickness / 2
        roots, (rising, outwards) = self._samples.root(weld, level), self._samples.legs(weld, side)
        rooms = leg - nearest_face(weld.hosts, roots + outwards * (leg - OVERHANG))[0]
        if weld.seam == "lap":
            rooms = np.minimum(rooms, weld.plate.thickness + OVERHANG)
        shares = np.where(rooms >= leg, 1.0, throat_share(throat, rooms, least_throat))
        access = roots + leg * rising + access_distances(throat)[:, None, None] * outwards
        for other in plates:
            # A lapped wall's mid-line ends inside the next wall of its own member.
            is_own = other is weld.plate or (weld.seam == "lap" and other.part == weld.plate.part)
            if not is_own and other not in weld.hosts:
                shares[other.contains(access).any(axis=0)] = 0.0
        # Round a tube, the outer face is longer than the mid-line.
        spans = self._ends[:, 1] - self._ends[:, 0]
        on_face = spans * [1 + level / weld.plate.radius, 1.0]
        stretch = np.linalg.norm(on_face, axis=1) / np.linalg.norm(spans, axis=1)
        counted: Floats = shares * np.repeat(stretch, len(_SHAPE))
        return counted

    def _shares(self, functions: Floats) -> Floats:
        shares: Floats = self._lengths[:, None, None] * _WEIGHTS[:, None] / 2 * functions
        return shares.ravel()

    def _host(self, feet: Floats) -> Interpolation:
        under = self._surfaces.locate(self._weld.hosts, feet)[0]
        return under.combined(self._station_of, self._sample_of, self._shares(_DUAL_SHAPE))
