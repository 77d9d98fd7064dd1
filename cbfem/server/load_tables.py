"""Loads from a pasted or dropped table: read as `--loads` reads them, and put into words."""

import tempfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import cbfem
from cbfem.analysis.loads import named_loads
from cbfem.errors import InputError
from cbfem.files.joint_edit import with_value
from cbfem.files.joint_syntax import parse_toml
from cbfem.files.load_table import LoadTable
from cbfem.joints import Joint, Load
from cbfem.keys.loads import MemberLoad
from cbfem.keys.table import plain
from cbfem.keys.toml_text import as_typed_in, toml_text
from cbfem.quantities import System
from cbfem.report.wording import printable

MOST_LOADS = 500
"""Each edit solves them all."""

_SENSES = {
    "N": ("tension", "compression"),
    "Vy": ("shear towards +y", "shear towards -y"),
    "Vz": ("shear towards +z", "shear towards -z"),
    "My": ("My pulls the +z side", "My pulls the -z side"),
    "Mz": ("Mz pulls the -y side", "Mz pulls the +y side"),
}


def read_table(joint: Joint, name: str, content: bytes, options: dict[str, Any]) -> LoadTable:
    """`name` is only for messages. `options` are those of `cbfem.read_loads`."""
    with tempfile.TemporaryDirectory() as folder:
        suffix = Path(name).suffix
        path = Path(folder, "table" + (suffix if suffix[1:].isalnum() and len(suffix) < 9 else ""))
        path.write_bytes(content)
        try:
            table = cbfem.read_loads(path, system=joint.units, **options)
        except InputError as error:
            raise InputError(str(error).replace(str(path), name)) from None
    # A joint file cannot say that its loads are in doubt, and would pass with them.
    if not table.provable:
        raise InputError(
            f"{name}: these loads need not be the worst. {' '.join(table.cautions)} "
            "Give the combinations themselves, or choose how to read the envelope."
        )
    if len(table) > MOST_LOADS:
        raise InputError(
            f"{name}: {len(table)} loads are too many to solve at each edit; the limit is "
            f"{MOST_LOADS}. Choose a support, or use `cbfem check --loads`."
        )
    warnings = tuple(warning.replace(str(path), name) for warning in table.warnings)
    return replace(table, loads=tuple(named_loads(joint, table)), warnings=warnings)


def as_keys(loads: Sequence[Load], units: System) -> list[dict[str, Any]]:
    # Read once more, which gives each number its unit.
    return [as_typed_in(units, plain(Load(**plain(load)))) for load in loads]


def with_loads(text: str, loads: list[dict[str, Any]], keep: bool, notes: Sequence[str]) -> str:
    """The text with these loads at its end, and with its own if `keep`."""
    if not keep:
        text = with_value(text, ("loads",), None)
    # Under the first load's header, so that the notes go when the loads do.
    comments = "".join(f"# {printable(note)}\n" for note in notes)
    tables = toml_text({"loads": loads}).replace("[[loads]]\n", f"[[loads]]\n{comments}", 1)
    longer = f"{text.rstrip()}\n{tables}"
    try:
        parse_toml(longer)
    except InputError:
        raise InputError("The file's loads are not [[loads]] tables. Replace them.") from None
    return longer


def senses(load: Load | MemberLoad) -> str:
    """What the signs mean."""
    values = ((getattr(load, component), words) for component, words in _SENSES.items())
    return "; ".join(words[value < 0] for value, words in values if value)
