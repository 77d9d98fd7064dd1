"""The plates that a workshop cuts for a joint, with their holes and their welds."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import shapely

from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.members import wall_length
from cbfem.geometry.plates import Hole, Plate
from cbfem.geometry.ribs import real_outline
from cbfem.geometry.sections import Wall

DENSITY = 7.85e-6
"""Of steel, in kg/mm³."""

_TOUCHES = 1.0


@dataclass(frozen=True)
class WeldRun:
    name: str
    throat: float | None
    """None for a butt weld."""
    length: float
    """Of all its fillets together."""
    thickness: float
    """Of the plate whose edge is welded."""

    @property
    def volume(self) -> float:
        """A butt weld fills a bevel of 45 degrees."""
        return self.length * (self.thickness**2 / 2 if self.throat is None else self.throat**2)


def fittings(assembly: Assembly) -> list[Plate]:
    """All plates but the walls of members. Ribs end at the column's face, as they are cut."""
    return [
        replace(plate, outline=real_outline(assembly, plate))
        if plate.wall and plate.wall.body == "rib"
        else plate
        for plate in assembly.plates
        if plate.wall is None or plate.wall.body != "member"
    ]


def fastener_holes(assembly: Assembly, plate: Plate) -> list[Hole]:
    """Of every anchor and bolt that passes through the plate."""
    foundation = assembly.foundation
    anchors = foundation.anchors if foundation and plate is foundation.plate else ()
    return [*(anchor.hole for anchor in anchors), *assembly.holes(plate)]


def weld_runs(assembly: Assembly) -> Iterator[WeldRun]:
    if foundation := assembly.foundation:
        for wall in foundation.walls:
            length = wall_length(wall) + _height_on_column(foundation, wall)
            fillets = 1 if wall.throat is None else len(wall.welded_sides)
            yield WeldRun(wall.name, wall.throat, fillets * length, wall.nominal)
    for weld in assembly.welds:
        if weld.throat != 0 and not weld.root_radius:
            fillets = len(weld.sides) if weld.throat and weld.seam == "tee" else 1
            yield WeldRun(weld.name, weld.throat, fillets * weld.line.length, weld.plate.thickness)


def _columns(foundation: Foundation) -> shapely.Geometry:
    return shapely.union_all([column.outline for column in foundation.columns])


def _height_on_column(foundation: Foundation, wall: Wall) -> float:
    """Over which the ends of a rib are welded to a column."""
    if wall.body != "rib":
        return 0.0
    ends = shapely.points([wall.start, wall.end])
    return wall.height * int(shapely.dwithin(_columns(foundation), ends, _TOUCHES).sum())
