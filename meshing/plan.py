"""The shape seen from above: its edges, wall feet and mirror lines, snapped together."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
import shapely

from .arrays import SAME_POINT, as_pairs
from .curves import Curve, outline_curves, wall_curve
from .fitting import fitted_curves
from .network import Network, Piece
from .rings import Ring, fit_rings
from .shapes import MeshingError, Shape, Wall
from .symmetry import Mirror, in_sector, outline_bounds
from .wedges import blunt_wedges


@dataclass(frozen=True)
class Plan:
    """What lies in the sector that is meshed."""

    pieces: list[Piece]
    rings: list[Ring]
    walls_at: dict[complex, list[int]]
    """The walls that reach each vertex, from inside the sector or outside, in order."""
    wall_ends: dict[int, tuple[complex, complex]]
    """Each wall's first and last vertex."""


def draw_plan(shape: Shape, mirrors: Sequence[Mirror], size: float, tolerance: float) -> Plan:
    """Join the shape's lines, closing gaps narrower than `tolerance`, and fit the rings."""
    network = _join_lines(shape, mirrors, tolerance)
    plate = _plate_area(network, shape)
    border = plate.boundary
    shapely.prepare([plate, border])

    def on_plate(piece: Piece) -> bool:
        middle = shapely.Point(piece.curve.middle.real, piece.curve.middle.imag)
        if piece.indices("outline") or piece.indices("cut-out"):
            return bool(shapely.dwithin(border, middle, SAME_POINT))
        return bool(plate.contains(middle))

    for piece in network.pieces:
        if piece.indices("wall") and not on_plate(piece):
            raise MeshingError(
                f"Wall {piece.indices('wall')[0]} leaves the plate at {_place(piece)}. "
                "Keep its foot on it."
            )
    wall_ends = {i: _ends(network, i, wall) for i, wall in enumerate(shape.walls)}
    _trim_overlaps(network, shape)
    network.pieces = [piece for piece in network.pieces if on_plate(piece)]

    obstacles = [p.curve for p in network.pieces if any(kind != "axis" for kind, _ in p.owners)]
    rings = fit_rings(shape.holes, obstacles, plate, size)
    rings = [ring for ring in rings if in_sector(np.array(ring.centre), mirrors)]
    for mirror in mirrors:
        clear_rings(network, rings, mirror)
    pieces = [p for p in network.pieces if in_sector(np.array(p.curve.middle), mirrors)]
    return Plan(pieces, rings, _walls_at(network), wall_ends)


def _join_lines(shape: Shape, mirrors: Sequence[Mirror], tolerance: float) -> Network:
    """Add the lines in the order of their right to stay where they are."""
    network = Network()
    low, high = outline_bounds(shape.outline)
    low, high = low - (high - low), high + (high - low)
    for mirror in mirrors:
        if mirror.axis:
            line = Curve(complex(low[0], mirror.position), complex(high[0], mirror.position))
        else:
            line = Curve(complex(mirror.position, low[1]), complex(mirror.position, high[1]))
        network.add(line, ("axis", mirror.axis), tolerance)

    # The column is the first wall and all that are as high.
    in_column = [wall.height == shape.walls[0].height for wall in shape.walls]
    for index, wall in enumerate(shape.walls):
        if in_column[index]:
            network.add(wall_curve(wall), ("wall", index), tolerance)
    for curve in outline_curves(shape.outline):
        network.add(curve, ("outline", 0), tolerance)
    for index, cut_out in enumerate(shape.cut_outs):
        for curve in outline_curves(cut_out):
            network.add(curve, ("cut-out", index), tolerance)
    blunt_wedges(network, in_column, tolerance)
    for index, wall in enumerate(shape.walls):
        if not in_column[index]:
            network.add(wall_curve(wall), ("wall", index), tolerance)
    blunt_wedges(network, in_column, tolerance)
    for index, foot in enumerate(shape.feet):
        for curve in fitted_curves(np.array([complex(*point) for point in foot])):
            network.add(curve, ("line", index), tolerance)
    return network


def _plate_area(network: Network, shape: Shape) -> shapely.Geometry:
    def enclosed(kind: str, index: int) -> shapely.Geometry:
        curves = [piece.curve for piece in network.pieces if index in piece.indices(kind)]
        return shapely.build_area(shapely.MultiLineString([as_pairs(c.polyline()) for c in curves]))

    plate = enclosed("outline", 0)
    for index in range(len(shape.cut_outs)):
        plate = plate.difference(enclosed("cut-out", index))
    if plate.is_empty or plate.geom_type != "Polygon":
        raise MeshingError("The cut-outs leave no plate, or cut it in two. Make them smaller.")
    return plate


def _place(piece: Piece) -> str:
    return f"({piece.curve.middle.real:.1f}, {piece.curve.middle.imag:.1f})"


def _trim_overlaps(network: Network, shape: Shape) -> None:
    """Where walls run into each other on one side of the plate, only the highest stays."""
    trimmed = [0.0] * len(shape.walls)
    for piece, side in product(network.pieces, (1, -1)):
        walls = [index for index in piece.indices("wall") if side * shape.walls[index].height > 0]
        walls.sort(key=lambda index: (-abs(shape.walls[index].height), index))
        for index in walls[1:]:
            piece.owners.remove(("wall", index))
            trimmed[index] += piece.curve.length
            if trimmed[index] > wall_curve(shape.walls[index]).length / 2:
                raise MeshingError(
                    f"Walls {walls[0]} and {index} overlap at {_place(piece)}. Shorten or move one."
                )


def clear_rings(network: Network, rings: Sequence[Ring], mirror: Mirror) -> None:
    """Cut a mirror line where it passes through rings."""
    along = 1 if mirror.axis else 1j
    for ring in rings:
        if abs(mirror.offset(np.array(ring.centre))) > SAME_POINT:
            continue
        reach = ring.radius + abs((ring.half_travel / along).real)
        for side in (-1, 1):
            network.place(ring.centre + side * reach * along, SAME_POINT)
        network.pieces = [
            piece
            for piece in network.pieces
            if piece.owners != [("axis", mirror.axis)]
            or abs(piece.curve.middle - ring.centre) > reach
        ]


def _ends(network: Network, index: int, wall: Wall) -> tuple[complex, complex]:
    curves = [piece.curve for piece in network.pieces if ("wall", index) in piece.owners]
    if not curves:
        raise MeshingError(f"Wall {index} is too short to mesh. Lengthen it or leave it out.")
    vertices = [end for curve in curves for end in (curve.start, curve.end)]
    vertices.sort(key=wall_curve(wall).fraction)
    return vertices[0], vertices[-1]


def _walls_at(network: Network) -> dict[complex, list[int]]:
    walls_at: dict[complex, set[int]] = {}
    for piece in network.pieces:
        for vertex in (piece.curve.start, piece.curve.end):
            walls_at.setdefault(vertex, set()).update(piece.indices("wall"))
    return {vertex: sorted(walls) for vertex, walls in walls_at.items() if walls}
