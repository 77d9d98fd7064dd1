"""Which plates are slender enough to need a buckling analysis, and from which stress on."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from cbfem.codes import en1993_1_1
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.panels import panels
from cbfem.geometry.plates import Plate
from cbfem.geometry.sections import STEEL_MODULUS, Section, Wall

_OUTSTAND, _INTERNAL = 14.0, 42.0
"""The c / (t epsilon) up to which a wall reaches f_y in even compression."""
_NOTABLE_STRESS = 0.3
"""A share of f_y at those limits. It falls with the slenderness as the critical stress does."""
_SWAY_LENGTH = 4.0
"""A loose plate's buckling length at most, over the distance from its welds and bolts."""
_NOTABLE_SHARE_OF_CRITICAL = 0.05


@dataclass(frozen=True)
class SlenderPlates:
    """Plates that are analysed together, once their compression exceeds `notable_stress`."""

    plates: tuple[Plate, ...]
    watched: tuple[Plate, ...]
    """Those whose compression counts."""
    notable_stress: float
    relief: float = 0.0
    """The share of the tension across a compression that is taken off it."""


def slender_plates(assembly: Assembly) -> list[SlenderPlates]:
    """Each member, the lug, each kind of rib and each loose plate, if slender.

    Apart, so that the lowest mode of a lightly loaded plate cannot hide another's.
    """
    return [*_slender_walls(assembly), *(_loose(assembly, each) for each in assembly.loose_plates)]


def _slender_walls(assembly: Assembly) -> Iterator[SlenderPlates]:
    members, foundation = {member.name: member for member in assembly.members}, assembly.foundation
    alike: dict[object, dict[Plate, Wall]] = {}
    for plate in assembly.plates:
        if wall := plate.wall:
            kind: object = plate.part
            if wall.body == "rib":
                length = round(math.dist(wall.start, wall.end))
                kind = (wall.thickness, wall.height, length, wall.steel)
            alike.setdefault(kind, {})[plate] = wall

    for walls in alike.values():
        first = next(iter(walls))
        member = members.get(first.part)
        section, beside = member.section if member else None, tuple(walls.values())
        if foundation and first in foundation.plates:
            beside = foundation.walls
        excess = {plate: _excess(beside, section, wall) for plate, wall in walls.items()}
        slender = tuple(plate for plate in walls if excess[plate] > 1)
        if slender:
            least = min(plate.steel.fy / excess[plate] ** 2 for plate in slender)
            # An opening also takes the support from the walls beside its own, and a built-up
            # member's sheet may run over several walls.
            has_opening = any(walls[plate].openings for plate in slender)
            watches_all = has_opening or (section is not None and section.shape == "walls")
            watched = tuple(walls) if watches_all else slender
            yield SlenderPlates(tuple(walls), watched, _NOTABLE_STRESS * least)


def _excess(walls: Sequence[Wall], section: Section | None, wall: Wall) -> float:
    """The wall's largest c/t over its limit. A round tube's own is left to its section's class."""
    ratios = [max(hole.width, hole.height) / _OUTSTAND for hole in wall.openings]
    for panel in panels(walls, section, wall):
        if panel.is_ring:
            continue
        ratio = panel.width / (_INTERNAL if panel.supported_edges == 2 else _OUTSTAND)
        # A low rib or lug stands out from the base plate rather than from its ends.
        ratios.append(ratio if wall.body == "member" else min(ratio, wall.height / _OUTSTAND))
    return max(ratios, default=0.0) / (wall.thickness * en1993_1_1.epsilon(wall.steel.fy))


def _loose(assembly: Assembly, plate: Plate) -> SlenderPlates:
    """Judged by a strut that is surely weaker than the plate."""
    held = [hole.spine() for hole in assembly.holes(plate)]
    for weld in assembly.welds:
        if plate in (weld.plate, *weld.hosts):
            held.append(shapely.LineString(plate.locate(weld.points(10.0))[0]))
    left, low, right, high = plate.outline.bounds
    grid = shapely.points(*np.meshgrid(np.linspace(left, right, 21), np.linspace(low, high, 21)))
    samples = np.append(grid[shapely.intersects(plate.outline, grid)], plate.outline.centroid)
    length = _SWAY_LENGTH * float(shapely.distance(shapely.union_all(held), samples).max())
    critical = math.pi**2 * STEEL_MODULUS / 12 * (plate.thickness / max(length, 1.0)) ** 2
    return SlenderPlates((plate,), (plate,), _NOTABLE_SHARE_OF_CRITICAL * critical)
