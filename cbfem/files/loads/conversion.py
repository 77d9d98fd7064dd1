"""From the numbers of a table, in its own units and axes, to loads."""

import math
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from cbfem.errors import InputError
from cbfem.files.loads.axes import CONVENTIONS, PROGRAMS, ReactionAxes
from cbfem.files.loads.blocks import SortedSheet
from cbfem.files.loads.entries import Entry
from cbfem.files.loads.origin import TableOrigin
from cbfem.files.loads.source import Source
from cbfem.files.loads.units import (
    Kind,
    apply_units,
    bare_units,
    missing_units,
    refuse_foreign_units,
    stated_units,
)
from cbfem.files.sheet import Row
from cbfem.keys.kinds import ByName
from cbfem.keys.loads import Load, MemberLoad
from cbfem.keys.reactions import Reaction
from cbfem.quantities import System


def table_origin(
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


def reaction_axes(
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


def settle_units(found: SortedSheet, given: dict[Kind, float] | None, system: System) -> None:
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


def loads_of(entries: list[Entry], names: list[str], axes: ReactionAxes | None) -> tuple[Load, ...]:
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
