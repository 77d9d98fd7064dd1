"""Load cases from a table: our own columns, or a frame program's support reactions."""

import gc
import math
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, overload

import numpy as np

from cbfem.errors import InputError
from cbfem.files.loads import remarks
from cbfem.files.loads.axes import CONVENTIONS, PROGRAMS, ReactionAxes
from cbfem.files.loads.blocks import SortedSheet, require_loads, sort_rows
from cbfem.files.loads.entries import Entry
from cbfem.files.loads.entry_reader import EntryReader
from cbfem.files.loads.envelopes import checked_reading, interpret
from cbfem.files.loads.origin import TableOrigin
from cbfem.files.loads.source import Source, open_source
from cbfem.files.loads.supports import case_names, refuse_rotated, select, tell_storeys_apart
from cbfem.files.loads.units import (
    Kind,
    apply_units,
    bare_units,
    missing_units,
    parse_units,
    refuse_foreign_units,
    stated_units,
)
from cbfem.files.sheet import Row, listing
from cbfem.keys.kinds import ByName
from cbfem.keys.loads import Load, MemberLoad
from cbfem.keys.reactions import Reaction
from cbfem.quantities import System


@dataclass(frozen=True)
class LoadTable(Sequence[Load]):
    """The loads of a table. `warnings` says what was left out or assumed; show them."""

    loads: tuple[Load, ...]
    warnings: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    """The doubts that belong in the headline, each one short sentence."""
    provable: bool = True
    """False when these loads cannot prove a pass, as for the rows of an envelope."""
    origin: TableOrigin | None = field(default=None, compare=False, repr=False)

    @overload
    def __getitem__(self, index: int) -> Load: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Load]: ...
    def __getitem__(self, index: int | slice) -> Load | Sequence[Load]:
        return self.loads[index]

    def __len__(self) -> int:
        return len(self.loads)


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Rows form no cycles, and searching them for some takes a third of a long table's time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_garbage_collection()
def read_loads(
    path: str | os.PathLike[str],
    *,
    program: str | None = None,
    web_along: str | float | None = None,
    supports: str | int | Iterable[str | int] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    units: str | None = None,
    envelope: str | None = None,
    system: System = "SI",
) -> LoadTable:
    """Read load cases from a table or a program's output, or from standard input for "-".

    Support reactions need `program` ("sap2000", "etabs", "staad", "robot", "rfem", "midas") and
    `web_along`, the global axis or the angle in plan of the joint's +z. `supports` selects some
    of the supports. `decimal` ("." or ",") and `units` ("kN,m") say what the table does not.
    `envelope` is "corners" for every combination of an envelope's extremes, or "rows" if the
    forces of each of its rows act together. `system` is the joint's `units`, in which our own
    columns are read if they state none.
    """
    if system not in ("SI", "US"):
        raise InputError(f'system is {system!r}. Give "SI" or "US".')
    given_units = parse_units(units) if units is not None else None
    envelope = checked_reading(envelope)
    source = open_source(path, sheet, reactions=program is not None)
    sheets = [sort_rows(table) for table in source.sheets]
    for found in sheets:
        require_loads(found)
    axes = _axes(source, sheets, program, web_along)

    entries: list[Entry] = []
    warnings: list[str] = []
    for found in sheets:
        _settle_units(found, given_units, system)
        reader = EntryReader(found.sheet, found.blocks, decimal)
        entries += reader.entries
        warnings += found.sheet.warnings
        warnings += (f"{found.sheet.source}: {text}" for text in remarks.left_out(found, reader))
    if isinstance(supports, str | int):
        supports = [supports]
    wanted = [str(support).strip() for support in supports or ()]
    entries = _selected(source, sheets, entries, wanted)

    reading = interpret(entries, axes.program if axes else "", envelope)
    names, repeated = case_names(reading.entries)
    doubts = [*reading.remarks, *remarks.doubts(entries, is_selected=bool(wanted))]
    if axes is not None:
        headers = [block.header for found in sheets for block in found.blocks]
        doubts += remarks.doubts_on_axes(headers, axes)
    if repeated:
        doubts.append(f"names that repeat were given their row's number: {listing(repeated)}.")
    if not any(any(entry.values) for entry in entries):
        reading.cautions.append("Every load is 0.")
        doubts.append("every load is 0. Check the support, and that the table holds results.")
    warnings += (f"{source.name}: {doubt}" for doubt in doubts)
    loads = _loads(reading.entries, names, axes)
    origin = _origin(source, reading.entries, axes, web_along)
    return LoadTable(loads, tuple(warnings), tuple(reading.cautions), reading.provable, origin)


def _origin(
    source: Source, entries: list[Entry], axes: ReactionAxes | None, web_along: str | float | None
) -> TableOrigin:
    origin = TableOrigin(Path(source.name).name, source.sha256)
    if axes is None:
        return origin
    return replace(
        origin,
        program=axes.program,
        web_along=str(web_along),
        up=CONVENTIONS[axes.program].up,
        sign=CONVENTIONS[axes.program].sign,
        to_ours=tuple(map(tuple, (axes.to_ours + 0.0).tolist())),
        reactions=np.array([entry.values[:6] for entry in entries]),
    )


