"""A doubly symmetric base in its column's own axes: y along the flanges, z along the web."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from cbfem.component_method.coverage import plain_foundation, refusal
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.members import Member
from cbfem.geometry.plates import as_circle
from cbfem.geometry.sections import Steel

Axis = Literal["y", "z"]
Array = NDArray[np.float64]

TOLERANCE = 0.5
"""In mm: positions that differ by less than this, as rounded input does, count as equal."""


@dataclass(frozen=True)
class Plan:
    """`anchors` is (count, 2), in input order. A throat is 0 for a butt weld."""

    foundation: Foundation
    plate: BaseGeometry
    anchors: Array
    turn: float
    flange_throat: float
    web_throat: float

    @property
    def column(self) -> Member:
        return self.foundation.columns[0]

    @property
    def half_size(self) -> Array:
        """From the column's centroid to the plate's edges, along y and z."""
        return np.array(self.plate.bounds[2:])

    @property
    def column_steel(self) -> Steel:
        return min((wall.steel for wall in self.foundation.walls), key=lambda steel: steel.fy)

    def own_axis(self, axis: Axis) -> Axis:
        """The column's axis that lies along the joint's `axis`."""
        if round(self.turn / 90) % 2 == 0:
            return axis
        return "z" if axis == "y" else "y"

    def in_own_axes(self, shape: BaseGeometry) -> BaseGeometry:
        return _in_own_axes(shape, self.foundation, self.turn)


def levers(points: Array, axis: Axis) -> Array:
    """The signed distances of plan points from one of the column's axes."""
    return points[..., 1 if axis == "y" else 0]


def symmetric_plan(assembly: Assembly) -> Plan:
    """The base in its column's axes. Raises NotCovered unless it is plain and symmetric."""
    foundation = plain_foundation(assembly)
    column = foundation.columns[0]
    turn = 0.0 if column.section.shape == "CHS" else column.rotation
    if abs(turn - 90 * round(turn / 90)) > 1e-6:
        raise refusal("a column turned by other than a multiple of 90 degrees (column.rotation)")

    plate = _in_own_axes(foundation.plate.outline, foundation, turn)
    _require_regular_plate(foundation, plate)
    positions = shapely.MultiPoint([(anchor.y, anchor.z) for anchor in foundation.anchors])
    anchors = shapely.get_coordinates(_in_own_axes(positions, foundation, turn))
    _require_symmetric_anchors(anchors)

    throats = {wall.name.split()[1]: wall.throat or 0.0 for wall in column.walls}
    flange = throats.get("flange", throats.get("wall", 0.0))
    web = throats.get("web", flange)
    return Plan(foundation, plate, anchors, turn, flange, web)


def _in_own_axes(shape: BaseGeometry, foundation: Foundation, turn: float) -> BaseGeometry:
    y, z = foundation.origin
    return affinity.rotate(affinity.translate(shape, -y, -z), -turn, origin=(0, 0))


def _require_regular_plate(foundation: Foundation, plate: BaseGeometry) -> None:
    if as_circle(foundation.plate.outline.exterior):
        if foundation.columns[0].section.shape != "CHS":
            raise refusal("a round plate under a column that is not round")
    elif plate.area < plate.envelope.area * (1 - 1e-6):
        raise refusal("an irregular plate (plate.outline): only rectangular and round ones")
    if plate.centroid.distance(shapely.Point(0, 0)) > TOLERANCE:
        raise refusal("a column that stands off the plate's centre (column.position)")


def _require_symmetric_anchors(anchors: Array) -> None:
    for mirror in ((-1, 1), (1, -1)):
        gaps = np.linalg.norm(anchors[:, None] - anchors * mirror, axis=2).min(axis=1)
        if gaps.max() > TOLERANCE:
            raise refusal(
                "anchors that are not symmetric about both axes of the column "
                f"(anchor {gaps.argmax() + 1} has no mirror image)"
            )
