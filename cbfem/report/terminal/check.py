"""The result of `check`."""

import math
from collections.abc import Iterable, Sequence

from cbfem.analysis.verdicts import deciding_case
from cbfem.report.headline import margin_cell, verdict
from cbfem.report.terminal import sections
from cbfem.report.terminal.checks_table import checks_table, used
from cbfem.report.terminal.page import DOUBTFUL, FAINT, Cell, Column, Page
from cbfem.report.terminal.sections import CASE, COLOURS, GOVERNING, load_words, status_cell
from cbfem.report.wording import check_name, counted, factor, is_detailing
from cbfem.results import AnchorResult, BoltResult, CaseResult, Check, CheckResult

_MOST_CASES = 20
_MOST_FASTENERS = 24
_YIELDED_WELD = (
    "A weld that yields at one spot shows just over 90 % long before it fails. "
    "The factor to resistance (--margin) is the margin in load."
)
_BROKEN_DETAIL = "A detailing rule compares sizes or strengths, and fails any load that needs it."
_FORCE_UNITS = {
    "y": "mm",
    "z": "mm",
    "tension": "kN",
    "shear_y": "kN",
    "shear_z": "kN",
    "moment_y": "kNm",
    "moment_z": "kNm",
}


def show_check(page: Page, result: CheckResult) -> None:
    page.headline(verdict(result), COLOURS[result.status])
    sections.subject(page, result.name, result.mesh)
    case = deciding_case(result.cases)
    if len(result.cases) > 1:
        governing_cases(page, result)
        _cases(page, result)
    _details(page, case, "Load case" if len(result.cases) == 1 else "Worst load case")
    failing = (check for each in result.cases for check in each.checks if check.utilisation > 1)
    sections.what_to_change(page, _worst_of_each_part(failing), result.joint)
    sections.unchecked(page, (mode for each in result.cases for mode in each.unchecked))
    sections.warnings(page, result.warnings)


def _worst_of_each_part(checks: Iterable[Check]) -> Iterable[Check]:
    rising = sorted(checks, key=lambda check: check.utilisation)
    return {(check.id, check.part): check for check in rising}.values()


def governing_cases(page: Page, result: CheckResult) -> None:
    page.heading("Governing load case for each check")
    page.table(
        [Column("Check", "label"), Column("Util."), CASE, Column("Part", "words")],
        [
            [
                check_name(entry.id),
                used(entry.utilisation),
                entry.case,
                page.units.prose(entry.part),
            ]
            for entry in result.governing
        ],
    )


def _cases(page: Page, result: CheckResult) -> None:
    """Every case of a few. Of many, the worst that fail and the worst that are undecided."""
    listed = list(result.cases)
    if len(listed) <= _MOST_CASES:
        page.heading("Load cases")
    else:
        ranked = sorted(listed, key=lambda case: (case.load_factor, -case.utilisation))
        listed = []
        for status in ("fail", "undecided"):
            listed += [case for case in ranked if case.status == status][:_MOST_CASES]
        page.heading("Failing or undecided load cases" if listed else "Most used load cases")
        listed = listed or ranked[:5]
    columns = [CASE, Column("Status", "label"), Column("Util."), GOVERNING]
    rows: list[list[Cell]] = [
        [case.name, status_cell(case.status), used(case.utilisation), check_name(case.governing)]
        for case in listed
    ]
    if any(case.load_factor < 1 for case in listed):
        columns.insert(3, Column("Load factor"))
        for row, case in zip(rows, listed, strict=True):
            row.insert(3, factor(case.load_factor))
    if any(case.resistance_factor is not None for case in listed):
        columns.insert(-1, Column("Factor to\nresistance"))
        for row, case in zip(rows, listed, strict=True):
            row.insert(-1, margin_cell(case))
    page.table(columns, rows)
    if hidden := len(result.cases) - len(listed):
        bad = sum(case.status != "pass" for case in result.cases)
        bad -= sum(case.status != "pass" for case in listed)
        which = f", {bad} of them failing or undecided" if bad else ", all passing"
        page.line(f"Not listed: {counted(hidden, 'load case')}{which}. --csv writes all.", FAINT)


def _details(page: Page, case: CaseResult, title: str) -> None:
    page.heading(f'{title} "{case.name}"')
    page.line(load_words(page, case.load))
    if case.load_factor < 1:
        page.line(f"All figures below are at {factor(case.load_factor)} times this load.", DOUBTFUL)
    page.gap()
    checks_table(page, case.checks)
    if any(weld.plastic_strain > 0 and weld.utilisation <= 1 for weld in case.welds):
        page.line(_YIELDED_WELD, FAINT)
    if any(is_detailing(check.id) for check in case.checks):
        page.line(_BROKEN_DETAIL, FAINT)
    _fasteners(page, "Anchor", case.anchors)
    _fasteners(page, "Bolt", case.bolts)
    page.gap()
    _reactions(page, case)


def _fasteners(page: Page, noun: str, fasteners: Sequence[AnchorResult | BoltResult]) -> None:
    numbered = list(enumerate(fasteners, start=1))
    if not numbered:
        return
    if len(numbered) > _MOST_FASTENERS:
        numbered.sort(
            key=lambda pair: -math.hypot(pair[1].tension, pair[1].shear_y, pair[1].shear_z)
        )
        page.heading(f"{noun} forces: the {_MOST_FASTENERS} largest of {len(numbered)}")
    else:
        page.heading(f"{noun} forces")
    bent = any(getattr(each, key, 0) for each in fasteners for key in ("moment_y", "moment_z"))
    units = {key: unit for key, unit in _FORCE_UNITS.items() if bent or unit != "kNm"}
    names = [key.replace("_", " ").capitalize() if len(key) > 1 else key for key in units]
    columns = [Column(noun), *map(page.column, names, units.values())]
    rows = [
        [str(label), *(page.units.figure(getattr(each, key), unit) for key, unit in units.items())]
        for label, each in numbered[:_MOST_FASTENERS]
    ]
    groups = [each.group for _, each in numbered if isinstance(each, BoltResult)]
    if len(set(groups)) > 1:
        columns.append(Column("Group", "words"))
        rows = [[*row, group] for row, group in zip(rows, groups, strict=False)]
    page.table(columns, rows)


def _reactions(page: Page, case: CaseResult) -> None:
    concrete, number = case.concrete, page.units.number
    if concrete and concrete.force > 0:
        centre = f"y = {number(concrete.y, 'mm')}, z = {number(concrete.z, 'mm')}"
        page.line(f"Contact: {number(concrete.force, 'kN')} at {centre}")
    if concrete and concrete.prying_force > 0:
        page.line(f"Prying: {number(concrete.prying_force, 'kN')} of the contact")
    for name, taken in (("Friction", case.friction), ("Shear lug", case.lug)):
        if taken and (taken.Vy or taken.Vz):
            page.line(f"{name}: Vy = {number(taken.Vy, 'kN')}, Vz = {number(taken.Vz, 'kN')}")
    about_y, about_z = (number(angle, "mrad") for angle in case.rotation)
    page.line(f"Rotation: {about_y} about y, {about_z} about z")
