"""The part of the plate that bears, and the room that the block leaves round it."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.geometry.foundation import Foundation

# A right angle stays square; a sharper corner is cut off at that reach.
_MITRE_LIMIT = math.sqrt(2) + 1e-6


def grown_footprint(foundation: Foundation, c: float) -> BaseGeometry:
    """The part of the plate within `c` of what stands on it."""
    grown = foundation.footprint.buffer(c, join_style="mitre", mitre_limit=_MITRE_LIMIT)
    return grown.intersection(foundation.plate.outline)


def room_to_grow(shape: BaseGeometry, block: BaseGeometry) -> float:
    """The factor by which `shape` can be scaled about its centre inside the convex `block`."""
    centre = shapely.get_coordinates(shape.centroid)
    corners = shapely.get_coordinates(shape) - centre
    outline = shapely.get_coordinates(shapely.orient_polygons(block)) - centre
    sides = np.diff(outline, axis=0)
    outwards = np.column_stack([sides[:, 1], -sides[:, 0]])
    to_side = np.sum(outwards * outline[:-1], axis=1)
    reach = np.max(outwards @ corners.T, axis=1)
    return float(np.min(to_side[reach > 0] / reach[reach > 0]))
