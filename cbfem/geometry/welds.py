"""Welds between plates in any plane, and where a plate's edge meets another plate."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

import numpy as np
import shapely

from cbfem.arrays import Flags, Floats
from cbfem.geometry.frames import unit
from cbfem.geometry.joining import WELDED_GAP
from cbfem.geometry.plates import Plate

Seam = Literal["tee", "lap", "edge"]

_STRIDE, _SPACING = 40.0, 1.0
"""In mm, between the points at which an edge is tried: at first, and near a host."""
_SHORTEST = 6.0
_LEAST_RISE = math.sin(math.radians(4))
"""A plate that rises from another at a smaller angle does not stand on it."""
_STEEPEST_EDGE = math.sin(math.radians(15))
"""Nor does an edge that leaves the other's face more steeply."""
_LEAST_TURN = math.cos(math.radians(30))
"""An edge that turns more sharply than this goes on as another weld."""
_PARALLEL = math.cos(math.radians(2))


@dataclass(frozen=True, eq=False)
class Weld:
    """Along a stretch of `plate`'s edge, which stands on a face, laps it, or meets an edge."""

    name: str
    """Welds of one name and size are reported as one."""
    plate: Plate
    hosts: tuple[Plate, ...]
    """The plates of one name that it is welded to: one, or the arcs of a tube."""
    line: shapely.LineString
    """In the plate's (u, v), with the steel on its left."""
    seam: Seam
    throat: float | None
    """Of its fillets. None for a butt weld or a rolled root; 0 for an edge that only bears."""
    sides: tuple[int, ...] = (1, -1)
    """For a tee: the faces of `plate` that have a fillet, +1 being that of its normal."""
    bears: bool = False
    """Whether the edge is fitted, so that compression passes by contact."""
    root_radius: float = 0.0
    """Of a rolled root that stands in place of a weld."""

    def points(self, spacing: float) -> Floats:
        """(points, 3) along it, on the plate's mid-surface."""
        return self.plate.in_space(shapely.get_coordinates(self.line.segmentize(spacing)))


def nearest_face(hosts: Sequence[Plate], points: Floats) -> tuple[Floats, Floats, Floats]:
    """For points in space: their distance past the hosts' edges, their level, and the normal."""
    beyond = np.full(len(points), np.inf)
    levels, normals = np.zeros(len(points)), np.zeros((len(points), 3))
    for host in hosts:
        under, level = host.locate(points)
        distance = shapely.distance(host.outline, shapely.points(under))
        nearer = np.hypot(distance, level) < np.hypot(beyond, levels)
        beyond[nearer], levels[nearer] = distance[nearer], level[nearer]
        normals[nearer] = host.axes_at(under[nearer])[:, 0]
    return beyond, levels, normals


def seams(plate: Plate, hosts: Sequence[Plate]) -> Iterator[tuple[Seam, shapely.LineString]]:
    """The stretches of the plate's edges that a weld could join to `hosts`."""
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(plate.outline))):
        corners = _trial_points(plate, hosts, shapely.get_coordinates(ring.segmentize(_STRIDE)))
        if corners is None:
            continue
        middles, tangents = (corners[1:] + corners[:-1]) / 2, unit(np.diff(corners, axis=0))
        turns = np.cumsum(np.sum(tangents * np.roll(tangents, 1, axis=0), axis=1) < _LEAST_TURN)
        for seam, meets in _meetings(plate, hosts, middles, tangents).items():
            stretches = np.where(meets, turns, -1).tolist()
            for stretch, run in groupby(range(len(stretches)), stretches.__getitem__):
                pieces = list(run)
                if stretch >= 0:
                    line = shapely.LineString(corners[pieces[0] : pieces[-1] + 2]).simplify(1e-6)
                    if line.length >= _SHORTEST:
                        yield seam, line


def _trial_points(plate: Plate, hosts: Sequence[Plate], corners: Floats) -> Floats | None:
    """The corners of an edge, with many more where it comes near a host. None if it never does."""
    beyond, levels, _ = nearest_face(hosts, plate.in_space((corners[1:] + corners[:-1]) / 2))
    is_near = np.hypot(beyond, levels) < _STRIDE + plate.thickness + hosts[0].thickness
    if not is_near.any():
        return None
    lengths = np.linalg.norm(np.diff(corners, axis=0), axis=1)
    counts = np.where(is_near, np.ceil(lengths / _SPACING), 1).astype(int)
    pieces = zip(corners, corners[1:], counts, strict=False)
    points = [np.linspace(start, end, count, endpoint=False) for start, end, count in pieces]
    return np.vstack([*points, corners[-1]])


def _meetings(
    plate: Plate, hosts: Sequence[Plate], points: Floats, tangents: Floats
) -> dict[Seam, Flags]:
    axes = plate.axes_at(points)
    inwards = tangents[:, :1] * axes[:, 2] - tangents[:, 1:] * axes[:, 1]
    along = tangents[:, :1] * axes[:, 1] + tangents[:, 1:] * axes[:, 2]
    places = plate.in_space(points)
    beyond, levels, normals = nearest_face(hosts, places)
    half_host = max(host.thickness for host in hosts) / 2
    off_face = np.abs(levels) - half_host
    away = normals * np.where(levels < 0, -1.0, 1.0)[:, None]
    alignment = np.abs(np.sum(axes[:, 0] * normals, axis=1))
    is_parallel = alignment > _PARALLEL

    # On a slope, the corner of a square-cut edge touches while its mid-surface stands off.
    stands = np.abs(off_face) <= WELDED_GAP + alignment * plate.thickness / 2
    stands &= np.sum(inwards * away, axis=1) > _LEAST_RISE
    stands &= np.abs(np.sum(along * away, axis=1)) < _STEEPEST_EDGE
    laps = is_parallel & (np.abs(off_face - plate.thickness / 2) <= WELDED_GAP)
    laps &= nearest_face(hosts, places - inwards * WELDED_GAP)[0] == 0
    abuts = is_parallel & (off_face < 0) & (beyond <= WELDED_GAP)
    abuts &= nearest_face(hosts, places - inwards * 2 * WELDED_GAP)[0] == 0
    return {"tee": stands & (beyond <= WELDED_GAP), "lap": laps & (beyond == 0), "edge": abuts}
