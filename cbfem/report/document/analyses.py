"""What the reports of resistance, stiffness, interaction, buckling and compare say."""

from dataclasses import replace
from typing import Any

from cbfem import results
from cbfem.joints import assemble
from cbfem.report.document import joint, limits, loads
from cbfem.report.document.analysis_tables import MOST_IN_FULL, Content, content_of, given_loads
from cbfem.report.document.blocks import Picture, gaps, rules
from cbfem.report.document.pages import Section, Writer
from cbfem.report.headline import (
    reached_limit,
    reservations,
)
from cbfem.report.plots import plot
from cbfem.report.terminal import render

KINDS: dict[type, str] = {
    results.ResistanceResult: "Resistance",
    results.StiffnessResult: "Stiffness",
    results.InteractionResult: "Interaction diagram",
    results.BucklingResult: "Buckling",
    results.CompareResult: "Comparison with the hand method",
}

_MOST_ROWS_IN_SHORT_FORM = 8


def sections(writer: Writer, result: Any, table: Any, short: bool) -> list[Section]:
    units, assembly = writer.units, assemble(result.joint)
    content = content_of(result, units)
    own = limits.Limits(
        "", gaps(content.unchecked), len(content.unchecked), (), result.cautions, result.warnings
    )
    opening, reserved = (
        _summary(writer, result, content),
        limits.section(writer, [own], [assembly], short),
    )
    if short:
        first = content.tables[0]
        note = f"The first {_MOST_ROWS_IN_SHORT_FORM} rows of {len(first.rows)}."
        if first.rows[_MOST_ROWS_IN_SHORT_FORM:]:
            first = replace(first, rows=first.rows[:_MOST_ROWS_IN_SHORT_FORM], note=note)
        figures = writer.section("figures", "Figures", "figures", tables=[first], pictures=[])
        return [opening, reserved, figures, joint.small_drawings(writer, result.joint)]

    cases = getattr(result, "cases", None) or result.loads
    worked = (
        loads.worked_row(table, result.cases[0], assembly, units)
        if hasattr(result, "cases")
        else None
    )
    found = [
        opening,
        reserved,
        writer.section("figures", "Figures", "figures", tables=content.tables, pictures=[]),
        joint.drawings(writer, result.joint),
        joint.parts_section(writer, result.joint),
        loads.section(writer, assembly, table, [worked, given_loads(result, cases, units)]),
    ]
    if content.hand_values:
        found.append(
            writer.section("hand", "The hand method's values", "values", cases=content.hand_values)
        )
    reached = (pair for pair in enumerate(content.at_resistance) if reached_limit(pair[1]))
    for index, case in sorted(reached, key=lambda pair: pair[1].load_factor)[:MOST_IN_FULL]:
        title = f"Checks at the resistance to “{case.name}”"
        found.append(
            writer.section(
                f"case-{index + 1}", title, "resistance", case=case, rules=rules(case.checks)
            )
        )
    return found


def _summary(writer: Writer, result: Any, content: Content) -> Section:
    outcomes = getattr(result, "cases", None) or result.points
    status = "undecided" if any(each.status != "found" for each in outcomes) else "found"
    finding, settle, _ = render(result).partition("\n")[0].partition(" Still to settle: ")
    if settle:
        modes = [mode for modes in content.unchecked for mode in modes]
        finding = " ".join(
            [finding, *reservations(result, modes, keys=False)[len(result.cautions) :]]
        )
    note = ""
    if hasattr(result, "hold"):
        note = "All components of a load rise together."
        if result.hold:
            note = "N is applied first and held; the other components then rise together."
    return writer.section(
        "verdict",
        "Result",
        "summary",
        status="fail" if content.is_exceeded else status,
        finding=finding,
        advice=[],
        brief=joint.in_brief(result.joint, writer.units),
        tables=[],
        pictures=[Picture.of(plot(result), KINDS[type(result)])],
        note=note,
    )
