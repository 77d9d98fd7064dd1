"""A joint file's values as a tree of fields, made from the keys alone."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from cbfem.errors import InputError
from cbfem.joints.joint import Joint, class_for, conventions_in
from cbfem.keys.conventions import Conventions, conventions, reading_as
from cbfem.keys.kinds import Either, Flag, Kind, ListOf, Named, Pair, Text, Word
from cbfem.keys.problems import KeyProblem, Path
from cbfem.keys.settings import parse_value
from cbfem.keys.table import Model, Table, code_of, kind_of, plain, spelt_key, unit_of
from cbfem.keys.toml_text import toml_text
from cbfem.quantities import unit_in

PAGE = 6
"""Items of a list that are shown at once."""

_KEY = re.compile(r"[A-Za-z_]\w*(?:\[\d+\])*(?:\.\w+(?:\[\d+\])*)*")


@dataclass(frozen=True)
class Field:
    """Equal to another that has the same place in the form, whatever their values."""

    path: Path
    unit: str
    description: str
    default: str
    kind: Kind = field(compare=False)
    value: Any = field(compare=False)

    @property
    def choices(self) -> tuple[str, ...]:
        if isinstance(self.kind, Flag):
            return ("true", "false")
        return self.kind.words if isinstance(self.kind, Word) else ()

    @property
    def text(self) -> str:
        return _as_text(self.kind, self.value)

    def read(self, typed: str) -> Any:
        """The value that goes into the file, valid or not. None removes the key."""
        if not typed.strip():
            return None
        kinds = self.kind.kinds if isinstance(self.kind, Either) else (self.kind,)
        is_bracketed = len(kinds) > 1 and typed.lstrip()[0] in "{["
        if isinstance(self.kind, Word):
            return typed.strip()
        if isinstance(kinds[0], Text) and not is_bracketed:
            # A bare number may stand for a name, as 20 does for "M20".
            is_code = kinds[0].from_number not in (None, str)
            number = parse_value(typed)
            return number if is_code and isinstance(number, int | float) else typed.strip()
        if isinstance(self.kind, Pair | ListOf):
            items = parse_value(f"[{typed}]")  # The field shows a list without its brackets.
            if isinstance(items, list) and (len(items) > 1 or _is_valid(self.kind, items)):
                return items
        return parse_value(typed)


@dataclass(frozen=True)
class Group:
    """A table, or a list of tables."""

    path: Path
    description: str
    parts: tuple["Field | Group", ...]
    absent: tuple[tuple[str, str], ...] = ()
    """The keys that may be added to a table, each with its description."""
    count: int | None = None
    """Of a list's items."""
    is_optional: bool = True

    def walk(self) -> Iterator["Field | Group"]:
        yield self
        for part in self.parts:
            yield from part.walk() if isinstance(part, Group) else [part]


@dataclass(frozen=True)
class Form:
    added: Collection[Path] = ()
    """Keys to show though the file lacks them."""
    pages: Mapping[Path, int] = field(default_factory=dict)
    """For a long list, the page that is shown, from 0."""

    def of(self, values: dict[str, Any]) -> Group:
        try:
            model, chosen = class_for(values), conventions_in(values)
        except InputError:
            model, chosen = Joint, Conventions()
        with reading_as(*chosen):
            return self._table(model, values, (), "", is_optional=False)

    def _table(
        self, model: type[Model], values: Any, path: Path, description: str, is_optional: bool
    ) -> Group:
        values = values if isinstance(values, dict) else {}
        spellings = {spelt_key(model, typed): typed for typed in values}
        needs_none = not any(info.is_required() for info in model.model_fields.values())
        parts, absent = [], []
        for name, info in model.model_fields.items():
            typed = spellings.get(name, name)
            # A load's components are offered even while they are 0.
            is_usual = info.is_required() or (info.default == 0 and info.default is not False)
            is_offered = code_of(model, name) in (None, conventions().code)
            is_added = (*path, name) in self.added or (path in self.added and needs_none)
            if typed in values or (is_offered and (is_usual or is_added)):
                parts.append(self._part(model, name, values.get(typed), (*path, typed)))
            elif is_offered:
                absent.append((name, info.description or ""))
        # Tables come in the file's order, so that the form reads like the text beside it.
        order = {typed: place for place, typed in enumerate(values)}
        fields = [part for part in parts if isinstance(part, Field)]
        groups = [part for part in parts if isinstance(part, Group)]
        groups.sort(key=lambda group: order.get(group.path[-1], len(order)))
        return Group(path, description, (*fields, *groups), tuple(absent), None, is_optional)

    def _part(self, model: type[Model], name: str, value: Any, path: Path) -> Field | Group:
        kind, info = kind_of(model, name), model.model_fields[name]
        description, is_optional = info.description or "", not info.is_required()
        if isinstance(kind, Table) and isinstance(value, dict | None):
            return self._table(kind.model, value, path, description, is_optional)
        if isinstance(kind, ListOf) and isinstance(kind.item, Table):
            if isinstance(value, dict):
                return self._table(kind.item.model, value, path, description, is_optional)
            if isinstance(value, list | None):
                return self._list(kind.item.model, value or [], path, description)
        if isinstance(kind, Named) and isinstance(kind.item, Table) and isinstance(value, dict):
            items = [
                self._table(kind.item.model, item, (*path, key), "", is_optional=True)
                for key, item in value.items()
            ]
            if items:
                return Group(path, description, tuple(items))
        unit = unit_in(conventions().units, unit_of(name, model))
        # A default is in SI units, and would be misread beside another unit.
        has_default = is_optional and (unit == unit_of(name, model) or info.default == 0)
        default = _as_text(kind, plain(info.default) if has_default else None)
        return Field(path, unit, f"{description}. Give {kind.wanted}.", default, kind, value)

    def _list(self, model: type[Model], items: list[Any], path: Path, description: str) -> Group:
        first = PAGE * min(self.pages.get(path, 0), max(len(items) - 1, 0) // PAGE)
        parts = [
            self._table(model, item, (*path, index), "", is_optional=True)
            for index, item in enumerate(items[first : first + PAGE], first)
        ]
        return Group(path, description, tuple(parts), count=len(items), is_optional=False)


def place_of(problem: KeyProblem, paths: Collection[Path]) -> Path:
    """The nearest of `paths` at or above the key that a problem is about."""
    path = problem.path
    if not path and (named := _KEY.match(problem.text)):
        steps = re.findall(r"\w+", named[0])
        path = tuple(int(step) - 1 if step.isdecimal() else step for step in steps)
    while path and path not in paths:
        path = path[:-1]
    return path


def _as_text(kind: Kind, value: Any) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    try:
        text = toml_text({"table": {"key": value}}).partition("key = ")[2].strip()
    except TypeError:  # A date.
        return str(value)
    return text[1:-1] if isinstance(value, list) and isinstance(kind, Pair | ListOf) else text


def _is_valid(kind: Kind, value: Any) -> bool:
    try:
        kind.read(value)
    except InputError:
        return False
    return True
