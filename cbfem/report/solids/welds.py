"""Every weld of an assembly, and the shape of its fillets."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np
import shapely

from cbfem.arrays import Floats
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.frames import unit
from cbfem.geometry.junctions import junctions
from cbfem.geometry.members import wall_length
from cbfem.geometry.ribs import clear_spans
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
        span = spans.get(rib, (0.0, math.inf))
        along = float(np.clip(math.dist(wall.start, junction.point), *span))
        ends = [(along, 0.0), (along, junction.height)]
        line = shapely.LineString(ends[::-1] if along < wall_length(wall) / 2 else ends)
        yield Weld(f"{rib.name} to {host.name}", rib, (host,), line, "tee", wall.throat)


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
    rise = np.maximum(np.vecdot(inwards, away)[:, None], 0.25)
    for side in weld.sides:
        across = side * axes[:, 0]
        offset = across * plate.thickness / 2
        clear = np.abs(levels) + np.vecdot(offset - inwards, away) - weld.hosts[0].thickness / 2
        root = edge + offset - inwards * clear[:, None] / rise
        along_host = unit(across - np.vecdot(across, away)[:, None] * away)
        yield np.stack([root, root + inwards * leg, root + along_host * leg], 1)
