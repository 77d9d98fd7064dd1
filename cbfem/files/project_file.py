"""Project files in, and out again with designed bases."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from cbfem.errors import InputError
from cbfem.files.joint_syntax import parse_json, parse_toml
from cbfem.files.text import read_text
from cbfem.keys.kinds import folded
from cbfem.keys.limits import MOST_CHARACTERS

if TYPE_CHECKING:
    from cbfem.keys.project import ProjectKeys
    from cbfem.keys.title import Title


@dataclass(frozen=True)
class Project:
    """The joint files and the table that it names are read when it is checked."""

    path: Path
    keys: "ProjectKeys"
    settings: Mapping[str, object] = field(default_factory=dict)
    """Changes to every base, as in Joint.replace."""

    @property
    def title(self) -> "Title":
        return self.keys.title

    @property
    def name(self) -> str:
        return self.keys.name or self.title.project

    def file(self, name: str) -> Path:
        """A file that it names, also if the name was typed on Windows."""
        return self.path.parent / name.replace("\\", "/")

    @property
    def files(self) -> list[Path]:
        """The table first, and then each base's joint file."""
        names = [self.keys.reactions.table, *(base.joint for base in self.keys.bases)]
        return [self.file(name) for name in names]


def read_project(
    path: str | os.PathLike[str], settings: Mapping[str, object] | None = None
) -> Project:
    """The project that a file with type = "project" describes. `settings` change every base."""
    from cbfem.keys.project import ProjectKeys

    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise InputError("Give the path of a project file.")
    text = read_text(path)
    try:
        return Project(Path(path), ProjectKeys(**_values_in(text)), dict(settings or {}))
    except InputError as error:
        raise InputError("\n".join(f"{path}: {line}" for line in str(error).split("\n"))) from None


def is_project(path: str) -> bool:
    """False for a file that cannot be read, of which the reader of joints says why."""
    try:
        if not os.path.isfile(path) or Path(path).stat().st_size > MOST_CHARACTERS:  # noqa: PTH113
            return False
        text = read_text(path)
        values = _values_in(text) if "project" in text.casefold() else {}
    except InputError:
        return False
    pairs = ((folded(name), folded(str(value))) for name, value in values.items())
    return ("type", "project") in pairs


def _values_in(text: str) -> dict[str, Any]:
    values: dict[str, Any] = parse_json(text) if text.lstrip().startswith("{") else parse_toml(text)
    values.pop("$schema", None)
    return values
