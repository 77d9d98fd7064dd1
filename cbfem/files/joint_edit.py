"""Changes to the text of a joint file that keep its comments, its order and its spelling."""

import tomllib
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT

from cbfem.errors import InputError
from cbfem.files.dxf.plates import SHAPE_KEYS, drawn_plates
from cbfem.files.joint_file import joint_in
from cbfem.files.joint_syntax import _mended as mended
from cbfem.files.joint_syntax import parse_json, parse_toml
from cbfem.joints import Joint
from cbfem.keys.kinds import folded
from cbfem.keys.toml_text import toml_text

KeyPath = Sequence[str | int]
"""Names of keys, and places in lists counted from 0."""


def with_value(text: str, path: KeyPath, value: Any) -> str:
    """The TOML text with one key set, whether or not the value is valid for it.

    None removes the key or the list's item, and the place after a list's last item adds one.
    """
    try:
        document = tomlkit.parse(text)
        _set(document, path, value, depth=0)
        return tomlkit.dumps(document)
    except (TOMLKitError, LookupError, TypeError) as error:
        raise InputError(f"the file's text cannot be changed here ({error}).") from None


def text_of(joint: Joint, text: str | None, folder: Path = Path()) -> str:
    """A joint file for `joint` that differs from `text` only where it must.

    `folder` is where the file will stand. Text that cannot be changed so gives way to
    `joint.to_toml()`.
    """
    wanted = joint.to_toml()
    after = tomllib.loads(wanted)
    for keeps_drawings in (True, False):
        with suppress(InputError):
            edited = as_toml(text or "")
            if not keeps_drawings:
                edited = _without_drawings(edited, after)
            before = tomllib.loads(joint_in(edited, ".toml", folder).to_toml())
            for path, value in _differences(tomllib.loads(edited), before, after, ()):
                edited = with_value(edited, path, value)
            if joint_in(edited, ".toml", folder).to_toml() == wanted:
                return edited
    return wanted


def as_toml(text: str) -> str:
    """As strict TOML: with a word processor's quotes mended, or turned from JSON."""
    if text.lstrip().startswith("{"):
        return toml_text({key: each for key, each in parse_json(text).items() if key != "$schema"})
    parse_toml(text)  # It says where the text is beyond mending.
    with suppress(tomllib.TOMLDecodeError):
        tomllib.loads(text)
        return text
    return mended(text)


def _without_drawings(text: str, after: dict[str, Any]) -> str:
    """Each plate spells out its shape, for its DXF file is out of reach or no longer shows it."""
    for path, _, key in drawn_plates(tomllib.loads(text)):
        plate = after["plates"][path[1]] if path[1:] else after["plate"]
        text = with_value(text, (*path, key), None)
        for name in plate.keys() & {*SHAPE_KEYS, "holes"}:
            text = with_value(text, (*path, name), plate[name])
    return text


def _differences(
    typed: Any, before: Any, after: Any, path: KeyPath
) -> Iterator[tuple[KeyPath, Any]]:
    """As deep down as the text has the same form."""
    if before == after:
        return
    if all(isinstance(each, dict) for each in (typed, before, after)):
        for name in before | after:
            inner = typed.get(_as_spelt(typed, name))
            yield from _differences(inner, before.get(name), after.get(name), (*path, name))
    elif _are_tables(before) and _are_tables(after) and len(before) == len(after):
        items = typed if isinstance(typed, list) else [typed]
        for place, triple in enumerate(zip(items, before, after, strict=False)):
            yield from _differences(*triple, (*path, place))
    else:
        yield path, after


def _set(container: Any, path: KeyPath, value: Any, depth: int) -> None:
    step, rest = path[0], path[1:]
    if isinstance(container, dict) and isinstance(step, int):
        # One table stands for a list of one.
        if step or not rest:
            raise LookupError("write the table as [[name]] to have several")
        return _set(container, rest, value, depth)
    if isinstance(step, str):
        step = _as_spelt(container, step)
    is_present = step in container if isinstance(step, str) else step < len(container)
    if is_present and rest and isinstance(container[step], dict | list):
        _set(container[step], rest, value, depth + 1)
    elif value is None:
        if is_present and not rest:
            del container[step]
    else:
        for inner in reversed(rest):
            value = {inner: value} if isinstance(inner, str) else [value]
        item = _item(value, has_header=depth == 0 or isinstance(container, AoT))
        if is_present or isinstance(step, str):
            container[step] = item
        else:
            container.append(item)
    return None


def _item(value: Any, has_header: bool) -> Any:
    """Top-level tables get headers; whatever is inside them stays on its key's line."""
    if isinstance(value, dict):
        table = tomlkit.table() if has_header else tomlkit.inline_table()
        table.update({name: _item(each, has_header=False) for name, each in value.items()})
        return table
    if isinstance(value, list | tuple):
        has_header = has_header and _are_tables(value)
        items: Any = tomlkit.aot() if has_header else tomlkit.array()
        for each in value:
            items.append(_item(each, has_header))
        return items
    return value


def _as_spelt(table: Any, name: str) -> str:
    return next((typed for typed in table if folded(str(typed)) == folded(name)), name)


def _are_tables(value: Any) -> bool:
    is_list = isinstance(value, list | tuple) and bool(value)
    return is_list and all(isinstance(each, dict) for each in value)
