"""Curves joined into a planar network. Later curves snap to earlier ones."""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from .arrays import SAME_POINT
from .curves import Curve, crossings
from .shapes import MeshingError

Owner = tuple[Literal["wall", "outline", "cut-out", "axis", "seam", "line"], int]

_DEEPEST_ROUTE = 12


@dataclass(eq=False)
class Piece:
    """A curve between two vertices that nothing crosses, and all that runs along it."""

    curve: Curve
    owners: list[Owner] = field(default_factory=list)

    def indices(self, kind: str) -> list[int]:
        """The indices of the owners of one kind."""
        return [index for owner_kind, index in self.owners if owner_kind == kind]


class Network:
    """Pieces that meet only at their ends, where their coordinates are identical."""

    def __init__(self) -> None:
        self.vertices: list[complex] = []
        self.pieces: list[Piece] = []

    def add(self, curve: Curve, owner: Owner, tolerance: float) -> None:
        """Add a curve, moved by up to about `tolerance` to meet what is already there."""
        tolerance = max(min(tolerance, 0.3 * curve.length), SAME_POINT)
        start, end = self.place(curve.start, tolerance), self.place(curve.end, tolerance)
        if start != end:
            self._route(Curve(start, end, curve.sweep), owner, tolerance, depth=0)

    def place(self, point: complex, tolerance: float) -> complex:
        """The vertex for a point: one nearby, else a new one, on a piece if one is near."""
        vertex = min(self.vertices, key=lambda vertex: abs(vertex - point), default=None)
        if vertex is not None and abs(vertex - point) <= tolerance:
            return vertex
        near = self._pieces_near(point, tolerance)
        piece = min(near, key=lambda p: abs(p.curve.nearest(point) - point), default=None)
        if piece is not None and abs(piece.curve.nearest(point) - point) <= tolerance:
            return self._split(piece, point, tolerance)
        self.vertices.append(point)
        return point

    def cut_from(
        self, piece: Piece, vertex: complex, point: complex, tolerance: float
    ) -> tuple[Piece, complex]:
        """The part of a piece from one of its vertices to a point, and the vertex made there."""
        curve = piece.curve
        far_end = curve.end if vertex == curve.start else curve.start
        if abs(point - far_end) <= tolerance:
            return piece, far_end
        cut = self._split(piece, point, 0.0)
        return (piece if vertex == curve.start else self.pieces[-1]), cut

    def lay(self, curve: Curve, owners: list[Owner], tolerance: float) -> None:
        """Join two vertices directly, or share the piece that already does."""
        twin = self._twin(curve, tolerance)
        if twin is not None:
            twin.owners += [owner for owner in owners if owner not in twin.owners]
        elif curve.start != curve.end:
            self.pieces.append(Piece(curve, [*owners]))

    def _twin(self, curve: Curve, tolerance: float) -> Piece | None:
        ends = (curve.start, curve.end)
        for piece in self.pieces:
            same_ends = piece.curve.start in ends and piece.curve.end in ends
            if same_ends and abs(piece.curve.middle - curve.middle) <= tolerance:
                return piece
        return None

    def _pieces_near(self, point: complex, reach: float) -> list[Piece]:
        return [p for p in self.pieces if abs(p.curve.middle - point) <= p.curve.length / 2 + reach]

    def _split(self, piece: Piece, point: complex, tolerance: float) -> complex:
        curve = piece.curve
        vertex = curve.nearest(point)
        end = min(curve.start, curve.end, key=lambda end: abs(end - vertex))
        if abs(end - vertex) <= tolerance:
            return end
        first_sweep = curve.sweep * curve.fraction(vertex)
        piece.curve = Curve(curve.start, vertex, first_sweep)
        self.pieces.append(
            Piece(Curve(vertex, curve.end, curve.sweep - first_sweep), [*piece.owners])
        )
        self.vertices.append(vertex)
        return vertex

    def _route(self, curve: Curve, owner: Owner, tolerance: float, depth: int) -> None:
        """Lay a curve between two vertices, by way of all that it passes or crosses."""
        if depth > _DEEPEST_ROUTE:
            raise MeshingError(
                f"The {owner[0]} with index {owner[1]} runs through a tangle of other lines near "
                f"({curve.middle.real:.1f}, {curve.middle.imag:.1f}). Move it clear of them."
            )
        stops = []
        if self._twin(curve, tolerance) is None:
            stops = self._passed(curve, tolerance) or self._crossed(curve, tolerance)
        if not stops:
            self.lay(curve, [owner], tolerance)
            return
        for start, end in pairwise([curve.start, *sorted(stops, key=curve.fraction), curve.end]):
            sweep = curve.sweep * (curve.fraction(end) - curve.fraction(start))
            self._route(Curve(start, end, sweep), owner, tolerance, depth + 1)

    def _passed(self, curve: Curve, tolerance: float) -> list[complex]:
        """The vertices that lie on the curve, or nearly."""
        passed = []
        for vertex in self.vertices:
            if abs(vertex - curve.middle) >= curve.length / 2:
                continue
            offset = abs(curve.nearest(vertex) - vertex)
            to_end = min(abs(vertex - curve.start), abs(vertex - curve.end))
            # A vertex beside an end is a neighbour, not a stop: going there would kink the curve.
            if to_end > 0 and offset <= min(tolerance, 0.3 * to_end):
                passed.append(vertex)
        return passed

    def _crossed(self, curve: Curve, tolerance: float) -> list[complex]:
        """Vertices made where the curve crosses pieces."""
        ends = (curve.start, curve.end)
        stops: list[complex] = []
        for piece in self._pieces_near(curve.middle, curve.length / 2):
            points = crossings(curve, piece.curve, graze=0.05 * tolerance)
            joined = [end for end in ends if end in (piece.curve.start, piece.curve.end)]
            points = [p for p in points if all(abs(p - end) > tolerance for end in joined)]
            if points:
                vertex = self._split(piece, points[0], tolerance)
                if vertex not in ends and vertex not in stops:
                    stops.append(vertex)
        return stops
