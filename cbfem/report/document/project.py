"""The report of a project: its verdict, the schedule of supports, and then each base."""

from collections.abc import Iterable

from cbfem.files import sheet
from cbfem.joints import assemble
from cbfem.report.document import check, joint, limits
from cbfem.report.document.blocks import Cell, Table, outcome, used
from cbfem.report.document.pages import Section, Writer
from cbfem.report.units import Units
from cbfem.report.wording import check_name, counted, percent
from cbfem.study.project.result import BaseResult, ProjectResult

_MOST_NAMED = 12


def sections(result: ProjectResult, written: str | None, short: bool) -> list[Section]:
    solved = [(n, base, base.check) for n, base in enumerate(result.bases, 1) if base.check]
    writer = Writer(Units.of(solved[0][2].joint) if solved else Units())
    every = [_limits(result), *(check.limits_of(own, base.joint) for _, base, own in solved)]
    origins = [getattr(base.loads, "origin", None) for base in result.bases]
    tables = dict.fromkeys(f"{each.name} (SHA-256 {each.sha256[:12]}…)" for each in origins if each)
    found = [
        writer.section(
            "verdict",
            "Verdict",
            "summary",
            status=result.status,
            finding=_finding(result, every),
            advice=[],
            brief=None,
            tables=[_bases(result, linked=not short)],
            pictures=[],
            note=f"The loads are from {', '.join(tables)}." if tables else "",
        ),
        writer.section(
            "schedule",
            "Schedule of supports",
            "figures",
            tables=[_schedule(result, writer.units)],
            pictures=[],
        ),
        limits.section(writer, every, [assemble(own.joint) for _, _, own in solved], short),
    ]
    for number, base, own in () if short else solved:
        of_base = Writer(Units.of(own.joint), f"base-{number}-", f"Base {number}")
        found.append(check.summary(of_base, own, base.loads, is_whole=base.status == own.status))
        found += check.calculation(of_base, own, base.loads, most_pictured=1)
        found.append(joint.file_section(of_base, own, None))
    if written and not short:
        found.append(writer.section("project", "Project file", "listing", text=written))
    return [*found, writer.section("signatures", "Signatures", "signatures")]


def _finding(result: ProjectResult, every: list[limits.Limits]) -> str:
    supports = [support for base in result.bases for support in base.supports]
    statuses = [support.status for support in supports]
    words = {"fail": "failing", "undecided": "undecided", "pass": "passing"}
    counts = ", ".join(f"{statuses.count(key)} {words[key]}" for key in words if key in statuses)
    sizes = f"{counted(len(supports), 'support')} on {counted(len(result.bases), 'type')} of base"
    sentences = [f"{result.status.upper()}: {sizes}; {counts or 'none solved'}."]
    worst = max(supports, key=lambda support: support.utilisation or 0.0, default=None)
    if worst and worst.utilisation is not None:
        sentences.append(
            f"The highest utilisation is {percent(worst.utilisation)}, at support {worst.name}, "
            f"governed by {check_name(worst.governing or '')}."
        )
    if result.unassigned:
        sentences.append(f"Supports that no base takes: {_some(result.unassigned)}.")
    if broken := [base.joint for base in result.bases if base.error]:
        sentences.append(f"Not checked at all: {_some(broken)}.")
    if faulty := [support.name for support in supports if support.errors]:
        sentences.append(
            f"Load cases are missing at {counted(len(faulty), 'support')}: {_some(faulty)}."
        )
    if result.errors:
        sentences.append(f"{counted(len(result.errors), 'row')} of the table could not be read.")
    if modes := list(dict.fromkeys(check_name(gap.id) for each in every for gap in each.gaps)):
        sentences.append(f"{counted(len(modes), 'failure mode')} unchecked: {'; '.join(modes)}.")
    return " ".join([*sentences, *result.cautions])


def _some(names: Iterable[str]) -> str:
    return sheet.listing(names, _MOST_NAMED)


def _limits(result: ProjectResult) -> limits.Limits:
    incomplete = [(base.joint, base.error) for base in result.bases if base.error]
    for support in (support for base in result.bases for support in base.supports):
        incomplete += [(f"Support {support.name}", error) for error in support.errors]
    incomplete += [("A row of the table", error) for error in result.errors]
    if result.unassigned:
        incomplete.append(("No base takes these supports", ", ".join(result.unassigned)))
    of_bases = {text for base in result.bases if base.check for text in base.check.warnings}
    own = [text for text in result.warnings if not any(each in text for each in of_bases)]
    return limits.Limits("The project", (), 1, incomplete, result.cautions, own)


def _usage(utilisation: float | None) -> Cell:
    return Cell("–") if utilisation is None else used(utilisation)


def _bases(result: ProjectResult, linked: bool) -> Table:
    rows: list[list[str | Cell]] = []
    for number, base in enumerate(result.bases, 1):
        link = f"base-{number}-verdict" if linked and base.check else ""
        supports = _some([support.name for support in base.supports])
        name = Cell(_name(base), link=link)
        rows.append([str(number), name, supports, _usage(base.utilisation), outcome(base.status)])
    return Table("", ["Base|", "Name", "Supports", "Utilisation|", "Result"], rows)


def _name(base: BaseResult) -> str:
    return f"{base.check.name} ({base.joint})" if base.check and base.check.name else base.joint


def _schedule(result: ProjectResult, units: Units) -> Table:
    rows: list[list[str | Cell]] = []
    for number, base in enumerate(result.bases, 1):
        for support in base.supports:
            governing = check_name(support.governing) if support.governing else "not solved"
            if support.part:
                governing += f" ({units.prose(support.part)})"
            along = "–" if base.web_along is None else str(base.web_along)
            findings = [_usage(support.utilisation), outcome(support.status)]
            rows.append(
                [
                    support.name,
                    str(number),
                    along,
                    str(support.cases),
                    support.case or "–",
                    governing,
                    *findings,
                ]
            )
    rows += [
        [name, *"––––", "no base takes it", "–", outcome("undecided")] for name in result.unassigned
    ]
    headings = ["Support|", "Base|", "Web along|", "Cases|", "Governing case", "Governed by"]
    return Table("", [*headings, "Utilisation|", "Result"], rows)
