"""Curves of moment against rotation or of force against displacement, with the largest tension."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cbfem.joints import assemble
from cbfem.report.figures.paper import FAINT, case_label
from cbfem.report.plots.chart import SERIES, chart, legend, name_axes, say_empty, selection
from cbfem.report.units import Units
from cbfem.report.wording import check_name
from cbfem.results import StiffnessCase, StiffnessResult


@dataclass(frozen=True)
class _Kind:
    """The names of a curve's two quantities, their units, and that of its slope."""

    load: str
    load_unit: str
    motion: str
    motion_unit: str
    slope_unit: str


_KINDS = (
    _Kind("moment", "kNm", "rotation", "mrad", "MNm/rad"),
    _Kind("force", "kN", "displacement", "mm", "kN/mm"),
)


def stiffness_plot(result: StiffnessResult) -> Figure:
    traced = [pair for pair in enumerate(result.cases) if pair[1].curve.anchor_tension][
        : len(SERIES)
    ]
    kinds = [kind for kind in _KINDS if any(getattr(case.curve, kind.load) for _, case in traced)]
    if not traced:
        page, (axes,) = chart(150)
        say_empty(axes, "No curve was found")
        return page
    height = 110 + 170 * len(kinds) + 13 * len(traced)
    page, panels = chart(height, 2, len(kinds), sharey="row", width_ratios=[2, 1])
    units = Units.of(result.joint)
    fastener = "anchor" if assemble(result.joint).foundation else "bolt"
    for kind, moving, pulling in zip(kinds, panels[::2], panels[1::2], strict=True):
        for colour, (index, case) in zip(SERIES, traced, strict=False):
            if getattr(case.curve, kind.load):
                _draw(moving, pulling, kind, index, case, colour, units)
        load = f"{kind.load.capitalize()}, {units.unit(kind.load_unit)}"
        motion = f"{kind.motion.capitalize()}, {units.unit(kind.motion_unit)}"
        title = f"{kind.load.capitalize()}-{kind.motion} curve" + ", N held" * bool(result.hold)
        name_axes(moving, motion, load, title + selection(len(traced), len(result.cases), "for"))
        name_axes(pulling, f"Largest {fastener} tension, {units.unit('kN')}")
    key = "dashed: initial stiffness;  circle: the load;  square: the resistance"
    panels[-2].plot([], [], "--", c=FAINT, lw=0.7, label=key)
    legend(page, columns=1)
    return page


def _draw(
    moving: Axes,
    pulling: Axes,
    kind: _Kind,
    index: int,
    case: StiffnessCase,
    colour: str,
    units: Units,
) -> None:
    def plot(motions: object, loads: object, line: str, **style: Any) -> None:
        across = units.value(np.asarray(motions), kind.motion_unit)
        moving.plot(across, units.value(np.asarray(loads), kind.load_unit), line, c=colour, **style)

    loads, motions = getattr(case.curve, kind.load), getattr(case.curve, kind.motion)
    initial, found = case.initial or case.axial, case.status == "found"
    name, last = case_label(index, case.name, 22), units.number(loads[-1], kind.load_unit)
    label = f"{name}: UNDECIDED; the curve ends at {last}"
    if initial:
        plot([0, loads[-1] / initial], [0, loads[-1]], "--", lw=0.7)
    if initial and found:
        slope = units.number(initial, kind.slope_unit)
        label = f"{name}: initially {slope}; resists {last} ({check_name(case.governing)})"
    plot(motions, loads, ".-", ms=3, label=label)
    plot(motions[-1], loads[-1], "s" if found else "X", ms=6)
    given = math.hypot(case.load.My, case.load.Mz) or abs(case.load.N)
    if case.secant:
        plot(given / case.secant, given, "o", mfc="white", ms=6)
    elif case.axial and given <= abs(loads[-1]):
        at = np.interp(given, np.abs(loads), motions)
        plot(at, math.copysign(given, loads[-1]), "o", mfc="white", ms=6)
    tension = units.value(np.array(case.curve.anchor_tension), "kN")
    pulling.plot(tension, units.value(np.array(loads), kind.load_unit), ".-", c=colour, ms=3)
