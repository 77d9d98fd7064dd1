"""The result of `compare`."""

from cbfem.quantities import displayed
from cbfem.report.headline import is_compared, reached_limit, resistance_factor
from cbfem.report.terminal import sections
from cbfem.report.terminal.page import DOUBTFUL, Column, Page
from cbfem.report.terminal.sections import load_words, optional
from cbfem.report.units import LOAD_UNITS, load_figures
from cbfem.report.wording import check_name, factor, hand_method, number
from cbfem.results import CompareCase, CompareResult, MethodResult


def show_compare(page: Page, result: CompareResult) -> None:
    cases = result.cases
    modes = [mode for case in cases for mode in case.all_checks.unchecked]
    sections.headline(page, result, _finding(result), [case.status for case in cases], modes)
    sections.subject(page, result.name, result.mesh, result.hold)
    for case in cases:
        _case(page, case, hand_method(result.joint.code))
    sections.unchecked(page, modes)
    sections.warnings(page, result.warnings)


def _finding(result: CompareResult) -> str:
    found = [case for case in result.cases if is_compared(case)]
    ratios = {
        "resistance": [case.resistance_ratio for case in found],
        "initial stiffness": [case.stiffness_ratio for case in found],
    }
    spans = []
    for name, values in ratios.items():
        if known := [value for value in values if value is not None]:
            ends = dict.fromkeys(f"{end:.2f}" for end in (min(known), max(known)))
            spans.append(f"{name} {' to '.join(ends)}")
    if not spans:
        return "No load could be compared."
    method = hand_method(result.joint.code)
    method = method if method[0].isupper() else f"the {method}"
    return f"CBFEM over {method}, on steel and bearing: {', '.join(spans)}."


def _case(page: Page, case: CompareCase, method: str) -> None:
    page.heading(f'Load case "{case.name}"')
    page.line(load_words(page, case.load))
    if not is_compared(case):
        page.line("UNDECIDED: a solve stopped before any check reached 1.", DOUBTFUL)
    symbols = [symbol for symbol in LOAD_UNITS if getattr(case.load, symbol)]
    ours = _entries(page, case.cbfem, symbols)
    theirs = _entries(page, case.component_method, symbols) if case.component_method else {}
    ratios = {"Load factor": case.resistance_ratio, _stiffness_label(page): case.stiffness_ratio}
    rows = []
    for label, entry in ours.items():
        ratio = ratios.get(label)
        rows.append([label, entry, theirs.get(label, "-"), "" if ratio is None else f"{ratio:.2f}"])
    methods = [Column(name[0].upper() + name[1:], "words") for name in ("CBFEM", method)]
    page.table([Column("", "label"), *methods, Column("Ratio")], rows)
    if case.component_method and method != hand_method("EN"):
        values = (_value(page, *pair) for pair in case.component_method.values.items())
        page.line(f"{method}, at the load as given: {', '.join(values)}.")
    if case.refusal:
        page.line(page.units.prose(case.refusal), DOUBTFUL)
    complete = case.all_checks
    if reached_limit(complete):
        page.line(
            f"With every check: load factor {resistance_factor(complete)}, "
            f"governed by {check_name(complete.governing)}."
        )


def _value(page: Page, symbol: str, value: float | str) -> str:
    if isinstance(value, str):
        return f"{symbol} = {value}"
    return f"{symbol} = {number(*displayed(value, page.units.system))}"


def _stiffness_label(page: Page) -> str:
    return f"S_j,ini, {page.units.unit('MNm/rad')}"


def _entries(page: Page, method: MethodResult, symbols: list[str]) -> dict[str, str]:
    labels = (
        f"{symbol} at resistance, {page.units.unit(LOAD_UNITS[symbol])}" for symbol in symbols
    )
    return {
        "Load factor": factor(method.load_factor),
        **dict(zip(labels, load_figures(method.load, page.units, symbols), strict=True)),
        "Governed by": check_name(method.governing) or "-",
        _stiffness_label(page): optional(page, method.initial_stiffness, "MNm/rad"),
        "Class": method.class_ or "-",
    }
