"""A sweep's main result against each key that varies."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cbfem.keys.table import unit_of
from cbfem.report.figures.paper import AMBER, FAINT, INK, lettering
from cbfem.report.plots.chart import SERIES, SMALL, chart, legend, name_axes, say_empty
from cbfem.report.units import Units
from cbfem.report.wording import hand_method
from cbfem.study.result import Row, SweepResult

_QUANTITIES = {
    "utilisation": "Utilisation (1 is the limit)",
    "load_factor": "Factor on the load at resistance",
    "initial": "Initial stiffness, {}",
}
_MOST_PANELS = 9
_MOST_TICKS = 12


def sweep_plot(result: SweepResult) -> Figure:
    """A grid with few combinations gives curves over one key; anything else, a cloud for each."""
    rows = [row for row in result.rows if row[result.quantity] is not None]
    keys = [key for key in result.keys if len(_values(rows, key)) > 1] or list(result.keys)
    if not rows or not keys:
        page, (axes,) = chart(150)
        say_empty(axes, "No variant has a result")
        return page
    main = max(keys, key=lambda key: (_is_numeric(rows, key), len(_values(rows, key))))
    others = [key for key in (*keys, "case") if key != main and len(_values(rows, key)) > 1]
    curves = _grouped(result, rows, others)
    as_curves = len(curves) <= len(SERIES) and 2 * len(curves) <= len(rows)
    if not as_curves:
        few_cases = 1 < len(_values(rows, "case")) <= len(SERIES)
        curves = _grouped(result, rows, ["case"] if few_cases else [])
    shown = [main] if as_curves else keys[:_MOST_PANELS]

    columns = 2 if len(shown) == 4 else min(3, len(shown))
    lines = math.ceil(len(shown) / columns)
    page, panels = chart(140 + 170 * lines + 6 * len(curves), columns, lines, sharey=True)
    for index, (axes, key) in enumerate(zip(panels, shown, strict=False)):
        _panel(axes, result, key, curves, "-" if as_curves and _is_numeric(rows, key) else "")
        unit = _unit(result, key) if _is_numeric(rows, key) else ""
        across = lettering(key, 30) + f", {unit}" * bool(unit)
        up = _QUANTITIES[result.quantity].format(Units.of(result.joint).unit("MNm/rad"))
        name_axes(axes, across, up * (index % columns == 0))
    for axes in panels[len(shown) :]:
        axes.set_axis_off()
    if missing := len(result.rows) - len(rows):
        panels[0].set_title(f"{missing} of {len(result.rows)} rows have no result", size=SMALL)
    legend(page, columns=1 if max(map(len, curves)) > 45 else 2)
    return page


def _panel(
    axes: Axes, result: SweepResult, key: str, curves: dict[str, list[Row]], line: str
) -> None:
    every = [row for rows in curves.values() for row in rows]
    names = [] if _is_numeric(every, key) else _values(every, key)
    slots = {name: slot for slot, name in enumerate(names)}

    def places(rows: Sequence[Row], column: str) -> list[Any]:
        known = (row for row in rows if row.get(column) is not None)
        scale = Units.of(result.joint).value(1.0, "MNm/rad" if "initial" in column else "")
        points = sorted(
            (slots[_word(row[key])] if names else row[key], scale * row[column]) for row in known
        )
        return list(zip(*points, strict=True))

    size = 4 if len(every) < 300 else 2
    for colour, (label, rows) in zip(SERIES, curves.items(), strict=False):
        axes.plot(*places(rows, result.quantity), f"o{line}", c=colour, ms=size, label=label)
        if theirs := places(rows, f"component_{result.quantity}"):
            axes.plot(*theirs, f"s{2 * line}", c=colour, mfc="none", ms=size, lw=0.8, mew=0.7)
    if places(every, f"component_{result.quantity}"):
        label = hand_method(result.joint.code)
        axes.plot([], [], f"s{2 * line}", c=FAINT, mfc="none", ms=4, label=label)
    if undecided := places([row for row in every if row["status"] == "undecided"], result.quantity):
        axes.plot(*undecided, "X", c=AMBER, mec=INK, ms=8, label="UNDECIDED")
    if result.analysis == "check":
        stopped = [row for row in every if row["load_factor"] < 1]
        if short := places(stopped, result.quantity):
            axes.plot(*short, "^", c=INK, mfc="none", ms=9, label="the whole load was not reached")
    if result.quantity != "initial":
        axes.axhline(1, color=INK, lw=0.8, ls="--")
    if names:
        axes.set_xlim(-0.5, len(names) - 0.5)
        ticks = range(0, len(names), math.ceil(len(names) / _MOST_TICKS))
        axes.set_xticks(ticks, [lettering(names[at], 16) for at in ticks], rotation=30, ha="right")


def _grouped(result: SweepResult, rows: Sequence[Row], keys: Sequence[str]) -> dict[str, list[Row]]:
    groups: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        groups[", ".join(_setting(result, key, row[key]) for key in keys)].append(row)
    labels = [lettering(label, 90) or "CBFEM" for label in groups]
    if len(set(labels)) < len(labels):
        labels = [f"{count}: {label}" for count, label in enumerate(labels, start=1)]
    return dict(zip(labels, groups.values(), strict=True))


def _unit(result: SweepResult, key: str) -> str:
    """A bare number that was varied is in the joint's own units."""
    return Units.of(result.joint).unit(unit_of(key, type(result.joint)))


def _setting(result: SweepResult, key: str, value: object) -> str:
    unit = _unit(result, key) if type(value) in (int, float) else ""
    return f"{key} = {_word(value)} {unit}".rstrip()


def _word(value: object) -> str:
    if value is None:
        return "as in the file"
    return f"{value:g}" if isinstance(value, float) else str(value)


def _values(rows: Sequence[Row], key: str) -> list[str]:
    return list(dict.fromkeys(_word(row[key]) for row in rows))


def _is_numeric(rows: Sequence[Row], key: str) -> bool:
    return all(type(row[key]) in (int, float) for row in rows)
