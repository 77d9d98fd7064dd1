"""A row of loads with its support, its case and its numbers."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache

from cbfem.errors import InputError
from cbfem.files.loads import vocabulary
from cbfem.files.loads.header import Header
from cbfem.files.sheet import Row, Sheet, excerpt

_LONGEST_NAME = 1000


@dataclass(slots=True)
class Entry:
    sheet: Sheet
    header: Header
    row: Row
    values: list[float]
    """In the order of `header.components`, in kN and kNm, but still in the table's own axes."""
    support: str = ""
    case: str = ""
    labels: tuple[str, ...] = ()
    """All the text that may tell what kind of case it is."""
    is_continued: bool = False
    """It names neither support nor case, which are those of the row above."""
    is_starred: bool = False
    """As RFEM marks a rotated support."""
    is_arrowed: bool = False
    """As Robot marks an extreme, with >> or <<."""
    has_blanks: bool = False
    fault: str = ""
    """That it has no results, which matters only if its support is wanted."""

    def label(self, role: str) -> str:
        column = self.header.labels.get(role)
        return "" if column is None else tidy(self.row.text(column))

    @property
    def member(self) -> str:
        column = self.header.member_column
        return "" if column is None else tidy(self.row.text(column))

    @property
    def is_in_service(self) -> bool:
        word = self.label("service").casefold()
        if word.strip("-–—") and word not in (*vocabulary.words("yes"), *vocabulary.words("no")):
            raise self.error(
                f"{excerpt(word)} does not say whether this load is one in service. Give yes or no."
            )
        return word in vocabulary.words("yes")

    def error(self, message: str) -> InputError:
        return self.sheet.error(self.row, message)


def tidy(text: str) -> str:
    if len(text) < _LONGEST_NAME and text.isascii() and text.isalnum():
        return text
    text = text[: _LONGEST_NAME + 1]
    return " ".join((text if text.isascii() else unicodedata.normalize("NFC", text)).split())


@lru_cache(maxsize=1024)
def support_name(text: str) -> str:
    """So that selecting the node 7 does not miss a row in which it was saved as 7.0 or 7*."""
    name = unicodedata.normalize("NFKC", text).strip("* ")
    return re.sub(r"^(\d+)[.,]0+$", r"\1", name)


@cache
def _case_label() -> re.Pattern[str]:
    prefixes = vocabulary.alternatives("load_case", "combination", "result_combination")
    return re.compile(rf"(?<![a-z0-9]){prefixes} ?\d+(?![a-z0-9])", re.IGNORECASE)


def case_in(title: str) -> str:
    """The case that a title, a sheet's name or a cell begins with, such as "CO1"."""
    match = _case_label().match(title)
    return match[0] if match else ""
