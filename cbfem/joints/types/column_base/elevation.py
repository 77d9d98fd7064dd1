"""What stands on the base plate, and how it looks in an upright plane such as a gusset's."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Polygon, affinity
from shapely.geometry.base import BaseGeometry

from cbfem.geometry.foundation import Anchor
from cbfem.geometry.frames import Frame
from cbfem.geometry.sections import Point

FAR = 100_000.0
"""In mm: beyond any joint."""

_LEANING_LEVELS = (*range(0, 2000, 50), 2000, 4000, 8000)
"""At which a leaning part is cut, to follow its outline in a plane."""


@dataclass(frozen=True)
class Prism:
    """A shape in plan at the plate's top face, which rises to `height` above it."""

    name: str
    plan: BaseGeometry
    height: float = FAR
    lean: Point = (0.0, 0.0)
    """How far it moves in plan for each mm that it rises."""

    def at(self, level: float) -> BaseGeometry:
        return affinity.translate(self.plan, self.lean[0] * level, self.lean[1] * level)


def nut_room(anchor: Anchor) -> Prism:
    """The washer, the nut and the rod's end, with room above it to put the nut on."""
    seat = anchor.group.chair.height if anchor.group.chair else 0.0
    height = seat + anchor.washer_thickness + 2 * anchor.nut_height + anchor.diameter / 2
    return Prism(f"anchor {anchor.number}", anchor.washer_outline(), height)


@dataclass(frozen=True)
class Elevation:
    """An upright plane. In it, u runs along `direction` from `origin`, and v up from the plate."""

    origin: Point
    direction: Point

    def frame(self, level: float) -> Frame:
        """Its y and z are u and v, if the plate's top face is at x = `level`."""
        up = (1.0, 0.0, 0.0)
        return Frame.of((level, *self.origin), np.cross((0.0, *self.direction), up), up)

    def in_plan(self, u: float) -> Point:
        return self.origin[0] + u * self.direction[0], self.origin[1] + u * self.direction[1]

    def spans(self, plan: BaseGeometry, half_width: float) -> list[Point]:
        """The ranges of u in which a shape in plan comes within `half_width` of the plane."""
        line = shapely.LineString([self.in_plan(-FAR), self.in_plan(FAR)])
        spans = []
        for piece in shapely.get_parts(plan.intersection(line.buffer(half_width))):
            if piece.area > 1e-6:
                along = (shapely.get_coordinates(piece) - self.origin) @ self.direction
                spans.append((float(along.min()), float(along.max())))
        return sorted(spans)

    def shadow(self, prism: Prism, half_width: float, *, from_behind: bool = False) -> BaseGeometry:
        """In (u, v), what is within `half_width` of the plane; with all behind it, if asked."""
        levels = _LEANING_LEVELS if any(prism.lean) else (0.0, prism.height)
        near, far = [], []
        for level in levels:
            if spans := self.spans(prism.at(level), half_width):
                near.append((-FAR if from_behind else spans[0][0], level))
                far.append((max(last for _, last in spans), level))
        return Polygon([*far, *near[::-1]]).simplify(0.05) if len(far) > 1 else Polygon()


def leg(weld: float | str | None) -> float:
    """Of a fillet with that throat. A butt weld has none."""
    return math.sqrt(2) * weld if isinstance(weld, float | int) else 0.0


def rounded_up(size: float, step: float = 5.0) -> float:
    return step * math.ceil(size / step - 1e-9)
