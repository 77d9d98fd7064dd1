"""Tables of the load cases of a check."""

from collections.abc import Sequence

from cbfem.report.document.blocks import Cell, Table, outcome, used
from cbfem.report.document.loads import LOAD_HEADINGS, member_rows
from cbfem.report.headline import margin_cell
from cbfem.report.units import LOAD_UNITS, Units, load_figures
from cbfem.report.wording import check_name, factor
from cbfem.results import CheckResult

_MOST_SUMMARISED = 20
_MOST_LISTED = 10_000


def worst_cases(result: CheckResult, units: Units) -> Table:
    """All of them, if they are few."""
    count = len(result.cases)
    if count <= _MOST_SUMMARISED:
        return _table("Load cases", result, list(range(count)), units)
    title = f"The {_MOST_SUMMARISED} worst of {count} load cases"
    return _table(title, result, _ranked(result)[:_MOST_SUMMARISED], units)


def all_cases(result: CheckResult, units: Units) -> Table | None:
    """None if `worst_cases` has them all."""
    if len(result.cases) <= _MOST_SUMMARISED:
        return None
    note = f"Only the {_MOST_LISTED} worst are listed." * (len(result.cases) > _MOST_LISTED)
    return _table("", result, sorted(_ranked(result)[:_MOST_LISTED]), units, note)


def extremes(result: CheckResult, units: Units) -> Table | None:
    if len(result.cases) <= _MOST_SUMMARISED:
        return None
    rows = []
    for label, pick in (("least", min), ("greatest", max)):
        values = {key: pick(getattr(case.load, key) for case in result.cases) for key in LOAD_UNITS}
        rows.append(
            [label, *(units.figure(value, LOAD_UNITS[key]) for key, value in values.items())]
        )
    return Table("The range of each component, over all load cases", ["", *LOAD_HEADINGS], rows)


def _ranked(result: CheckResult) -> list[int]:
    def severity(index: int) -> tuple[int, float, float]:
        case = result.cases[index]
        return ("fail", "undecided", "pass").index(case.status), case.load_factor, -case.utilisation

    return sorted(range(len(result.cases)), key=severity)


def _table(
    title: str, result: CheckResult, indices: list[int], units: Units, note: str = ""
) -> Table:
    rows: list[Sequence[str | Cell]] = []
    with_margin = result.margin != "none"
    for index in indices:
        case = result.cases[index]
        status = outcome(case.status)
        if case.load_factor < 1:
            status = Cell(f"{status.text} at {factor(case.load_factor)} × the load", status.style)
        name = case.name + " (in service)" * case.load.service
        governing = check_name(case.governing) if case.utilisation > 0 else "–"
        findings: list[str | Cell] = [
            used(case.utilisation),
            *[margin_cell(case)] * with_margin,
            governing,
            status,
        ]
        rows.append([str(index + 1), name, *load_figures(case.load, units), *findings])
        rows += member_rows(case.load, units, 1, len(findings))
    headings = ["No.|", "Load case", *LOAD_HEADINGS, "Utilisation|"]
    headings += [*["Factor|to resistance"] * with_margin, "Governed by", "Result"]
    return Table(title, headings, rows, note)
