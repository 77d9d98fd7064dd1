"""What the report of `check` says about all load cases together."""

from functools import partial
from typing import Any

from cbfem.analysis.details import Inspector
from cbfem.analysis.verdicts import deciding_case
from cbfem.geometry.foundation import Foundation
from cbfem.report.document.blocks import (
    LOAD_HEADINGS,
    Cell,
    Table,
    embedded,
    gaps,
    outcome,
    rules,
    used,
)
from cbfem.report.document.case import case_pages
from cbfem.report.headline import lacking_data, margin_cell, solver_doubt, verdict
from cbfem.report.plots.bars import cases_plot
from cbfem.report.terminal.sections import LOAD_UNITS, load_figures
from cbfem.report.wording import check_name, factor, figure, number
from cbfem.results import CaseResult, Check, CheckResult

_MOST_PICTURED = 3
_MOST_SUMMARISED = 20
_MOST_LISTED = 10_000

Governing = list[tuple[int, Check]]
"""For each kind of check, the most used first: the index of its governing case, and its record."""


def content(result: CheckResult, foundation: Foundation) -> dict[str, Any]:
    cases, governing = result.cases, _governing(result)
    pictured = _pictured(result, governing)
    inspector = Inspector(result.joint)
    elsewhere = sorted({index for index, _ in governing} - set(pictured))
    ranked = sorted(range(len(cases)), key=lambda index: _severity(cases[index]))
    many = len(cases) > _MOST_SUMMARISED
    summary = f"The {_MOST_SUMMARISED} worst of {len(cases)} load cases" if many else "Load cases"
    listed = "" if len(cases) <= _MOST_LISTED else f"Only the {_MOST_LISTED} worst are listed."
    return {
        "kind": "Check",
        "status": result.status,
        "finding": verdict(result),
        "governing": _governing_table(result, governing),
        "gaps": gaps(case.unchecked for case in cases),
        "incomplete": [case for case in cases if solver_doubt(case, result.provable)],
        "doubt": partial(_doubt, result),
        "summary": _cases_table(
            summary, result, ranked[:_MOST_SUMMARISED] if many else sorted(ranked)
        ),
        "extremes": _extremes(result) if many else None,
        "cases_plot": embedded(cases_plot(result)) if many else None,
        "all_cases": _cases_table("", result, sorted(ranked[:_MOST_LISTED]), listed)
        if many
        else None,
        "pictured": [case_pages(inspector, index, cases[index]) for index in pictured],
        "elsewhere": [
            (index, cases[index], rules(check for at, check in governing if at == index))
            for index in elsewhere
        ],
        "residual": max(cases, key=lambda case: case.equilibrium_residual),
    }


def is_proven(case: CaseResult) -> bool:
    return case.load_factor >= 1 and case.status != "undecided"


def _doubt(result: CheckResult, case: CaseResult) -> str:
    """Why the case is not proven."""
    sentences = [solver_doubt(case, result.provable), *lacking_data(case.unchecked)]
    if case.load_factor < 1:
        sentences.insert(1, "All figures of this load case belong to that share of the load.")
    if not result.provable:
        sentences += result.cautions
    return " ".join(filter(None, sentences))


def _severity(case: CaseResult) -> tuple[int, float, float]:
    return ("fail", "undecided", "pass").index(case.status), case.load_factor, -case.utilisation


def _governing(result: CheckResult) -> Governing:
    """By index, since two load cases may share a name."""
    worst: dict[str, tuple[int, Check]] = {}
    for index, case in enumerate(result.cases):
        for check in case.checks:
            if check.id not in worst or check.utilisation > worst[check.id][1].utilisation:
                worst[check.id] = index, check
    return sorted(worst.values(), key=lambda pair: -pair[1].utilisation)


def _pictured(result: CheckResult, governing: Governing) -> list[int]:
    """The case behind the verdict, then those that govern the most used checks."""
    worst = deciding_case(result.cases)
    first = next(index for index, case in enumerate(result.cases) if case is worst)
    return list(dict.fromkeys([first, *(index for index, _ in governing)]))[:_MOST_PICTURED]


def _governing_table(result: CheckResult, governing: Governing) -> Table:
    rows: list[list[str | Cell]] = []
    for index, check in governing:
        case = result.cases[index]
        share = " †" if solver_doubt(case, result.provable) else ""
        rows.append(
            [
                Cell(check_name(check.id), link=f"case-{index + 1}-{check.id}"),
                check.part,
                case.name + share,
                number(check.demand, check.unit),
                number(check.resistance, check.unit),
                used(check.utilisation),
            ]
        )
    headings = ["Check", "Part", "Load case", "Demand|", "Resistance|", "Utilisation|"]
    whole = not any(solver_doubt(result.cases[index], result.provable) for index, _ in governing)
    note = "" if whole else "† Not solved in full: under the whole load, the demand may be higher."
    return Table("Each check in its governing load case", headings, rows, note)


def _cases_table(title: str, result: CheckResult, indices: list[int], note: str = "") -> Table:
    rows: list[list[str | Cell]] = []
    with_margin = result.margin != "none"
    for index in indices:
        case = result.cases[index]
        status = outcome(case.status)
        if case.load_factor < 1:
            status = Cell(f"{status.text} at {factor(case.load_factor)} × the load", status.style)
        loads = load_figures(case.load, list(LOAD_UNITS))
        governing = check_name(case.governing) if case.utilisation > 0 else "–"
        margin = [margin_cell(case)] * with_margin
        rows.append(
            [str(index + 1), case.name, *loads, used(case.utilisation), *margin, governing, status]
        )
    headings = ["No.|", "Load case", *LOAD_HEADINGS, "Utilisation|"]
    headings += [*["Factor|to resistance"] * with_margin, "Governed by", "Result"]
    return Table(title, headings, rows, note)


def _extremes(result: CheckResult) -> Table:
    rows = []
    for label, pick in (("least", min), ("greatest", max)):
        values = {key: pick(getattr(case.load, key) for case in result.cases) for key in LOAD_UNITS}
        rows.append([label, *(figure(value, LOAD_UNITS[key]) for key, value in values.items())])
    return Table("The range of each component, over all load cases", ["", *LOAD_HEADINGS], rows)
