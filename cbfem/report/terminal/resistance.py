"""The results of `resistance` and `interaction`."""

from collections.abc import Sequence

from cbfem.report.headline import reached_limit, resistance_factor
from cbfem.report.terminal import sections
from cbfem.report.terminal.checks_table import checks_table
from cbfem.report.terminal.page import BAD, DOUBTFUL, Cell, Column, Page, styled
from cbfem.report.terminal.sections import CASE, GOVERNING, load_columns
from cbfem.report.units import LOAD_UNITS, load_figures
from cbfem.report.wording import check_name, factor
from cbfem.results import DiagramPoint, InteractionResult, ResistanceCase, ResistanceResult


def show_resistance(page: Page, result: ResistanceResult) -> None:
    cases = result.cases
    modes = [mode for case in cases for mode in case.unchecked]
    found = (case for case in cases if reached_limit(case))
    lowest = min(found, key=lambda case: case.load_factor, default=None)
    finding = "" if lowest is None else _finding(lowest, several=len(cases) > 1)
    sections.headline(page, result, finding, [case.status for case in cases], modes)
    sections.subject(page, result.name, result.mesh, result.hold)
    if len(cases) > 1 or lowest is None:
        page.gap()
        page.table(
            [CASE, Column("Load factor"), GOVERNING],
            [[case.name, *limit_cells(case)] for case in cases],
        )
    page.heading("Load at resistance")
    names = (case.name + (" (undecided)" if case.status != "found" else "") for case in cases)
    sections.loads_table(page, list(zip(names, (case.load for case in cases), strict=True)))
    if lowest is not None:
        page.heading(f'Checks at the resistance to "{lowest.name}"')
        checks_table(page, lowest.checks)
    sections.unchecked(page, modes)
    sections.warnings(page, result.warnings)


def limit_cells(case: ResistanceCase) -> tuple[Cell, Cell]:
    """The load factor and what governs it."""
    if case.status != "found":
        return resistance_factor(case), styled("UNDECIDED", DOUBTFUL)
    style = f"bold {BAD}" if case.load_factor < 1 else ""
    return styled(factor(case.load_factor), style), check_name(case.governing)


def _finding(case: ResistanceCase, several: bool) -> str:
    finding = f"load factor {resistance_factor(case)}, governed by {check_name(case.governing)}"
    finding = (
        f'Lowest {finding} in load case "{case.name}"' if several else f"Resistance: {finding}"
    )
    return f"{finding}. The load exceeds the resistance." if case.load_factor < 1 else f"{finding}."


def show_interaction(page: Page, result: InteractionResult) -> None:
    symbols, points = result.plane.split("-"), result.points[:-1]
    number = page.units.number
    held = "" if result.axial_force is None else f" at N = {number(result.axial_force, 'kN')}"
    spans = ", ".join(_span(page, points, symbol) for symbol in symbols)
    statuses = [point.status for point in points]
    finding = f"{result.plane} diagram{held}: {spans}."
    sections.headline(page, result, finding, statuses, result.unchecked, "point")
    sections.subject(page, result.name, result.mesh)
    page.heading("Resistance")
    _points_table(page, points, symbols)
    if result.component_method:
        page.heading("Component method")
        spans = ", ".join(_span(page, result.component_method, symbol) for symbol in symbols)
        page.line(f"{spans}. --plot draws its diagram, and --json lists the points.")
    if result.loads:
        page.heading("Loads")
        page.table(
            [CASE, *load_columns(page, symbols), Column("In this plane", "label")],
            [
                [
                    load.name,
                    *load_figures(load, page.units, symbols),
                    "yes" if load.in_plane else "no",
                ]
                for load in result.loads
            ],
        )
    sections.unchecked(page, result.unchecked)
    sections.warnings(page, result.warnings)


def _span(page: Page, points: Sequence[DiagramPoint], symbol: str) -> str:
    values, unit = [getattr(point, symbol) for point in points], LOAD_UNITS[symbol]
    least, most = page.units.figure(min(values), unit), page.units.number(max(values), unit)
    return f"{symbol} from {least} to {most}"


def _points_table(page: Page, points: Sequence[DiagramPoint], symbols: list[str]) -> None:
    undecided = styled("UNDECIDED", DOUBTFUL)
    page.table(
        [*load_columns(page, symbols), GOVERNING],
        [
            [
                *load_figures(point, page.units, symbols),
                check_name(point.governing) if point.status == "found" else undecided,
            ]
            for point in points
        ],
    )
