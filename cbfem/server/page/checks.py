"""One load case's checks. Picking one gives its formula, and points at its part."""

from collections.abc import Callable
from typing import Any

from nicegui import events, ui

from cbfem.quantities import displayed
from cbfem.report.advice import advice
from cbfem.report.document.symbols import significant, typeset
from cbfem.report.units import Units
from cbfem.report.wording import check_name, factor, percent
from cbfem.results import CaseResult, Check, CheckResult
from cbfem.server.editor import Editor
from cbfem.server.page.widgets import FIELD, table

_HEADINGS = {
    "check": "Check",
    "part": "Part",
    "demand": "Demand",
    "resistance": "Resistance",
    "used": "Util.",
}


class Checks:
    def __init__(self, editor: Editor, on_pick: Callable[[Check | None], None]) -> None:
        self._editor, self._on_pick = editor, on_pick
        self._case: CaseResult | None = None
        self._checks: list[Check] = []
        self._picked: tuple[str, str] | None = None
        """Its id and its part, so that it can be watched from edit to edit."""
        with ui.element().classes("checks") as self._box:
            with ui.element().classes("bar"):
                self._cases = ui.select({}, label="Load case", on_change=self._choose_case)
                self._cases.props(f"{FIELD} options-dense")
                self._share = ui.label().classes("problem")
            with ui.element().classes("scrolls"):
                self._table = table(_HEADINGS, left=("check", "part"))
                self._table.props(':table-row-class-fn="row => row.classes"')
                self._table.on("rowClick", self._pick, js_handler="(_, row) => emit(row.id)")
                self._notes = ui.label().classes("warnings")
            self._detail = ui.element().classes("scrolls detail")

    def refresh(self) -> None:
        result, case = self._editor.result, self._editor.case
        # Old figures stay faintly while new ones are solved, so that the page does not jump.
        self._box.classes(**{"add" if case is None else "remove": "stale"})
        is_solving = self._editor.joint is not None and not (
            self._editor.problems or self._editor.crash
        )
        self._box.visible = is_solving and (case or self._case) is not None
        if result is None or case is None or case is self._case:
            return
        self._case = case
        self._checks = sorted(case.checks, key=lambda check: -check.utilisation)
        options = {
            index: f"{each.name}: {each.status}, {percent(each.utilisation)}"
            for index, each in enumerate(result.cases)
        }
        self._cases.set_options(options, value=self._editor.case_index)
        share = f"All figures are at {factor(case.load_factor)} times this load."
        self._share.text = share if case.load_factor < 1 else ""
        notes = [f"Unchecked: {check_name(mode.id)}: {mode.reason}" for mode in case.unchecked]
        notes += [f"Warning: {warning}" for warning in result.warnings]
        self._notes.text = Units.of(result.joint).prose("\n".join(notes))
        self._show(result)

    def _choose_case(self) -> None:
        if self._cases.value is not None:
            self._editor.choose_case(self._cases.value)

    def _pick(self, event: events.GenericEventArguments) -> None:
        if self._editor.result is not None:
            check = self._checks[event.args]
            is_again = self._picked == (check.id, check.part)
            self._picked = None if is_again else (check.id, check.part)
            self._show(self._editor.result)

    def _show(self, result: CheckResult) -> None:
        units = Units.of(result.joint)
        picked = next((c for c in self._checks if (c.id, c.part) == self._picked), None)
        self._table.rows = [
            _row(index, check, units, check is picked) for index, check in enumerate(self._checks)
        ]
        self._detail.clear()
        with self._detail:
            _explain(picked or self._checks[0], result, units)
        self._on_pick(picked)


def _row(index: int, check: Check, units: Units, is_picked: bool) -> dict[str, Any]:
    return {
        "id": index,
        "check": check_name(check.id),
        "part": units.prose(check.part),
        "demand": units.figure(check.demand, check.unit),
        "resistance": units.number(check.resistance, check.unit),
        "used": percent(check.utilisation),
        "classes": "fails " * (check.utilisation > 1) + "picked" * is_picked,
    }


def _explain(check: Check, result: CheckResult, units: Units) -> None:
    ui.label(f"{check_name(check.id)}: {units.prose(check.part)}").classes("name")
    ui.label(check.clause).classes("quiet")
    ui.html(str(typeset(check.formula))).classes("formula")
    with ui.element().classes("values"):
        for symbol, value in check.values.items():
            shown, unit = (value, "") if isinstance(value, str) else displayed(value, units.system)
            ui.html(str(typeset(symbol) + f" = {significant(shown)} {unit}"))
    if check.utilisation > 1:
        ui.label(advice(check, result.joint, keys=True)).classes("advice")
