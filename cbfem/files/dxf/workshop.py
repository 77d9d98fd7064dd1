"""A drawing for the workshop: each plate at full size with its dimensions, and a list of parts."""

import math
import os
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from ezdxf import units, zoom
from ezdxf.filemanagement import new

from cbfem.arrays import Floats
from cbfem.errors import InputError
from cbfem.files.atomic import atomic_path
from cbfem.files.dxf import APPLICATION
from cbfem.files.dxf.parts import HEADINGS, PartsList, Piece
from cbfem.files.result_files import one_line
from cbfem.geometry.plates import Hole, as_circle
from cbfem.joints import Joint

_LAYERS = {"OUTLINE": 7, "HOLES": 7, "MEMBERS": 8, "DIMENSIONS": 5, "TEXT": 7}
"""With their colours."""
_MOST_CHAINED = 8
_PIECES_IN_A_ROW = 3
_LETTER = 0.8
"""The room that a character takes, in heights of the text."""


def write_dxf(joint: Joint, path: str | os.PathLike[str]) -> None:
    """Write a drawing of the joint's plates for the workshop, in the joint's units."""
    if not isinstance(joint, Joint):
        raise InputError("joint must be a cbfem.Joint. Read a file with cbfem.read(path).")
    parts = PartsList(joint)
    sheet = _Sheet(parts)
    sheet.draw()
    with atomic_path(path) as temporary:
        sheet.document.saveas(temporary)


