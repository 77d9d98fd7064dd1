"""The plate's quads, and with them the nodes of every wall foot."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from .arrays import Floats, grid_quads
from .curves import Curve
from .network import Piece
from .patches import Patch
from .plan import Plan
from .region import THINNEST, Chain, mesh_region
from .rings import Ring
from .shapes import Refinement
from .sizing import SizeField, divide
from .symmetry import Mirror, in_sector, into_sector
from .triangles import Triangulator

FIRST_ROW = 0.5
"""The width of the elements beside a foot, where the plate's hinges form, in sizes."""
LARGEST = 3.0
"""The size of elements far from feet and washers, in sizes."""
NEAR_WASHER = 2.0
"""The greatest size of elements near a washer, in sizes."""
WASHER_REACH = 1.2
"""How far from a washer's edge is near, in its radii."""

_TURN_OF_FOOT = math.radians(30)
_TURN_OF_EDGE = math.radians(15)


def mesh_plate(
    plan: Plan,
    refinements: Sequence[Refinement],
    mirrors: Sequence[Mirror],
    size: float,
    triangulator: Triangulator,
) -> tuple[list[Patch], dict[Piece, Floats]]:
    """The plate's patches, and the fractions along each piece at which it has nodes."""
    patches, chains = [], []
    for ring in plan.rings:
        patch, rim = mesh_ring(ring, mirrors)
        patches.append(patch)
        chains.append(rim)

    field = SizeField(2 * size, 2 * LARGEST * size)
    for rim in chains:
        # A small washer needs many elements round it, but the plate beyond does not.
        field.add(rim.points[1::2], 1.3 * np.abs(np.diff(rim.points[::2])))
    feet = [piece for piece in plan.pieces if piece.indices("wall") or piece.indices("line")]
    for foot in feet:
        samples = np.linspace(0, 1, 2 + int(foot.curve.length / size))
        field.add(foot.curve.points(samples), field.usual)
    refined = SizeField(field.usual, field.usual)
    for refinement in refinements:
        # The walls' columns of nodes rise from their feet, so they are narrowed here.
        point = np.array([complex(*refinement.point)])
        for each in (field, refined):
            each.add(into_sector(point, mirrors), refinement.share * field.usual)
    field.add_narrows([p.curve.polyline() for p in plan.pieces] + [rim.points for rim in chains])
    if plan.rings:
        refine_near_washers(field, plan.rings, size)

    leaving = directions_leaving(feet)
    divisions = {}
    for piece in plan.pieces:
        is_foot = piece in feet
        if is_foot:
            fractions = divide(piece.curve, field, field.usual, _TURN_OF_FOOT)
        else:
            fractions = divide(piece.curve, field, field.largest, _TURN_OF_EDGE)
        ends = np.array([piece.curve.start, piece.curve.end])
        first_rows = FIRST_ROW * np.minimum(refined.at(ends) / 2, size)
        divisions[piece] = thin_at_feet(piece.curve, is_foot, fractions, leaving, first_rows)
        is_border = any(kind not in ("wall", "line") for kind, _ in piece.owners)
        chains.append(Chain(piece.curve.points(divisions[piece]), is_border, is_foot))

    points, quads = mesh_region(chains, field, FIRST_ROW * size, triangulator)
    return [Patch(points, np.zeros(len(points)), quads), *patches], divisions


def mesh_ring(ring: Ring, mirrors: Sequence[Mirror]) -> tuple[Patch, Chain]:
    """The part of a ring that lies in the sector, and its outer edge."""
    grid = ring.grid()
    inside = in_sector((grid[-1, 1:] + grid[-1, :-1]) / 2, mirrors)
    if not inside.all():
        first = np.flatnonzero(inside & ~np.roll(inside, 1))[0]
        grid = grid[:, (first + np.arange(inside.sum() + 1)) % len(inside)]
    patch = Patch(grid.ravel(), np.zeros(grid.size), grid_quads(*grid.shape), ring=ring.index)
    return patch, Chain(grid[-1], is_border=True)


def refine_near_washers(field: SizeField, rings: Sequence[Ring], size: float) -> None:
    """Growth alone would leave the yield lines that fan from a washer coarse at any size."""
    cell = 2 * NEAR_WASHER * size
    points = np.concatenate([ring.surroundings(WASHER_REACH * ring.radius, size) for ring in rings])
    field.add(points[field.at(points) > 1.2 * cell], cell)


def directions_leaving(feet: Sequence[Piece]) -> dict[complex, list[complex]]:
    """The directions in which feet leave each vertex."""
    leaving: dict[complex, list[complex]] = defaultdict(list)
    for foot in feet:
        leaving[foot.curve.start].append(foot.curve.direction(0))
        leaving[foot.curve.end].append(-foot.curve.direction(1))
    return leaving


def thin_at_feet(
    curve: Curve,
    is_foot: bool,
    fractions: Floats,
    leaving: dict[complex, list[complex]],
    first_rows: Floats,
    thinnest: float = THINNEST,
) -> Floats:
    """Shorten a curve's end elements where they lie in the first row of a foot, or at its tip."""

    def meets_foot(vertex: complex, direction: complex) -> bool:
        is_tip = len(leaving[vertex]) == 1 and is_foot
        return is_tip or any(abs((other / direction).imag) > 0.5 for other in leaving[vertex])

    at_start, at_end = (
        meets_foot(curve.start, curve.direction(0)),
        meets_foot(curve.end, curve.direction(1)),
    )
    if at_start and at_end and len(fractions) == 3:
        return fractions
    thinned = fractions.copy()
    if at_start:
        wanted = first_rows[0] / curve.length
        thinned[1] = np.clip(wanted, 2 * thinnest * fractions[1], fractions[1])
    if at_end:
        wanted = first_rows[1] / curve.length
        thinned[-2] = 1 - np.clip(wanted, 2 * thinnest * (1 - fractions[-2]), 1 - fractions[-2])
    return thinned
