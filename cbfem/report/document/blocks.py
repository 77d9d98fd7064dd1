"""The pieces that the templates lay out: tables, pictures and lists of checks."""

import base64
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from matplotlib.figure import Figure

from cbfem.report.figures.paper import PAGE_WIDTH, encoded
from cbfem.report.wording import percent
from cbfem.results import Check, Unchecked


@dataclass(frozen=True)
class Cell:
    text: str
    style: str = ""
    link: str = ""


@dataclass(frozen=True)
class Table:
    """A heading with a bar, as in "N|kN", gives a unit and makes a column of numbers."""

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str | Cell]]
    note: str = ""
    columns: int = 1
    """A narrow table may stand in several."""


@dataclass(frozen=True)
class Picture:
    source: str
    description: str
    width: float
    """In per cent of the page's."""

    @classmethod
    def of(cls, figure: Figure, description: str, kind: str = "svg") -> "Picture":
        width = round(100 * 72 * figure.get_figwidth() / PAGE_WIDTH, 1)
        return cls(embedded(figure, kind), description, width)


@dataclass(frozen=True)
class Rule:
    """The checks that share a clause and a formula, the most used first."""

    checks: list[Check]
    shared: dict[str, float | str]
    """The values that are the same for all of several parts."""


@dataclass(frozen=True)
class Gap:
    """One failure mode that was not checked."""

    id: str
    reasons: list[str]
    cases: int


def embedded(figure: Figure, kind: str = "svg", dpi: int = 200) -> str:
    """The figure as the address of an image."""
    media = "svg+xml" if kind == "svg" else kind
    return f"data:image/{media};base64,{base64.b64encode(encoded(figure, kind, dpi)).decode()}"


def used(utilisation: float) -> Cell:
    return Cell(percent(utilisation), "fail" if utilisation > 1 else "")


def outcome(status: str) -> Cell:
    return Cell(status if status in ("pass", "found") else status.upper(), status)


def rules(checks: Iterable[Check]) -> list[Rule]:
    groups: dict[tuple[str, ...], list[Check]] = defaultdict(list)
    for check in sorted(checks, key=lambda check: -check.utilisation):
        groups[check.id, check.clause, check.formula].append(check)
    return [Rule(group, _shared(group)) for group in groups.values()]


def _shared(checks: list[Check]) -> dict[str, float | str]:
    first, *others = checks
    return {
        key: value
        for key, value in first.values.items()
        if others and all(other.values.get(key) == value for other in others)
    }


def gaps(by_case: Iterable[Sequence[Unchecked]]) -> list[Gap]:
    reasons: dict[str, dict[str, None]] = defaultdict(dict)
    cases: dict[str, set[int]] = defaultdict(set)
    for index, modes in enumerate(by_case):
        for mode in modes:
            reasons[mode.id][mode.reason] = None
            cases[mode.id].add(index)
    return [Gap(key, _merged(given), len(cases[key])) for key, given in reasons.items()]


def _merged(reasons: Iterable[str]) -> list[str]:
    """Reasons that differ only in the parts that they name before a colon become one."""
    parts: dict[str, list[str]] = defaultdict(list)
    for reason in reasons:
        part, colon, cure = reason.partition(": ")
        parts[colon + cure if colon else reason].append(part if colon else "")
    return ["; ".join(named[:4]) + "; …" * (len(named) > 4) + cure for cure, named in parts.items()]