class _Sheet:
    """Its methods take mm. The first plate has its origin at the drawing's."""

    def __init__(self, parts: PartsList) -> None:
        self._parts, is_us = parts, parts.joint.units == "US"
        self._scale, self._unit = (1 / 25.4, "inches") if is_us else (1.0, "mm")
        boxes = np.array([piece.plate.outline.bounds for piece in parts.pieces] or [[0, 0, 1, 1]])
        self._height = max(5.0, round(float((boxes[:, 2:] - boxes[:, :2]).max()) / 45))
        self.document = new("R2010", setup=["linetypes"], units=units.IN if is_us else units.MM)
        self.document.appids.add(APPLICATION)
        for name, colour in _LAYERS.items():
            linetype = "DASHED" if name == "MEMBERS" else "Continuous"
            self.document.layers.add(name, color=colour, linetype=linetype)
        size = self._height * self._scale
        self.document.header["$LTSCALE"] = size * (2.5 if is_us else 1.0)
        style = {"dimtxt": size, "dimtsz": size / 3, "dimexe": size / 2, "dimexo": size / 2}
        style |= {"dimgap": size / 4, "dimasz": size, "dimtad": 1, "dimtih": 0, "dimtoh": 0}
        self.document.dimstyles.new(APPLICATION, dxfattribs=style | {"dimlfac": 1.0})
        self._space = self.document.modelspace()

    def draw(self) -> None:
        pieces, gap = self._parts.pieces, 8 * self._height
        left, _, _, top = pieces[0].plate.outline.bounds if pieces else (0.0,) * 4
        self._heading(left, top + gap)
        for first in range(0, len(pieces), _PIECES_IN_A_ROW):
            x, lowest = left, top
            for piece in pieces[first : first + _PIECES_IN_A_ROW]:
                box = piece.plate.outline.bounds
                x, bottom = self._piece(piece, np.array([x - box[0], top - box[3]]))
                x, lowest = x + 1.5 * gap, min(lowest, bottom)
            top = lowest - gap / 2
        self._table([HEADINGS, *self._parts.rows()], left, top)
        zoom.extents(self._space, 1.1)

    def _heading(self, x: float, y: float) -> None:
        joint, title = self._parts.joint, self._parts.joint.title
        facts = [title.project, title.number, title.revision and f"revision {title.revision}"]
        facts += [title.by and f"by {title.by}", title.date]
        facts.append(f"Full size, in {self._unit}")
        self._text(joint.name or "Plates", x, y, 1.6)
        self._text("; ".join(filter(None, facts)), x, y - 2.5 * self._height)

    def _piece(self, piece: Piece, origin: Floats) -> tuple[float, float]:
        """Give the right and the lower end of all that was drawn."""
        plate, step = piece.plate, 3 * self._height
        entities = []
        for polygon in shapely.get_parts(plate.outline):
            entities.append(self._ring(polygon.exterior, origin, "OUTLINE"))
            entities += [self._ring(ring, origin, "HOLES") for ring in polygon.interiors]
        entities += [self._hole(hole, origin) for hole in piece.holes]
        marks = [(1000, one_line(plate.name)[:200]), *((1040, at * self._scale) for at in origin)]
        for entity in entities:
            entity.set_xdata(APPLICATION, marks)
        foundation = self._parts.assembly.foundation
        if foundation and plate is foundation.plate:
            for ring in shapely.get_rings(shapely.get_parts(foundation.footprint)):
                self._ring(ring, origin, "MEMBERS")
        omitted = self._dimensions(piece, origin)
        left, low, right, _ = np.array(plate.outline.bounds) + np.tile(origin, 2)
        y = low - 3 * step
        for line in self._parts.notes(piece, with_corners=omitted > 0, with_holes=omitted > 1):
            self._text(line, left, y)
            right, y = max(right, left + _LETTER * self._height * len(line)), y - 0.6 * step
        return right, y

    def _dimensions(self, piece: Piece, origin: Floats) -> int:
        """Overall, and in a chain. Give how many of the holes and the corners the chain omits."""
        step, corners = 3 * self._height, piece.corners
        low, high = corners.min(axis=0) + origin, corners.max(axis=0) + origin
        holes = np.reshape([hole.centre for hole in piece.holes], (-1, 2))
        omitted = 0
        for axis in (0, 1):
            choices = (np.vstack([holes, corners]), holes, np.empty((0, 2)))
            chains = (self._stations((each + origin)[:, axis], low, high, axis) for each in choices)
            rank, stations = next(each for each in enumerate(chains) if each[1])
            omitted, across = max(omitted, rank), low[1 - axis]
            if len(stations) > 2:
                for start, end in pairwise(stations):
                    self._dimension(axis, start, end, across, across - step)
            self._dimension(axis, low[axis], high[axis], across, across - 2 * step)
        return omitted

    def _stations(self, places: Floats, low: Floats, high: Floats, axis: int) -> list[float]:
        """From edge to edge; none if their figures would run into each other."""
        every = sorted({round(float(at), 3) for at in (*places, low[axis], high[axis])})
        is_legible = len(every) == 2 or np.diff(every).min() >= 2 * self._height
        return every if is_legible and len(every) <= _MOST_CHAINED + 2 else []

    def _dimension(self, axis: int, start: float, end: float, edge: float, line: float) -> None:
        order = 1 if axis == 0 else -1
        base, first, last = (
            self._scaled(point[::order]) for point in ((start, line), (start, edge), (end, edge))
        )
        options: dict[str, Any] = {"dimstyle": APPLICATION, "dxfattribs": {"layer": "DIMENSIONS"}}
        text = self._parts.length(end - start)
        self._space.add_linear_dim(
            base, first, last, text=text, angle=90 * axis, **options
        ).render()

    def _ring(self, ring: Any, origin: Floats, layer: str) -> Any:
        if circle := as_circle(ring):
            return self._circle(origin + circle[0], circle[1], layer)
        points = map(self._scaled, shapely.get_coordinates(ring)[:-1] + origin)
        return self._space.add_lwpolyline(points, close=True, dxfattribs={"layer": layer})

    def _circle(self, centre: Floats, diameter: float, layer: str) -> Any:
        radius = self._scale * diameter / 2
        return self._space.add_circle(self._scaled(centre), radius, dxfattribs={"layer": layer})

    def _hole(self, hole: Hole, origin: Floats) -> Any:
        if not hole.travel:
            return self._circle(origin + hole.centre, hole.diameter, "HOLES")
        start, end = shapely.get_coordinates(hole.spine()) + origin
        side = (
            np.array([-hole.along[1], hole.along[0]]) * hole.diameter / 2 / math.hypot(*hole.along)
        )
        bulged = ((start - side, 0), (end - side, 1), (end + side, 0), (start + side, 1))
        points = [(*self._scaled(point), bulge) for point, bulge in bulged]
        return self._space.add_lwpolyline(points, "xyb", close=True, dxfattribs={"layer": "HOLES"})

    def _table(self, rows: Sequence[Sequence[str]], left: float, top: float) -> None:
        letters = [max(len(row[column]) for row in rows) + 2 for column in range(len(HEADINGS))]
        edges = left + _LETTER * self._height * np.cumsum([0, *letters])
        levels = top - 2.2 * self._height * np.arange(1, len(rows) + 2)
        self._text("List of parts", left, top - self._height, 1.3)
        rules = [((x, levels[0]), (x, levels[-1])) for x in edges]
        rules += [((edges[0], y), (edges[-1], y)) for y in levels]
        for start, end in rules:
            self._space.add_line(self._scaled(start), self._scaled(end), {"layer": "TEXT"})
        for row, y in zip(rows, levels[1:], strict=True):
            for cell, x in zip(row, edges, strict=False):
                self._text(cell, x + self._height / 2, y + 0.6 * self._height)

    def _text(self, text: str, x: float, y: float, size: float = 1.0) -> None:
        if not text:
            return
        # A CAD program reads %% as the start of a code.
        entity = self._space.add_text(
            one_line(text).replace("%%", "% %"),
            height=size * self._height * self._scale,
            dxfattribs={"layer": "TEXT"},
        )
        entity.set_placement(self._scaled((x, y)))

    def _scaled(self, point: Iterable[float]) -> tuple[float, ...]:
        return tuple(self._scale * float(value) for value in point)
