"""The base of every table of a joint file."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from typing import Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError
from pydantic.fields import FieldInfo

from cbfem.errors import InputError, did_you_mean, nearest_word
from cbfem.keys.as_typed import AsTyped
from cbfem.keys.conventions import Code, conventions
from cbfem.keys.kinds import ByName, Either, Kind, ListOf, Named, Number, Pair, Schema, folded
from cbfem.keys.problems import (
    MOST_PROBLEMS,
    KeyProblem,
    as_one_error,
    problems_in,
    refusal,
    shown,
)
from cbfem.quantities import unit_in

_OTHER_SPELLINGS = {"center": "centre"}
_INVALID = object()


def key(
    kind: Kind,
    description: str,
    default: object = ...,
    code: Code | None = None,
    aisc_default: float | None = None,
) -> Any:
    """A table's key, required unless it has a default. `code` is the only one that uses it."""
    extra: dict[str, Any] = {"code": code, "aisc_default": aisc_default}
    info: Any = Field(default, description=description, json_schema_extra=extra)
    info.metadata.append(kind)
    return info


class Model(BaseModel):
    """Frozen and validated; an unknown key is an error, and every error is an InputError."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    one_of: ClassVar[tuple[str, ...]] = ()
    """Keys of which exactly one must be given."""
    rivals: ClassVar[tuple[tuple[str, str], ...]] = ()
    """Further pairs of keys that exclude each other."""
    only_with: ClassVar[Mapping[str, tuple[str, tuple[str, ...]]]] = {}
    """Keys that count only where another key has one of some values."""
    shorthand: ClassVar[tuple[str, ...]] = ()
    """The keys that a bare value stands for, where one may be given in place of the table."""
    usual_mistakes: ClassVar[Mapping[str, str]] = {}
    """For a key, the wrong names that people try and that do not look like it."""

    def __init__(self, /, **values: Any) -> None:
        table = type(self)
        table._check_first(values)
        values, problems, misspelt = _by_proper_keys(table, values)
        try:
            super().__init__(**values)
        except ValidationError as error:
            problems += _findings(table, error, misspelt)
        problems += _between_keys(table, values, misspelt)
        problems += _of_other_code(table, values)
        if not problems:
            if conventions().code == "AISC":
                vars(self).update(
                    {n: v for n, v in _aisc_defaults(table).items() if n not in values}
                )
            try:
                self._check()
            except KeyProblem as problem:
                problems.append(problem)
        if problems:
            raise _error_of(table, problems)

    @classmethod
    def model_validate(cls, obj: Any, **options: Any) -> Self:
        """As pydantic's, but raising InputError."""
        try:
            return super().model_validate(obj, **options)
        except ValidationError as error:
            raise _error_of(cls, _findings(cls, error, set())) from None

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(
            f"A {type(self).__name__} cannot be changed. Make a changed copy with Joint.replace."
        )

    @classmethod
    def _check_first(cls, values: dict[str, Any]) -> None:
        """Raise KeyProblem where there is no point in reading the keys."""

    def _check(self) -> None:
        """Raise KeyProblem where keys that are valid one by one do not go together."""


def _by_proper_keys(
    table: type[Model], values: dict[str, Any]
) -> tuple[dict[str, Any], list[KeyProblem], set[str | None]]:
    """The values of the known keys, the problems with the others, and the keys that those mean."""
    fields = _fields(table)
    known: dict[str, Any] = {}
    problems = []
    misspelt = set()
    for typed, value in values.items():
        name = typed if typed in fields else spelt_key(table, typed)
        if name in known:
            problems.append(KeyProblem((name,), " is given twice, in two spellings. Remove one."))
        elif name:
            known[name] = value
        else:
            problems.append(_unknown_key(table, typed))
            misspelt.add(_meant_key(table, typed))
        if len(problems) > MOST_PROBLEMS:
            raise _error_of(table, problems)
    # None stands for an absent key, but not where it would hide a default such as N = 0.
    for name in [name for name, value in known.items() if value is None]:
        if fields[name].default is None or fields[name].is_required():
            del known[name]
    return known, problems, misspelt


