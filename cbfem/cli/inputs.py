"""The joint and the loads that a command line names."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import cbfem
from cbfem.cli.options import JointOptions, LoadOptions
from cbfem.errors import InputError, suggestion
from cbfem.files.project_file import Project
from cbfem.files.text import read_text

if TYPE_CHECKING:
    from cbfem.joints import Joint, Load


def read_joint(options: JointOptions) -> "Joint":
    return cbfem.read(options.path, _settings(options))


def read_project(options: JointOptions, loads: LoadOptions) -> Project:
    if any(vars(loads).values()):
        raise InputError(
            f"{options.path}: a project takes its loads as its keys reactions and bases say. "
            "Leave out --loads, --support, --case and the other flags of a table."
        )
    return cbfem.read_project(options.path, _settings(options))


def values_by_key(texts: list[str]) -> dict[str, object]:
    from cbfem.study.values import parse_vary

    values: dict[str, object] = {}
    for key, given in map(parse_vary, texts):
        if key in values:
            raise InputError(f"--vary names {key} twice. Give all its values at once.")
        values[key] = given
    return values


def _settings(options: JointOptions) -> dict[str, object]:
    from cbfem.keys.settings import parse_value

    settings: dict[str, object] = {}
    for setting in options.settings or ():
        key, equals, value = (part.strip() for part in setting.partition("="))
        if not key or not equals:
            raise InputError(f"--set {setting!r} is not KEY=VALUE, like plate.thickness=25.")
        settings.pop(key, None)  # The last word counts, and in its own turn.
        settings[key] = parse_value(value)
    return settings


def joint_text(options: JointOptions) -> str | None:
    """The file as written; None for a pipe, which can be read only once."""
    return read_text(options.path) if Path(options.path).is_file() else None


def read_loads(joint: "Joint", path: str, options: LoadOptions) -> "Sequence[Load] | None":
    """None stands for all the joint's own loads."""
    loads = _read_table(joint, options)
    if not options.cases:
        return loads
    with naming(options.table or path):
        return _selected(joint, loads, options.cases)


def _read_table(joint: "Joint", options: LoadOptions) -> "Sequence[Load] | None":
    if options.table is not None:
        return cbfem.read_loads(
            options.table,
            program=options.program,
            web_along=options.web_along,
            supports=options.supports,
            sheet=options.sheet,
            decimal=options.decimal,
            units=options.units,
            envelope=options.envelope,
            system=joint.units,
        )
    flags = {
        "--from": options.program,
        "--web-along": options.web_along,
        "--support": options.supports or None,
        "--sheet": options.sheet,
        "--decimal": options.decimal,
        "--units": options.units,
        "--envelope": options.envelope,
    }
    if given := [flag for flag, value in flags.items() if value is not None]:
        raise InputError(f"{', '.join(given)}: only for a table of loads. Name one with --loads.")
    return None


def _selected(joint: "Joint", loads: "Sequence[Load] | None", names: list[str]) -> "Sequence[Load]":
    from cbfem.analysis.loads import named_loads
    from cbfem.files.load_table import LoadTable

    cases = named_loads(joint, loads, as_read=True)
    known = [case.name for case in cases]
    wanted = {name for given in names for name in _matches(given, known)}
    chosen = tuple(case for case in cases if case.name in wanted)
    table = loads if isinstance(loads, LoadTable) else LoadTable(())
    warnings = table.warnings
    if len(chosen) < len(cases):
        warnings += (f"--case leaves out {len(cases) - len(chosen)} of {len(cases)} load cases.",)
    pairs = zip(table.supports, cases, strict=False)
    supports = tuple(support for support, case in pairs if case.name in wanted)
    return replace(table, loads=chosen, warnings=warnings, supports=supports)


def _matches(given: str, known: list[str]) -> list[str]:
    if given in known:
        return [given]
    if alike := [name for name in known if name.casefold() == given.strip().casefold()]:
        return alike
    some = ", ".join(map(repr, known[:5])) + (", ..." if len(known) > 5 else "")
    cure = suggestion(given, known) or f" There are: {some}"
    raise InputError(f"no load case is named {given!r}.{cure}")


@contextmanager
def naming(path: str) -> Iterator[None]:
    """Put a file's name before the message of code that works on its content alone."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