def _axes(
    source: Source, sheets: list[SortedSheet], program: str | None, web_along: str | float | None
) -> ReactionAxes | None:
    axes = ReactionAxes(program, web_along) if program is not None else None
    if (
        axes is not None
        and source.program is not None
        and (
            not axes.suits(source.program)
            or (source.shows_vertical and axes.program != source.program)
        )
    ):
        raise InputError(
            f"{source.name}: this file has the signs and axes of {source.program}, not of "
            f"{axes.program}. Give --from {source.program}."
        )
    headers = ((found.sheet, block.header) for found in sheets for block in found.blocks)
    for sheet, header in headers:
        if axes is None and header.holds_reactions:
            raise sheet.error(
                header.row,
                "these are support reactions, whose signs and axes depend on the program. "
                f"Name it with --from ({PROGRAMS}), and give the global direction of the "
                "column's web with --web-along.",
            )
        if not header.holds_reactions and (axes is not None or web_along is not None):
            raise sheet.error(
                header.row,
                "there are no global forces (FX, FY, FZ) here, so these are not support "
                "reactions. For our columns (N, Vy, ...) leave out --from and --web-along.",
            )
        if axes is not None and axes.vertical_force not in header.loads:
            raise sheet.error(
                header.row,
                f"there is no column {axes.vertical_force}, which is the vertical force in "
                f"{program}. Export it too, or check --from.",
            )
    return axes


def _settle_units(found: SortedSheet, given: dict[Kind, float] | None, system: System) -> None:
    """Reactions must state their units. Our own columns are in the joint's unless in doubt."""
    sheet, bare = found.sheet, bare_units(system)
    stated = stated_units(found.notes)
    mentions: dict[str, Row] = {}
    for block in found.blocks:
        header, columns = block.header, list(block.header.loads.values())
        main = [column for name, column in header.loads.items() if name not in header.of_members]
        if header.holds_reactions and stated and not any(column.factor for column in main):
            apply_units(sheet, header.row, [each for each in columns if not each.factor], stated)
        if given is not None:
            apply_units(sheet, header.row, columns, given)
        if all(column.factor for column in columns):
            continue
        is_foreign = any(c.factor and not math.isclose(c.factor, bare[c.kind]) for c in columns)
        if header.holds_reactions or is_foreign:
            raise missing_units(sheet, header.row, columns)
        if not mentions:
            mentions = {"": header.row} | {row.line(): row for row in found.notes}
        for index, heading in enumerate(header.row.texts()):
            if heading.casefold().startswith("unit"):
                mentions |= {f"[{row.text(index)[:40]}]": row for row in reversed(block.rows)}
        apply_units(sheet, header.row, columns, bare)
    refuse_foreign_units(sheet, mentions, system)


def _selected(
    source: Source, sheets: list[SortedSheet], entries: list[Entry], supports: list[str]
) -> list[Entry]:
    if not entries:
        raise InputError(f"{source.name}: the table holds only sums. Export each support's rows.")
    tell_storeys_apart(entries)
    if supports:
        entries = select(source.name, entries, supports)
    for entry in entries:
        if entry.fault:
            raise entry.error(entry.fault)
    refuse_rotated(entries, [*source.others, *(t for found in sheets for t in found.others)])
    return entries


def _loads(entries: list[Entry], names: list[str], axes: ReactionAxes | None) -> tuple[Load, ...]:
    none: ByName[MemberLoad] = ByName()
    values = np.array([entry.values[:6] for entry in entries]).clip(-1e300, 1e300)
    if axes is not None:
        values = axes.loads(values)
    # Drops the last bits that conversion leaves, and the sign of a zero.
    is_long = values != values.round(6)
    values[is_long] = [float(f"{value:.15g}") for value in values[is_long].tolist()]
    rows: list[dict[str, Any]] = [
        {"name": name, "N": n, "Vy": vy, "Vz": vz, "Mx": mx, "My": my, "Mz": mz}
        for name, (n, vy, vz, mx, my, mz) in zip(names, (values + 0.0).tolist(), strict=True)
    ]
    for row, entry in zip(rows, entries, strict=True):
        row["members"] = _member_loads(entry) if entry.header.of_members else none
        row["service"] = "service" in entry.header.labels and entry.is_in_service
    # To validate every load is slow; if the largest values and the longest name pass, all do.
    longest = names.index(max(names, key=len))
    for index in sorted({longest, *np.abs(values).argmax(axis=0).tolist()}):
        try:
            checked = (Reaction if axes else Load)(**rows[index])
        except InputError as error:
            raise entries[index].error(str(error)) from None
    return tuple([checked.model_copy(update=row) for row in rows])


def _member_loads(entry: Entry) -> ByName[MemberLoad]:
    forces: dict[str, dict[str, float]] = {}
    columns = entry.header.of_members.values()
    for (name, component), value in zip(columns, entry.values[6:], strict=True):
        forces.setdefault(name, {})[component] = float(f"{value:.15g}") + 0.0
    try:
        return ByName({name: MemberLoad(**given) for name, given in forces.items()})
    except InputError as error:
        raise entry.error(str(error)) from None
