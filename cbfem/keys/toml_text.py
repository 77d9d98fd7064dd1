"""Plain values as TOML, laid out as a person would write a joint file."""

import json
import re
from typing import Any

from cbfem.quantities import Quantity, System, convert, displayed


def as_typed_in(system: System, value: Any) -> Any:
    """Plain values as a file in these units gives them, so that they read back exactly."""
    if isinstance(value, dict):
        return {name: as_typed_in(system, item) for name, item in value.items()}
    if isinstance(value, list):
        return [as_typed_in(system, item) for item in value]
    if not isinstance(value, Quantity):
        return value
    if system == "SI":
        return float(value)
    number, unit = displayed(value, system)
    short = f"{number:.8g}"
    if convert(short, value.unit, bare=unit) == value:
        return float(short)
    return f"{_inline(value)} {value.unit}"


def toml_text(document: dict[str, Any]) -> str:
    """Top-level tables get headers; whatever is inside them stays on its key's line."""
    top: dict[str, Any] = {}
    blocks = []
    for name, value in document.items():
        if isinstance(value, dict):
            blocks.append(f"[{name}]\n{_lines(value)}")
        elif isinstance(value, list):
            blocks += [f"[[{name}]]\n{_lines(item)}" for item in value]
        else:
            top[name] = value
    return "\n".join([_lines(top), *blocks])


def _lines(table: dict[str, Any]) -> str:
    return "".join(f"{name} = {_inline(value)}\n" for name, value in table.items())


def _key(name: str) -> str:
    """A member's name may have spaces."""
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _inline(name)


def _inline(value: Any) -> str:
    if isinstance(value, dict):
        pairs = (f"{_key(name)} = {_inline(item)}" for name, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    # TOML spells text, whole numbers and booleans as JSON does, but it forbids a raw DEL.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
