"""Plastic collapse of plates of von Mises steel, with negligible hardening."""

import numpy as np

from benchmarks.problems.problem import Problem
from benchmarks.problems.sheet import RX, RY, UX, UY, UZ, Grid, Sheet, rectangle
from cbfem.arrays import Floats
from cbfem.fem.newton import Loading
from cbfem.fem.path import LoadPath
from cbfem.fem.steel import Elasticity

_STEEL = Elasticity(210_000.0, 0.3, slope_ratio=1e-7)
_SPAN, _THICKNESS, _YIELD_STRESS = 500.0, 10.0, 235.0
_PLASTIC_MOMENT = _YIELD_STRESS * _THICKNESS**2 / 4

_GROWTH = 1.5
_PLATEAU = 1e-3
_MAX_STEPS = 60
_TOLERANCE = 0.03


def collapse_factor(sheet: Sheet) -> float:
    """The factor on the sheet's load at which half as much deflection again adds under 0.1 %."""
    structure = sheet.structure()
    path = LoadPath(structure, Loading.proportional(sheet.load_vector), structure.unloaded)
    elastic = structure.elastic_factor.solve(sheet.load_vector)
    work = float(elastic @ sheet.load_vector) / sheet.shells.elastic_usage(elastic)
    for _ in range(_MAX_STEPS):
        before, step = path.last, path.try_work(work)
        if not step.converged:
            break
        path.commit(step)
        was_whole_step = np.isclose(path.work(step), work, rtol=1e-3)
        if was_whole_step and step.factor - before.factor < _PLATEAU * step.factor:
            return step.factor
        work = _GROWTH * path.work(step)
    raise ArithmeticError("The load did not level off.")


def _quarter_disc(s: Floats, t: Floats) -> tuple[Floats, Floats, Floats]:
    """Rings narrow towards the rim, where a hinge forms. A pinhole keeps the quads four-sided."""
    radius = _SPAN * (1 - 0.999 * (1 - s) ** 2)
    return radius * np.cos(np.pi / 2 * t), radius * np.sin(np.pi / 2 * t), 0 * s


def circular_plate(rings: int, sectors: int, clamped: bool) -> float:
    """q R² / M_p"""
    sheet = Grid(_quarter_disc, (rings, sectors), _THICKNESS, _STEEL, _YIELD_STRESS)
    sheet.keep_in_bending()
    sheet.mirror(sheet.t == 0, UY)
    sheet.mirror(sheet.t == 1, UX)
    sheet.fix(sheet.s == 1, *((UZ, RX, RY) if clamped else (UZ,)))
    sheet.load[:, UZ] = sheet.areas * _PLASTIC_MOMENT / _SPAN**2
    return collapse_factor(sheet)


def long_strip(count: int) -> float:
    """q L² / (8 M_p) for a slice of a long plate that spans between two simple supports."""
    slice_of_plate = rectangle(_SPAN, _SPAN / count)
    sheet = Grid(slice_of_plate, (count, 1), _THICKNESS, _STEEL, _YIELD_STRESS)
    sheet.keep_in_bending()
    sheet.fix(slice(None), RX)
    sheet.fix(np.isin(sheet.s, (0, 1)), UZ)
    sheet.load[:, UZ] = sheet.areas * 8 * _PLASTIC_MOMENT / _SPAN**2
    return collapse_factor(sheet)


PROBLEMS = (
    Problem(
        "Circular plate, simply supported: collapse q R^2 / M_p",
        "20 x 8, a quarter",
        "yield condition, integrated",
        6.516,
        lambda: circular_plate(20, 8, clamped=False),
        _TOLERANCE,
    ),
    Problem(
        "Circular plate, clamped: collapse q R^2 / M_p",
        "20 x 8, a quarter",
        "yield condition, integrated",
        12.55,
        lambda: circular_plate(20, 8, clamped=True),
        _TOLERANCE,
    ),
    Problem(
        "Long strip: hinge moment over M_p",
        "20 x 1",
        "2 / sqrt(3)",
        2 / np.sqrt(3),
        lambda: long_strip(20),
        _TOLERANCE,
    ),
)
