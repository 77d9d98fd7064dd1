"""Plain values as TOML, laid out as a person would write a joint file."""

import json
from typing import Any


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


def _inline(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{name} = {_inline(item)}" for name, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    # TOML spells text, whole numbers and booleans as JSON does, but it forbids a raw DEL.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
