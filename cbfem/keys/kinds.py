"""The kinds of value that a key can take: how each is read, refused and described to editors."""

import math
import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import islice
from numbers import Real
from typing import Any, TypeVar

from pydantic import BaseModel
from pydantic_core import core_schema

from cbfem.errors import InputError, suggestion
from cbfem.keys.as_typed import AsTyped
from cbfem.keys.conventions import conventions
from cbfem.keys.problems import (
    MOST_PROBLEMS,
    KeyProblem,
    as_one_error,
    inside,
    problems_in,
    refusal,
)
from cbfem.quantities import MINUS_SIGNS, Quantity, convert, in_system, quantity, unit_in

Schema = dict[str, Any]
Item = TypeVar("Item")

_STARTS_AS_NUMBER = rf"^\s*[-+{MINUS_SIGNS}]?\s*[.,]?[0-9]"
_NUMBER_TYPES = (float, int, Real, Decimal)
_US_NUMBER = re.compile(r"[0-7](\.[0-9]{1,5})?|[0-9]{4,5}")
"""A size in inches or a strength in ksi or psi, which no metric name could be."""
_LONGEST_TEXT = 1000
_WORD_LIKENESS = 0.8
"""Close enough for a slip of the hand, but not from "EHS" to "SHS"."""


def folded(word: str) -> str:
    """A key or an enumerated word without its letter case, spaces, hyphens and underscores."""
    plain = unicodedata.normalize("NFKC", word[:_LONGEST_TEXT])
    return re.sub(rf"[\s_{MINUS_SIGNS}-]", "", plain).casefold() + word[_LONGEST_TEXT:]


def is_table(value: object) -> bool:
    return isinstance(value, Mapping | BaseModel)


def is_list(value: object) -> bool:
    ordered = isinstance(value, Iterable) and not isinstance(value, str | bytes | Set)
    return ordered and not is_table(value)


def _is_number(value: object) -> bool:
    return isinstance(value, _NUMBER_TYPES) and not isinstance(value, bool)


class Kind(ABC):
    """Turns what was typed for a key into its value."""

    @property
    @abstractmethod
    def wanted(self) -> str:
        """What to give, to follow the word "Give"."""

    @abstractmethod
    def fits(self, value: Any) -> bool:
        """Whether the value has the form of this kind, valid or not."""

    @abstractmethod
    def _converted(self, value: Any) -> Any: ...

    @abstractmethod
    def schema(self) -> Schema:
        """As JSON Schema."""

    def has_key(self, typed: object) -> bool:
        """Whether this is a table with such a key."""
        return False

    def read(self, value: Any) -> Any:
        """The value in its one stored form, or KeyProblem."""
        if hasattr(value, "tolist") and not isinstance(value, type):  # NumPy and pandas
            value = value.tolist()
        if not self.fits(value):
            raise refusal(value, f"Give {self.wanted}.")
        return self._converted(value)

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> Any:
        return core_schema.no_info_plain_validator_function(self.read)


@dataclass(frozen=True)
class Number(Kind):
    """Stored in `unit`. It is typed with a unit of its own, or bare in the joint's units."""

    unit: str
    least: float
    most: float
    or_zero: bool = False

    @property
    def wanted(self) -> str:
        scale, unit = in_system(1.0, self.unit, conventions().units)
        digits = 12 if scale == 1 else 3
        least, most = (float(f"{scale * end:.{digits}g}") for end in (self.least, self.most))
        span = f"a number from {least:,.12g} to {most:,.12g} {unit}"
        return span.replace(",", " ").strip() + (", or 0" if self.or_zero else "")

    def fits(self, value: Any) -> bool:
        if isinstance(value, str):
            return bool(re.match(_STARTS_AS_NUMBER, value[:_LONGEST_TEXT]))
        return _is_number(value)

    def _converted(self, value: Any) -> float:
        bare = self.unit if isinstance(value, Quantity) else unit_in(conventions().units, self.unit)
        number = self._in_unit(value, bare)
        if bare == "ksi" and number > self.most:
            number = self._in_unit(value, "psi")
        if self.least <= number <= self.most or (self.or_zero and number == 0):
            return quantity(number + 0.0, self.unit)
        cure = f"Give {self.wanted}."
        if bare and not isinstance(value, str) and 0 < number < math.inf:
            cure += f" A bare number is in {'inches' if bare == 'in' else bare}."
            if bare == "mm" and self.least <= 1000 * number <= self.most:
                cure += f' For metres write "{number:g} m".'
        raise refusal(value, cure)

    def _in_unit(self, value: Any, bare: str) -> float:
        try:
            if isinstance(value, str):
                return convert(value, self.unit, bare)
            number = float(value)
            is_stored = bare == self.unit or not math.isfinite(number)
            return number if is_stored else convert(repr(number), self.unit, bare)
        except InputError as error:
            raise refusal(value, str(error)) from None
        except (OverflowError, ValueError):
            return math.nan

    def schema(self) -> Schema:
        scale, unit = in_system(1.0, self.unit, conventions().units)
        least = 0 if self.or_zero else scale * self.least
        most = scale * self.most * (1000 if unit == "ksi" else 1)
        with_unit = {"type": "string", "pattern": _STARTS_AS_NUMBER}
        return {"anyOf": [{"type": "number", "minimum": least, "maximum": most}, with_unit]}


