"""What is done with envelope rows, extremes and single cases, and what is said of them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import product

from cbfem.errors import InputError
from cbfem.files.loads.entries import Entry
from cbfem.files.loads.natures import EXTREME, SINGLE, Nature, envelope_name, natures
from cbfem.files.loads.vocabulary import begins_with
from cbfem.files.sheet import MOST_ROWS, listing

READINGS = ("corners", "rows")

Case = tuple[Entry, Nature]


@dataclass
class Reading:
    """The entries to check, and the doubts on them."""

    entries: list[Entry] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    provable: bool = True


def checked_reading(envelope: object) -> str | None:
    if envelope is None:
        return None
    word = str(envelope).strip().casefold()
    if word not in READINGS:
        raise InputError(
            f"--envelope {envelope!r} is not known. Give corners, for every combination of an "
            "envelope's extremes, or rows, if the forces of each row act together."
        )
    return word


def interpret(entries: Sequence[Entry], program: str, envelope: str | None) -> Reading:
    """`program` is empty for our own columns, and `envelope` is one of READINGS or None."""
    reading = Reading()
    cases = list(zip(entries, natures(entries, program), strict=True))
    if any(nature == EXTREME for _, nature in cases):
        cases = _read_extremes(cases, reading, is_programs=bool(program))
    if singles := [entry for entry, nature in cases if nature == SINGLE]:
        reading.cautions.append(f"{_share(singles, cases)} look like unfactored single cases.")
        reading.remarks.append(
            f"rows {_numbers(singles)} look like unfactored single load cases, not combinations; "
            "no factors are applied. Export the design combinations."
        )
    if all(begins_with(entry.case, "serviceability") for entry in entries):
        reading.cautions.append("The loads look like serviceability combinations.")
        reading.remarks.append(
            "every row is named like a serviceability combination; no factors are applied. "
            "Export those of the ultimate limit state."
        )
    groups = _envelopes(cases)
    corners: dict[int, list[Entry]] = {}
    if envelope == "corners":
        corners = _read_corners([group for group in groups if _is_whole(group)], reading)
    standing = [entry for group in groups for entry, _ in group if id(entry) not in corners]
    if standing:
        _remark_on_rows(standing, cases, envelope, reading)
    for entry, _ in cases:
        if id(entry) in corners:
            reading.entries += corners[id(entry)]
        else:
            reading.entries.append(_with_step_in_name(entry))
    return reading


def _numbers(entries: Iterable[Entry]) -> str:
    return listing(sorted(entry.row.number for entry in entries))


def _share(some: Sequence[Entry], cases: Sequence[Case]) -> str:
    return "The loads" if len(some) == len(cases) else "Some loads"


def _with_step_in_name(entry: Entry) -> Entry:
    if "step" in entry.header.labels or "step_number" in entry.header.labels:
        case = entry.case or f"row {entry.row.number}"
        parts = [case, entry.label("step"), entry.label("step_number")]
        return replace(entry, case=" ".join(filter(None, parts)))
    return entry


def _read_extremes(cases: list[Case], reading: Reading, *, is_programs: bool) -> list[Case]:
    """A program lists one combination again for each extreme it gives, and then their envelope."""
    extremes = [entry for entry, nature in cases if nature == EXTREME]
    reading.cautions.append(
        f"{_share(extremes, cases)} are only extremes, each with its concurrent forces."
    )
    reading.remarks.append(
        f"rows {_numbers(extremes)} list only extremes, each with the forces that act together "
        "with it. A combination that is extreme in no component may still govern: export all "
        "the combinations."
    )
    if not is_programs:
        return cases
    reached = {
        (entry.support, *component) for entry in extremes for component in enumerate(entry.values)
    }
    seen = set()
    kept = []
    for entry, nature in cases:
        if nature == EXTREME:
            if (key := (entry.support, *entry.values)) in seen:
                continue
            seen.add(key)
            entry = replace(entry, case=entry.label("corresponding") or entry.case)
        elif nature.kind == "envelope" and all(
            (entry.support, *component) in reached for component in enumerate(entry.values)
        ):
            continue
        kept.append((entry, nature))
    if dropped := len(cases) - len(kept):
        reading.remarks.append(f"{dropped} rows that only repeat those extremes were dropped.")
    return kept


def _envelopes(cases: Iterable[Case]) -> list[list[Case]]:
    """The rows of each envelope of each support, unless its maximum is its minimum."""
    groups = defaultdict(list)
    names: dict[str, str] = {}
    for entry, nature in cases:
        if nature.kind == "envelope":
            if entry.case not in names:
                names[entry.case] = envelope_name(entry.case).casefold()
            name = "" if nature.bound == "titled" else names[entry.case]
            kind = (entry.header.components, entry.is_in_service)
            key = (entry.support, name, entry.label("step_number"), *kind)
            groups[key].append((entry, nature))
    return [
        group
        for group in groups.values()
        if not _is_whole(group) or any(entry.values != group[0][0].values for entry, _ in group)
    ]


def _is_whole(group: list[Case]) -> bool:
    bounds = [nature.bound for _, nature in group]
    return ("max" in bounds and "min" in bounds) or bounds.count("") + bounds.count("titled") > 1


def _read_corners(groups: list[list[Case]], reading: Reading) -> dict[int, list[Entry]]:
    """What replaces each row, by its id. The corners are formed in the table's own axes."""
    ranges = [
        [sorted({min(values), max(values)}) for values in zip(*rows, strict=True)]
        for rows in ([entry.values for entry, _ in group] for group in groups)
    ]
    count = sum(2 ** sum(len(ends) - 1 for ends in components) for components in ranges)
    if count > MOST_ROWS:
        raise InputError(
            f"{groups[0][0][0].sheet.source}: its envelopes have {count:,} corners, over the limit "
            f"of {MOST_ROWS:,}. Choose supports with --support."
        )
    corners: dict[int, list[Entry]] = {}
    for group, components in zip(groups, ranges, strict=True):
        corners.update((id(entry), []) for entry, _ in group)
        corners[id(group[0][0])] = _corners(group[0], components)
    if groups:
        rows = _numbers(entry for group in groups for entry, _ in group)
        reading.remarks.append(
            f"the envelope rows {rows} were replaced by all {count} combinations of their "
            "extremes. Some of these may never occur, so a failure may be too severe."
        )
    return corners


