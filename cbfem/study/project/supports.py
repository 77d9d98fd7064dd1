"""Each base of a project with its joint, and each of its supports with its loads."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from cbfem.errors import InputError
from cbfem.files.joint_file import read_joint
from cbfem.files.load_table import LoadTable, OpenTable
from cbfem.files.project_file import Project
from cbfem.files.sheet import listing
from cbfem.files.support_ranges import choose
from cbfem.joints import Joint
from cbfem.keys.project import Base
from cbfem.quantities import System


@dataclass(frozen=True)
class Support:
    name: str
    loads: LoadTable
    errors: tuple[str, ...]
    """Of its rows that could not be read."""


@dataclass(frozen=True)
class LoadedBase:
    file: str
    joint: Joint | None
    """None if there is an `error`."""
    web_along: str | None
    supports: tuple[Support, ...]
    error: str | None


@dataclass(frozen=True)
class Assignment:
    bases: tuple[LoadedBase, ...]
    unassigned: tuple[str, ...]
    stray_rows: tuple[str, ...]
    """The errors of the rows whose support cannot be told."""
    warnings: tuple[str, ...]


def assign(project: Project) -> Assignment:
    """Only a table that cannot be read at all is an error of the whole project."""
    reactions = project.keys.reactions

    @cache
    def table_in(system: System) -> OpenTable:
        options = {name: getattr(reactions, name) for name in ("sheet", "decimal", "units")}
        program = getattr(reactions, "from")
        return OpenTable(project.files[0], program=program, system=system, lenient=True, **options)

    present = table_in("SI").supports
    if not present:
        raise InputError(
            f"{project.files[0]}: the table names no supports. Head their column Node."
        )
    bases, warnings = [], []
    for base in project.keys.bases:
        joint, error = _joint_of(project, base)
        table = table_in(joint.units if joint else "SI")
        web_along = base.web_along or reactions.web_along
        wanted = [base.supports] if isinstance(base.supports, str) else base.supports
        chosen = choose(wanted, present)
        supports = [_support(table, name, web_along, reactions.envelope) for name in chosen.names]
        lacking = f"{reactions.table} has no such support; it has {listing(present)}."
        supports += [Support(name, LoadTable(()), (lacking,)) for name in chosen.unknown]
        if not supports:
            error = error or 'it has no supports. Give some, as in supports = "1-4, 9".'
        bases.append(LoadedBase(base.joint, joint, web_along, tuple(supports), error))
        warnings += [f"{reactions.table}: {gap}" for gap in chosen.gaps]
    uses = Counter(support.name for base in bases for support in base.supports)
    if twice := [name for name, count in uses.items() if count > 1]:
        warnings.append(
            f"These supports have several bases, and each is checked: {listing(twice)}."
        )
    unassigned = tuple(name for name in present if name not in uses)
    return Assignment(tuple(bases), unassigned, tuple(table_in("SI").faults("")), tuple(warnings))


def joined(supports: Sequence[Support]) -> LoadTable:
    """The loads of all, as one table."""
    tables = [support.loads for support in supports if support.loads] or [LoadTable(())]
    origin = tables[0].origin
    if origin is not None and origin.reactions is not None:
        rows = [each.origin.reactions for each in tables if each.origin]
        origin = replace(origin, reactions=np.vstack([each for each in rows if each is not None]))
    return replace(
        tables[0],
        origin=origin,
        loads=tuple(load for table in tables for load in table),
        supports=tuple(name for table in tables for name in table.supports),
        members=distinct(table.members for table in tables),
        warnings=distinct(table.warnings for table in tables),
        cautions=distinct(table.cautions for table in tables),
        provable=all(table.provable for table in tables),
    )


def distinct(groups: Iterable[Iterable[str]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text for group in groups for text in group))


def _joint_of(project: Project, base: Base) -> tuple[Joint | None, str | None]:
    try:
        joint = read_joint(project.file(base.joint), project.settings)
    except InputError as error:
        return None, str(error)
    return joint, None


def _support(table: OpenTable, name: str, web_along: str | None, envelope: str | None) -> Support:
    faults = tuple(table.faults(name))
    try:
        loads = table.loads([name], web_along=web_along, envelope=envelope)
    except InputError as error:
        return Support(name, LoadTable(()), faults or (_with_keys(str(error)),))
    cautions = tuple(f"Support {name}: {each[:1].lower()}{each[1:]}" for each in loads.cautions)
    return Support(name, replace(loads, cautions=cautions), faults)


def _with_keys(message: str) -> str:
    """A table's messages name the command's flags, for which a project has keys."""
    for flag, key in (("--web-along", "web_along"), ("--from", "reactions.from")):
        message = message.replace(flag, key)
    return message.replace("--envelope ", "reactions.envelope = ")
