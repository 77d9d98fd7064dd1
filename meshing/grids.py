"""Structured grids on the walls of a member, wherever nothing is in the way."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from .arrays import SAME_POINT, Floats, Points, grid_quads
from .drawing import LINE_SNAP
from .fitting import fitted_curves
from .levels import ROW_GROWTH, START_OF_THIN_ROW, THIN_GROWTH
from .patches import Patch
from .sheets import Sheet, as_points, outline_rings, sharp_points
from .sizing import GROWTH, spread

_STEEPEST_CUT = 3.0
"""The slope of a wall's end beyond which a grid's quads would be too skew."""


def grid_patch(columns: Floats, levels: Floats) -> Patch:
    """`levels` are the rising v of the rows: one set for all columns, or one for each."""
    points = columns[:, None] + 1j * levels
    return Patch(points.ravel(), np.zeros(points.size), grid_quads(*points.shape))


def graded(
    breaks: Sequence[float], sources: Sequence[tuple[float, float]], largest: float
) -> Floats:
    """Positions that include `breaks`. Their steps grow from each source's (position, step)."""
    positions = [breaks[0]]
    for low, high in pairwise(breaks):
        samples = np.linspace(low, high, 201)
        steps = np.full(len(samples), largest)
        for position, step in sources:
            steps = np.minimum(steps, step + GROWTH / 2 * np.abs(samples - position))
        positions += spread(samples, steps, per_cell=1)[1:].tolist()
    return np.array(positions)


def row_shares(length: float, usual: float, highest: float, thin: float | None = None) -> Floats:
    """The rows of a stub as shares of its length. They grow from `usual`, or from a `thin` one."""
    samples = length * np.linspace(0, 1, 401) ** 2
    heights = np.minimum(usual + ROW_GROWTH * samples, highest)
    if thin is not None:
        heights = np.minimum(heights, START_OF_THIN_ROW * thin + THIN_GROWTH * samples)
    return spread(samples, heights, per_cell=1) / length


def column_breaks(sheet: Sheet, wanted: Sequence[float] = ()) -> list[float]:
    """The u of a wall's sides and seams, and of those `wanted` that are clear of them."""
    left, _, right, _ = sheet.outline.bounds
    breaks = [u for _, u in sheet.seams if left - SAME_POINT < u < right + SAME_POINT]
    clearances = [(u, SAME_POINT) for u in (left, right)]
    for u, clearance in clearances + [(u, LINE_SNAP * sheet.size) for u in wanted]:
        if all(abs(u - other) > clearance for other in breaks):
            breaks.append(u)
    return sorted(breaks)


def extruded(patches: Sequence[Patch], level: float, levels: Floats) -> list[Patch]:
    """Rows at `levels`, from each of the patches' edges that lies at `level`."""
    rows = []
    for patch in patches:
        corners = patch.plan[patch.quads]
        on_level = np.abs(corners.imag - level) < SAME_POINT
        on_edge = on_level & (on_level.sum(axis=1, keepdims=True) == 2)
        for ends in corners.real[on_edge].reshape(-1, 2):
            rows.append(grid_patch(np.sort(ends), np.sort(levels)))
    return rows


def plain_member(sheets: Sequence[Sheet], highest: float) -> list[list[Patch]] | None:
    """Grids from the cut end to the far one; None unless the member is joined at its end alone."""
    end = max(sheet.outline.bounds[3] for sheet in sheets)
    cuts = [cut for sheet in sheets if (cut := _cut_end(sheet, end)) is not None]
    if len(cuts) < len(sheets):
        return None
    starts: dict[int, float] = {}
    for sheet, cut in zip(sheets, cuts, strict=True):
        for number, u in sheet.seams:
            start = float(np.interp(u, cut.real, cut.imag))
            if abs(starts.setdefault(number, start) - start) > SAME_POINT / 2:
                return None

    length = end - float(np.mean([cut.imag.mean() for cut in cuts]))
    usual, thin = min(s.size for s in sheets), min(s.first_row for s in sheets)
    shares = row_shares(length, 0.6 * usual, highest, thin)
    patches = []
    for sheet, cut in zip(sheets, cuts, strict=True):
        columns = _columns_on_cut(sheet, cut)
        bottom = np.interp(columns, cut.real, cut.imag)[:, None]
        patches.append([grid_patch(columns, bottom + (end - bottom) * shares)])
    return patches


def _cut_end(sheet: Sheet, end: float) -> Points | None:
    """A wall's near edge by rising u, if the wall runs from all of it straight to the far end."""
    rings = outline_rings(sheet.outline)
    if sheet.holes or sheet.lines or sheet.pressed or len(rings) > 1:
        return None
    ring = rings[0][:-1]
    at_end = np.abs(ring.imag - end) < SAME_POINT
    cut = np.roll(ring, -int(np.argmax(~at_end & np.roll(at_end, 1))))[: np.count_nonzero(~at_end)]
    sides = np.diff(cut)
    if at_end.sum() != 2 or len(cut) < 2 or (np.abs(sides.imag) > _STEEPEST_CUT * sides.real).any():
        return None
    if np.abs(np.sort(ring.real[at_end]) - cut.real[[0, -1]]).max() > SAME_POINT:
        return None
    edge = shapely.LineString(np.column_stack([cut.real, cut.imag])).buffer(0.01)
    return cut if all(edge.covers(line) for line in sheet.welded) else None


def _columns_on_cut(sheet: Sheet, cut: Points) -> Floats:
    kinks = [curve.start.real for curve in fitted_curves(cut)]
    weld_ends = [u for line in sheet.welded for u in as_points(line).real[[0, -1]].tolist()]
    sources = [(point.real, size) for point, size in sharp_points(sheet)]
    largest = min(sheet.size, sheet.largest) if sheet.welded else sheet.largest
    return graded(column_breaks(sheet, kinks + weld_ends), sources, largest)
