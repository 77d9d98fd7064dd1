"""The sections of the tables, by family and numbers."""

from functools import cache
from typing import cast

from cbfem.catalogue.sections.designation import Numbers, designation
from cbfem.catalogue.sections.dimensions import Dimensions, Shape
from cbfem.quantities import INCH
from cbfem.tables import rows


def tabulated() -> list[Dimensions]:
    """Every section of the tables."""
    return [size for family in families() for size in _sizes(family).values()]


def families() -> list[str]:
    """The families that have a table."""
    return list(_rows_by_family())


def names_in(family: str) -> list[str]:
    """The names of a family's sections, the metric ones of American sections among them."""
    return [size.name for size in _sizes(family).values()] + list(_aliases(family))


def find(family: str, numbers: Numbers) -> Dimensions | None:
    """The section with these numbers in its name, or in another name that it has."""
    if size := _sizes(family).get(numbers) or _other_sizes(family).get(numbers):
        return size
    # Metric names are rounded, and Canada rounds them further: W200x46 is W200x46.1.
    rounded = [size for exact, size in _other_sizes(family).items() if _round_to(exact, numbers)]
    return rounded[0] if len(rounded) == 1 else None


def _round_to(exact: Numbers, typed: Numbers) -> bool:
    return len(exact) == len(typed) and all(
        abs(number - rounded) <= (0.501 if rounded.is_integer() else 0.06)
        for number, rounded in zip(exact, typed, strict=True)
    )


@cache
def _rows_by_family() -> dict[str, list[dict[str, str]]]:
    by_family: dict[str, list[dict[str, str]]] = {}
    for row in rows("sections-european") + rows("sections-american"):
        by_family.setdefault(row["name"].split()[0], []).append(row)
    return by_family


@cache
def _sizes(family: str) -> dict[Numbers, Dimensions]:
    sizes = {}
    for row in _rows_by_family().get(family, ()):
        h, b, tw, tf, r, toe, slope = (
            float(row[column]) for column in ("h", "b", "tw", "tf", "r", "toe", "slope")
        )
        inner = r - tw if row["shape"] == "RHS" else 0.0
        shape = cast(Shape, row["shape"])
        size = Dimensions(row["name"], shape, h, b, tw, tf, r, toe, slope, inner, family == "HSS")
        sizes[_numbers_in(row["name"])] = size
    return sizes


@cache
def _other_sizes(family: str) -> dict[Numbers, Dimensions]:
    sizes = _sizes(family)
    if family == "HSS":
        return {tuple(INCH * number for number in inches): size for inches, size in sizes.items()}
    return {
        _numbers_in(other): sizes[_numbers_in(name)] for other, name in _aliases(family).items()
    }


def _aliases(family: str) -> dict[str, str]:
    aliases = rows("section-aliases")
    return {row["other_name"]: row["name"] for row in aliases if row["name"].split()[0] == family}


def _numbers_in(name: str) -> Numbers:
    parts = designation(name)
    assert parts is not None
    return parts.numbers
