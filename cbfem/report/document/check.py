"""The sections of the report of `check`."""

from typing import Any

from cbfem.analysis.details import Inspector
from cbfem.analysis.verdicts import deciding_case
from cbfem.joints import assemble
from cbfem.report.advice import advice
from cbfem.report.document import case_tables, joint, limits, loads
from cbfem.report.document.blocks import Cell, Picture, Table, gaps, used
from cbfem.report.document.case import case_section, is_proven
from cbfem.report.document.pages import Section, Writer
from cbfem.report.headline import lacking_data, solver_doubt, verdict
from cbfem.report.plots.bars import cases_plot
from cbfem.report.wording import check_name
from cbfem.results import CaseResult, Check, CheckResult

_MOST_PICTURED = 3
_MOST_ADVISED = 4
_MOST_IN_SHORT_FORM = 12

Governing = list[tuple[int, Check]]
"""For each kind of check, the most used first: the index of its governing case, and its record."""


def sections(writer: Writer, result: CheckResult, table: Any) -> list[Section]:
    found = [
        summary(writer, result, table),
        limits.section(writer, [limits_of(result)], [assemble(result.joint)]),
        *calculation(writer, result, table, _MOST_PICTURED),
    ]
    if listed := case_tables.all_cases(result, writer.units):
        found.append(
            writer.section("all-cases", "All load cases", "figures", tables=[listed], pictures=[])
        )
    return found


def short_form(writer: Writer, result: CheckResult, table: Any) -> list[Section]:
    """Two pages. Nothing is solved again."""
    index, case = _deciding(result)
    check = max(case.checks, key=lambda check: check.utilisation)
    return [
        summary(writer, result, table, short=True),
        limits.section(writer, [limits_of(result)], [assemble(result.joint)], short=True),
        _worked(writer, result, [(index, check)], "The governing check", short=True),
        joint.small_drawings(writer, result.joint),
    ]


def summary(
    writer: Writer, result: CheckResult, table: Any, short: bool = False, is_whole: bool = True
) -> Section:
    """Unless `is_whole`, load cases are missing from the result, so that it cannot pass."""
    status, finding = result.status, verdict(result, keys=False)
    if status == "pass" and not is_whole:
        status = "undecided"
        finding = (
            f"UNDECIDED: load cases are missing. For the others,{finding.removeprefix('PASS:')}"
        )
    governing = _governing(result)
    failing = [check for _, check in governing if check.utilisation > 1][:_MOST_ADVISED]
    brief = joint.in_brief(result.joint, writer.units)
    _, case = _deciding(result)
    origin = getattr(table, "origin", None)
    source = f", from {origin.name} (SHA-256 {origin.sha256[:12]}…)" if origin else ""
    words = f"“{case.name}”: {loads.load_words(case.load, writer.units)}"
    if len(result.cases) > 1:
        words = f"{len(result.cases)} cases{source}. The verdict rests on {words}"
    brief["entries"].append(("Loads", words + source * (len(result.cases) == 1)))
    return writer.section(
        "verdict",
        "Verdict",
        "summary",
        starts_page=bool(writer.prefix),
        status=status,
        finding=finding,
        advice=[(check, text) for check in failing if (text := advice(check, result.joint))],
        brief=brief,
        tables=[_governing_table(writer, result, governing, short)],
        pictures=[],
        note="Utilisations are not proportional to the load. The margin in load is the factor to "
        "resistance, at which the first check reaches its limit"
        + ("; it was not computed." if result.margin == "none" else "."),
    )


def limits_of(result: CheckResult, name: str = "") -> limits.Limits:
    incomplete = [
        (case.name, f"{case.status.upper()}. {_doubt(result, case)}")
        for case in result.cases
        if solver_doubt(case, result.provable)
    ]
    modes = gaps(case.unchecked for case in result.cases)
    return limits.Limits(
        name, modes, len(result.cases), incomplete, result.cautions, result.warnings
    )


def calculation(
    writer: Writer, result: CheckResult, table: Any, most_pictured: int
) -> list[Section]:
    """From the drawings to the pictured cases, of which the first is behind the verdict."""
    governing, (first, _) = _governing(result), _deciding(result)
    pictured = list(dict.fromkeys([first, *(index for index, _ in governing)]))[:most_pictured]
    inspector, units = Inspector(result.joint), writer.units
    assembly, extremes = inspector.assembly, case_tables.extremes(result, units)
    worked = loads.worked_row(table, result.cases[first], assembly, units)
    tables = [worked, case_tables.worst_cases(result, units), extremes]
    plots = [Picture.of(cases_plot(result), "Utilisation by load case")] if extremes else []
    return [
        joint.drawings(writer, result.joint),
        joint.parts_section(writer, result.joint),
        loads.section(writer, assembly, table, tables, plots),
        _worked(writer, result, governing, "Each check in its governing load case"),
        *(
            case_section(writer, inspector, index, case, _doubt(result, case), index == first)
            for index, case in ((index, result.cases[index]) for index in pictured)
        ),
    ]


def _worked(
    writer: Writer, result: CheckResult, governing: Governing, title: str, short: bool = False
) -> Section:
    entries = [
        {
            "check": check,
            "case": result.cases[index],
            "proven": is_proven(result.cases[index]),
            "advice": advice(check, result.joint, keys=True)
            if check.utilisation > 1 and not short
            else "",
        }
        for index, check in governing
    ]
    return writer.section("checks", title, "checks", entries=entries, short=short)


def _deciding(result: CheckResult) -> tuple[int, CaseResult]:
    worst = deciding_case(result.cases)
    return next(pair for pair in enumerate(result.cases) if pair[1] is worst)


def _doubt(result: CheckResult, case: CaseResult) -> str:
    """Why the case is not proven."""
    sentences = [solver_doubt(case, result.provable), *lacking_data(case.unchecked)]
    if case.load_factor < 1:
        sentences.insert(1, "All figures of this load case belong to that share of the load.")
    if not result.provable:
        sentences += result.cautions
    return " ".join(filter(None, sentences))


def _governing(result: CheckResult) -> Governing:
    """By index, since two load cases may share a name."""
    worst: dict[str, tuple[int, Check]] = {}
    for index, case in enumerate(result.cases):
        for check in case.checks:
            if check.id not in worst or check.utilisation > worst[check.id][1].utilisation:
                worst[check.id] = index, check
    return sorted(worst.values(), key=lambda pair: -pair[1].utilisation)


def _governing_table(
    writer: Writer, result: CheckResult, governing: Governing, short: bool
) -> Table:
    rows: list[list[str | Cell]] = []
    units, notes = writer.units, []
    shown = (
        governing[:_MOST_IN_SHORT_FORM]
        if short and governing[_MOST_IN_SHORT_FORM + 6 :]
        else governing
    )
    for index, check in shown:
        case = result.cases[index]
        link = "" if short else f"{writer.prefix}check-{check.id}"
        rows.append(
            [
                Cell(check_name(check.id), link=link),
                units.prose(check.part),
                case.name + " †" * bool(solver_doubt(case, result.provable)),
                units.number(check.demand, check.unit),
                units.number(check.resistance, check.unit),
                used(check.utilisation),
            ]
        )
    if others := governing[len(shown) :]:
        notes.append(f"{len(others)} further kinds of check are used less.")
    if any(solver_doubt(result.cases[index], result.provable) for index, _ in shown):
        notes.append("† Not solved in full: under the whole load, the demand may be higher.")
    headings = ["Check", "Part", "Load case", "Demand|", "Resistance|", "Utilisation|"]
    return Table("", headings, rows, " ".join(notes))