@dataclass(frozen=True)
class Count(Kind):
    most: int

    @property
    def wanted(self) -> str:
        return f"a whole number from 1 to {self.most}"

    def fits(self, value: Any) -> bool:
        if isinstance(value, str):
            return bool(re.fullmatch(r"\s*[0-9]{1,9}\s*", value))
        return _is_number(value)

    def _converted(self, value: Any) -> int:
        number = int(value) if isinstance(value, str) else value
        if number not in range(1, self.most + 1):
            raise refusal(value, f"Give {self.wanted}.")
        return int(number)

    def schema(self) -> Schema:
        return {"type": "integer", "minimum": 1, "maximum": self.most}


class Flag(Kind):
    @property
    def wanted(self) -> str:
        return "true or false"

    def fits(self, value: Any) -> bool:
        if isinstance(value, str):
            return folded(value) in ("true", "false", "yes", "no")
        return isinstance(value, bool)

    def _converted(self, value: Any) -> bool:
        return folded(str(value)) in ("true", "yes")

    def schema(self) -> Schema:
        return {"type": "boolean"}


@dataclass(frozen=True)
class Text(Kind):
    """Free text, or a name that is looked up when the joint is laid out."""

    example: str
    from_number: Callable[[float], str] | None = None
    """The text that a bare number stands for, if it may stand for one."""

    @property
    def wanted(self) -> str:
        return f'a name such as "{self.example}"'

    def fits(self, value: Any) -> bool:
        if self.from_number and isinstance(value, int | float) and _is_number(value):
            return abs(value) < 1e18
        return isinstance(value, str)

    def _converted(self, value: Any) -> str:
        if self.from_number and not isinstance(value, str):
            return self.from_number(value)
        in_quotes = conventions().units == "US" and _US_NUMBER.fullmatch(value)
        if in_quotes and self.from_number and self.from_number is not str:
            return self.from_number(float(value))
        if len(value) > _LONGEST_TEXT or re.search("[\ud800-\udfff]", value):
            raise refusal(value, f"Give readable text of at most {_LONGEST_TEXT} characters.")
        return value if isinstance(value, AsTyped) and isinstance(value, str) else str(value)

    def schema(self) -> Schema:
        types = ["string", "number"] if self.from_number else "string"
        return {"type": types, "examples": [self.example]}


@dataclass(frozen=True)
class Word(Kind):
    """One of a few words, however it is capitalised or spaced."""

    words: tuple[str, ...]
    synonyms: Mapping[str, str] = field(default_factory=dict, hash=False)

    @property
    def wanted(self) -> str:
        return " or ".join(f'"{word}"' for word in self.words)

    def fits(self, value: Any) -> bool:
        return isinstance(value, str)

    def _converted(self, value: Any) -> str:
        known = {folded(word): word for word in self.words} | dict(self.synonyms)
        if folded(value) not in known:
            raise refusal(value, f"Give {self.wanted}.{self.suggestion(value)}")
        return known[folded(value)]

    def suggestion(self, typed: str) -> str:
        return suggestion(typed, self.words, _WORD_LIKENESS)

    def schema(self) -> Schema:
        return {"enum": list(self.words)}


