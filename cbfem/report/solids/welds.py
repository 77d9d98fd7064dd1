"""Every weld of an assembly, and the shape of its fillets."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.frames import unit
from cbfem.geometry.junctions import junctions
from cbfem.geometry.members import wall_length
from cbfem.geometry.plates import Plate
from cbfem.geometry.welds import Weld, nearest_face

FACET = math.radians(15)
"""A rolled surface is drawn as flat strips of this angle."""


@lru_cache(maxsize=4)
def all_welds(assembly: Assembly) -> tuple[Weld, ...]:
    """With those of a foundation's walls, and without rolled roots and edges that only bear."""
    standing = _of_foundation(assembly.foundation) if assembly.foundation else ()
    return tuple(w for w in (*standing, *assembly.welds) if w.throat != 0 and not w.root_radius)


def _of_foundation(foundation: Foundation) -> Iterator[Weld]:
    base, *plates = foundation.plates
    spans = clear_spans(foundation)
    for plate, wall in zip(plates, foundation.walls, strict=True):
        ends = [(u, 0.0) for u in spans.get(plate, (0.0, wall_length(wall)))]
        line = shapely.LineString(ends[::-1] if wall.body == "lug" else ends)
        name = f"{plate.name} to {base.name}"
        yield Weld(name, plate, (base,), line, "tee", wall.throat, wall.welded_sides)
    for junction in junctions(foundation):
        rib, host, wall = (
            plates[junction.rib],
            plates[junction.host],
            foundation.walls[junction.rib],
        )
        along = float(np.clip(math.dist(wall.start, junction.point), *spans[rib]))
        ends = [(along, 0.0), (along, junction.height)]
        line = shapely.LineString(ends[::-1] if along < wall_length(wall) / 2 else ends)
        yield Weld(f"{rib.name} to {host.name}", rib, (host,), line, "tee", wall.throat)


@lru_cache(maxsize=4)
def clear_spans(foundation: Foundation) -> dict[Plate, tuple[float, float]]:
    """The u between which each rib really lies. In the model it runs on to its hosts' mid-lines."""
    spans: dict[Plate, tuple[float, float]] = {}
    for junction in junctions(foundation):
        rib, host = foundation.plates[1 + junction.rib], foundation.plates[1 + junction.host]
        wall = foundation.walls[junction.rib]
        normal = host.axes_at(host.locate(np.array([0.0, *junction.point]))[0])[0]
        inside = host.thickness / 2 / max(abs(float(normal @ rib.frame.axes[1])), 0.2)
        along, length = math.dist(wall.start, junction.point), wall_length(wall)
        first, last = spans.get(rib, (0.0, length))
        spans[rib] = (
            inside if along < 1 else first,
            length - inside if along > length - 1 else last,
        )
    return spans


def real_outline(assembly: Assembly, plate: Plate) -> BaseGeometry:
    if assembly.foundation and (span := clear_spans(assembly.foundation).get(plate)):
        return plate.outline & shapely.box(span[0], -1e6, span[1], 1e6)
    return plate.outline


def fillets(weld: Weld) -> Iterator[Floats]:
    """(stations, 3, 3) for each fillet: its root, its toe on the plate and its toe on the host."""
    if not weld.throat:
        return
    plate, leg = weld.plate, weld.throat * math.sqrt(2)
    line = weld.line.simplify(0.2)
    stations = shapely.get_coordinates(
        line if plate.is_flat else line.segmentize(plate.radius * FACET * 1.001)
    )
    tangents, axes = unit(np.gradient(stations, axis=0)), plate.axes_at(stations)
    inwards = tangents[:, :1] * axes[:, 2] - tangents[:, 1:] * axes[:, 1]
    edge = plate.in_space(stations)
    _, levels, normals = nearest_face(weld.hosts, edge + inwards)
    away = normals * np.where(levels < 0, -1.0, 1.0)[:, None]
    if weld.seam == "lap":
        root = edge - away * plate.thickness / 2
        yield np.stack([root, root + away * min(leg, plate.thickness), root - inwards * leg], 1)
        return
    rise = np.maximum(_dot(inwards, away), 0.25)
    for side in weld.sides:
        across = side * axes[:, 0]
        offset = across * plate.thickness / 2
        clear = np.abs(levels)[:, None] + _dot(offset - inwards, away) - weld.hosts[0].thickness / 2
        root = edge + offset - inwards * clear / rise
        along_host = unit(across - _dot(across, away) * away)
        yield np.stack([root, root + inwards * leg, root + along_host * leg], 1)


def _dot(first: Floats, second: Floats) -> Floats:
    products: Floats = np.sum(first * second, axis=1, keepdims=True)
    return products
