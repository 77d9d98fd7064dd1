"""Every name in a joint looked up on its own, so that all unknown ones are reported at once."""

from collections.abc import Callable, Iterator, Mapping
from itertools import islice
from typing import Any

from cbfem.catalogue import materials
from cbfem.catalogue.sections import profile_of
from cbfem.errors import InputError
from cbfem.keys.kinds import Kind, ListOf, is_table
from cbfem.keys.problems import MOST_PROBLEMS, KeyProblem, Path, key_path, problems_in
from cbfem.keys.table import Model, Table, kind_of, spelt_key


def _steel(grade: Any, key: str) -> None:
    materials.steel(grade, 0.0, key)


def _bolt_grade(grade: Any, key: str) -> None:
    materials.bolt_grade(grade, 0.0, key)


_MOST_KEYS = 200
_LOOK_UPS: dict[str, Callable[[Any, str], object]] = {
    "section": profile_of,
    "steel": _steel,
    "anchors.size": materials.bolt_size,
    "anchors.grade": _bolt_grade,
    "bolts.size": materials.bolt_size,
    "bolts.grade": _bolt_grade,
    "concrete.grade": materials.concrete_strength,
}
"""By the end of a key's path."""


def unknown_names(table: type[Model], joint: Model | Mapping[str, Any]) -> list[KeyProblem]:
    """The problems with the names in a joint, or in the keys of a file that make no valid joint."""
    problems: list[KeyProblem] = []
    for path, kind, value in _values(Table(table), joint, ()):
        keys = [step for step in path if isinstance(step, str)]
        look_up = _LOOK_UPS.get(keys[-1]) or _LOOK_UPS.get(".".join(keys[-2:]))
        if look_up is None:
            continue
        try:
            valid = kind.read(value)
        except InputError:
            continue
        try:
            look_up(valid, key_path(path))
        except InputError as error:
            problems += problems_in(error)
        if len(problems) > MOST_PROBLEMS:
            break
    return problems


def _values(kind: Kind, value: Any, path: Path) -> Iterator[tuple[Path, Kind, Any]]:
    """Whatever is given under `path`, down to the values that are no plain table or list."""
    if isinstance(kind, ListOf) and isinstance(kind.item, Table) and kind.fits(value):
        for index, item in enumerate([value] if is_table(value) else islice(value, kind.most)):
            yield from _values(kind.item, item, (*path, index))
    elif isinstance(kind, Table) and kind.fits(value):
        for typed, item in islice(dict(value).items(), _MOST_KEYS):
            name = spelt_key(kind.model, typed)
            if name and name not in ("loads", "costs") and item is not None:
                yield from _values(kind_of(kind.model, name), item, (*path, name))
    elif path:
        yield path, kind, value
