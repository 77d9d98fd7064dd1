"""A drawing to scale, with lettering and dimension lines of a fixed size on paper."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any, Literal

import numpy as np
import shapely
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from scipy.optimize import isotonic_regression
from shapely.geometry.base import BaseGeometry

from cbfem.report.figures.paper import BLUE, FAINT, INK, TEXT
from cbfem.report.units import Units

Box = tuple[float, float, float, float]
Side = Literal["left", "bottom", "right", "top"]

NEAR_SIDES: tuple[Side, Side] = ("bottom", "left")
FAR_SIDES: tuple[Side, Side] = ("top", "right")
TIER = 17.0
"""From one dimension line to the next, in points."""
_LETTER_WIDTH = 0.64 * (TEXT - 0.5)
_TURNS = np.radians(np.arange(20, 380, 30))
_ROUND = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])
_REACHES = np.array([4.0, 10.0, 18.0, 30.0, 45.0, 65.0, 90.0])
"""In points: how far from its part a label may stand."""
_OUTWARDS = np.array([-1, -1, 1, 1])
_CROSSING = 35.0
"""A label would rather stand this much further off than lie across a line of the drawing."""


class Sheet:
    """Shows `bounds`, in mm, within the `frame` (left, bottom, width, height) of a figure.

    `frame` and `margins` (left, bottom, right, top) are in points; `point` is one of them in mm.
    """

    def __init__(self, figure: Figure, frame: Box, bounds: Box, margins: Box = (6, 6, 6, 6)):
        size = 72 * figure.get_size_inches()
        self.axes = figure.add_axes(tuple(np.divide(frame, [*size, *size])))
        self.axes.set_axis_off()
        self.bounds = bounds
        low, high = np.array(bounds[:2]), np.array(bounds[2:])
        room = np.subtract(frame[2:], np.add(margins[:2], margins[2:]))
        self.point = float(max((high - low) / room))
        start = (low + high) / 2 - self.point * (room / 2 + margins[:2])
        end = start + self.point * np.array(frame[2:])
        self.axes.set(xlim=(start[0], end[0]), ylim=(start[1], end[1]))
        self._paper = shapely.box(*start, *(end - (0, 12 * self.point)))
        self._lettered: list[BaseGeometry] = []

    def shape(self, shape: BaseGeometry, fill: Any = "none", **style: Any) -> None:
        parts = shapely.get_parts(shapely.orient_polygons(shape))
        rings = [Path(shapely.get_coordinates(r), closed=True) for r in shapely.get_rings(parts)]
        if rings:
            style = {"ec": INK, "lw": 0.6, "zorder": 2} | style
            self.axes.add_artist(PathPatch(Path.make_compound_path(*rings), fc=fill, **style))

    def line(self, points: Any, **style: Any) -> None:
        style = {"color": INK, "lw": 0.4, "zorder": 3, **style}
        self.axes.add_artist(Line2D(*np.transpose(points), **style))

    def text(self, at: Any, text: str, **style: Any) -> None:
        style = {"size": TEXT, "ha": "center", "va": "center", "color": INK, "zorder": 6, **style}
        self.axes.text(at[0], at[1], text, **style)

    def keep_clear(self, shape: BaseGeometry, margin: float) -> None:
        """No label will stand within `margin` points of it."""
        self._lettered.append(shapely.box(*(shape.bounds + margin * self.point * _OUTWARDS)))

    def label(
        self,
        text: str,
        part: BaseGeometry,
        lines: BaseGeometry,
        colour: str = INK,
        leader: bool = True,
    ) -> None:
        """On the part if it fits, or else beside it with a `leader`, best clear of `lines`."""
        inside = shapely.maximum_inscribed_circle(part, self.point) if part.area else part
        at = shapely.get_coordinates(inside)[0]
        half = self.point * np.array([0.3 * (TEXT - 0.5) * len(text) + 1.5, 0.5 * TEXT + 1])
        reaches = np.append(0.0, np.repeat(_REACHES, len(_ROUND)))
        ways = np.vstack([np.zeros(2), np.tile(_ROUND, (len(_REACHES), 1))])
        ends = at + ways * reaches[:, None] * self.point
        centres = ends + half * np.clip(1.5 * ways, -1, 1)
        boxes = shapely.box(*(centres - half).T, *(centres + half).T)
        costs = reaches + _CROSSING * shapely.intersects(lines, boxes)
        costs[1:] += 0.0 if leader else np.inf
        costs[0] = 0.0 if part.contains(boxes[0]) else np.inf
        costs[shapely.STRtree(self._lettered).query(boxes)[0]] = np.inf
        costs[~shapely.contains(self._paper, boxes)] = np.inf
        if np.isfinite(costs[best := int(costs.argmin())]):
            self._lettered.append(boxes[best])
            backing = {"boxstyle": "square,pad=0.1", "fc": "white", "ec": "none", "alpha": 0.85}
            self.text(centres[best], text, size=TEXT - 0.5, color=colour, bbox=backing)
            if best:
                self.line([at, ends[best]], color=colour, marker="o", markevery=[0], ms=1, zorder=5)

    def title(self, text: str) -> None:
        self.text((0.5, 0.995), text, va="top", size=TEXT + 0.5, transform=self.axes.transAxes)

    def arrow(self, start: Any, end: Any, colour: str, width: float = 0.7) -> None:
        along, up = np.subtract(end, start)
        head = (3, 0, np.degrees(np.arctan2(up, along)) - 90)
        style = {"marker": head, "markevery": [1], "ms": 3 + width, "mew": 0, "zorder": 5}
        self.line([start, end], color=colour, lw=width, **style)

    def coordinate_axes(self, across: str, up: str, beyond: float) -> None:
        """Chain-dotted lines through the origin, with arrows `beyond` points past the bounds."""
        for axis, name in enumerate((across, up)):
            if not self.bounds[1 - axis] <= 0 <= self.bounds[3 - axis]:
                continue
            unit = np.eye(2)[axis]
            tip = self.bounds[2 + axis] + beyond * self.point
            ends = [self.bounds[axis] * unit, self.bounds[2 + axis] * unit]
            self.line(ends, color=BLUE, ls=(0, (10, 2, 1, 2)))
            self.arrow((tip - 10 * self.point) * unit, tip * unit, BLUE)
            self.text((tip + 7 * self.point) * unit, name, color=BLUE, style="italic")
            self.keep_clear(shapely.Point(tip * unit), 13)

    def dimensions(self, side: Side, chains: Iterable[Iterable[float]], units: Units) -> int:
        """Chains of dimensions, from the drawing outwards. Returns how many were drawn.

        A chain is left out if it repeats another, or has more figures than there is room for.
        """
        along = 0 if side in ("bottom", "top") else 1
        room = self.bounds[2 + along] - self.bounds[along] + 20 * self.point
        drawn: list[list[float]] = []
        for chain in chains:
            stations = np.unique(np.round(list(chain), 2)).tolist()
            stations = stations[:1] + [
                end for start, end in pairwise(stations) if end - start > 0.1
            ]
            figures = [units.size(end - start) for start, end in pairwise(stations)]
            if figures and stations not in drawn and self._widths(figures).sum() <= room:
                drawn.append(stations)
                self._chain(side, len(drawn), np.array(stations), figures)
        return len(drawn)

    def _widths(self, figures: list[str]) -> Any:
        return self.point * np.array([_LETTER_WIDTH * len(figure) + 4 for figure in figures])

    def _chain(self, side: Side, tier: int, stations: Any, figures: list[str]) -> None:
        edge = self.bounds[("left", "bottom", "right", "top").index(side)]
        outwards = self.point * (1 if side in ("right", "top") else -1)
        upright = side in ("left", "right")

        def at(station: float, out: float) -> tuple[float, float]:
            level = edge + outwards * (TIER * tier - 7 + out)
            return (level, station) if upright else (station, level)

        ticks = [at(station, 0) for station in stations]
        self.line(ticks, marker=(2, 0, -45), markersize=5, markeredgewidth=0.8)
        self.keep_clear(shapely.LineString([at(stations[0], 0), at(stations[-1], 10)]), 2)
        reach = -7 if tier == 1 else -4
        gap = (np.nan, np.nan)
        witnesses = [end for each in stations for end in (at(each, reach), at(each, 2), gap)]
        self.line(witnesses, color=FAINT)

        # Figures that would overlap move apart by the least that they can.
        middles, widths = (stations[1:] + stations[:-1]) / 2, self._widths(figures)
        packed = np.cumsum(widths) - widths / 2
        places = isotonic_regression(middles - packed).x + packed
        for middle, place, figure in zip(middles, places, figures, strict=True):
            self.text(at(place, 7), figure, size=TEXT - 0.5, rotation=90 * upright)
            if abs(place - middle) > 2 * self.point:
                self.line([at(middle, 0), at(place, 3.5)], color=FAINT)
