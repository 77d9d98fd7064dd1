"""A sheet's edges, seams and lines as one network, and the free mesh that follows them."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from .arrays import SAME_POINT, Floats, Points, as_pairs
from .curves import Curve
from .fitting import fitted_curves
from .network import Network, Piece
from .patches import Patch, with_images
from .plan import clear_rings
from .plate import directions_leaving, mesh_ring, refine_near_washers, thin_at_feet
from .region import Chain, mesh_region
from .rings import fit_rings, spine
from .shapes import MeshingError
from .sheets import Sheet, as_points, outline_rings, sharp_points, sheet_mirrors
from .sizing import SizeField, divide
from .symmetry import in_sector, into_sector
from .triangles import Triangulator

EDGE_SNAP = 0.04
"""How far an edge may be moved to meet another, in sizes."""
LINE_SNAP = 0.25
"""The same for a line within the sheet, and for the end of a weld."""
THINNEST_ROW = 0.12
"""As a share of the cell that it is cut from."""
_TURN = math.radians(30)


class Drawing:
    """Made in steps, so that the walls of a member can agree on their seams between them.

    `region` is the part of the sheet's outline that is meshed.
    """

    def __init__(self, sheet: Sheet, region: BaseGeometry) -> None:
        self.sheet, self.region, self.network = sheet, region, Network()
        self.mirrors = sheet_mirrors(sheet)
        left, low, right, high = region.buffer(10 * sheet.size).bounds
        for number, u in sheet.seams:
            self.network.add(Curve(complex(u, low), complex(u, high)), ("seam", number), 0.0)
        for mirror in self.mirrors:
            at = mirror.position
            ends = (
                (left + 1j * at, right + 1j * at)
                if mirror.axis
                else (at + 1j * low, at + 1j * high)
            )
            self.network.add(Curve(*ends), ("axis", mirror.axis), 0.0)
        self._limits = (low, high)

    def add_outline(self) -> None:
        size = self.sheet.size
        for ring in outline_rings(self.region):
            for curve in fitted_curves(ring):
                self.network.add(curve, ("outline", 0), EDGE_SNAP * size)

    def add_weld_ends(self) -> None:
        for line in self.sheet.welded:
            for end in as_points(line)[[0, -1]].tolist():
                self.network.place(end, LINE_SNAP * self.sheet.size)

    def add_lines(self) -> None:
        """But not where they run along an edge, or far under a washer."""
        if not self.sheet.lines:
            return
        snap = LINE_SNAP * self.sheet.size
        room = self.region.buffer(-0.7 * snap, join_style="mitre")
        for hole in self.sheet.holes:
            room -= spine(hole).buffer((hole.diameter + hole.washer_diameter) / 4 + snap)
        lines = shapely.line_merge(shapely.union_all(self.sheet.lines) & room)
        for line in shapely.get_parts(lines):
            for curve in fitted_curves(as_points(line)):
                if curve.length > 2 * snap:
                    self.network.add(curve, ("line", 0), snap)

    def seam_levels(self) -> list[float]:
        """The v of each vertex on a seam."""
        ends = [(p.curve.start, p.curve.end) for p in self.network.pieces if p.indices("seam")]
        return [end.imag for pair in ends for end in pair if end.imag not in self._limits]

    def split_seams(self, levels: Sequence[float]) -> None:
        low, high = self._limits
        for _, u in self.sheet.seams:
            for level in levels:
                if low < level < high:
                    self.network.place(complex(u, level), SAME_POINT)

    def finish(self) -> None:
        """Keep what lies on the sheet and in the sector, and find the sizes of its cells."""
        sheet, network = self.sheet, self.network
        area = self._area()
        network.pieces = [p for p in network.pieces if _is_near(p, area, SAME_POINT)]
        obstacles = [p.curve for p in network.pieces if any(k != "axis" for k, _ in p.owners)]
        rings = fit_rings(sheet.holes, obstacles, area, sheet.size)
        self._rings = [ring for ring in rings if in_sector(np.array(ring.centre), self.mirrors)]
        for mirror in self.mirrors:
            clear_rings(network, self._rings, mirror)
        self.pieces = [
            p for p in network.pieces if in_sector(np.array(p.curve.middle), self.mirrors)
        ]
        border, welded = area.boundary, shapely.MultiLineString(sheet.welded)
        self._borders = {p for p in self.pieces if _is_near(p, border, SAME_POINT)}
        self._feet = [
            piece
            for piece in self.pieces
            if piece.indices("line")
            or (piece in self._borders and _is_near(piece, welded, 2 * EDGE_SNAP * sheet.size))
        ]
        self._borders.update(piece for piece in self.pieces if piece.indices("axis"))
        self._leaving = directions_leaving(self._feet)
        self._ring_meshes = [mesh_ring(ring, self.mirrors) for ring in self._rings]
        self.field = self._field()

    def sizes_at(self, points: Points) -> Floats:
        """Of cells, anywhere on the sheet."""
        return self.field.at(into_sector(points, self.mirrors))

    def thinned(self, piece: Piece, fractions: Floats) -> Floats:
        """With a short element at an end that lies in a first row."""
        rows = np.full(2, self.sheet.first_row)
        return thin_at_feet(piece.curve, False, fractions, self._leaving, rows, THINNEST_ROW)

    def fill(self, stations: Floats, triangulator: Triangulator) -> list[Patch]:
        """`stations` are the v of the nodes on all seams."""
        field, chains = self.field, [rim for _, rim in self._ring_meshes]
        on_seams = {p: _on_seam(p.curve, stations) for p in self.pieces if p.indices("seam")}
        for points in on_seams.values():
            field.add_chain(points)
        for piece in self.pieces:
            if piece in on_seams:
                points = on_seams[piece]
            else:
                fractions = divide(piece.curve, field, field.largest, _TURN)
                points = piece.curve.points(self.thinned(piece, fractions))
            chains.append(Chain(points, piece in self._borders, piece in self._feet))
        points, quads = mesh_region(chains, field, self.sheet.first_row, triangulator, THINNEST_ROW)
        patches = [Patch(points, np.zeros(len(points)), quads)]
        patches += [replace(patch, ring=-1) for patch, _ in self._ring_meshes]
        for mirror in self.mirrors:
            patches = with_images(patches, mirror)
        return patches

    def _area(self) -> BaseGeometry:
        """The region after snapping, which may have closed slivers."""
        edges = [as_pairs(p.curve.polyline()) for p in self.network.pieces if p.indices("outline")]
        faces = shapely.get_parts(shapely.polygonize([shapely.LineString(e) for e in edges]))
        kept = [
            face for face in faces if face.is_valid and (face & self.region).area > face.area / 2
        ]
        if not kept:
            raise MeshingError("It is too narrow to mesh. Widen it, or give a smaller mesh size.")
        area = shapely.union_all(kept)
        shapely.prepare(area)
        return area

    def _field(self) -> SizeField:
        sheet, rims = self.sheet, [rim.points for _, rim in self._ring_meshes]
        field = SizeField(2 * min(sheet.size, sheet.largest), 2 * sheet.largest)
        for rim in rims:
            field.add(rim[1::2], 1.3 * np.abs(np.diff(rim[::2])))
        for line in (*sheet.lines, *sheet.welded, *sheet.pressed):
            points = as_points(line.simplify(0.1).segmentize(sheet.size))
            field.add(points[in_sector(points, self.mirrors)], field.usual)
        for point, size in sharp_points(sheet):
            field.add(into_sector(np.array([point]), self.mirrors), 2 * size)
        # A seam is cut at the vertices of all walls, and its short pieces are no narrows.
        lines = [piece.curve.polyline() for piece in self.pieces if not piece.indices("seam")]
        field.add_narrows(lines + rims)
        if self._rings:
            refine_near_washers(field, self._rings, sheet.size)
        return field


def _is_near(piece: Piece, shape: BaseGeometry, distance: float) -> bool:
    middle = piece.curve.middle
    return bool(shapely.dwithin(shape, shapely.Point(middle.real, middle.imag), distance))


def _on_seam(curve: Curve, stations: Floats) -> Points:
    first, last = (int(np.argmin(np.abs(stations - end.imag))) for end in (curve.start, curve.end))
    return np.asarray(curve.start.real + 1j * stations[min(first, last) : max(first, last) + 1])
