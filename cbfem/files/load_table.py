"""Load cases from a table: our own columns, or a frame program's support reactions."""

import gc
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import overload

from cbfem.errors import InputError
from cbfem.files.loads import remarks
from cbfem.files.loads.blocks import require_loads, sort_rows
from cbfem.files.loads.conversion import loads_of, reaction_axes, settle_units, table_origin
from cbfem.files.loads.entries import Entry
from cbfem.files.loads.entry_reader import EntryReader
from cbfem.files.loads.envelopes import checked_reading, interpret
from cbfem.files.loads.origin import TableOrigin
from cbfem.files.loads.source import open_source
from cbfem.files.loads.supports import (
    NO_SUPPORT,
    case_names,
    refuse_rotated,
    select,
    tell_storeys_apart,
)
from cbfem.files.loads.units import (
    parse_units,
)
from cbfem.files.sheet import listing
from cbfem.keys.loads import Load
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
    supports: tuple[str, ...] = ()
    """That of each load, if they are known."""
    members: tuple[str, ...] = ()
    """The names in a column headed member, which does not say where a load acts."""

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
    envelope = checked_reading(envelope)
    table = OpenTable(
        path, program=program, sheet=sheet, decimal=decimal, units=units, system=system
    )
    return table.loads(supports, web_along=web_along, envelope=envelope)


class OpenTable:
    """A table that is read once, and then gives the loads of any of its supports.

    If it is `lenient`, a row that cannot be read is left out, and `faults` tells of it.
    """

    @_without_garbage_collection()
    def __init__(
        self,
        path: str | os.PathLike[str],
        *,
        program: str | None = None,
        sheet: str | None = None,
        decimal: str | None = None,
        units: str | None = None,
        system: System = "SI",
        lenient: bool = False,
    ) -> None:
        if system not in ("SI", "US"):
            raise InputError(f'system is {system!r}. Give "SI" or "US".')
        given_units = parse_units(units) if units is not None else None
        self._program, self._lenient = program, lenient
        self._source = source = open_source(path, sheet, reactions=program is not None)
        self._sheets = [sort_rows(table) for table in source.sheets]
        for found in self._sheets:
            require_loads(found)
        # Any direction shows whether the table suits the program.
        reaction_axes(source, self._sheets, program, None if program is None else "X")
        self._entries: list[Entry] = []
        self._warnings: list[str] = []
        for found in self._sheets:
            settle_units(found, given_units, system)
            reader = EntryReader(found.sheet, found.blocks, decimal, lenient=lenient)
            self._entries += reader.entries
            left_out = (f"{found.sheet.source}: {text}" for text in remarks.left_out(found, reader))
            self._warnings += (*found.sheet.warnings, *left_out)
        if not self._entries:
            raise InputError(
                f"{source.name}: the table holds only sums. Export each support's rows."
            )
        tell_storeys_apart(self._entries)
        self.supports = list(dict.fromkeys(e.support for e in self._entries if e.support))
        """In the table's order."""
        self._faulty = [entry for entry in self._entries if entry.fault or not entry.support]

    def faults(self, support: str) -> list[str]:
        """Of the support's rows that cannot be used. "" stands for the rows that name none."""
        return [
            str(entry.error(entry.fault or NO_SUPPORT))
            for entry in self._faulty
            if entry.support.casefold() == support.casefold() and (entry.fault or self.supports)
        ]

    @_without_garbage_collection()
    def loads(
        self,
        supports: str | int | Iterable[str | int] | None = None,
        *,
        web_along: str | float | None = None,
        envelope: str | None = None,
    ) -> LoadTable:
        """Of all supports, unless some are named."""
        source, axes = (
            self._source,
            reaction_axes(self._source, self._sheets, self._program, web_along),
        )
        if isinstance(supports, str | int):
            supports = [supports]
        wanted = [str(support).strip() for support in supports or ()]
        entries, gaps = self._selected(wanted)
        reading = interpret(entries, axes.program if axes else "", checked_reading(envelope))
        names, repeated = case_names(reading.entries)
        doubts = [*gaps, *reading.remarks, *remarks.doubts(entries, is_selected=bool(wanted))]
        if axes is not None:
            headers = [block.header for found in self._sheets for block in found.blocks]
            doubts += remarks.doubts_on_axes(headers, axes)
        if repeated:
            doubts.append(f"names that repeat were given their row's number: {listing(repeated)}.")
        if not any(any(entry.values) for entry in entries):
            reading.cautions.append("Every load is 0.")
            doubts.append("every load is 0. Check the support, and that the table holds results.")
        return LoadTable(
            loads_of(reading.entries, names, axes),
            (*self._warnings, *(f"{source.name}: {doubt}" for doubt in doubts)),
            tuple(reading.cautions),
            reading.provable,
            table_origin(source, reading.entries, axes, web_along),
            tuple(entry.support for entry in reading.entries),
            tuple(dict.fromkeys(filter(None, (entry.member for entry in reading.entries)))),
        )

    def _selected(self, supports: list[str]) -> tuple[list[Entry], list[str]]:
        entries: list[Entry] = self._entries
        gaps: list[str] = []
        if supports:
            if self._lenient and self.supports:
                entries = [entry for entry in entries if entry.support]
            entries, gaps = select(self._source.name, entries, supports)
        sound = [entry for entry in entries if not entry.fault]
        if len(sound) < len(entries) and not (self._lenient and sound):
            first = next(entry for entry in entries if entry.fault)
            raise first.error(first.fault)
        others = (table for found in self._sheets for table in found.others)
        refuse_rotated(sound, [*self._source.others, *others])
        return sound, gaps
