"""The passages that the results of several analyses share."""

from collections.abc import Iterable, Sequence

from rich.text import Text

from cbfem.joints import Joint
from cbfem.report.advice import advice
from cbfem.report.headline import reservations
from cbfem.report.terminal.page import (
    BAD,
    DOUBTFUL,
    FAINT,
    GOOD,
    Cell,
    Column,
    Indented,
    Page,
    styled,
)
from cbfem.report.units import LOAD_UNITS, load_figures
from cbfem.report.wording import check_name, counted
from cbfem.results import Check, Document, GoverningCase, LoadValues, MeshSummary, Unchecked

COLOURS = {"pass": GOOD, "found": "", "fail": BAD, "undecided": DOUBTFUL, "error": BAD}
CASE = Column("Load case", "words")
GOVERNING = Column("Governed by", "words")

_MOST_WARNINGS = 30
_MOST_REASONS = 3


def status_cell(status: str) -> Text:
    return styled(status if status in ("pass", "found") else status.upper(), COLOURS[status])


def optional(page: Page, value: float | None, unit: str = "") -> str:
    return "-" if value is None else page.units.figure(value, unit)


def load_words(page: Page, load: LoadValues) -> str:
    """Such as "N = -400.0 kN, My = 80.0 kNm; brace: N = 250.0 kN"."""
    values = ((symbol, getattr(load, symbol), unit) for symbol, unit in LOAD_UNITS.items())
    own = (f"{symbol} = {page.units.number(size, unit)}" for symbol, size, unit in values if size)
    others = (f"{name}: {load_words(page, each)}" for name, each in load.members.items())
    words = "; ".join(filter(None, [", ".join(own), *others])) or "no load"
    return f"{words} (in service)" if load.service else words


def loads_table(page: Page, loads: Sequence[tuple[str, LoadValues]]) -> None:
    """Without the components that no load has. Each further member has a row of its own."""
    named: list[tuple[Cell, LoadValues]] = []
    for name, load in loads:
        named += [(name, load), *((Indented(styled(n)), own) for n, own in load.members.items())]
    symbols = [key for key in LOAD_UNITS if any(getattr(load, key) for _, load in named)] or ["N"]
    rows = [[name, *load_figures(load, page.units, symbols)] for name, load in named]
    page.table([CASE, *load_columns(page, symbols)], rows)


def load_columns(page: Page, symbols: Sequence[str]) -> list[Column]:
    return [page.column(symbol, LOAD_UNITS[symbol]) for symbol in symbols]


def headline(
    page: Page,
    result: Document,
    finding: str,
    statuses: Sequence[str],
    modes: Iterable[Unchecked],
    noun: str = "load case",
) -> None:
    """The first line of any analysis but `check`, with all that limits its finding."""
    sentences, undecided = [finding], statuses.count("undecided")
    if undecided:
        share = f"{undecided} of {counted(len(statuses), noun)}"
        sentences.insert(0, f"UNDECIDED: no complete result for {share}.")
    sentences += reservations(result, modes)
    page.headline(" ".join(filter(None, sentences)), DOUBTFUL if undecided else "")


def subject(page: Page, name: str, mesh: MeshSummary, hold: str | None = None) -> None:
    facts = [name, f"{hold} applied first and held" if hold else ""]
    facts.append(f"mesh of {mesh.elements} elements, size {page.units.number(mesh.size, 'mm')}")
    page.line("; ".join(filter(None, facts)), FAINT)


def what_to_change(
    page: Page,
    failing: Iterable[Check | GoverningCase],
    joint: Joint,
    heading: str = "What to change",
) -> None:
    """A line for each kind of check and each cure, the worst first."""
    lines: dict[tuple[str, str], str] = {}
    for check in sorted(failing, key=lambda check: -check.utilisation):
        if cure := advice(check, joint, keys=True):
            name = check_name(check.id)
            lines.setdefault((check.id, cure), f"{name} ({check.part}): {cure}")
    if lines:
        page.heading(heading)
        page.bullets(lines.values())


def unchecked(page: Page, modes: Iterable[Unchecked]) -> None:
    reasons: dict[str, dict[str, None]] = {}
    for mode in modes:
        reasons.setdefault(mode.id, {})[mode.reason] = None
    if not reasons:
        return
    page.heading("Unchecked", DOUBTFUL)
    page.bullets(
        f"{check_name(check_id)}: {reason}"
        for check_id, given in reasons.items()
        for reason in _first(list(given), _MOST_REASONS)
    )


def warnings(page: Page, messages: Sequence[str]) -> None:
    if messages:
        page.heading("Warnings", DOUBTFUL)
        page.bullets(_first(messages, _MOST_WARNINGS))


def _first(items: Sequence[str], count: int) -> Sequence[str]:
    if len(items) <= count + 1:
        return items
    return [*items[:count], f"and {len(items) - count} more, which --json lists."]