@dataclass(frozen=True)
class Pair(Kind):
    """Two numbers, as a list or as in "330x440"."""

    item: Kind
    meaning: str = "[y, z]"

    @property
    def wanted(self) -> str:
        return f"two numbers, {self.meaning}"

    def fits(self, value: Any) -> bool:
        return is_list(value) or (isinstance(value, str) and len(self._halves(value)) == 2)

    def _converted(self, value: Any) -> tuple[Any, ...]:
        items = self._halves(value) if isinstance(value, str) else list(islice(value, 3))
        if len(items) != 2:
            comma = " Write decimals with a point, not a comma." if len(items) > 2 else ""
            raise refusal(value, f"Give {self.wanted}.{comma}")
        return _each(self.item, items)

    @staticmethod
    def _halves(text: str) -> list[str]:
        # Bare numbers only: in "12x16 in" the unit would reach just one of them.
        match = re.fullmatch(r"\s*([0-9.,]+)\s*[xX×]\s*([0-9.,]+)\s*", text)
        return list(match.groups()) if match else []

    def schema(self) -> Schema:
        return {"type": "array", "items": self.item.schema(), "minItems": 2, "maxItems": 2}


@dataclass(frozen=True)
class ListOf(Kind):
    """A list; a single table stands for a list of one."""

    item: Kind
    most: int
    least: int = 0

    @property
    def wanted(self) -> str:
        return f"a list in which each item is {self.item.wanted}"

    def fits(self, value: Any) -> bool:
        return is_list(value) or (is_table(value) and self.item.fits(value))

    def _converted(self, value: Any) -> tuple[Any, ...]:
        items = [value] if is_table(value) else list(islice(value, self.most + 1))
        if len(items) > self.most:
            raise KeyProblem((), f" has more than {self.most} items, the limit. Give fewer.")
        if len(items) < self.least:
            raise refusal(value, f"Give at least {self.least}, each {self.item.wanted}.")
        return _each(self.item, items)

    def schema(self) -> Schema:
        item = self.item.schema()
        array = {"type": "array", "items": item, "minItems": self.least, "maxItems": self.most}
        return {"anyOf": [array, item]} if self.item.fits({}) else array


class ByName(dict[str, Item]):
    """The value of a `Named` key. It can be hashed, as the frozen table that holds it must be."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))


@dataclass(frozen=True)
class Named(Kind):
    """A table whose keys are names that the user has given to parts."""

    item: Kind
    most: int
    example: str

    @property
    def wanted(self) -> str:
        return f"a table by name, such as {self.example}"

    def fits(self, value: Any) -> bool:
        return isinstance(value, Mapping)

    def _converted(self, value: Any) -> ByName[Any]:
        if len(value) > self.most:
            raise KeyProblem((), f" has more than {self.most} names, the limit. Give fewer.")
        found: ByName[Any] = ByName()
        for name, item in value.items():
            with inside(str(name)):
                found[str(name)] = self.item.read(item)
        return found

    def schema(self) -> Schema:
        return {"type": "object", "additionalProperties": self.item.schema()}


class Either(Kind):
    """The first of several kinds whose form the value has; of tables, that with its keys."""

    def __init__(self, *kinds: Kind) -> None:
        self.kinds = kinds

    @property
    def wanted(self) -> str:
        return ", or ".join(kind.wanted for kind in self.kinds)

    def fits(self, value: Any) -> bool:
        return any(kind.fits(value) for kind in self.kinds)

    def _converted(self, value: Any) -> Any:
        fitting = [kind for kind in self.kinds if kind.fits(value)]
        keys = list(islice(value, MOST_PROBLEMS)) if isinstance(value, Mapping) else []
        kind = max(fitting, key=lambda kind: sum(map(kind.has_key, keys)))
        try:
            return kind.read(value)
        except KeyProblem:
            if not isinstance(kind, Word):
                raise
            raise refusal(value, f"Give {self.wanted}.{kind.suggestion(value)}") from None

    def schema(self) -> Schema:
        return {"anyOf": [kind.schema() for kind in self.kinds]}


def _each(kind: Kind, items: list[Any]) -> tuple[Any, ...]:
    values = []
    problems: list[KeyProblem] = []
    for index, item in enumerate(items):
        try:
            values.append(kind.read(item))
        except InputError as error:
            problems += problems_in(error, index)
            if len(problems) > MOST_PROBLEMS:
                break
    if problems:
        raise as_one_error(problems)
    return tuple(values)
