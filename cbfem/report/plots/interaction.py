"""The interaction diagram."""

from collections.abc import Iterable
from itertools import cycle

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cbfem.report.figures.paper import AMBER, FAINT, INK, case_label
from cbfem.report.plots.chart import SERIES, SMALL, chart, legend, name_axes
from cbfem.report.units import Units
from cbfem.report.wording import check_name, hand_method
from cbfem.results import DiagramLoad, DiagramPoint, InteractionResult

_UNITS = {"N": "kN", "My": "kNm", "Mz": "kNm"}
_MOST_NAMED_LOADS = 10


def interaction_plot(result: InteractionResult) -> Figure:
    page, (axes,) = chart(420)
    across, up = result.plane.split("-")
    units = Units.of(result.joint)

    def places(points: Iterable[DiagramPoint | DiagramLoad]) -> list[list[float]]:
        listed = list(points)
        return [
            [units.value(getattr(point, symbol), _UNITS[symbol]) for point in listed]
            for symbol in (across, up)
        ]

    axes.axhline(0, color=FAINT, lw=0.6)
    axes.axvline(0, color=FAINT, lw=0.6)
    axes.fill(*places(result.points), color="#1f5fa8", alpha=0.07, lw=0)
    axes.plot(*places(result.points), c=INK, lw=1.1, label="CBFEM")
    if result.component_method:
        axes.plot(
            *places(result.component_method), "--", c=FAINT, label=hand_method(result.joint.code)
        )

    found = [point for point in result.points if point.status == "found"]
    modes = dict.fromkeys(point.governing for point in found)
    for mode, colour, marker in zip(modes, cycle(SERIES), cycle("os^Dv<>")):
        governed = places(point for point in found if point.governing == mode)
        axes.plot(*governed, marker, c=colour, ms=5, label=check_name(mode))
    if undecided := [point for point in result.points if point.status != "found"]:
        label = "UNDECIDED: a solve stopped, or data are missing"
        axes.plot(*places(undecided), "X", c=AMBER, mec=INK, ms=9, label=label)

    size = 10 if len(result.loads) <= _MOST_NAMED_LOADS else 5
    kinds = ((True, INK, "load"), (False, "white", "load with other components too"))
    for in_plane, fill, label in kinds:
        if loads := [load for load in result.loads if load.in_plane == in_plane]:
            axes.plot(*places(loads), "*", c=INK, mfc=fill, mew=0.7, ms=size, label=label)
    if len(result.loads) <= _MOST_NAMED_LOADS:
        _name_loads(axes, result.loads, list(zip(*places(result.loads), strict=True)))

    title = f"{result.plane} interaction, without shear"
    if result.axial_force is not None:
        title += f", at N = {units.number(result.axial_force, 'kN')}"
    names = {symbol: f"{symbol}, {units.unit(unit)}" for symbol, unit in _UNITS.items()}
    names["N"] += " (tension is positive)"
    name_axes(axes, names[across], names[up], title)
    legend(page)
    return page


def _name_loads(axes: Axes, loads: Iterable[DiagramLoad], at: list[tuple[float, float]]) -> None:
    """Each name stands on the side of the middle, and steps down where one is in its way."""
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    line, taken = (top - bottom) / 28, list[tuple[float, float]]()
    for index, (load, (across, up)) in enumerate(zip(loads, at, strict=True)):
        inwards = (right - left) * (0.02 if across < (left + right) / 2 else -0.02)
        level = up
        while any(abs(level - y) < line and abs(across - x) < (right - left) / 3 for x, y in taken):
            level -= line / 2
        taken.append((across, level))
        axes.annotate(
            case_label(index, load.name, 20),
            (across, up),
            (across + inwards, level),
            ha="left" if inwards > 0 else "right",
            va="center",
            size=SMALL,
            arrowprops=None if level == up else {"arrowstyle": "-", "color": FAINT, "lw": 0.5},
        )