def _findings(
    table: type[Model], error: ValidationError, misspelt: set[str | None]
) -> list[KeyProblem]:
    """Pydantic's findings in our words. A key that is only misspelt is not also missing."""
    problems, own = [], {(name,) for name in table.__annotations__}
    # The table's own keys come before those that it inherits, as they do in a file.
    for finding in sorted(error.errors(), key=lambda finding: finding["loc"][:1] not in own):
        path, cause = finding["loc"], finding.get("ctx", {}).get("error")
        if finding["type"] != "missing":
            if not isinstance(cause, InputError):
                cause = refusal(finding["input"], f"{finding['msg']}.")
            problems += problems_in(cause, *path)
        elif path[0] not in misspelt:
            wanted = _described(table, str(path[0]))
            problems.append(KeyProblem(path, f" is missing. Add it: {wanted}"))
    return problems


def _between_keys(
    table: type[Model], values: dict[str, Any], misspelt: set[str | None]
) -> Iterator[KeyProblem]:
    """What breaks the table's rules on which keys go together, whether their values are valid."""
    if not (table.one_of or table.rivals or table.only_with):
        return
    given = [name for name in _fields(table) if name in values and _counts(table, name, values)]
    if table.one_of and not {*given, *misspelt} & set(table.one_of):
        yield KeyProblem((), f" needs {' or '.join(table.one_of)}. Give one of them.")
    for name, other in combinations(given, 2):
        if other in rivals_of(table, name):
            yield KeyProblem((), f" has both {name} and {other}. Give only one of them.")
    for name, (selector, choices) in table.only_with.items():
        if name in given and selector not in misspelt:
            chosen = _value(table, selector, values)
            if chosen not in (*choices, _INVALID):
                wanted = " or ".join(f'"{choice}"' for choice in choices)
                yield KeyProblem(
                    (name,),
                    f' has no effect with {selector} = "{chosen}". '
                    f"Remove it, or give {selector} = {wanted}.",
                )


def _of_other_code(table: type[Model], names: Iterable[str]) -> Iterator[KeyProblem]:
    code = conventions().code
    for name, own in _keys_of_one_code(table).items():
        if code not in (None, own) and name in names:
            yield KeyProblem(
                (name,),
                f' belongs to code = "{own}", and this joint has code = "{code}". '
                "Remove it, or change the code.",
            )


def _counts(table: type[Model], name: str, values: dict[str, Any]) -> bool:
    """Whether a key that was typed differs from its default."""
    default = _fields(table)[name].default
    return default is None or bool(_value(table, name, values) != default)


def _value(table: type[Model], name: str, values: dict[str, Any]) -> Any:
    if name not in values:
        return _fields(table)[name].default
    try:
        return kind_of(table, name).read(values[name])
    except InputError:
        return _INVALID


def _error_of(table: type[Model], problems: list[KeyProblem]) -> InputError:
    return as_one_error([KeyProblem(one.path, one.text, table.__name__) for one in problems])


@dataclass(frozen=True)
class Table(Kind):
    """The kind of a key whose value is a table."""

    model: type[Model]

    @property
    def wanted(self) -> str:
        fields = _fields(self.model)
        needed = [name for name, field in fields.items() if field.is_required()]
        if self.model.one_of:
            needed.append(" or ".join(self.model.one_of))
        return f"a table with {', '.join(needed or fields)}"

    def fits(self, value: Any) -> bool:
        return isinstance(value, Mapping | self.model)

    def has_key(self, typed: object) -> bool:
        return spelt_key(self.model, str(typed)) is not None

    def _converted(self, value: Any) -> Any:
        if isinstance(value, Model):
            # It was made without knowing the joint's code.
            table = type(value)
            depends = conventions().code and (_keys_of_one_code(table) or _aisc_defaults(table))
            return table(**given_keys(value)) if depends else value
        return self.model(**{str(name): item for name, item in value.items()})

    def schema(self) -> Schema:
        fields = _fields(self.model)
        properties = {}
        for name, field in fields.items():
            properties[name] = kind_of(self.model, name).schema()
            properties[name]["description"] = _described(self.model, name)
            if isinstance(field.default, str | float | int | tuple):
                properties[name]["default"] = plain(field.default)
        schema: Schema = {"type": "object", "properties": properties, "additionalProperties": False}
        if required := [name for name, field in fields.items() if field.is_required()]:
            schema["required"] = required
        if self.model.one_of:
            schema["oneOf"] = [{"required": [name]} for name in self.model.one_of]
        return schema


def kind_of(table: type[Model], name: str) -> Kind:
    kind: Kind = _fields(table)[name].metadata[0]
    return kind


def spelt_key(table: type[Model], typed: str) -> str | None:
    """The table's key that `typed` spells, if any."""
    word = folded(typed)
    return _keys_by_folded(table).get(_OTHER_SPELLINGS.get(word, word))


