"""What the mesher is given and what it returns.

x is up; plan points are (y, z). The plate's mid-surface lies at x = 0.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Point = tuple[float, float]

PLATE = -1
"""The value of `Mesh.wall_of_quad` for a quad of the plate."""


class MeshingError(Exception):
    """The shape cannot be meshed, or gmsh cannot load. The message gives the cure."""


@dataclass(frozen=True)
class Circle:
    """A round outline or cut-out."""

    centre: Point
    diameter: float


Outline = Circle | tuple[Point, ...]


@dataclass(frozen=True)
class Hole:
    """A bolt hole with the ring under its washer.

    A slot is the hole swept by `travel` along the unit vector `along`, centred on `centre`;
    its ring is the washer swept likewise.
    """

    centre: Point
    diameter: float
    washer_diameter: float
    travel: float = 0.0
    along: Point = (1.0, 0.0)


@dataclass(frozen=True)
class Opening:
    """A hole in a wall, centred at `distance` along the wall from its start and at x = `level`."""

    distance: float
    level: float
    width: float
    height: float
    round: bool = False


@dataclass(frozen=True)
class Wall:
    """A vertical sheet that stands on the plate, or hangs from it if `height` is negative.

    It is straight, or, given `centre`, an arc of at most 90 degrees about that point.
    `top` is the upper edge as (distance from start, x) points from start to end, for a tapered
    wall; without it the edge is level at `height`. With it, `height` is its highest point.
    Walls are joined wherever they touch or cross in plan, and to the plate along their feet.
    """

    start: Point
    end: Point
    height: float
    centre: Point | None = None
    top: tuple[Point, ...] = ()
    openings: tuple[Opening, ...] = ()


@dataclass(frozen=True)
class Refinement:
    """A place at x = `level` on the walls, round which elements are `share` of the mesh's size."""

    point: Point
    level: float
    share: float


@dataclass(frozen=True)
class Shape:
    """A plate with its cut-outs, bolt holes and walls."""

    outline: Outline
    walls: tuple[Wall, ...]
    holes: tuple[Hole, ...] = ()
    cut_outs: tuple[Outline, ...] = ()
    refinements: tuple[Refinement, ...] = ()
    first_row: float = 1.0
    """The greatest height of the walls' lowest row of elements, as a share of the mesh's size."""
    feet: tuple[tuple[Point, ...], ...] = ()
    """Polylines along which parts that are meshed apart are welded to the plate."""
    fine_zones: tuple[tuple[float, float], ...] = ()
    """Ranges of x in which such parts are welded to the walls."""


@dataclass(frozen=True)
class Mesh:
    """A conforming all-quad mesh: parts that touch share their nodes.

    Plate quads run anticlockwise in (y, z), so that their normal is +x. A wall quad's normal is
    (its wall's direction) cross (+x).
    """

    nodes: NDArray[np.float64]
    """(nodes, 3) as x, y, z."""
    quads: NDArray[np.int64]
    """(quads, 4); the plate's come first."""
    wall_of_quad: NDArray[np.int64]
    """Index into `Shape.walls`, or PLATE."""
    ring_of_quad: NDArray[np.int64]
    """Index into `Shape.holes` for a quad under a washer, else -1."""
    hole_edges: tuple[NDArray[np.int64], ...]
    """For each hole, the nodes of its edge in order round it."""
