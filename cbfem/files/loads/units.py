"""The units of a load table's columns, from its headings, its notes or --units."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from cbfem.errors import InputError
from cbfem.files.sheet import Row, Sheet, listing
from cbfem.quantities import System, common_factor, factor, unit_in

Kind = Literal["force", "moment"]

KNOWN_UNITS = "N, daN, kN, MN, kgf, tonf, lb or kip, times mm, cm, m, in or ft for a moment"

_OURS = {"force": "kN", "moment": "kNm"}
_UNIT_PAIR = re.compile(r"\b(?=([A-Za-z]{1,6}) ?[,-] ?([A-Za-z]{1,6})\b)")
# These are also ordinary words, initials or our symbol N, so they need a stronger sign.
_DOUBTFUL = {"n", "t", "tf", "mt", "tm", "tin", "int", "inn", "dan", "mn", "kg"}
_DOUBTFUL |= {"k", "kp", "kin", "kft", "newton"}


@dataclass
class LoadColumn:
    index: int
    heading: str
    kind: Kind
    factor: float | None = None
    """To kN or kNm; None while the table has stated no unit."""


def _bare(unit: str) -> str:
    return re.sub(r"[\[\]()]", "", unit[:100]).strip()


def common_unit_factor(unit: str, kind: Kind) -> float | None:
    """What turns a number in `unit` into kN or kNm; for text that may well be no unit."""
    return common_factor(_bare(unit), _OURS[kind])


@lru_cache(maxsize=256)
def unit_factor(unit: str, kind: Kind) -> float | None:
    """As `common_unit_factor`, for text that must be a unit, however rare."""
    try:
        return factor(_bare(unit), _OURS[kind])
    except InputError:
        return None


def is_unit(text: str) -> bool:
    if not 0 < len(text) < 30:
        return False
    return bool(common_unit_factor(text, "force") or common_unit_factor(text, "moment"))


def parse_units(units: str) -> dict[Kind, float]:
    """The factors for "kN,m" or "kip,kip-in": a force, then a length or a moment."""
    force_unit, _, second = units.partition(",")
    force = unit_factor(force_unit, "force")
    if force and (length := common_factor(second, "m")):
        return {"force": force, "moment": force * length}
    if force and (moment := unit_factor(second, "moment")):
        return {"force": force, "moment": moment}
    raise InputError(
        f"--units {units!r} is not a force and a length, like kN,m or kip,ft. Use {KNOWN_UNITS}."
    )


def stated_units(notes: Sequence[Row]) -> dict[Kind, float] | None:
    """Those of a note such as "Units: KN, m, C", unless another note contradicts it."""
    lines = {line for row in notes if "unit" in (line := row.line()).casefold()}
    pairs = {pair for line in lines for pair in _UNIT_PAIR.findall(line)}
    found = {
        (force, force * length)
        for force_unit, length_unit in pairs
        if (force := common_factor(force_unit, "kN"))
        and (length := common_factor(length_unit, "m"))
    }
    if len(found) != 1:
        return None
    ((force, moment),) = found
    return {"force": force, "moment": moment}


def apply_units(
    sheet: Sheet, row: Row, columns: Sequence[LoadColumn], given: dict[Kind, float]
) -> None:
    for column in columns:
        if column.factor is not None and not math.isclose(column.factor, given[column.kind]):
            raise sheet.error(
                row,
                f"the table gives {column.heading!r} another unit than --units does. "
                "Leave out --units, or correct it.",
            )
        column.factor = given[column.kind]


_CURE = "Add units to the headings, or give them with --units, like kN,m or kip,ft."


def missing_units(sheet: Sheet, row: Row, columns: Sequence[LoadColumn]) -> InputError:
    headings = listing(column.heading for column in columns if column.factor is None)
    return sheet.error(row, f"no unit is given for {headings}. {_CURE}")


def bare_units(system: System) -> dict[Kind, float]:
    """The factors for our own columns, where they state no unit."""
    return parse_units(f"{unit_in(system, 'kN')},{unit_in(system, 'kNm')}")


def refuse_foreign_units(sheet: Sheet, mentions: dict[str, Row], system: System) -> None:
    """Before bare numbers are taken in the units of `system`. `mentions` are notes, with rows."""
    force, moment = unit_in(system, "kN"), unit_in(system, "kNm")
    for text, row in mentions.items():
        if unit := _foreign_unit_in(text, force, moment):
            raise sheet.error(
                row,
                f"it mentions {unit!r}, but columns without a unit are {force} and {moment}. "
                f"{_CURE}",
            )


def _foreign_unit_in(text: str, force: str, moment: str) -> str | None:
    own, lever = force.casefold(), factor(moment, "kNm") / factor(force, "kN")
    speaks_of_units = re.search(r"\bunits?\b|\bin\b|[\[(]", text, re.IGNORECASE)
    words: list[str] = re.findall(r"[A-Za-z]+", text)
    for before, word in zip(["", *words], words, strict=False):
        spelling = word.casefold()
        size = common_factor(spelling, force) or common_factor(spelling, moment)
        length = common_factor(spelling, "m")
        if before.casefold() in (own, f"{own}s") and length and not math.isclose(length, lever):
            if spelling != "in" or re.search(rf"{own}s?[-*·.,] ?in\b", text, re.IGNORECASE):
                return f"{before} {word}"
        elif size is not None and not math.isclose(size, 1.0):
            introduced = before.casefold() in ("in", "unit", "units") or re.search(
                rf"[\[(]{word}[\]),]", text
            )
            if spelling not in _DOUBTFUL or (speaks_of_units and introduced):
                return word
    return None