def _corners(case: Case, ranges: list[list[float]]) -> list[Entry]:
    first, nature = case
    name = " ".join(filter(None, [envelope_name(first.case), first.label("step_number")]))
    if nature.bound == "titled":
        name = ""
    symbols = first.header.components
    if not first.header.holds_reactions:
        symbols = (*map(str.capitalize, symbols[:6]), *symbols[6:])
    choices = [
        [(ends[0], "")]
        if len(ends) == 1
        else [(ends[1], f"max {symbol}"), (ends[0], f"min {symbol}")]
        for symbol, ends in zip(symbols, ranges, strict=True)
    ]
    corners = []
    for corner in product(*choices):
        values, sides = zip(*corner, strict=True)
        label = f"{name or 'envelope'} ({', '.join(filter(None, sides))})"
        corners.append(replace(first, values=list(values), case=label))
    return corners


def _remark_on_rows(
    rows: list[Entry], cases: Sequence[Case], envelope: str | None, reading: Reading
) -> None:
    start = f"rows {_numbers(rows)} look like an envelope"
    if any(nature.bound == "titled" for _, nature in cases):
        start = f"by their title, {start}"
    if envelope == "rows":
        reading.remarks.append(
            f"{start}, but the forces of each are taken to act together, as --envelope rows says."
        )
        return
    reading.provable = False
    reading.cautions.insert(
        0, f"{_share(rows, cases)} are envelope rows, whose forces do not act together."
    )
    cure = (
        "Their corners need both the maximum and the minimum: export both, or the combinations "
        "themselves."
        if envelope == "corners"
        else "Export the combinations themselves, or check every combination of the extremes with "
        "--envelope corners. If each row's forces do act together, give --envelope rows."
    )
    reading.remarks.append(
        f"{start}, whose forces do not act together, so they cannot prove a pass. {cure}"
    )
