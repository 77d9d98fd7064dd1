"""Selects the rows of some supports, and gives each row a name of its own."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from cbfem.errors import InputError, suggestion
from cbfem.files.loads.blocks import OtherTable
from cbfem.files.loads.entries import Entry
from cbfem.files.loads.subjects import JOINT_AXES
from cbfem.files.sheet import listing
from cbfem.files.support_ranges import choose

NO_SUPPORT = "it names no support. Name one, or remove the row."

_NOT_ZERO = re.compile(r"[-+−]?[0.,]*[1-9][0-9.,eE+-]*|yes", re.IGNORECASE)
_ANGLE = re.compile(r"[φϕ]\w{0,3}'? ?[=:] ?[-+−]?[0.,]*[1-9]")


def tell_storeys_apart(entries: Sequence[Entry]) -> None:
    """ETABS gives one label to the joints at a point in plan on every storey."""
    placed = [
        (entry, entry.label("storey") or entry.label("unique_name"))
        for entry in entries
        if "storey" in entry.header.labels or "unique_name" in entry.header.labels
    ]
    places = defaultdict(set)
    for entry, place in placed:
        if place:
            places[entry.support].add(place.casefold())
    for entry, place in placed:
        if len(places[entry.support]) > 1:
            entry.support = f"{place} {entry.support}".strip()


def select(
    source: str, entries: Sequence[Entry], supports: Sequence[str]
) -> tuple[list[Entry], list[str]]:
    """The rows of those supports, and a sentence for each range that has gaps."""
    present = list(dict.fromkeys(entry.support for entry in entries if entry.support))
    if not present:
        raise InputError(
            f"{source}: the table names no supports. Head their column Node, or leave out "
            "--support."
        )
    for entry in entries:
        if not entry.support:
            raise entry.error(NO_SUPPORT)
    chosen = choose(supports, present)
    if chosen.unknown or not chosen.names:
        name = next(iter(chosen.unknown), ", ".join(supports))
        raise InputError(
            f"{source}: no support {name!r}; it has {listing(present)}."
            + suggestion(name, present[:1000])
        )
    wanted = {name.casefold() for name in chosen.names}
    return [entry for entry in entries if entry.support.casefold() in wanted], chosen.gaps


def refuse_rotated(entries: Sequence[Entry], others: Iterable[OtherTable]) -> None:
    """Reactions in a rotated support's axes would swap the strong and the weak axis."""
    # SAP2000 gives F1 to M3 in each joint's own axes, and lists the rotated joints apart.
    turned = {
        row.text(0)
        for table in others
        if JOINT_AXES.search(table.subject.sign)
        for row in table.rows
        if any(_NOT_ZERO.fullmatch(text[:40]) for text in row.texts()[1:])
    }
    for entry in entries:
        if entry.support in turned and "1" in next(iter(entry.header.loads.values())).heading:
            raise entry.error(
                f"joint {entry.support} has rotated local axes, in which F1 to M3 are given. "
                "Export its reactions with default local axes, or turn them to global axes."
            )
        if entry.header.may_be_local and (
            entry.is_starred or any(map(_ANGLE.search, entry.labels))
        ):
            raise entry.error(
                f"support {entry.support} is rotated, and these reactions are in its own local "
                "axes. Export them in global axes (PX, PY, PZ)."
            )


def case_names(entries: Sequence[Entry]) -> tuple[list[str], list[str]]:
    """A name of its own for each entry, and the names that needed a row number for that."""
    names = []
    for entry in entries:
        case = entry.case or f"row {entry.row.number}"
        names.append(f"{entry.support}/{case}" if entry.support else case)
    uses = Counter(names)
    unique = [
        name if uses[name] == 1 else f"{name} (row {entry.row.number})"
        for name, entry in zip(names, entries, strict=True)
    ]
    return unique, [name for name, count in uses.items() if count > 1]
