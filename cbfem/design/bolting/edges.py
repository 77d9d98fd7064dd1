"""Which edges of a plate are free. A weld, a junction of walls and a stub's end are not."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats
from cbfem.design.plate_edges import PlateEdges
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.joining import WELDED_GAP
from cbfem.geometry.panels import meeting_point, midline
from cbfem.geometry.plates import Plate

_ON_LINE = 0.05
_SAMPLES = 400


@dataclass(frozen=True)
class Junction:
    """Where another wall of the same member meets a wall."""

    line: shapely.LineString
    thickness: float
    """Of the other wall."""


class Edges:
    """In a plate's (u, v). `held` is where it is welded or runs on, whether on an edge or not."""

    def __init__(
        self,
        outline: BaseGeometry,
        held: Sequence[BaseGeometry] = (),
        junctions: Sequence[Junction] = (),
    ) -> None:
        self.outline, self.junctions = outline, junctions
        self.held = shapely.union_all(held)
        self._rays = PlateEdges(outline)
        joined = shapely.union_all([*held, *(junction.line for junction in junctions)])
        self.free = outline.boundary.difference(joined.buffer(_ON_LINE, cap_style="square"))

    @classmethod
    def of(cls, assembly: Assembly, plate: Plate) -> "Edges":
        held = [*_welded(assembly, plate), *_ends(assembly, plate)]
        return cls(plate.outline, held, list(_junctions(assembly, plate)))

    def along(self, origin: Floats, direction: Floats, through_walls: bool = False) -> float:
        """To the edge on a ray, or infinity if that edge is not free.

        With `through_walls`, a ray that meets a junction goes on to the far face of that wall.
        """
        distance = float(self._rays.distances(origin, direction[None])[0])
        if np.isinf(distance):
            return distance
        hit = shapely.Point(origin + distance * direction)
        if self.free.dwithin(hit, _ON_LINE / 2):
            return distance
        met = (each for each in self.junctions if through_walls and each.line.dwithin(hit, 0.1))
        return min((distance + each.thickness / 2 for each in met), default=np.inf)

    def ahead(self, origin: Floats, direction: Floats, half_width: float) -> float:
        """To the nearest free edge in a strip along a ray. A skew edge counts where nearest."""
        ray = shapely.LineString([origin, origin + self.outline.length * direction])
        return _distance(self.free.intersection(ray.buffer(half_width, cap_style="flat")), origin)

    def nearest(self, shape: BaseGeometry) -> float:
        return np.inf if self.free.is_empty else float(self.free.distance(shape))


def _distance(shape: BaseGeometry, point: Floats) -> float:
    return np.inf if shape.is_empty else float(shape.distance(shapely.Point(point)))


def _welded(assembly: Assembly, plate: Plate) -> Iterator[BaseGeometry]:
    for weld in assembly.welds:
        if weld.throat == 0:
            continue
        if weld.plate is plate:
            yield weld.line
        elif plate in weld.hosts:
            line = shapely.LineString(plate.locate(weld.points(10.0))[0])
            yield line.buffer(WELDED_GAP, cap_style="flat") if weld.seam == "edge" else line
    if assembly.foundation and plate is assembly.foundation.plate:
        yield assembly.foundation.footprint


def _ends(assembly: Assembly, plate: Plate) -> Iterator[BaseGeometry]:
    """Where a wall runs on past its stub, or stands on the foundation's plate."""
    levels = []
    for member in assembly.members:
        if plate in member.plates:
            levels += [member.start, member.end] if member.is_continuous else [member.end]
    if plate.wall and assembly.foundation and plate in assembly.foundation.plates:
        levels.append(0.0)
    left, _, right, _ = plate.outline.bounds
    return (shapely.LineString([(left, level), (right, level)]) for level in levels)


def _junctions(assembly: Assembly, plate: Plate) -> Iterator[Junction]:
    if plate.wall is None:
        return
    _, low, _, high = plate.outline.bounds
    levels = np.linspace(low, high, _SAMPLES)
    for other in assembly.plates:
        if other.wall is None or other.part != plate.part:
            continue
        if (point := meeting_point(plate.wall, other.wall)) is not None:
            line = np.column_stack([np.full(_SAMPLES, midline(plate.wall).project(point)), levels])
            shared = line[other.contains(plate.in_space(line), _ON_LINE)]
            if len(shared) > 1:
                yield Junction(shapely.LineString(shared[[0, -1]]), other.thickness)
