"""The checks of one state of the joint, the most used first."""

from collections.abc import Iterable, Sequence

from rich.text import Text

from cbfem.report.terminal.page import BAD, FAINT, Column, Indented, Page, Row, styled
from cbfem.report.wording import check_name, percent
from cbfem.results import UTILISATION_CAP, Check

_MOST_PARTS = 5
_FIGURES = (Column("Demand"), Column("Resistance"), Column("Util."), Column("Clause", "label"))
_WIDE = (Column("Check", "label"), Column("Part", "words"), *_FIGURES)
_NARROW = (Column("Check and part", "words"), *_FIGURES)


def used(utilisation: float) -> Text:
    """A utilisation as a cell."""
    shown = "no resist." if utilisation >= UTILISATION_CAP else percent(utilisation)
    return styled(shown, f"bold {BAD}" if utilisation > 1 else "")


def checks_table(page: Page, checks: Iterable[Check]) -> None:
    """A line for each part; where the page is narrow, a check's name has a line of its own."""
    kinds: dict[tuple[str, str], list[Check]] = {}
    for check in sorted(checks, key=lambda check: -check.utilisation):
        kinds.setdefault((check.id, check.clause), []).append(check)
    wide: list[Row] = []
    narrow: list[Row] = []
    for (check_id, clause), same in kinds.items():
        name, (first, *others) = check_name(check_id), _part_rows(page, same)
        wide.append([name, *first, clause])
        wide.extend(["", *row, ""] for row in others)
        mark = styled("FAILS", f"bold {BAD}") if same[0].utilisation > 1 else ""
        narrow.append([name, "", "", mark, clause])
        narrow += [[Indented(part), *rest, ""] for part, *rest in (first, *others)]
    if page.fits(_WIDE, wide):
        page.table(_WIDE, wide)
    else:
        page.table(_NARROW, narrow)


def _part_rows(page: Page, checks: Sequence[Check]) -> list[list[Text]]:
    count = len(checks) if len(checks) <= _MOST_PARTS + 1 else _MOST_PARTS
    rows = [_part_row(page, check) for check in checks[:count]]
    if rest := checks[count:]:
        failing = sum(check.utilisation > 1 for check in rest)
        more = f"{len(rest)} more ({failing} failing)" if failing else f"{len(rest)} more"
        rows.append([styled(f"{more}, up to", FAINT), Text(), Text(), used(rest[0].utilisation)])
    return rows


def _part_row(page: Page, check: Check) -> list[Text]:
    units = page.units
    unit = units.unit(check.unit).ljust(len(units.unit("MPa")))
    resistance = f"{units.figure(check.resistance, check.unit)} {unit}"
    demand = units.figure(check.demand, check.unit)
    return [
        styled(units.prose(check.part)),
        Text(demand),
        Text(resistance),
        used(check.utilisation),
    ]
