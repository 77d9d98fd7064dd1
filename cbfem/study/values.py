"""The values that one key takes in a sweep: a list, a stepped range or a continuous one."""

import math
import re
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from typing import Any, NamedTuple

from pydantic_core import PydanticSerializationError, to_jsonable_python

from cbfem.errors import InputError
from cbfem.keys.settings import parse_value
from cbfem.quantities import MINUS_SIGNS

MAX_ROWS = 1_000_000
"""Variants times load cases."""

_NUMBER = r"\s*([-+]?(?:\d{1,20}\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?)\s*"
_MINUS = re.compile(f"[{MINUS_SIGNS}]")
_RANGE = re.compile(rf"{_NUMBER}:{_NUMBER}(?::{_NUMBER})?")
_TOKEN = re.compile(r"""(?<![\w.])(?:"[^"]*"|'[^']*')|.""", re.DOTALL)


class Span(NamedTuple):
    """Any number from `low` to `high`, for sampling."""

    low: float
    high: float


Values = list[Any] | Span


def parse_vary(text: str) -> tuple[str, Values]:
    """The key and the values of "plate.thickness=10,20,30".

    "10:30:5" runs from 10 to 30 in steps of 5, and "10:30" is a range to sample. Commas inside
    brackets or quotes do not part values.
    """
    key, equals, values = text.partition("=")
    if not equals or not key.strip():
        raise InputError(f"--vary {text!r} is not KEY=VALUES, like plate.thickness=10,20,30.")
    return key.strip(), _parse_values(key.strip(), values)


def as_values(key: str, given: object, *, sampled: bool) -> Values:
    """What a caller gave for `key`, as plain data. When sampled, a pair of numbers is a range."""
    if isinstance(given, str):
        given = _parse_values(key, given)
    if isinstance(given, Span) and not sampled:
        raise InputError(
            f"{key}={given.low:g}:{given.high:g} has no step. Add one, as in 10:30:5, "
            "or sample the range with --samples."
        )
    if not isinstance(given, Iterable) or isinstance(given, Mapping | Set):
        raise InputError(f"{key}: give its values as a list, like [10, 20, 30].")
    values = []
    for value in given:
        values.append(plain(key, value))
        if len(values) > MAX_ROWS:
            raise _too_many(key)
    if not values:
        raise InputError(f"{key} has no values. Give some, like 10,20,30.")
    is_pair = len(values) == 2 and all(isinstance(value, int | float) for value in values)
    if sampled and isinstance(given, tuple) and is_pair:
        if values[0] >= values[1]:
            raise InputError(f"{key}: a range to sample must rise, as in 10:30.")
        return Span(*values)
    return values


def plain(key: str, value: object) -> Any:
    """The value as JSON would hold it; arrays and the tables of a joint are taken apart."""
    try:
        data = to_jsonable_python(value, fallback=lambda array: array.tolist())
    except (AttributeError, PydanticSerializationError):
        raise InputError(f"{key}: {value!r} is no number, text, list or table.") from None
    return _without_infinities(data)


def _without_infinities(data: Any) -> Any:
    """As text they can be reported in JSON, and are still refused by the joint."""
    if isinstance(data, list):
        return [_without_infinities(item) for item in data]
    if isinstance(data, dict):
        return {name: _without_infinities(item) for name, item in data.items()}
    return str(data) if isinstance(data, float) and not math.isfinite(data) else data


def _parse_values(key: str, text: str) -> Values:
    items = _split(key, text)
    values: list[Any] = []
    for item in items:
        if match := _RANGE.fullmatch(_MINUS.sub("-", item)):
            start, stop, step = match.groups()
            if step is None and len(items) == 1:
                return Span(float(start), float(stop))
            if step is None:
                raise InputError(f"{key}: {item} needs a step among other values, as in 10:30:5.")
            values += _steps(key, Decimal(start), Decimal(stop), Decimal(step))
            if len(values) > MAX_ROWS:
                raise _too_many(key)
        elif re.match(r"[-+−]?[\d.].*(:|\.\.)", item):
            raise InputError(f"{key}: {item!r} is not a range of bare numbers, like 10:30:5.")
        else:
            values.append(parse_value(item))
    return values


def _split(key: str, text: str) -> list[str]:
    items = [""]
    depth = 0
    for token in _TOKEN.findall(text):
        depth += (token in ("[", "{")) - (token in ("]", "}"))
        if token == "," and depth == 0:
            items.append("")
        else:
            items[-1] += token
    if depth:
        raise InputError(f"{key}: the brackets in {text!r} do not match.")
    if not all(item.strip() for item in items):
        raise InputError(f"{key}: a value is missing in {text!r}. Write them like 10,20,30.")
    return [item.strip() for item in items]


def _steps(key: str, start: Decimal, stop: Decimal, step: Decimal) -> list[float]:
    """In decimals, so that 0.1:0.3:0.1 ends at 0.3."""
    if step == 0 or (stop - start) / step < 0:
        raise InputError(f"{key}: steps of {step} do not lead from {start} to {stop}.")
    count = int((stop - start) / step) + 1
    if count > MAX_ROWS:
        raise _too_many(key)
    number = int if start == int(start) and step == int(step) else float
    return [number(start + index * step) for index in range(count)]


def _too_many(key: str) -> InputError:
    return InputError(f"{key} has more values than the limit of {MAX_ROWS:,}. Take fewer.")
