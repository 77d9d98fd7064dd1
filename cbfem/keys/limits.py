"""Refuse text that would take a parser too long or too much memory, before it is parsed."""

import re

from cbfem.errors import InputError

MOST_KEY_PARTS = 16
MOST_CHARACTERS = 20_000_000
_MOST_TOML_ITEMS = 450_000
_MOST_JSON_ITEMS = 1_200_000
_MOST_LINES = 1_200_000
MOST_LOADS = 100_000
_ITEMS_OF_A_LOAD = 8
"""Its table, its name and six components."""

TOO_LARGE = "it is too large for a joint file. Give many loads as a table instead."

# tomllib's time and memory grow with the square of the number of a key's parts.
_KEY_PART = r"""[ \t]*+(?:[A-Za-z0-9_-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+"""
_DEEP_KEY = re.compile(rf"\.(?:{_KEY_PART}\.){{{MOST_KEY_PARTS - 1}}}")
_DECIMAL_VALUE = re.compile(r"[=,] ?[-+]?[0-9]++\.")


def check_toml_size(text: str) -> None:
    """Raise InputError if the text has too many keys and values, or a key of too many parts."""
    if len(text) > MOST_CHARACTERS or text.count("\n") > _MOST_LINES:
        raise InputError(TOO_LARGE)
    # Counted by their marks, in strings and comments too: an estimate from above.
    values = max(text.count("="), text.count(","))
    # A bracket may open a new table, which costs twice as much as a value. Loads do not count,
    # since format 1 allows a number of them, whatever that takes.
    loads = min(text.count("[[loads]]"), MOST_LOADS)
    items = values + 2 * text.count("[") + text.count("\\") - (3 + _ITEMS_OF_A_LOAD) * loads
    if items <= _MOST_TOML_ITEMS:
        items += text.count(".") - len(_DECIMAL_VALUE.findall(text))
    if items > _MOST_TOML_ITEMS:
        raise InputError(TOO_LARGE)
    if deep := _DEEP_KEY.search(text):
        line = text.count("\n", 0, deep.start()) + 1
        raise InputError(
            f"line {line} has a key of more than {MOST_KEY_PARTS} dotted parts. "
            "Give a key such as plate.thickness."
        )


def check_json_size(text: str) -> None:
    """Raise InputError if the text has too many values."""
    if len(text) > MOST_CHARACTERS or sum(map(text.count, ",[{")) > _MOST_JSON_ITEMS:
        raise InputError(TOO_LARGE)
