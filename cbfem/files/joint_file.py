"""Joint files in."""

import os
from collections.abc import Mapping
from itertools import islice
from pathlib import Path

from cbfem.errors import InputError
from cbfem.files.dxf.plates import take_drawings
from cbfem.files.joint_syntax import parse_json, parse_toml
from cbfem.files.text import read_text
from cbfem.joints import Joint, assemble
from cbfem.joints.joint import MOST_KEYS, class_for, conventions_in
from cbfem.joints.look_up import unknown_names
from cbfem.keys.conventions import reading_as
from cbfem.keys.kinds import folded
from cbfem.keys.limits import MOST_CHARACTERS, TOO_LARGE
from cbfem.keys.problems import MOST_PROBLEMS, as_one_error, problems_in

_MOST_BYTES = 2 * MOST_CHARACTERS
_READ_FIRST = (("format",), ("type",), ("code",), ("units",))


def read_joint(path: str | Path, settings: Mapping[str, object] | None = None) -> Joint:
    """The joint that a TOML or JSON file describes, changed by `settings` as in Joint.replace.

    Unknown names and clashes between parts are reported here too. The error has a line for each
    mistake, which starts with the file's name.
    """
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise InputError("Give the path of a joint file.")
    if os.path.isfile(path) and Path(path).stat().st_size > _MOST_BYTES:  # noqa: PTH113
        raise InputError(f"{path}: {TOO_LARGE}")
    text = read_text(path)
    source = str(path)
    try:
        joint = joint_in(text, Path(path).suffix, Path(path).parent)
        if settings is not None and settings != {}:
            source += " with the changed keys"
            joint = joint.replace(settings)
        assemble(joint)
    except InputError as error:
        lines = (f"{source}: {line}" for line in str(error).split("\n"))
        raise InputError("\n".join(lines)) from None
    return joint


def joint_in(text: str, suffix: str = ".toml", folder: Path = Path()) -> Joint:
    """`folder` is where the DXF files that it names are sought."""
    is_json = suffix.lower() == ".json" or text.lstrip().startswith("{")
    values = parse_json(text) if is_json else parse_toml(text)
    if not isinstance(values, dict):
        raise InputError("it holds no JSON object. Give one joint, in braces.")
    values.pop("$schema", None)
    if folded(str(values.get("type"))) == "project":
        raise InputError(
            "this is a project, which only check and design take (in Python, read it with "
            "cbfem.read_project). Give one of its joint files."
        )
    # So many keys are refused for the first of them, and need not all be passed on.
    values = dict(islice(values.items(), MOST_KEYS))
    take_drawings(values, folder)
    try:
        return Joint(**values)
    except InputError as error:
        found = problems_in(error)
        # A newer format may have names that this version lacks.
        if found[0].path not in _READ_FIRST and len(found) <= MOST_PROBLEMS:
            with reading_as(*conventions_in(values)):
                found += unknown_names(class_for(values), values)
        raise as_one_error(found) from None