def proper_key(table: type[Model], typed: str) -> str:
    """The table's key that `typed` spells, or KeyProblem with the nearest."""
    if name := spelt_key(table, typed):
        return name
    raise _unknown_key(table, typed)


def _meant_key(table: type[Model], typed: str) -> str | None:
    for name, mistakes in table.usual_mistakes.items():
        if folded(typed) in mistakes.split():
            return name
    return nearest_word(typed, _fields(table))


def _unknown_key(table: type[Model], typed: str) -> KeyProblem:
    meant = _meant_key(table, typed)
    advice = did_you_mean([meant]) if meant else f" The keys here are {', '.join(_fields(table))}."
    if meant and folded(typed) in table.usual_mistakes.get(meant, "").split():
        advice += f" {_described(table, meant)}"
    printable = typed if re.fullmatch(r"[\w -]{1,60}", typed) else shown(typed)
    return KeyProblem((printable,), f" is not a known key.{advice}")


def rivals_of(table: type[Model], name: str) -> Iterator[str]:
    """The keys that cannot be given together with `name`."""
    for group in (table.one_of, *table.rivals):
        if name in group:
            yield from (other for other in group if other != name)


def given_keys(table: Model) -> dict[str, Any]:
    """The keys that do not have their default, with their values."""
    fields = _fields(type(table))
    # Where the default depends on the code, what was typed is kept whatever it is.
    varying, typed = _aisc_defaults(type(table)), table.model_fields_set
    return {
        name: value
        for name, value in table
        if (name in typed if name in varying else value != fields[name].default)
    }


def without_keys_of(code: Code, value: Any, dumped: Any) -> Any:
    """What pydantic has dumped of `value`, less the keys that only this code has."""
    if isinstance(value, Model) and isinstance(dumped, dict):
        kept = (name for name in dumped if code_of(type(value), name) != code)
        return {name: without_keys_of(code, getattr(value, name), dumped[name]) for name in kept}
    if isinstance(value, tuple) and isinstance(dumped, list | tuple) and len(value) == len(dumped):
        items = (without_keys_of(code, *pair) for pair in zip(value, dumped, strict=True))
        return type(dumped)(items)
    return dumped


def plain(value: Any) -> Any:
    """As dicts and lists, without the keys that have their default."""
    if isinstance(value, AsTyped):
        return value.typed
    if isinstance(value, Model):
        return {name: plain(item) for name, item in given_keys(value).items()}
    if isinstance(value, ByName):
        return {name: plain(item) for name, item in value.items()}
    return [plain(item) for item in value] if isinstance(value, tuple) else value


@cache
def _fields(table: type[Model]) -> dict[str, FieldInfo]:
    return table.model_fields


def code_of(table: type[Model], name: str) -> Code | None:
    """The only code under which this key may be given; None if both use it."""
    extra: Any = _fields(table)[name].json_schema_extra
    code: Code | None = extra["code"]
    return code


@cache
def _aisc_defaults(table: type[Model]) -> dict[str, float]:
    extras: dict[str, Any] = {name: info.json_schema_extra for name, info in _fields(table).items()}
    return {name: extra["aisc_default"] for name, extra in extras.items() if extra["aisc_default"]}


@cache
def _keys_of_one_code(table: type[Model]) -> dict[str, Code]:
    return {name: code for name in _fields(table) if (code := code_of(table, name))}


@cache
def _keys_by_folded(table: type[Model]) -> dict[str, str]:
    return {folded(name): name for name in _fields(table)}


def _described(table: type[Model], name: str) -> str:
    unit = unit_in(conventions().units, unit_of(name, table))
    return f"{_fields(table)[name].description}{f' ({unit})' if unit else ''}."


def unit_of(path: str, table: type[Model]) -> str:
    """Of a dotted key such as "loads[1].My"; empty if it has none."""
    first, _, rest = path.partition(".")
    name = first.partition("[")[0]
    if name not in _fields(table):
        return ""
    for kind in _simple_kinds(kind_of(table, name)):
        if isinstance(kind, Named) and isinstance(kind.item, Table):
            return unit_of(rest.partition(".")[2], kind.item.model)
        if rest and isinstance(kind, Table):
            return unit_of(rest, kind.model)
        if not rest and isinstance(kind, Number) and kind.unit:
            return kind.unit
    return ""


def _simple_kinds(kind: Kind) -> Iterator[Kind]:
    if isinstance(kind, Pair | ListOf):
        yield from _simple_kinds(kind.item)
    elif isinstance(kind, Either):
        for choice in kind.kinds:
            yield from _simple_kinds(choice)
    else:
        yield kind
