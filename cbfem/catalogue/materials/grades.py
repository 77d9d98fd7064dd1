"""What the tables of grades share: names in any spelling, and strengths that fall with size."""

import re
import unicodedata
from functools import cache

from cbfem.errors import InputError
from cbfem.keys.problems import shown
from cbfem.quantities import MINUS_SIGNS
from cbfem.tables import rows

Row = dict[str, str]


def compact(name: str) -> str:
    """In capitals, without spaces and with plain hyphens."""
    text = "".join(unicodedata.normalize("NFKC", name).upper().split())
    return re.sub(f"[{MINUS_SIGNS}]", "-", text)


def spelling(name: str) -> str:
    """The one spelling of "ASTM F1554 Gr. 55" and "F1554-55"."""
    return re.sub(r"^ASTM|^CLASSE?|^KLASSE|^FK|GRADE|GR\.?|[-,]", "", compact(name))


def bands(table: str, name: str) -> list[Row]:
    """A grade's rows, one for each range of size; none if the table has no such grade."""
    return _by_spelling(table).get(spelling(name), [])


def band_for(size: float, found: list[Row], measure: str, grade: str, key: str) -> Row:
    """The row that holds at a thickness or diameter of `size` mm."""
    for band in found:
        if size <= float(band["up_to"]):
            return band
    raise InputError(
        f"{key} = {shown(grade)} has tabulated strengths up to a {measure} of "
        f"{found[-1]['up_to']} mm, and the part's is {size:g} mm. "
        f"Give {{fy = ..., fu = ...}} for that {measure}."
    )


def names(table: str) -> list[str]:
    """The table's grades."""
    return [found[0]["name"] for found in _by_spelling(table).values()]


@cache
def _by_spelling(table: str) -> dict[str, list[Row]]:
    grades: dict[str, list[Row]] = {}
    for row in rows(table):
        grades.setdefault(spelling(row["name"]), []).append(row)
    return grades
