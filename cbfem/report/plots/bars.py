"""Bar charts: utilisations, load factors, and the two methods side by side."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cbfem.analysis.verdicts import deciding_case
from cbfem.report.figures.paper import AMBER, BLUE, INK, RED, STATUS_COLOURS, case_label
from cbfem.report.headline import is_compared, resistance_factor
from cbfem.report.plots.chart import SERIES, SMALL, chart, legend, name_axes, say_empty, selection
from cbfem.report.units import Units
from cbfem.report.wording import check_name, counted, factor, hand_method, percent
from cbfem.results import CheckResult, CompareResult, ResistanceResult

_MOST_BARS = 30
_LONGEST_UTILISATION = 3.0


def check_plot(result: CheckResult) -> Figure:
    modes = list(dict.fromkeys(mode.id for case in result.cases for mode in case.unchecked))
    used = [entry.utilisation for entry in result.governing]
    page, (axes,) = chart(90 + 15 * (len(used) + len(modes)))
    within = AMBER if result.status == "undecided" else BLUE
    _bars(
        axes,
        [*(check_name(entry.id) for entry in result.governing), *map(check_name, modes)],
        [100 * min(value, _LONGEST_UTILISATION) for value in used] + [0] * len(modes),
        [RED if value > 1 else within for value in used],
        [*map(percent, used), *["UNCHECKED"] * len(modes)],
        limit=100,
    )
    title = f"{result.status.upper()}, {counted(len(result.cases), 'load case')}"
    if (reached := deciding_case(result.cases).load_factor) < 1:
        title += f"; only load factor {factor(reached)} was reached"
    cut = f" (bars end at {100 * _LONGEST_UTILISATION:g})" * (max(used) > _LONGEST_UTILISATION)
    name_axes(axes, f"Utilisation, %{cut}", title=title)
    return page


def cases_plot(result: CheckResult) -> Figure:
    """The utilisation of each of many load cases, in their order."""
    page, (axes,) = chart(170)
    used = 100 * np.minimum([case.utilisation for case in result.cases], _LONGEST_UTILISATION)
    statuses = np.array([case.status for case in result.cases])
    for status, marker in (("pass", "o"), ("fail", "x"), ("undecided", "^")):
        if len(at := np.flatnonzero(statuses == status)):
            colour, many = STATUS_COLOURS[status], len(at) > 1000
            axes.plot(at + 1, used[at], marker, c=colour, ms=3, label=status, rasterized=many)
    axes.axhline(100, color=INK, lw=0.8, ls="--")
    axes.set_ylim(bottom=0)
    axes.locator_params(axis="x", integer=True)
    cut = ", cut at 300" * (result.utilisation > _LONGEST_UTILISATION)
    name_axes(axes, "Load case number", f"Utilisation, %{cut}")
    legend(page)
    return page


def resistance_plot(result: ResistanceResult) -> Figure:
    ranked = sorted(enumerate(result.cases), key=lambda pair: pair[1].load_factor)[:_MOST_BARS]
    page, (axes,) = chart(100 + 20 * len(ranked))
    colours, notes = [], []
    for _, case in ranked:
        if case.status == "found":
            colours.append(RED if case.load_factor < 1 else BLUE)
            notes.append(f"{factor(case.load_factor)}, {check_name(case.governing)}")
        else:
            colours.append(AMBER)
            notes.append(f"UNDECIDED: {resistance_factor(case)}")
    labels = [case_label(index, case.name) for index, case in ranked]
    _bars(axes, labels, [case.load_factor for _, case in ranked], colours, notes, limit=1)
    axes.set_xlim(right=1.4 * axes.get_xlim()[1])
    title = "Resistance" + selection(len(ranked), len(result.cases), "lowest")
    name_axes(axes, "Factor on the load" + ", with N held" * bool(result.hold), title=title)
    return page


def compare_plot(result: CompareResult) -> Figure:
    ranked = sorted(enumerate(result.cases), key=lambda pair: pair[1].cbfem.load_factor)[:12]
    page, (strength, stiffness) = chart(125 + 42 * len(ranked), columns=2, sharey=True)
    names = ("CBFEM", hand_method(result.joint.code), "CBFEM with every check")
    units = Units.of(result.joint)
    for row, (_, case) in enumerate(ranked):
        doubts = (not is_compared(case), False, case.all_checks.status != "found")
        for slot, method in enumerate((case.cbfem, case.component_method, case.all_checks)):
            at = row + 0.28 * (slot - 1)
            if method is None:
                _note(strength, 0, at, "not covered")
                continue
            strength.barh(at, method.load_factor, 0.26, color=SERIES[slot], label=names[slot])
            note = factor(method.load_factor) + ", UNDECIDED" * doubts[slot]
            _note(strength, method.load_factor, at, note)
            if initial := getattr(method, "initial_stiffness", None):
                length = units.value(initial, "MNm/rad")
                stiffness.barh(at, length, 0.26, color=SERIES[slot])
                _note(stiffness, length, at, units.figure(initial, "MNm/rad"))
    strength.set_yticks(range(len(ranked)), [case_label(i, case.name, 22) for i, case in ranked])
    strength.set_ylim(len(ranked) - 0.4, -0.6)
    for axes in (strength, stiffness):
        axes.set_xlim(0, 1.25 * axes.get_xlim()[1])
        axes.yaxis.grid(visible=False)
    title = "Resistance" + selection(len(ranked), len(result.cases), "lowest")
    name_axes(strength, "Factor on the load" + ", with N held" * bool(result.hold), title=title)
    name_axes(stiffness, units.unit("MNm/rad"), title="Initial stiffness")
    if not stiffness.patches:
        say_empty(stiffness, "No stiffness was found")
    legend(page)
    return page


def _bars(
    axes: Axes,
    labels: Sequence[str],
    lengths: Sequence[float],
    colours: Sequence[str],
    notes: Sequence[str],
    limit: float,
) -> None:
    axes.barh(range(len(labels)), lengths, 0.62, color=colours)
    axes.set_yticks(range(len(labels)), labels)
    axes.set(xlim=(0, 1.2 * max(*lengths, limit)), ylim=(len(labels) - 0.4, -0.6))
    axes.axvline(limit, color=INK, lw=0.8, ls="--")
    axes.yaxis.grid(visible=False)
    for row, (length, note) in enumerate(zip(lengths, notes, strict=True)):
        _note(axes, length, row, note)


def _note(axes: Axes, length: float, row: float, text: str) -> None:
    backing = {"fc": "white", "ec": "none", "pad": 0.6}
    axes.annotate(
        text,
        (length, row),
        (4, 0),
        textcoords="offset points",
        va="center",
        size=SMALL,
        bbox=backing,
    )
