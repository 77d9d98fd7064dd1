"""The analyses that a sweep can run, and the columns that each fills."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from cbfem.component_method import NotCovered, assess
from cbfem.joints import Joint, Load
from cbfem.results import UTILISATION_CAP
from cbfem.study.result import Row

_LOAD_COLUMNS = dict.fromkeys(("N", "Vy", "Vz", "Mx", "My", "Mz"), float)


@dataclass(frozen=True)
class Analysis:
    quantity: str
    """The column of the main result."""
    own_columns: dict[str, type]
    component_columns: dict[str, type]

    @property
    def columns(self) -> dict[str, type]:
        """The type of each column of results, in the order of the file."""
        return {
            "case": str,
            "status": str,
            **self.own_columns,
            "governing": str,
            "unchecked": int,
            **_LOAD_COLUMNS,
            **self.component_columns,
            "component_governing": str,
            "component_refusal": str,
            "warnings": str,
            "error": str,
            "cost": float,
        }


ANALYSES = {
    "check": Analysis(
        "utilisation",
        {"utilisation": float, "load_factor": float},
        {"component_utilisation": float},
    ),
    "resistance": Analysis("load_factor", {"load_factor": float}, {"component_load_factor": float}),
    "stiffness": Analysis(
        "initial",
        {
            **dict.fromkeys(("initial", "secant"), float),
            "class": str,
            **dict.fromkeys(("moment_resistance", "rotation_at_resistance"), float),
        },
        {"component_initial": float, "component_class": str},
    ),
}


def analyse(analysis: str, joint: Joint, loads: Sequence[Load], hold: str | None) -> list[Row]:
    """A row of results for each load."""
    options = {} if hold is None else {"hold": hold}
    result = _function(analysis)(joint, loads, **options)
    rows = []
    for load, case, warnings in zip(loads, result.cases, _warnings(result), strict=True):
        found = case.to_dict()
        found |= found["load"] | _component_method(joint, load, hold)
        found |= {
            "case": case.name,
            "unchecked": len({mode.id for mode in case.unchecked}),
            "warnings": warnings,
        }
        rows.append({column: _tidy(found.get(column)) for column in ANALYSES[analysis].columns})
    return rows


def deciding_row(analysis: str, rows: Sequence[Row]) -> Row:
    """One row for all the load cases of a variant: the worst, with the worst status of them all."""
    quantity = ANALYSES[analysis].quantity
    statuses = {row["status"] for row in rows}
    status = next(each for each in ("fail", "undecided", "pass", "found") if each in statuses)
    known = [row for row in rows if row[quantity] is not None] or rows[:1]
    worst = (max if quantity == "utilisation" else min)(known, key=lambda row: row[quantity] or 0)
    return worst | {"status": status, "unchecked": max(row["unchecked"] for row in rows)}


def _function(analysis: str) -> Callable[..., Any]:
    """Imported late: a process that only hands out variants needs no solver."""
    from cbfem.analysis.check import check
    from cbfem.analysis.resistance import resistance
    from cbfem.analysis.stiffness import stiffness

    functions: dict[str, Callable[..., Any]] = {
        "check": check,
        "resistance": resistance,
        "stiffness": stiffness,
    }
    return functions[analysis]


def _warnings(result: Any) -> Iterator[str]:
    """For each case, its own warnings and the joint's, without those of the other cases."""
    of_cases = {warning for case in result.cases for warning in getattr(case, "warnings", ())}
    by_name: dict[str, list[str]] = {case.name: [] for case in result.cases}
    shared: list[str] = []
    for warning in result.warnings:
        if warning not in of_cases:
            by_name.get(warning.partition(": ")[0], shared).append(warning)
    for case in result.cases:
        yield " ".join([*shared, *by_name[case.name], *getattr(case, "warnings", ())])


def _component_method(joint: Joint, load: Load, hold: str | None) -> Row:
    try:
        result = assess(joint, load, hold)
    except NotCovered as refusal:
        return {"component_refusal": str(refusal)}
    return {
        "component_utilisation": 1 / max(result.load_factor, 1 / UTILISATION_CAP),
        "component_load_factor": result.load_factor,
        "component_initial": result.initial_stiffness,
        "component_class": result.class_,
        "component_governing": result.governing,
    }


def _tidy(value: Any) -> Any:
    """Six digits are more than the solver resolves, and leave out a machine's round-off."""
    return float(f"{value:.6g}") + 0.0 if isinstance(value, float) else value
