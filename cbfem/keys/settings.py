"""Changes to a joint by dotted key, as in `--set plate.thickness=25`."""

import re
import tomllib
from collections.abc import Mapping
from typing import Any

from cbfem.errors import InputError
from cbfem.keys.conventions import reading_as
from cbfem.keys.kinds import Either, Kind, ListOf, Named, Pair
from cbfem.keys.limits import MOST_KEY_PARTS, check_toml_size
from cbfem.keys.problems import KeyProblem, Path, inside, shown
from cbfem.keys.table import Model, Table, kind_of, plain, proper_key, rivals_of

_STEP = re.compile(r"([^.\[\]]+)((?:\[\s*-?[0-9]{1,9}\s*\])*)")
_AXES = {"y": 0, "z": 1}


def parse_value(text: str) -> object:
    """The VALUE of KEY=VALUE: a TOML value, None for "none", or else the text, as in HEB 300."""
    text = text.strip()
    if text.lower() == "none":
        return None
    try:
        check_toml_size(text)
        # In a list, so that a comment or a second line cannot be dropped unseen.
        (value,) = tomllib.loads(f"value = [{text},]")["value"]
    except (ValueError, RecursionError):
        return text
    return value if isinstance(value, str | int | float | list | dict) else text


def with_settings(table: Model, settings: Mapping[str, object]) -> dict[str, Any]:
    """The table's keys as plain values, with the settings applied in their order."""
    if not isinstance(settings, Mapping):
        raise InputError('Give the settings as a dict, as in {"plate.thickness": 25}.')
    values: dict[str, Any] = plain(table)
    for dotted, value in settings.items():
        values = _set(Table(type(table)), values, _path(dotted), value)
    return values


class _Edited(dict[str, Any]):
    """A table that remembers the keys that were set, so that no later setting displaces them."""

    def __init__(self, values: dict[str, Any]) -> None:
        super().__init__(values)
        self.set_keys: set[str] = set(getattr(values, "set_keys", ()))


def _path(dotted: object) -> Path:
    matches = [_STEP.fullmatch(step.strip()) for step in str(dotted).split(".", MOST_KEY_PARTS)]
    path: list[str | int] = []
    for match in matches:
        if match is None:
            raise InputError(
                f"{shown(dotted)} is not a key. Write it as in plate.thickness or anchors[1].size."
            )
        name, indices = match.groups()
        if name == "0":
            path.append(0)
        elif re.fullmatch(r"-?[0-9]+", name):
            raise InputError(
                f"{shown(dotted)}: .{name} could count from 0 or from 1. "
                "Use brackets, which count from 1: anchors[2].size is the second group's."
            )
        else:
            path.append(name)
        path += [int(index) - 1 for index in re.findall(r"-?[0-9]+", indices)]
    return tuple(path)


def _set(kind: Kind, current: Any, path: Path, value: object) -> Any:
    if not path:
        return None if value is None else plain(kind.read(value))
    if isinstance(kind, Either):
        with_parts = [one for one in kind.kinds if isinstance(one, Table | Pair)]
        kind = max(with_parts, key=lambda one: one.has_key(path[0]), default=kind)
    if isinstance(kind, Table) and isinstance(path[0], str):
        return _set_in_table(kind.model, current, path[0], path[1:], value)
    if isinstance(kind, ListOf):
        return _set_in_list(kind, current or [], path, value)
    if isinstance(kind, Named) and isinstance(path[0], str):
        with inside(path[0]):
            item = _set(kind.item, (current or {}).get(path[0]), path[1:], value)
        items = {**(current or {}), path[0]: item}
        return {name: each for name, each in items.items() if each is not None}
    if isinstance(kind, Pair):
        return _set_in_pair(kind, current, path, value)
    step = "a list" if isinstance(path[0], int) else f"a table with a key {shown(path[0])}"
    raise KeyProblem((), f" is not {step}. Give it {kind.wanted}.")


def _set_in_table(model: type[Model], current: Any, typed: str, rest: Path, value: object) -> Any:
    name = proper_key(model, typed)
    # A table of another kind, as {leg} is beside {flange, web}, counts as a bare value.
    if not (isinstance(current, dict) and current.keys() <= model.model_fields.keys()):
        if value is None:
            # Nothing to remove, but a misspelt key further down is still an error.
            with inside(name):
                _set(kind_of(model, name), None, rest, None)
            return current
        current = {} if current is None else dict.fromkeys(model.shorthand, current)
    table = _Edited(current)
    old = table[name] if name in table else _default(model, name)
    with inside(name):
        new = _set(kind_of(model, name), old, rest, value)
    if new is None:
        table.pop(name, None)
        return table
    table[name] = new
    table.set_keys.add(name)
    idle = [
        other
        for other, (selector, values) in model.only_with.items()
        if selector == name and new not in values
    ]
    for other in {*rivals_of(model, name), *idle} - table.set_keys:
        table.pop(other, None)
    return table


def _default(model: type[Model], name: str) -> Any:
    kind, default = kind_of(model, name), model.model_fields[name].default
    if isinstance(kind, Pair) and isinstance(default, tuple):
        with reading_as("SI"):  # The half that is not set must not be taken for inches.
            default = kind.read(default)
    return plain(default)


def _set_in_list(kind: ListOf, items: list[Any], path: Path, value: object) -> list[Any]:
    index, rest = path[0], path[1:]
    # An absent list starts with one item; a whole new item may follow the last.
    starts = not items and value is not None
    if starts or (index == len(items) and not rest and value is not None):
        items = [*items, None]
    if isinstance(index, str):
        chosen, rest = range(len(items)), path
    elif 0 <= index < len(items):
        chosen = range(index, index + 1)
    else:
        count = 0 if starts else len(items)
        raise KeyProblem(
            (index,), f" does not exist: the list has {count}, and brackets count from 1."
        )
    changed = list(items)
    for place in chosen:
        with inside(place):
            changed[place] = _set(kind.item, items[place], rest, value)
    return [item for item in changed if item is not None]


def _set_in_pair(kind: Pair, current: Any, path: Path, value: object) -> list[Any]:
    index = path[0]
    if isinstance(index, str) and kind.meaning == "[y, z]":
        index = _AXES.get(index.lower(), index)
    if not isinstance(current, list):
        raise KeyProblem((), f" is not given, so half of it cannot be set. Give {kind.wanted}.")
    if not isinstance(index, int) or index not in (0, 1):
        raise KeyProblem((), f" is {kind.meaning}. Name one of the two as [1] or [2].")
    pair = list(current)
    with inside(index):
        pair[index] = _set(kind.item, pair[index], path[1:], value)
    return pair
