"""The result of `check` or `design` for a project."""

from collections import Counter

from cbfem.files.sheet import listing
from cbfem.report.headline import reservations
from cbfem.report.terminal import design, sections
from cbfem.report.terminal.checks_table import used
from cbfem.report.terminal.page import BAD, FAINT, Column, Page, Row
from cbfem.report.terminal.sections import CASE, COLOURS, GOVERNING, status_cell
from cbfem.report.units import Units
from cbfem.report.wording import check_name, counted, percent
from cbfem.study.project.result import BaseResult, ProjectResult, SupportResult

_WORDS = {"fail": "failing", "undecided": "undecided", "pass": "passing"}
_MOST_ERRORS = 5


def show_project(page: Page, result: ProjectResult) -> None:
    checks = [base.check for base in result.bases if base.check]
    page.units = Units.of(checks[0].joint if checks else None)
    modes = [mode for check in checks for case in check.cases for mode in case.unchecked]
    sentences = [*_verdict(result), *reservations(result, modes)]
    page.headline(" ".join(sentences), COLOURS[result.status])
    cost = "" if result.cost is None else f"cost {result.cost:.2f}"
    page.line("; ".join(filter(None, [result.name, cost])), FAINT)
    page.heading("Schedule")
    columns = [Column("Support", "label"), Column("Base", "words"), Column("Status", "label")]
    rows = [_row(base, support) for base in result.bases for support in base.supports]
    rows += [[name, "none", status_cell("undecided"), "-", "", ""] for name in result.unassigned]
    page.table([*columns, Column("Util."), GOVERNING, CASE], rows)
    for base in result.bases:
        _base(page, base)
    if errors := _errors(result):
        page.heading("Errors", BAD)
        page.bullets(errors)
    sections.unchecked(page, modes)
    sections.warnings(page, result.warnings)


def _verdict(result: ProjectResult) -> list[str]:
    supports = [(support, base) for base in result.bases for support in base.supports]
    solved = (pair for pair in supports if pair[0].utilisation is not None)
    outcome = "no support could be checked"
    if worst := max(solved, key=lambda pair: pair[0].utilisation or 0.0, default=None):
        support, base = worst
        outcome = (
            f"utilisation {percent(support.utilisation or 0.0)} at support {support.name} "
            f"({base.joint}), governed by {check_name(support.governing or '')}"
        )
    statuses: Counter[str] = Counter(support.status for support, _ in supports)
    counts = ", ".join(f"{statuses[key]} {word}" for key, word in _WORDS.items() if key in statuses)
    sentences = [f"{result.status.upper()}: {outcome}."]
    sentences.append(f"Of {counted(len(supports), 'support')}: {counts or 'none'}.")
    if result.unassigned:
        sentences.append(f"No base takes {listing(result.unassigned, most=30)}.")
    if lacking := [b.joint for b in result.bases if b.design and b.design.status == "none"]:
        sentences.append(f"No design was found for {listing(dict.fromkeys(lacking))}.")
    if errors := _errors(result):
        sentences.append(f"{counted(len(errors), 'error')}.")
    return sentences


def _row(base: BaseResult, support: SupportResult) -> Row:
    utilisation = "-" if support.utilisation is None else used(support.utilisation)
    case = (support.case or "").removeprefix(f"{support.name}/")
    governing = check_name(support.governing or "")
    return [support.name, base.joint, status_cell(support.status), utilisation, governing, case]


def _base(page: Page, base: BaseResult) -> None:
    """Its design, and what to change where it fails."""
    check, target = base.check, 1.0
    if base.design:
        page.heading(f"Design of {base.joint}")
        page.line(design.finding(base.design))
        design.settings_table(page, base.design)
        check, target = base.design.check, base.design.target
    if check:
        over = (each for each in check.governing if each.utilisation > target)
        sections.what_to_change(page, over, check.joint, f"What to change in {base.joint}")


def _errors(result: ProjectResult) -> list[str]:
    """Each once, with the supports that it concerns."""
    by_message: dict[str, list[str]] = {message: [] for message in result.errors}
    for base in result.bases:
        if base.error:
            by_message.setdefault(base.error, []).extend(each.name for each in base.supports)
        for support in base.supports:
            messages = list(support.errors[:_MOST_ERRORS])
            if hidden := len(support.errors) - len(messages):
                messages.append(f"{counted(hidden, 'more row')}, which --json lists.")
            for message in messages:
                by_message.setdefault(message, []).append(support.name)
    return [
        (f"Support {listing(names)}: " if names else "") + " ".join(message.split("\n"))
        for message, names in by_message.items()
    ]
