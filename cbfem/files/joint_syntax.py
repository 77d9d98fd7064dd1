"""TOML and JSON as people type them, or as a word processor leaves them."""

import json
import re
import tomllib
from typing import Any

from cbfem.errors import InputError
from cbfem.keys.limits import check_json_size, check_toml_size
from cbfem.keys.problems import shown
from cbfem.quantities import MINUS_SIGNS

# Comments and well-formed strings match first, so that nothing inside them is mended.
_PIECE = re.compile(
    rf"""
    (?P<kept> \#.* | \"\"\"(?s:.*?)\"\"\" | '''(?s:.*?)''' | '[^'\n]*' | \\.
            | "(?:[^"\\\n]|\\.)*+"(?=[^\S\n]*(?:[\n,:=.\#\]}}]|\Z)) )
    | [“”„«»"](?P<double>[^“”„«»"\n]*)[“”«»"]
    | [‘’‚](?P<single>[^‘’‚\n]*)[‘’]
    | (?P<minus>[{MINUS_SIGNS}])
    | (?P<invisible>[\u200b-\u200f\u2060\ufeff])
    | (?P<space>[^\S\n\t ])
    | \b(?P<flag>True|False|TRUE|FALSE)\b
    | =[^\S\n]*(?P<comma>[-+{MINUS_SIGNS}]?[0-9]+,[0-9]+)(?=[^\S\n]*(?:[\n\#]|\Z))
    """,
    re.VERBOSE,
)
_LONGEST_MENDED = 500_000
"""Longer files are written by programs, and mending them would take too long."""
_LONGEST_LINE = 1000
_TOO_MUCH = "a number is too long or brackets are nested too deeply. Correct it."


def parse_toml(text: str) -> dict[str, Any]:
    """The document's values, or an InputError that names the line."""
    check_toml_size(text)
    try:
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            mended = _mended(text)
            if mended == text:
                raise
            check_toml_size(mended)
            return tomllib.loads(mended)
    except tomllib.TOMLDecodeError as error:
        reason, _, place = str(error).rpartition(" (at ")
        found = re.match(r"line (\d+)", place)
        number = int(found[1]) if found else text.rstrip().count("\n") + 1
        cure = _toml_cure(_line(_mended(text), number), reason)
        raise _syntax_error(text, number, cure) from None
    except InputError:
        raise
    except (ValueError, RecursionError):
        raise InputError(_TOO_MUCH) from None


def parse_json(text: str) -> Any:
    """The document's values, or an InputError that names the line or the repeated key."""
    check_json_size(text)
    try:
        try:
            return json.loads(text, object_pairs_hook=_without_repeats)
        except json.JSONDecodeError:
            return json.loads(_mended(text), object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        cure = (
            f"This is not JSON ({error.msg}, at column {error.colno}). Put names in double "
            "quotes, write decimals with a point, and leave out comments and last commas."
        )
        raise _syntax_error(text, error.lineno, cure) from None
    except InputError:
        raise
    except (ValueError, RecursionError):
        raise InputError(_TOO_MUCH) from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for name, value in pairs:
        if name in table:
            raise InputError(
                f"the key {shown(name)} is given twice in one object, as {shown(table[name])} "
                f"and as {shown(value)}. Remove one."
            )
        table[name] = value
    return table


def _mended(text: str) -> str:
    """With plain quotes, signs and spaces; every line keeps its number."""

    def mend(match: re.Match[str]) -> str:
        kind = match.lastgroup or "kept"
        piece = match[kind]
        return {
            "kept": piece,
            "double": f'"{piece}"',
            "single": f"'{piece}'",
            "minus": "-",
            "invisible": "",
            "space": " ",
            "flag": piece.lower(),
            # As text, the number is read by the rule that refuses an ambiguous 1,250.
            "comma": f'= "{piece}"',
        }[kind]

    return _PIECE.sub(mend, text) if len(text) <= _LONGEST_MENDED else text


def _toml_cure(line: str, reason: str) -> str:
    name, equals, value = (part.strip() for part in line.split("#")[0].partition("="))
    if re.search("overwrite|twice|redefine|immutable|Duplicate", reason):
        if name.startswith("["):
            return (
                "This table is given twice. Merge the two, or head each item of a list with "
                "double brackets, as in [[loads]]."
            )
        return "This key is given twice in its table. Remove one, or add the missing header."
    if re.search("[Ee]scape|hex value", reason):
        return "A backslash starts an escape in double quotes. Use single quotes."
    if "Unclosed array" in reason:
        return "A comma or a closing bracket is missing here or on the line before."
    if not equals and not name.startswith("["):
        return "A joint file has lines of key = value, [table] headers and # comments."
    if equals and not value:
        return "The value is missing. Give one, or remove the line."
    if re.search(r"=\s*-?[0-9.]+,[0-9]", line):
        return "Write decimals with a point, no thousands separators, and lists in brackets."
    if re.fullmatch(r"[-+]?(\.[0-9]+|[0-9]+\.|0[0-9.]+)", value):
        return "Write a digit on both sides of a decimal point, and no leading zeros."
    if re.fullmatch(r"[^\"'\[\]{}();=]{1,60}", value) and value.isprintable() and " " not in name:
        return f'Put a name, or a number with a unit, in quotes: "{value}".'
    return f"This is not TOML ({reason[:200]}). Check its quotes, commas and brackets."


def _line(text: str, number: int) -> str:
    return text.split("\n", number)[number - 1].strip()[:_LONGEST_LINE]


def _syntax_error(text: str, number: int, cure: str) -> InputError:
    return InputError(f"line {number}, {shown(_line(text, number))}: {cure}")
