"""Ribs as they are cut. In the model a rib runs on to the mid-line of the wall that it meets."""

from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.junctions import junctions
from cbfem.geometry.panels import midline
from cbfem.geometry.plates import Plate


@lru_cache(maxsize=4)
def clear_spans(foundation: Foundation) -> dict[Plate, tuple[float, float]]:
    """The u between which each rib lies outside the columns and the ribs that it ends on."""
    walls = foundation.walls
    meetings = {(each.rib, each.host) for each in junctions(foundation)}
    spans = {}
    for number, (plate, wall) in enumerate(zip(foundation.plates[1:], walls, strict=True)):
        if wall.body != "rib":
            continue
        solid = [column.outline for column in foundation.columns]
        for host in (host for rib, host in meetings if rib == number):
            line = midline(walls[host])
            # Of two ribs that form a corner, the first runs on.
            is_corner = (host, number) in meetings and line.boundary.distance(midline(wall)) < 1
            if walls[host].body == "rib" and not (is_corner and number < host):
                solid.append(line.buffer(walls[host].nominal / 2, cap_style="flat"))
        free = shapely.get_coordinates(midline(wall).difference(shapely.union_all(solid)))
        if len(free):
            along = np.linalg.norm(free - wall.start, axis=1)
            spans[plate] = float(along.min()), float(along.max())
    return spans


def real_outline(assembly: Assembly, plate: Plate) -> BaseGeometry:
    """Any plate's outline, with a rib's cut back to the faces that it meets."""
    if assembly.foundation and (span := clear_spans(assembly.foundation).get(plate)):
        _, low, _, high = plate.outline.bounds
        return plate.outline & shapely.box(span[0], low, span[1], high)
    return plate.outline
