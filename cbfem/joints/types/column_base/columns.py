"""The columns of a base, upright or tilted."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.catalogue.sections import Profile, profile_of
from cbfem.errors import InputError
from cbfem.geometry.frames import GLOBAL, Frame, Plane
from cbfem.geometry.members import Member
from cbfem.geometry.sections import Point
from cbfem.geometry.strips import Strip
from cbfem.joints.members import member
from cbfem.joints.openings import with_openings
from cbfem.joints.types.column_base.clashes.anchors import Standing
from cbfem.joints.types.column_base.elevation import Prism
from cbfem.keys.steelwork import BaseColumn

_OVERSHOOT = 3.0
"""In depths: a tilted column starts this far back, so that the plate cuts all its walls."""


@dataclass(frozen=True)
class PlacedColumn:
    given: BaseColumn
    key: str
    profile: Profile
    """In its member's frame, which for an upright column is the plan."""
    member: Member

    @property
    def is_tilted(self) -> bool:
        return any(self.given.tilt)

    @property
    def name(self) -> str:
        return self.given.name

    @property
    def foot(self) -> BaseGeometry:
        """Its true outline at the plate's top face."""
        return self.in_plan(self.profile.solid)

    @property
    def prism(self) -> Prism:
        """Of its walls, without the root fillets, which a plate's corner is cut to clear."""
        walls = shapely.union_all([strip.solid() for strip in self.profile.strips])
        return Prism(self.name, self.in_plan(walls), lean=_lean(self.given))

    def in_plan(self, shape: BaseGeometry) -> BaseGeometry:
        """Where a part of its section, carried along it, meets the plate's top face."""
        if not self.is_tilted:
            return shape
        frame = self.member.frame
        across = frame.axes[1:, 1:] - np.outer(frame.axes[1:, 0], _lean(self.given))
        return shapely.transform(shape, lambda points: frame.origin[1:] + points @ across)

    def point_in_plan(self, point: Point) -> Point:
        placed = self.in_plan(shapely.Point(point))
        return placed.x, placed.y

    @property
    def walls_in_plan(self) -> list[Strip]:
        """Their mid-lines at the plate's top face."""
        return [
            replace(
                strip,
                start=self.point_in_plan(strip.start),
                end=self.point_in_plan(strip.end),
                centre=strip.centre and self.point_in_plan(strip.centre),
            )
            for strip in self.profile.strips
        ]

    def standing(self) -> Iterator[Standing]:
        """Its walls in plan, for the check that washers are clear of them."""
        owner = "the column" if self.name == "column" else self.name
        walls = zip(self.profile.strips, self.walls_in_plan, self.member.walls, strict=True)
        for strip, line, own in walls:
            foot = replace(own, start=line.start, end=line.end, centre=line.centre)
            yield f"{owner}'s {strip.name}", foot, self.in_plan(self.profile.steel_of(strip))


def place_columns(columns: dict[str, BaseColumn], plate_thickness: float) -> list[PlacedColumn]:
    placed = [_placed(given, key, plate_thickness) for key, given in columns.items()]
    for first, second in combinations(placed, 2):
        if first.name == second.name:
            raise InputError(
                f"{second.key}.name: {first.key} is called {first.name!r} too. "
                "Give each column a name of its own."
            )
        if first.foot.distance(second.foot) < 1:
            raise InputError(
                f"{second.key}: {second.name} overlaps or touches {first.name}. Change its "
                "position, or give both as the walls of one built-up section."
            )
    return placed


def nearest_column(columns: Sequence[PlacedColumn], shape: BaseGeometry) -> PlacedColumn:
    return min(columns, key=lambda column: column.foot.distance(shape))


def together(columns: Sequence[PlacedColumn]) -> Profile:
    """Upright columns as one profile, to which ribs are joined."""
    first, *others = (column.profile for column in columns)
    for other in others:
        first = replace(
            first,
            strips=first.strips + other.strips,
            solid=first.solid.union(other.solid),
            footprint=first.footprint.union(other.footprint),
        )
    return first


def _lean(column: BaseColumn) -> Point:
    return math.tan(math.radians(column.tilt[0])), math.tan(math.radians(column.tilt[1]))


def _placed(given: BaseColumn, key: str, plate_thickness: float) -> PlacedColumn:
    profile = with_openings(profile_of(given.section, f"{key}.section"), given.openings)
    # Turning a plain tube would only take its seams off the joint's axes of symmetry.
    is_plain_tube = profile.section.shape == "CHS" and not given.openings
    load_frame = Frame.of((0.0, *given.position), (1.0, *_lean(given)))
    frame, centroid = GLOBAL.moved(plate_thickness), given.position
    if any(given.tilt):
        frame, centroid = load_frame.moved(plate_thickness / load_frame.axes[0, 0]), (0.0, 0.0)
    profile = profile.placed(0.0 if is_plain_tube else given.rotation, centroid)
    column = member(
        given.name,
        profile,
        given.steel,
        frame,
        key,
        given.weld,
        load_frame=load_frame,
        centroid=centroid,
        rotation=given.rotation,
        length=given.length,
        is_braced=given.braced,
        bears=given.contact,
    )
    if any(given.tilt):
        top_face = Plane.of((plate_thickness, 0.0, 0.0), (1.0, 0.0, 0.0))
        column = replace(column, start=-_OVERSHOOT * column.depth, cuts=(top_face,))
    return PlacedColumn(given, key, profile, column)
