"""Predicted against measured values, as Markdown and as a plot."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import fmean, stdev

from matplotlib.figure import Figure

from benchmarks.evidence import table
from cbfem.report.figures.paper import INK
from cbfem.report.plots.chart import SERIES, chart, legend, name_axes
from validation.experiments.specimens import Specimen


@dataclass(frozen=True)
class Row:
    """`stiffness` is over the test's gauge, and `load_at_gap` is with the measured curve."""

    specimen: Specimen
    resistance: float
    governing: str
    stiffness: float
    load_at_gap: float | None

    @property
    def over_knee(self) -> float | None:
        return _ratio(self.resistance, self.specimen.knee)

    @property
    def over_peak(self) -> float | None:
        return _ratio(self.resistance, self.specimen.peak)

    @property
    def over_stiffness(self) -> float | None:
        return _ratio(self.stiffness, self.specimen.stiffness)

    @property
    def over_load_at_gap(self) -> float | None:
        return _ratio(self.load_at_gap, self.specimen.load_at_6mm)


def _ratio(predicted: float | None, measured: float | None) -> float | None:
    return predicted / measured if predicted and measured else None


def _shown(value: float | None, digits: int = 0) -> str:
    return "–" if value is None else f"{value:.{digits}f}"


def _name(row: Row) -> str:
    return f"{row.specimen.series} {row.specimen.name}"


def summary(rows: Sequence[Row]) -> str:
    t_stubs = [row for row in rows if row.specimen.is_t_stub]
    flanges = [row for row in rows if not row.specimen.is_t_stub]
    with_peak = [row for row in rows if not row.specimen.peak_is_bound]
    groups: list[tuple[str, Sequence[Row], Callable[[Row], float | None]]] = [
        ("Resistance over knee, T-stubs", t_stubs, lambda row: row.over_knee),
        ("Resistance over knee, tube flange", flanges, lambda row: row.over_knee),
        ("Resistance over peak", with_peak, lambda row: row.over_peak),
        ("Stiffness, T-stubs", t_stubs, lambda row: row.over_stiffness),
        ("Stiffness, tube flange", flanges, lambda row: row.over_stiffness),
        ("Load at 6 mm with the measured curve", rows, lambda row: row.over_load_at_gap),
    ]
    lines = []
    for name, group, ratio in groups:
        if ratios := [each for each in map(ratio, group) if each]:
            scatter = stdev(ratios) if len(ratios) > 1 else None
            figures = (fmean(ratios), scatter, min(ratios), max(ratios))
            lines.append([name, str(len(ratios)), *(_shown(each, 2) for each in figures)])
    header = ["Predicted over measured", "Tests", "Mean", "Standard deviation", "Least", "Most"]
    return table(header, lines)


def resistances(rows: Sequence[Row]) -> str:
    lines = [
        [
            _name(row),
            _shown(row.resistance),
            f"`{row.governing}`",
            _shown(row.specimen.knee),
            _shown(row.over_knee, 2),
            ("over " if row.specimen.peak_is_bound else "") + _shown(row.specimen.peak),
            ("under " if row.specimen.peak_is_bound else "") + _shown(row.over_peak, 2),
            _shown(row.over_load_at_gap, 2),
        ]
        for row in rows
        if row.specimen.peak
    ]
    header = ["Specimen", "cbfem", "Governs", "Knee", "Over knee", "Peak", "Over peak", "At 6 mm"]
    return table(header, lines)


def stiffnesses(rows: Sequence[Row]) -> str:
    lines = [
        [_name(row), _shown(row.stiffness), _shown(measured), _shown(row.over_stiffness, 2)]
        for row in rows
        if (measured := row.specimen.stiffness)
    ]
    return table(["Specimen", "cbfem", "Measured", "Ratio"], lines)


def plot(rows: Sequence[Row]) -> Figure:
    figure, (left, right) = chart(260, columns=2)
    for series, colour in zip(dict.fromkeys(r.specimen.series for r in rows), SERIES, strict=False):
        own = [row for row in rows if row.specimen.series == series]
        knees = [(row.specimen.knee, row.resistance) for row in own if row.specimen.knee]
        slopes = [(row.specimen.stiffness, row.stiffness) for row in own if row.specimen.stiffness]
        for axes, points in ((left, knees), (right, slopes)):
            if points:
                axes.plot(*zip(*points, strict=True), "o", ms=4, c=colour, label=series)
    for axes in (left, right):
        most = 1.1 * max(axes.get_xlim()[1], axes.get_ylim()[1])
        axes.plot((0, most), (0, most), c=INK, lw=0.8, label="equal")
        for share in (0.8, 1.2):
            axes.plot((0, most), (0, share * most), c=INK, lw=0.6, ls=":", label="20 % apart")
        axes.set(xlim=(0, most), ylim=(0, most))
    name_axes(left, "Knee of the measured curve", "Predicted", "Resistance, kN or kNm")
    name_axes(right, "Measured", "Predicted", "Stiffness, kN/mm or MNm/rad")
    legend(figure, columns=6)
    return figure
