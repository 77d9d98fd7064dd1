"""The result of `sweep`."""

import json
from collections import Counter
from typing import Any

from cbfem.report.headline import reservations
from cbfem.report.terminal import sections
from cbfem.report.terminal.checks_table import used
from cbfem.report.terminal.page import BAD, DOUBTFUL, FAINT, Cell, Column, Page
from cbfem.report.terminal.sections import CASE, GOVERNING, status_cell
from cbfem.report.wording import check_name, counted, factor, hand_method
from cbfem.study.result import SweepResult

_MOST_ROWS = 40
_MOST_ERRORS = 5
_QUANTITIES = {"utilisation": "Util.", "load_factor": "Load\nfactor", "initial": "S_j,ini"}


def show_sweep(page: Page, result: SweepResult) -> None:
    statuses = Counter(row["status"] for row in result.rows)
    tally = ", ".join(f"{count} {status}" for status, count in statuses.most_common())
    size = f"{counted(result.variants, 'variant')}, {counted(len(result.rows), 'row')}"
    colour = DOUBTFUL if statuses["undecided"] or statuses["error"] else ""
    finding = f"Sweep of {result.analysis}: {size} ({tally})."
    page.headline(" ".join([finding, *reservations(result, ())]), colour)
    resumed = f"{result.resumed} finished by an earlier run" if result.resumed else ""
    if facts := "; ".join(filter(None, (result.name, resumed))):
        page.line(facts, FAINT)
    page.gap()
    _table(page, result)
    if errors := Counter(row["error"] for row in result.rows if row["status"] == "error"):
        page.heading("Errors", BAD)
        commonest = errors.most_common(_MOST_ERRORS)
        page.bullets(f"{counted(count, 'row')}: {message}" for message, count in commonest)
    sections.warnings(page, result.warnings)


def _table(page: Page, result: SweepResult) -> None:
    rows, quantity = result.rows[:_MOST_ROWS], result.quantity
    columns = {key: Column(key.replace(".", ".\n", 1), "label") for key in result.keys}
    if len({row["case"] for row in rows}) > 1:
        columns["case"] = CASE
    columns["status"] = Column("Status", "label")
    unit = f"\n{page.units.unit('MNm/rad')}" if quantity == "initial" else ""
    columns[quantity] = Column(_QUANTITIES[quantity] + unit)
    if any(row[f"component_{quantity}"] is not None for row in rows):
        columns[f"component_{quantity}"] = Column(_method(result))
    columns["cost"] = Column("Cost")
    columns["governing"] = GOVERNING
    cells = [[_cell(page, key, row[key]) for key in columns] for row in rows]
    page.table(list(columns.values()), cells)
    if hidden := len(result.rows) - len(rows):
        page.line(f"Not listed: {counted(hidden, 'row')}. --out and --json give all.", FAINT)


def _method(result: SweepResult) -> str:
    name = hand_method(getattr(result.joint, "code", "EN"))
    return name[0].upper() + name[1:].replace(" ", "\n", 1)


def _cell(page: Page, column: str, value: Any) -> Cell:
    if value is None:
        return "-"
    match column.removeprefix("component_"):
        case "status":
            return status_cell(value)
        case "governing":
            return check_name(value)
        case "utilisation":
            return used(value)
        case "load_factor":
            return factor(value)
        case "initial":
            return page.units.figure(value, "MNm/rad")
        case "cost":
            return f"{value:.2f}"
    return setting_words(value)


def setting_words(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:g}"
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
