"""A plate on concrete, with its anchors and the walls that stand square on it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import shapely
from shapely import Polygon, affinity
from shapely.geometry.base import BaseGeometry

from cbfem.geometry.frames import GLOBAL, Frame
from cbfem.geometry.members import Member, wall_outline
from cbfem.geometry.plates import Hole, Plate
from cbfem.geometry.sections import Point, Wall
from cbfem.keys.anchors import AnchorGroup
from cbfem.keys.factors import Factors
from cbfem.keys.foundation import Concrete, Grout, Shear

LEAST_WASHER_LAP = 2.0
"""mm by which a washer must reach past its hole, all round."""


@dataclass(frozen=True)
class Anchor:
    """One anchor. Its type, embedment and approval data are in `group`, in the file's units."""

    number: int
    """From 1, in input order."""
    group: AnchorGroup
    group_index: int
    y: float
    z: float
    diameter: float
    stress_area: float
    fy: float
    fu: float
    elongation: float
    """At fracture, as a ratio."""
    hole_diameter: float
    hole_kind: Literal["normal", "oversized", "slotted"]
    standard_oversized_hole: float
    slot_travel: float
    """A slot's overall length less its width; 0 for a round hole."""
    slot_direction: Point
    washer_diameter: float
    """The side of a square washer."""
    washer_thickness: float
    washer_square: bool
    washer_welded: bool
    nut_height: float
    nut_mean_width: float
    """The mean of the widths across flats and across points."""
    seat: Plate | None = None
    """The plate above the base plate on which its nut bears, such as the top of a chair."""

    @property
    def is_locked(self) -> bool:
        """Whether mortar or a welded washer takes up the play in the hole."""
        return self.group.filled or self.washer_welded

    @property
    def slides(self) -> bool:
        """Whether the anchor is free to move along a slot."""
        return self.hole_kind == "slotted" and not self.is_locked

    def washer_outline(self) -> Polygon:
        centre = shapely.Point(self.y, self.z)
        cap = "square" if self.washer_square else "round"
        return centre.buffer(self.washer_diameter / 2, quad_segs=8, cap_style=cap)

    @property
    def hole(self) -> Hole:
        """In plan."""
        sizes = (self.hole_diameter, self.washer_diameter, self.slot_travel)
        return Hole((self.y, self.z), *sizes, self.slot_direction)


@dataclass(frozen=True, eq=False)
class Foundation:
    """x = 0 is the plate's underside, and plan points are (y, z).

    The walls of `columns`, `ribs` and `lug` are meshed with the plate, and their heights count from
    its faces. Whatever else is welded to the plate is a part of the assembly.
    """

    plate: Plate
    columns: tuple[Member, ...]
    """The members that stand square on the plate."""
    ribs: tuple[Wall, ...]
    lug: tuple[Wall, ...]
    anchors: tuple[Anchor, ...]
    footprint: BaseGeometry
    """Of all that stands on the plate, square-cornered, without root fillets."""
    lug_footprint: BaseGeometry | None
    origin: Point
    """Where the resultant of all loads is taken: under the first column."""
    rotation: float
    """Of that column, in degrees."""
    column_depth: float
    """The larger dimension of its section."""
    block: Polygon
    fck: float
    Ecm: float
    concrete: Concrete
    grout: Grout | None
    shear: Shear
    factors: Factors
    """For the design code. The model never reads them."""
    column_points: tuple[Point, ...] = ()
    """Where the axes of all its columns meet the plate, if there are several."""

    @property
    def gap(self) -> float:
        """From the concrete to the plate's underside: grout or stand-off."""
        return (self.grout.stand_off or self.grout.thickness or 0.0) if self.grout else 0.0

    @property
    def stand_off(self) -> bool:
        return bool(self.grout and self.grout.stand_off)

    @property
    def load_frame(self) -> Frame:
        return GLOBAL.moved(0.0, *self.origin)

    @cached_property
    def walls(self) -> tuple[Wall, ...]:
        """The columns' first, then the ribs', then the lug's."""
        return (*(wall for column in self.columns for wall in column.walls), *self.ribs, *self.lug)

    @cached_property
    def plates(self) -> tuple[Plate, ...]:
        """The base plate, and then one for each of `walls`."""
        plates = [self.plate, *(plate for column in self.columns for plate in column.plates)]
        top = GLOBAL.moved(self.plate.thickness)
        plates += [Plate.of_wall(rib, rib.name, top, wall_outline(rib)) for rib in self.ribs]
        for wall in self.lug:
            hanging = affinity.translate(wall_outline(wall), 0.0, -wall.height)
            plates.append(Plate.of_wall(wall, "lug", GLOBAL, hanging))
        return tuple(plates)

    @cached_property
    def regions(self) -> tuple["Foundation", ...]:
        """For each column, the part of plate and block that is nearer to it than to any other.

        Bearing is judged in each alone, or a lightly loaded column would hide a heavy one.
        """
        if len(self.column_points) < 2:
            return (self,)
        points = shapely.MultiPoint(self.column_points)
        cells = shapely.voronoi_polygons(points, extend_to=self.block, ordered=True)
        return tuple(
            replace(
                self,
                plate=replace(self.plate, outline=self.plate.outline.intersection(cell)),
                footprint=self.footprint.intersection(cell),
                block=self.block.intersection(cell),
                column_points=(),
            )
            for cell in cells.geoms
        )

    def grip(self, anchor: Anchor) -> float:
        """From the plate's underside to the face under the anchor's washer."""
        seat = anchor.seat or self.plate
        return float(seat.frame.origin[0]) + seat.thickness / 2

    def seat_hole(self, anchor: Anchor) -> Hole:
        """The anchor's hole in the (u, v) of the plate on which its nut bears."""
        frame = (anchor.seat or self.plate).frame
        _, u, v = frame.to_local((0.0, anchor.y, anchor.z)).tolist()
        along_u, along_v = (frame.axes[1:, 1:] @ anchor.slot_direction).tolist()
        return replace(anchor.hole, centre=(u, v), along=(along_u, along_v))
