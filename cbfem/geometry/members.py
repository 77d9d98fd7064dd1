"""Members: a cross-section along an axis, cut to fit the joint, with a load of its own."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.geometry.frames import Frame, Plane
from cbfem.geometry.plates import Plate
from cbfem.geometry.sections import Point, Section, Wall, WallOpening

STUB = 1.25
"""How far a member is meshed past its last bolt, weld, rib or opening, in depths of its section."""
DEFAULT_LENGTH = 20.0
"""In depths of the section, for a member whose length is not given."""


@dataclass(frozen=True, eq=False)
class Member:
    """Its frame's x runs along it, away from the joint. Walls and outline are in the frame's y, z.

    It reaches from x = `start` to its stub's end, less what `cuts` and `notches` take off.
    """

    name: str
    frame: Frame
    section: Section
    outline: BaseGeometry
    """The section's true outline."""
    walls: tuple[Wall, ...]
    load_frame: Frame
    """Where its load is given, and in which axes. The load is what it applies to the joint."""
    centroid: Point = (0.0, 0.0)
    rotation: float = 0.0
    """Of the section in the frame, in degrees."""
    start: float = 0.0
    cuts: tuple[Plane, ...] = ()
    notches: tuple[tuple[Plane, ...], ...] = ()
    joint_zone: tuple[float, float] = (0.0, 0.0)
    """The range of x in which other parts are joined to it."""
    length: float | None = None
    """Of the whole member, from its load's point."""
    is_continuous: bool = False
    """Whether it runs on through the joint, so that it has a second stub that ends at `start`."""
    is_support: bool = False
    """Whether it holds the joint: at `start` if it is continuous, and else at its only end."""
    is_braced: bool = False
    """Whether its frame is, which decides the class of the joint's stiffness."""
    bears: bool = False
    """Whether its end is fitted to what it is welded to, so that compression passes by contact."""

    @property
    def depth(self) -> float:
        return max(self.section.h, self.section.b)

    @property
    def end(self) -> float:
        """The x at which its stub ends."""
        return self.walls[0].height

    @property
    def whole_length(self) -> float:
        return self.length or DEFAULT_LENGTH * self.depth

    @property
    def is_loaded(self) -> bool:
        """Whether it has an end that is not held."""
        return self.is_continuous or not self.is_support

    @cached_property
    def plates(self) -> tuple[Plate, ...]:
        """One for each wall, in their order. A wall that is cut away has an empty outline."""
        plates = []
        for wall in self.walls:
            plate = Plate.of_wall(wall, self.name, self.frame, wall_outline(wall, self.start))
            for plane in self.cuts:
                plate = plate.cut(plane)
            for planes in self.notches:
                plate = plate.notched(planes)
            plates.append(plate)
        return tuple(plates)

    def section_frame(self, x: float) -> Frame:
        """At the centroid of the section at `x`."""
        return self.frame.moved(x, *self.centroid)

    def with_joint_zone(self, first: float, last: float) -> "Member":
        """With stubs that reach far enough beyond that zone."""
        openings = [hole.level + hole.height / 2 for wall in self.walls for hole in wall.openings]
        end = max([last, *openings]) + STUB * self.depth
        walls = tuple(replace(wall, height=end) for wall in self.walls)
        start = first - STUB * self.depth if self.is_continuous else self.start
        return replace(self, walls=walls, start=start, joint_zone=(first, last))


def wall_length(wall: Wall) -> float:
    """Of its mid-line."""
    chord = math.dist(wall.start, wall.end)
    if wall.centre is None:
        return chord
    radius = math.dist(wall.start, wall.centre)
    return 2 * radius * math.asin(chord / 2 / radius)


def wall_outline(wall: Wall, start: float = 0.0) -> BaseGeometry:
    """Unrolled, as (distance along its mid-line, x), from x = `start` to its top."""
    length = wall_length(wall)
    top = wall.top or ((0.0, wall.height), (length, wall.height))
    sheet = shapely.make_valid(shapely.Polygon([(0.0, start), (length, start), *top[::-1]]))
    for opening in wall.openings:
        sheet = sheet.difference(_void(opening))
    return sheet


def _void(opening: WallOpening) -> BaseGeometry:
    centre, across, up = (opening.distance, opening.level), opening.width / 2, opening.height / 2
    if opening.round:
        return shapely.Point(centre).buffer(across, quad_segs=90)
    return shapely.box(centre[0] - across, centre[1] - up, centre[0] + across, centre[1] + up)
