"""Finds the words of vocabulary.toml, in any of its languages, in headings, labels and titles."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

LONGEST_LABEL = 200
"""What lies beyond is not searched for words."""

_HEADING_ROLES = (
    *("support", "case", "member", "station", "storey", "unique_name", "case_type", "step"),
    *("step_number", "mode", "load_pattern", "total_force", "displacement", "coordinate"),
    *("load_case", "combination", "result_combination", "number", "service"),
)
_CASE_PREFIXES = ("load_case", "combination", "result_combination")
_LETTER = r"[a-z\u0430-\u044f]"
_LETTERS = str.maketrans({"ł": "l", "œ": "oe", "’": "'"})


class Meaning(NamedTuple):
    role: str
    rank: int
    """Of two columns in one role, that with the lower rank is taken."""


def folded(text: str) -> str:
    """Without letter case and accents."""
    text = text[:LONGEST_LABEL].casefold()
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFKD", text.translate(_LETTERS))
    return re.sub("[\u0300-\u036f]", "", letters)


@cache
def _languages() -> list[dict[str, str]]:
    text = files(__package__).joinpath("vocabulary.toml").read_text(encoding="utf-8")
    return list(tomllib.loads(text).values())


@cache
def words(key: str) -> tuple[str, ...]:
    lists = (language[key] for language in _languages() if key in language)
    return tuple(word.strip() for listed in lists for word in listed.split(","))


def alternatives(*keys: str) -> str:
    """A regular expression for any of the words, to match folded text."""
    known = {folded(word) for key in keys for word in words(key)}
    patterns = (
        re.escape(word).replace(r"\*", _LETTER + "{0,12}").replace(r"\ ", "[ _.-]{1,3}")
        for word in sorted(known, key=lambda word: (-len(word), word))
    )
    return f"(?:{'|'.join(patterns)})"


@cache
def pattern(*keys: str) -> re.Pattern[str]:
    """Finds any of the words, but not as part of a longer one."""
    return re.compile(rf"(?<!{_LETTER}){alternatives(*keys)}(?:(?<!{_LETTER})|(?!{_LETTER}))")


def mentions(text: str, *keys: str) -> bool:
    return pattern(*keys).search(folded(text)) is not None


def begins_with(text: str, *keys: str) -> bool:
    return pattern(*keys).match(folded(text)) is not None


@cache
def _headings() -> dict[str, Meaning]:
    """Keyed both with and without accents, since the Portuguese Nó is not the English No."""
    listed = [(role, word) for role in _HEADING_ROLES for word in words(role)]
    meanings = [
        (word, Meaning("case" if role in _CASE_PREFIXES else role, rank))
        for rank, (role, word) in reversed(list(enumerate(listed)))
    ]
    without_accents = {_squeezed(folded(word)): meaning for word, meaning in meanings}
    return without_accents | {_squeezed(word): meaning for word, meaning in meanings}


def _squeezed(text: str) -> str:
    return re.sub(r"[\W_]", "", text)


def meaning_of(heading: str) -> Meaning | None:
    """What a column under this heading holds, if it is a known label."""
    return _meaning_of(heading) if 0 < len(heading) < 60 else None


@lru_cache(maxsize=4096)
def _meaning_of(heading: str) -> Meaning | None:
    if begins_with(heading, "corresponding"):
        return Meaning("corresponding", 0)
    text = unicodedata.normalize("NFKC", heading).casefold()
    if meaning := _looked_up(text):
        return meaning
    parts = [_looked_up(part) for part in text.split("/")]
    if len(parts) > 1:
        is_case = all(part and part.role == "case" for part in parts)
        return parts[0] if is_case else None
    # "Node No.", "N° du nœud" and "Station [m]" are known by their one telling word.
    telling = re.sub(r"[\[(].*", "", text, flags=re.DOTALL).split()
    if len(telling) > 1 and _is_number_word(telling[-1]):
        del telling[-1]
    elif len(telling) > 1 and _is_number_word(telling[0]):
        telling = telling[-1:]
    return _looked_up("".join(telling))


def _looked_up(text: str) -> Meaning | None:
    return _headings().get(_squeezed(text)) or _headings().get(_squeezed(folded(text)))


def _is_number_word(word: str) -> bool:
    meaning = _looked_up(word)
    return meaning is not None and meaning.role == "number"


def role_of(heading: str) -> str:
    meaning = meaning_of(heading)
    return meaning.role if meaning else ""
