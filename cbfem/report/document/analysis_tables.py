"""The tables of resistance, stiffness, interaction, buckling and compare."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from cbfem import results
from cbfem.joints import assemble
from cbfem.report.document.blocks import Cell, Table, outcome
from cbfem.report.document.loads import LOAD_HEADINGS, member_rows
from cbfem.report.document.symbols import significant
from cbfem.report.headline import (
    bounded,
    is_compared,
    reached_limit,
    resistance_factor,
)
from cbfem.report.units import LOAD_UNITS, Units, load_figures
from cbfem.report.wording import check_name, factor, hand_method

MOST_IN_FULL = 3
"""Load cases whose checks, curves or values are shown."""
_IN_DIAGRAM = ("N", "My", "Mz")

Row = Sequence[str | Cell]


@dataclass(frozen=True)
class Content:
    tables: list[Table]
    unchecked: Sequence[Sequence[results.Unchecked]] = ()
    """For each load case."""
    at_resistance: Sequence[results.ResistanceCase] = ()
    hand_values: Sequence[tuple[str, dict[str, float | str]]] = ()
    is_exceeded: bool = False


def content_of(result: Any, units: Units) -> Content:
    return _CONTENTS[type(result)](result, units)


def _resistance(result: results.ResistanceResult, units: Units) -> Content:
    rows: list[Row] = []
    for case in result.cases:
        rows.append([case.name, *load_figures(case.load, units), *_limit(case)])
        rows += member_rows(case.load, units, 0, 2)
    headings = ["Load case", *LOAD_HEADINGS, "Load factor|", "Governed by"]
    return Content(
        [Table("The load at resistance", headings, rows)],
        [case.unchecked for case in result.cases],
        result.cases,
        is_exceeded=any(reached_limit(case) and case.load_factor < 1 for case in result.cases),
    )


def _stiffness(result: results.StiffnessResult, units: Units) -> Content:
    pulled = [case for case in result.cases if case.curve.force]
    bent = [case for case in result.cases if not case.curve.force]
    rows = [
        [
            case.name,
            _optional(case.initial, "MNm/rad", units),
            _optional(case.secant, "MNm/rad", units),
            *_curve_end(
                case, case.moment_resistance, "kNm", case.rotation_at_resistance, "mrad", units
            ),
            case.class_braced or "-",
            case.class_unbraced or "-",
        ]
        for case in bent
    ]
    headings = ["Load case", "S_ini|MNm/rad", "S_sec|MNm/rad", "Resistance|kNm", "Rotation|mrad"]
    headings += ["Governed by", "Class, braced", "Class, unbraced"]
    initial = "The initial stiffness is the secant at two thirds of the resistance."
    note = f"{initial} The secant stiffness is that at the load."
    if result.joint.code == "EN":
        note += " The class follows EN 1993-1-8 5.2.2.5."
    tables = [Table("Rotational stiffness", headings, rows, note)]
    rows = [
        [
            case.name,
            _optional(case.axial, "kN/mm", units),
            *_curve_end(case, case.curve.force[-1], "kN", case.curve.displacement[-1], "mm", units),
        ]
        for case in pulled
    ]
    headings = ["Load case", "Initial|kN/mm", "Resistance|kN", "Displacement|mm", "Governed by"]
    tables.append(Table("Axial stiffness", headings, rows, initial))
    traced = [case for case in result.cases if case.curve.anchor_tension]
    tables += [_curve(case, units) for case in traced[:MOST_IN_FULL]]
    return Content(
        [table for table in tables if table.rows], [case.unchecked for case in result.cases]
    )


def _curve_end(
    case: results.StiffnessCase,
    load: float,
    unit: str,
    motion: float,
    motion_unit: str,
    units: Units,
) -> list[str | Cell]:
    amount, moved = units.figure(load, unit), significant(units.value(motion, motion_unit))
    if case.status == "found":
        return [amount, moved, check_name(case.governing)]
    return [bounded(amount, case.governing, case.unchecked), moved, outcome(case.status)]


def _curve(case: results.StiffnessCase, units: Units) -> Table:
    curve = case.curve
    columns = {"Moment|kNm": curve.moment, "Rotation|mrad": curve.rotation}
    if curve.force:
        columns = {"Force|kN": curve.force, "Displacement|mm": curve.displacement}
    columns["Largest tension|kN"] = curve.anchor_tension
    figures = [
        [significant(units.value(value, heading.partition("|")[2])) for value in values]
        for heading, values in columns.items()
    ]
    return Table(
        f"Curve of “{case.name}”", list(columns), list(zip(*figures, strict=True)), columns=2
    )


def _interaction(result: results.InteractionResult, units: Units) -> Content:
    tables = []
    for title, points in (("CBFEM", result.points), ("Hand method", result.component_method)):
        rows = [
            [
                *load_figures(point, units, _IN_DIAGRAM),
                check_name(point.governing) if point.status == "found" else outcome(point.status),
            ]
            for point in points[:-1]
        ]
        headings = [*(f"{symbol}|{LOAD_UNITS[symbol]}" for symbol in _IN_DIAGRAM), "Governed by"]
        tables.append(Table(f"{title}: points of the diagram", headings, rows, columns=2))
    return Content(tables, [result.unchecked])


def _buckling(result: results.BucklingResult, units: Units) -> Content:
    rows: list[Row] = []
    for case in result.cases:
        for mode, (value, part) in enumerate(zip(case.factors, case.parts, strict=True), start=1):
            rows.append([case.name, str(mode), factor(value), part])
        if not case.factors:
            status = "" if case.status == "found" else outcome(case.status)
            rows.append([case.name, "-", "-", status])
    note = "These are linear elastic factors on the load. No strength is checked here."
    headings = ["Load case", "Mode|", "Factor|", "Moves most"]
    return Content([Table("Buckling factors", headings, rows, note)])


def _compare(result: results.CompareResult, units: Units) -> Content:
    rows: list[Row] = []
    for case in result.cases:
        ours, theirs = case.cbfem, case.component_method
        entries = _method(ours, units)
        if not is_compared(case):
            entries[:2] = f"at least {factor(ours.load_factor)}", outcome(case.status)
        rows.append([case.name, "CBFEM", *entries])
        refused = ["-", units.prose(case.refusal or ""), "-", "-"]
        rows.append(
            ["", hand_method(result.joint.code), *(_method(theirs, units) if theirs else refused)]
        )
        ratios = (
            _optional(each, "", units) for each in (case.resistance_ratio, case.stiffness_ratio)
        )
        rows.append(["", "ratio", *(cell for ratio in ratios for cell in (ratio, ""))])
        rows.append(["", "CBFEM, every check", *_limit(case.all_checks), "", ""])
    headings = ["Load case", "Method", "Load factor|", "Governed by", "S_ini|MNm/rad", "Class"]
    note = "The methods are compared on steel and bearing, without the anchors' concrete modes."
    complete = [case.all_checks for case in result.cases]
    assessed = [(case.name, case.component_method) for case in result.cases]
    return Content(
        [Table("Both methods", headings, rows, note * bool(assemble(result.joint).foundation))],
        [case.unchecked for case in complete],
        complete,
        [(name, method.values) for name, method in assessed if method][:MOST_IN_FULL],
    )


def _method(method: results.MethodResult, units: Units) -> list[str | Cell]:
    stiffness = _optional(method.initial_stiffness, "MNm/rad", units)
    governing = check_name(method.governing)
    return [factor(method.load_factor), governing, stiffness, method.class_ or "-"]


def _limit(case: results.ResistanceCase) -> list[str | Cell]:
    if case.status != "found":
        return [resistance_factor(case), outcome(case.status)]
    style = "fail" if case.load_factor < 1 else ""
    return [Cell(factor(case.load_factor), style), check_name(case.governing)]


def _optional(value: float | None, unit: str, units: Units) -> str:
    return "-" if value is None else units.figure(value, unit)


def given_loads(result: Any, cases: Sequence[Any], units: Units) -> Table | None:
    """A resistance keeps only the loads at its limit."""
    if isinstance(result, results.ResistanceResult):
        return None
    if isinstance(result, results.InteractionResult):
        headings = [f"{symbol}|{LOAD_UNITS[symbol]}" for symbol in _IN_DIAGRAM]
        rows = [
            [load.name, *load_figures(load, units, _IN_DIAGRAM), "yes" if load.in_plane else "no"]
            for load in cases
        ]
        return Table("Loads as given", ["Load case", *headings, "In this plane"], rows)
    rows = []
    for case in cases:
        rows += [[case.name, *load_figures(case.load, units)], *member_rows(case.load, units, 0, 0)]
    return Table("Loads as given", ["Load case", *LOAD_HEADINGS], rows)


_CONTENTS: dict[type, Callable[[Any, Units], Content]] = {
    results.ResistanceResult: _resistance,
    results.StiffnessResult: _stiffness,
    results.InteractionResult: _interaction,
    results.BucklingResult: _buckling,
    results.CompareResult: _compare,
}
